//! Which receipts have been printed.

use rusqlite::params;
use tontill_core::UnixTime;

use crate::{Db, Result};

impl Db<'_> {
    pub fn was_printed(&self, reference: &str, state: &str) -> Result<bool> {
        let sql = "SELECT 1 FROM prints WHERE reference = ? AND state = ?";
        Ok(self.first(sql, [reference, state], |_| Ok(()))?.is_some())
    }

    pub fn record_print(&self, reference: &str, state: &str, at: UnixTime) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO prints VALUES (?, ?, ?)";
        self.execute(sql, params![reference, state, at]).map(drop)
    }
}
