use jiff::Timestamp;
use serde_json::json;

use super::read;
use crate::harness::Shop;

async fn shop_in(zone: &str, hour: &str) -> Shop {
    let shop = Shop::open("USD").await;
    let change = json!({ "timezone": zone, "day_starts_at_hour": hour });
    shop.change(change).await;
    shop
}

fn go_to(shop: &Shop, at: i64) {
    shop.pass_time(at - shop.sim.now());
}

/// Sells for 1, 20, 300 and 4000, five minutes either side of the day's start and of its end.
async fn check_day(zone: &str, hour: &str, day: &str, starts_at: &str, hours: usize) {
    let shop = shop_in(zone, hour).await;
    let start = starts_at.parse::<Timestamp>().unwrap().as_second();
    let end = start + 3600 * i64::try_from(hours).unwrap();
    let sales = [start - 300, start + 300, end - 300, end + 300];
    for (at, amount) in sales.into_iter().zip(["1", "20", "300", "4000"]) {
        go_to(&shop, at);
        shop.charge(amount, "cash").await;
        let today = shop.report_of(json!({})).await;
        assert_eq!(today["from"] == day, (start..end).contains(&at), "{amount}");
    }
    let report = shop.report_of(json!({ "from": day })).await;
    assert_eq!(
        read(&report, "starts_at sales net"),
        format!("{starts_at} 2 320.00")
    );
    let bars = report["chart"]["bars"].as_array().unwrap();
    assert_eq!(bars.len(), hours);
    assert_eq!(read(&bars[0], "net height"), "20.00 6");
    assert_eq!(read(&bars[hours - 1], "net height"), "300.00 100");

    let days = "chart/by chart/bars/4/net chart/bars/5/net chart/bars/6/net net";
    assert_eq!(
        read(&shop.week_report().await, days),
        "day 1.00 320.00 4000.00 4321.00"
    );
}

#[tokio::test]
async fn days_have_23_and_25_hours_when_the_clocks_change() {
    check_day(
        "Europe/Madrid",
        "0",
        "2025-03-30",
        "2025-03-29T23:00:00Z",
        23,
    )
    .await;
    check_day(
        "Europe/Madrid",
        "0",
        "2025-10-26",
        "2025-10-25T22:00:00Z",
        25,
    )
    .await;
}

#[tokio::test]
async fn a_day_with_no_midnight_starts_at_one() {
    check_day(
        "America/Santiago",
        "0",
        "2024-09-08",
        "2024-09-08T04:00:00Z",
        23,
    )
    .await;
}

#[tokio::test]
async fn a_day_can_end_after_midnight() {
    check_day(
        "Europe/Madrid",
        "4",
        "2025-07-31",
        "2025-07-31T02:00:00Z",
        24,
    )
    .await;
    check_day(
        "Europe/Madrid",
        "4",
        "2025-10-25",
        "2025-10-25T02:00:00Z",
        25,
    )
    .await;
}

#[tokio::test]
async fn receipt_history_and_report_agree_on_the_shops_day() {
    let shop = shop_in("Africa/Johannesburg", "0").await;
    let midnight = (shop.sim.now() / 86_400 + 2) * 86_400;
    go_to(&shop, midnight - 1800);
    let order = shop.sell_by_usdt("10").await;
    let next_day = Timestamp::from_second(midnight).unwrap();

    let receipt = shop.till.receipt(&order.reference).unwrap().lines.concat();
    let written = next_day.strftime("%-d/%Y, 1:30").to_string();
    assert!(receipt.contains(&written), "{receipt}");
    let day = next_day.strftime("%F").to_string();
    let search = serde_json::from_value(json!({ "from": day, "to": day })).unwrap();
    assert_eq!(shop.till.orders(search).await.unwrap().orders.len(), 1);
    let report = shop.report_of(json!({ "from": day })).await;
    assert_eq!(read(&report, "sales chart/bars/1/net"), "1 10.00");
    let before = shop.report_of(json!({ "preset": "yesterday" })).await;
    assert_eq!(before["sales"], 0);
}

#[tokio::test]
async fn ranges_are_chosen_by_preset_or_date_and_bad_ones_refused() {
    let shop = shop_in("UTC", "0").await;
    go_to(&shop, 1_709_640_000);
    for (request, expected) in [
        (
            json!({ "preset": "this_month" }),
            "2024-03-01 2024-03-05 day",
        ),
        (
            json!({ "preset": "last_month" }),
            "2024-02-01 2024-02-29 day",
        ),
        (
            json!({ "from": "2020-01-15", "to": "2024-01-01" }),
            "2020-01-15 2024-01-01 month",
        ),
    ] {
        assert_eq!(
            read(&shop.report_of(request).await, "from to chart/by"),
            expected
        );
    }
    for (from, to, code) in [
        ("2024-03-02", "2024-03-01", "error-report-backwards"),
        ("0001-01-01", "2024-03-01", "error-report-too-long"),
        ("2024-02-30", "2024-03-01", "error-date"),
        ("9999-12-31", "9999-12-31", "error-date"),
    ] {
        let request = serde_json::from_value(json!({ "from": from, "to": to })).unwrap();
        assert_eq!(shop.till.report(request).await.unwrap_err().code, code);
    }
    let change = serde_json::from_value(json!({ "day_starts_at_hour": "24" })).unwrap();
    let refusal = shop.till.change_settings(change).await.unwrap_err();
    assert_eq!(refusal.code, "error-day-start");
}
