use tontill_sim::{Payer, Service};

use crate::harness::Computer;

#[tokio::test]
async fn each_provider_is_set_up_paid_through_and_refunded() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("1").await;
    assert_eq!(
        window.texts("@methods button").await,
        ["USDT", "GRAM", "Connect wallet"]
    );

    window.open_settings("providers").await;
    let methods = ["cryptopay", "xrocket", "walletconnect"];
    for method in methods {
        let form = format!("[data-key={method}]");
        window.fill(&format!("{form} [name=key]"), "a-key").await;
        if method == "walletconnect" {
            window
                .fill(&format!("{form} [name=second]"), "a-merchant")
                .await;
            window.photograph("providers").await;
        }
        window.click(&format!("{form} @connect")).await;
        window
            .wait_for_text(&format!("{form} @account"), "Practice account")
            .await;
    }
    window
        .wait_for_text("[data-key=xrocket] @account", "1,000.00 USDT")
        .await;

    for (method, service) in methods.into_iter().zip(Service::HOSTED) {
        window.go("sale").await;
        window.charge("12.50").await;
        window.click(&format!("@methods [value={method}]")).await;
        let link = window.scan_until(|text| text.starts_with("https://")).await;
        window.photograph(&format!("pay-{method}")).await;
        computer.sim.pay_invoice(&link, Payer::Exact).unwrap();
        window.wait_for_paid().await;

        window.go("orders").await;
        window.wait_for_text("@details @payments", "fee").await;
        window.click("@details @refund").await;
        window.wait_for_text("dialog @preview", "To return").await;
        window.click("dialog @yes").await;
        if service == Service::WalletConnect {
            window
                .wait_for_text("dialog @state", "may not move any money")
                .await;
        } else {
            window.wait_for_text("dialog @state", "to claim").await;
            window.photograph("cheque").await;
            let cheque = window.scan_until(|text| text.starts_with("https://")).await;
            computer.sim.claim_cheque(&cheque).unwrap();
            window.wait_for_text("dialog @state", "has claimed").await;
        }
        window.click("dialog @no").await;
        window.wait_for_text("@details @status", "Refunded").await;
    }
    window.photograph("provider-order").await;

    computer.sim.suspend(Service::CryptoPay, true);
    window.go("sale").await;
    window.charge("3").await;
    window.click("@methods [value=cryptopay]").await;
    window.wait_for_text("@notices", "suspended").await;
    window.photograph("provider-refuses").await;
    computer.sim.suspend(Service::CryptoPay, false);
    window.click("@retry").await;
    window.scan_until(|text| text.starts_with("https://")).await;
}

#[tokio::test]
async fn the_test_customer_pays_at_each_provider() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    for (method, name) in [
        ("cryptopay", "Crypto Pay"),
        ("xrocket", "xRocket"),
        ("walletconnect", "WalletConnect"),
    ] {
        window.charge("5").await;
        window.click(&format!("@methods [value={method}]")).await;
        window.wait_for_text("@hint", name).await;
        window.photograph("practice-provider").await;
        window.customer("exact").await;
        assert!(window.wait_for_paid().await.contains(name));
        window.back_to_sale().await;
    }
}

#[tokio::test]
async fn a_providers_key_and_the_listener_outlive_a_restart() {
    let mut computer = Computer::with_shop().await;
    computer.start_keyring().await;
    let key = "key-5be81d07c3a9";
    let window = computer.open().await;
    window.open_settings("providers").await;
    window.fill("[data-key=cryptopay] [name=key]", key).await;
    window.click("[data-key=cryptopay] @connect").await;
    window
        .wait_for_text("[data-key=cryptopay] @source", "In the keyring")
        .await;
    window.click("[name=listening]").await;
    window.fill("@listener [name=address]", "0").await;
    window.click("@listener @save").await;
    window
        .wait_for_text("@listener @state", "/webhooks/cryptopay")
        .await;
    window.photograph("listener").await;

    drop(window);
    let window = computer.open().await;
    window.charge("1").await;
    window.wait_for("@methods [value=cryptopay]").await;
    window.open_settings("providers").await;
    window.wait_for_text("@listener @state", "127.0.0.1").await;
    assert!(computer.files_holding(key).is_empty());
    window.click("[data-key=cryptopay] @remove").await;
    window
        .wait_for_text("[data-key=cryptopay] @source", "No key")
        .await;
    let stored = computer.secrets("service", "Tontill").await;
    assert!(!stored.unwrap_or_default().contains(key));
}
