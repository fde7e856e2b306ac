//! The catalogue, the cart and cash.

use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tontill_sim::Service;
use tontill_till::Result;
use tontill_till::view::*;

use crate::harness::{Shop, named, scan};

fn request<T: DeserializeOwned>(fields: Value) -> T {
    serde_json::from_value(fields).unwrap()
}

impl Shop {
    pub async fn stock(&self, name: &str, price: &str, barcode: &str) -> ProductView {
        let variant = VariantForm {
            price: price.into(),
            barcodes: vec![barcode.into()],
            stock: Some("10".into()),
            ..VariantForm::default()
        };
        let taxes = self.till.settings(Empty {}).await.unwrap().counter.taxes;
        let tax_ids = taxes.into_iter().map(|tax| tax.id).collect();
        let form = ProductForm {
            name: name.into(),
            variants: vec![variant],
            tax_ids,
            ..ProductForm::default()
        };
        self.till.save_product(form).await.unwrap()
    }

    pub async fn try_edit(&self, edit: Value) -> Result<CartView> {
        self.till.edit_cart(request(json!({ "edit": edit }))).await
    }

    pub async fn edit(&self, edit: Value) -> CartView {
        self.try_edit(edit).await.unwrap()
    }

    pub async fn ring_up(&self, product: &ProductView) -> CartView {
        self.edit(json!({ "action": "add_item", "variant": product.variants[0].id }))
            .await
    }

    pub async fn cart(&self) -> CartView {
        self.till.cart(Empty {}).await.unwrap()
    }

    pub async fn charge_cart(&self, method: &str, cash: Option<&str>) -> Result<OrderView> {
        let charge = json!({ "cart": self.cart().await.id, "method": method, "cash": cash });
        Ok(self.till.charge_cart(request(charge)).await?.order)
    }

    pub async fn set_counter(&self, change: impl FnOnce(&mut CounterSettings)) {
        let mut counter = self.till.settings(Empty {}).await.unwrap().counter;
        change(&mut counter);
        self.till.change_counter_settings(counter).await.unwrap();
    }

    pub async fn search(&self, text: &str) -> Vec<ProductView> {
        self.till
            .products(request(json!({ "text": text })))
            .await
            .unwrap()
            .products
    }

    async fn cash(&self, order: &OrderView, tendered: &str, id: &str) -> Result<OrderView> {
        let cash = json!({ "reference": order.reference, "tendered": tendered, "request_id": id, "form": "universal" });
        Ok(self.till.take_cash(request(cash)).await?.order)
    }
}

fn tax(percent: &str) -> TaxView {
    TaxView {
        id: String::new(),
        name: "VAT".into(),
        percent: percent.into(),
        on_typed_amounts: false,
    }
}

#[tokio::test]
async fn a_cart_survives_a_restart_and_its_order_keeps_its_prices() {
    let mut shop = Shop::open("USD").await;
    shop.set_counter(|counter| (counter.taxes, counter.taxes_included) = (vec![tax("10")], false))
        .await;
    let tea = shop.stock("Tea", "2,50", "").await;
    shop.ring_up(&tea).await;
    shop.ring_up(&tea).await;
    shop.edit(json!({ "action": "add_amount", "amount": "5" }))
        .await;
    shop.edit(json!({ "action": "discount", "discount": { "kind": "percent", "value": "20" } }))
        .await;
    let cart = shop
        .edit(json!({ "action": "tip", "tip": { "kind": "amount", "value": "1" } }))
        .await;
    assert_eq!((cart.sale.lines.len(), &*cart.sale.total), (2, "9.40"));

    shop.restart(&[Service::TonCenter], None);
    assert_eq!(shop.cart().await, cart);
    let order = shop.charge_cart("usdt", None).await.unwrap();
    let again = shop
        .till
        .charge_cart(request(json!({ "cart": cart.id })))
        .await
        .unwrap();
    assert_eq!(
        (again.order.reference, shop.cart().await.sale.lines),
        (order.reference.clone(), vec![])
    );
    assert_eq!(
        shop.search("tea").await[0].variants[0].stock.as_deref(),
        Some("10")
    );

    shop.set_counter(|counter| counter.taxes.clear()).await;
    shop.send(scan(&order));
    let paid = shop.synced(&order).await;
    assert_eq!(
        (paid.status, &*paid.due, paid.sale),
        (Status::Paid, "9.4", cart.sale)
    );
    assert_eq!(
        shop.search("tea").await[0].variants[0].stock.as_deref(),
        Some("8")
    );
}

