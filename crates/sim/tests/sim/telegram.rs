//! Telegram's Bot API, called over HTTP as a bot would call it.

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

#[tokio::test]
async fn any_well_formed_token_is_the_bot() {
    let sim = start().await;
    let url = (
        "TONTILL_TELEGRAM_URL".to_owned(),
        sim.url(Service::Telegram),
    );
    assert!(sim.env().contains(&url));
    for path in ["/bot42:a/getMe", "/bot42:b/test/GETME", "/bot42%3Ac/getme"] {
        let me = json(get(&sim, Service::Telegram, path)).await;
        assert_eq!(me["result"]["id"], 42);
        assert_eq!(me["result"]["username"], "practice_shop_bot");
    }
    for path in ["/bot42/getMe", "/botx:a/getMe", "/bot-1:a/getMe"] {
        let body = reply(get(&sim, Service::Telegram, path)).await;
        assert_eq!(
            body,
            json!({ "ok": false, "error_code": 401, "description": "Unauthorized" })
        );
    }
    refused(&sim, "sendPigeon", json!({}), 404, "Not Found").await;
}

#[tokio::test]
async fn the_generic_faults_apply() {
    let sim = start().await;
    sim.lose_reply(Service::Telegram, "POST", "createInvoiceLink");
    assert_eq!(
        status(request(&sim, "createInvoiceLink", invoice("XTR", 5))).await,
        502
    );
    assert_eq!(sim.invoices(Service::Telegram).len(), 1);
    assert_eq!(
        sim.requests(Service::Telegram)[0].key.as_deref(),
        Some(TOKEN)
    );

    let retry_after = Some(3);
    sim.script(Service::Telegram, Reply::RateLimited { retry_after });
    refused(&sim, "getMe", json!({}), 429, "retry after 3").await;

    let waiting = poll(&sim).await;
    sim.set_down(Service::Telegram, true);
    assert_eq!(waiting.await.unwrap()["error_code"], 502);
    assert_eq!(status(request(&sim, "getMe", json!({}))).await, 503);
    sim.set_down(Service::Telegram, false);

    let waiting = poll(&sim).await;
    sim.accept_keys(Service::Telegram, &["42:another"]);
    assert_eq!(waiting.await.unwrap()["error_code"], 401);
    refused(&sim, "getMe", json!({}), 401, "Unauthorized").await;
}

#[tokio::test]
async fn muting_keeps_updates_back() {
    let sim = start().await;
    sim.telegram().say(USER, "hello");
    sim.mute_streams(Service::Telegram, Mute::WithKeepalives);
    assert_eq!(drain(&sim).await, json!([]));
    sim.mute_streams(Service::Telegram, Mute::Silent);
    let waiting = poll(&sim).await;
    sim.mute_streams(Service::Telegram, Mute::Off);
    assert_eq!(
        waiting.await.unwrap()["result"][0]["message"]["text"],
        "hello"
    );
}

#[tokio::test]
async fn a_throttle_hits_one_call_of_one_method() {
    let sim = start().await;
    sim.telegram().throttle("getMe", 5);
    call(&sim, "getWebhookInfo", json!({})).await;
    let response = request(&sim, "getme", json!({})).send().await.unwrap();
    assert_eq!(response.status(), 429);
    assert!(!response.headers().contains_key("retry-after"));
    assert_eq!(
        response.json::<Value>().await.unwrap()["parameters"]["retry_after"],
        5
    );
    call(&sim, "getMe", json!({})).await;
}

#[tokio::test]
async fn updates_stay_until_an_offset_confirms_them() {
    let sim = start().await;
    let telegram = sim.telegram();
    telegram.set_language(USER, "de");
    for text in ["one", "two", "three"] {
        telegram.say(USER, text);
    }
    let first = json(get(&sim, Service::Telegram, "/bot1:a/getUpdates?limit=1")).await;
    assert_eq!(first["result"].as_array().unwrap().len(), 1);
    let first = &first["result"][0];
    assert_eq!(first["message"]["from"]["language_code"], "de");
    assert_eq!(first["message"]["chat"]["id"], USER);
    assert_eq!(telegram.pending_updates(), 3);
    let rest = call(&sim, "getUpdates", json!({ "offset": after(first) })).await;
    assert_eq!(rest[0]["message"]["text"], "two");
    call(&sim, "getUpdates", json!({ "offset": -1 })).await;
    assert_eq!(telegram.pending_updates(), 1);

    let last = drain(&sim).await;
    telegram.repeat_last_update();
    let again = drain(&sim).await;
    assert_eq!(again[0]["message"], last[0]["message"]);
    assert_eq!(again[0]["update_id"], after(&last[0]));

    telegram.restart_update_ids(5);
    telegram.say(USER, "a week later");
    let lower = call(&sim, "getUpdates", json!({ "offset": after(&again[0]) })).await;
    assert_eq!(lower[0]["update_id"], 5);
    call(&sim, "getUpdates", json!({ "offset": 6 })).await;
    assert_eq!(telegram.pending_updates(), 0);
}

