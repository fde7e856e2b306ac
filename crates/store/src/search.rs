//! Finding orders. A page costs about the same however many orders there are.

use std::ops::Range;

use rusqlite::params;
use tontill_core::UnixTime;
use tontill_core::search::order_terms;
use tontill_core::settlement::Status;

use crate::{Db, Result, StoredOrder};

#[derive(Clone, Debug, Default)]
pub struct OrderQuery {
    /// Every clause must hold; a clause holds if the order has all the terms of one alternative.
    pub clauses: Vec<Vec<Vec<String>>>,
    pub made: Option<Range<UnixTime>>,
    /// The `seq` of the last order on the page before.
    pub before: i64,
    pub limit: u32,
}

impl Db<'_> {
    /// Newest first.
    pub fn find_orders(&self, query: &OrderQuery) -> Result<Vec<StoredOrder>> {
        let (mut first, mut last) = (0, query.before.saturating_sub(1));
        let made = query.made.clone().unwrap_or(UnixTime::MIN..UnixTime::MAX);
        if query.made.is_some() {
            let sql = "SELECT min(seq), max(seq) FROM orders INDEXED BY orders_by_time
                       WHERE created_at >= ? AND created_at < ?";
            let span = self.first(sql, (made.start, made.end), |row| {
                Ok(row
                    .get::<_, Option<i64>>(0)?
                    .zip(row.get::<_, Option<i64>>(1)?))
            })?;
            let Some((oldest, newest)) = span.flatten() else {
                return Ok(Vec::new());
            };
            (first, last) = (oldest, newest.min(last));
        }
        if query.clauses.is_empty() {
            return self.orders_where(
                "seq BETWEEN ? AND ? AND +created_at >= ? AND +created_at < ? ORDER BY seq DESC LIMIT ?",
                params![first, last, made.start, made.end, query.limit],
            );
        }
        self.orders_where(
            "seq IN (SELECT order_search.rowid FROM order_search CROSS JOIN orders ON seq = order_search.rowid
                 WHERE order_search MATCH ? AND order_search.rowid BETWEEN ? AND ?
                 AND created_at >= ? AND created_at < ?
                 ORDER BY order_search.rowid DESC LIMIT ?)
             ORDER BY seq DESC",
            params![expression(&query.clauses), first, last, made.start, made.end, query.limit],
        )
    }

    /// Everyone who has rung up an order, in one index step each.
    pub fn cashiers(&self) -> Result<Vec<String>> {
        let mut names: Vec<String> = Vec::new();
        let sql = "SELECT cashier FROM orders WHERE cashier > ? ORDER BY cashier LIMIT 1";
        while let Some(next) =
            self.first(sql, [names.last().map_or("", String::as_str)], |row| {
                row.get(0)
            })?
        {
            names.push(next);
        }
        Ok(names)
    }

    pub(crate) fn index_order(&self, stored: &StoredOrder, status: Status) -> Result<()> {
        let terms: Vec<String> = order_terms(&stored.order, status).into_iter().collect();
        let sql = "INSERT OR REPLACE INTO order_search (rowid, terms) VALUES (?, ?)";
        self.execute(sql, (stored.seq, terms.join(" "))).map(drop)
    }
}

fn expression(clauses: &[Vec<Vec<String>>]) -> String {
    let join = |parts: Vec<String>, operator| format!("({})", parts.join(operator));
    let quoted = |term: &String| format!("\"{}\"", term.replace('"', ""));
    let all = |terms: &Vec<String>| join(terms.iter().map(quoted).collect(), " AND ");
    join(
        clauses
            .iter()
            .map(|any| join(any.iter().map(all).collect(), " OR "))
            .collect(),
        " AND ",
    )
}
