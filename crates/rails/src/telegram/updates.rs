//! What Telegram tells the bot: updates by long polling, and the history of its Stars.

use std::time::Duration;

use secrecy::SecretString;
use serde_json::{Value, json};
use tontill_core::UnixTime;
use tontill_core::invoice::Sum;
use tontill_core::money::STARS_CODE;

use super::Bot;
use super::currencies::unscaled;
use crate::hosted::Answer;
use crate::hosted::caller::{required, rows, text};

const PAGE: usize = 100;
const LONGEST_ID: usize = 1024;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct User {
    pub id: i64,
    pub name: String,
    /// An IETF tag, such as `pt-br`.
    pub language: Option<String>,
}

/// Telegram asks whether a customer may pay.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub id: String,
    pub from: User,
    pub payload: String,
    /// `None` where it cannot be read, which is a reason to refuse.
    pub amount: Option<Sum>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Charge {
    pub id: String,
    /// What the provider that charged a card calls it.
    pub provider_id: Option<String>,
    pub payer: Option<i64>,
    pub payload: Option<String>,
    pub amount: Sum,
    pub at: Option<UnixTime>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Update {
    Checkout(Query),
    Paid(Charge),
    Refunded(Charge),
    /// A payment or a refund that lacks its id or its amount.
    Unreadable,
    /// Only in a private chat.
    Said {
        from: User,
        text: String,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Batch {
    pub updates: Vec<Update>,
    /// The offset that makes Telegram forget these. `None` when there was nothing.
    pub next: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StarPage {
    /// Payments and refunds, oldest first.
    pub updates: Vec<Update>,
    /// With those of every other kind.
    pub length: usize,
    pub is_last: bool,
}

impl Bot {
    /// Telegram forgets, for good, all that came before `offset`.
    pub async fn updates(
        &self,
        token: &SecretString,
        offset: Option<i64>,
        wait: Duration,
    ) -> Answer<Batch> {
        let mut fields = json!({
            "timeout": wait.as_secs(),
            "limit": PAGE,
            "allowed_updates": ["message", "pre_checkout_query"],
        });
        if let Some(offset) = offset {
            fields["offset"] = offset.into();
        }
        let reply = self.call_waiting(token, "getUpdates", fields, wait).await?;
        let rows = rows(&reply)?;
        let last = rows.last().map(|row| required(row["update_id"].as_i64()));
        Ok(Batch {
            updates: rows.iter().filter_map(update).collect(),
            next: last.transpose()?.map(|id| id.saturating_add(1)),
        })
    }

    /// `refusal` is shown to the customer.
    pub async fn answer_checkout(
        &self,
        token: &SecretString,
        query: &str,
        refusal: Option<&str>,
    ) -> Answer<()> {
        let mut fields = json!({ "pre_checkout_query_id": query, "ok": refusal.is_none() });
        if let Some(text) = refusal {
            fields["error_message"] = text.into();
        }
        self.call(token, "answerPreCheckoutQuery", fields)
            .await
            .map(drop)
    }

    pub async fn star_history(&self, token: &SecretString, offset: usize) -> Answer<StarPage> {
        let reply = self
            .call(
                token,
                "getStarTransactions",
                json!({ "offset": offset, "limit": PAGE }),
            )
            .await?;
        let rows = rows(&reply["transactions"])?;
        Ok(StarPage {
            updates: rows.iter().filter_map(star_transaction).collect(),
            length: rows.len(),
            is_last: rows.len() < PAGE,
        })
    }
}

fn update(row: &Value) -> Option<Update> {
    if let Some(query) = row.get("pre_checkout_query") {
        return Some(Update::Checkout(Query {
            id: id(&query["id"])?,
            from: user(&query["from"]).unwrap_or_default(),
            payload: id(&query["invoice_payload"]).unwrap_or_default(),
            amount: price(query),
        }));
    }
    let message = &row["message"];
    let charge = |paid: &Value| {
        Some(Charge {
            id: id(&paid["telegram_payment_charge_id"])?,
            provider_id: id(&paid["provider_payment_charge_id"]),
            payer: message["from"]["id"].as_i64(),
            payload: id(&paid["invoice_payload"]),
            amount: price(paid)?,
            at: message["date"].as_i64(),
        })
    };
    if let Some(paid) = message.get("successful_payment") {
        return Some(charge(paid).map_or(Update::Unreadable, Update::Paid));
    }
    if let Some(refunded) = message.get("refunded_payment") {
        return Some(charge(refunded).map_or(Update::Unreadable, Update::Refunded));
    }
    let from = user(&message["from"]).filter(|from| message["chat"]["id"] == from.id)?;
    Some(Update::Said {
        from,
        text: text(&message["text"])?,
    })
}

/// A refund has its payment's id, and a receiver in place of a source.
fn star_transaction(row: &Value) -> Option<Update> {
    let source = row.get("source");
    let partner = source.or(row.get("receiver"))?;
    let is_invoice = partner
        .get("transaction_type")
        .is_none_or(|kind| kind == "invoice_payment");
    if partner["type"] != "user" || !is_invoice {
        return None;
    }
    let charge = Charge {
        id: id(&row["id"])?,
        provider_id: None,
        payer: partner["user"]["id"].as_i64(),
        payload: id(&partner["invoice_payload"]),
        amount: unscaled(STARS_CODE, row["amount"].as_i64()?.checked_abs()?)?,
        at: row["date"].as_i64(),
    };
    Some(match source {
        Some(_) => Update::Paid(charge),
        None => Update::Refunded(charge),
    })
}

pub(super) fn user(value: &Value) -> Option<User> {
    Some(User {
        id: value["id"].as_i64()?,
        name: text(&value["first_name"]).unwrap_or_default(),
        language: text(&value["language_code"]),
    })
}

fn price(value: &Value) -> Option<Sum> {
    unscaled(&text(&value["currency"])?, value["total_amount"].as_i64()?)
}

/// Never cut short, since it must be given back as it came.
fn id(value: &Value) -> Option<String> {
    let id = value
        .as_str()
        .filter(|id| (1..=LONGEST_ID).contains(&id.len()))?;
    Some(id.to_owned())
}