#[tokio::test]
async fn allowed_updates_last_until_they_are_replaced() {
    let sim = start().await;
    call(
        &sim,
        "getUpdates",
        json!({ "allowed_updates": ["pre_checkout_query"] }),
    )
    .await;
    drain(&sim).await;
    sim.telegram().say(USER, "lost");
    call(&sim, "getUpdates", json!({ "allowed_updates": [] })).await;
    sim.telegram().say(USER, "heard");
    assert_eq!(drain(&sim).await[0]["message"]["text"], "heard");
}

#[tokio::test]
async fn a_long_poll_ends_at_its_timeout_or_with_its_client_or_the_simulator() {
    let sim = start().await;
    let began = Instant::now();
    assert_eq!(
        call(&sim, "getUpdates", json!({ "timeout": 1 })).await,
        json!([])
    );
    assert!(began.elapsed().as_secs() >= 1);
    assert!(!sim.telegram().is_polled());

    poll(&sim).await.abort();
    until(async || !sim.telegram().is_polled()).await;

    let (waiting, telegram) = (poll(&sim).await, sim.telegram());
    drop(sim);
    assert_eq!(waiting.await.unwrap()["error"], "service unavailable");
    assert!(!telegram.is_polled());
}

#[tokio::test]
async fn only_a_call_that_has_to_wait_ends_the_older_one() {
    let sim = start().await;
    let older = poll(&sim).await;
    drain(&sim).await;
    assert!(sim.telegram().is_polled());
    let newer = poll(&sim).await;
    assert_eq!(older.await.unwrap()["error_code"], 409);
    sim.telegram().say(USER, "hello");
    assert_eq!(
        newer.await.unwrap()["result"][0]["message"]["text"],
        "hello"
    );
}

#[tokio::test]
async fn a_webhook_shuts_polling_out() {
    let sim = start().await;
    let (telegram, url) = (sim.telegram(), "https://shop.invalid/hook");
    let waiting = poll(&sim).await;
    call(&sim, "setWebhook", json!({ "url": url })).await;
    assert_eq!(
        waiting.await.unwrap()["description"],
        "Conflict: terminated by setWebhook request"
    );
    assert_eq!(telegram.webhook().as_deref(), Some(url));
    telegram.say(USER, "hello");
    refused(&sim, "getUpdates", json!({}), 409, "webhook is active").await;
    call(&sim, "deleteWebhook", json!({})).await;
    assert_eq!((telegram.webhook(), telegram.pending_updates()), (None, 1));

    telegram.set_webhook(Some(url));
    assert_eq!(call(&sim, "getWebhookInfo", json!({})).await["url"], url);
    call(
        &sim,
        "deleteWebhook",
        json!({ "drop_pending_updates": true }),
    )
    .await;
    assert_eq!(drain(&sim).await, json!([]));
}

