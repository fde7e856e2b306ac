//! Real exports.

use rust_decimal::Decimal;

use crate::harness::Shop;

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn real_exports_import_with_their_counts_and_sums() {
    // Imported, skipped and the sum of prices. WooCommerce's external row, at 30, is skipped.
    for (name, imported, skipped, sum) in [
        ("square-restaurant-2025", 60, 0, "703.42"),
        ("shopify-demo-2021", 21, 0, "2345.84"),
        ("shopify-shop-2025", 14, 47, "239.86"),
        ("loyverse-cafe-en", 174, 0, "2351.00"),
        ("loyverse-pizzeria-es", 55, 0, "1600800.00"),
        ("woocommerce-sample", 20, 4, "699.00"),
    ] {
        let shop = Shop::open("USD").await;
        let file = std::fs::read(format!("../../../shared/data/catalogs/{name}.csv")).unwrap();
        let summary = shop.import(file).await;
        let (items, products) = (shop.items(), shop.all_products().await);
        let total: Decimal = items
            .iter()
            .map(|item| item.price.as_ref().unwrap().parse::<Decimal>().unwrap())
            .sum();
        assert_eq!(
            (summary.added, summary.skipped.len(), total.to_string()),
            (imported, skipped, sum.to_owned()),
            "{name}"
        );
        let active = items.iter().filter(|item| item.active).count();
        let barcodes = items.iter().filter(|item| item.barcode.is_some()).count();
        let names: std::collections::HashSet<_> = products.iter().map(|each| &each.name).collect();
        match name {
            "square-restaurant-2025" => assert_eq!(names.len(), 56),
            "shopify-shop-2025" => assert_eq!((products.len(), active), (8, 10)),
            "loyverse-cafe-en" => assert_eq!((barcodes, summary.new_taxes.len()), (73, 2)),
            "woocommerce-sample" => assert_eq!(summary.warnings.len(), 6),
            _ => assert_eq!(products.len(), 20),
        }
    }
}
