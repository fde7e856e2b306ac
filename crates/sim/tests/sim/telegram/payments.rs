//! Invoices, checkouts and Stars.

use super::*;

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
