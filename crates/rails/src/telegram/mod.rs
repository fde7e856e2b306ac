//! Telegram's Bot API. The token is in every URL, so nothing here lets a URL out.

mod currencies;
mod init_data;
mod invoices;
mod updates;

use std::time::Duration;

use reqwest::Method;
use secrecy::{ExposeSecret, SecretString};
use serde_json::{Value, json};
use tontill_core::invoice::Problem;
use tontill_ton::Network;

pub use self::init_data::{InitDataError, init_data_key, verify_init_data};
pub(crate) use self::invoices::Invoices;
pub use self::updates::{Batch, Charge, Query, StarPage, Update, User};
use crate::hosted::Answer;
use crate::hosted::caller::{Caller, TIME_LIMIT, refused, required, text};
use crate::{Endpoints, Service};

/// Telegram counts UTF-16 units.
const LONGEST_MESSAGE: usize = 4096;

pub struct Bot {
    caller: Caller,
    endpoints: Endpoints,
    network: Network,
}

impl Bot {
    pub fn new(endpoints: &Endpoints, network: Network) -> Self {
        Self {
            caller: Caller::new(endpoints, Service::Telegram, Duration::ZERO),
            endpoints: endpoints.clone(),
            network,
        }
    }

    /// The same bot over connections of its own, for use on another runtime.
    pub fn apart(&self) -> Self {
        Self::new(&self.endpoints, self.network)
    }

    async fn call(&self, token: &SecretString, method: &str, fields: Value) -> Answer<Value> {
        self.call_waiting(token, method, fields, Duration::ZERO)
            .await
    }

    /// A `retry_after` holds back only the method that got it.
    async fn call_waiting(
        &self,
        token: &SecretString,
        method: &str,
        fields: Value,
        wait: Duration,
    ) -> Answer<Value> {
        let bot = format!("bot{}", token.expose_secret());
        let path: &[&str] = match self.network {
            Network::Mainnet => &[&bot, method],
            Network::Testnet => &[&bot, "test", method],
        };
        let request = self.caller.request(Method::POST, path).await?.json(&fields);
        let mut reply = self
            .caller
            .send_within(TIME_LIMIT + wait, method.to_owned(), request, explain)
            .await?;
        let is_ok = reply["ok"] == true;
        required(reply.get_mut("result").filter(|_| is_ok).map(Value::take))
    }

    pub async fn username(&self, token: &SecretString) -> Answer<String> {
        let me = self.call(token, "getMe", json!({})).await?;
        let is_plain = |name: &String| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        required(text(&me["username"]).filter(is_plain))
    }

    /// As plain text, cut to Telegram's limit.
    pub async fn send(&self, token: &SecretString, chat: i64, text: &str) -> Answer<()> {
        let fields = json!({
            "chat_id": chat,
            "text": cut(text, LONGEST_MESSAGE),
            "link_preview_options": { "is_disabled": true },
        });
        self.call(token, "sendMessage", fields).await.map(drop)
    }

    pub async fn has_webhook(&self, token: &SecretString) -> Answer<bool> {
        let info = self.call(token, "getWebhookInfo", json!({})).await?;
        Ok(!required(info["url"].as_str())?.is_empty())
    }

    /// Updates that wait are kept, since a payment may be among them.
    pub async fn delete_webhook(&self, token: &SecretString) -> Answer<()> {
        self.call(
            token,
            "deleteWebhook",
            json!({ "drop_pending_updates": false }),
        )
        .await
        .map(drop)
    }

    /// A label and the Mini App's address, or none for Telegram's own button.
    pub async fn set_menu_button(
        &self,
        token: &SecretString,
        opens: Option<(&str, &str)>,
    ) -> Answer<()> {
        let button = match opens {
            Some((label, url)) => {
                json!({ "type": "web_app", "text": label, "web_app": { "url": url } })
            }
            None => json!({ "type": "default" }),
        };
        self.call(token, "setChatMenuButton", json!({ "menu_button": button }))
            .await
            .map(drop)
    }
}

/// The public part of a token.
pub fn bot_id(token: &SecretString) -> Option<u64> {
    token.expose_secret().split_once(':')?.0.parse().ok()
}

fn explain(status: u16, body: &Value) -> Problem {
    let said = body["description"].as_str().unwrap_or_default();
    let says = |words: &str| said.to_lowercase().contains(words);
    match status {
        // A token that is not even shaped like one.
        404 => Problem::BadKey,
        409 if says("webhook") => Problem::Webhook,
        409 => Problem::OtherPoller,
        _ if ["blocked", "chat not found", "deactivated", "initiate"]
            .into_iter()
            .any(says) =>
        {
            Problem::Blocked
        }
        403 => Problem::Suspended,
        _ if says("currency_total_amount_invalid") => Problem::AmountOutOfRange,
        _ if says("currency_invalid") => Problem::Currency,
        _ if says("provider_invalid") || says("provider_account_invalid") => Problem::CardToken,
        _ if says("balance_too_low") => Problem::NoFunds,
        _ => refused(&said.trim_start_matches("Bad Request: ").replace(' ', "_")),
    }
}

fn cut(text: &str, units: usize) -> String {
    let mut used = 0;
    let fits = |letter: &char| {
        used += letter.len_utf16();
        used <= units
    };
    text.chars().take_while(fits).collect()
}
