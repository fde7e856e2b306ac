//! No reply, however damaged, panics a client or gets past its checks.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use serde_json::json;
use tontill_rails::*;

use crate::canned::{always, events_of, transaction};
use crate::{PAYER, PROVIDERS, SHOP, client};

/// Between them, a sound reply to every call.
fn sound_replies() -> Vec<String> {
    let list = |service| json!([transaction(service, SHOP, 7)]);
    let boc = tontill_ton::address_to_boc(&SHOP);
    [
        json!({"transactions": list(Service::TonApi)}),
        json!({"type": "transactions", "finality": "finalized", "trace_external_hash_norm": "t", "transactions": list(Service::TonCenter)}),
        json!({"rest_online": true, "indexing_latency": 1, "last": {"gen_utime": "4294967295"}}),
        json!({"success": true, "exit_code": 0, "stack": [{"cell": hex::encode(boc), "value": "te6ccgEBAQEAAgAAAA=="}]}),
        json!({"metadata": {"symbol": "я", "decimals": "9"}, "jetton_masters": [{"address": SHOP, "jetton_content": {"decimals": 9}}]}),
        json!({"address": SHOP, "accounts": [{"address": SHOP}], "records": [{"domain": "a.ton"}], "wallet": {"address": SHOP}}),
        json!({"tether": {"eur": 7.9e27, "usd": 1.25e-27, "last_updated_at": 1}}),
        json!({"code": "0", "data": [{"instId": "GRAM-USDT", "last": "79228162514264337593543950335", "ts": "1"}]}),
        json!({"data": {"currency": "USDT", "rates": {"EUR": "0.00000000000000000000000000009e12"}}}),
    ]
    .map(|reply| reply.to_string())
    .into()
}

fn damaged_reply() -> impl Strategy<Value = Vec<u8>> {
    let byte =
        prop_oneof![3 => prop::sample::select(&b"0123456789-e.\"{}[],\n\r"[..]), 1 => any::<u8>()];
    let damage = prop::collection::vec((any::<Index>(), byte), 0..4);
    let damaged = (prop::sample::select(sound_replies()), damage).prop_map(|(reply, damage)| {
        let mut bytes = reply.into_bytes();
        for (at, byte) in damage {
            *at.get_mut(&mut bytes) = byte;
        }
        bytes
    });
    prop_oneof![9 => damaged, 1 => any::<Vec<u8>>()]
}

async fn ask_everything(reply: Vec<u8>) {
    let endpoints = always(reply.clone()).await;
    for client in PROVIDERS.map(|service| client(service, &endpoints)) {
        if let Ok(page) = client
            .transactions(&SHOP, Range::After(3), Priority::Urgent)
            .await
        {
            assert!(
                page.transactions
                    .iter()
                    .all(|found| found.account == SHOP && found.lt > 3)
            );
        }
        assert!(
            client
                .head()
                .await
                .ok()
                .is_none_or(|head| head.lag_seconds >= 0)
        );
        let _ = client.inspect(&SHOP).await;
        let _ = client.resolve_name("a.ton").await;
        let _ = client.token_wallet(&SHOP, &PAYER).await;
        let _ = client.token_info(&SHOP).await;
    }
    let feeds = PriceFeeds::new(&endpoints);
    let coins = feeds
        .coingecko(&["tether".into()], &["EUR".into(), "USD".into()])
        .await;
    let mut prices = (coins.into_iter().flatten().map(|found| found.price))
        .chain(feeds.okx_gram_in_usdt().await.map(|ticker| ticker.price))
        .chain(
            feeds
                .coinbase_usdt()
                .await
                .unwrap_or_default()
                .into_values(),
        );
    assert!(prices.all(|price| price.is_sign_positive()));

    let events = events_of([b"data: ", &reply[..], b"\n\n", &reply].concat()).await;
    assert!(events.last().unwrap().is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn damaged_replies_are_survived(reply in damaged_reply()) {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        runtime.block_on(ask_everything(reply));
    }
}
