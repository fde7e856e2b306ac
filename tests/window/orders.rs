//! Searching the Orders screen.

use crate::harness::Computer;

#[tokio::test]
async fn an_order_is_found_by_search_and_filter_and_shows_its_timeline() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    window.charge("12.50").await;
    window.customer("exact").await;
    window.wait_for(".paid").await;
    window.back_to_sale().await;
    window.charge("48").await;
    window.scan_link().await;

    window.go("orders").await;
    window.wait_for_text("@details @total", "48.00").await;
    window.fill("@search [name=text]", "12,5").await;
    window.wait_for_text("@details @total", "12.50").await;
    window.wait_for_text("@timeline", "arrived").await;
    window.click("@search @more").await;
    window.photograph("orders-search").await;
    window.choose("@search [name=status]", "cancelled").await;
    window.wait_for_text("@list", "No order matches").await;
}
