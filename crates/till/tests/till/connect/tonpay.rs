use tontill_sim::{TonPayStyle, WalletReply, WalletSetup};
use tontill_till::Running;
use tontill_till::view::*;

use super::{asked, link, replying};
use crate::harness::{KEY, Shop, until};
use crate::listening::post;

const SECRET: &str = "a-webhook-secret";

async fn with_tonpay(style: TonPayStyle) -> (Shop, Running) {
    let (shop, running) = Shop::connecting().await;
    assert_eq!(
        shop.try_charge("1", None, "tonpay").await.unwrap_err().code,
        "error-tonpay-no-key"
    );
    let key = TonPayKey {
        key: KEY.into(),
        webhook_secret: SECRET.into(),
        until_exit: true,
    };
    shop.till.set_tonpay_key(key).await.unwrap();
    shop.sim.set_tonpay(style);
    (shop, running)
}

#[tokio::test]
async fn its_payment_and_the_chains_credit_count_once() {
    for style in [TonPayStyle::Honest, TonPayStyle::NoComment] {
        let (shop, _running) = with_tonpay(style).await;
        for unit in [None, Some("GRAM")] {
            let order = shop.try_charge("10.01", unit, "tonpay").await.unwrap();
            shop.wallet(WalletSetup::default())
                .connect(link(&order))
                .unwrap();
            shop.until_paid(&order).await;
            let paid = shop.synced(&order).await;
            assert_eq!(
                (&*paid.received, paid.payments.len(), paid.flags),
                ("10.01", 1, vec![])
            );
        }
        assert_eq!(shop.sim.tonpay_references().len(), 2);
        assert!(shop.pile(Place::Inbox).await.is_empty());
    }
}

#[tokio::test]
async fn a_transfer_that_differs_from_the_order_never_reaches_the_wallet() {
    for style in [TonPayStyle::OtherRecipient, TonPayStyle::OtherAmount] {
        let (shop, _running) = with_tonpay(style).await;
        let wallet = shop.wallet(WalletSetup::default());
        let order = shop.scanned_by(&wallet, "tonpay").await;
        assert_eq!(shop.trouble(&order).await, "error-tonpay-mismatch");
        assert!(asked(&wallet).is_empty());
    }
}

#[tokio::test]
async fn neither_its_answer_nor_its_webhook_pays() {
    let (shop, _running) = with_tonpay(TonPayStyle::ClaimsSuccess).await;
    let url = format!("{}/webhooks/tonpay", shop.listen().await);
    let wallet = shop.wallet(replying(WalletReply::ApproveWithoutPaying));
    let order = shop.scanned_by(&wallet, "tonpay").await;
    shop.until_step(&order, ConnectionStep::Sent).await;
    let reference = shop.sim.tonpay_references().remove(0);
    let sign = |secret| shop.sim.tonpay_webhook(&reference, secret).unwrap();
    assert_eq!(post(&url, &sign("another")).await, 401);
    assert_eq!(post(&url, &sign(SECRET)).await, 200);
    let calls = || shop.sim.requests(tontill_sim::Service::TonPay).len();
    until("it has been asked twice", async || calls() >= 3).await;
    assert_eq!(shop.synced(&order).await.status, Status::Open);
}
