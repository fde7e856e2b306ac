//! Staff, through the same door as the window.

use serde_json::{Value, json};
use tempfile::TempDir;
use tontill_sim::Service;
use tontill_store::Store;
use tontill_till::view::{Books, Event};
use tontill_till::{Access, App, DataFolder, NewShop, api};

use crate::harness::{PATIENCE, STRANGER, Shop, WALLET, scan};

const OWNER_PIN: &str = "73915824";
const CASHIER_PIN: &str = "0462";
const OWNER_NEEDED: &str = "error-owner-needed";
const LOCKED: &str = "error-locked";
const WRONG: &str = "error-pin-wrong";
const WAIT: &str = "error-pin-wait";

struct Counter {
    shop: Shop,
    app: App,
}

impl Counter {
    async fn without_staff() -> Self {
        let shop = Shop::open("USD").await;
        Self {
            app: shop.app(),
            shop,
        }
    }

    /// Olga owns the shop, and Carl is signed in. Also returns the recovery code.
    async fn open() -> (Self, Value) {
        let counter = Self::without_staff().await;
        let on = counter
            .ok("turn_staff_on", json!({"name": "Olga", "pin": OWNER_PIN}))
            .await;
        let carl = json!({"name": "Carl", "role": "cashier", "pin": CASHIER_PIN});
        counter.ok("save_person", carl).await;
        assert_eq!(counter.sign_in("Carl", CASHIER_PIN).await, "ok");
        (counter, on["recovery_code"].clone())
    }

    fn restart(&mut self) {
        self.shop.restart(&[Service::TonCenter], None);
        self.app = self.shop.app();
    }

    async fn ok(&self, name: &str, request: Value) -> Value {
        let reply = self.app.call(name, request).await;
        reply.unwrap_or_else(|error| panic!("{name}: {error:?}"))
    }

    /// The error's code, or `ok`.
    async fn outcome(&self, name: &str, request: Value) -> String {
        let reply = self.app.call(name, request).await;
        reply.map_or_else(|error| error.code, |_| "ok".to_owned())
    }

    async fn state(&self) -> Value {
        self.ok("staff_state", json!({})).await
    }

    async fn id(&self, name: &str) -> Value {
        let state = self.state().await;
        let mut people = state["people"].as_array().unwrap().iter();
        people.find(|person| person["name"] == name).unwrap()["id"].clone()
    }

    async fn sign_in(&self, name: &str, pin: &str) -> String {
        self.outcome("sign_in", json!({"id": self.id(name).await, "pin": pin}))
            .await
    }

    async fn edit(&self, edit: Value) -> String {
        self.outcome("edit_cart", json!({"edit": edit})).await
    }

    /// Newest first, as "action outcome by approver".
    async fn log(&self) -> Vec<String> {
        let page = self.shop.till.audit_log(Default::default()).await.unwrap();
        let line = |entry: tontill_till::view::AuditView| {
            let words = [
                Some(entry.action),
                Some(entry.outcome),
                entry.by,
                entry.approved_by,
            ];
            Vec::from_iter(words.into_iter().flatten()).join(" ")
        };
        page.entries.into_iter().map(line).collect()
    }
}

fn names(wanted: impl Fn(Access) -> bool) -> Vec<&'static str> {
    let found = api::commands().filter(|(_, access)| wanted(*access));
    found.map(|(name, _)| name).collect()
}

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
