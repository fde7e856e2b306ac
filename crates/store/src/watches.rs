//! The accounts that are being watched, and how far each has been read.

use rusqlite::params;
use tontill_core::UnixTime;
use tontill_core::money::Unit;

use crate::{Db, Result, columns};

/// One asset of one wallet. Addresses are raw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Watch {
    pub wallet: String,
    pub asset: Unit,
    /// The account that is credited; `None` until a token's master has named it.
    pub account: Option<String>,
    /// What came before is the wallet's past.
    pub since: UnixTime,
    /// Set once the shop no longer offers this wallet or asset.
    pub until: Option<UnixTime>,
    /// Every transaction up to this logical time has been read.
    pub cursor: Option<i64>,
}

impl Db<'_> {
    pub fn watches(&self) -> Result<Vec<Watch>> {
        self.all("SELECT * FROM watches ORDER BY rowid", [], |row| {
            Ok(Watch {
                wallet: row.get("wallet")?,
                asset: columns::unit(row)?,
                account: row.get("account")?,
                since: row.get("since")?,
                until: row.get("until")?,
                cursor: row.get("cursor")?,
            })
        })
    }

    /// Adds the watch. One that exists keeps its cursor, and is no longer due to end.
    pub fn start_watch(&self, watch: &Watch) -> Result<()> {
        let Watch {
            wallet,
            asset,
            account,
            since,
            ..
        } = watch;
        self.execute(
            "INSERT INTO watches VALUES (?1, ?2, ?3, ?4, ?5, ?6, NULL, NULL)
             ON CONFLICT DO UPDATE SET until = NULL, unit_code = ?3, unit_decimals = ?4,
                 account = coalesce(account, ?5)",
            params![wallet, asset.id, asset.code, asset.decimals, account, since],
        )
        .map(drop)
    }

    pub fn retire_watch(&self, watch: &Watch, until: UnixTime) -> Result<()> {
        self.update_watch(watch, "until = coalesce(until, ?3)", until)
    }

    /// Ends a retired watch that has been read past its end, unless a refund waits on it.
    pub fn end_watch(&self, watch: &Watch, read_through: UnixTime) -> Result<()> {
        self.execute(
            "DELETE FROM watches WHERE wallet = ? AND unit_id = ? AND until <= ?
                 AND NOT EXISTS (SELECT 1 FROM refunds WHERE pending
                     AND refunds.wallet = watches.wallet AND refunds.unit_id = watches.unit_id)",
            params![watch.wallet, watch.asset.id, read_through],
        )
        .map(drop)
    }

    pub fn set_watch_account(&self, watch: &Watch, account: &str) -> Result<()> {
        self.update_watch(watch, "account = coalesce(account, ?3)", account)
    }

    /// Only ever earlier.
    pub fn rewind_watch_start(&self, watch: &Watch, since: UnixTime) -> Result<()> {
        self.update_watch(watch, "since = min(since, ?3)", since)
    }

    /// Only ever forwards: another process may have read further.
    pub fn advance_cursor(&self, watch: &Watch, cursor: i64) -> Result<()> {
        self.update_watch(watch, "cursor = max(coalesce(cursor, 0), ?3)", cursor)
    }

    fn update_watch(&self, watch: &Watch, set: &str, value: impl rusqlite::ToSql) -> Result<()> {
        let sql = format!("UPDATE watches SET {set} WHERE wallet = ?1 AND unit_id = ?2");
        self.execute(&sql, params![watch.wallet, watch.asset.id, value])
            .map(drop)
    }
}
