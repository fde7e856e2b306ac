//! The journal, and what an order's changes write to it.

use std::ops::Range;

use rusqlite::{Params, params};
use tontill_core::UnixTime;
use tontill_core::journal::{Entry, Fact};
use tontill_core::money::Money;
use tontill_core::order::{Order, Payment};
use tontill_core::settlement::value_of;

use crate::{Db, Result, StoreError, columns};

impl Db<'_> {
    pub fn book(&self, entry: &Entry) -> Result<()> {
        let fact = serde_json::to_string(&entry.fact)?;
        let values = params![entry.at, entry.reference, entry.cashier, fact];
        self.execute("INSERT INTO journal VALUES (NULL, ?, ?, ?, ?)", values)
            .map(drop)
    }

    /// The position that the next entry will have.
    pub fn journal_end(&self) -> Result<i64> {
        let sql = "SELECT seq + 1 FROM journal ORDER BY seq DESC LIMIT 1";
        Ok(self.first(sql, [], |row| row.get(0))?.unwrap_or(1))
    }

    /// Visits the entries that were settled in this time, one at a time.
    pub fn each_entry_during<E: From<StoreError>>(
        &self,
        time: Range<UnixTime>,
        visit: impl FnMut(Entry) -> Result<(), E>,
    ) -> Result<(), E> {
        self.each_entry(
            "at >= ? AND at < ? ORDER BY at, seq",
            (time.start, time.end),
            visit,
        )
    }

    /// Visits the entries at these positions, whatever their times.
    pub fn each_entry_between<E: From<StoreError>>(
        &self,
        positions: Range<i64>,
        visit: impl FnMut(Entry) -> Result<(), E>,
    ) -> Result<(), E> {
        self.each_entry(
            "seq >= ? AND seq < ? ORDER BY seq",
            (positions.start, positions.end),
            visit,
        )
    }

    pub fn entries_of(&self, reference: &str) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        self.each_entry("reference = ? ORDER BY seq", [reference], |entry| {
            entries.push(entry);
            Ok::<_, StoreError>(())
        })?;
        Ok(entries)
    }

    fn each_entry<E: From<StoreError>>(
        &self,
        condition: &str,
        params: impl Params,
        mut visit: impl FnMut(Entry) -> Result<(), E>,
    ) -> Result<(), E> {
        self.statement(
            &format!("SELECT * FROM journal WHERE {condition}"),
            |statement| {
                let mut rows = statement.query(params)?;
                while let Some(row) = rows.next()? {
                    let entry = Entry {
                        at: row.get("at")?,
                        reference: row.get("reference")?,
                        cashier: row.get("cashier")?,
                        fact: columns::json(row, "fact")?,
                    };
                    if let Err(stopped) = visit(entry) {
                        return Ok(Err(stopped));
                    }
                }
                Ok(Ok(()))
            },
        )?
    }

    pub(crate) fn book_for(&self, order: &Order, at: UnixTime, fact: Fact) -> Result<()> {
        self.book(&Entry {
            at,
            reference: Some(order.reference.clone()),
            cashier: order.cashier.clone(),
            fact,
        })
    }

    /// Books an order that has become paid, or has stopped being so, and moves its stock.
    pub(crate) fn book_sale(&self, order: &Order, sold: bool, at: UnixTime) -> Result<()> {
        for item in order.sale.lines.iter().map(|line| &line.item) {
            if let Some(variant) = &item.variant_id {
                self.adjust_stock(variant, if sold { -item.quantity } else { item.quantity })?;
            }
        }
        let (currency, sale) = (order.total.unit.clone(), order.sale.clone());
        self.book_for(
            order,
            at,
            if sold {
                Fact::Sold { currency, sale }
            } else {
                Fact::Unsold { currency, sale }
            },
        )
    }

    pub(crate) fn book_payment(
        &self,
        order: &Order,
        payment: &Payment,
        at: UnixTime,
    ) -> Result<()> {
        let (id, amount) = (payment.id.clone(), payment.amount.clone());
        let value = value_of(order, &amount);
        self.book_for(
            order,
            at,
            Fact::Received {
                payment: id,
                method: payment.method(),
                amount,
                value,
            },
        )
    }

    /// Takes back exactly what was booked, though the order may have gained a quote since.
    pub(crate) fn unbook_payment(&self, order: &Order, id: &str, at: UnixTime) -> Result<()> {
        let negated = |money: Money| Money {
            minor: -money.minor,
            ..money
        };
        let reversal = self
            .entries_of(&order.reference)?
            .into_iter()
            .rev()
            .find_map(|entry| match entry.fact {
                Fact::Received {
                    payment,
                    method,
                    amount,
                    value,
                } if payment == id => Some(Fact::Received {
                    payment,
                    method,
                    amount: negated(amount),
                    value: value.map(negated),
                }),
                _ => None,
            });
        reversal.map_or(Ok(()), |fact| self.book_for(order, at, fact))
    }
}
