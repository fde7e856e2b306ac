//! Long polling and webhooks.

use super::*;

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