#[tokio::test]
async fn invoices_are_checked_and_listed() {
    let sim = start().await;
    let price = json!({ "label": "Half", "amount": 1 });
    for (currency, field, value, reason) in [
        ("EUR", "title", json!(""), "title"),
        ("EUR", "title", json!("x".repeat(33)), "TITLE"),
        ("EUR", "description", json!("x".repeat(256)), "DESCRIPTION"),
        ("EUR", "payload", json!("é".repeat(65)), "PAYLOAD"),
        ("EUR", "currency", json!("ABC"), "CURRENCY_INVALID"),
        ("EUR", "prices", json!([]), "price"),
        (
            "EUR",
            "provider_token",
            json!(null),
            "PAYMENT_PROVIDER_INVALID",
        ),
        (
            "EUR",
            "provider_token",
            json!("bad"),
            "PAYMENT_PROVIDER_INVALID",
        ),
        ("XTR", "provider_token", json!("provider"), "STARS_INVOICE"),
        ("XTR", "prices", json!([price, price]), "STARS_INVOICE"),
        ("XTR", "max_tip_amount", json!(1), "STARS_INVOICE"),
    ] {
        let mut body = invoice(currency, 100);
        body[field] = value;
        refused(&sim, "createInvoiceLink", body, 400, reason).await;
    }
    for (currency, amount) in [("EUR", 0), ("EUR", 1_000_000_001), ("XTR", 100_001)] {
        let body = invoice(currency, amount);
        refused(
            &sim,
            "createInvoiceLink",
            body,
            400,
            "CURRENCY_TOTAL_AMOUNT_INVALID",
        )
        .await;
    }
    for (currency, amount, whole) in [
        ("EUR", 1250, "12.5"),
        ("JPY", 1250, "1250"),
        ("XTR", 100_000, "100000"),
    ] {
        let link = link(&sim, currency, amount).await;
        assert!(link.starts_with("https://t.me/$"));
        let listed = sim.invoices(Service::Telegram).pop().unwrap();
        assert_eq!(
            [
                listed.link,
                listed.reference,
                listed.currency,
                listed.amount
            ],
            [&link, "ORDER-7", currency, whole]
        );
        assert!(listed.payable && !listed.paid);
    }
    assert_eq!(sim.invoices(Service::Telegram).len(), 3);
}

#[tokio::test]
async fn a_refused_attempt_can_still_be_completed() {
    let sim = start().await;
    let (telegram, link) = (sim.telegram(), link(&sim, "EUR", 1250).await);
    assert_eq!(
        telegram.open("elsewhere", USER).unwrap_err(),
        SimError::UnknownLink
    );
    let attempt = telegram.open_altered(&link, USER, "USD", 1).unwrap();
    let query = drain(&sim).await[0]["pre_checkout_query"].take();
    assert_eq!(query["currency"], "USD");
    let mut answer = json!({ "pre_checkout_query_id": query["id"], "ok": false });
    refused(
        &sim,
        "answerPreCheckoutQuery",
        answer.clone(),
        400,
        "error_message",
    )
    .await;
    answer["error_message"] = json!("Wrong price");
    call(&sim, "answerPreCheckoutQuery", answer).await;
    assert_eq!(
        attempt.answer().await,
        Checkout::Refused("Wrong price".to_owned())
    );

    let charge = attempt.complete();
    let payment = drain(&sim).await[0]["message"]["successful_payment"].take();
    assert_eq!(payment["telegram_payment_charge_id"], charge);
    assert_eq!(payment["total_amount"], 1);
    assert!(sim.invoices(Service::Telegram)[0].paid);
    let refund = json!({ "user_id": USER, "telegram_payment_charge_id": charge });
    refused(&sim, "refundStarPayment", refund, 400, "CHARGE_NOT_FOUND").await;
}

#[tokio::test]
async fn an_unanswered_query_times_out() {
    let sim = start().await;
    let link = link(&sim, "XTR", 5).await;
    assert_eq!(
        sim.telegram().pay(&link, USER).await,
        Ok(Checkout::TimedOut)
    );
    assert!(!sim.invoices(Service::Telegram)[0].paid);
    let id = drain(&sim).await[0]["pre_checkout_query"]["id"].take();
    let answer = json!({ "pre_checkout_query_id": id, "ok": true });
    refused(
        &sim,
        "answerPreCheckoutQuery",
        answer,
        400,
        "query is too old",
    )
    .await;
}

