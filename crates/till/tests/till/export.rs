//! The accountant's export.

use std::collections::BTreeMap;
use std::fs;

use calamine::{Data, Reader, Xlsx};
use jiff::Timestamp;
use serde_json::json;
use tontill_sim::Comment;
use tontill_till::view::*;

use crate::harness::{Shop, scan};

pub type Rows = Vec<BTreeMap<String, String>>;

impl Shop {
    pub async fn exported(&self, table: ExportTable, day: Option<&str>) -> Rows {
        let (file, day) = (self.data().path().join("out.csv"), day.map(str::to_owned));
        let request = ExportRequest {
            from: day.clone(),
            to: day,
            table: Some(table),
        };
        let count = self.till.export(&file, request).await.unwrap().rows;
        let mut reader = csv::Reader::from_path(file).unwrap();
        let rows: Rows = reader.deserialize().map(Result::unwrap).collect();
        assert_eq!(rows.len(), count as usize);
        rows
    }
}

/// Those columns of each row, joined by commas.
pub fn columns(rows: &Rows, names: &str) -> Vec<String> {
    let line = |row: &BTreeMap<String, String>| {
        let cells: Vec<&str> = names.split(',').map(|name| &*row[name]).collect();
        cells.join(",")
    };
    rows.iter().map(line).collect()
}

#[tokio::test]
async fn three_dimes_and_a_tip_are_exported_as_they_were_rung_up() {
    let shop = Shop::open("USD").await;
    shop.set_counter(|counter| counter.tip_presets = vec!["15".into()])
        .await;
    let sweet = shop.stock("Sweet", "0.10", "4006381333931").await;
    for _ in 0..3 {
        shop.ring_up(&sweet).await;
    }
    shop.edit(json!({ "action": "tip", "tip": { "kind": "percent", "value": "15" } }))
        .await;
    shop.charge_cart("cash", None).await.unwrap();
    let orders = shop.exported(ExportTable::Orders, None).await;
    assert_eq!(
        columns(&orders, "status,gross,tip,total,value,transactions"),
        ["paid,0.30,0.05,0.35,0.35,"]
    );
    let lines = shop.exported(ExportTable::Lines, None).await;
    assert_eq!(columns(&lines, "name,quantity,total"), ["Sweet,3,0.30"]);
}

#[tokio::test]
async fn late_and_unlabelled_money_is_exported_and_counts_on_the_day_it_is_settled() {
    let shop = Shop::open("EUR").await;
    shop.change(json!({ "timezone": "Asia/Kolkata" })).await;
    let day = || {
        let now = Timestamp::from_second(shop.sim.now()).unwrap();
        now.in_tz("Asia/Kolkata").unwrap().date().to_string()
    };
    let order = shop.charge("9", "usdt").await;
    shop.pass_time(960);
    let hash = shop.sim.send(scan(&order)).unwrap().hash_hex;
    let mut stray = scan(&order).amount(3_000_000);
    stray.comment = Comment::None;
    shop.send(stray);
    let late = shop.synced(&order).await;
    let orders = shop.exported(ExportTable::Orders, None).await;
    let row = format!("review,late,0.00,9.00,0.9,{hash}");
    assert_eq!(
        columns(&orders, "status,flags,gross,value,rate,transactions"),
        [row]
    );
    let payments = shop.exported(ExportTable::Payments, None).await;
    assert_eq!(
        columns(&payments, "place,amount,value,late"),
        ["order,10,9.00,true", "inbox,3,,false"]
    );
    let at = &payments[0]["at"];
    assert!(at.ends_with("+05:30"), "{at}");
    assert_eq!(
        at.parse::<Timestamp>().unwrap().to_string(),
        late.payments[0].at
    );

    shop.pass_time(3 * 86_400);
    assert_eq!(shop.exported(ExportTable::Orders, Some(&day())).await, []);
    shop.till
        .accept_order(crate::harness::named(&order))
        .await
        .unwrap();
    for (day, row) in [(&at[..10], "0.00,9.00"), (&day(), "9.00,0.00")] {
        let orders = shop.exported(ExportTable::Orders, Some(day)).await;
        assert_eq!(columns(&orders, "gross,value"), [row]);
    }
}

#[tokio::test]
async fn notes_names_and_comments_stay_text() {
    let shop = Shop::open("USD").await;
    let hostile = [
        "=1+1",
        "+1",
        "-1+1",
        "@SUM(A1)",
        "a;=1+1",
        "\",=1+1,\"",
        "<r>&</r>",
        "{=1+1}",
    ];
    for (index, text) in hostile.into_iter().enumerate() {
        shop.ring_up(&shop.stock(text, "2", &format!("code{index}")).await)
            .await;
        shop.edit(json!({ "action": "note", "note": text })).await;
        let mut transfer = scan(&shop.charge_cart("usdt", None).await.unwrap());
        shop.send(transfer.clone());
        transfer.comment = Comment::Text(text.into());
        shop.send(transfer);
    }
    shop.sync().await;
    let file = shop.data().path().join("out.xlsx");
    shop.till
        .export(&file, ExportRequest::default())
        .await
        .unwrap();
    let mut workbook: Xlsx<_> = calamine::open_workbook(&file).unwrap();
    assert_eq!(
        workbook.sheet_names(),
        ["orders", "lines", "payments", "refunds"]
    );
    let guarded = [
        "'=1+1",
        "'+1",
        "'-1+1",
        "'@SUM(A1)",
        "a;'=1+1",
        hostile[5],
        hostile[6],
        hostile[7],
    ];
    for (table, sheet, column) in [
        (ExportTable::Orders, "orders", "note"),
        (ExportTable::Lines, "lines", "name"),
        (ExportTable::Payments, "payments", "comment"),
    ] {
        let written = columns(&shop.exported(table, None).await, column);
        assert_eq!(written[written.len() - guarded.len()..], guarded);
        assert!(workbook.worksheet_formula(sheet).unwrap().is_empty());
        let range = workbook.worksheet_range(sheet).unwrap();
        let holds = |wanted: &dyn Fn(&Data) -> bool| range.used_cells().any(|cell| wanted(cell.2));
        for text in hostile {
            assert!(holds(&|cell| *cell == Data::String(text.into())), "{text}");
        }
        assert!(
            holds(&|cell| matches!(cell, Data::DateTime(_)))
                && holds(&|cell| *cell == Data::Float(2.0))
        );
    }
}

#[tokio::test]
async fn a_failed_export_leaves_the_earlier_file_and_no_other() {
    let (shop, drive) = (Shop::open("USD").await, tempfile::tempdir().unwrap());
    let file = drive.path().join("out.csv");
    fs::write(&file, "earlier").unwrap();
    for _ in 0..2 {
        shop.charge("1", "cash").await;
    }
    let (from, to) = (Some("2026-02-02".into()), Some("2026-02-01".into()));
    let backwards = shop
        .till
        .export(
            &file,
            ExportRequest {
                from,
                to,
                table: None,
            },
        )
        .await;
    assert_eq!(backwards.unwrap_err().code, "error-export-days");
    let books = rusqlite::Connection::open(shop.data().database(Books::Mainnet)).unwrap();
    books
        .execute("UPDATE orders SET sale = '{' WHERE seq = 2", [])
        .unwrap();
    let halfway = shop.till.export(&file, ExportRequest::default()).await;
    assert_eq!(halfway.unwrap_err().code, "error-books-damaged");
    assert_eq!(fs::read(&file).unwrap(), b"earlier");
    assert_eq!(fs::read_dir(&drive).unwrap().count(), 1);
}
