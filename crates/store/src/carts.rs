//! The cart on the counter, and those on hold.

use rusqlite::params;
use tontill_core::UnixTime;
use tontill_core::cart::Cart;

use crate::{Db, Result, columns};

impl Db<'_> {
    pub fn cart(&self) -> Result<Option<Cart>> {
        self.first("SELECT cart FROM carts WHERE held_at IS NULL", [], |row| {
            columns::json(row, "cart")
        })
    }

    /// With the time that each was held, oldest first.
    pub fn held_carts(&self) -> Result<Vec<(Cart, UnixTime)>> {
        let sql = "SELECT * FROM carts WHERE held_at IS NOT NULL ORDER BY held_at, rowid";
        self.all(sql, [], |row| {
            Ok((columns::json(row, "cart")?, row.get("held_at")?))
        })
    }

    /// With no `held_at`, it takes the place of the cart on the counter.
    pub fn save_cart(&self, cart: &Cart, held_at: Option<UnixTime>) -> Result<()> {
        if held_at.is_none() {
            self.execute("DELETE FROM carts WHERE held_at IS NULL", [])?;
        }
        let json = serde_json::to_string(cart)?;
        self.execute(
            "INSERT OR REPLACE INTO carts VALUES (?, ?, ?)",
            params![cart.id, json, held_at],
        )
        .map(drop)
    }

    pub fn discard_cart(&self, id: &str) -> Result<()> {
        self.execute("DELETE FROM carts WHERE id = ?", [id])
            .map(drop)
    }
}
