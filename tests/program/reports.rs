//! `report` and `shift`.

use serde_json::json;

use crate::program::*;

#[tokio::test]
async fn a_shift_and_its_day_are_reported() {
    let till = Program::shop().await;
    let first = till.json(&["report"]).await;
    assert_has(&first, json!({"sales": 0, "net": "0.00"}));
    till.refuses(&["shift", "close", "5"], 2, "No shift").await;
    till.json(&["shift", "open", "100"]).await;
    till.json(&["charge", "12.50", "--with", "cash"]).await;
    till.json(&["shift", "out", "2", "--reason", "Milk"]).await;
    let z = till.json(&["shift", "close", "111"]).await;
    assert_has(
        &z["drawer"],
        json!({"expected": "110.50", "difference": "0.50"}),
    );
    assert_eq!(till.list(&["shift", "list"]).await, [z]);
    let text = till.text(&["shift", "z", "1", "--save", "z.pdf"]).await;
    assert!(text.contains("Milk"), "{text}");
    let saved = std::fs::read(till.home.path().join("z.pdf")).unwrap();
    assert!(saved.starts_with(b"%PDF"));

    let range = [
        "report",
        "--from",
        field(&first, "from"),
        "--to",
        "2100-01-01",
    ];
    assert_has(
        &till.json(&range).await,
        json!({"sales": 1, "gross": "12.50", "discounts": "0.00", "refunds": "0.00",
            "net": "12.50", "tax": "0.00", "tips": "0.00"}),
    );
    till.refuses(&["report", "--day", "soon"], 2, "not a date")
        .await;
}
