//! Selling while the providers misbehave.

use tontill_sim::{Mute, Reply, Service};
use tontill_till::view::*;

use crate::harness::*;

async fn streaming_from(service: Service) -> Shop {
    let mut shop = Shop::open("USD").await;
    shop.restart(&[service], Some(KEY));
    shop
}

#[tokio::test]
async fn a_payment_made_while_the_stream_is_silent_or_closed_shows_once() {
    let shop = streaming_from(Service::TonApi).await;
    let orders = [
        shop.charge("5", "usdt").await,
        shop.charge("5", "usdt").await,
    ];
    let _running = shop.run_until(WatchState::Live).await;
    shop.sim.mute_streams(Service::TonApi, Mute::Silent);
    for order in &orders {
        shop.send(scan(order));
        assert_eq!(shop.until_paid(order).await.payments.len(), 1);
        shop.sim.set_stream_cap(Service::TonApi, Some(0));
        shop.sim.drop_streams(Service::TonApi);
        shop.until_watch(WatchState::Polling).await;
    }
}

#[tokio::test]
async fn pending_money_is_on_its_way_until_invalidated_or_final() {
    for service in Service::CHAIN {
        let shop = streaming_from(service).await;
        let order = shop.charge("5", "usdt").await;
        let _running = shop.run_until(WatchState::Live).await;
        let pending = shop.sim.announce(scan(&order)).unwrap();
        until("on its way", async || shop.read(&order).await.on_its_way).await;
        shop.sim.invalidate(pending);
        until("no hint", async || !shop.read(&order).await.on_its_way).await;
        assert_eq!(shop.read(&order).await.status, Status::Open);
        shop.sim.finalize(shop.sim.announce(scan(&order)).unwrap());
        assert_eq!(shop.until_paid(&order).await.received, "5");
    }
}

#[tokio::test]
async fn a_failed_second_page_loses_none_of_250_transfers() {
    for service in Service::CHAIN {
        let shop = streaming_from(service).await;
        let order = shop.charge("400", "gram").await;
        shop.sync().await;
        (0..250).for_each(|_| shop.send(scan(&order).amount(1_000_000_000)));
        shop.sim.script_after(service, 1, Reply::GatewayPage);
        let paid = shop.synced(&order).await;
        assert_eq!((paid.status, paid.payments.len()), (Status::Paid, 250));
    }
}

#[tokio::test]
async fn a_strange_429_reads_as_cannot_check_and_then_the_till_catches_up() {
    let mut shop = Shop::open("USD").await;
    shop.restart(&[Service::TonCenter], None);
    let order = shop.charge("5", "usdt").await;
    shop.send(scan(&order));
    for _ in 0..3 {
        shop.sim.script(
            Service::TonCenter,
            Reply::RateLimitedJunk { retry_after: None },
        );
    }
    let _running = shop.run_until(WatchState::CannotCheck).await;
    shop.until_paid(&order).await;
}

#[tokio::test]
async fn a_sale_starts_with_no_connection_and_settles_when_it_returns() {
    let shop = Shop::open("USD").await;
    Service::ALL
        .iter()
        .for_each(|service| shop.sim.set_down(*service, true));
    let _running = shop.run_until(WatchState::CannotCheck).await;
    let order = shop.charge("5", "usdt").await;
    shop.send(scan(&order));
    shop.sim.set_down(Service::TonApi, false);
    shop.until_paid(&order).await;
}

#[tokio::test]
async fn a_wrong_key_is_reported_and_the_till_works_without_it() {
    for service in Service::CHAIN {
        let shop = streaming_from(service).await;
        shop.sim.accept_keys(service, &["another-key"]);
        let order = shop.charge("5", "usdt").await;
        shop.send(scan(&order));
        assert_eq!(shop.synced(&order).await.status, Status::Paid);
        let warning = shop.health().await.warnings.remove(0);
        assert_eq!(warning.code, "warning-key-rejected");
        assert!(!warning.message.contains(KEY));
        assert_eq!(shop.sim.requests(service).pop().unwrap().key, None);
    }
}

#[tokio::test]
async fn a_transaction_that_one_provider_leaves_out_comes_from_the_other() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("3", "usdt").await;
    let sent = [(); 3].map(|()| shop.sim.send(scan(&order).amount(1_000_000)).unwrap());
    shop.sim.hide(Service::TonCenter, &sent[1]);
    assert_eq!(shop.synced(&order).await.received, "3");
}