#[tokio::test]
async fn a_charge_with_no_rate_keeps_the_cart_and_records_no_cash() {
    let shop = Shop::open("EUR").await;
    crate::harness::FEEDS
        .iter()
        .for_each(|feed| shop.sim.set_down(*feed, true));
    let cart = shop
        .edit(json!({ "action": "add_amount", "amount": "30.50" }))
        .await;
    assert_eq!(
        shop.charge_cart("usdt", Some("10")).await.unwrap_err().code,
        "error-rate-missing"
    );
    assert_eq!((shop.cart().await, shop.orders().await), (cart, vec![]));

    let order = shop.charge_cart("cash", Some("50")).await.unwrap();
    assert_eq!(
        (order.status, &*order.method, order.link),
        (Status::Paid, "cash", None)
    );
    assert_eq!(
        (&*order.received, order.change.as_deref(), order.flags),
        ("30.50", Some("19.50"), vec![])
    );
}

#[tokio::test]
async fn a_sale_splits_between_cash_and_crypto_in_either_order() {
    let shop = Shop::open("USD").await;
    shop.edit(json!({ "action": "add_amount", "amount": "12.50" }))
        .await;
    let cash_first = shop.charge_cart("usdt", Some("5")).await.unwrap();
    assert_eq!(
        (cash_first.status, scan(&cash_first).amount),
        (Status::Partial, 7_500_000)
    );
    shop.send(scan(&cash_first));
    let paid = shop.synced(&cash_first).await;
    assert_eq!((paid.status, paid.flags), (Status::Paid, vec![]));

    let crypto_first = shop.charge("10", "gram").await;
    shop.send(scan(&crypto_first).amount(1_234_567_891));
    assert_eq!(
        shop.synced(&crypto_first).await.cash_due.as_deref(),
        Some("8.03")
    );
    for _press in 0..2 {
        let paid = shop.cash(&crypto_first, "10", "one").await.unwrap();
        assert_eq!(
            (paid.status, paid.change.as_deref(), paid.flags),
            (Status::Paid, Some("1.97"), vec![])
        );
    }
    assert_eq!(
        shop.cash(&crypto_first, "10", "two")
            .await
            .unwrap_err()
            .code,
        "error-cash-not-due"
    );
}

#[tokio::test]
async fn crypto_that_follows_cash_shows_as_overpaid() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("10", "usdt").await;
    assert_eq!(shop.cash(&order, "10", "one").await.unwrap().method, "cash");
    shop.send(scan(&order));
    assert_eq!(shop.synced(&order).await.flags, [Flag::Overpaid]);
}

#[tokio::test]
async fn the_cash_dialog_offers_round_sums_and_works_out_change() {
    let shop = Shop::open("USD").await;
    let preview = async |tendered| {
        let asked = json!({ "currency": "USD", "due": "12.50", "tendered": tendered });
        shop.till.preview_cash(request(asked)).await.unwrap()
    };
    assert_eq!(
        preview("").await.suggestions,
        ["13.00", "15.00", "20.00", "50.00"]
    );
    assert_eq!(preview("20").await.change.as_deref(), Some("7.50"));
    assert_eq!(preview("2,5").await.remaining.as_deref(), Some("10.00"));
}

#[tokio::test]
async fn held_and_cancelled_carts_come_back_whole() {
    let shop = Shop::open("USD").await;
    let first = shop
        .edit(json!({ "action": "add_amount", "amount": "1" }))
        .await;
    shop.edit(json!({ "action": "hold" })).await;
    shop.edit(json!({ "action": "add_amount", "amount": "2" }))
        .await;
    let resumed = shop
        .edit(json!({ "action": "resume", "cart": first.id }))
        .await;
    assert_eq!(
        (&resumed.sale, &*resumed.held[0].total),
        (&first.sale, "2.00")
    );

    let order = shop.charge_cart("usdt", None).await.unwrap();
    let reopen = json!({ "action": "reopen", "reference": order.reference });
    assert_eq!(
        shop.try_edit(reopen.clone()).await.unwrap_err().code,
        "error-reopen-not-cancelled"
    );
    shop.till.cancel_order(named(&order)).await.unwrap();
    assert_eq!(shop.edit(reopen).await.sale.total, "1.00");
}

