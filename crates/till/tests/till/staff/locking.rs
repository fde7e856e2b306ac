//! The lock screen, wrong PINs and recovery.

use super::*;

#[tokio::test]
async fn a_till_starts_locked_and_answers_only_the_lock_screen() {
    let (mut counter, _) = Counter::open().await;
    let order = counter.shop.charge("5", "usdt").await;
    counter.restart();
    let open = "startup choices display_view staff_state sign_in recover_owner lock_till health \
        checkout show_on_display choose_tip print_if_due open_drawer_if_due full_screen keep_awake";
    let open: Vec<_> = open.split_whitespace().collect();
    for name in names(|_| true)
        .into_iter()
        .filter(|name| !open.contains(name))
    {
        let request = json!({"owner_pin": OWNER_PIN});
        assert_eq!(counter.outcome(name, request).await, LOCKED, "{name}");
    }
    let shown = json!({"reference": order.reference, "form": "universal"});
    assert_eq!(
        counter
            .outcome("show_on_display", json!({"order": shown}))
            .await,
        LOCKED
    );
    assert_eq!(counter.outcome("checkout", shown).await, LOCKED);
}

#[tokio::test]
async fn wrong_pins_lock_out_for_longer_each_time_and_across_a_restart() {
    let (mut counter, _) = Counter::open().await;
    for _ in 0..4 {
        assert_eq!(
            counter
                .outcome("turn_staff_off", json!({"owner_pin": "1111"}))
                .await,
            WRONG
        );
        // A cashier's own sign-in must not clear their guesses at the owner's PIN.
        assert_eq!(counter.sign_in("Carl", CASHIER_PIN).await, "ok");
    }
    assert_eq!(counter.sign_in("Olga", "1111").await, WRONG);
    counter.restart();
    assert_eq!(counter.sign_in("Olga", OWNER_PIN).await, WAIT);
    counter.shop.pass_time(61);
    assert_eq!(counter.sign_in("Olga", "1111").await, WRONG);
    counter.shop.pass_time(61);
    assert_eq!(counter.sign_in("Olga", OWNER_PIN).await, WAIT);
    counter.shop.pass_time(-86_400);
    assert_eq!(counter.sign_in("Olga", OWNER_PIN).await, WAIT);
    counter.shop.pass_time(121);
    assert_eq!(counter.sign_in("Olga", OWNER_PIN).await, "ok");
}

#[tokio::test]
async fn an_idle_till_locks_but_keeps_its_customers_code_and_settles() {
    let (counter, _) = Counter::open().await;
    let (other, order) = (
        counter.shop.charge("77.31", "usdt").await,
        counter.shop.charge("5", "usdt").await,
    );
    let shown = json!({"reference": order.reference, "form": "universal"});
    counter.ok("show_on_display", json!({"order": shown})).await;
    counter.shop.pass_time(200);
    counter.ok("note_activity", json!({})).await;
    counter.shop.pass_time(200);
    counter.ok("checkout", shown.clone()).await;
    counter.ok("cart", json!({})).await;
    counter.shop.pass_time(101);
    assert_eq!(counter.outcome("note_activity", json!({})).await, LOCKED);
    assert!(counter.ok("checkout", shown.clone()).await["qr"].is_object());

    let mut events = counter.app.events();
    counter.shop.send(scan(&other));
    counter.shop.send(scan(&order));
    let (mut heard_other, mut heard_shown) = (false, false);
    while !(heard_other && heard_shown) {
        let event = tokio::time::timeout(PATIENCE, events.recv())
            .await
            .unwrap()
            .unwrap();
        let text = serde_json::to_string(&event).unwrap();
        assert!(!text.contains("77.31"), "{text}");
        heard_other |= matches!(&event, Event::Paid { reference } if *reference == other.reference);
        heard_shown |= matches!(
            event,
            Event::Order {
                money_arrived: true,
                ..
            }
        );
    }
    assert_eq!(
        counter.ok("checkout", shown).await["order"]["status"],
        "paid"
    );
    let display = counter.ok("display_view", json!({})).await;
    assert!(display["scene"].to_string().contains("thanks"));
    assert_eq!(counter.state().await["locked"], true);
}

#[tokio::test]
async fn the_recovery_code_works_once_and_no_secret_reaches_a_file() {
    let (counter, code) = Counter::open().await;
    let code = code.as_str().unwrap();
    for _ in 0..5 {
        counter.sign_in("Olga", "55667788").await;
    }
    let recover = async |name, code: &str| {
        let request = json!({"id": counter.id(name).await, "code": code, "pin": "91827364"});
        counter.outcome("recover_owner", request).await
    };
    assert_eq!(recover("Carl", code).await, "error-recovery-not-owner");
    assert_eq!(recover("Olga", "AAAAA").await, "error-recovery-wrong");
    assert_eq!(
        recover("Olga", &code.to_lowercase().replace('-', " ")).await,
        "ok"
    );
    assert_eq!(recover("Olga", code).await, "error-recovery-wrong");
    assert_eq!(counter.sign_in("Olga", OWNER_PIN).await, WRONG);
    assert_eq!(counter.sign_in("Olga", "91827364").await, "ok");

    let read = |file: std::io::Result<std::fs::DirEntry>| {
        std::fs::read(file.unwrap().path()).unwrap_or_default()
    };
    let bytes: Vec<u8> = counter
        .shop
        .folder
        .path()
        .read_dir()
        .unwrap()
        .flat_map(read)
        .collect();
    let stored = String::from_utf8_lossy(&bytes);
    assert!(stored.contains("$argon2id$"));
    for secret in [
        OWNER_PIN,
        "55667788",
        "91827364",
        code,
        &code.replace('-', ""),
    ] {
        assert!(!stored.contains(secret), "{secret}");
    }
}
