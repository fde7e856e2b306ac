use tontill_sim::{Feed, Service, Transfer};

use crate::harness::{Computer, ENTER};

const FEEDS: [Service; 3] = [Service::CoinGecko, Service::Okx, Service::Coinbase];

#[tokio::test]
async fn no_rate_gives_no_code_and_keeps_the_amount() {
    let computer = Computer::with_shop().await;
    for feed in FEEDS {
        computer.sim.set_feed(feed, Feed::Zero);
    }
    let window = computer.open().await;
    window
        .wait_for_text(".status-line", "No exchange rate")
        .await;
    window.press(&format!("11.50{ENTER}")).await;
    window.wait_for_text("@error", "rate").await;
    assert_eq!(window.scan().await, None);
    assert_eq!(window.texts("[name=amount]").await, ["11.50"]);
    assert_eq!(computer.cli(&["orders"]).await, serde_json::json!([]));

    window.open_settings("rates").await;
    window.fill("[data-key=usdt] @rate", "0,92").await;
    window.click("@save").await;
    window.wait_for_text("@result", "Saved").await;
    window.go("sale").await;
    window.press(ENTER).await;
    window.wait_for_text("@due", "12.50 USDT").await;
}

#[tokio::test]
async fn a_late_first_rate_gives_no_code_until_it_comes() {
    let computer = Computer::with_shop().await;
    for feed in FEEDS {
        computer.sim.hold(feed);
    }
    let window = computer.open().await;
    window.press(&format!("11.50{ENTER}")).await;
    window.wait_for(".sale[aria-busy], @error .notice").await;
    assert_eq!(window.scan().await, None);
    assert_eq!(computer.cli(&["orders"]).await, serde_json::json!([]));

    for feed in FEEDS {
        computer.sim.release(feed);
    }
    // On a slow machine the first press has given up by now, and the cashier presses again.
    window.wait_until_gone(".sale[aria-busy]").await;
    window.press(ENTER).await;
    let reference = window.reference().await;
    let link = window.scan_link().await;
    let stored = computer.cli(&["orders", &reference]).await;
    assert_eq!(window.wait_for("@due").await, "12.78 USDT");
    assert_eq!(Transfer::from_link(&link).unwrap().amount, 12_780_000);
    assert_eq!([&stored["due"], &stored["link"]], ["12.78", &link]);
}
