//! Added tokens, a changed wallet, and several tills on one wallet.

use serde_json::json;
use tontill_sim::{NOT_MASTER, Service, Sim, TESTNET_USDT_MASTER, Transfer};
use tontill_till::view::*;

use crate::harness::*;

fn token(master: &str, manual_rate: &str) -> TokenRequest {
    TokenRequest {
        master: master.into(),
        manual_rate: manual_rate.into(),
        ..TokenRequest::default()
    }
}

#[tokio::test]
async fn preset_and_custom_tokens_are_priced_and_paid() {
    for service in Service::CHAIN {
        let mut shop = Shop::open("USD").await;
        shop.restart(&[service], None);
        shop.sim.register_jetton(OTHER_TOKEN, "BEAN", 2).unwrap();
        shop.till.add_token(token(NOT_MASTER, "")).await.unwrap();
        shop.till
            .add_token(token(OTHER_TOKEN, "0.5"))
            .await
            .unwrap();
        for (method, due) in [("not", "10000"), ("bean", "10")] {
            let order = shop.charge("5", method).await;
            shop.send(scan(&order));
            let paid = shop.synced(&order).await;
            assert_eq!((paid.status, &*paid.received), (Status::Paid, due));
        }
    }
}

#[tokio::test]
async fn a_look_alike_or_a_plain_wallet_is_not_added_as_a_token() {
    let shop = Shop::open("USD").await;
    shop.sim.register_jetton(OTHER_TOKEN, "USDT", 6).unwrap();
    for (master, code) in [
        (OTHER_TOKEN, "error-token-symbol-taken"),
        (STRANGER, "error-not-a-token"),
    ] {
        assert_eq!(
            shop.till
                .add_token(token(master, "1"))
                .await
                .unwrap_err()
                .code,
            code
        );
    }
}

#[tokio::test]
async fn testnet_takes_a_stand_in_for_usdt() {
    let shop = Shop::on(Sim::start().await.unwrap(), Books::Testnet, "USD");
    let order = shop.charge("5", "usdt").await;
    let wallet_of = |master: &str| shop.sim.jetton_wallet(master, WALLET).unwrap();
    assert_eq!(
        wallet_of(&scan(&order).jetton.unwrap()),
        wallet_of(TESTNET_USDT_MASTER)
    );
    shop.send(scan(&order));
    assert_eq!(shop.synced(&order).await.status, Status::Paid);
}

#[tokio::test]
async fn the_old_wallet_is_watched_for_its_orders_and_a_day_more() {
    let shop = Shop::open("USD").await;
    let old = shop.charge("5", "usdt").await;
    let wallet = WalletRequest {
        wallet: STRANGER.into(),
        testnet: false,
    };
    shop.till.change_wallet(wallet).await.unwrap();
    let new = shop.charge("5", "usdt").await;
    assert_ne!(new.address, old.address);
    for order in [&old, &new] {
        shop.send(scan(order));
        assert_eq!(shop.synced(order).await.status, Status::Paid);
    }
    for (wait, found) in [(86_000, 1), (2000, 0)] {
        shop.pass_time(wait);
        shop.sync().await;
        shop.send(Transfer::gram(WALLET, 1_000_000_000));
        assert_eq!(shop.sync().await.new_payments, found);
    }
}

#[tokio::test]
async fn two_tills_on_one_wallet_leave_each_other_alone() {
    let front = Shop::open("USD").await;
    let back = Shop::on(front.sim.clone(), Books::Mainnet, "USD");
    let tag = front.till.settings(Empty {}).await.unwrap().tag;
    back.change(json!({"unlabelled_till": tag})).await;
    let orders = [
        front.charge("5", "usdt").await,
        back.charge("5", "usdt").await,
    ];
    orders.iter().for_each(|order| front.send(scan(order)));
    front.send(Transfer::gram(WALLET, 1_000_000_000));
    for (shop, order, inbox, others) in [(&front, &orders[0], 1, 1), (&back, &orders[1], 0, 2)] {
        assert_eq!(shop.synced(order).await.received, "5");
        assert_eq!(shop.pile(Place::Inbox).await.len(), inbox);
        assert_eq!(shop.pile(Place::OtherTill).await.len(), others);
    }
}
