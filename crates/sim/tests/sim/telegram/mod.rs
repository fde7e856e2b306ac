//! Telegram's Bot API, called over HTTP as a bot would call it.

mod chats;
mod faults;
mod payments;
mod updates;

use std::{collections::BTreeMap, time::Instant};

use hmac::{Hmac, KeyInit, Mac};
use percent_encoding::percent_decode_str;
use reqwest::RequestBuilder;
use serde_json::{Value, json};
use sha2::Sha256;
use tokio::task::JoinHandle;
use tontill_sim::{BotMessage, Checkout, Mute, Reply, Service, Sim, SimError};

use crate::support::*;

const TOKEN: &str = "42:secret";
const USER: i64 = 7_000_000_001;

fn request(sim: &Sim, method: &str, body: Value) -> RequestBuilder {
    post(
        sim,
        Service::Telegram,
        &format!("/bot{TOKEN}/{method}"),
        &body,
    )
}

async fn reply(request: RequestBuilder) -> Value {
    request.send().await.unwrap().json().await.unwrap()
}

async fn call(sim: &Sim, method: &str, body: Value) -> Value {
    json(request(sim, method, body)).await["result"].take()
}

async fn refused(sim: &Sim, method: &str, body: Value, status: u16, reason: &str) {
    let response = request(sim, method, body).send().await.unwrap();
    assert_eq!(response.status(), status, "{reason}");
    let body: Value = response.json().await.unwrap();
    assert_eq!(body["ok"], false);
    assert_eq!(body["error_code"], status);
    assert!(
        body["description"].as_str().unwrap().contains(reason),
        "{body}"
    );
}

/// Takes every pending update, and confirms them.
async fn drain(sim: &Sim) -> Value {
    let updates = call(sim, "getUpdates", json!({})).await;
    if let Some(last) = updates.as_array().unwrap().last() {
        call(sim, "getUpdates", json!({ "offset": after(last) })).await;
    }
    updates
}

fn after(update: &Value) -> i64 {
    update["update_id"].as_i64().unwrap() + 1
}

/// A long poll that has begun to wait.
async fn poll(sim: &Sim) -> JoinHandle<Value> {
    let poll = tokio::spawn(reply(request(sim, "getUpdates", json!({ "timeout": 50 }))));
    until(async || sim.telegram().is_polled()).await;
    poll
}

fn invoice(currency: &str, amount: i64) -> Value {
    json!({
        "title": "Coffee", "description": "A flat white", "payload": "ORDER-7",
        "currency": currency, "prices": [{ "label": "Total", "amount": amount }],
        "provider_token": if currency == "XTR" { "" } else { "provider" },
    })
}

async fn link(sim: &Sim, currency: &str, amount: i64) -> String {
    let link = call(sim, "createInvoiceLink", invoice(currency, amount)).await;
    link.as_str().unwrap().to_owned()
}
