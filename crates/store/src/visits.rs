//! Connected wallets, and the loyalty cards that their visits earn.

use rusqlite::{Params, params};
use tontill_core::UnixTime;
use tontill_core::visit::{Card, Visit};

use crate::{Db, Result, columns};

impl Db<'_> {
    pub fn save_visit(&self, visit: &Visit, now: UnixTime) -> Result<()> {
        self.execute(
            "INSERT INTO visits VALUES (NULL, ?1, ?2, ?3, ?4, ?5)
             ON CONFLICT (id) DO UPDATE SET live = ?3, earner = ?4, visit = ?5",
            params![
                visit.id,
                visit.reference,
                visit.is_live(),
                visit.earner(),
                serde_json::to_string(visit)?
            ],
        )?;
        self.restate(&visit.reference, now)
    }

    pub fn visit(&self, id: &str) -> Result<Option<Visit>> {
        Ok(self.visits_where("id = ?", [id])?.pop())
    }

    pub fn live_visits(&self) -> Result<Vec<Visit>> {
        self.visits_where("live", [])
    }

    pub(crate) fn visits_where(&self, condition: &str, params: impl Params) -> Result<Vec<Visit>> {
        let sql = format!("SELECT visit FROM visits WHERE {condition} ORDER BY seq");
        self.all(&sql, params, |row| columns::json(row, "visit"))
    }

    /// Those with no card yet who have themselves paid `orders` or more, longest waiting first.
    pub fn earners(&self, collection: &str, orders: u32, limit: u32) -> Result<Vec<(String, u32)>> {
        self.all(
            "SELECT earner, count(DISTINCT visits.reference) AS paid
             FROM visits CROSS JOIN orders USING (reference)
             WHERE earner IS NOT NULL AND +status = 'paid'
               AND EXISTS (SELECT 1 FROM payments WHERE reference = visits.reference AND payer = earner)
               AND earner NOT IN (SELECT member FROM cards WHERE collection = ? AND state = 'given')
             GROUP BY earner HAVING paid >= ? ORDER BY min(visits.seq) LIMIT ?",
            (collection, orders, limit),
            |row| Ok((row.get("earner")?, row.get("paid")?)),
        )
    }

    pub fn save_card(&self, card: &Card) -> Result<()> {
        self.execute(
            "INSERT OR REPLACE INTO cards VALUES (?, ?, ?, ?)",
            params![
                card.collection,
                card.member,
                columns::name(card.state),
                serde_json::to_string(card)?
            ],
        )
        .map(drop)
    }

    pub fn card(&self, collection: &str, member: &str) -> Result<Option<Card>> {
        let sql = "SELECT card FROM cards WHERE collection = ? AND member = ?";
        self.first(sql, [collection, member], |row| columns::json(row, "card"))
    }

    /// There is at most one.
    pub fn asked_card(&self) -> Result<Option<Card>> {
        self.first("SELECT card FROM cards WHERE state = 'asked'", [], |row| {
            columns::json(row, "card")
        })
    }

    pub fn cards_given(&self, collection: &str) -> Result<u32> {
        let sql = "SELECT count(*) FROM cards WHERE collection = ? AND state = 'given'";
        Ok(self
            .first(sql, [collection], |row| row.get(0))?
            .unwrap_or(0))
    }
}
