//! The list of people, and the audit log.

use super::*;

#[tokio::test]
async fn there_is_always_an_owner_and_each_person_has_their_own_name_and_pin() {
    let (counter, _) = Counter::open().await;
    let (olga, carl) = (counter.id("Olga").await, counter.id("Carl").await);
    counter
        .ok("remove_person", json!({"id": carl, "owner_pin": OWNER_PIN}))
        .await;
    assert_eq!(counter.outcome("cart", json!({})).await, LOCKED);
    counter.sign_in("Olga", OWNER_PIN).await;
    assert_eq!(
        counter.outcome("remove_person", json!({"id": olga})).await,
        "error-last-owner"
    );
    for (id, name, pin, code) in [
        (olga, "Olga", "", "error-last-owner"),
        (Value::Null, "olga", "1234", "error-person-name-taken"),
        (Value::Null, "1234", "1234", "error-person-name"),
        (Value::Null, "Ana", OWNER_PIN, "error-pin-taken"),
        (Value::Null, "Ana", "", "error-pin-form"),
        (Value::Null, "Ana", "123", "error-pin-form"),
        (Value::Null, "Ana", "123456789", "error-pin-form"),
        (Value::Null, "Ana", "12a4", "error-pin-form"),
    ] {
        let form = json!({"id": id, "name": name, "role": "cashier", "pin": pin});
        assert_eq!(
            counter.outcome("save_person", form).await,
            code,
            "{name} {pin}"
        );
    }
    counter.ok("turn_staff_off", json!({})).await;
    counter.ok("lock_till", json!({})).await;
    counter.ok("cart", json!({})).await;
}

#[tokio::test]
async fn with_no_staff_the_log_is_paged_and_a_new_wallet_is_announced_until_seen() {
    let mut counter = Counter::without_staff().await;
    counter
        .ok(
            "change_wallet",
            json!({"wallet": STRANGER, "testnet": false}),
        )
        .await;
    counter.restart();
    let first = counter.state().await["wallet_notice"].clone();
    assert_eq!(first["old"], WALLET);
    counter
        .ok("change_wallet", json!({"wallet": WALLET, "testnet": false}))
        .await;
    counter
        .ok("acknowledge_wallet", json!({"id": first["id"]}))
        .await;
    let second = counter.state().await["wallet_notice"].clone();
    assert_eq!(
        (&second["old"], &second["new"]),
        (&first["new"], &first["old"])
    );
    counter
        .ok("acknowledge_wallet", json!({"id": second["id"]}))
        .await;
    assert!(counter.state().await["wallet_notice"].is_null());

    for _ in 0..50 {
        counter.ok("change_settings", json!({"sound": true})).await;
    }
    let next = counter.ok("audit_log", json!({})).await["next"].clone();
    let last = counter.ok("audit_log", json!({"after": next})).await;
    assert_eq!(
        (&last["entries"][5]["action"], &last["next"]),
        (&json!("wallet_changed"), &Value::Null)
    );
    let books = rusqlite::Connection::open(counter.shop.books_file()).unwrap();
    for sql in ["DELETE FROM audit", "UPDATE audit SET actor = 'Carl'"] {
        assert!(
            books
                .execute(sql, [])
                .unwrap_err()
                .to_string()
                .contains("only ever added")
        );
    }
}
