use serde_json::json;
use tontill_sim::{Transfer, USDT_MASTER};
use tontill_till::view::Place;

use super::read;
use crate::harness::{STRANGER, Shop, WALLET, scan};

#[tokio::test]
async fn net_sales_leave_out_refunds_and_tips() {
    for refunded in [0, 1] {
        let shop = Shop::open("USD").await;
        shop.set_counter(|counter| counter.tip_presets = vec!["10".into()])
            .await;
        let first = shop.sell_by_usdt("10").await;
        shop.edit(json!({ "action": "add_amount", "amount": "20" }))
            .await;
        shop.edit(json!({ "action": "tip", "tip": { "kind": "amount", "value": "3" } }))
            .await;
        let orders = [first, shop.charge_cart("cash", None).await.unwrap()];
        let to = (refunded == 0).then_some(STRANGER);
        shop.complete_refund(json!({ "of": orders[refunded].reference, "amount": "5", "to": to }))
            .await;

        let fields = "sales gross refunds net tips total";
        assert_eq!(
            read(&shop.week_report().await, fields),
            "2 30.00 5.00 25.00 3.00 28.00"
        );
    }
}

#[tokio::test]
async fn returning_an_inbox_payment_lowers_neither_sales_nor_takings() {
    let shop = Shop::open("USD").await;
    shop.sell_by_usdt("10").await;
    shop.send(Transfer::jetton(USDT_MASTER, WALLET, 4_000_000));
    shop.sync().await;
    let stray = shop.pile(Place::Inbox).await.remove(0).id;
    shop.complete_refund(json!({ "of": stray, "to": STRANGER }))
        .await;
    let fields = "net takings/0/net takings/0/inbox_refunded";
    assert_eq!(read(&shop.week_report().await, fields), "10.00 10 4");
}

#[tokio::test]
async fn currencies_and_assets_are_never_added_together() {
    let shop = Shop::open("USD").await;
    shop.charge("10", "cash").await;
    shop.try_charge("7", Some("EUR"), "cash").await.unwrap();
    let priced_in_gram = shop.try_charge("2", Some("GRAM"), "gram").await.unwrap();
    shop.send(scan(&priced_in_gram));
    shop.sync().await;

    let report = shop.week_report().await;
    assert_eq!(read(&report, "currency sales net"), "USD 1 10.00");
    let rows = |list: &str, fields| -> Vec<_> {
        let rows = report[list].as_array().unwrap().iter();
        rows.map(|row| read(row, fields)).collect()
    };
    assert_eq!(
        rows("other_currencies", "currency net"),
        ["EUR 7.00", "GRAM 2"]
    );
    assert_eq!(
        rows("takings", "method asset net"),
        ["cash USD 10.00", "cash EUR 7.00", "gram GRAM 2"]
    );
    let bars = rows_of_chart(&report);
    assert_eq!(bars, ["10.00"]);
}

fn rows_of_chart(report: &serde_json::Value) -> Vec<String> {
    let bars = report["chart"]["bars"].as_array().unwrap().iter();
    bars.filter(|bar| bar["height"] != 0)
        .map(|bar| read(bar, "net"))
        .collect()
}

#[tokio::test]
async fn tax_stands_in_net_sales_as_it_does_in_prices() {
    for (included, expected) in [
        (true, "44.00 4.40 39.60 3.60 3.60 0.00 2.00 41.60 36.00"),
        (false, "44.00 4.40 39.60 3.96 0.00 3.96 2.00 45.56 39.60"),
    ] {
        let shop = Shop::open("USD").await;
        let vat = json!([{ "id": "", "name": "VAT", "percent": "10", "on_typed_amounts": false }]);
        shop.set_counter(|counter| {
            counter.taxes = serde_json::from_value(vat).unwrap();
            (counter.taxes_included, counter.tip_presets) = (included, vec!["10".into()]);
        })
        .await;
        let (tea, cake) = (
            shop.stock("Tea", "5.50", "1").await,
            shop.stock("Cake", "33", "2").await,
        );
        for product in [&tea, &tea, &cake] {
            shop.ring_up(product).await;
        }
        shop.edit(
            json!({ "action": "discount", "discount": { "kind": "percent", "value": "10" } }),
        )
        .await;
        shop.edit(json!({ "action": "tip", "tip": { "kind": "amount", "value": "2" } }))
            .await;
        let order = shop.charge_cart("cash", None).await.unwrap();

        let report = shop.week_report().await;
        let fields = "gross discounts net tax tax_included tax_added tips total tax_by_rate/0/base";
        assert_eq!(read(&report, fields), expected);
        assert_eq!(report["takings"][0]["net"], order.total);
        let top = [0, 1].map(|rank| read(&report["top_products"][rank], "name quantity amount"));
        assert_eq!(top, ["Cake 1 29.70", "Tea 2 9.90"]);
    }
}
