//! Tokens, and the faults that a test can ask for.

use super::*;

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
