use rust_decimal::Decimal;
use tontill_rails::*;
use tontill_sim::Service::{CoinGecko, Coinbase, Okx};
use tontill_sim::{Feed, Reply, Sim};

use crate::{KEY, endpoints_of, fast_forward, ok};

async fn start() -> (Sim, PriceFeeds) {
    let sim = Sim::start().await.unwrap();
    let feeds = PriceFeeds::new(&endpoints_of(&sim));
    (sim, feeds)
}

async fn gram_in_euros(feeds: &PriceFeeds) -> Result<Vec<FeedPrice>, RailError> {
    feeds
        .coingecko(
            &["the-open-network".into(), "unknown".into()],
            &["eur".into(), "XXX".into()],
        )
        .await
}

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[tokio::test]
async fn each_feed_gives_its_price_and_age() {
    let (sim, feeds) = start().await;
    for feed in [CoinGecko, Okx] {
        sim.set_feed(feed, Feed::Stale { seconds: 600 });
    }
    let before = sim.now();
    let [price] = &gram_in_euros(&feeds).await.unwrap()[..] else {
        panic!("expected only the known pair");
    };
    let ticker = feeds.okx_gram_in_usdt().await.unwrap();
    assert_eq!(
        (&*price.id, &*price.currency, price.price),
        ("the-open-network", "EUR", decimal("1.44"))
    );
    assert_eq!(ticker.price, decimal("1.6"));
    for time in [price.updated_at.unwrap(), ticker.updated_at] {
        assert!((before..=sim.now()).contains(&(time + 600)));
    }
    assert_eq!(feeds.coinbase_usdt().await.unwrap()["EUR"], decimal("0.9"));
}

#[tokio::test]
async fn prices_keep_every_digit() {
    let (sim, feeds) = start().await;
    for (written, expected) in [
        ("0.1234567890123456789012", Some("0.1234567890123456789012")),
        ("4.2e-05", Some("0.000042")),
        ("1.5E+3", Some("1500")),
        (
            "1.2345678901234568e-14",
            Some("0.0000000000000123456789012346"),
        ),
        ("0", Some("0")),
        ("null", Some("0")),
        ("-1", None),
        ("1e99", None),
        ("\"NaN\"", None),
    ] {
        sim.script(
            CoinGecko,
            ok(format!(r#"{{"the-open-network":{{"eur": {written} }}}}"#)),
        );
        let price = gram_in_euros(&feeds)
            .await
            .ok()
            .map(|prices| prices[0].price);
        assert_eq!(price, expected.map(decimal), "{written}");
    }
}

#[tokio::test]
async fn a_price_of_something_else_is_refused() {
    let (sim, feeds) = start().await;
    for body in [
        r#"{"code":"51001","msg":"no such instrument","data":[]}"#,
        r#"{"code":"0","data":[{"instId":"GRM-USDT","last":"1","ts":"1"}]}"#,
    ] {
        sim.script(Okx, ok(body));
        assert!(matches!(
            feeds.okx_gram_in_usdt().await,
            Err(RailError::BadReply(_))
        ));
    }
    sim.script(
        Coinbase,
        ok(r#"{"data":{"currency":"BTC","rates":{"EUR":"1"}}}"#),
    );
    assert!(matches!(
        feeds.coinbase_usdt().await,
        Err(RailError::BadReply(_))
    ));
}

#[tokio::test]
async fn one_odd_coinbase_rate_spoils_no_other() {
    let (sim, feeds) = start().await;
    sim.script(
        Coinbase,
        ok(r#"{"data":{"currency":"USDT","rates":{"EUR":"0.92","ODD":"1e77"}}}"#),
    );
    assert_eq!(
        feeds.coinbase_usdt().await,
        Ok([("EUR".to_owned(), decimal("0.92"))].into())
    );
}

#[tokio::test]
async fn a_wrong_coingecko_key_fails_its_test_but_not_the_price() {
    let (sim, feeds) = start().await;
    sim.accept_keys(CoinGecko, &[KEY]);
    feeds.set_coingecko_key(Some("wrong".into()));
    assert_eq!(gram_in_euros(&feeds).await.unwrap().len(), 1);
    assert_eq!(feeds.coingecko_key_state(), KeyState::Rejected);
    assert_eq!(
        feeds.test_coingecko_key().await,
        Err(RailError::KeyRejected)
    );
    feeds.set_coingecko_key(Some(KEY.into()));
    assert_eq!(feeds.test_coingecko_key().await, Ok(()));
    feeds.coinbase_usdt().await.unwrap();
}

#[tokio::test]
async fn a_slow_feed_times_out_and_a_resting_one_is_not_asked() {
    let (sim, feeds) = start().await;
    sim.hold(Okx);
    let outcome = fast_forward(feeds.okx_gram_in_usdt(), || !sim.requests(Okx).is_empty()).await;
    assert_eq!(outcome, Err(RailError::Timeout));

    sim.script(
        CoinGecko,
        Reply::RateLimited {
            retry_after: Some(200),
        },
    );
    for _ in 0..2 {
        assert!(matches!(
            gram_in_euros(&feeds).await,
            Err(RailError::RateLimited {
                retry_after: Some(_)
            })
        ));
    }
    assert_eq!(sim.requests(CoinGecko).len(), 1);
}
