//! The check-up, as the window runs it.

use std::fs;

use serde_json::json;
use tontill_sim::{Feed, Reply, Service, Transfer};
use tontill_till::Checkup;
use tontill_till::view::CheckVerdict::{Failed, Unknown, Warning};
use tontill_till::view::*;

use crate::harness::*;

const OK: CheckVerdict = CheckVerdict::Ok;

/// With keys, a backup and two payments.
async fn seasoned() -> Shop {
    let mut shop = Shop::open("EUR").await;
    shop.restart(&Service::CHAIN, Some(KEY));
    for _ in 0..2 {
        shop.send(Transfer::gram(WALLET, 1_000_000_000));
    }
    shop.till.back_up_now(Empty {}).await.unwrap();
    shop
}

async fn checkup(shop: &Shop) -> Checkup {
    let till = Some(shop.till.clone());
    Checkup::run(&shop.data(), Books::Mainnet, till)
        .await
        .unwrap()
}

async fn examine(shop: &Shop) -> CheckupView {
    let view = checkup(shop).await.view(Language::English);
    for found in &view.findings {
        let words = format!("{} {} {:?}", found.title, found.message, found.advice);
        assert!(
            !words.contains('{') && !words.contains("doctor-"),
            "{found:?}"
        );
        assert!(found.advice.is_some() || [OK, Unknown].contains(&found.verdict));
    }
    view
}

#[track_caller]
fn finds(view: &CheckupView, expected: &[(&str, CheckVerdict, &str)]) {
    for (id, verdict, words) in expected {
        let found = view.findings.iter().find(|each| each.id == *id).unwrap();
        let said = format!("{} {:?}", found.message, found.advice);
        assert!(
            found.verdict == *verdict && said.contains(words),
            "wanted {verdict:?}, {words:?}: {found:?}"
        );
    }
}

fn with_verdict(view: &CheckupView, verdict: CheckVerdict) -> Vec<&str> {
    let found = view.findings.iter().filter(|each| each.verdict == verdict);
    found.map(|each| each.id.as_str()).collect()
}

#[tokio::test]
async fn a_healthy_till_answers_the_open_questions_and_leaves_no_stream_open() {
    let shop = seasoned().await;
    let view = examine(&shop).await;
    assert_eq!(with_verdict(&view, Failed), [""; 0]);
    assert_eq!(
        with_verdict(&view, Unknown),
        ["keyring", "toncenter_header_auth"]
    );
    finds(
        &view,
        &[
            ("database", OK, "sound"),
            ("backup", OK, "less than a day"),
            ("clock", OK, "Within"),
            ("toncenter_rest", OK, "history"),
            ("tonapi_key", OK, "accepted"),
            ("tonapi_stream", OK, "SSE"),
            ("coingecko_rate", OK, "1 GRAM = 1.44 EUR"),
            ("coinbase_rate", OK, "1 USDT = 0.9 EUR"),
            ("okx_rate", OK, "1 GRAM = 1.6 USDT"),
            ("tonapi_legacy_stream", OK, "Yes"),
            ("tonapi_header_auth", OK, "Yes"),
            ("tonapi_keyless_stream", OK, "No"),
            ("toncenter_keyless_stream", OK, "Yes"),
            ("tonapi_stream_cap", OK, "At least 3"),
            ("tonapi_frame_names", OK, "connected"),
            ("tonapi_after_lt", OK, "Exclusive"),
            ("tonapi_final_only", OK, "checked: 2"),
            ("tonapi_ton_rate", OK, "Yes"),
        ],
    );
    for service in Service::CHAIN {
        until("closed", async || shop.sim.open_streams(service) == 0).await;
        let requests = shop.sim.requests(service);
        assert!(requests.len() <= 12, "{requests:?}");
        assert!(
            requests
                .iter()
                .all(|each| each.method == "GET" || each.path.ends_with("/v2/sse"))
        );
    }
    assert!(shop.pile(Place::Inbox).await.is_empty());
}

#[tokio::test]
async fn services_that_behave_otherwise_get_other_answers() {
    let shop = seasoned().await;
    shop.sim.set_legacy_stream_gone(true);
    shop.sim.set_after_lt_inclusive(true);
    shop.sim.set_ton_token_gone(true);
    shop.sim.set_stream_header_ignored(true);
    shop.sim.set_stream_cap(Service::TonApi, Some(2));
    shop.sim.block_sse(Service::TonCenter, true);
    let unconfirmed = shop.sim.send(Transfer::gram(WALLET, 5_000_000)).unwrap();
    shop.sim.hide(Service::TonCenter, &unconfirmed);
    finds(
        &examine(&shop).await,
        &[
            ("tonapi_legacy_stream", OK, "No"),
            ("tonapi_after_lt", OK, "Inclusive"),
            ("tonapi_ton_rate", OK, "No"),
            ("tonapi_header_auth", OK, "No"),
            ("tonapi_stream_cap", OK, "2, besides"),
            ("toncenter_stream", OK, "WebSocket"),
            ("toncenter_keyless_stream", Unknown, "403"),
            ("tonapi_final_only", Warning, "found: 1"),
        ],
    );
}

#[tokio::test]
async fn a_new_wallet_without_keys_is_sent_to_the_checklist() {
    let shop = Shop::open("EUR").await;
    shop.sim.set_legacy_stream_gone(true);
    let view = examine(&shop).await;
    assert!(view.ok);
    finds(
        &view,
        &[
            ("backup", Warning, "tontill backup"),
            ("tonapi_key", OK, "No key"),
            ("tonapi_stream", Warning, "free key"),
            ("toncenter_stream_cap", OK, "At least 3"),
            ("tonapi_stream_cap", Unknown, "Step 3"),
            ("tonapi_frame_names", Unknown, "Step 3"),
            ("tonapi_after_lt", Unknown, "Step 9"),
            ("toncenter_final_only", Unknown, "Step 9"),
        ],
    );
}

