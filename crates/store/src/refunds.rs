//! Refunds, and what their transfers write to the journal and the stock.

use std::slice;

use rusqlite::{Params, params};
use tontill_core::UnixTime;
use tontill_core::inbox::Place;
use tontill_core::journal::{Entry, Fact};
use tontill_core::money::Money;
use tontill_core::order::Order;
use tontill_core::refund::{self, Act, Delivery, Refund, Transfer};
use tontill_core::settlement::{settle, value_of};

use crate::{Db, Move, Result, columns};

impl Db<'_> {
    pub fn add_refund(&self, refund: &Refund, request_id: Option<&str>) -> Result<()> {
        self.execute(
            "INSERT INTO refunds VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, 1, '')",
            params![
                refund.id,
                request_id,
                refund.reference,
                refund.payment,
                refund.wallet,
                refund.amount.unit.id,
                refund.to,
            ],
        )?;
        self.save_refund(refund, refund.started.at)
    }

    pub fn cancel_refund(&self, mut refund: Refund, now: UnixTime) -> Result<()> {
        let by = self.actor.map(str::to_owned);
        refund.cancelled = Some(Act { at: now, by });
        self.save_refund(&refund, now)
    }

    /// Notes money that has left for the refund, and is on its way.
    pub fn add_transfer(&self, mut refund: Refund, sent: Transfer, now: UnixTime) -> Result<()> {
        let order = self.order_of(&refund)?;
        refund.of_sale = order.is_some_and(|order| settle(&order, now).sold);
        refund.transfers.push(sent);
        self.save_refund(&refund, now)
    }

    /// Notes how a transfer ended at `at`. One that has ended already stays as it is.
    pub fn end_transfer(
        &self,
        (refund_id, transfer_id): (&str, &str),
        (delivery, at): (Delivery, UnixTime),
        now: UnixTime,
    ) -> Result<()> {
        let Some(before) = self.refund(refund_id)? else {
            return Ok(());
        };
        let mut after = before.clone();
        let is_it = |t: &&mut Transfer| t.id == transfer_id && t.delivery == Delivery::OnItsWay;
        let Some(transfer) = after.transfers.iter_mut().find(is_it) else {
            return Ok(());
        };
        (transfer.delivery, transfer.at) = (delivery, at);
        if delivery == Delivery::Delivered {
            self.book_refund(&before, transfer, now)?;
        }
        self.save_refund(&after, now)
    }

    fn book_refund(&self, refund: &Refund, transfer: &mut Transfer, now: UnixTime) -> Result<()> {
        let (order, asset) = (self.order_of(refund)?, &refund.amount.unit);
        if let Some(sold) = order.as_ref().filter(|order| settle(order, now).sold) {
            transfer.reversed = refund::reversal_of(sold, refund, transfer.amount);
            if refund.restock && refund.sent() == 0 {
                self.restock(sold, refund)?;
            }
        }
        let covered = Money::new(refund.covered_by(transfer.amount), asset);
        let fact = Fact::Refunded {
            refund: transfer.id.clone(),
            method: refund.method(),
            amount: Money::new(transfer.amount, asset),
            value: order.as_ref().and_then(|order| value_of(order, &covered)),
            reversed: transfer.reversed.clone(),
        };
        match order {
            Some(order) => self.book_for(&order, transfer.at, fact),
            None => self.book(&Entry {
                at: transfer.at,
                reference: None,
                cashier: refund.started.by.clone(),
                fact,
            }),
        }
    }

    /// Never more than was sold, though a cancelled refund and its replacement are both sent.
    fn restock(&self, order: &Order, refund: &Refund) -> Result<()> {
        let out = refund::quantities_left(order, |other| other.restock && other.sent() > 0);
        for returned in &refund.lines {
            if let Some(line) = order.sale.lines.get(returned.index)
                && let Some(variant) = &line.item.variant_id
                && let Some(out) = out.get(returned.index)
            {
                self.adjust_stock(variant, returned.quantity.min(*out))?;
            }
        }
        Ok(())
    }

    /// An inbox payment takes a cancelled refund with it onto an order, in case that is sent yet.
    fn order_of(&self, refund: &Refund) -> Result<Option<Order>> {
        let mut found = self.orders_where(
            "reference = coalesce(?, (SELECT reference FROM payments WHERE id = ?))",
            params![refund.reference, refund.payment],
        )?;
        Ok(found.pop().map(|stored| stored.order))
    }

    pub fn save_refund(&self, refund: &Refund, now: UnixTime) -> Result<()> {
        self.execute(
            "UPDATE refunds SET pending = ?, refund = ? WHERE id = ?",
            params![
                refund.is_pending(),
                serde_json::to_string(refund)?,
                refund.id
            ],
        )?;
        if let Some(order) = self.order_of(refund)? {
            return self.restate(&order.reference, now);
        }
        let id = refund.payment.as_deref().unwrap_or_default();
        let sql = "UPDATE payments SET revision = (SELECT revision FROM shop) WHERE id = ?";
        self.execute(sql, [id])?;
        let refunds = self.refunds_of_payment(id)?;
        match self.payment(id)? {
            Some(stored)
                if stored.place == Place::Inbox
                    && refund::all_returned(slice::from_ref(&stored.payment), &refunds) =>
            {
                self.move_payment(&stored, Move::Dismiss, now)
            }
            _ => Ok(()),
        }
    }

    pub fn refund(&self, id: &str) -> Result<Option<Refund>> {
        Ok(self.refunds_where("id = ?", [id])?.pop())
    }

    pub fn refund_for_request(&self, request_id: &str) -> Result<Option<Refund>> {
        Ok(self.refunds_where("request_id = ?", [request_id])?.pop())
    }

    pub fn refunds_of_payment(&self, id: &str) -> Result<Vec<Refund>> {
        self.refunds_where("payment = ?", [id])
    }

    /// By the customer's raw address.
    pub fn refunds_to(&self, recipient: &str) -> Result<Vec<Refund>> {
        self.refunds_where("recipient = ?", [recipient])
    }

    /// Those whose money has yet to leave, or to arrive.
    pub fn pending_refunds(&self) -> Result<Vec<Refund>> {
        self.refunds_where("pending", [])
    }

    pub(crate) fn refunds_of(&self, reference: &str) -> Result<Vec<Refund>> {
        self.refunds_where(
            "seq IN (SELECT seq FROM refunds WHERE reference = ?1
                 UNION ALL SELECT refunds.seq FROM payments CROSS JOIN refunds
                     ON payment = payments.id WHERE payments.reference = ?1)",
            [reference],
        )
    }

    fn refunds_where(&self, condition: &str, params: impl Params) -> Result<Vec<Refund>> {
        let sql = format!("SELECT refund FROM refunds WHERE {condition} ORDER BY seq");
        self.all(&sql, params, |row| columns::json(row, "refund"))
    }
}
