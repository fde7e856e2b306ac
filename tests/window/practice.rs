use tontill_sim::Transfer;

use crate::harness::{Computer, Window};

/// Starts a new sale, and has the test customer act on it.
async fn sell(window: &Window, amount: &str, case: &str) {
    window.go("sale").await;
    window.charge(amount).await;
    window.customer(case).await;
}

#[tokio::test]
async fn practice_opens_ready_to_sell_to_a_test_only_address() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    window.wait_for_text(".banner", "Practice mode").await;
    let reference = window.charge("12.50").await;
    window.wait_for_text("@total", "12.50").await;
    window.wait_for_text("@hint", "can pay only GRAM").await;
    assert!(window.scan_link().await.starts_with("ton://transfer/0Q"));

    window.back_to_sale().await;
    window
        .click(&format!("[data-key='{reference}'] button"))
        .await;
    window.customer("exact").await;
    assert!(window.wait_for_paid().await.contains(&reference));
}

#[tokio::test]
async fn practice_keeps_its_own_books() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let real = window.charge("8").await;
    assert!(!window.shows(".banner, .customer").await);

    window.open_settings("practice").await;
    window.click("@enter").await;
    window.wait_for_text(".banner", "Practice mode").await;
    window.wait_for_text("@unfinished", "No orders").await;
    window.charge("3").await;

    window.open_settings("practice").await;
    window.click("@leave").await;
    window.wait_for_text("@unfinished", &real).await;
    assert_eq!(window.texts("@unfinished li").await.len(), 1);
    assert!(!window.shows(".banner").await);
}

#[tokio::test]
async fn customers_who_pay_the_wrong_amount_or_at_the_wrong_time() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;

    window.charge("10").await;
    let whole = Transfer::from_link(&window.scan_link().await).unwrap();
    window.customer("short").await;
    window.wait_for_text("@notices", "still to pay").await;
    let asks_less = |link: &str| Transfer::from_link(link).unwrap().amount < whole.amount;
    window.scan_until(asks_less).await;
    window.customer("exact").await;
    assert!(!window.wait_for_paid().await.contains("too much"));

    for case in ["over", "twice"] {
        sell(&window, "11", case).await;
        window.wait_for_text(".paid", "too much").await;
    }

    sell(&window, "12", "short").await;
    window.click("@accept").await;
    window.wait_for_text("dialog", "is missing").await;
    window.click("dialog @yes").await;
    window.wait_for_text(".paid", "short").await;

    sell(&window, "13", "late").await;
    window.wait_for_text("@notices", "after time ran out").await;
    assert_eq!(window.scan().await, None);
    window.click("@accept").await;
    window.wait_for_paid().await;
}

#[tokio::test]
async fn customers_who_lose_the_reference() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    sell(&window, "10", "typed_reference").await;
    window.wait_for_paid().await;

    for case in ["no_reference", "encrypted_comment"] {
        sell(&window, "20", case).await;
        window.click("@notices @attach").await;
        window.wait_for_paid().await;
    }
    window.go("orders").await;
    window.wait_for_text("@payments", "Encrypted comment").await;
}

#[tokio::test]
async fn customers_who_do_not_pay() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    window.wait_until_live().await;
    window.charge("12.50").await;
    // The hint passes by itself, so the page notes that it came.
    let note_hint = "const line = document.querySelector('.progress');
        const note = () => line.textContent.includes('On its way') && line.classList.add('hinted');
        new MutationObserver(note).observe(line, { subtree: true, childList: true })";
    window.script(note_hint, vec![]).await;
    window.customer("never_final").await;
    window.wait_for(".hinted").await;
    window.wait_for_text("@status", "Waiting for payment").await;

    // The last of these shows, which proves that the till has read the ones before.
    for case in ["fake_token", "spam", "wrong_asset"] {
        window.customer(case).await;
    }
    window.wait_for_text("@notices", "instead of USDT").await;
    assert_eq!(window.wait_for("@status").await, "Waiting for payment");

    window.go("inbox").await;
    window.wait_for_text("@waiting", "Nothing needs").await;
    window.click("[data-pile=dust] summary").await;
    window.wait_for("[data-pile=dust] li").await;
}

#[tokio::test]
async fn an_outage_is_said_plainly_and_its_payment_is_found_afterwards() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    window.charge("5").await;
    window.click("[name=outage]").await;
    window.wait_for_text(".status-line", "Cannot check").await;

    window.back_to_sale().await;
    window
        .wait_for_text(".sale @warnings", "cannot confirm")
        .await;
    sell(&window, "6", "exact").await;
    window.wait_for_text("@status", "Cannot check").await;
    window.wait_for_text("@notices", "may already have").await;

    window.click("[name=outage]").await;
    window.wait_for_paid().await;
}
