use serde_json::json;
use tontill_sim::Service;
use tontill_till::view::*;

use super::{CUSTOMER, link};
use crate::harness::{Shop, named};

impl Shop {
    /// With its charge id.
    async fn paid_in_stars(&self) -> (OrderView, String) {
        let order = self.star_invoice("1.50").await;
        let charge = self.checkout_at(link(&order)).await.0.complete();
        (self.synced(&order).await, charge)
    }
}

fn whole(order: &OrderView) -> RefundRequest {
    RefundRequest {
        of: order.reference.clone(),
        ..RefundRequest::default()
    }
}

#[tokio::test]
async fn digital_goods_cost_whole_stars_rounded_up_and_take_no_card() {
    let shop = Shop::with_bot().await;
    shop.change_bot(json!({ "star_rate": "0.013" })).await;
    let (order, _) = shop.paid_in_stars().await;
    assert_eq!(
        (order.status, &*order.asset, &*order.received),
        (Status::Paid, "XTR", "116")
    );
    let receipt = shop
        .till
        .preview_receipt(named(&order))
        .await
        .unwrap()
        .text
        .replace('\u{a0}', " ");
    assert!(receipt.contains("116 Stars"), "{receipt}");

    let switch = json!({ "reference": shop.star_invoice("1").await.reference, "method": "telegram", "form": "universal" });
    let refusal = shop
        .till
        .switch_method(serde_json::from_value(switch).unwrap())
        .await;
    assert_eq!(refusal.unwrap_err().code, "error-bot-physical-only");
}

#[tokio::test]
async fn stars_go_back_whole_and_once_despite_a_lost_reply() {
    let shop = Shop::with_bot().await;
    let (order, charge) = shop.paid_in_stars().await;
    let part = RefundRequest {
        amount: Some("5".into()),
        ..whole(&order)
    };
    assert_eq!(
        shop.till.start_refund(part).await.unwrap_err().code,
        "error-refund-whole-only"
    );
    shop.sim
        .lose_reply(Service::Telegram, "POST", "refundStarPayment");
    let refund = shop.till.start_refund(whole(&order)).await.unwrap();
    assert_eq!(
        (refund.status, refund.payout.unwrap().is_mark),
        (RefundStatus::Sent, false)
    );
    assert_eq!(shop.sim.telegram().refunded(), [charge]);
    let order = shop.synced(&order).await;
    assert_eq!((order.status, order.refunds.len()), (Status::Refunded, 1));
}

#[tokio::test]
async fn a_card_payment_is_only_marked_refunded() {
    let shop = Shop::with_bot().await;
    let order = shop.card_invoice("10").await;
    shop.checkout_at(link(&order)).await.0.complete();
    shop.sync().await;
    let refund = shop.till.start_refund(whole(&order)).await.unwrap();
    assert_eq!(
        (refund.status, refund.payout.unwrap().is_mark),
        (RefundStatus::Sent, true)
    );
    assert!(shop.sim.telegram().refunded().is_empty());
}

#[tokio::test]
async fn a_refund_made_elsewhere_reaches_the_books_once() {
    let shop = Shop::with_bot().await;
    let (order, charge) = shop.paid_in_stars().await;
    let fields = json!({ "user_id": CUSTOMER, "telegram_payment_charge_id": charge });
    shop.call_as_another_program("refundStarPayment", fields)
        .await;
    let order = shop.synced(&order).await;
    assert_eq!(
        (order.status, order.refunds.len(), &*order.refunds[0].sent),
        (Status::Refunded, 1, "150")
    );
}

#[tokio::test]
async fn the_history_finds_lost_payments_and_leaves_the_bots_past_alone() {
    let shop = Shop::with_bot().await;
    let foreign = shop
        .sim
        .telegram()
        .open(&shop.foreign_link("XTR", 7).await, CUSTOMER)
        .unwrap();
    for _ in 0..120 {
        foreign.complete_unannounced();
    }
    shop.pass_time(10);
    let order = shop.star_invoice("1.50").await;
    shop.checkout_at(link(&order))
        .await
        .0
        .complete_unannounced();
    foreign.complete_unannounced();
    assert_eq!(shop.sync().await.new_payments, 2);
    assert_eq!(shop.sync().await.new_payments, 0);
    assert_eq!(shop.read(&order).await.status, Status::Paid);
    let inbox = shop.pile(Place::Inbox).await;
    assert_eq!(
        (inbox.len(), &*inbox[0].amount, &*inbox[0].asset),
        (1, "7", "XTR")
    );
}
