//! Small named records of how far background work has come.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Db, Result, columns};

impl Db<'_> {
    pub fn mark<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>> {
        self.first("SELECT mark FROM marks WHERE name = ?", [name], |row| {
            columns::json(row, "mark")
        })
    }

    pub fn set_mark(&self, name: &str, mark: &impl Serialize) -> Result<()> {
        self.execute(
            "INSERT OR REPLACE INTO marks VALUES (?, ?)",
            [name, &serde_json::to_string(mark)?],
        )
        .map(drop)
    }

    pub fn clear_mark(&self, name: &str) -> Result<()> {
        self.execute("DELETE FROM marks WHERE name = ?", [name])
            .map(drop)
    }
}
