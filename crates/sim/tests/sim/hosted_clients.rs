//! Other people's clients, run against the hosted providers.

use std::process::Stdio;

use serde_json::{Value, json};
use tokio::{
    io::{AsyncBufReadExt, AsyncWriteExt, BufReader},
    process::Command,
    time::timeout,
};
use tontill_sim::{Payer, Service, Sim};

use crate::support::*;

/// Runs one client's part of the script, and plays the customer for it.
async fn run(sim: &Sim, service: Service, client: &str) {
    let oracle = root().join("tests/oracle");
    let python = if cfg!(windows) {
        ".venv/Scripts/python.exe"
    } else {
        ".venv/bin/python"
    };
    let mut child = Command::new(oracle.join(python))
        // Isolated, so that no setting of this machine can switch the assertions off.
        .arg("-I")
        .arg(oracle.join("hosted_clients.py"))
        .args([client, &sim.url(service)])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .kill_on_drop(true)
        .spawn()
        .expect("tests/oracle/.venv is missing; scripts/test makes it");
    let mut answers = child.stdin.take().unwrap();
    let mut asks = BufReader::new(child.stdout.take().unwrap()).lines();
    while let Some(line) = timeout(PATIENCE, asks.next_line()).await.unwrap().unwrap() {
        let ask: Value = serde_json::from_str(&line).unwrap();
        let text = |name: &str| ask[name].as_str().unwrap();
        let mut answer = Value::Null;
        match text("action") {
            "pay" => sim.pay_invoice(text("link"), Payer::Exact).unwrap(),
            "claim" => sim.claim_cheque(text("link")).unwrap(),
            _ => {
                let webhook = sim.webhook(text("link"), text("secret")).unwrap();
                answer = json!({ "headers": webhook.headers, "body": webhook.body });
            }
        }
        answers
            .write_all(format!("{answer}\n").as_bytes())
            .await
            .unwrap();
    }
    assert!(child.wait().await.unwrap().success(), "{client} failed");
    assert!(sim.invoices(service)[0].paid);
}

/// Every key is accepted here: aiosend tries the real service when its key is refused.
#[tokio::test]
async fn aiosend_works_with_crypto_pay() {
    run(&start().await, Service::CryptoPay, "aiosend").await;
}

#[tokio::test]
async fn pycryptopayapi_works_with_crypto_pay() {
    let sim = start().await;
    sim.accept_keys(Service::CryptoPay, &["1:practice"]);
    run(&sim, Service::CryptoPay, "pycryptopay").await;
}

#[tokio::test]
async fn pyxrocketapi_works_with_xrocket() {
    let sim = start().await;
    sim.accept_keys(Service::XRocket, &["1:practice"]);
    run(&sim, Service::XRocket, "pyxrocket").await;
}
