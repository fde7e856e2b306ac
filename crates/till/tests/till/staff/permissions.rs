//! What needs the owner.

use super::*;

#[tokio::test]
async fn every_restricted_command_refuses_a_cashier() {
    let (counter, _) = Counter::open().await;
    let restricted = names(Access::needs_owner);
    for name in &restricted {
        assert_eq!(
            counter.outcome(name, json!({})).await,
            OWNER_NEEDED,
            "{name}"
        );
    }
    let never_a_cashiers = "change_wallet set_up open_books change_settings set_key add_token \
        start_refund cancel_refund \
        accept_order attach_payment save_product commit_import export_catalog save_person audit_log \
        restore save_export save_backup back_up_now choose_backup_folder forget_backup_folder";
    for name in never_a_cashiers.split_whitespace() {
        assert!(restricted.contains(&name), "{name}");
    }
}

#[tokio::test]
async fn an_owners_pin_approves_one_call_under_both_names() {
    let (counter, _) = Counter::open().await;
    let change = |pin: Value| {
        counter.outcome(
            "change_settings",
            json!({"tolerance_percent": "2", "owner_pin": pin}),
        )
    };
    assert_eq!(change(json!(CASHIER_PIN)).await, WRONG);
    assert_eq!(change(json!(OWNER_PIN)).await, "ok");
    assert_eq!(change(Value::Null).await, OWNER_NEEDED);
    let expected = [
        "change_settings done Carl Olga",
        "change_settings wrong_pin Carl",
        "sign_in done Carl",
    ];
    assert_eq!(counter.log().await[..3], expected);
    let log = counter
        .ok("audit_log", json!({"owner_pin": OWNER_PIN}))
        .await;
    assert_eq!(log["entries"][0]["detail"], "tolerance_percent=2");
    let sale = counter.ok("charge", json!({"amount": "3"})).await;
    assert_eq!(sale["order"]["cashier"], "Carl");
}

#[tokio::test]
async fn discounts_count_together_however_the_cart_gets_there() {
    let (counter, _) = Counter::open().await;
    let off = |kind: &str, value: &str| json!({"kind": kind, "value": value});
    let add = |amount: &str| json!({"action": "add_amount", "amount": amount});
    let on_order = |discount: Value| json!({"action": "discount", "discount": discount});
    counter.edit(add("10.05")).await;
    assert_eq!(counter.edit(on_order(off("percent", "10"))).await, "ok");
    counter.edit(add("90")).await;
    let lines = counter.ok("cart", json!({})).await["sale"]["lines"].clone();
    let on_line =
        json!({"action": "discount_line", "line": lines[0]["id"], "discount": off("amount", "1")});
    assert_eq!(counter.edit(on_line).await, OWNER_NEEDED);
    assert_eq!(counter.edit(on_order(off("amount", "9"))).await, "ok");
    assert_eq!(
        counter
            .edit(json!({"action": "remove", "line": lines[1]["id"]}))
            .await,
        OWNER_NEEDED
    );

    let half = json!({"edit": on_order(off("percent", "50")), "owner_pin": OWNER_PIN});
    let cart = counter.ok("edit_cart", half).await["id"].clone();
    assert_eq!(counter.log().await[0], "large_discount done Carl Olga");
    assert_eq!(counter.edit(add("500")).await, OWNER_NEEDED);
    for edit in [
        json!({"action": "hold"}),
        json!({"action": "resume", "cart": cart}),
    ] {
        assert_eq!(counter.edit(edit).await, "ok");
    }
    let reference =
        counter.ok("charge_cart", json!({"cart": cart})).await["order"]["reference"].clone();
    counter
        .ok("cancel_order", json!({"reference": reference}))
        .await;
    assert_eq!(
        counter
            .edit(json!({"action": "reopen", "reference": reference}))
            .await,
        OWNER_NEEDED
    );
}

#[tokio::test]
async fn cash_on_top_of_late_money_needs_the_owner() {
    let (counter, _) = Counter::open().await;
    let order = counter.shop.charge("10", "usdt").await;
    counter.shop.pass_time(1000);
    counter.shop.send(scan(&order).amount(9_000_000));
    counter.shop.sync().await;
    counter.sign_in("Carl", CASHIER_PIN).await;
    let mut cash = json!({"reference": order.reference, "form": "universal", "request_id": "1"});
    assert_eq!(
        counter.outcome("take_cash", cash.clone()).await,
        OWNER_NEEDED
    );
    assert_eq!(counter.shop.read(&order).await.payments.len(), 1);
    cash["owner_pin"] = json!(OWNER_PIN);
    assert_eq!(
        counter.ok("take_cash", cash).await["order"]["status"],
        "paid"
    );
    assert_eq!(counter.log().await[0], "accept_order done Carl Olga");
}

#[tokio::test]
async fn practice_is_no_way_round_the_real_books_staff() {
    let home = TempDir::new().unwrap();
    let folder = DataFolder::new(home.path());
    let shop = NewShop::new(Books::Mainnet, "", "USD", WALLET.parse().unwrap(), None).unwrap();
    let store = Store::create(&folder.database(Books::Mainnet), |db| shop.write(db, 1, 0)).unwrap();
    let offline = tontill_rails::Endpoints::loopback([]).unwrap();
    let real =
        tontill_till::Till::from_parts(tontill_till::Parts::new(Books::Mainnet, store, &offline));
    let owner = serde_json::from_value(json!({"name": "Olga", "pin": OWNER_PIN})).unwrap();
    real.turn_staff_on(owner).await.unwrap();

    let practice = App::start(home.path().into(), true).await;
    let setup = |testnet| json!({"name": "", "currency": "USD", "wallet": "", "testnet": testnet});
    for (name, request) in [
        ("set_up", setup(false)),
        ("set_up", setup(true)),
        ("open_books", json!({"books": "testnet"})),
    ] {
        assert_eq!(
            practice.call(name, request).await.unwrap_err().code,
            OWNER_NEEDED
        );
    }
}
