//! Messages that wait for the bot to send them.

use rusqlite::params;
use tontill_core::UnixTime;

use crate::{Db, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letter {
    pub seq: i64,
    pub chat: i64,
    pub text: String,
    pub stale_at: Option<UnixTime>,
}

impl Db<'_> {
    pub fn post_letter(&self, chat: i64, text: &str, stale_at: Option<UnixTime>) -> Result<()> {
        self.execute(
            "INSERT INTO outbox VALUES (NULL, ?, ?, ?)",
            params![chat, text, stale_at],
        )
        .map(drop)
    }

    /// The oldest of the kind whose turn it is: alerts, which never go stale, or the others.
    pub fn next_letter(&self, is_alerts_turn: bool) -> Result<Option<Letter>> {
        self.first(
            "SELECT * FROM outbox ORDER BY (stale_at IS NULL) != ?, seq LIMIT 1",
            [is_alerts_turn],
            |row| {
                Ok(Letter {
                    seq: row.get("seq")?,
                    chat: row.get("chat")?,
                    text: row.get("text")?,
                    stale_at: row.get("stale_at")?,
                })
            },
        )
    }

    pub fn letters_waiting(&self, chat: i64) -> Result<u32> {
        let count = self.first(
            "SELECT count(*) FROM outbox WHERE chat = ?",
            [chat],
            |row| row.get(0),
        )?;
        Ok(count.unwrap_or(0))
    }

    pub fn remove_letter(&self, seq: i64) -> Result<()> {
        self.execute("DELETE FROM outbox WHERE seq = ?", [seq])
            .map(drop)
    }

    pub fn remove_letters_to(&self, chat: i64) -> Result<()> {
        self.execute("DELETE FROM outbox WHERE chat = ?", [chat])
            .map(drop)
    }
}
