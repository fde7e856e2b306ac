//! Importing into a catalogue, and out of one.

use tontill_till::view::*;

use super::vendors::SQUARE;
use crate::harness::Shop;

const PICTURE: &str = "data:image/png;base64,AAAA";

async fn make_tea(shop: &Shop) -> ProductView {
    let form = ProductForm {
        name: "=Tea, \"best\"".into(),
        colour: Some("teal".into()),
        picture: Some(PICTURE.into()),
        variants: vec![VariantForm {
            sku: "'01".into(),
            barcodes: vec!["007".into(), "a;b\\".into(), "1\u{1d}2".into()],
            price: "2".into(),
            stock: Some("-1.125".into()),
            ..VariantForm::default()
        }],
        ..ProductForm::default()
    };
    shop.till.save_product(form).await.unwrap()
}

#[tokio::test]
async fn a_new_price_list_keeps_all_that_it_does_not_mention() {
    let shop = Shop::open("EUR").await;
    let mut tea = make_tea(&shop).await;
    let summary = shop
        .import("Name;Price;Barcode\nBun;1;\nBun;2;\nTea;2,5;007\n")
        .await;
    assert_eq!((summary.added, summary.changed), (2, 1));
    tea.name = "Tea".into();
    tea.variants[0].price = Some("2.50".into());
    tea.variants[0].barcodes.truncate(1);
    assert_eq!(shop.all_products().await[2], tea);
}

#[tokio::test]
async fn a_preview_saves_nothing_and_the_commit_reports_progress() {
    let (shop, file) = (
        Shop::open("USD").await,
        tempfile::NamedTempFile::new().unwrap(),
    );
    std::fs::write(&file, SQUARE).unwrap();
    shop.till.choose_import(file.path()).await.unwrap();
    std::fs::write(&file, "changed since").unwrap();
    let preview = shop
        .till
        .preview_import(ImportOptions::default())
        .await
        .unwrap();
    assert_eq!(
        (preview.added.len(), preview.locations),
        (5, vec!["Pier".into(), "Park".into()])
    );
    assert!(shop.listed().is_empty());

    let mut events = shop.till.events();
    assert_eq!(
        shop.till
            .commit_import(ImportOptions::default())
            .await
            .unwrap()
            .added,
        5
    );
    let last = std::iter::from_fn(|| events.try_recv().ok()).last();
    assert!(matches!(last, Some(Event::ImportProgress { percent: 100 })));
}

#[tokio::test]
async fn an_export_gives_back_everything_but_pictures() {
    let anonymous = async |shop: &Shop| {
        let mut products = shop.all_products().await;
        for product in &mut products {
            (product.id, product.picture) = (String::new(), None);
            product.tax_ids.fill(String::new());
            product.variants.iter_mut().for_each(|each| each.id.clear());
        }
        products
    };
    let (shop, folder) = (Shop::open("KWD").await, tempfile::tempdir().unwrap());
    shop.import(SQUARE).await;
    make_tea(&shop).await;
    for name in ["all.csv", "all.xlsx"] {
        let path = folder.path().join(name);
        assert_eq!(shop.till.export_catalog(&path).await.unwrap().exported, 6);
        let file = std::fs::read(path).unwrap();
        assert_eq!(shop.import(&file).await.unchanged, 6);
        let other = Shop::open("KWD").await;
        assert_eq!(other.import(&file).await.new_taxes, ["City (8.875%)"]);
        assert_eq!(anonymous(&other).await, anonymous(&shop).await);
    }
}

#[tokio::test]
async fn two_imports_at_once_add_each_product_once() {
    let shop = Shop::open("EUR").await;
    let products: String = (0..2000).map(|index| format!("Tea {index},1\n")).collect();
    let import = || shop.try_import(format!("Name,Price\n{products}"), ImportOptions::default());
    let (first, second) = tokio::join!(import(), import());
    assert_eq!(first.unwrap().added + second.unwrap().added, 2000);
    assert_eq!(shop.items().len(), 2000);
}
