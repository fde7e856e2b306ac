use axum::extract::{Path, Query};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use tontill_rails::contracts::*;
use tontill_rails::*;
use tontill_ton::{Address, Outgoing, address_to_boc};

use crate::canned::{always, serve};
use crate::{PAYER, PROVIDERS, SHOP, client};

const COLLECTION: Address = Address::new(0, [10; 32]);
const CARD: Address = Address::new(0, [11; 32]);
const LOOK_ALIKE: Address = Address::new(0, [12; 32]);
const UNINITIALISED: Address = Address::new(0, [13; 32]);

/// Each value is a number's text or an address.
fn run(account: Address, method: &str, argument: Option<&str>) -> Option<Vec<String>> {
    let item = |initialised: &str| {
        vec![
            initialised.into(),
            "0x1a".into(),
            COLLECTION.to_string(),
            PAYER.to_string(),
        ]
    };
    match (account, method, argument) {
        (PAYER, "get_public_key", None) => Some(vec![format!("0x7{}", "07".repeat(31))]),
        (COLLECTION, "get_collection_data", None) => {
            Some(vec!["0x1b".into(), CARD.to_string(), SHOP.to_string()])
        }
        (COLLECTION, "get_nft_address_by_index", Some("26" | "0x1a")) => {
            Some(vec![CARD.to_string()])
        }
        (CARD | LOOK_ALIKE, "get_nft_data", None) => Some(item("-0x1")),
        (UNINITIALISED, "get_nft_data", None) => Some(item("0x0")),
        _ => None,
    }
}

async fn chain() -> Endpoints {
    let tonapi = async |Path((account, method)): Path<(Address, String)>,
                        Query(query): Query<Value>| {
        let stack = run(account, &method, query["args"].as_str());
        let entries = stack.iter().flatten().map(|value| match value.parse() {
            Ok(address) => json!({"type": "cell", "cell": hex::encode(address_to_boc(&address))}),
            Err(_) => json!({"type": "num", "num": value}),
        });
        Json(json!({"success": stack.is_some(), "stack": entries.collect::<Vec<_>>()}))
    };
    let toncenter = async |Json(call): Json<Value>| {
        let account = call["address"].as_str().unwrap().parse().unwrap();
        let stack = run(
            account,
            call["method"].as_str().unwrap(),
            call["stack"][0]["value"].as_str(),
        );
        let entries = stack.iter().flatten().map(|value| match value.parse() {
            Ok(address) => {
                json!({"type": "slice", "value": BASE64_STANDARD.encode(address_to_boc(&address))})
            }
            Err(_) => json!({"type": "num", "value": value}),
        });
        Json(
            json!({"exit_code": if stack.is_some() { 0 } else { -13 }, "stack": entries.collect::<Vec<_>>()}),
        )
    };
    let items = Json(json!({"nft_items": vec![json!({"address": CARD}); 30]}));
    let router = Router::new()
        .route(
            "/v2/blockchain/accounts/{account}/methods/{method}",
            get(tonapi),
        )
        .route("/api/v3/runGetMethod", post(toncenter))
        .route("/v2/accounts/{account}/nfts", get(items.clone()))
        .route("/api/v3/nft/items", get(items));
    serve(router).await
}

#[tokio::test]
async fn both_providers_read_keys_and_collections() {
    for service in PROVIDERS {
        let provider = &*client(service, &chain().await);
        assert_eq!(public_key(provider, &PAYER).await, Ok([7; 32]));
        assert_eq!(public_key(provider, &SHOP).await, Err(RailError::NotFound));
        assert_eq!(
            collection(provider, &COLLECTION).await,
            Ok(Collection {
                next_index: 27,
                owner: Some(SHOP)
            })
        );
        assert_eq!(
            provider.items_held(&PAYER, &COLLECTION).await,
            Ok(vec![CARD; 10])
        );
        assert_eq!(provider.relayer().is_some(), service == Service::TonApi);
    }
}

#[tokio::test]
async fn only_an_item_that_the_collection_names_is_confirmed() {
    for service in PROVIDERS {
        let provider = &*client(service, &chain().await);
        assert_eq!(
            confirmed_item(provider, &COLLECTION, &CARD).await,
            Ok(Some(Item {
                index: 26,
                owner: PAYER
            }))
        );
        for item in [LOOK_ALIKE, UNINITIALISED, SHOP] {
            assert_eq!(confirmed_item(provider, &COLLECTION, &item).await, Ok(None));
        }
        assert_eq!(confirmed_item(provider, &SHOP, &CARD).await, Ok(None));
        let down = client(service, &always(StatusCode::BAD_GATEWAY).await);
        assert_eq!(
            confirmed_item(&*down, &COLLECTION, &CARD).await,
            Err(RailError::Server(502))
        );
    }
}

#[tokio::test]
async fn the_relayer_is_asked_in_hex() {
    let payment = || Outgoing::token(CARD, SHOP, 500, "A-1", PAYER).unwrap();
    let estimate = async move |Json(call): Json<Value>| {
        let boc = hex::encode(payment().to_internal_boc().unwrap());
        assert_eq!(
            call,
            json!({"wallet_address": PAYER, "wallet_public_key": "07".repeat(32), "messages": [{"boc": boc}]})
        );
        let message = json!({"address": CARD, "amount": "50000000", "payload": hex::encode(payment().payload.unwrap())});
        Json(
            json!({"relay_address": SHOP, "commission": "30", "from": PAYER, "valid_until": 9, "messages": [message]}),
        )
    };
    let send = async |Json(call): Json<Value>| assert_eq!(call["boc"], "0102");
    let config = Json(json!({"relay_address": SHOP, "gas_jettons": [{"master_id": COLLECTION}]}));
    let router = Router::new()
        .route("/v2/gasless/config", get(config))
        .route("/v2/gasless/estimate/{master}", post(estimate))
        .route("/v2/gasless/send", post(send));
    let provider = TonApi::new(&serve(router).await);
    let relayer = provider.relayer().unwrap();
    assert_eq!(
        relayer.config().await,
        Ok(RelayTerms {
            relay: SHOP,
            tokens: vec![COLLECTION]
        })
    );
    assert_eq!(
        relayer
            .estimate(&COLLECTION, &PAYER, &[7; 32], &payment())
            .await,
        Ok(Estimate {
            relay: SHOP,
            commission: 30,
            from: PAYER,
            valid_until: 9,
            messages: vec![payment()]
        })
    );
    assert_eq!(relayer.send(&[1, 2], &[7; 32]).await, Ok(()));
}
