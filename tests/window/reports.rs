//! A shift, from its float to its printed Z report.

use crate::harness::{Computer, ENTER, Window, eventually};
use crate::printer::NetworkPrinter;

impl Window {
    pub async fn open_reports(&self, pane: &str) {
        self.go("reports").await;
        self.click(&format!("@panes [value={pane}]")).await;
    }

    /// Presses one of the shift's buttons, and enters an amount.
    pub async fn enter_for_shift(&self, button: &str, amount: &str) {
        self.click(button).await;
        self.fill("dialog [name=amount]", amount).await;
        self.press(ENTER).await;
        self.wait_until_gone(".entry-dialog").await;
    }
}

#[tokio::test]
async fn a_shift_goes_from_its_float_through_a_refund_to_the_printed_z_report() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    let printer = NetworkPrinter::start();
    window.use_printer(&printer).await;
    window.click("@test-print").await;
    window.wait_for_text("@section", "Saved").await;

    window.open_reports("shift").await;
    window.enter_for_shift("@open-shift", "100").await;
    window.wait_for_text("[data-key=expected]", "100.00").await;

    window.go("sale").await;
    window.charge("12.50").await;
    window.customer("exact").await;
    window.wait_for_paid().await;
    window.back_to_sale().await;
    window.press("20").await;
    window.click("@cash").await;
    window.click("dialog @exact").await;
    window.wait_for_paid().await;

    window.open_reports("shift").await;
    window.enter_for_shift("@cash-out", "30").await;
    window.wait_for_text("[data-key=expected]", "90.00").await;

    window.go("orders").await;
    window.wait_for_text("@details @total", "20.00").await;
    window.click("@details @refund").await;
    window.wait_for_text("dialog @preview", "20.00").await;
    window.click("dialog @yes").await;
    window.click(".refund-code @no").await;
    window.wait_for_text("@details @status", "Refunded").await;

    window.open_reports("shift").await;
    window.enter_for_shift("@close-shift", "69").await;
    window.wait_for_text("dialog @outcome", "1.00 short").await;
    window.click("dialog @print").await;
    let z = eventually(async || printer.jobs().into_iter().nth(1).ok_or("no job".to_owned())).await;
    let paper = z.words().join("\n");
    assert!(z.says("Z REPORT 1"), "{paper}");
    for (label, figure) in [
        ("Gross sales", "32.50"),
        ("Refunds", "20.00"),
        ("Net sales", "12.50"),
        ("Cash out", "30.00"),
        ("Expected", "70.00"),
        ("Difference -", "1.00"),
    ] {
        let says = |line: &str| line.starts_with(label) && line.ends_with(figure);
        assert!(paper.lines().any(says), "{label}: {paper}");
    }
    window.click("dialog @no").await;
    window.wait_for_text("@closed li", "1.00 short").await;

    window.open_reports("sales").await;
    window.choose("[name=preset]", "seven_days").await;
    window.wait_for_text(".report-chart", "by day").await;
    window.wait_for_text("[data-key=net]", "12.50").await;
    window.open_reports("wallet").await;
    window.wait_for_text("@checks", "On orders (1)").await;
    window.wait_for_text("@balances [data-key=USDT]", ".").await;
}
