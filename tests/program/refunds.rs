//! The `refund` subcommand.

use serde_json::json;

use crate::program::*;

#[tokio::test]
async fn a_refund_is_started_cancelled_and_completed_by_script() {
    let till = Program::shop().await;
    let order = till.json(&["charge", "10", "--in", "USDT"]).await;
    till.sim.send(scan(&order)).unwrap();
    let paid = till.synced(&order).await;
    let (reference, payer) = (
        field(&paid, "reference"),
        field(&paid["payments"][0], "payer"),
    );

    till.refuses(
        &["refund", reference, "10.01", "--to", payer],
        2,
        "only 10 USDT",
    )
    .await;
    till.refuses(&["refund", reference, "--to", WALLET], 2, "own address")
        .await;
    let whole = till.json(&["refund", reference, "--to", payer]).await;
    assert_has(
        &whole,
        json!({"status": "waiting", "amount": "10", "asset": "USDT", "to": payer}),
    );
    let cancelled = till
        .json(&["refund", "--cancel", field(&whole, "id")])
        .await;
    assert_has(&cancelled, json!({"status": "cancelled", "link": null}));

    for (amount, expected) in [
        ("4", json!({"status": "paid", "flags": ["partly_refunded"]})),
        (
            "6",
            json!({"status": "refunded", "flags": [], "received": "10"}),
        ),
    ] {
        let refund = till
            .json(&["refund", reference, amount, "--to", payer])
            .await;
        till.sim.send_outgoing(WALLET, scan(&refund)).unwrap();
        assert_has(&till.synced(&order).await, expected);
    }
}
