//! What the WalletConnect client sends and gets, against the provider's own specification.

#[path = "../../../../tests/support/openapi.rs"]
mod openapi;

use std::sync::{Arc, Mutex};

use axum::body::{Bytes, to_bytes};
use axum::extract::Request;
use axum::http::StatusCode;
use serde_json::{Value, json};
use tontill_core::invoice::{Invoice, Payout};
use tontill_core::money::{Money, Unit};
use tontill_rails::hosted::{Credentials, Standing, providers};
use tontill_sim::{Payer, Sim};
use tontill_ton::Network;

async fn relay(
    origin: String,
    log: Arc<Mutex<Vec<Value>>>,
    request: Request,
) -> (StatusCode, Bytes) {
    let (head, body) = request.into_parts();
    let sent = to_bytes(body, 1 << 20).await.unwrap();
    let client = reqwest::Client::builder()
        .no_proxy()
        .tls_certs_only([])
        .build()
        .unwrap();
    let request = client.request(head.method.clone(), format!("{origin}{}", head.uri));
    let reply = request
        .headers(head.headers.clone())
        .body(sent.clone())
        .send()
        .await
        .unwrap();
    let (status, body) = (reply.status(), reply.bytes().await.unwrap());
    let json = |bytes: &Bytes| serde_json::from_slice::<Value>(bytes).ok();
    let names: Vec<&str> = head.headers.keys().map(|name| name.as_str()).collect();
    log.lock().unwrap().push(json!({
        "path": head.uri.path(),
        "method": head.method.as_str(),
        "status": status.as_u16(),
        "body": json(&body),
        "request": { "headers": names, "body": json(&sent) },
    }));
    (status, body)
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn every_call_fits_the_specification_in_shared_data() {
    let (sim, log) = (Sim::start().await.unwrap(), Arc::new(Mutex::default()));
    let (origin, kept) = (sim.url(tontill_sim::Service::WalletConnect), log.clone());
    let router =
        axum::Router::new().fallback(move |request| relay(origin.clone(), kept.clone(), request));
    let client = providers(&crate::canned::serve(router).await, Network::Mainnet).remove(2);
    let key = Credentials {
        key: "a-key".into(),
        second: Some("a-merchant".into()),
    };
    let invoice = |id: &str| Invoice {
        approved: None,
        id: id.into(),
        reference: "K7Q-4F9QX2MD".into(),
        amount: Money::new(1250, &Unit::usd().held_by("walletconnect")),
        expires_at: sim.now() + 900,
        errand: Default::default(),
        unwanted: false,
        sought: false,
        recalled: false,
        paying: false,
        doubtful: false,
    };
    client.account(&key).await.unwrap();
    let paid = client
        .create(&key, &invoice("K7Q-4F9QX2MD-0000000A"), 0)
        .await
        .unwrap();
    let dropped = client
        .create(&key, &invoice("K7Q-4F9QX2MD-0000000B"), 0)
        .await
        .unwrap();
    sim.pay_invoice(&paid.link.unwrap(), Payer::Exact).unwrap();
    client.cancel(&key, &dropped.remote).await.unwrap();
    let reports = client
        .read(&key, &[&paid.remote, &dropped.remote])
        .await
        .unwrap();
    assert_eq!(
        (reports[0].standing, reports[1].standing),
        (Standing::Paid, Standing::Ended)
    );
    let payout = Payout {
        payer: None,
        invoice: paid.remote,
        cheque: None,
        after: None,
        errand: Default::default(),
    };
    client.pay_out(&key, "REFUND-1", &payout).await.unwrap();

    let exchanges = log.lock().unwrap().clone();
    let file = "providers/walletconnect-pay-openapi-2026-02-18.json";
    assert_eq!(exchanges.len(), 9);
    assert_eq!(
        openapi::complaints("walletconnect", file, &exchanges).concat(),
        [""; 0]
    );
}
