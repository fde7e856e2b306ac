use super::read;
use crate::harness::{Shop, scan};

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
