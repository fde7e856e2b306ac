//! TON Connect with a wallet on the official protocol package, whose messages run on real contracts.

use std::time::Duration;

use serde_json::{Value, json};
use tokio::time::{Instant, sleep, timeout};

use crate::market::Market;
use crate::program::*;

const GASLESS: &str = "v5r1 with no GRAM";
const PRICE: &str = "2.5";
const PRICE_WITH_CARD: &str = "2.25";

struct Counter {
    market: Market,
    watch: Talker,
}

impl Counter {
    async fn open() -> Self {
        Self::watching(Self::market().await)
    }

    /// A card takes 10% off, and one paid order earns it.
    async fn with_loyalty() -> Self {
        let market = Self::market().await;
        let collection = field(&market.chain, "collection");
        let terms = [
            "--collection",
            collection,
            "--discount",
            "10",
            "--after",
            "1",
        ];
        market
            .till
            .text(&[&["loyalty", "set"][..], &terms].concat())
            .await;
        Self::watching(market)
    }

    async fn market() -> Market {
        let mut market = Market::open().await;
        for name in ["tonapi", "bridge", "manifest"] {
            let variable = format!("TONTILL_{name}_URL").to_uppercase();
            market
                .till
                .env
                .insert(variable, field(&market.chain, name).into());
        }
        market
    }

    fn watching(market: Market) -> Self {
        let watch = Talker::start(&mut market.till.command(&["watch", "--json"]));
        Self { market, watch }
    }

    /// What the contracts themselves say that the wallet has.
    async fn holdings(&mut self, wallet: &str) -> Value {
        self.market
            .perform(json!({"op": "holdings", "wallet": wallet}))
            .await
    }

    /// Charges the price, and has the wallet connect and approve, which must pay exactly `due`.
    /// Returns the paid order, and the method that the wallet was asked for.
    async fn sell(&mut self, asset: &str, wallet: &str, proof: &str, due: &str) -> (Value, Value) {
        let charge = ["charge", PRICE, "--in", asset, "--with", "tonconnect"];
        let order = self.market.till.json(&charge).await;
        assert_has(&order, json!({"method": "tonconnect", "due": PRICE}));

        let connect =
            json!({"op": "connect", "link": order["link"], "wallet": wallet, "proof": proof});
        let settled = self.watch.until(|line| {
            let seen = &line["order"];
            assert_ne!(seen["connection"]["step"], "failed", "{wallet}: {seen}");
            seen["reference"] == order["reference"] && seen["status"] != "open"
        });
        let (asked, line) = tokio::join!(self.market.perform(connect), settled);

        let paid = line["order"].clone();
        assert_has(
            &paid,
            json!({"status": "paid", "flags": [], "asset": asset, "total": due, "due": due, "received": due}),
        );
        assert_eq!(
            paid["payments"][0]["payer"],
            self.holdings(wallet).await["address"]
        );
        (paid, asked["method"].clone())
    }

    async fn assert_card(&mut self, wallet: &str, proof: &str, state: &str, due: &str) {
        let (order, _) = self.sell("GRAM", wallet, proof, due).await;
        assert_eq!(
            order["connection"]["card"]["state"], state,
            "{wallet}, {proof}: {order}"
        );
    }

    async fn until_queued(&self, count: usize) {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let loyalty = self.market.till.json(&["loyalty"]).await;
            if loyalty["queue"].as_array().unwrap().len() == count {
                return;
            }
            assert!(
                Instant::now() < deadline,
                "not {count} in the queue: {loyalty}"
            );
            sleep(Duration::from_millis(200)).await;
        }
    }

    /// Has the owner's wallet approve a card for this one. Returns the loyalty scheme afterwards.
    async fn give(&mut self, wallet: &str, options: &[&str]) -> Value {
        let customer = self.holdings(wallet).await;
        let args = ["loyalty", "give", field(&customer, "address"), "--json"];
        let mut give = Talker::start(self.market.till.command(&args).args(options));
        let link = give.until(|_| true).await["link"].clone();
        self.market
            .perform(json!({"op": "connect", "link": link, "wallet": "shop"}))
            .await;
        let loyalty = give.until(|_| true).await;
        let exit = timeout(PATIENCE, give.child.wait()).await.unwrap().unwrap();
        assert!(exit.success(), "{exit}");
        loyalty
    }
}

fn card(index: u32, genuine: bool) -> Value {
    json!({"index": index, "content": format!("{index}.json"), "genuine": genuine})
}

#[tokio::test]
async fn gram_a_jetton_and_a_relayed_payment_settle() {
    let mut counter = Counter::open().await;
    for asset in ["GRAM", "SBX"] {
        let (order, method) = counter.sell(asset, "v4r2", "honest", PRICE).await;
        assert_eq!(method, "sendTransaction");
        assert_has(&order["connection"], json!({"fee": null, "card": null}));
    }
    assert_eq!(counter.holdings("shop").await["jettons"], "2500000");

    assert_eq!(counter.holdings(GASLESS).await["gram"], "0");
    let (order, method) = counter.sell("SBX", GASLESS, "honest", PRICE).await;
    assert_eq!(method, "signMessage");
    assert_eq!(order["connection"]["fee"], "0.07");
    assert_eq!(counter.holdings("relayer").await["jettons"], "70000");
    assert_eq!(counter.holdings("shop").await["jettons"], "5000000");
}

#[tokio::test]
async fn a_card_counts_only_with_a_fresh_proof_made_for_this_sale() {
    let mut counter = Counter::with_loyalty().await;
    counter
        .assert_card("member", "honest", "discount", PRICE_WITH_CARD)
        .await;
    for proof in ["replayed", "stale", "foreign"] {
        counter
            .assert_card("member", proof, "unproven", PRICE)
            .await;
    }
    let loyalty = counter.market.till.json(&["loyalty"]).await;
    assert_has(&loyalty, json!({"queue": [], "given": 0}));
}

#[tokio::test]
async fn a_look_alike_gets_no_discount_but_minted_and_transferred_cards_do() {
    let mut counter = Counter::with_loyalty().await;
    assert_eq!(
        counter.holdings("forger").await["cards"],
        json!([card(0, false)])
    );
    for wallet in ["forger", "v4r2"] {
        counter.assert_card(wallet, "honest", "none", PRICE).await;
    }
    // The owner's wallet pays for both cards out of those two sales.
    counter.until_queued(2).await;

    assert_eq!(counter.give("v4r2", &[]).await["given"], 1);
    assert_eq!(
        counter.holdings("v4r2").await["cards"],
        json!([card(2, true)])
    );

    let loyalty = counter.give("forger", &["--transfer"]).await;
    assert_has(&loyalty, json!({"queue": [], "given": 2}));
    // The look-alike is listed first, and must not hide the real card behind it.
    assert_eq!(
        counter.holdings("forger").await["cards"],
        json!([card(0, false), card(1, true)])
    );

    for wallet in ["v4r2", "forger"] {
        counter
            .assert_card(wallet, "honest", "discount", PRICE_WITH_CARD)
            .await;
    }
}
