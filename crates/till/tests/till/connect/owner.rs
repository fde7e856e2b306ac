use tontill_sim::{ProofStyle, Service, WalletReply, WalletSetup};
use tontill_till::view::*;

use super::asked;
use crate::harness::{Shop, scan, until};

async fn waiting_refund(shop: &Shop, method: &str) -> (OrderView, RefundId) {
    let order = shop.charge("10", method).await;
    shop.send(scan(&order));
    let to = shop.until_paid(&order).await.payments.remove(0).payer;
    let request = RefundRequest {
        of: order.reference.clone(),
        to,
        ..RefundRequest::default()
    };
    (
        order,
        RefundId {
            id: shop.till.start_refund(request).await.unwrap().id,
        },
    )
}

#[tokio::test]
async fn refunds_are_approved_with_no_scan_and_completed_by_the_chain() {
    let (shop, _running) = Shop::connecting().await;
    let wallet = shop.owners_wallet().await;
    for method in ["usdt", "gram"] {
        let (order, refund) = waiting_refund(&shop, method).await;
        wallet.set_reply(WalletReply::Decline);
        let refusal = shop
            .till
            .send_refund_to_wallet(refund.clone())
            .await
            .unwrap_err();
        assert_eq!(refusal.code, "error-owner-wallet-declined");
        wallet.set_reply(WalletReply::Approve);
        shop.till
            .send_refund_to_wallet(refund.clone())
            .await
            .unwrap();
        let again = shop.till.send_refund_to_wallet(refund).await.unwrap_err();
        assert_eq!(again.code, "error-refund-not-waiting");
        shop.until_order(&order, |order| order.status == Status::Refunded)
            .await;
    }
    assert_eq!(asked(&wallet).len(), 4);
    assert!(
        shop.till
            .disconnect_owner_wallet(Empty {})
            .await
            .unwrap()
            .owner
            .is_none()
    );
    until("it is told", async || wallet.requests().len() == 5).await;
}

#[tokio::test]
async fn a_refund_that_may_yet_be_sent_is_not_handed_over_again_even_after_a_restart() {
    let (mut shop, _running) = Shop::connecting().await;
    shop.owners_wallet()
        .await
        .set_reply(WalletReply::ApproveWithoutPaying);
    let (order, refund) = waiting_refund(&shop, "usdt").await;
    shop.till
        .send_refund_to_wallet(refund.clone())
        .await
        .unwrap();
    assert_eq!(shop.synced(&order).await.status, Status::Paid);
    shop.restart(&Service::CHAIN, None);
    shop.owners_wallet().await;
    let again = shop
        .till
        .send_refund_to_wallet(refund.clone())
        .await
        .unwrap_err();
    assert_eq!(again.code, "error-owner-wallet-pending");
    let cancelled = shop.till.cancel_refund(refund.clone()).await;
    assert_eq!(cancelled.unwrap_err().code, "error-refund-handed-over");
    shop.pass_time(210);
    shop.till.send_refund_to_wallet(refund).await.unwrap();
}

#[tokio::test]
async fn only_a_proven_wallet_connects_and_only_the_shops_is_asked_for_refunds() {
    let (shop, _running) = Shop::connecting().await;
    let forger = shop.wallet(WalletSetup {
        proof: ProofStyle::Forged,
        ..WalletSetup::default()
    });
    assert_eq!(
        shop.connect_owner(&forger).await.unwrap_err().code,
        "error-owner-wallet-unproven"
    );
    let (_, refund) = waiting_refund(&shop, "usdt").await;
    let send = async || {
        shop.till
            .send_refund_to_wallet(refund.clone())
            .await
            .unwrap_err()
            .code
    };
    assert_eq!(send().await, "error-owner-wallet-missing");
    let other = shop.wallet(WalletSetup {
        seed: 5,
        ..WalletSetup::default()
    });
    assert!(
        !shop
            .connect_owner(&other)
            .await
            .unwrap()
            .owner
            .unwrap()
            .is_shops
    );
    assert_eq!(send().await, "error-owner-wallet-other");
    assert!(asked(&other).is_empty());
}