#[tokio::test]
async fn a_refused_edit_names_its_cause_and_changes_nothing() {
    let shop = Shop::open("USD").await;
    let cart = shop.ring_up(&shop.stock("Tea", "5", "").await).await;
    let (line, open) = (&cart.sale.lines[0].id, shop.stock("Cake", "", "").await);
    for (edit, code) in [
        (
            json!({ "action": "set_quantity", "line": line, "quantity": "1.5" }),
            "error-quantity",
        ),
        (
            json!({ "action": "set_quantity", "line": line, "quantity": "4006381333931" }),
            "error-quantity",
        ),
        (
            json!({ "action": "add_amount", "amount": "4006381333931" }),
            "error-amount-too-large",
        ),
        (
            json!({ "action": "discount", "discount": { "kind": "amount", "value": "500" } }),
            "error-discount-too-large",
        ),
        (
            json!({ "action": "discount", "discount": { "kind": "percent", "value": "101" } }),
            "error-discount-percent",
        ),
        (
            json!({ "action": "add_item", "variant": open.variants[0].id }),
            "error-price-needed",
        ),
    ] {
        assert_eq!(shop.try_edit(edit).await.unwrap_err().code, code);
    }
    assert_eq!(shop.cart().await, cart);

    shop.edit(json!({ "action": "discount", "discount": { "kind": "percent", "value": "100" } }))
        .await;
    let free = shop.charge_cart("usdt", None).await.unwrap();
    assert_eq!(
        (free.status, &*free.total, free.link),
        (Status::Paid, "0.00", None)
    );
}

#[tokio::test]
async fn a_shop_can_do_without_its_currencys_cents() {
    let shop = Shop::open("COP").await;
    shop.set_counter(|counter| {
        (counter.whole_units, counter.taxes_included, counter.taxes) =
            (true, false, vec![tax("19")]);
    })
    .await;
    assert_eq!(shop.till.settings(Empty {}).await.unwrap().decimals, 0);
    assert_eq!(
        shop.ring_up(&shop.stock("Tinto", "2550", "").await)
            .await
            .sale
            .total,
        "3035.00"
    );
    assert_eq!(
        shop.try_charge("10.5", None, "cash")
            .await
            .unwrap_err()
            .code,
        "error-amount-no-decimals"
    );
}

#[tokio::test]
async fn products_are_found_by_words_and_by_scans() {
    let shop = Shop::open("USD").await;
    shop.stock("Crème brûlée", "5", "036000291452").await;
    shop.stock("100% Ёлка", "5", "twin").await;
    shop.stock("Other", "5", "TWIN").await;
    for (text, name) in [
        ("BRULEE creme", "Crème brûlée"),
        ("елка", "100% Ёлка"),
        ("%", "100% Ёлка"),
    ] {
        let found = shop.search(text).await;
        assert_eq!(
            found.iter().map(|each| &*each.name).collect::<Vec<_>>(),
            [name]
        );
    }
    let scanned = async |code| {
        shop.till
            .scan(request(json!({ "code": code })))
            .await
            .unwrap()
    };
    assert!(
        matches!(scanned("0036000291452").await, ScanResult::Added { cart, .. } if cart.sale.total == "5.00")
    );
    assert!(
        matches!(scanned("twin").await, ScanResult::Choose { products } if products.len() == 2)
    );
    assert!(matches!(scanned("").await, ScanResult::Unknown));
}

#[tokio::test]
async fn paging_passes_every_product_once_though_names_repeat() {
    let shop = Shop::open("USD").await;
    for _ in 0..70 {
        shop.stock("Same", "1", "").await;
    }
    let first = shop
        .till
        .products(ProductsRequest::default())
        .await
        .unwrap();
    let second = shop
        .till
        .products(request(json!({ "after": first.next })))
        .await
        .unwrap();
    let ids: std::collections::HashSet<_> = first
        .products
        .iter()
        .chain(&second.products)
        .map(|each| &each.id)
        .collect();
    assert_eq!(
        (ids.len(), second.products.len(), second.next),
        (70, 10, None)
    );
}
