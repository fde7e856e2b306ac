use serde_json::json;
use tontill_sim::{Checkout, Service, Sim};
use tontill_till::view::*;

use super::{CUSTOMER, TOKEN, assert_refused, link};
use crate::harness::{Shop, named, until};

#[tokio::test]
async fn each_method_is_off_until_it_has_what_it_needs() {
    let shop = Shop::open("USD").await;
    let refusal = async |method| shop.try_charge("1", None, method).await.unwrap_err().code;
    assert_eq!(refusal("telegram").await, "error-bot-off");
    shop.sync().await;
    assert_eq!(shop.sim.requests(Service::Telegram), []);

    assert_eq!(
        shop.connect_bot("not-a-token", "").await.unwrap_err().code,
        "error-provider-key"
    );
    assert_eq!(
        shop.connect_bot(TOKEN, "").await.unwrap().name,
        "@practice_shop_bot"
    );
    assert!(shop.health().await.hosted_methods.is_empty());
    assert_eq!(refusal("telegram").await, "error-bot-card-token");
    assert_eq!(refusal("stars").await, "error-stars-no-rate");

    assert_eq!(
        shop.connect_bot("", "1:TEST:a").await.unwrap_err().code,
        "error-bot-test-cards"
    );
    shop.connect_bot("", "bad").await.unwrap();
    let refused = shop
        .till
        .await_link(shop.charge("1", "telegram").await)
        .await;
    assert_eq!(refused.unwrap_err().code, "error-bot-card-token");
    shop.change_bot(json!({ "star_rate": "0,013" })).await;
    assert_eq!(shop.health().await.hosted_methods, ["telegram", "stars"]);
    assert_eq!(refusal("stars").await, "error-stars-digital-only");
    shop.change(json!({ "currency": "EUR" })).await;
    assert_eq!(shop.health().await.hosted_methods, ["telegram"]);
}

#[tokio::test]
async fn each_currency_has_its_own_exponent() {
    for (currency, typed, minor) in [
        ("JPY", "1250", 1250),
        ("EUR", "12.50", 1250),
        ("CLP", "900", 900),
    ] {
        let shop = Shop::open(currency).await;
        shop.turn_bot_on().await;
        let order = shop.card_invoice(typed).await;
        let attempt = shop
            .sim
            .telegram()
            .open_altered(link(&order), CUSTOMER, currency, minor)
            .unwrap();
        shop.sync().await;
        assert_eq!(attempt.answer().await, Checkout::Approved, "{currency}");
        attempt.complete();
        assert_eq!(shop.synced(&order).await.received, typed);
    }
}

#[tokio::test]
async fn approval_is_not_payment_and_lets_one_attempt_through_at_a_time() {
    let shop = Shop::with_bot().await;
    let order = shop.card_invoice("10").await;
    assert_eq!(shop.checkout_at(link(&order)).await.1, Checkout::Approved);
    let waiting = shop.read(&order).await;
    assert_eq!((waiting.status, waiting.on_its_way), (Status::Open, true));
    assert_refused(shop.checkout_at(link(&order)).await.1, "under way");

    shop.pass_time(60);
    assert!(!shop.synced(&order).await.on_its_way);
    let (attempt, answer) = shop.checkout_at(link(&order)).await;
    assert_eq!(answer, Checkout::Approved);
    attempt.complete();
    assert_refused(shop.checkout_at(link(&order)).await.1, "already paid");
    assert_refused(shop.checkout_at(link(&order)).await.1, "already paid");
    assert_eq!(shop.read(&order).await.status, Status::Paid);
}

#[tokio::test]
async fn of_several_at_once_one_is_approved() {
    let shop = Shop::with_bot().await;
    let order = shop.card_invoice("10").await;
    let attempts = [1, 2, 3].map(|user| shop.sim.telegram().open(link(&order), user).unwrap());
    shop.sync().await;
    let answers = futures_util::future::join_all(attempts.iter().map(|it| it.answer())).await;
    assert_eq!(
        answers
            .iter()
            .filter(|it| **it == Checkout::Approved)
            .count(),
        1
    );
    assert!(!answers.contains(&Checkout::TimedOut));
}

