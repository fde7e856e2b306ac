use tontill_sim::{Transfer, USDT_MASTER};

use crate::harness::{Computer, ENTER, WALLET, Window};

async fn set_up(window: &Window, wallet: &str) {
    window.fill("[name=name]", "Corner Café").await;
    window.choose("[name=currency]", "EUR").await;
    window.fill("[name=wallet]", wallet).await;
    window.click("@start").await;
}

/// Sells for €11.50, and expects the code to ask for `units` and the screen for `due`.
async fn sell_and_restart(method: &str, master: Option<&str>, units: u128, due: &str) {
    let computer = Computer::new().await;
    let window = computer.open().await;
    set_up(&window, &format!("  ton://transfer/{WALLET}?amount=1 ")).await;
    let reference = window.charge("11.50").await;
    window.click(&format!("@methods [value={method}]")).await;
    window.wait_for_text("@due", due).await;
    assert_eq!(window.reference().await, reference);

    let link = window
        .scan_until(|link| link.contains("jetton=") == master.is_some())
        .await;
    let asked = Transfer::from_link(&link).unwrap();
    assert!(link.starts_with(&format!("ton://transfer/{WALLET}?")));
    assert!(link.contains(&format!("text={reference}")), "{link}");
    assert_eq!((asked.jetton.as_deref(), asked.amount), (master, units));
    assert!(!window.shows(".paid").await);

    computer.sim.pay_link(&link).unwrap();
    let paid = window.wait_for_paid().await;
    assert!(paid.contains("€11.50") && paid.contains(due), "{paid}");

    drop(window);
    let window = computer.open().await;
    window.go("orders").await;
    let row = window.wait_for_text("@list li", &reference).await;
    assert!(row.contains("€11.50") && row.ends_with("Paid"), "{row}");
    window.wait_for_text("@payments", due).await;
    assert!(window.shows("@explorer").await);
}

#[tokio::test]
async fn a_first_sale_in_usdt_is_paid_and_survives_a_restart() {
    sell_and_restart("usdt", Some(USDT_MASTER), 12_780_000, "12.78 USDT").await;
}

#[tokio::test]
async fn a_first_sale_in_gram_is_paid_and_survives_a_restart() {
    sell_and_restart("gram", None, 7_987_000_000, "7.987 GRAM").await;
}

#[tokio::test]
async fn set_up_refuses_bad_wallets_and_shows_what_a_name_points_to() {
    let computer = Computer::new().await;
    computer.sim.set_name("corner.ton", WALLET).unwrap();
    let window = computer.open().await;

    let mistyped = format!("{}AAA", &WALLET[..45]);
    set_up(&window, &mistyped).await;
    window.wait_for("@error .notice").await;
    assert_eq!(window.texts("[name=wallet]").await, [mistyped]);

    window.fill("[name=wallet]", &"walrus ".repeat(24)).await;
    window.press(ENTER).await;
    window.wait_for_text("@error", "recovery phrase").await;
    assert_eq!(window.texts("[name=wallet]").await, [""]);

    window.fill("[name=wallet]", "corner.ton").await;
    window.press(ENTER).await;
    assert_eq!(window.wait_for("dialog .address").await, WALLET);
    window.click("dialog @yes").await;
    window.wait_for_text(".status-line", "Corner Café").await;
    assert!(computer.files_holding("walrus").is_empty());
}
