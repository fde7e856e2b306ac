//! What the customer display is told, and what it may change.

use serde_json::{Value, json};
use tontill_till::view::*;

use crate::harness::{Shop, named};

impl Shop {
    fn scene(&self) -> Value {
        json!(self.till.display().unwrap().scene)
    }

    async fn show(&self, order: Option<&OrderView>, form: QrForm) {
        let order = order.map(|order| CheckoutRequest {
            reference: order.reference.clone(),
            form,
        });
        self.till
            .show_on_display(ShowRequest { order })
            .await
            .unwrap();
    }
}

#[tokio::test]
async fn notes_held_carts_and_other_orders_never_reach_it() {
    let shop = Shop::open("USD").await;
    let other = shop.charge("1", "usdt").await;
    shop.ring_up(&shop.stock("private pills", "5", "").await)
        .await;
    shop.edit(json!({ "action": "hold" })).await;
    assert_eq!(shop.scene()["name"], "welcome");
    shop.ring_up(&shop.stock("Tea", "2", "").await).await;
    shop.edit(json!({ "action": "note", "note": "private remark" }))
        .await;
    let cart = json!(shop.till.display().unwrap()).to_string();
    let order = shop.charge_cart("usdt", None).await.unwrap();
    shop.show(Some(&order), QrForm::Universal).await;
    for told in [cart, json!(shop.till.display().unwrap()).to_string()] {
        assert!(told.contains("Tea"));
        assert!(!told.contains("private") && !told.contains(&other.reference));
    }
}

#[tokio::test]
async fn it_follows_the_payment_screen() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("5", "usdt").await;
    shop.show(Some(&order), QrForm::PlainAddress).await;
    assert_eq!(shop.scene()["qr"]["text"], order.address);
    assert_eq!(shop.scene()["comment"], order.reference);
    shop.till.cancel_order(named(&order)).await.unwrap();
    assert_eq!(shop.scene(), json!({ "name": "ask_cashier" }));

    shop.edit(json!({ "action": "add_amount", "amount": "7" }))
        .await;
    let cash = shop.charge_cart("cash", Some("10")).await.unwrap();
    shop.show(Some(&cash), QrForm::Universal).await;
    assert_eq!(shop.scene(), json!({ "name": "thanks", "change": "3.00" }));
    shop.show(None, QrForm::Universal).await;
    assert_eq!(shop.scene()["name"], "welcome");
}

#[tokio::test]
async fn only_an_offered_tip_on_the_cart_on_show_is_taken() {
    let shop = Shop::open("USD").await;
    shop.set_counter(|counter| counter.tip_presets = vec!["10".into()])
        .await;
    let cart = shop
        .edit(json!({ "action": "add_amount", "amount": "20" }))
        .await;
    for (id, percent, tip) in [
        (cart.id.as_str(), Some("99"), None),
        ("another", Some("10"), None),
        (&cart.id, Some("10"), Some("2.00")),
        (&cart.id, None, None),
    ] {
        let request = serde_json::from_value(json!({ "cart": id, "percent": percent }));
        let _ = shop.till.choose_tip(request.unwrap()).await;
        assert_eq!(shop.cart().await.sale.tip.as_deref(), tip);
    }
}
