//! What was done to an order, and by whom.

use tontill_core::UnixTime;

use crate::{Db, Result, columns};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deed {
    pub at: UnixTime,
    pub actor: Option<String>,
    /// `quote`, `payment`, or the kind of a decision.
    pub kind: String,
    /// A quote's method, or the id of the payment that it concerns.
    pub subject: Option<String>,
}

impl Db<'_> {
    /// In order of time. A payment that a person attached appears as that decision.
    pub fn deeds_of(&self, reference: &str) -> Result<Vec<Deed>> {
        self.all(
            "SELECT at, actor, 'quote' AS kind, json_array(method) AS subjects, 0 AS rank, seq
                 FROM quotes WHERE reference = ?1
             UNION ALL SELECT at, actor, 'payment', json_array(id), 1, seq
                 FROM payments WHERE reference = ?1 AND +first_place = 'order'
             UNION ALL SELECT at, actor, kind, payments, 2, seq FROM decisions WHERE reference = ?1
             ORDER BY at, rank, seq",
            [reference],
            |row| {
                Ok(Deed {
                    at: row.get("at")?,
                    actor: row.get("actor")?,
                    kind: row.get("kind")?,
                    subject: columns::json::<Vec<String>>(row, "subjects")?
                        .into_iter()
                        .next(),
                })
            },
        )
    }
}
