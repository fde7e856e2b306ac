use axum::http::{HeaderMap, StatusCode};
use axum::routing::post;
use axum::{Json, Router};
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use tontill_rails::RailError;
use tontill_rails::tonpay::*;
use tontill_ton::{Network, Outgoing, TxHash};

use crate::canned::{always, serve, with};
use crate::{KEY, PAYER, SHOP};

async fn followed(reply: Value) -> Result<Followed, RailError> {
    TonPay::new(&always(Json(reply)).await)
        .transfer(&KEY.into(), "r1")
        .await
}

#[tokio::test]
async fn a_transfer_is_created_with_its_exact_amount() {
    let create = async |headers: HeaderMap, body: String| {
        assert_eq!(headers["x-api-key"], KEY);
        assert!(body.starts_with(r#"{"amount":123456789012.000000001,"asset":"TON","#));
        assert!(body.ends_with(r#""commentToRecipient":"A-1"}"#));
        let message =
            json!({"address": SHOP.bounceable(Network::Mainnet), "amount": "5", "payload": "AQI="});
        Json(json!({"message": message, "reference": "r1"}))
    };
    let endpoints =
        serve(Router::new().route("/api/merchant/v1/create-transfer", post(create))).await;
    let order = NewTransfer {
        amount: "123456789012.000000001".parse().unwrap(),
        master: None,
        sender: PAYER,
        recipient: SHOP,
        comment: "A-1".into(),
        network: Network::Mainnet,
    };
    let message = Outgoing {
        to: SHOP,
        bounce: false,
        amount: 5,
        payload: Some(vec![1, 2]),
        state_init: None,
    };
    assert_eq!(
        TonPay::new(&endpoints).create(&KEY.into(), &order).await,
        Ok(Created {
            message,
            reference: "r1".into()
        })
    );
}

#[tokio::test]
async fn a_transfer_is_followed_only_in_an_asset_that_can_be_named() {
    let reply = json!({"status": "success", "asset": PAYER, "recipientAddr": SHOP, "rawAmount": "5", "txHash": "09".repeat(32), "reference": "r1"});
    assert_eq!(
        followed(reply.clone()).await,
        Ok(Followed {
            standing: Standing::Success,
            recipient: Some(SHOP),
            master: Some(PAYER),
            raw_amount: Some(5),
            tx_hash: Some(TxHash([9; 32]))
        })
    );
    let pending = followed(json!({"status": "pending", "asset": "TON", "txHash": ""}))
        .await
        .unwrap();
    assert_eq!(
        (pending.standing, pending.master, pending.tx_hash),
        (Standing::Pending, None, None)
    );
    for field in ["asset", "reference"] {
        assert!(matches!(
            followed(with(reply.clone(), field, json!("USDT"))).await,
            Err(RailError::BadReply(_))
        ));
    }
}

#[tokio::test]
async fn a_refused_key_is_named() {
    for status in [StatusCode::UNAUTHORIZED, StatusCode::FORBIDDEN] {
        let client = TonPay::new(&always(status).await);
        assert_eq!(
            client.transfer(&KEY.into(), "r1").await,
            Err(RailError::KeyRejected)
        );
    }
}

#[test]
fn only_a_signed_webhook_gives_its_reference() {
    let body = br#"{"event":"transfer.completed","data":{"reference":"r1"}}"#;
    let header = |secret: &str| {
        let mac = Hmac::<sha2::Sha256>::new_from_slice(secret.as_bytes()).unwrap();
        format!(
            "sha256={}",
            hex::encode(mac.chain_update(body).finalize().into_bytes())
        )
    };
    assert_eq!(
        verify_webhook(&KEY.into(), &header(KEY), body).unwrap(),
        "r1"
    );
    assert_eq!(verify_webhook(&KEY.into(), &header("another"), body), None);
    assert_eq!(verify_webhook(&"".into(), &header(""), body), None);
}