#[tokio::test]
async fn only_an_open_order_at_its_own_price_is_approved() {
    let (shop, _running) = Shop::with_running_bot().await;
    let telegram = shop.sim.telegram();
    let order = shop.card_invoice("10").await;
    for (currency, amount) in [
        ("USD", 999),
        ("USD", 1001),
        ("EUR", 1000),
        ("XTR", 10),
        ("USD", -1),
    ] {
        let attempt = telegram
            .open_altered(link(&order), CUSTOMER, currency, amount)
            .unwrap();
        assert_refused(attempt.answer().await, "has changed");
    }
    let pay = async |link: &str| telegram.pay(link, CUSTOMER).await.unwrap();
    assert_refused(
        pay(&shop.foreign_link("USD", 1000).await).await,
        "does not know",
    );
    shop.switch(&order, "usdt").await;
    assert_refused(pay(link(&order)).await, "has changed");
    shop.till.cancel_order(named(&order)).await.unwrap();
    assert_refused(pay(link(&order)).await, "cancelled");

    let expired = shop.card_invoice("10").await;
    shop.pass_time(1000);
    telegram.set_language(CUSTOMER, "es-MX");
    assert_refused(pay(link(&expired)).await, "caducado");
}

#[tokio::test]
async fn a_charge_pays_once_and_a_second_charge_is_an_overpayment() {
    let shop = Shop::with_bot().await;
    let order = shop.card_invoice("10").await;
    let (attempt, _) = shop.checkout_at(link(&order)).await;
    attempt.complete();
    shop.sim.telegram().repeat_last_update();
    let paid = shop.synced(&order).await;
    assert_eq!(
        (paid.status, paid.payments.len(), paid.flags),
        (Status::Paid, 1, vec![])
    );
    attempt.complete();
    assert_eq!(shop.synced(&order).await.flags, [Flag::Overpaid]);
}

#[tokio::test]
async fn a_card_that_was_approved_in_time_is_not_late() {
    let shop = Shop::with_bot().await;
    let order = shop.card_invoice("10").await;
    shop.pass_time(880);
    let (attempt, answer) = shop.checkout_at(link(&order)).await;
    assert_eq!(answer, Checkout::Approved);
    shop.pass_time(40);
    attempt.complete();
    let paid = shop.synced(&order).await;
    assert_eq!((paid.status, paid.flags), (Status::Paid, vec![]));
}

#[tokio::test]
async fn a_card_approved_more_than_a_day_before_the_till_next_hears_is_in_doubt() {
    for (hours, expected) in [(23, &[][..]), (25, &["warning-card-unheard"])] {
        let shop = Shop::with_bot().await;
        let order = shop.card_invoice("10").await;
        let (attempt, _) = shop.checkout_at(link(&order)).await;
        attempt.complete_unannounced();
        shop.pass_time(hours * 3600);
        shop.sync().await;
        let order = shop.synced(&order).await;
        let warnings = Vec::from_iter(order.warnings.iter().map(|it| &*it.code));
        assert_eq!((order.status, &*warnings), (Status::Expired, expected));
    }
}

#[tokio::test]
async fn a_new_token_keeps_the_cards_of_the_same_bot_only() {
    let shop = Shop::with_bot().await;
    shop.connect_bot("4242:revoked-and-made-anew", "")
        .await
        .unwrap();
    assert!(shop.bot().await.takes_cards);
    shop.connect_bot("99:another-bot", "").await.unwrap();
    assert!(!shop.bot().await.takes_cards);
}

/// The busy books stall the till's whole runtime, so the simulator and the customer have another.
#[test]
fn a_checkout_is_answered_in_time_while_the_books_are_busy() {
    let [outside, tills] = [(); 2].map(|()| tokio::runtime::Runtime::new().unwrap());
    let shop = Shop::on(
        outside.block_on(Sim::start()).unwrap(),
        Books::Mainnet,
        "USD",
    );
    let (_running, order, other, paying) = tills.block_on(async {
        shop.turn_bot_on().await;
        let (order, other) = (shop.card_invoice("10").await, shop.card_invoice("5").await);
        let (paying, _) = shop.checkout_at(link(&other)).await;
        let running = shop.till.run();
        until("it polls", async || shop.sim.telegram().is_polled()).await;
        (running, order, other, paying)
    });
    let books = rusqlite::Connection::open(shop.books_file()).unwrap();
    books.execute_batch("BEGIN IMMEDIATE").unwrap();
    paying.complete();
    let answer = outside.block_on(shop.sim.telegram().pay(link(&order), CUSTOMER));
    assert_refused(answer.unwrap(), "busy");
    assert!(shop.sim.telegram().pending_updates() > 0);
    drop(books);
    tills.block_on(shop.until_paid(&other));
    let again = outside.block_on(shop.sim.telegram().pay(link(&order), CUSTOMER));
    assert_eq!(again.unwrap(), Checkout::Approved);
}
