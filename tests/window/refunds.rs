use tontill_sim::{Outcome, Transfer};

use crate::harness::{Computer, ENTER, WALLET};

#[tokio::test]
async fn a_sale_is_refunded_by_the_code_on_screen() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("12.50").await;
    let payment = Transfer::from_link(&window.scan_link().await).unwrap();
    computer.sim.send(payment.clone()).unwrap();
    window.wait_for_paid().await;

    window.go("orders").await;
    window.click("@details @refund").await;
    window.choose("dialog [name=what]", "amount").await;
    window.fill("dialog [name=amount]", "500").await;
    window
        .wait_for_text("dialog @error", "left to refund")
        .await;
    window.choose("dialog [name=what]", "all").await;
    window.wait_for_text("dialog @preview", "USDT").await;
    window.click("dialog @yes").await;
    window.wait_for_text("dialog @error", "tick the box").await;
    window.press(&format!(" {ENTER}")).await;

    window.wait_for_text(".refund-code @state", "Scan").await;
    let refund = Transfer::from_link(&window.scan_link().await).unwrap();
    assert_eq!(
        (refund.amount, &refund.jetton),
        (payment.amount, &payment.jetton)
    );
    let orders = computer.cli(&["orders"]).await;
    assert_eq!(orders[0]["payments"][0]["payer"], refund.to);
    let bouncing = refund.clone().outcome(Outcome::Bounced);
    computer.sim.send_outgoing(WALLET, bouncing).unwrap();
    window.wait_for_text("dialog @state", "bounced").await;
    computer.sim.send_outgoing(WALLET, refund).unwrap();
    window
        .wait_for_text("dialog @state", "has reached the customer")
        .await;
    assert!(!window.shows("dialog @qr").await);
    window.click("dialog @no").await;
    window.wait_for_text("@details @status", "Refunded").await;
    window.wait_for_text("@timeline", "USDT refunded").await;
    assert!(!window.shows("@details @refund").await);
}
