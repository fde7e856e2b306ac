//! Shifts, the figures that they closed with, and the credits that reconciliation reads.

use rusqlite::params;
use serde::{Deserialize, Serialize};
use tontill_core::UnixTime;
use tontill_core::inbox::Place;
use tontill_core::money::Money;
use tontill_core::order::Rail;
use tontill_core::report::{CashFlow, Report};

use crate::{Db, Result, columns};

#[derive(Clone, Debug)]
pub struct Shift {
    pub number: u32,
    pub float: Money,
    pub opened_at: UnixTime,
    pub opened_by: Option<String>,
    /// The journal's end when it opened.
    pub opened_position: i64,
    pub closing: Option<Closing>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Closing {
    pub at: UnixTime,
    pub by: Option<String>,
    /// The journal's end when it closed, where the next report starts.
    pub position: i64,
    pub counted: i128,
    pub cash: CashFlow,
    pub report: Report,
}

impl Db<'_> {
    pub fn open_shift(&self, float: &Money, now: UnixTime) -> Result<()> {
        let unit = &float.unit;
        self.execute(
            "INSERT INTO shifts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, NULL)",
            params![
                unit.id,
                unit.code,
                unit.decimals,
                float.minor.to_string(),
                now,
                self.actor(),
                self.journal_end()?
            ],
        )
        .map(drop)
    }

    pub fn close_shift(&self, number: u32, closing: &Closing) -> Result<()> {
        let values = (serde_json::to_string(closing)?, number);
        self.execute("UPDATE shifts SET closing = ? WHERE number = ?", values)
            .map(drop)
    }

    /// The shifts up to this number, newest first.
    pub fn shifts_up_to(&self, number: u32, limit: u32) -> Result<Vec<Shift>> {
        self.all(
            "SELECT *, coalesce(closing, 'null') AS figures FROM shifts
             WHERE number <= ? ORDER BY number DESC LIMIT ?",
            (number, limit),
            |row| {
                Ok(Shift {
                    number: row.get("number")?,
                    float: columns::money(row, "float")?,
                    opened_at: row.get("opened_at")?,
                    opened_by: row.get("opened_by")?,
                    opened_position: row.get("opened_position")?,
                    closing: columns::json(row, "figures")?,
                })
            },
        )
    }

    pub fn shift_up_to(&self, number: u32) -> Result<Option<Shift>> {
        Ok(self.shifts_up_to(number, 1)?.pop())
    }

    /// Visits every payment to the wallet, one at a time.
    pub fn each_credit(&self, mut visit: impl FnMut(&Money, Place)) -> Result<()> {
        let sql = "SELECT unit_id, unit_code, unit_decimals, amount, place, rail FROM payments";
        self.statement(sql, |statement| {
            let mut rows = statement.query([])?;
            while let Some(row) = rows.next()? {
                if matches!(columns::json(row, "rail")?, Rail::Ton) {
                    let amount = columns::money(row, "amount")?;
                    visit(&amount, columns::named(row, "place")?);
                }
            }
            Ok(())
        })
    }
}
