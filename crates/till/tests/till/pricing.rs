//! From a typed amount to the amount due.

use serde_json::json;
use tontill_sim::{Feed, Service};
use tontill_till::view::*;

use crate::harness::*;

#[tokio::test]
async fn amounts_follow_their_currency() {
    let shop = Shop::open("USD").await;
    for (typed, unit, method, total, due) in [
        ("12", "USD", "usdt", "12.00", "12"),
        ("12,50", "USD", "usdt", "12.50", "12.5"),
        ("12.5", "USD", "gram", "12.50", "7.813"),
        ("10", "eur", "usdt", "10.00", "11.12"),
        ("1500", "JPY", "usdt", "1500", "10"),
        ("0.307", "KWD", "usdt", "0.307", "1"),
        ("6.442", "USDT", "usdt", "6.442", "6.442"),
        ("10", "GRAM", "usdt", "10", "16"),
        ("16", "USDT", "gram", "16", "10"),
    ] {
        let order = shop.try_charge(typed, Some(unit), method).await.unwrap();
        assert_eq!((&*order.total, &*order.due), (total, due), "{typed} {unit}");
    }
}

#[tokio::test]
async fn a_wrong_amount_makes_no_order() {
    let shop = Shop::open("USD").await;
    for (typed, unit, code) in [
        ("0", "USD", "error-amount-zero"),
        ("-1", "USD", "error-amount-negative"),
        ("1.234", "USD", "error-amount-decimals"),
        ("1.5", "JPY", "error-amount-no-decimals"),
        ("1e3", "USD", "error-amount-not-a-number"),
        ("2000000", "USD", "error-due-too-large"),
        ("1", "ZZZ", "error-unknown-currency"),
    ] {
        let refusal = shop
            .try_charge(typed, Some(unit), "usdt")
            .await
            .unwrap_err();
        assert_eq!(refusal.code, code, "{typed} {unit}");
    }
    assert_eq!(shop.orders().await, []);
}

#[tokio::test]
async fn one_healthy_route_is_enough() {
    for (sick, source) in [
        (Service::CoinGecko, "OKX × Coinbase"),
        (Service::Okx, "CoinGecko"),
    ] {
        for health in [Feed::Zero, Feed::Missing, Feed::Stale { seconds: 400 }] {
            let shop = Shop::open("EUR").await;
            shop.sim.set_feed(sick, health);
            let order = shop.charge("14.40", "gram").await;
            assert_eq!((&*order.due, &*order.rate_source), ("10", source));
        }
    }
}

#[tokio::test]
async fn with_no_usable_rate_there_is_no_order_and_the_reason_is_given() {
    for (health, code) in [
        (Feed::Missing, "error-rate-missing"),
        (Feed::Zero, "error-rate-zero"),
        (Feed::Stale { seconds: 400 }, "error-rate-stale"),
    ] {
        let shop = Shop::open("EUR").await;
        FEEDS
            .iter()
            .for_each(|feed| shop.sim.set_feed(*feed, health));
        assert_eq!(
            shop.try_charge("30.50", None, "gram")
                .await
                .unwrap_err()
                .code,
            code
        );
        assert_eq!(shop.orders().await, []);
    }
}

#[tokio::test]
async fn routes_over_three_percent_apart_give_no_order() {
    let shop = Shop::open("USD").await;
    shop.sim
        .set_price(Service::CoinGecko, "GRAM", "USD", "1.65")
        .unwrap();
    let refusal = shop.try_charge("16", None, "gram").await.unwrap_err();
    assert_eq!(refusal.code, "error-rate-disagree");
    shop.sim
        .set_price(Service::CoinGecko, "GRAM", "USD", "1.64")
        .unwrap();
    assert_eq!(shop.charge("16.40", "gram").await.due, "10");
}

#[tokio::test]
async fn a_remembered_rate_goes_stale() {
    let shop = Shop::open("EUR").await;
    shop.charge("9", "usdt").await;
    FEEDS.iter().for_each(|feed| shop.sim.set_down(*feed, true));
    assert_eq!(shop.charge("9", "usdt").await.due, "10");
    shop.pass_time(301);
    let refusal = shop.try_charge("9", None, "usdt").await.unwrap_err();
    assert_eq!(refusal.code, "error-rate-stale");
}

#[tokio::test]
async fn the_peg_and_a_manual_rate_ask_no_feed() {
    let shop = Shop::open("USD").await;
    shop.change(json!({"manual_rates": [{"method": "gram", "rate": "2,5"}]}))
        .await;
    assert_eq!(shop.charge("25", "usdt").await.due, "25");
    assert_eq!(shop.charge("25", "gram").await.due, "10");
    assert!(FEEDS.iter().all(|feed| shop.sim.requests(*feed).is_empty()));
}

#[tokio::test]
async fn a_margin_raises_the_amount_due() {
    let shop = Shop::open("EUR").await;
    shop.change(json!({"margin_percent": "2"})).await;
    assert_eq!(shop.charge("90", "usdt").await.due, "102");
}

#[tokio::test]
async fn a_charge_waits_for_a_late_rate_and_then_all_amounts_agree() {
    let shop = Shop::open("EUR").await;
    FEEDS.iter().for_each(|feed| shop.sim.hold(*feed));
    let (order, ()) = tokio::join!(shop.charge("14.40", "gram"), async {
        until("asked", async || {
            !shop.sim.requests(Service::CoinGecko).is_empty()
        })
        .await;
        assert_eq!(shop.orders().await, []);
        FEEDS.iter().for_each(|feed| shop.sim.release(*feed));
    });
    let qr = shop.checkout(&order, QrForm::Universal).await.qr.unwrap();
    assert_eq!(
        (&*qr.amount, &*order.due, &qr.text),
        ("10", "10", order.link.as_ref().unwrap())
    );
    assert_eq!(scan(&order).amount, 10_000_000_000);
}

#[tokio::test]
async fn a_payment_is_valued_at_the_quoted_rate() {
    let mut shop = Shop::open("USD").await;
    shop.sim.set_usd_price("GRAM", "2.5").unwrap();
    let order = shop.charge("25", "gram").await;
    shop.sim.set_usd_price("GRAM", "2.4").unwrap();
    shop.restart(&Service::CHAIN, None);
    assert_eq!(shop.charge("24", "gram").await.due, "10");
    shop.send(scan(&order).amount(10_000_000_000));
    assert_eq!(shop.synced(&order).await.status, Status::Paid);
}
