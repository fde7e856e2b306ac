//! The bot from the command line, with its tokens in the environment.

use serde_json::json;
use tontill_sim::{Checkout, Service};

use crate::program::*;

const SECRET: &str = "token-3d91c7e5b2";

#[tokio::test]
async fn watch_guards_what_charge_began_and_the_token_reaches_no_file() {
    let mut till = Program::shop().await;
    till.refuses(&["charge", "10", "--with", "telegram"], 2, "not set up")
        .await;
    till.env
        .insert("TONTILL_TELEGRAM_KEY".into(), format!("77:{SECRET}"));
    till.env
        .insert("TONTILL_TELEGRAM_PROVIDER_KEY".into(), KEY.into());
    till.json(&[
        "telegram",
        "set",
        "--star-rate",
        "0.01",
        "--alerts",
        "payment,z_report",
    ])
    .await;
    till.refuses(&["charge", "1", "--with", "stars"], 2, "marked digital")
        .await;
    let telegram = till.sim.telegram();
    let pairing = till.json(&["telegram", "pair"]).await;
    telegram.say(
        7,
        &format!(
            "/start {}",
            field(&pairing, "link").split_once('=').unwrap().1
        ),
    );
    till.json(&["sync"]).await;
    assert_has(
        &till.json(&["telegram"]).await,
        json!({"owner": "Customer 7", "alerts": ["payment", "z_report"]}),
    );

    // Its first call fails, so that there is something to log.
    till.sim
        .script(Service::Telegram, tontill_sim::Reply::GatewayPage);
    let mut watch = Talker::start(&mut till.command(&["watch", "--json"]));
    for charge in [
        &["--with", "telegram"][..],
        &["--with", "stars", "--digital"],
    ] {
        let order = till.json(&[&["charge", "10"], charge].concat()).await;
        assert_eq!(
            telegram.pay(field(&order, "link"), 5).await.unwrap(),
            Checkout::Approved
        );
        watch
            .until(|line| {
                line["order"]["reference"] == order["reference"]
                    && line["order"]["status"] == "paid"
            })
            .await;
        assert_has(
            &till.json(&["refund", field(&order, "reference")]).await,
            json!({"status": "sent"}),
        );
    }
    assert_eq!(telegram.refunded().len(), 1);
    drop(watch);
    assert_in_no_file(&till.data(), SECRET);
    assert_in_no_file(&till.data(), KEY);
}

#[tokio::test]
async fn a_test_card_token_takes_no_order_on_real_books() {
    let mut till = Program::shop().await;
    till.env
        .insert("TONTILL_TELEGRAM_KEY".into(), format!("77:{SECRET}"));
    till.env
        .insert("TONTILL_TELEGRAM_PROVIDER_KEY".into(), "1:TEST:a".into());
    till.refuses(&["charge", "10", "--with", "telegram"], 2, "test one")
        .await;
}
