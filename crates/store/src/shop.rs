//! The shop's settings, and the revision that every write raises.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Db, Result, StoreError, columns};

impl Db<'_> {
    pub fn settings<T: DeserializeOwned>(&self) -> Result<T> {
        self.first("SELECT settings FROM shop", [], |row| {
            columns::json(row, "settings")
        })?
        .ok_or_else(|| StoreError::Damaged("the settings are missing".to_owned()))
    }

    pub fn save_settings(&self, settings: &impl Serialize) -> Result<()> {
        self.execute(
            "INSERT INTO shop VALUES (1, ?1, 0) ON CONFLICT DO UPDATE SET settings = ?1",
            [serde_json::to_string(settings)?],
        )?;
        Ok(())
    }

    pub fn revision(&self) -> Result<i64> {
        Ok(self
            .first("SELECT revision FROM shop", [], |row| row.get(0))?
            .unwrap_or(0))
    }

    pub(crate) fn next_revision(&self) -> Result<()> {
        self.execute("UPDATE shop SET revision = revision + 1", [])
            .map(drop)
    }
}
