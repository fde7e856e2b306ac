//! `backup`, `restore` and `export`.

use std::fs;

use serde_json::json;

use crate::program::*;

#[tokio::test]
async fn a_new_laptop_restores_offline_and_catches_up_later() {
    let till = Program::shop().await;
    till.json(&["charge", "4", "--with", "cash"]).await;
    assert_has(
        &till.json(&["backup", "copy.db"]).await,
        json!({"file": "copy.db"}),
    );
    till.sim
        .send(scan(&till.json(&["charge", "9"]).await))
        .unwrap();
    till.refuses(&["restore", "none.db"], 2, "no file").await;
    till.refuses(&["backup", "none/copy.db"], 1, "none/copy.db")
        .await;

    let restored = till.json(&["restore", "copy.db"]).await;
    assert_has(
        &restored["caught_up"],
        json!({"new_payments": 1, "inbox_count": 1}),
    );
    fs::remove_dir_all(till.data()).unwrap();
    till.sim.set_outage(true);
    let restored = till.json(&["restore", "copy.db"]).await;
    assert_has(
        &restored,
        json!({"wallet": WALLET, "set_aside": null, "caught_up": null}),
    );
    till.sim.set_outage(false);
    assert_has(&till.json(&["sync"]).await, json!({"inbox_count": 1}));

    assert_has(
        &till.json(&["export", "orders.csv"]).await,
        json!({"rows": 1}),
    );
    assert_has(
        &till
            .json(&["export", "paid.csv", "--table", "payments"])
            .await,
        json!({"rows": 2}),
    );
    assert_has(
        &till
            .json(&["export", "old.xlsx", "--to", "2020-01-01"])
            .await,
        json!({"rows": 0}),
    );
    till.refuses(&["export", "orders.pdf"], 2, ".csv").await;
}
