//! The shop's bot, against the simulated Bot API.

mod alerts;
mod gate;
mod polling;
mod stars;
mod storefront;

use serde_json::{Value, json};
use tontill_sim::{Attempt, Checkout, Service};
use tontill_till::Running;
use tontill_till::view::*;

use crate::harness::{Shop, until};

pub const TOKEN: &str = "4242:a-bot-token-7c1e";
pub const CUSTOMER: i64 = 501;
const OWNER: i64 = 777;

impl Shop {
    /// In dollars, taking cards, and Stars at a cent each.
    async fn with_bot() -> Self {
        let shop = Self::open("USD").await;
        shop.turn_bot_on().await;
        shop
    }

    async fn with_running_bot() -> (Self, Running) {
        let shop = Self::with_bot().await;
        let running = shop.till.run();
        until("it polls", async || shop.sim.telegram().is_polled()).await;
        (shop, running)
    }

    pub async fn turn_bot_on(&self) {
        self.connect_bot(TOKEN, "a-card-token").await.unwrap();
        self.change_bot(json!({ "star_rate": "0.01" })).await;
    }

    async fn connect_bot(&self, key: &str, second: &str) -> tontill_till::Result<AccountView> {
        let request =
            json!({ "service": "telegram", "key": key, "second": second, "until_exit": true });
        self.till
            .connect_provider(serde_json::from_value(request).unwrap())
            .await
    }

    async fn change_bot(&self, change: Value) {
        self.till
            .change_bot(serde_json::from_value(change).unwrap())
            .await
            .unwrap();
    }

    async fn bot(&self) -> BotView {
        self.till.bot(Empty {}).await.unwrap()
    }

    async fn card_invoice(&self, amount: &str) -> OrderView {
        self.till
            .await_link(self.charge(amount, "telegram").await)
            .await
            .unwrap()
    }

    pub async fn star_invoice(&self, amount: &str) -> OrderView {
        let request = json!({ "amount": amount, "method": "stars", "digital": true });
        let order = self
            .till
            .charge(serde_json::from_value(request).unwrap())
            .await;
        self.till.await_link(order.unwrap().order).await.unwrap()
    }

    /// The customer presses Pay, and the till answers, whether or not it is running.
    pub async fn checkout_at(&self, link: &str) -> (Attempt, Checkout) {
        let attempt = self.sim.telegram().open(link, CUSTOMER).unwrap();
        self.till.sync_providers().await.1.unwrap();
        let answer = attempt.answer().await;
        (attempt, answer)
    }

    async fn call_as_another_program(&self, method: &str, fields: Value) -> Value {
        let url = format!("{}/bot{TOKEN}/{method}", self.sim.url(Service::Telegram));
        let reply = client().post(url).json(&fields).send().await.unwrap();
        reply.json().await.unwrap()
    }

    /// One that the bot made for something other than this till.
    pub async fn foreign_link(&self, currency: &str, amount: i64) -> String {
        let fields = json!({
            "title": "Other", "description": "Other", "payload": "SOMEONE-ELSE", "currency": currency,
            "provider_token": if currency == "XTR" { "" } else { "a-card-token" },
            "prices": [{ "label": "Other", "amount": amount }],
        });
        let made = self
            .call_as_another_program("createInvoiceLink", fields)
            .await;
        made["result"].as_str().unwrap().to_owned()
    }

    fn told(&self, chat: i64) -> Vec<String> {
        let messages = self.sim.telegram().messages(chat);
        assert!(messages.iter().all(|it| it.parse_mode.is_none()));
        messages
            .into_iter()
            .map(|it| it.text.replace('\u{a0}', " "))
            .collect()
    }
}

fn client() -> reqwest::Client {
    reqwest::Client::builder()
        .no_proxy()
        .tls_certs_only([])
        .build()
        .unwrap()
}

fn link(order: &OrderView) -> &str {
    order.link.as_deref().unwrap()
}

#[track_caller]
fn assert_refused(answer: Checkout, words: &str) {
    assert!(
        matches!(&answer, Checkout::Refused(text) if text.contains(words)),
        "{answer:?}"
    );
}
