use tontill_sim::Service;

use crate::harness::{Computer, Window, eventually};

const KEY: &str = "key-7f3a9c1e5b2d4860";

async fn enter_key(window: &Window, key: &str) {
    window.fill("[data-key=tonapi] [name=key]", key).await;
    window.click("[data-key=tonapi] @save").await;
}

async fn wait_until_used(computer: &Computer) {
    eventually(async || {
        let requests = computer.sim.requests(Service::TonApi);
        let mut keys = requests.iter().map(|request| request.key.as_deref());
        let used = keys.any(|key| key == Some(KEY));
        used.then_some(())
            .ok_or("the key was never sent".to_owned())
    })
    .await;
}

#[tokio::test]
async fn a_key_goes_to_the_secret_service_and_into_no_file() {
    let mut computer = Computer::with_shop().await;
    computer.start_keyring().await;
    computer.sim.accept_keys(Service::TonApi, &[KEY]);
    let stored = async || computer.secrets("service", "Tontill").await.unwrap();
    let window = computer.open().await;
    window.open_settings("keys").await;

    enter_key(&window, "mistyped").await;
    window.click("[data-key=tonapi] @test").await;
    window.wait_for("@result [data-tone=bad]").await;
    enter_key(&window, KEY).await;
    window.wait_for_text("@source", "In the keyring").await;
    window.wait_until_gone("[aria-busy]").await;
    window.click("[data-key=tonapi] @test").await;
    window.wait_for_text("@result", "accepts this key").await;
    assert!(stored().await.contains(KEY));
    assert_eq!(window.texts("[data-key=tonapi] [name=key]").await, [""]);

    drop(window);
    computer.sim.clear_requests(Service::TonApi);
    let window = computer.open().await;
    wait_until_used(&computer).await;
    assert!(computer.files_holding(KEY).is_empty());
    // The same search does find what is stored.
    assert!(!computer.files_holding("Corner Café").is_empty());

    window.open_settings("keys").await;
    window.click("[data-key=tonapi] @remove").await;
    window.wait_until_gone("[data-key=tonapi] @remove").await;
    assert!(!stored().await.contains(KEY));
}

#[tokio::test]
async fn with_no_keyring_the_till_sells_and_holds_a_key_until_exit() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("2").await;
    computer.sim.pay_link(&window.scan_link().await).unwrap();
    window.wait_for_paid().await;

    window.open_settings("keys").await;
    window.wait_for_text("@keyring", "no keyring").await;
    window.wait_for_text("@save", "Hold until exit").await;
    enter_key(&window, KEY).await;
    window.wait_for_text("@source", "Held until exit").await;
    wait_until_used(&computer).await;

    drop(window);
    assert!(computer.files_holding(KEY).is_empty());
    let window = computer.open().await;
    window.open_settings("keys").await;
    assert_eq!(window.wait_for("[data-key=tonapi] @source").await, "No key");
}
