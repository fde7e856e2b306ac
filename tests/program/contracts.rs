//! Transfers executed by real wallet and jetton contracts in `@ton/sandbox`.

use serde_json::{Value, json};

use crate::market::Market;
use crate::program::*;

impl Market {
    /// Charges 2.5 and pays its link. Returns the order afterwards, and the contracts' account.
    async fn sell(&mut self, asset: &str, mut options: Value) -> (Value, Value) {
        let order = self
            .till
            .json(&["charge", "2.5", "--in", asset, "--with", asset])
            .await;
        (options["op"], options["link"]) = ("pay".into(), order["link"].clone());
        let truth = self.perform(options).await;
        (self.till.synced(&order).await, truth)
    }

    async fn assert_paid(&mut self, asset: &str, options: Value) {
        let (order, truth) = self.sell(asset, options).await;
        assert_has(
            &order,
            json!({"status": "paid", "flags": [], "received": "2.5"}),
        );
        assert_eq!(order["payments"][0]["id"], truth["hash"]);
    }
}

#[tokio::test]
async fn real_transfers_settle_before_and_after_the_wallet_is_deployed() {
    let mut market = Market::open().await;
    for (asset, options) in [
        ("GRAM", json!({})),
        ("GRAM", json!({"wallet": "v5r1", "longComment": true})),
        ("SBX", json!({})),
        ("SBX", json!({"wallet": "v5r1", "forwardAmount": "0"})),
    ] {
        market.assert_paid(asset, options).await;
    }
    assert_eq!(market.till.json(&["inbox", "--all"]).await, json!([]));
    market.perform(json!({"op": "deploy"})).await;
    market
        .assert_paid("GRAM", json!({"bounceable": true}))
        .await;
    market
        .assert_paid(
            "SBX",
            json!({"forwardAmount": "50000000", "longComment": true}),
        )
        .await;
    let inbox = market.till.list(&["inbox", "--all"]).await;
    assert_eq!(
        inbox.len(),
        1,
        "only the GRAM that funded the deployment: {inbox:?}"
    );
}

#[tokio::test]
async fn bounced_look_alike_and_unfunded_transfers_pay_nothing() {
    let mut market = Market::open().await;
    for (asset, options) in [
        ("GRAM", json!({"bounceable": true})),
        (
            "SBX",
            json!({"lookalike": true, "forwardAmount": "50000000"}),
        ),
        ("SBX", json!({"insufficient": true})),
    ] {
        let (order, truth) = market.sell(asset, options).await;
        assert_eq!(truth["received"], "0");
        assert_has(&order, json!({"status": "open", "payments": []}));
    }
    assert_eq!(market.till.json(&["inbox", "--all"]).await, json!([]));
}