#[tokio::test]
async fn a_wrong_key_fails_alone() {
    let shop = seasoned().await;
    shop.sim.accept_keys(Service::TonApi, &["another"]);
    let view = examine(&shop).await;
    assert_eq!(with_verdict(&view, Failed), ["tonapi_key"]);
    finds(
        &view,
        &[
            ("tonapi_key", Failed, "Copy the key again"),
            ("tonapi_stream", OK, "v1"),
        ],
    );
    assert!(!view.ok);
}

#[tokio::test]
async fn an_outage_answers_no_question_and_blames_no_key() {
    let shop = seasoned().await;
    shop.sim.set_outage(true);
    shop.sim.set_down(Service::CoinGecko, true);
    let view = examine(&shop).await;
    assert_eq!(
        with_verdict(&view, Failed),
        ["toncenter_rest", "tonapi_rest", "coingecko_rate"]
    );
    finds(
        &view,
        &[
            ("clock", Unknown, ""),
            ("tonapi_key", Unknown, "503"),
            ("rates_agree", OK, ""),
        ],
    );
    for found in view
        .findings
        .iter()
        .filter(|each| each.group == CheckGroup::Questions)
    {
        assert_eq!(found.verdict, Unknown, "{found:?}");
    }
}

#[tokio::test]
async fn clock_lag_rates_and_old_backups_are_each_named() {
    let shop = seasoned().await;
    shop.sim.shift_clock(-180);
    shop.sim.set_indexer_lag(Service::TonApi, 90);
    shop.sim
        .set_price(Service::CoinGecko, "GRAM", "EUR", "2")
        .unwrap();
    shop.sim
        .script(Service::TonCenter, Reply::RateLimited { retry_after: None });
    finds(
        &examine(&shop).await,
        &[
            ("clock", Failed, "3 min ahead"),
            ("tonapi_rest", Warning, "90 seconds"),
            ("toncenter_key", OK, "accepted"),
            ("rates_agree", Failed, "3%"),
        ],
    );

    shop.pass_time(5 * 86_400);
    shop.sim
        .set_feed(Service::Okx, Feed::Stale { seconds: 900 });
    shop.sim.set_feed(Service::CoinGecko, Feed::Zero);
    finds(
        &examine(&shop).await,
        &[
            ("clock", OK, ""),
            ("backup", Warning, "5 days"),
            ("okx_rate", Failed, "5 minutes"),
            ("coingecko_rate", Warning, "no rate"),
            ("rates_agree", Failed, "GRAM"),
        ],
    );
}

#[tokio::test]
async fn a_service_that_asks_for_a_long_pause_does_not_hold_the_check_up() {
    let shop = seasoned().await;
    shop.sim.script(
        Service::TonApi,
        Reply::RateLimited {
            retry_after: Some(300),
        },
    );
    let skip_ahead = async {
        until("asked", async || {
            !shop.sim.requests(Service::TonApi).is_empty()
        })
        .await;
        // The reply has been read once the other service's slower round is over.
        until("done", async || {
            shop.sim.requests(Service::TonCenter).len() >= 7
        })
        .await;
        tokio::time::pause();
    };
    let started = tokio::time::Instant::now();
    let (view, ()) = tokio::join!(examine(&shop), skip_ahead);
    assert!(started.elapsed().as_secs() < 70);
    finds(&view, &[("tonapi_rest", Failed, "60 seconds")]);
    assert_eq!(shop.sim.requests(Service::TonApi).len(), 1);
}

#[tokio::test]
async fn the_bundle_holds_no_key_pin_or_customer() {
    let shop = seasoned().await;
    let app = shop.app();
    let call = async |name, request| app.call(name, request).await.unwrap();
    call(
        "set_key",
        json!({"service": "coingecko", "key": "shortkey", "until_exit": true}),
    )
    .await;
    let order = call("charge", json!({"amount": "5", "note": "for Zinaida"})).await;
    call("turn_staff_on", json!({"name": "Olga", "pin": "73915824"})).await;
    let unknown_key = "AHT3XK2MQ7Y5BLAAAAAB4N6WJ2ZP";
    let hash = "$argon2id$v=19$m=19456,t=2,p=1$c29tZXNhbHQ$RdescudvJCsgt3ub+b/dWRWJTmaaJObG";
    let logs = shop.folder.path().join("logs");
    fs::create_dir(&logs).unwrap();
    let line =
        format!("WARN error-endpoints-unapproved shortkey token={unknown_key} {hash} {WALLET}\n");
    fs::write(logs.join("tontill.2026-03-01.log"), line).unwrap();

    let file = shop.folder.path().join("support.json");
    app.save_support_bundle(&file).await.unwrap();
    let bundle = fs::read_to_string(file).unwrap();
    let reference = order["order"]["reference"].as_str().unwrap();
    for secret in [
        KEY,
        "shortkey",
        unknown_key,
        "c29tZXNhbHQ",
        "dWRWJT",
        "73915824",
        "Olga",
        "Zinaida",
        "Café",
        reference,
        WALLET,
    ] {
        assert!(!bundle.contains(secret), "{secret}");
    }
    for kept in [
        "WARN error-endpoints-unapproved [hidden]",
        "toncenter_keyless_stream",
        "EUR",
        "until_exit",
    ] {
        assert!(bundle.contains(kept), "{kept}");
    }
    let refused = app.save_support_bundle(&shop.books_file()).await;
    assert_eq!(refused.unwrap_err().code, "error-file-is-books");
}
