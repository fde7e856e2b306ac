//! Finding orders, and their timelines.

use serde_json::{Value, json};
use tontill_till::view::*;

use crate::harness::{STRANGER, Shop, named, scan};

impl Shop {
    async fn found(&self, request: Value) -> Vec<String> {
        let page = self
            .till
            .orders(serde_json::from_value(request).unwrap())
            .await
            .unwrap();
        page.orders
            .into_iter()
            .map(|order| order.reference)
            .collect()
    }
}

#[tokio::test]
async fn an_order_is_found_by_anything_that_a_customer_can_say_about_it() {
    let shop = Shop::open("USD").await;
    shop.ring_up(&shop.stock("Crème brûlée", "12.50", "").await)
        .await;
    shop.edit(json!({ "action": "note", "note": "Стол 7, \"O'Brien\"" }))
        .await;
    let wanted = shop.charge_cart("gram", None).await.unwrap();
    shop.send(scan(&wanted).payer(STRANGER));
    let payment = shop.synced(&wanted).await.payments.remove(0);
    shop.charge("125", "usdt").await;

    let reference = &wanted.reference;
    for text in [
        reference.to_lowercase().replace('0', "o"),
        format!(
            "{} {} {}",
            &reference[..3],
            &reference[4..8],
            &reference[8..]
        ),
        "12,5".into(),
        "$12.50".into(),
        payment.amount.clone(),
        "BRUL creme".into(),
        "стол o'brien".into(),
        payment.payer.clone().unwrap(),
        payment.id[..9].to_uppercase(),
        format!("https://tonviewer.com/transaction/{}", payment.id),
    ] {
        assert_eq!(
            shop.found(json!({ "text": text })).await,
            [reference.as_str()],
            "{text}"
        );
    }
    for text in ["creme soda", "1.25", "\" OR \"sPaid", "NEAR(a b) NOT *"] {
        assert!(
            shop.found(json!({ "text": text })).await.is_empty(),
            "{text}"
        );
    }
}

#[tokio::test]
async fn filters_combine_and_follow_each_change() {
    let shop = Shop::open("USD").await;
    shop.change(json!({ "timezone": "UTC" })).await;
    let (cash, open) = (
        shop.charge("5", "cash").await,
        shop.charge("5", "usdt").await,
    );
    shop.pass_time(2 * 86_400);
    let later = shop.charge("5", "usdt").await;
    let day = &later.created_at[..10];
    let only = |order: &OrderView| vec![order.reference.clone()];

    assert_eq!(
        shop.found(json!({ "method": "cash", "text": "5" })).await,
        only(&cash)
    );
    assert_eq!(
        shop.found(json!({ "from": day, "to": day })).await,
        only(&later)
    );
    assert_eq!(
        shop.found(json!({ "to": &open.created_at[..10], "method": "usdt" }))
            .await,
        only(&open)
    );
    shop.till.cancel_order(named(&later)).await.unwrap();
    assert_eq!(
        shop.found(json!({ "status": "cancelled" })).await,
        only(&later)
    );
    assert!(
        shop.found(json!({ "status": "open", "from": day }))
            .await
            .is_empty()
    );
    assert!(shop.found(json!({ "from": "2999-01-01" })).await.is_empty());
}

#[tokio::test]
async fn a_search_is_paged() {
    let shop = Shop::open("USD").await;
    for _ in 0..55 {
        shop.charge("5", "cash").await;
    }
    let request = OrdersRequest {
        text: Some("5".into()),
        ..OrdersRequest::default()
    };
    let first = shop.till.orders(request.clone()).await.unwrap();
    let second = shop
        .till
        .orders(OrdersRequest {
            after: first.next,
            ..request
        })
        .await
        .unwrap();
    assert_eq!(
        (first.orders.len(), second.orders.len(), second.next),
        (50, 5, None)
    );
    assert!(
        second
            .orders
            .iter()
            .all(|order| !first.orders.contains(order))
    );
}

#[tokio::test]
async fn the_timeline_tells_what_happened_in_order() {
    use TimelineKind::*;
    let shop = Shop::open("USD").await;
    let order = shop.charge("10", "usdt").await;
    let late = scan(&order).amount(6_000_000);
    shop.send(scan(&order).amount(4_000_000));
    shop.pass_time(1000);
    shop.send(late);
    shop.sync().await;
    shop.till.accept_order(named(&order)).await.unwrap();
    let timeline = shop.till.timeline(named(&order)).await.unwrap();
    let told: Vec<_> = timeline
        .iter()
        .map(|event| (event.kind, event.amount.as_deref()))
        .collect();
    assert_eq!(
        told,
        [
            (Created, Some("10")),
            (Received, Some("4")),
            (Expired, None),
            (Received, Some("6")),
            (Accepted, None)
        ]
    );
}
