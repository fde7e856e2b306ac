//! grammY, a widely used Bot API client, run against the simulator.

use std::process::Stdio;

use serde_json::Value;
use tokio::{
    io::{AsyncBufReadExt, BufReader},
    process::Command,
    time::timeout,
};
use tontill_sim::{Checkout, Service};

use crate::support::*;

const USER: i64 = 7_000_000_001;

#[tokio::test]
async fn grammy_takes_and_refunds_a_payment_in_stars() {
    let sim = start().await;
    let telegram = sim.telegram();
    sim.accept_keys(Service::Telegram, &["42:practice"]);
    telegram.throttle("getMyStarBalance", 7);
    telegram.say(USER, "/start pairing-code");
    let mut child = Command::new("node")
        .arg(root().join("tests/oracle/telegram_client.mjs"))
        .env("TONTILL_TELEGRAM_URL", sim.url(Service::Telegram))
        .stdout(Stdio::piped())
        .kill_on_drop(true)
        .spawn()
        .expect("node is missing");
    let mut asks = BufReader::new(child.stdout.take().unwrap()).lines();
    while let Some(line) = timeout(PATIENCE, asks.next_line()).await.unwrap().unwrap() {
        let ask: Value = serde_json::from_str(&line).unwrap();
        let paid = telegram.pay(ask["link"].as_str().unwrap(), USER).await;
        assert_eq!(paid, Ok(Checkout::Approved));
    }
    assert!(child.wait().await.unwrap().success());
    assert_eq!(telegram.messages(USER)[0].text, "Paired by pairing-code");
    assert_eq!(telegram.refunded().len(), 1);
    assert_eq!(telegram.pending_updates(), 0);
}
