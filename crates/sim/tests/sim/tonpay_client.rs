//! The official TON Pay client, run against the simulator.

use std::process::Stdio;

use serde_json::{Value, json};
use tokio::{
    io::{AsyncBufReadExt, AsyncWriteExt, BufReader},
    process::Command,
    time::timeout,
};
use tontill_sim::{Service, WalletSetup};

use crate::{connected::Connected, support::*};

#[tokio::test]
async fn the_official_client_works_with_ton_pay() {
    let sim = start().await;
    sim.accept_keys(Service::TonPay, &["practice"]);
    let wallet = sim.wallet(WalletSetup::default()).unwrap();
    let mut session = Connected::to(&sim, &wallet).await;
    let mut child = Command::new("node")
        .arg(root().join("tests/oracle/tonpay_client.mjs"))
        .args([&wallet.address(), SHOP])
        .env("TONPAY_BASE_URL", sim.url(Service::TonPay))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .kill_on_drop(true)
        .spawn()
        .expect("node is missing");
    let mut answers = child.stdin.take().unwrap();
    let mut asks = BufReader::new(child.stdout.take().unwrap()).lines();
    while let Some(line) = timeout(PATIENCE, asks.next_line()).await.unwrap().unwrap() {
        let ask: Value = serde_json::from_str(&line).unwrap();
        let text = |name: &str| ask[name].as_str().unwrap();
        session
            .ask("sendTransaction", json!([ask["message"]]))
            .await;
        let credited = if text("asset") == "TON" {
            SHOP
        } else {
            SHOP_USDT
        };
        let credits = transactions(&sim, Service::TonApi, credited, "").await;
        let webhook = sim
            .tonpay_webhook(text("reference"), text("secret"))
            .unwrap();
        let answer =
            json!({ "credit": credits[0], "headers": webhook.headers, "body": webhook.body });
        answers
            .write_all(format!("{answer}\n").as_bytes())
            .await
            .unwrap();
    }
    assert!(child.wait().await.unwrap().success());
    assert_eq!(sim.tonpay_references().len(), 2);
}
