//! Staff, through the same door as the window.

mod locking;
mod permissions;
mod records;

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
