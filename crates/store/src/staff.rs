//! The staff, their rules, and their tries at a PIN.

use rusqlite::{Row, params};
use serde::Serialize;
use serde::de::DeserializeOwned;
use tontill_core::UnixTime;

use crate::{Db, Result, columns};

#[derive(Clone)]
pub struct Person {
    pub id: String,
    pub name: String,
    pub is_owner: bool,
    pub pin_hash: String,
}

#[derive(Clone, Copy, Default)]
pub struct Tries {
    pub count: u32,
    pub last_at: UnixTime,
}

impl Db<'_> {
    pub fn staff(&self) -> Result<Vec<Person>> {
        self.all("SELECT * FROM staff ORDER BY name", [], |row| {
            Ok(Person {
                id: row.get("id")?,
                name: row.get("name")?,
                is_owner: row.get("is_owner")?,
                pin_hash: row.get("pin_hash")?,
            })
        })
    }

    pub fn save_person(&self, person: &Person) -> Result<()> {
        self.execute(
            "INSERT INTO staff VALUES (?1, ?2, ?3, ?4)
             ON CONFLICT (id) DO UPDATE SET name = ?2, is_owner = ?3, pin_hash = ?4",
            params![person.id, person.name, person.is_owner, person.pin_hash],
        )
        .map(drop)
    }

    pub fn remove_person(&self, id: &str) -> Result<()> {
        self.execute("DELETE FROM staff WHERE id = ?", [id])?;
        self.forget_tries(id)
    }

    pub fn remove_all_staff(&self) -> Result<()> {
        self.execute("DELETE FROM staff", [])?;
        self.execute("DELETE FROM staff_policy", [])?;
        self.execute("DELETE FROM pin_tries", []).map(drop)
    }

    /// `None` in a shop that has no staff.
    pub fn staff_policy<T: DeserializeOwned>(&self) -> Result<Option<T>> {
        self.first("SELECT policy FROM staff_policy", [], |row| {
            columns::json(row, "policy")
        })
    }

    pub fn save_staff_policy(&self, policy: &impl Serialize) -> Result<()> {
        let sql = "INSERT OR REPLACE INTO staff_policy VALUES (1, ?)";
        self.execute(sql, [serde_json::to_string(policy)?])
            .map(drop)
    }

    pub fn tries(&self, subject: &str) -> Result<Tries> {
        let read = |row: &Row| {
            Ok(Tries {
                count: row.get("count")?,
                last_at: row.get("last_at")?,
            })
        };
        let sql = "SELECT * FROM pin_tries WHERE subject = ?";
        Ok(self.first(sql, [subject], read)?.unwrap_or_default())
    }

    pub fn save_tries(&self, subject: &str, tries: Tries) -> Result<()> {
        let sql = "INSERT OR REPLACE INTO pin_tries VALUES (?, ?, ?)";
        self.execute(sql, params![subject, tries.count, tries.last_at])
            .map(drop)
    }

    pub fn forget_tries(&self, subject: &str) -> Result<()> {
        self.execute("DELETE FROM pin_tries WHERE subject = ?", [subject])
            .map(drop)
    }
}
