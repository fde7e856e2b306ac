//! What a cashier does, in a cashier's terms.

use super::{ENTER, ESCAPE, Window};

impl Window {
    /// Types an amount and Enter on the Sale screen. Returns the order's reference.
    pub async fn charge(&self, amount: &str) -> String {
        self.wait_for(".sale").await;
        self.wait_for(".status-line:is([data-rate=fresh], [data-rate=fixed])")
            .await;
        self.press(&format!("{amount}{ENTER}")).await;
        self.reference().await
    }

    /// Of the order on the payment screen.
    pub async fn reference(&self) -> String {
        self.wait_for(".copyable [data-key=reference] @value").await
    }

    pub async fn scan_link(&self) -> String {
        self.scan_until(|text| text.starts_with("ton://transfer/"))
            .await
    }

    /// Returns all that the Paid panel says.
    pub async fn wait_for_paid(&self) -> String {
        self.wait_for_text(".paid", "Paid").await
    }

    pub async fn back_to_sale(&self) {
        self.press(ESCAPE).await;
        self.wait_for(".sale").await;
    }

    pub async fn go(&self, screen: &str) {
        self.click(&format!("nav [data-screen={screen}]")).await;
        self.wait_for(&format!("main .{screen}")).await;
    }

    pub async fn open_settings(&self, section: &str) {
        self.go("settings").await;
        self.click(&format!("@sections [value={section}]")).await;
        self.wait_for(&format!("[value={section}][aria-selected=true]"))
            .await;
    }

    /// Has practice mode's test customer act on the order on screen.
    pub async fn customer(&self, case: &str) {
        self.click(&format!("@case-{case}")).await;
        self.wait_until_gone(".cases [aria-busy]").await;
    }

    pub async fn wait_until_live(&self) {
        self.wait_for(".status-line[data-watch=live]").await;
    }
}
