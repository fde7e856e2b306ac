use tontill_sim::{Service, WalletSetup};

use crate::harness::{Computer, Window};

impl Window {
    /// Charges 12.50, and returns the code of the Connect wallet tab.
    pub async fn charge_by(&self, method: &str) -> String {
        self.go("sale").await;
        self.charge("12.50").await;
        self.click(&format!("@methods [value={method}]")).await;
        self.scan_until(|text| text.starts_with("tc://")).await
    }

    pub async fn turn_cards_on(&self) {
        self.open_settings("loyalty").await;
        self.click("[name=on]").await;
        self.fill("[name=discount]", "10").await;
        self.fill("[name=orders]", "1").await;
        self.click("@rules @save").await;
        self.wait_for("@nobody").await;
    }
}

#[tokio::test]
async fn the_tab_is_off_until_the_manifest_is_checked_and_the_owner_stays_connected() {
    let mut computer = Computer::with_shop().await;
    computer.start_keyring().await;
    let window = computer.open().await;
    window.charge("1").await;
    window.photograph("connect-off").await;
    window
        .click("@methods [value=tonconnect][aria-disabled]")
        .await;
    window
        .wait_for_text("#announcements", "need a manifest")
        .await;
    window.click("#announcements @close").await;

    window.open_settings("connect").await;
    window.fill("[name=address]", "http://192.168.1.5").await;
    window.click("@manifest @check").await;
    window
        .wait_for_text("@manifest @result", "public address")
        .await;
    window.photograph("manifest").await;
    window
        .fill("[name=address]", &computer.sim.url(Service::Bridge))
        .await;
    window.click("@manifest @check").await;
    window.click("@owner @invite").await;
    let wallet = computer.sim.wallet(WalletSetup::default()).unwrap();
    wallet
        .connect(&window.scan_until(|text| text.starts_with("tc://")).await)
        .unwrap();
    window.click("@owner @use").await;
    window.click("dialog @yes").await;
    window.wait_for("@owner @is-shops").await;
    drop(window);

    let window = computer.open().await;
    let customer = computer.sim.wallet(WalletSetup {
        seed: 1,
        ..WalletSetup::default()
    });
    customer
        .unwrap()
        .connect(&window.charge_by("tonconnect").await)
        .unwrap();
    window.wait_for_paid().await;
    window.go("orders").await;
    window.click("@details @refund").await;
    window.wait_for_text("dialog @preview", "To return").await;
    window.click("dialog [name=confirmed]").await;
    window.click("dialog @yes").await;
    window.wait_for("dialog @to-wallet").await;
    window.photograph("refund-to-wallet").await;
    window.click("dialog @to-wallet").await;
    window
        .wait_for_text("dialog @state", "has reached the customer")
        .await;
    assert_eq!(wallet.requests(), ["sendTransaction"]);
}

#[tokio::test]
async fn practice_shows_each_way_of_paying_by_a_connected_wallet() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    for (method, case) in [("tonconnect", "no_gram"), ("tonpay", "approves")] {
        window.charge_by(method).await;
        window.customer(case).await;
        window.wait_for_paid().await;
    }
    window.charge_by("tonconnect").await;
    window.choose("[name=app]", "tonhub").await;
    window
        .scan_until(|text| text.starts_with("https://tonhub.com/"))
        .await;
    window.customer("wrong_network").await;
    window.wait_for_text("@notices", "another network").await;
    window.click("@retry").await;
    window.wait_for("@qr").await;
    window.customer("declines").await;
    window.wait_for_text("@notices", "declined").await;
    window.click("@plain").await;
    window.scan_link().await;
    window.customer("exact").await;
    window.wait_for_paid().await;
}

#[tokio::test]
async fn practice_shows_a_card_earned_given_and_used() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    window.turn_cards_on().await;
    for case in ["fake_card", "approves"] {
        window.charge_by("tonconnect").await;
        window.customer(case).await;
        window.wait_for_text(".paid", "$12.50").await;
    }
    window.open_settings("loyalty").await;
    window.click("@queue @mint").await;
    window.click("dialog @practice").await;
    window.wait_for_text("@given", "1").await;
    window.wait_until_gone("@outcome .notice").await;
    window.click("@queue @transfer").await;
    window.wait_for_text("@given", "2").await;
    window.charge_by("tonconnect").await;
    window.customer("approves").await;
    window.wait_for_text(".paid", "$11.25").await;
    window.wait_for_text(".paid", "10% off").await;
}
