//! A shop's own sheets.

use tontill_sheets::{Cell, Format, MAX_ROWS, Writer};
use tontill_till::view::*;

use super::rows;
use crate::harness::Shop;

#[tokio::test]
async fn any_language_and_spelling_gives_the_same_catalogue() {
    for file in [
        "Name,Price,Barcode,VAT\nTea,1234.50,007,21%\nBun,2000,,0\n",
        "Price list, May\n\n NAME ,price (EUR),bar_code,Tax\nTea,\"€1,234.50\",'007,0.21\n,,,\nBun,\"2,000\",,no\n",
        "Наименование;Цена, €;Штрих-код;НДС\nTea;1 234,50;007;21\nBun;2 000;;без НДС\n",
        "sep=\t\nNombre\tPrecio\tCódigo de barras\tIVA\nTea\t1.234,50 €\t=\"007\"\t21 %\nBun\t2.000 €\t\t\n",
    ] {
        let shop = Shop::open("EUR").await;
        let summary = shop.import(file).await;
        assert_eq!(
            shop.listed(),
            ["Tea|1234.50||007||true", "Bun|2000.00||||true"],
            "{file}"
        );
        assert!(
            matches!(&summary.new_taxes[..], [tax] if tax.ends_with("(21%)")),
            "{file}"
        );
    }
}

#[tokio::test]
async fn a_workbook_number_is_never_ambiguous() {
    let (shop, file) = (Shop::open("KWD").await, tempfile::tempdir().unwrap());
    let path = file.path().join("own.xlsx");
    let mut writer = Writer::create(&path, Format::Xlsx, &["Name", "Price", "Barcode"]).unwrap();
    let [price, barcode] =
        ["1.234", "4006381333931"].map(|text| Cell::Number(text.parse().unwrap()));
    writer.row(&[Cell::Text("Tea"), price, barcode]).unwrap();
    writer.finish().unwrap();
    shop.import(std::fs::read(path).unwrap()).await;
    assert_eq!(shop.listed(), ["Tea|1.234||4006381333931||true"]);
}

#[tokio::test]
async fn a_doubtful_price_skips_its_row() {
    let shop = Shop::open("EUR").await;
    let file =
        "Name,Price\nA,ask\nB,\nC,-1\nD,2,50\nE,1.234\nF,1.5\nG,\"1,5\"\nH,4006381333931\n,3\n";
    let summary = shop.import(file).await;
    assert_eq!(rows(&summary.skipped), [2, 3, 4, 5, 6, 9, 10]);
    assert_eq!(summary.skipped[0].reason, "Row 2: “ask” is not a price.");
    assert_eq!(shop.listed(), ["F|1.50||||true", "G|1.50||||true"]);
}

#[tokio::test]
async fn an_ambiguous_file_stops_until_an_option_settles_it() {
    let shop = Shop::open("EUR").await;
    let (file, mut options) = (
        "Thing;Ours;Theirs\nTea;1,234;1\nBun;5;2\n",
        ImportOptions::default(),
    );
    let refusal = shop.try_import(file, options.clone()).await.unwrap_err();
    assert!(refusal.to_string().contains("--map"));
    options.map = [("name", "thing"), ("price", "2")]
        .map(|(field, column)| ColumnChoice {
            field: field.into(),
            column: column.into(),
        })
        .into();
    let refusal = shop
        .try_import(file, options.clone())
        .await
        .unwrap_err()
        .to_string();
    assert!(
        ["Row 2", "1,234", "--decimal"]
            .iter()
            .all(|part| refusal.contains(part))
    );
    assert!(shop.listed().is_empty());
    options.decimal = Some("point".into());
    shop.try_import(file, options).await.unwrap();
    assert_eq!(shop.listed(), ["Tea|1234.00||||true", "Bun|5.00||||true"]);
}

#[tokio::test]
async fn a_refused_file_changes_nothing() {
    let shop = Shop::open("EUR").await;
    let taxes: String = (1..=51)
        .map(|rate| format!("P{rate},1,{rate}%\n"))
        .collect();
    for (file, code) in [
        (
            format!("Name,Price\n{}", "a,1\n".repeat(MAX_ROWS + 1)),
            "error-import-too-many-rows",
        ),
        (format!("Name,Price,Tax\n{taxes}"), "error-too-many-taxes"),
        (
            "Name,Price (A),Price (B)\nTea,1,2".to_owned(),
            "error-import-columns",
        ),
        (String::new(), "error-import-empty"),
    ] {
        assert_eq!(
            shop.try_import(file, ImportOptions::default())
                .await
                .unwrap_err()
                .code,
            code
        );
    }
    assert!(shop.listed().is_empty());
}

#[tokio::test]
async fn what_a_spreadsheet_adds_is_left_out() {
    let shop = Shop::open("EUR").await;
    let file = "Name;Price;Barcode\nA;1;4 006 381 333 931\nB;2;012345678905.0\nTotal;3;\n";
    assert_eq!(rows(&shop.import(file).await.skipped), [4]);
    assert_eq!(
        shop.listed(),
        ["A|1.00||4006381333931||true", "B|2.00||012345678905||true"]
    );
}
