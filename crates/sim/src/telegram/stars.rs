//! The bot's Stars. Payments through a provider have no history and no refunds.

use serde_json::{Value, json};

use super::{Answer, Bot, Fields, STARS, bad_request, invoices::Order};

#[derive(Clone)]
struct Transaction {
    /// A refund has the id of its payment.
    charge: String,
    user: i64,
    payload: String,
    amount: i64,
    date: i64,
    refund: bool,
}

/// Oldest first.
#[derive(Default)]
pub(super) struct Stars(Vec<Transaction>);

impl Stars {
    pub fn receive(&mut self, charge: &str, user: i64, order: &Order, now: i64) {
        self.0.push(Transaction {
            charge: charge.to_owned(),
            user,
            payload: order.payload.clone(),
            amount: order.total_amount,
            date: now,
            refund: false,
        });
    }

    pub fn balance(&self) -> i64 {
        self.0.iter().fold(0, |balance, entry| {
            if entry.refund {
                balance.saturating_sub(entry.amount)
            } else {
                balance.saturating_add(entry.amount)
            }
        })
    }

    pub fn refunded(&self) -> Vec<String> {
        let refunds = self.0.iter().filter(|entry| entry.refund);
        refunds.map(|entry| entry.charge.clone()).collect()
    }
}

impl Bot {
    pub(super) fn refund(&mut self, fields: &Fields, now: i64) -> Answer {
        let user: i64 = fields
            .parsed("user_id")?
            .ok_or_else(|| bad_request("invalid user_id specified"))?;
        let charge = fields.required("telegram_payment_charge_id")?;
        let its = |entry: &&Transaction| entry.charge == charge && entry.user == user;
        let refund = match self.stars.0.iter().rfind(its) {
            None => return Err(bad_request("CHARGE_NOT_FOUND")),
            Some(newest) if newest.refund => return Err(bad_request("CHARGE_ALREADY_REFUNDED")),
            Some(payment) => Transaction {
                date: now,
                refund: true,
                ..payment.clone()
            },
        };
        let refunded = json!({
            "currency": STARS,
            "total_amount": refund.amount,
            "invoice_payload": refund.payload,
            "telegram_payment_charge_id": charge,
        });
        self.stars.0.push(refund);
        let message = self.chats.message(user, now, "refunded_payment", refunded);
        self.updates.push("message", message);
        Ok(true.into())
    }

    pub(super) fn star_transactions(&self, fields: &Fields) -> Answer {
        let wire = |entry: &Transaction| {
            json!({
                "id": entry.charge,
                "amount": entry.amount,
                "date": entry.date,
                (if entry.refund { "receiver" } else { "source" }): {
                    "type": "user",
                    "transaction_type": "invoice_payment",
                    "user": self.chats.user(entry.user),
                    "invoice_payload": entry.payload,
                },
            })
        };
        let rest = self
            .stars
            .0
            .iter()
            .skip(fields.parsed("offset")?.unwrap_or(0));
        let page: Vec<Value> = rest.take(fields.limit()?).map(wire).collect();
        Ok(json!({ "transactions": page }))
    }
}
