use tontill_sim::{Comment, Transfer};

use crate::harness::{Computer, ENTER, WALLET};

#[tokio::test]
async fn an_unlabelled_payment_is_attached_by_a_person_and_can_be_undone() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let reference = window.charge("9").await;
    let asked = Transfer::from_link(&window.scan_link().await).unwrap();
    computer.sim.send(asked.comment(Comment::None)).unwrap();

    window.wait_for_text("@notices", "10.00 USDT").await;
    window.wait_for_text("@inbox-count", "1").await;
    assert!(!window.shows(".paid").await);
    window.click("@notices @attach").await;
    window.wait_for_paid().await;
    window.click("#announcements @undo").await;
    window.wait_for_text("@status", "Waiting for payment").await;

    window.go("inbox").await;
    window.wait_for_text("@waiting", &reference).await;
    window.click("@waiting @choose").await;
    window.wait_for("dialog li").await;
    let typed = reference.to_lowercase();
    window.fill("dialog [name=reference]", &typed).await;
    window.press(ENTER).await;
    window.wait_for_text("@waiting", "Nothing needs").await;
    let order = ["orders", reference.as_str()];
    assert_eq!(computer.cli(&order).await["status"], "paid");

    window.click("[data-pile=order] summary").await;
    window.click("[data-pile=order] @undo").await;
    window.wait_for("@waiting li").await;
    assert_eq!(computer.cli(&order).await["status"], "open");
}

#[tokio::test]
async fn markup_shows_as_text_and_a_dismissal_can_be_undone() {
    const MARKUP: &str = "<img src=x onerror=alert(1)><b>{ $x }</b>";
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.fill("[name=note]", MARKUP).await;
    window.click("[name=amount]").await;
    window.charge("50").await;
    assert_eq!(window.wait_for(".payment @note").await, MARKUP);
    window.go("orders").await;
    window.wait_for_text("@list li", MARKUP).await;
    window.wait_for_text("@facts", MARKUP).await;

    let stray = Transfer::gram(WALLET, 2_000_000_000).comment(MARKUP);
    computer.sim.send(stray).unwrap();
    window.wait_for_text("#announcements", "2.00 GRAM").await;
    window.click("#announcements @view").await;
    assert_eq!(window.wait_for("@waiting @comment").await, MARKUP);
    assert!(!window.shows("main img, main b").await);

    window.click("@waiting @dismiss").await;
    window.wait_until_gone("@inbox-count").await;
    window.click("[data-pile=dismissed] summary").await;
    window.click("[data-pile=dismissed] @undo").await;
    window.wait_for_text("@waiting", "2.00 GRAM").await;
}
