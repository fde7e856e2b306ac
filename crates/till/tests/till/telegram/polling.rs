use serde_json::json;
use tokio::time::{Duration, Instant};
use tontill_sim::{Checkout, Reply, Service};
use tontill_till::view::*;

use super::{CUSTOMER, TOKEN, link};
use crate::harness::{Shop, until};

impl Shop {
    async fn until_trouble(&self, code: Option<&str>) {
        until("the bot's trouble", async || {
            self.bot().await.trouble.map(|it| it.code).as_deref() == code
        })
        .await;
    }
}

#[tokio::test]
async fn a_payment_that_cannot_be_stored_stays_at_telegram() {
    let shop = Shop::with_bot().await;
    let order = shop.card_invoice("10").await;
    shop.checkout_at(link(&order)).await.0.complete();
    let books = rusqlite::Connection::open(shop.books_file()).unwrap();
    books
        .execute_batch(
            "CREATE TRIGGER full BEFORE INSERT ON payments BEGIN SELECT RAISE(ABORT, 'no'); END",
        )
        .unwrap();
    assert!(shop.till.sync().await.is_err());
    assert_eq!(shop.sim.telegram().pending_updates(), 1);
    books.execute_batch("DROP TRIGGER full").unwrap();
    assert_eq!(shop.synced(&order).await.status, Status::Paid);
    assert_eq!(shop.sim.telegram().pending_updates(), 0);
}

#[tokio::test]
async fn ids_that_start_again_lose_nothing() {
    let (shop, _running) = Shop::with_running_bot().await;
    let telegram = shop.sim.telegram();
    for next_id in [900_000, 5] {
        let order = shop.card_invoice("10").await;
        telegram.restart_update_ids(next_id);
        assert_eq!(
            telegram.pay(link(&order), CUSTOMER).await.unwrap(),
            Checkout::Approved
        );
        shop.until_paid(&order).await;
    }
}

#[tokio::test]
async fn a_webhook_is_explained_and_removed_only_when_asked() {
    let (shop, _running) = Shop::with_running_bot().await;
    let order = shop.card_invoice("10").await;
    let telegram = shop.sim.telegram();
    telegram.set_webhook(Some("https://other.example/hook"));
    shop.until_trouble(Some("error-bot-webhook")).await;
    let has_problem = |order: &OrderView| order.invoice.as_ref().unwrap().problem.is_some();
    shop.until_order(&order, has_problem).await;
    assert!(
        shop.health()
            .await
            .warnings
            .iter()
            .any(|it| it.code == "warning-bot")
    );
    assert!(telegram.webhook().is_some());

    shop.till.remove_bot_webhook(Empty {}).await.unwrap();
    shop.until_order(&order, |order| !has_problem(order)).await;
    assert_eq!(
        telegram.pay(link(&order), CUSTOMER).await.unwrap(),
        Checkout::Approved
    );
}

#[tokio::test]
async fn another_poller_is_explained() {
    let (shop, _running) = Shop::with_running_bot().await;
    let rival = shop.call_as_another_program("getUpdates", json!({ "timeout": 50 }));
    tokio::join!(rival, shop.until_trouble(Some("error-bot-other-till")));
    shop.sim.telegram().say(CUSTOMER, "hello");
    shop.until_trouble(None).await;
}

#[tokio::test]
async fn a_second_process_on_the_same_books_leaves_the_bot_to_the_first() {
    let (mut shop, _running) = Shop::with_running_bot().await;
    shop.restart(&Service::CHAIN, None);
    shop.connect_bot(TOKEN, "a-card-token").await.unwrap();
    shop.sim.clear_requests(Service::Telegram);
    shop.sync().await;
    assert_eq!(shop.sim.requests(Service::Telegram), []);
}

#[tokio::test]
async fn retry_after_is_waited_out() {
    let shop = Shop::with_bot().await;
    shop.sim.telegram().throttle("createInvoiceLink", 2);
    let started = Instant::now();
    shop.card_invoice("10").await;
    assert!(started.elapsed() >= Duration::from_secs(2));
}

#[tokio::test]
async fn no_error_holds_the_token() {
    let shop = Shop::with_bot().await;
    let echo = json!({ "ok": false, "description": format!("Bad Request: /bot{TOKEN}/getMe") });
    shop.sim.script(
        Service::Telegram,
        Reply::Custom {
            status: 400,
            body: echo.to_string(),
        },
    );
    shop.sim.script(Service::Telegram, Reply::GatewayPage);
    for is_down in [false, false, true] {
        shop.sim.set_down(Service::Telegram, is_down);
        let error = shop.till.pair_owner(Empty {}).await.unwrap_err();
        let said = format!("{error} {error:?}");
        assert!(
            !said.contains("4242") && !said.contains("a-bot-token"),
            "{said}"
        );
    }
}

#[tokio::test]
async fn testnet_books_use_the_test_environment() {
    let shop = Shop::on(
        tontill_sim::Sim::start().await.unwrap(),
        Books::Testnet,
        "USD",
    );
    shop.connect_bot(TOKEN, "1:TEST:a").await.unwrap();
    let asked = format!("{:?}", shop.sim.requests(Service::Telegram));
    assert!(asked.contains("/test/getMe"), "{asked}");
}
