use crate::harness::{Computer, ENTER, WALLET, Window};

pub const OWNER_PIN: &str = "73915824";
const CASHIER_PIN: &str = "0462";
pub const NEW_WALLET: &str = "0:1111111111111111111111111111111111111111111111111111111111111111";

impl Window {
    /// Fills and sends the dialog for a new person.
    pub async fn add_person(&self, name: &str, pin: &str) {
        self.fill("dialog [name=person]", name).await;
        self.fill("dialog [name=pin]", pin).await;
        self.fill("dialog [name=again]", pin).await;
        self.click("dialog @save").await;
    }

    pub async fn sign_in(&self, name: &str, pin: &str) {
        self.click(&format!(".lock [title={name}]")).await;
        self.press(&format!("{pin}{ENTER}")).await;
    }

    async fn approve(&self, pin: &str) {
        self.wait_for(".approval [name=pin]").await;
        self.press(&format!("{pin}{ENTER}")).await;
    }
}

#[tokio::test]
async fn a_cashier_sells_and_the_owner_approves_a_new_wallet() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.open_settings("staff").await;
    assert!(!window.shows("@lock").await);
    window.click("@turn-on").await;
    window.add_person("Olga", OWNER_PIN).await;
    let code = window.wait_for("dialog @code").await;
    window.click("dialog @no").await;
    window.click("@add-person").await;
    window.add_person("Carl", CASHIER_PIN).await;
    window.wait_for_text("@people", "Carl").await;

    window.click("@lock").await;
    window.sign_in("Carl", "9999").await;
    window.wait_for_text(".lock", "Wrong PIN").await;
    window.sign_in("Carl", CASHIER_PIN).await;
    window.wait_for_text("@lock", "Carl").await;

    // The code stays in front of the customer when the till locks behind it, and turns to Paid.
    window.charge("2").await;
    let link = window.scan_link().await;
    window
        .script("window.__TAURI__.core.invoke('lock_till', {})", vec![])
        .await;
    window.wait_for_text("@lock", "Locked").await;
    assert_eq!(window.scan_link().await, link);
    computer.sim.pay_link(&link).unwrap();
    window.wait_for_paid().await;
    window.press(ENTER).await;
    window.sign_in("Carl", CASHIER_PIN).await;
    window.wait_for_paid().await;

    window.open_settings("wallet").await;
    window.fill("[name=wallet]", NEW_WALLET).await;
    window.click("@section @save").await;
    window.click("dialog @yes").await;
    window.approve(CASHIER_PIN).await;
    window.wait_for_text(".approval", "Wrong PIN").await;
    window.approve(OWNER_PIN).await;
    window.wait_for_text(".wallet-notice", WALLET).await;

    drop(window);
    let window = computer.open().await;
    window.wait_for(".lock").await;
    window.wait_for_text(".wallet-notice", WALLET).await;
    window.click(".lock [title=Olga]").await;
    window.click("@forgot").await;
    window.fill("dialog [name=code]", &code).await;
    window.fill("dialog [name=pin]", "2580").await;
    window.fill("dialog [name=again]", "2580").await;
    window.click("dialog @save").await;
    assert_ne!(window.wait_for("dialog @code").await, code);
    window.click("dialog @no").await;
    window.click("@acknowledge").await;
    window.wait_until_gone(".wallet-notice").await;
    window.open_settings("staff").await;
    window.click("@audit").await;
    window
        .wait_for_text("dialog .list", "Carl, approved by Olga")
        .await;
    for secret in [OWNER_PIN, &code] {
        assert!(computer.files_holding(secret).is_empty());
    }
}
