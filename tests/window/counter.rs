//! Ringing up carts: by keyboard, by clicks and by scanner.

use std::process::Command;

use crate::harness::{Computer, ENTER, ESCAPE, Window, eventually, output_of};

const TAB: &str = "\u{e004}";
const F2: &str = "\u{e032}";
const JUICE: &str = "2000000000015";
const WATER: &str = "2000000000022";
const MARKUP: &str = "<img src=x onerror=alert(1)>";

async fn open_cafe(computer: &Computer) -> Window {
    let window = computer.open_practice().await;
    window.wait_for(".sale-tile").await;
    window
}

async fn expect_total(window: &Window, total: &str) {
    window.wait_until_gone("dialog").await;
    window.wait_for_text("@charge", total).await;
}

async fn pay_by_qr(window: &Window, total: &str) -> String {
    window.wait_for_text(".payment @total", total).await;
    window.scan_link().await;
    window.customer("exact").await;
    window.wait_for_paid().await
}

/// Types into the dialog that is opening, and confirms.
async fn answer(window: &Window, typed: &str) {
    window.wait_for("dialog input:focus").await;
    window.press(&format!("{typed}{ENTER}")).await;
    window.wait_until_gone("dialog").await;
}

async fn beep(window: &Window, code: &str, suffix: &str) {
    window.beep(&format!("{code}{suffix}")).await;
}

async fn save_counter_settings(window: &Window) {
    window.click("@save").await;
    window.wait_for("@result [data-tone=good]").await;
    window.go("sale").await;
}

#[tokio::test]
async fn the_keyboard_alone_rings_up_a_cart() {
    let computer = Computer::new().await;
    let window = open_cafe(&computer).await;
    window.press(&format!("12.50{ENTER}")).await;
    window.wait_for_text(".payment @total", "$12.50").await;
    window.back_to_sale().await;
    window.wait_for(".sale-tile").await;

    window.press(&format!("1.10+2+/brulee{ENTER}")).await;
    expect_total(&window, "$8.60").await;
    window.press(&format!("/beans{ENTER}")).await;
    answer(&window, "0.25").await;
    expect_total(&window, "$16.60").await;
    window.tab_to("@categories button").await;
    window.tab_to("@lines @more").await;
    window.press(ENTER).await;
    expect_total(&window, "$17.70").await;
    window.tab_to("@discount").await;
    window.press(ENTER).await;
    answer(&window, "10").await;
    expect_total(&window, "$15.93").await;

    window.press(&format!("{ESCAPE}{ENTER}")).await;
    pay_by_qr(&window, "$15.93").await;
    window.press(ENTER).await;
    window.wait_for("@unfinished li").await;
    assert!(!window.shows("@cart").await);
}

#[tokio::test]
async fn clicks_alone_ring_up_hold_and_reopen_a_cart() {
    let computer = Computer::new().await;
    let window = open_cafe(&computer).await;
    window.click("[title=Cappuccino]").await;
    window.click("dialog li:last-child button").await;
    expect_total(&window, "$4.60").await;
    window.double_click("@lines @more").await;
    expect_total(&window, "$13.80").await;
    window.click("@lines @fewer").await;
    window.click("@categories [value=Bakery]").await;
    window.wait_until_gone("[title=Espresso]").await;
    window.click("[title=Croissant]").await;
    window.click("[title='Cake of the day']").await;
    window.click("dialog .keypad [value='6']").await;
    window.click("dialog @yes").await;
    expect_total(&window, "$18.40").await;
    window.click("@lines li:last-child @edit").await;
    window.click("dialog [name=portion]").await;
    window.click("dialog [value=amount]").await;
    window.click("dialog .keypad [value='1']").await;
    window.click("dialog @yes").await;
    expect_total(&window, "$17.40").await;
    window.click("@tip").await;
    window.click("dialog @preset").await;
    expect_total(&window, "$19.14").await;
    window.click("@categories [value='']").await;
    window.wait_for("[title=Espresso]").await;
    window.photograph("sale").await;

    window.click("@hold").await;
    window.wait_for_text("@held", "$19.14").await;
    window.click("[title=Espresso]").await;
    window.click("@clear").await;
    window.click("dialog @yes").await;
    window.click("@resume").await;
    expect_total(&window, "$19.14").await;
    window.click("@charge").await;
    window.click("@cancel").await;
    window.click("#announcements @reopen").await;
    expect_total(&window, "$19.14").await;
    window.click("@charge").await;
    pay_by_qr(&window, "$19.14").await;
}

