use serde_json::{Value, json};
use tontill_sim::{Transfer, USDT_MASTER};
use tontill_till::Result;
use tontill_till::view::*;

use super::read;
use crate::harness::{Shop, WALLET, scan};

async fn open(shop: &Shop, float: &str) -> Result<()> {
    let float = float.into();
    shop.till.open_shift(OpenShiftRequest { float }).await
}

async fn move_cash(shop: &Shop, out: bool, amount: &str, reason: &str) -> Result<()> {
    let (amount, reason) = (amount.into(), reason.into());
    shop.till
        .move_cash(CashMoveRequest {
            out,
            amount,
            reason,
        })
        .await
}

async fn close(shop: &Shop, counted: &str) -> Result<Value> {
    let counted = counted.into();
    Ok(json!(
        shop.till.close_shift(CloseShiftRequest { counted }).await?
    ))
}

async fn report(shop: &Shop, number: Option<u32>) -> Result<Value> {
    Ok(json!(
        shop.till.shift_report(ShiftRequest { number }).await?
    ))
}

#[tokio::test]
async fn the_count_is_compared_with_the_cash_that_moved_during_the_shift() {
    let shop = Shop::open("USD").await;
    shop.charge("9", "cash").await;
    open(&shop, "100").await.unwrap();
    shop.charge("12.50", "cash").await;
    shop.try_charge("7", Some("EUR"), "cash").await.unwrap();
    shop.sell_by_usdt("40").await;
    move_cash(&shop, false, "20", "Coins").await.unwrap();
    move_cash(&shop, true, "30.25", "Milk").await.unwrap();

    let x = report(&shop, None).await.unwrap();
    assert_eq!(
        read(&x, "z_number net drawer/expected"),
        "null 61.50 102.25"
    );
    let z = close(&shop, "101").await.unwrap();
    let fields = "z_number sales net drawer/cash_taken drawer/expected drawer/difference";
    assert_eq!(read(&z, fields), "1 3 61.50 12.50 102.25 -1.25");

    let z = shop.till.shift_report(ShiftRequest { number: Some(1) });
    let paper = shop.till.shift_page(&z.await.unwrap()).unwrap().lines();
    for (label, figure) in [
        ("Difference", "-$1.25"),
        ("Milk", "-$30.25"),
        ("Net sales", "$61.50"),
    ] {
        let says = |line: &String| line.contains(label) && line.ends_with(figure);
        assert!(paper.iter().any(says), "{label}: {paper:#?}");
    }
}

#[tokio::test]
async fn a_closed_z_is_unchanged_by_what_settles_later() {
    let shop = Shop::open("USD").await;
    open(&shop, "0").await.unwrap();
    let attached = shop.charge("20", "usdt").await;
    shop.send(Transfer::jetton(USDT_MASTER, WALLET, 20_000_000));
    shop.sync().await;
    let payment = shop.pile(Place::Inbox).await.remove(0).id;
    let (reference, id) = (attached.reference, payment.clone());
    let attach = AttachRequest {
        payment: id,
        reference,
    };
    shop.till.attach_payment(attach).await.unwrap();
    // Its chain time is inside the shift, but the till sees it only afterwards.
    shop.send(scan(&shop.charge("5", "usdt").await));
    shop.pass_time(60);
    let first = close(&shop, "0").await.unwrap();
    assert_eq!(read(&first, "sales net"), "1 20.00");

    shop.sync().await;
    shop.till
        .undo_payment(PaymentRequest { payment })
        .await
        .unwrap();
    shop.change(json!({ "currency": "EUR" })).await;
    assert_eq!(report(&shop, Some(1)).await.unwrap(), first);

    shop.change(json!({ "currency": "USD" })).await;
    open(&shop, "0").await.unwrap();
    let second = close(&shop, "0").await.unwrap();
    assert_eq!(
        read(&second, "z_number sales net takings/0/net"),
        "2 0 -15.00 -15"
    );
    assert_eq!(second["since"], first["until"]);
    assert_eq!(shop.week_report().await["net"], "5.00");
    assert_eq!(
        read(&report(&shop, None).await.unwrap(), "net drawer"),
        "0.00 null"
    );
}

#[tokio::test]
async fn a_refund_counts_in_the_shift_that_made_it() {
    let shop = Shop::open("USD").await;
    open(&shop, "0").await.unwrap();
    let order = shop.charge("20", "cash").await;
    let first = close(&shop, "20").await.unwrap();

    open(&shop, "20").await.unwrap();
    shop.complete_refund(json!({ "of": order.reference })).await;
    let second = close(&shop, "0").await.unwrap();
    let fields = "sales refunds net drawer/cash_refunded drawer/difference";
    assert_eq!(read(&second, fields), "0 20.00 -20.00 20.00 0.00");
    assert_eq!(report(&shop, Some(1)).await.unwrap(), first);
}

#[tokio::test]
async fn z_reports_are_listed_in_pages() {
    let shop = Shop::open("USD").await;
    for _ in 0..32 {
        open(&shop, "0").await.unwrap();
        close(&shop, "0").await.unwrap();
    }
    open(&shop, "0").await.unwrap();
    let list = async |after| {
        shop.till
            .closed_shifts(ClosedShiftsRequest { after })
            .await
            .unwrap()
    };
    let first = list(None).await;
    let second = list(first.next).await;
    let listed = first.reports.iter().chain(&second.reports);
    assert!(listed.map(|z| z.z_number.unwrap()).eq((1..=32).rev()));
    assert_eq!(second.next, None);
}

#[tokio::test]
async fn mistakes_are_refused_and_leave_the_shift_as_it_was() {
    let shop = Shop::open("USD").await;
    let refusals = [
        close(&shop, "1").await.map(drop),
        move_cash(&shop, true, "1", "").await,
        open(&shop, "-1").await,
    ];
    assert_eq!(
        refusals.map(|each| each.unwrap_err().code),
        [
            "error-shift-not-open",
            "error-shift-not-open",
            "error-amount-negative"
        ]
    );
    open(&shop, "50").await.unwrap();
    for (refusal, code) in [
        (open(&shop, "1").await, "error-shift-open"),
        (move_cash(&shop, true, "0", "").await, "error-amount-zero"),
        (
            move_cash(&shop, true, "1", &"x".repeat(201)).await,
            "error-shift-reason",
        ),
        (close(&shop, "").await.map(drop), "error-amount-empty"),
        (
            report(&shop, Some(1)).await.map(drop),
            "error-shift-unknown",
        ),
        (
            report(&shop, Some(2)).await.map(drop),
            "error-shift-unknown",
        ),
    ] {
        assert_eq!(refusal.unwrap_err().code, code);
    }
    let z = close(&shop, "50").await.unwrap();
    assert_eq!(read(&z, "z_number drawer/difference"), "1 0.00");
}
