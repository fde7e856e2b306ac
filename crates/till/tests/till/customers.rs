//! What happens at the counter, and what the cashier does about it.

use serde_json::json;
use tontill_sim::{Comment, Service, Transfer};
use tontill_till::view::*;

use crate::harness::*;

#[tokio::test]
async fn after_downtime_an_order_paid_in_time_is_paid_and_the_other_expires() {
    let mut shop = Shop::open("USD").await;
    let (paid, left) = (
        shop.charge("5", "usdt").await,
        shop.charge("5", "usdt").await,
    );
    shop.send(scan(&paid));
    shop.pass_time(7200);
    shop.restart(&Service::CHAIN, None);
    assert!(shop.read(&left).await.unchecked);
    let (paid, left) = (shop.synced(&paid).await, shop.read(&left).await);
    assert_eq!((paid.status, paid.flags), (Status::Paid, vec![]));
    assert_eq!((left.status, left.unchecked), (Status::Expired, false));
}

#[tokio::test]
async fn late_money_is_announced_and_accepted_with_one_press() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("5", "usdt").await;
    let transfer = scan(&order);
    shop.pass_time(960);
    let mut events = shop.till.events();
    let _running = shop.run_until(WatchState::Live).await;
    shop.send(transfer);
    let announced = async {
        loop {
            if let Event::Order {
                order,
                money_arrived: true,
            } = events.recv().await.unwrap()
            {
                return order;
            }
        }
    };
    let late = tokio::time::timeout(PATIENCE, announced).await.unwrap();
    assert_eq!((late.status, late.can_accept), (Status::Review, true));
    let accepted = shop.till.accept_order(named(&order)).await.unwrap();
    assert_eq!(
        (accepted.status, accepted.flags),
        (Status::Paid, vec![Flag::Late])
    );
}

#[tokio::test]
async fn a_paid_sale_still_heads_the_history_minutes_later() {
    let shop = Shop::open("USD").await;
    shop.charge("1", "usdt").await;
    let order = shop.charge("5", "usdt").await;
    shop.send(scan(&order));
    let paid = shop.synced(&order).await;
    shop.pass_time(120);
    assert_eq!(paid.status, Status::Paid);
    assert_eq!(shop.orders().await[0], paid);
}

#[tokio::test]
async fn equal_orders_paid_in_reverse_by_one_sender_settle_by_their_comments() {
    let shop = Shop::open("USD").await;
    let charge = async || {
        shop.try_charge("6.442", Some("USDT"), "usdt")
            .await
            .unwrap()
    };
    let (first, second) = (charge().await, charge().await);
    shop.send(scan(&second));
    assert_eq!(shop.synced(&second).await.status, Status::Paid);
    assert_eq!(shop.read(&first).await.status, Status::Open);
    shop.send(scan(&first));
    assert_eq!(shop.synced(&first).await.status, Status::Paid);
}

#[tokio::test]
async fn a_forgotten_comment_is_suggested_attached_once_and_can_be_undone() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("5", "usdt").await;
    shop.send(scan(&order).comment(Comment::None));
    assert_eq!(shop.synced(&order).await.status, Status::Open);
    let found = shop.pile(Place::Inbox).await.remove(0);
    assert_eq!(found.suggestion.unwrap().reference, order.reference);
    let attach = AttachRequest {
        payment: found.id.clone(),
        reference: order.reference.clone(),
    };
    let paid = shop.till.attach_payment(attach.clone()).await.unwrap();
    assert!(paid.status == Status::Paid && paid.payments[0].attached_by_hand);
    let again = shop.till.attach_payment(attach).await.unwrap_err();
    assert_eq!(again.code, "error-payment-on-order");

    let payment = PaymentRequest { payment: found.id };
    shop.till.undo_payment(payment.clone()).await.unwrap();
    assert_eq!(shop.read(&order).await.status, Status::Open);
    shop.till.dismiss_payment(payment.clone()).await.unwrap();
    assert_eq!(shop.pile(Place::Inbox).await, []);
    shop.till.undo_payment(payment).await.unwrap();
    assert_eq!(shop.pile(Place::Inbox).await.len(), 1);
}

#[tokio::test]
async fn a_plain_address_code_comes_with_the_amount_as_text() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("12.50", "usdt").await;
    let checkout = shop.checkout(&order, QrForm::PlainAddress).await;
    let qr = checkout.qr.unwrap();
    assert_eq!(
        (&*qr.text, &*qr.amount, &checkout.order),
        (WALLET, "12.5", &order)
    );
    for form in [
        QrForm::Keeper,
        QrForm::MyWallet,
        QrForm::GramWallet,
        QrForm::Tonhub,
    ] {
        let link = shop.checkout(&order, form).await.qr.unwrap().text;
        assert_eq!(Transfer::from_link(&link).unwrap(), scan(&order));
    }
}

#[tokio::test]
async fn the_quote_from_before_a_method_switch_still_counts() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("16", "usdt").await;
    let switch = SwitchRequest {
        reference: order.reference.clone(),
        method: "gram".into(),
        form: QrForm::Universal,
    };
    assert_eq!(
        shop.till.switch_method(switch).await.unwrap().order.due,
        "10"
    );
    shop.send(scan(&order));
    let paid = shop.synced(&order).await;
    assert_eq!(
        (paid.status, &*paid.asset, paid.flags),
        (Status::Paid, "USDT", vec![])
    );
}

#[tokio::test]
async fn a_tolerance_forgives_only_so_much() {
    let shop = Shop::open("USD").await;
    shop.change(json!({"tolerance_percent": "1"})).await;
    for (sent, status) in [(99_000_000, Status::Paid), (98_999_999, Status::Partial)] {
        let order = shop.charge("100", "usdt").await;
        shop.send(scan(&order).amount(sent));
        assert_eq!(shop.synced(&order).await.status, status);
    }
}

#[tokio::test]
async fn a_double_press_makes_one_order() {
    let shop = Shop::open("EUR").await;
    let press = ChargeRequest {
        amount: "9".into(),
        request_id: Some("sale".into()),
        ..ChargeRequest::default()
    };
    let (first, second) = tokio::join!(shop.till.charge(press.clone()), shop.till.charge(press));
    assert_eq!(first.unwrap().order, second.unwrap().order);
    assert_eq!(shop.orders().await.len(), 1);
}
