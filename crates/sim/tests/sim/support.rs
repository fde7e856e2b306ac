use std::time::Duration;

use reqwest::{Client, RequestBuilder};
use serde_json::{Value, json};
use ton_core::{traits::tlb::TLB, types::TonAddress};
use tontill_sim::{Sent, Service, Sim, Transfer};

/// A real owner, and the USDT wallet that mainnet gave it.
pub const SHOP: &str = "0:4e3664faee814fbdb6c1cb36d72bac52d15e186c11ecd664fe1b3f1a7cfd801d";
pub const SHOP_USDT: &str = "0:9f27ad7db6c58cbfe24c03be35766209dca0292bb7e45482f8b5912fa11bf300";
pub const STRANGER: &str = "0:1111111111111111111111111111111111111111111111111111111111111111";
pub const COIN: u128 = 1_000_000_000;
pub const PATIENCE: Duration = Duration::from_secs(30);

pub async fn start() -> Sim {
    Sim::start().await.unwrap()
}

pub fn root() -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A request to a hosted provider, with the key `key`. A null `body` is not sent.
pub fn hosted(
    sim: &Sim,
    service: Service,
    method: &str,
    path: &str,
    body: &Value,
) -> RequestBuilder {
    let request = client().request(
        method.parse().unwrap(),
        format!("{}{path}", sim.url(service)),
    );
    let request = if body.is_null() {
        request
    } else {
        request.json(body)
    };
    match service {
        Service::CryptoPay => request.header("Crypto-Pay-API-Token", "key"),
        Service::XRocket => request.bearer_auth("key"),
        _ => request
            .header("Api-Key", "key")
            .header("Merchant-Id", "shop"),
    }
}

fn client() -> Client {
    // Loopback is plain HTTP, and loading the system's certificates is slow.
    Client::builder()
        .no_proxy()
        .tls_certs_only([])
        .timeout(PATIENCE)
        .build()
        .unwrap()
}

pub fn get(sim: &Sim, service: Service, path: &str) -> RequestBuilder {
    get_url(&format!("{}{path}", sim.url(service)))
}

pub fn get_url(url: &str) -> RequestBuilder {
    client().get(url)
}

pub fn post(sim: &Sim, service: Service, path: &str, body: &Value) -> RequestBuilder {
    client()
        .post(format!("{}{path}", sim.url(service)))
        .json(body)
}

pub async fn json(request: RequestBuilder) -> Value {
    request
        .send()
        .await
        .unwrap()
        .error_for_status()
        .unwrap()
        .json()
        .await
        .unwrap()
}

pub async fn status(request: RequestBuilder) -> u16 {
    request.send().await.unwrap().status().as_u16()
}

pub fn pay(sim: &Sim) -> Sent {
    sim.send(Transfer::gram(SHOP, COIN)).unwrap()
}

pub async fn transactions(sim: &Sim, service: Service, account: &str, query: &str) -> Vec<Value> {
    let path = match service {
        Service::TonApi => format!("/v2/blockchain/accounts/{account}/transactions?{query}"),
        _ => format!("/api/v3/transactions?account={account}&{query}"),
    };
    json(get(sim, service, &path)).await["transactions"]
        .as_array()
        .unwrap()
        .clone()
}

/// The `lt` of each of the shop's listed transactions, which TonAPI writes as numbers and TON Center as strings.
pub async fn listed(sim: &Sim, service: Service, query: &str) -> Vec<u64> {
    let lt = |tx: &Value| match service {
        Service::TonApi => tx["lt"].as_u64().unwrap(),
        _ => tx["lt"].as_str().unwrap().parse().unwrap(),
    };
    transactions(sim, service, SHOP, query)
        .await
        .iter()
        .map(lt)
        .collect()
}

pub async fn until(mut condition: impl AsyncFnMut() -> bool) {
    let wait = async {
        while !condition().await {
            tokio::time::sleep(Duration::from_millis(5)).await;
        }
    };
    tokio::time::timeout(PATIENCE, wait)
        .await
        .expect("the condition never held");
}

/// TON Center's request for the shop's wallet of a token.
pub fn wallet_address_call(master: &str) -> Value {
    let owner = SHOP.parse::<TonAddress>().unwrap().to_boc_base64().unwrap();
    json!({ "address": master, "method": "get_wallet_address", "stack": [{ "type": "slice", "value": owner }] })
}
