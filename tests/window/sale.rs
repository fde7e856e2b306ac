use tontill_sim::Transfer;

use crate::harness::{Computer, ENTER, RIGHT, WALLET};

#[tokio::test]
async fn a_double_press_makes_one_order() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge(&format!("5{ENTER}")).await;
    window.back_to_sale().await;

    for key in ["7", ".", "2", "9", "erase", "5"] {
        window.click(&format!(".keypad [value='{key}']")).await;
    }
    window.wait_for_text("@charge", "Charge €7.25").await;
    window.double_click("@charge").await;
    window.wait_for_text(".payment @total", "€7.25").await;

    let orders = computer.cli(&["orders"]).await;
    let totals = orders.as_array().unwrap().iter();
    let totals: Vec<_> = totals.map(|order| &order["total"]).collect();
    assert_eq!(totals, ["7.25", "5.00"]);
}

#[tokio::test]
async fn a_refused_amount_stays_to_be_corrected() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.press(&format!("1.2345{ENTER}")).await;
    window.wait_for_text("@error", "decimal").await;
    window.go("orders").await;
    window.wait_for_text("@list", "No orders yet").await;
    window.go("sale").await;
    assert_eq!(window.texts("[name=amount]").await, ["1.2345"]);
}

#[tokio::test]
async fn a_price_can_be_in_an_asset_or_in_another_currency() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.choose("[name=unit]", "GRAM").await;
    window.charge("2,5").await;
    let asked = Transfer::from_link(&window.scan_link().await).unwrap();
    assert_eq!((asked.jetton, asked.amount), (None, 2_500_000_000));

    window.back_to_sale().await;
    window.choose("[name=unit]", "USD").await;
    window.charge("4").await;
    assert_eq!(window.wait_for("@total").await, "$4.00");
    assert_eq!(window.wait_for("@due").await, "4.00 USDT");
}

#[tokio::test]
async fn paid_stays_until_dismissed_and_heads_the_history() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("3").await;
    let earlier = window.scan_link().await;
    window.back_to_sale().await;
    let reference = window.charge("9").await;
    computer.sim.pay_link(&window.scan_link().await).unwrap();
    window.wait_for_paid().await;

    computer.sim.pay_link(&earlier).unwrap();
    window.wait_for_text("#announcements", "€3.00").await;
    assert!(window.wait_for_paid().await.contains(&reference));
    assert_eq!(window.scan().await, None);

    window.press(ENTER).await;
    assert_eq!(window.wait_for("[name=amount]").await, "");
    window.go("orders").await;
    let first = window.wait_for("@list li").await;
    assert!(first.contains(&reference) && first.ends_with("Paid"));
}

#[tokio::test]
async fn every_form_of_the_code_is_for_the_same_order() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let reference = window.charge("9").await;
    let link = window.scan_link().await;

    window.choose("[name=form]", "keeper").await;
    let keeper = link.replace("ton://", "https://app.tonkeeper.com/");
    window.scan_until(|text| text == keeper).await;
    window.choose("[name=form]", "plain_address").await;
    window.scan_until(|text| text == WALLET).await;
    let to_type = window.texts(".copyable @value").await;
    assert_eq!(to_type, ["10", &reference, WALLET]);
    window.wait_for_text("@hint", &reference).await;

    let typed = Transfer::jetton(tontill_sim::USDT_MASTER, WALLET, 10_000_000);
    let sent = computer.sim.send(typed.comment(reference.as_str()));
    sent.unwrap();
    window.wait_for_paid().await;
    assert_eq!(computer.cli(&["orders"]).await.as_array().unwrap().len(), 1);
}

#[tokio::test]
async fn a_background_payment_is_announced_without_disturbing_the_next_sale() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let reference = window.charge("4.50").await;
    let link = window.scan_link().await;
    window.back_to_sale().await;
    window.wait_for_text("@unfinished li", &reference).await;
    window.press("1").await;

    computer.sim.pay_link(&link).unwrap();
    let said = window.wait_for_text("[aria-live]", &reference).await;
    assert!(said.starts_with("Paid: €4.50"), "{said}");
    window.wait_until_gone("@unfinished li").await;
    window.press("2").await;
    assert_eq!(window.texts("[name=amount]").await, ["12"]);

    window.click("#announcements @view").await;
    assert!(window.wait_for_paid().await.contains(&reference));
}

#[tokio::test]
async fn money_for_a_cancelled_order_waits_for_one_press() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("6").await;
    let link = window.scan_link().await;
    window.click("@cancel").await;
    window.wait_for(".sale").await;

    computer.sim.pay_link(&link).unwrap();
    window.wait_for_text("#announcements", "needs a look").await;
    window.click("#announcements @view").await;
    window.wait_for_text("@ended", "Needs review").await;
    window.click("@accept").await;
    window.wait_for_paid().await;
}

#[tokio::test]
async fn an_order_that_runs_out_unchecked_is_never_called_unpaid() {
    let computer = Computer::with_shop().await;
    computer.sim.set_outage(true);
    let charge = ["charge", "2", "--in", "USDT", "--expires", "1"];
    computer.cli(&charge).await;
    let window = computer.open().await;
    window.go("orders").await;
    window.wait_until_gone("@cancel").await;
    window.wait_for_text("@details", "may already have").await;
    window.wait_for_text("@list li", "Not checked yet").await;

    computer.sim.set_outage(false);
    window.wait_for_text("@list li", "Expired").await;
}

#[tokio::test]
async fn the_keyboard_alone_switches_method_copies_and_returns_to_an_order() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let reference = window.charge("14.40").await;
    window.tab_to("[data-key=reference] @copy").await;
    window.press(ENTER).await;
    window.tab_to("@methods button").await;
    window.press(RIGHT).await;
    window.wait_for_text("@due", "10.00 GRAM").await;

    window.back_to_sale().await;
    window.tab_to("[name=note]").await;
    window.paste().await;
    window.wait_for_text("[name=note]", &reference).await;
    window.tab_to("@unfinished button").await;
    window.press(ENTER).await;
    assert_eq!(window.reference().await, reference);
}
