//! The simulator's REST replies, against the providers' own OpenAPI files.

use std::fs;

use reqwest::RequestBuilder;
use serde_json::{Value, json};
use tontill_sim::{
    Comment, Outcome, Payer, Reply,
    Service::{self, TonApi, TonCenter, WalletConnect},
    Sim, Transfer, USDT_MASTER,
};

use crate::support::*;

#[path = "../../../../tests/support/openapi.rs"]
mod openapi;

/// The validator's complaints about each `{path, method, status, body}`.
fn complaints(service: Service, replies: &[Value]) -> Vec<Vec<String>> {
    let (provider, file) = match service {
        TonApi => ("tonapi", "tonapi/openapi.yml"),
        TonCenter => ("toncenter", "toncenter/openapi-v3.yaml"),
        _ => (
            "walletconnect",
            "providers/walletconnect-pay-openapi-2026-02-18.json",
        ),
    };
    openapi::complaints(provider, file, replies)
}

async fn record(request: RequestBuilder, expected_status: u16) -> Value {
    let (client, request) = request.build_split();
    let request = request.unwrap();
    let (path, method) = (
        request.url().path().to_owned(),
        request.method().to_string(),
    );
    let headers: Vec<_> = request.headers().keys().map(|name| name.as_str()).collect();
    let sent = request.body().and_then(|body| body.as_bytes());
    let sent = json!({ "headers": headers, "body": sent.map(|bytes| serde_json::from_slice::<Value>(bytes).unwrap()) });
    let response = client.execute(request).await.unwrap();
    assert_eq!(response.status(), expected_status, "{path}");
    json!({ "path": path, "method": method, "request": sent, "status": expected_status, "body": response.json::<Value>().await.unwrap() })
}

/// A chain with every kind of transaction on it.
async fn busy_chain() -> Sim {
    let sim = start().await;
    let (gram, usdt) = (
        Transfer::gram(SHOP, COIN),
        Transfer::jetton(USDT_MASTER, SHOP, 1_000_000),
    );
    sim.set_name("shop.ton", SHOP).unwrap();
    sim.send(gram.clone().bounceable(true)).unwrap();
    sim.send(gram.clone()).unwrap();
    sim.require_memo(SHOP).unwrap();
    sim.send(gram.clone().amount(1).bounceable(true)).unwrap();
    sim.send(usdt.clone().outcome(Outcome::AbortedCredit))
        .unwrap();
    sim.send_nft(SHOP, "gift").unwrap();
    sim.forge_notification(usdt.clone()).unwrap();
    for transfer in [gram, usdt] {
        for comment in [
            Comment::None,
            "text".into(),
            Comment::Encrypted,
            Comment::Malformed,
        ] {
            sim.send(transfer.clone().comment(comment)).unwrap();
        }
        sim.send(transfer.clone().outcome(Outcome::Bounced))
            .unwrap();
        sim.return_bounce(transfer).unwrap();
    }
    sim
}

