//! The audit log, and the changes of wallet that an owner has yet to see.

use rusqlite::params;
use tontill_core::UnixTime;

use crate::{Db, Result};

pub struct AuditEntry {
    pub at: UnixTime,
    pub action: String,
    pub outcome: String,
    pub detail: String,
    pub actor: Option<String>,
    pub approver: Option<String>,
    pub command_line: bool,
}

pub struct WalletChange {
    pub seq: i64,
    pub old: String,
    pub new: String,
}

impl Db<'_> {
    pub fn add_to_audit(&self, entry: &AuditEntry) -> Result<()> {
        let values = params![
            entry.at,
            entry.action,
            entry.outcome,
            entry.detail,
            entry.actor,
            entry.approver,
            entry.command_line
        ];
        self.execute(
            "INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
            values,
        )
        .map(drop)
    }

    /// Newest first, each with its position.
    pub fn audit_before(&self, seq: i64, limit: u32) -> Result<Vec<(i64, AuditEntry)>> {
        let sql = "SELECT * FROM audit WHERE seq < ? ORDER BY seq DESC LIMIT ?";
        self.all(sql, (seq, limit), |row| {
            let entry = AuditEntry {
                at: row.get("at")?,
                action: row.get("action")?,
                outcome: row.get("outcome")?,
                detail: row.get("detail")?,
                actor: row.get("actor")?,
                approver: row.get("approver")?,
                command_line: row.get("command_line")?,
            };
            Ok((row.get("seq")?, entry))
        })
    }

    pub fn add_wallet_change(&self, old: &str, new: &str) -> Result<()> {
        self.execute("INSERT INTO wallet_changes VALUES (NULL, ?, ?)", [old, new])
            .map(drop)
    }

    /// Oldest first.
    pub fn wallet_changes(&self) -> Result<Vec<WalletChange>> {
        self.all("SELECT * FROM wallet_changes ORDER BY seq", [], |row| {
            Ok(WalletChange {
                seq: row.get("seq")?,
                old: row.get("old")?,
                new: row.get("new")?,
            })
        })
    }

    pub fn acknowledge_wallet_changes(&self, up_to: i64) -> Result<()> {
        self.execute("DELETE FROM wallet_changes WHERE seq <= ?", [up_to])
            .map(drop)
    }
}
