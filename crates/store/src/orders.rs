//! Orders, their quotes, and people's decisions about them.

use rusqlite::{Params, Row, params};
use tontill_core::UnixTime;
use tontill_core::invoice::Invoice;
use tontill_core::money::Money;
use tontill_core::order::{Decision, Order};
use tontill_core::pickup::Pickup;
use tontill_core::quote::Quote;
use tontill_core::sale::Sale;
use tontill_core::settlement::{Settlement, Status, settle};
use tontill_core::visit::{Visit, connects};

use crate::columns::{self, money, parsed};
use crate::{Db, Result, StoreError};

#[derive(Clone, Debug)]
pub struct StoredOrder {
    pub order: Order,
    /// Its position in the books, for paging.
    pub seq: i64,
    /// Whether the chain has been read up to its deadline.
    pub checked: bool,
    /// The ids of its payments that a person attached.
    pub attached_by_hand: Vec<String>,
    pub invoices: Vec<Invoice>,
    /// The latest.
    pub visit: Option<Visit>,
    pub pickup: Option<Pickup>,
}

/// An asset in which an order may have been paid without the till knowing yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UncheckedQuote {
    pub reference: String,
    pub wallet: String,
    pub unit_id: String,
    pub status: Status,
    pub expires_at: UnixTime,
}

