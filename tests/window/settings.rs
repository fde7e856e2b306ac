use tontill_sim::{NOT_MASTER, Transfer};

use crate::harness::{Computer, WALLET, Window};

const NEW_WALLET: &str = "UQBCuGh1S_VSAfwIW3HtjP_Yj2D8VFEYttsTFzgHGo3f16ua";

async fn save(window: &Window) {
    window.click("@save").await;
    window.wait_for("@result [data-tone=good]").await;
}

#[tokio::test]
async fn saved_settings_shape_the_next_sale() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.open_settings("shop").await;
    window.fill("[name=name]", "Harbour Books").await;
    save(&window).await;
    window.wait_for_text(".status-line", "Harbour Books").await;

    window.open_settings("payments").await;
    window.choose("[name=default_method]", "gram").await;
    window.fill("[name=expiry_minutes]", "soon").await;
    window.click("@save").await;
    window.wait_for("@result [data-tone=bad]").await;
    window.fill("[name=expiry_minutes]", "90").await;
    window.fill("[name=tolerance_percent]", "2").await;
    save(&window).await;

    window.open_settings("rates").await;
    window.fill("[name=margin_percent]", "10").await;
    save(&window).await;

    window.open_settings("wallet").await;
    window.fill("[name=wallet]", NEW_WALLET).await;
    window.click("@save").await;
    window.click("dialog @yes").await;
    window.wait_for_text("@current", NEW_WALLET).await;

    window.go("sale").await;
    window.charge("14.40").await;
    assert_eq!(window.wait_for("@due").await, "11.00 GRAM");
    window.wait_for_text("@countdown", "1:2").await;
    let link = window.scan_link().await;
    assert!(link.contains(NEW_WALLET), "{link}");
    let a_little_short = Transfer::from_link(&link).unwrap().amount(10_900_000_000);
    computer.sim.send(a_little_short).unwrap();
    window.wait_for_paid().await;
}

#[tokio::test]
async fn a_preset_token_is_added_paid_in_and_removed() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.open_settings("tokens").await;
    assert_eq!(window.wait_for("@preset").await, "Add NOT");
    window.click("@preset").await;
    window.wait_for_text("@tokens", NOT_MASTER).await;

    window.go("sale").await;
    window.choose("[name=unit]", "NOT").await;
    window.charge("500").await;
    let link = window.scan_link().await;
    assert!(link.contains(NOT_MASTER), "{link}");
    computer.sim.pay_link(&link).unwrap();
    window.wait_for_text(".paid", "500.00 NOT").await;

    window.open_settings("tokens").await;
    window.click("[data-key=not] @remove").await;
    window.click("dialog @yes").await;
    window.wait_until_gone("[data-key=not]").await;
}

#[tokio::test]
async fn another_till_can_be_named_to_handle_unlabelled_payments() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.open_settings("tills").await;
    let own = window.wait_for("@tag").await;
    let other = if own == "K7Q" { "M2X" } else { "K7Q" };
    window.fill("[name=unlabelled_till]", other).await;
    save(&window).await;

    let stray = Transfer::gram(WALLET, 3_000_000_000);
    computer.sim.send(stray).unwrap();
    window.go("inbox").await;
    window.click("[data-pile=other_till] summary").await;
    window
        .wait_for_text("[data-pile=other_till]", "3.00 GRAM")
        .await;
    assert!(!window.shows("@waiting li").await);
}