/// Asserts that all replies pass, and that the first fails after each single `damage`.
fn check(service: Service, mut replies: Vec<Value>, damage: &[(&str, Value)]) {
    let sound = replies.len();
    for (pointer, value) in damage {
        let mut broken = replies[0].clone();
        *broken
            .pointer_mut(&format!("/body/transactions/0{pointer}"))
            .unwrap() = value.clone();
        replies.push(broken);
    }
    let complaints = complaints(service, &replies);
    for (reply, complaints) in replies.iter().zip(&complaints).take(sound) {
        assert!(complaints.is_empty(), "{}: {complaints:#?}", reply["path"]);
    }
    for ((pointer, _), complaints) in damage.iter().zip(&complaints[sound..]) {
        assert!(
            complaints.iter().any(|text| text.contains(pointer)),
            "damage to {pointer} went unnoticed"
        );
    }
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn tonapi_replies_match_its_specification() {
    let sim = busy_chain().await;
    let mut replies = Vec::new();
    for (path, status) in [
        (format!("/v2/blockchain/accounts/{SHOP}/transactions"), 200),
        (
            format!("/v2/blockchain/accounts/{SHOP_USDT}/transactions"),
            200,
        ),
        (
            format!("/v2/blockchain/accounts/{STRANGER}/transactions"),
            200,
        ),
        ("/v2/blockchain/accounts/nonsense/transactions".into(), 400),
        (format!("/v2/accounts/{SHOP}"), 200),
        (format!("/v2/accounts/{STRANGER}"), 200),
        (format!("/v2/accounts/{USDT_MASTER}"), 200),
        (
            format!("/v2/blockchain/accounts/{USDT_MASTER}/methods/get_wallet_address?args={SHOP}"),
            200,
        ),
        (
            format!("/v2/blockchain/accounts/{USDT_MASTER}/methods/get_jetton_data"),
            200,
        ),
        (
            format!("/v2/blockchain/accounts/{SHOP}/methods/get_jetton_data"),
            200,
        ),
        (
            format!("/v2/blockchain/accounts/{STRANGER}/methods/get_jetton_data"),
            404,
        ),
        (format!("/v2/accounts/{SHOP}/jettons/{USDT_MASTER}"), 200),
        (
            format!("/v2/accounts/{STRANGER}/jettons/{USDT_MASTER}"),
            404,
        ),
        (format!("/v2/jettons/{USDT_MASTER}"), 200),
        (format!("/v2/jettons/{SHOP}"), 404),
        ("/v2/dns/shop.ton/resolve".into(), 200),
        ("/v2/dns/other.ton/resolve".into(), 404),
        ("/v2/status".into(), 200),
    ] {
        replies.push(record(get(&sim, TonApi, &path), status).await);
    }
    for (reply, status) in [
        (Reply::RateLimited { retry_after: None }, 429),
        (Reply::ServerError, 500),
    ] {
        sim.script(TonApi, reply);
        replies.push(record(get(&sim, TonApi, "/v2/status"), status).await);
    }
    check(
        TonApi,
        replies,
        &[
            ("/lt", "1".into()),
            ("/end_status", "asleep".into()),
            ("/account", json!({})),
            ("/in_msg/destination", Value::Null),
        ],
    );
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn toncenter_replies_match_its_specification() {
    let sim = busy_chain().await;
    let mut replies = Vec::new();
    for (path, status) in [
        ("transactions?limit=1000".to_owned(), 200),
        (format!("transactions?account={STRANGER}"), 200),
        ("transactions?account=nonsense".into(), 422),
        ("masterchainInfo".into(), 200),
        (
            format!("jetton/wallets?owner_address={SHOP}&jetton_address={USDT_MASTER}"),
            200,
        ),
        ("dns/records?domain=shop.ton".into(), 200),
        ("dns/records?domain=other.ton".into(), 200),
        (
            format!("jetton/masters?address={USDT_MASTER}&address={SHOP}"),
            200,
        ),
        (
            format!("accountStates?address={USDT_MASTER}&address={SHOP}&address={STRANGER}"),
            200,
        ),
    ] {
        replies.push(record(get(&sim, TonCenter, &format!("/api/v3/{path}")), status).await);
    }
    let jetton_data = json!({ "address": USDT_MASTER, "method": "get_jetton_data", "stack": [] });
    for call in [
        wallet_address_call(USDT_MASTER),
        wallet_address_call(SHOP),
        jetton_data,
    ] {
        replies.push(record(post(&sim, TonCenter, "/api/v3/runGetMethod", &call), 200).await);
    }
    let damage = [
        ("/lt", 1.into()),
        ("/hash", Value::Null),
        ("/in_msg/opcode", 0.into()),
        ("/description", json!({ "abortd": true })),
    ];
    check(TonCenter, replies, &damage);
}

/// Keeps the validator's exceptions honest: with them, mainnet's own replies pass.
#[test]
#[ignore = "reads ../shared/data"]
fn recorded_toncenter_replies_pass_the_same_check() {
    let replies = ["comment-bounced", "exit-code-bounced", "uninit-aborted-credited", "block-comment-and-jettons"].map(|name| {
        let file = fs::read(root().join(format!("../shared/data/toncenter/transactions-{name}.json"))).unwrap();
        json!({ "path": "/api/v3/transactions", "method": "GET", "status": 200, "body": serde_json::from_slice::<Value>(&file).unwrap() })
    });
    check(TonCenter, replies.to_vec(), &[]);
}

/// With `--nocapture`, prints each exchange that passed.
#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn walletconnect_exchanges_match_its_specification() {
    let sim = start().await;
    let read = |path: &str| hosted(&sim, WalletConnect, "GET", path, &Value::Null);
    let send = |path: &str, body: Value| hosted(&sim, WalletConnect, "POST", path, &body);
    let create = |cents: &str, key: &str| {
        let body = json!({ "referenceId": "S-1", "amount": { "unit": "iso4217/EUR", "value": cents }, "expiresAt": null });
        send("/v1/payments", body).header("Idempotency-Key", key)
    };
    let mut replies = Vec::new();
    for (payer, cancel, refunds) in [
        (Some(Payer::Exact), 400, [200, 409]),
        (Some(Payer::Processing), 400, [400, 400]),
        (None, 200, [400, 400]),
    ] {
        let key = format!("{payer:?}");
        let created = record(create("1250", &key), 201).await;
        assert_eq!(record(create("1250", &key), 201).await, created);
        let text = |name: &str| created["body"][name].as_str().unwrap();
        if let Some(payer) = payer {
            sim.pay_invoice(text("gatewayUrl"), payer).unwrap();
        }
        let (id, path) = (
            text("paymentId"),
            format!("/v1/payments/{}", text("paymentId")),
        );
        replies.push(created.clone());
        for (request, status) in [
            (create("1251", &key), 400),
            (read(&path), 200),
            (read(&format!("{path}/status")), 200),
            (send(&format!("{path}/cancel"), json!({})), cancel),
            (send("/v1/refunds", json!({ "paymentId": id })), refunds[0]),
            (send("/v1/refunds", json!({ "paymentId": id })), refunds[1]),
        ] {
            replies.push(record(request, status).await);
        }
    }
    for (request, status) in [
        (create("13", "small"), 400),
        (create("2500001", "large"), 400),
        (read("/v1/payments/pay_1/status"), 404),
        (read("/v1/merchants/shop"), 200),
        (get(&sim, WalletConnect, "/v1/merchants/payments"), 401),
        (
            get(&sim, WalletConnect, "/v1/merchants/payments").header("Api-Key", "key"),
            401,
        ),
        (read("/v1/merchants/payments?referenceId=S_1"), 400),
        (read("/v1/merchants/payments?limit=1"), 200),
        (read("/v1/merchants/payments?referenceId=S-1"), 200),
    ] {
        replies.push(record(request, status).await);
    }
    check(WalletConnect, replies.clone(), &[]);
    for reply in &replies {
        println!("{reply}");
    }

    let (created, listed) = (&replies[0], replies.last().unwrap());
    let broken = [
        (created, "/request/headers", json!([])),
        (created, "/request/body/amount/value", json!(1250)),
        (created, "/body/status", json!("pending")),
        (
            listed,
            "/body/data/2/settlement",
            json!({ "settled": true, "amout": 1 }),
        ),
    ]
    .map(|(reply, pointer, value)| {
        let mut reply = reply.clone();
        *reply.pointer_mut(pointer).unwrap() = value;
        reply
    });
    for (reply, complaints) in broken.iter().zip(complaints(WalletConnect, &broken)) {
        assert!(!complaints.is_empty(), "damage went unnoticed in {reply}");
    }
}