#[tokio::test]
async fn a_scanner_rings_up_a_cart_wherever_the_focus_is() {
    let computer = Computer::new().await;
    let window = open_cafe(&computer).await;
    window.press("7").await;
    beep(&window, JUICE, ENTER).await;
    window.wait_for_text("@lines", "Orange juice").await;
    assert_eq!(window.texts("[name=amount]").await, ["7"]);
    window.press(ESCAPE).await;
    window.fill("[name=note]", "Table").await;
    beep(&window, WATER, TAB).await;
    expect_total(&window, "$6.20").await;
    assert_eq!(window.texts("[name=note]:focus").await, ["Table"]);

    window.click("@lines @edit").await;
    window.wait_for("[name=quantity]:focus").await;
    beep(&window, WATER, ENTER).await;
    window.wait_for_text("@charge", "$8.20").await;
    assert_eq!(window.texts("[name=quantity]").await, ["1"]);
    window.click("dialog @no").await;
    window.go("orders").await;
    beep(&window, JUICE, ENTER).await;
    window.wait_for_text("@list", "No orders yet").await;
    window.click("#announcements @view").await;
    expect_total(&window, "$12.40").await;

    // The keys of "ab-123" under a Russian layout.
    beep(&window, "фи-123", ENTER).await;
    window.wait_for_text("dialog", "code ab-123").await;
    window.click("dialog @yes").await;
    window.fill("dialog [name=name]", MARKUP).await;
    window.fill("dialog [name=price]", "1").await;
    window.click("dialog [name=barcodes]").await;
    beep(&window, "96385074", ENTER).await;
    window.press("; 10001").await;
    let both = "ab-123; 96385074; 10001";
    window.wait_for_text("[name=barcodes]", both).await;
    window.click("dialog [name=price]").await;
    window.press(ENTER).await;
    expect_total(&window, "$13.40").await;
    window.click("[name=amount]").await;
    // Short enough to be an amount, but it is this product's code.
    beep(&window, "10001", ENTER).await;
    expect_total(&window, "$14.40").await;

    window.wait_for_text("@tiles", MARKUP).await;
    window.wait_for_text("@lines", MARKUP).await;
    window.click("@hold").await;
    window.wait_for_text("@held", MARKUP).await;
    window.click("@resume").await;
    window.wait_for_text("[name=note]", "Table").await;
    window.click("@charge").await;
    pay_by_qr(&window, "$14.40").await;
    window.go("orders").await;
    window.wait_for_text("@details @lines", MARKUP).await;
    assert_eq!(window.texts("@list li").await.len(), 1);
}

#[tokio::test]
async fn cash_gives_change_and_shares_a_sale_with_the_code() {
    let computer = Computer::new().await;
    let window = open_cafe(&computer).await;
    window.press(&format!("12.50{F2}")).await;
    window.wait_for_text("dialog @sums", "$20.00").await;
    window.press("20").await;
    window.wait_for_text("@outcome", "Change $7.50").await;
    window.press(ENTER).await;
    assert_eq!(window.wait_for(".paid @change").await, "Change $7.50");
    window.wait_for("@done:focus").await;
    window.press(ENTER).await;

    window.click("[title=Americano]").await;
    window.click("@cash").await;
    answer(&window, "1").await;
    window.wait_for_text("@due", "2.00 USDT").await;
    let paid = pay_by_qr(&window, "$3.00").await;
    assert!(paid.contains("$1.00 in cash · 2.00 USDT"), "{paid}");

    window.back_to_sale().await;
    window.charge("10").await;
    window.click("@cash").await;
    answer(&window, "4").await;
    window.wait_for_text("@notices", "$4.00 in cash").await;
    window.click("@cash").await;
    window.wait_for_text("dialog @title", "$6.00").await;
    window.click("dialog @sum").await;
    assert_eq!(window.wait_for(".paid @change").await, "Change $4.00");
    window.go("orders").await;
    window.wait_for_text("@facts", "Change given $4.00").await;
}

