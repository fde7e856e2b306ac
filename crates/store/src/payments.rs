//! Payments, and where each is kept.

use rusqlite::{Params, params};
use tontill_core::UnixTime;
use tontill_core::inbox::Place;
use tontill_core::order::Payment;

use crate::columns::{self, money, named};
use crate::{Db, Result};

#[derive(Clone, Debug)]
pub struct StoredPayment {
    pub payment: Payment,
    /// Its position in the books, for paging.
    pub seq: i64,
    pub first_place: Place,
    pub place: Place,
    pub reference: Option<String>,
}

impl StoredPayment {
    pub fn attached_by_hand(&self) -> bool {
        self.place == Place::Order && self.first_place != Place::Order
    }
}

/// What a person does with a payment that named no order.
#[derive(Clone, Copy, Debug)]
pub enum Move<'a> {
    Attach(&'a str),
    Dismiss,
    /// Back to where it arrived.
    Undo,
}

impl Db<'_> {
    /// `reference` is given exactly when `place` is an order.
    pub fn add_payment(
        &self,
        payment: &Payment,
        place: Place,
        reference: Option<&str>,
        now: UnixTime,
    ) -> Result<()> {
        let unit = &payment.amount.unit;
        self.execute(
            "INSERT INTO payments (id, unit_id, unit_code, unit_decimals, amount, wallet, payer,
                 comment, comment_encrypted, at, seen_at, first_place, place, reference, rail,
                 actor, revision)
             SELECT ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?12, ?12, ?13, ?14, ?15, revision FROM shop",
            params![
                payment.id,
                unit.id,
                unit.code,
                unit.decimals,
                payment.amount.minor.to_string(),
                payment.wallet,
                payment.payer,
                payment.comment,
                payment.comment_encrypted,
                payment.at,
                now,
                columns::name(place),
                reference,
                serde_json::to_string(&payment.rail)?,
                self.actor.filter(|_| payment.is_cash()),
            ],
        )?;
        let Some(stored) = reference
            .map(|reference| self.order(reference))
            .transpose()?
            .flatten()
        else {
            return Ok(());
        };
        self.book_payment(&stored.order, payment, payment.at)?;
        // Two accounts are not read in step, so the payment that completes it may be an earlier one.
        let last = stored.order.payments.iter().map(|paid| paid.at).max();
        self.derive(&stored, last.unwrap_or(payment.at), now)
    }

    pub fn move_payment(&self, stored: &StoredPayment, to: Move, now: UnixTime) -> Result<()> {
        let (kind, place, reference) = match to {
            Move::Attach(reference) => ("attach", Place::Order, Some(reference)),
            Move::Dismiss => ("dismiss", Place::Dismissed, None),
            Move::Undo if stored.place == Place::Order => ("detach", stored.first_place, None),
            Move::Undo => ("undismiss", stored.first_place, None),
        };
        let concerned = reference.or(stored.reference.as_deref());
        self.add_decision(kind, concerned, &[&stored.payment.id], now)?;
        self.execute(
            "UPDATE payments SET place = ?, reference = ?, revision = (SELECT revision FROM shop)
             WHERE seq = ?",
            params![columns::name(place), reference, stored.seq],
        )?;
        let Some(changed) = concerned
            .map(|reference| self.order(reference))
            .transpose()?
            .flatten()
        else {
            return Ok(());
        };
        match to {
            Move::Attach(_) => self.book_payment(&changed.order, &stored.payment, now)?,
            _ => self.unbook_payment(&changed.order, &stored.payment.id, now)?,
        }
        self.derive(&changed, now, now)
    }

    pub fn payment(&self, id: &str) -> Result<Option<StoredPayment>> {
        Ok(self.payments_where("id = ?", [id])?.pop())
    }

    /// Payments that named no order and are now in this place, newest first.
    pub fn unlabelled_before(
        &self,
        seq: i64,
        place: Place,
        limit: u32,
    ) -> Result<Vec<StoredPayment>> {
        self.payments_where(
            "first_place <> 'order' AND place = ? AND seq < ? ORDER BY seq DESC LIMIT ?",
            (columns::name(place), seq, limit),
        )
    }

    pub fn payments_changed_since(&self, revision: i64) -> Result<Vec<StoredPayment>> {
        self.payments_where("revision > ? ORDER BY revision, seq", [revision])
    }

    /// In the order in which they were stored.
    pub fn payments_after(&self, seq: i64, limit: u32) -> Result<Vec<StoredPayment>> {
        self.payments_where("seq > ? ORDER BY seq LIMIT ?", (seq, limit))
    }

    pub fn last_payment_seq(&self) -> Result<i64> {
        let sql = "SELECT seq FROM payments ORDER BY seq DESC LIMIT 1";
        Ok(self.first(sql, [], |row| row.get(0))?.unwrap_or(0))
    }

    pub fn inbox_count(&self) -> Result<u32> {
        let sql = "SELECT count(*) FROM payments WHERE first_place <> 'order' AND place = 'inbox'";
        Ok(self.first(sql, [], |row| row.get(0))?.unwrap_or(0))
    }

    pub(crate) fn payments_of(&self, reference: &str) -> Result<Vec<StoredPayment>> {
        self.payments_where("reference = ? ORDER BY at, seq", [reference])
    }

    fn payments_where(&self, condition: &str, params: impl Params) -> Result<Vec<StoredPayment>> {
        self.all(
            &format!("SELECT * FROM payments WHERE {condition}"),
            params,
            |row| {
                Ok(StoredPayment {
                    payment: Payment {
                        id: row.get("id")?,
                        amount: money(row, "amount")?,
                        wallet: row.get("wallet")?,
                        payer: row.get("payer")?,
                        comment: row.get("comment")?,
                        comment_encrypted: row.get("comment_encrypted")?,
                        at: row.get("at")?,
                        rail: columns::json(row, "rail")?,
                    },
                    seq: row.get("seq")?,
                    first_place: named(row, "first_place")?,
                    place: named(row, "place")?,
                    reference: row.get("reference")?,
                })
            },
        )
    }
}
