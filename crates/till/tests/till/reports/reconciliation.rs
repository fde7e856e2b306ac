use serde_json::{Value, json};
use tontill_sim::{Outcome, Service, Transfer, USDT_MASTER};
use tontill_till::view::*;

use super::read;
use crate::harness::{KEY, STRANGER, Shop, WALLET};

fn usdt(amount: u128) -> Transfer {
    Transfer::jetton(USDT_MASTER, WALLET, amount)
}

async fn balances(shop: &Shop) -> Value {
    json!(shop.till.wallet_balances(Empty {}).await.unwrap())
}

#[tokio::test]
async fn every_credit_is_somewhere_and_one_missing_from_the_journal_is_noticed() {
    let shop = Shop::open("USD").await;
    shop.sell_by_usdt("10").await;
    shop.charge("99", "cash").await;
    let other = Shop::on(shop.sim.clone(), Books::Mainnet, "USD");
    shop.send(crate::harness::scan(&other.charge("4", "usdt").await));
    for amount in [5, 3_000_000, 2_000_000] {
        shop.send(usdt(amount));
    }
    shop.sync().await;
    let inbox = shop.pile(Place::Inbox).await;
    let payment = |index: usize| PaymentRequest {
        payment: inbox[index].id.clone(),
    };
    shop.till.dismiss_payment(payment(0)).await.unwrap();
    let reference = shop.charge("3", "usdt").await.reference;
    let attach = AttachRequest {
        payment: payment(1).payment,
        reference,
    };
    shop.till.attach_payment(attach).await.unwrap();
    shop.till.undo_payment(payment(1)).await.unwrap();

    let checks = async || json!(shop.till.reconcile(Empty {}).await.unwrap());
    let found = checks().await;
    assert_eq!(found.as_array().unwrap().len(), 2);
    assert_eq!(
        read(&found[0], "seen/count seen/amount agrees"),
        "5 19.000005 true"
    );
    let places = found[0]["places"].as_array().unwrap().iter();
    let places: Vec<_> = places.map(|it| read(it, "place count amount")).collect();
    assert_eq!(
        places,
        [
            "order 1 10",
            "inbox 1 3",
            "dismissed 1 2",
            "dust 1 0.000005",
            "other_till 1 4"
        ]
    );

    let file = rusqlite::Connection::open(shop.books_file()).unwrap();
    let lose = "DROP TRIGGER journal_is_kept; DELETE FROM journal WHERE seq = 1";
    file.execute_batch(lose).unwrap();
    let fields = "agrees unexplained/count unexplained/amount";
    assert_eq!(read(&checks().await[0], fields), "false 1 10");
}

#[tokio::test]
async fn either_provider_gives_the_balances_and_an_outage_is_not_zero() {
    for service in [Service::TonApi, Service::TonCenter] {
        let mut shop = Shop::open("USD").await;
        shop.sim.accept_keys(service, &[KEY]);
        shop.restart(&[service], Some(KEY));
        assert_eq!(read(&balances(&shop).await, "0/amount 1/amount"), "0 0");

        shop.send(Transfer::gram(WALLET, 2_000_000_000));
        assert_eq!(read(&balances(&shop).await, "1/asset 1/amount"), "GRAM 2");
        shop.send(usdt(12_500_000));
        shop.send(usdt(7_000_000).outcome(Outcome::Bounced));
        shop.sim.return_bounce(usdt(1_000_000)).unwrap();
        shop.send(Transfer::jetton(USDT_MASTER, STRANGER, 2_000_000).payer(WALLET));
        assert_eq!(
            read(&balances(&shop).await, "0/asset 0/amount"),
            "USDT 10.5"
        );

        shop.sim.set_outage(true);
        let unknown = read(&balances(&shop).await, "0/amount 0/problem/code");
        assert_eq!(unknown, "null error-balance-unknown");
    }
}