#[tokio::test]
async fn the_cart_survives_a_kill() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.press("3+").await;
    window.click("@hold").await;
    window.wait_for("@held li").await;
    window.press("4.20+").await;
    window.wait_for_text("@lines", "€4.20").await;

    // Only this test's till was given this data folder.
    let folder = computer.data_dir().display().to_string();
    let is_ours = |process: &std::fs::DirEntry| {
        let line = std::fs::read_to_string(process.path().join("cmdline"));
        line.is_ok_and(|line| line.split('\0').any(|argument| argument == folder))
    };
    let mut processes = std::fs::read_dir("/proc").unwrap().flatten();
    let till = processes.find(is_ours).unwrap();
    let mut kill = Command::new("sh");
    kill.args(["-c", "kill -KILL $0"]).arg(till.file_name());
    output_of(kill).await.unwrap();
    eventually(async || (!is_ours(&till)).then_some(()).ok_or("alive".to_owned())).await;
    drop(window);

    let window = computer.open().await;
    expect_total(&window, "€4.20").await;
    window.click("@sides [value=waiting]").await;
    window.wait_for_text("@held", "€3.00").await;
    window.click("@discard").await;
    window.click("dialog @yes").await;
    window.wait_until_gone("@held li").await;
}

#[tokio::test]
async fn small_sums_add_up_and_the_local_separator_is_understood() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.open_settings("counter").await;
    window.fill("[name=tip_presets]", "15; 20").await;
    save_counter_settings(&window).await;
    window.press("0.10+0.10+0.10+").await;
    expect_total(&window, "€0.30").await;
    window.click("@tip").await;
    window.click("dialog @preset").await;
    expect_total(&window, "€0.35").await;
    let figures = ["Subtotal €0.30", "Tip €0.05"];
    assert_eq!(window.texts("@figures > div").await, figures);
    window.click("@charge").await;
    window.wait_for_text(".payment @total", "€0.35").await;
    window.go("orders").await;
    window.wait_for("@details @figures").await;
    assert_eq!(window.texts("@figures > div").await, figures);

    for (locale, typed, shown) in [
        ("de-DE", "44,24", "44,24 €"),
        ("ru-RU", "44,24", "44,24 €"),
        ("en-US", "44.24", "€44.24"),
    ] {
        window.open_settings("language").await;
        window.choose("[name=locale]", locale).await;
        window.wait_for("[name=locale]:focus").await;
        window.go("sale").await;
        window.wait_for_text("@point", &typed[2..3]).await;
        for key in typed.chars() {
            window.click(&format!(".keypad [value='{key}']")).await;
        }
        window.click("@add-typed").await;
        expect_total(&window, shown).await;
        window.click("@tip").await;
        answer(&window, typed).await;
        window.wait_for_text("[data-key=tip]", shown).await;
        window.click("@charge").await;
        let order = computer.cli(&["orders", &window.reference().await]).await;
        assert_eq!([&order["sale"]["tip"], &order["total"]], ["44.24", "88.48"]);
    }
}

#[tokio::test]
async fn the_keypad_suits_the_currency() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.open_settings("counter").await;
    window.click("[name=register_keypad]").await;
    window.click("@add-tax").await;
    window.fill("[name=tax-name]", "VAT").await;
    window.fill("[name=tax-percent]", "20").await;
    window.click("[name=taxes_included]").await;
    save_counter_settings(&window).await;
    window.press("1250").await;
    window.wait_for_text("[name=amount]", "12.50").await;
    window.press(ENTER).await;
    window.wait_for_text(".payment @total", "€15.00").await;

    for (currency, shown) in [("JPY", "Paid ¥500 "), ("COP", "Paid COP 500 ")] {
        window.open_settings("shop").await;
        window.choose("[name=currency]", currency).await;
        window.click("@save").await;
        window.wait_for_text("@result", "Saved").await;
        window.open_settings("counter").await;
        let switch = match currency {
            "JPY" => "[name=taxes_included]",
            _ => "[name=whole_units]",
        };
        window.click(switch).await;
        save_counter_settings(&window).await;
        for key in ["5", "00"] {
            window.click(&format!(".keypad [value='{key}']")).await;
        }
        window.click("@cash").await;
        window.click("dialog @exact").await;
        window.wait_for_text(".paid", shown).await;
    }
}
