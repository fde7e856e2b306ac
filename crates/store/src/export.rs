//! Walks through the orders and payments of a period, one at a time.

use std::ops::Range;

use tontill_core::UnixTime;

use crate::{Db, Result, StoreError, StoredOrder, StoredPayment};

const ORDERS: &str = "SELECT seq, reference FROM orders WHERE created_at >= ?1 AND created_at < ?2
     UNION SELECT orders.seq, reference FROM journal CROSS JOIN orders USING (reference)
     WHERE at >= ?1 AND at < ?2";
const LOOSE_PAYMENTS: &str = "SELECT seq, id FROM payments
     WHERE first_place <> 'order' AND place <> 'order' AND at >= ?1 AND at < ?2";
const ENTRIES: &str = "SELECT seq FROM journal WHERE at >= ?1 AND at < ?2";

/// How much a period holds.
#[derive(Clone, Copy, Debug)]
pub struct PeriodSize {
    pub orders: u32,
    pub entries: u32,
    pub loose_payments: u32,
}

impl Db<'_> {
    pub fn period_size(&self, time: &Range<UnixTime>) -> Result<PeriodSize> {
        let count = |rows: &str| {
            let sql = format!("SELECT count(*) FROM ({rows})");
            self.first(&sql, (time.start, time.end), |row| row.get::<_, u32>(0))
                .map(Option::unwrap_or_default)
        };
        Ok(PeriodSize {
            orders: count(ORDERS)?,
            entries: count(ENTRIES)?,
            loose_payments: count(LOOSE_PAYMENTS)?,
        })
    }

    /// Those made in this time, or with anything settled in it. Oldest first.
    pub fn each_order_during<E: From<StoreError>>(
        &self,
        time: &Range<UnixTime>,
        mut visit: impl FnMut(StoredOrder) -> Result<(), E>,
    ) -> Result<(), E> {
        self.each_key(ORDERS, time, |key| {
            self.order(key)?.map_or(Ok(()), &mut visit)
        })
    }

    /// Those that arrived in this time and are on no order.
    pub fn each_loose_payment_during<E: From<StoreError>>(
        &self,
        time: &Range<UnixTime>,
        mut visit: impl FnMut(StoredPayment) -> Result<(), E>,
    ) -> Result<(), E> {
        self.each_key(LOOSE_PAYMENTS, time, |key| {
            self.payment(key)?.map_or(Ok(()), &mut visit)
        })
    }

    fn each_key<E: From<StoreError>>(
        &self,
        rows: &str,
        time: &Range<UnixTime>,
        mut visit: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        self.statement(&format!("{rows} ORDER BY 1"), |statement| {
            let mut rows = statement.query((time.start, time.end))?;
            while let Some(row) = rows.next()? {
                if let Err(stopped) = visit(&row.get::<_, String>(1)?) {
                    return Ok(Err(stopped));
                }
            }
            Ok(Ok(()))
        })?
    }
}