impl Db<'_> {
    pub fn add_order(&self, order: &Order, request_id: Option<&str>) -> Result<()> {
        let unit = &order.total.unit;
        self.execute(
            "INSERT INTO orders (reference, request_id, unit_id, unit_code, unit_decimals, total,
                 wallet, note, tolerance_percent, created_at, expires_at, sale, cashier, status,
                 revision)
             SELECT ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'open', revision FROM shop",
            params![
                order.reference,
                request_id,
                unit.id,
                unit.code,
                unit.decimals,
                order.total.minor.to_string(),
                order.wallet,
                order.note,
                order.tolerance_percent.to_string(),
                order.created_at,
                order.expires_at,
                serde_json::to_string(&order.sale)?,
                order.cashier,
            ],
        )?;
        self.add_quote(&order.reference, &order.quote, order.created_at)
    }

    /// Makes this the order's present quote.
    pub fn add_quote(&self, reference: &str, quote: &Quote, now: UnixTime) -> Result<()> {
        let unit = &quote.due.unit;
        self.execute(
            "INSERT INTO quotes VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                reference,
                quote.method,
                unit.id,
                unit.code,
                unit.decimals,
                quote.due.minor.to_string(),
                quote.rate.to_string(),
                quote.source,
                quote.margin_percent.to_string(),
                now,
                self.actor,
            ],
        )?;
        self.restate(reference, now)
    }

    /// Lowers an unpaid order's price for a loyalty card, once. Its quotes keep their rates.
    pub fn discount_order(&self, order: &Order, sale: &Sale, now: UnixTime) -> Result<bool> {
        let reference = &order.reference;
        let sql = "SELECT 1 FROM decisions WHERE reference = ? AND kind = 'card'";
        if !order.payments.is_empty() || self.first(sql, [reference], |_| Ok(()))?.is_some() {
            return Ok(false);
        }
        let total = Money::new(sale.total(), &order.total.unit);
        self.execute(
            "UPDATE orders SET total = ?, sale = ? WHERE reference = ?",
            params![
                total.minor.to_string(),
                serde_json::to_string(sale)?,
                reference
            ],
        )?;
        for due in order.quotes().map(|quote| quote.due_for(&total)) {
            self.execute(
                "UPDATE quotes SET due = ? WHERE reference = ? AND unit_id = ?",
                params![due.minor.to_string(), reference, due.unit.id],
            )?;
        }
        self.add_decision("card", Some(reference), &[], now)?;
        self.restate(reference, now).map(|()| true)
    }

    pub fn cancel_order(&self, reference: &str, now: UnixTime) -> Result<()> {
        self.add_decision("cancel", Some(reference), &[], now)?;
        self.restate(reference, now)
    }

    pub fn accept_order(&self, order: &Order, now: UnixTime) -> Result<()> {
        let payments: Vec<&str> = order.payments.iter().map(|paid| paid.id.as_str()).collect();
        self.add_decision("accept", Some(&order.reference), &payments, now)?;
        self.restate(&order.reference, now)
    }

    pub(crate) fn add_decision(
        &self,
        kind: &str,
        reference: Option<&str>,
        payments: &[&str],
        now: UnixTime,
    ) -> Result<()> {
        self.execute(
            "INSERT INTO decisions (kind, reference, payments, at, actor) VALUES (?, ?, ?, ?, ?)",
            params![
                kind,
                reference,
                serde_json::to_string(payments)?,
                now,
                self.actor
            ],
        )
        .map(drop)
    }

    /// Brings all that follows from the order's facts up to date, and marks it as changed.
    pub fn restate(&self, reference: &str, now: UnixTime) -> Result<()> {
        self.order(reference)?
            .map_or(Ok(()), |stored| self.derive(&stored, now, now))
    }

    /// The cached status, the invoices, the search index and, if it was `settled_at` just now, the journal.
    pub(crate) fn derive(
        &self,
        stored: &StoredOrder,
        settled_at: UnixTime,
        now: UnixTime,
    ) -> Result<()> {
        let settlement = settle(&stored.order, now);
        self.align_invoices(stored, &settlement)?;
        let Settlement { status, sold, .. } = settlement;
        self.execute(
            "UPDATE orders SET status = ?, revision = (SELECT revision FROM shop) WHERE seq = ?",
            params![columns::name(status), stored.seq],
        )?;
        self.index_order(stored, status)?;
        if let Some(pickup) = stored.pickup.as_ref().filter(|_| sold) {
            self.number_pickup(pickup)?;
        }
        let sql = "UPDATE orders SET sold = ?1 WHERE seq = ?2 AND sold <> ?1";
        if self.execute(sql, (sold, stored.seq))? > 0 {
            self.book_sale(&stored.order, sold, settled_at)?;
        }
        Ok(())
    }

    pub fn mark_checked(&self, reference: &str, now: UnixTime) -> Result<()> {
        self.execute(
            "UPDATE orders SET checked = 1 WHERE reference = ?",
            [reference],
        )?;
        self.restate(reference, now)
    }

    pub fn order(&self, reference: &str) -> Result<Option<StoredOrder>> {
        Ok(self.orders_where("reference = ?", [reference])?.pop())
    }

    pub fn order_for_request(&self, request_id: &str) -> Result<Option<StoredOrder>> {
        Ok(self.orders_where("request_id = ?", [request_id])?.pop())
    }

    /// Those that wait for money or for a person, newest first.
    pub fn unfinished_before(&self, seq: i64, limit: u32) -> Result<Vec<StoredOrder>> {
        self.orders_where(
            "seq IN (SELECT seq FROM orders INDEXED BY orders_by_status
                 WHERE status IN ('open', 'partial', 'review') AND seq < ? ORDER BY seq DESC LIMIT ?)
             ORDER BY seq DESC",
            (seq, limit),
        )
    }

    pub fn orders_changed_since(&self, revision: i64) -> Result<Vec<StoredOrder>> {
        self.orders_where("revision > ? ORDER BY revision, seq", [revision])
    }

    /// Up to `limit` unpaid orders that were made by `made_by` and ran until `ended_from` or later.
    pub fn unpaid_orders_around(
        &self,
        made_by: UnixTime,
        ended_from: UnixTime,
        limit: u32,
    ) -> Result<Vec<StoredOrder>> {
        self.orders_where(
            "expires_at >= ? AND created_at <= ? AND +status NOT IN ('paid', 'refunded')
             ORDER BY expires_at DESC LIMIT ?",
            (ended_from, made_by, limit),
        )
    }

    pub fn unchecked_quotes(&self) -> Result<Vec<UncheckedQuote>> {
        self.all(
            "SELECT DISTINCT reference, wallet, quotes.unit_id, status, expires_at
             FROM orders INDEXED BY orders_unchecked CROSS JOIN quotes USING (reference)
             WHERE checked = 0",
            [],
            |row| {
                Ok(UncheckedQuote {
                    reference: row.get("reference")?,
                    wallet: row.get("wallet")?,
                    unit_id: row.get("unit_id")?,
                    status: columns::named(row, "status")?,
                    expires_at: row.get("expires_at")?,
                })
            },
        )
    }

    pub fn last_deadline(&self) -> Result<Option<UnixTime>> {
        Ok(self
            .first("SELECT max(expires_at) FROM orders", [], |row| row.get(0))?
            .flatten())
    }

    pub(crate) fn orders_where(
        &self,
        condition: &str,
        params: impl Params,
    ) -> Result<Vec<StoredOrder>> {
        let sql = format!("SELECT * FROM orders WHERE {condition}");
        let rows = self.all(&sql, params, |row| Ok(self.read_order(row)))?;
        rows.into_iter().collect()
    }

    fn read_order(&self, row: &Row) -> Result<StoredOrder> {
        let reference: String = row.get("reference")?;
        let sql = "SELECT * FROM quotes WHERE reference = ? ORDER BY seq";
        let mut quotes = self.all(sql, [&reference], read_quote)?;
        let invoices = if quotes.iter().any(|quote| quote.due.unit.holder().is_some()) {
            self.invoices_where("reference = ?", [&reference])?
        } else {
            Vec::new()
        };
        let visit = if quotes.iter().any(|quote| connects(&quote.method)) {
            self.visits_where("reference = ?", [&reference])?.pop()
        } else {
            None
        };
        let quote = quotes
            .pop()
            .ok_or_else(|| StoreError::Damaged(format!("{reference} has no quote")))?;
        let payments = self.payments_of(&reference)?;
        let by_hand = payments.iter().filter(|stored| stored.attached_by_hand());
        Ok(StoredOrder {
            seq: row.get("seq")?,
            invoices,
            visit,
            pickup: self.pickup(&reference)?,
            checked: row.get("checked")?,
            attached_by_hand: by_hand.map(|stored| stored.payment.id.clone()).collect(),
            order: Order {
                total: money(row, "total")?,
                sale: columns::json(row, "sale")?,
                wallet: row.get("wallet")?,
                note: row.get("note")?,
                cashier: row.get("cashier")?,
                tolerance_percent: parsed(row, "tolerance_percent")?,
                created_at: row.get("created_at")?,
                expires_at: row.get("expires_at")?,
                quote,
                earlier_quotes: quotes,
                payments: payments.into_iter().map(|stored| stored.payment).collect(),
                decisions: self.decisions_of(&reference)?,
                refunds: self.refunds_of(&reference)?,
                reference,
            },
        })
    }

    fn decisions_of(&self, reference: &str) -> Result<Vec<Decision>> {
        let sql = "SELECT * FROM decisions WHERE reference = ? AND kind IN ('cancel', 'accept')";
        self.all(sql, [reference], |row| {
            Ok(match row.get::<_, String>("kind")?.as_str() {
                "cancel" => Decision::Cancelled { at: row.get("at")? },
                _ => Decision::Accepted {
                    payments: columns::json(row, "payments")?,
                },
            })
        })
    }
}

fn read_quote(row: &Row) -> rusqlite::Result<Quote> {
    Ok(Quote {
        method: row.get("method")?,
        due: money(row, "due")?,
        rate: parsed(row, "rate")?,
        source: row.get("source")?,
        margin_percent: parsed(row, "margin_percent")?,
        at: row.get("at")?,
    })
}
