use serde_json::json;
use tontill_sim::{
    Feed,
    Service::{CoinGecko, Coinbase, Okx},
    Sim,
};

use crate::support::*;

const GECKO: &str =
    "/api/v3/simple/price?ids=the-open-network&vs_currencies=eur&include_last_updated_at=true";
const OKX: &str = "/api/v5/market/ticker?instId=GRAM-USDT";

/// GRAM in EUR, GRAM in USDT, and USDT in EUR.
async fn quotes(sim: &Sim) -> String {
    let gecko = json(get(sim, CoinGecko, GECKO)).await;
    let okx = json(get(sim, Okx, OKX)).await;
    let coinbase = json(get(sim, Coinbase, "/v2/exchange-rates?currency=USDT")).await;
    json!([
        gecko["the-open-network"]["eur"],
        okx["data"][0]["last"],
        coinbase["data"]["rates"]["EUR"]
    ])
    .to_string()
}

#[tokio::test]
async fn the_feeds_agree_until_one_is_changed() {
    let sim = start().await;
    assert_eq!(quotes(&sim).await, r#"[1.44,"1.6","0.9"]"#);
    sim.set_usd_price("GRAM", "2").unwrap();
    assert_eq!(quotes(&sim).await, r#"[1.8,"2","0.9"]"#);
    sim.set_price(Okx, "GRAM", "USDT", "2.5").unwrap();
    assert_eq!(quotes(&sim).await, r#"[1.8,"2.5","0.9"]"#);
    for (health, expected) in [
        (Feed::Zero, r#"[0,"0","0"]"#),
        (Feed::Missing, "[null,null,null]"),
    ] {
        for feed in [CoinGecko, Okx, Coinbase] {
            sim.set_feed(feed, health);
        }
        assert_eq!(quotes(&sim).await, expected);
    }
}

#[tokio::test]
async fn stale_prices_carry_an_old_time() {
    let sim = start().await;
    let before = sim.now();
    sim.set_feed(CoinGecko, Feed::Stale { seconds: 600 });
    sim.set_feed(Okx, Feed::Stale { seconds: 600 });
    let gecko = json(get(&sim, CoinGecko, GECKO)).await["the-open-network"]["last_updated_at"]
        .as_i64()
        .unwrap();
    let okx: i64 = json(get(&sim, Okx, OKX)).await["data"][0]["ts"]
        .as_str()
        .unwrap()
        .parse()
        .unwrap();
    let expected = before - 600..=sim.now() - 600;
    assert!(expected.contains(&gecko) && expected.contains(&(okx / 1000)));
}

#[tokio::test]
async fn coingecko_uses_exponents_and_leaves_out_what_it_does_not_know() {
    let sim = start().await;
    let reply = get(
        &sim,
        CoinGecko,
        "/api/v3/simple/price?ids=dogs-2,gram,other&vs_currencies=usd,xxx",
    )
    .send()
    .await
    .unwrap();
    assert_eq!(reply.text().await.unwrap(), r#"{"dogs-2":{"usd":4e-5}}"#);
}