#[tokio::test]
async fn stars_have_a_history_and_are_refunded_once() {
    let sim = start().await;
    let (telegram, link) = (sim.telegram(), link(&sim, "XTR", 50).await);
    let attempt = telegram.open(&link, USER).unwrap();
    drain(&sim).await;
    let charges = [(); 2].map(|()| attempt.complete_unannounced());
    assert_eq!((charges[0].len(), telegram.pending_updates()), (131, 0));
    assert_ne!(charges[0], charges[1]);

    let refund = |user| json!({ "user_id": user, "telegram_payment_charge_id": charges[0] });
    refused(
        &sim,
        "refundStarPayment",
        refund(1),
        400,
        "CHARGE_NOT_FOUND",
    )
    .await;
    call(&sim, "refundStarPayment", refund(USER)).await;
    refused(
        &sim,
        "refundStarPayment",
        refund(USER),
        400,
        "CHARGE_ALREADY_REFUNDED",
    )
    .await;
    assert_eq!(telegram.refunded(), charges[..1]);
    assert_eq!(
        drain(&sim).await[0]["message"]["refunded_payment"]["total_amount"],
        50
    );
    assert_eq!(
        call(&sim, "getMyStarBalance", json!({})).await["amount"],
        50
    );

    let page = call(
        &sim,
        "getStarTransactions",
        json!({ "offset": 1, "limit": 1 }),
    )
    .await;
    assert_eq!(page["transactions"].as_array().unwrap().len(), 1);
    assert_eq!(page["transactions"][0]["id"], charges[1]);
    assert_eq!(
        page["transactions"][0]["source"]["invoice_payload"],
        "ORDER-7"
    );
    let page = call(&sim, "getStarTransactions", json!({ "offset": 2 })).await;
    assert_eq!(page["transactions"][0]["id"], charges[0]);
    assert_eq!(page["transactions"][0]["receiver"]["user"]["id"], USER);
}

#[tokio::test]
async fn the_bot_writes_only_to_users_who_let_it() {
    let sim = start().await;
    let telegram = sim.telegram();
    let message = |text: &str| json!({ "chat_id": USER, "text": text, "parse_mode": "HTML" });
    telegram.set_language(USER, "de");
    refused(&sim, "sendMessage", message("hi"), 400, "chat not found").await;
    telegram.init_data(TOKEN, USER, 0);
    refused(&sim, "sendMessage", message(""), 400, "empty").await;
    refused(
        &sim,
        "sendMessage",
        message(&"é".repeat(4097)),
        400,
        "too long",
    )
    .await;
    telegram.block(USER, true);
    refused(&sim, "sendMessage", message("hi"), 403, "blocked").await;
    telegram.block(USER, false);
    let (text, parse_mode) = ("é".repeat(4096), Some("HTML".to_owned()));
    call(&sim, "sendMessage", message(&text)).await;
    assert_eq!(telegram.messages(USER), [BotMessage { text, parse_mode }]);
}

#[tokio::test]
async fn the_menu_button_and_commands_are_checked() {
    let sim = start().await;
    let button = |url| json!({ "menu_button": { "type": "web_app", "text": "Shop", "web_app": { "url": url } } });
    refused(
        &sim,
        "setChatMenuButton",
        button("http://shop.invalid"),
        400,
        "HTTPS",
    )
    .await;
    call(&sim, "setChatMenuButton", button("https://shop.invalid")).await;
    assert_eq!(
        sim.telegram().menu_button_url().unwrap(),
        "https://shop.invalid"
    );
    call(&sim, "setChatMenuButton", json!({})).await;
    assert_eq!(sim.telegram().menu_button_url(), None);

    let commands = |name| json!({ "commands": [{ "command": name, "description": "Help" }] });
    call(&sim, "setMyCommands", commands("paysupport")).await;
    refused(
        &sim,
        "setMyCommands",
        commands("Pay support"),
        400,
        "BOT_COMMAND_INVALID",
    )
    .await;
}

#[tokio::test]
async fn init_data_is_signed_with_the_token() {
    let data = start()
        .await
        .telegram()
        .init_data(TOKEN, USER, 1_700_000_000);
    let mut fields: BTreeMap<_, _> = data
        .split('&')
        .map(|pair| pair.split_once('=').unwrap())
        .map(|(name, value)| (name, percent_decode_str(value).decode_utf8().unwrap()))
        .collect();
    let hash = fields.remove("hash").unwrap();
    assert!(
        fields
            .keys()
            .eq(&["auth_date", "query_id", "signature", "user"])
    );
    let user: Value = serde_json::from_str(&fields["user"]).unwrap();
    assert_eq!(user["first_name"], "Customer 7000000001");
    assert_eq!(user["language_code"], "en");
    let sign = |key: &[u8], text: &str| {
        let mac = Hmac::<Sha256>::new_from_slice(key).unwrap();
        mac.chain_update(text).finalize().into_bytes()
    };
    let lines: Vec<_> = fields
        .iter()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    assert_eq!(
        hash,
        hex::encode(sign(&sign(b"WebAppData", TOKEN), &lines.join("\n")))
    );
}
