//! Orders that were placed ahead.

use rusqlite::params;
use tontill_core::UnixTime;
use tontill_core::pickup::{Pickup, PickupStage, number_after};

use crate::{Db, Result, StoredOrder, columns};

const LAST_NUMBER: &str = "pickup number";
const AT_COUNTER: &str = "pickups INDEXED BY pickups_at_counter CROSS JOIN orders USING (reference)
    WHERE at_counter AND +status = 'paid'";

impl Db<'_> {
    pub fn save_pickup(&self, pickup: &Pickup, now: UnixTime) -> Result<()> {
        self.put_pickup(pickup)?;
        self.restate(&pickup.reference, now)
    }

    /// For an order that is paid. It keeps any number that it has.
    pub(crate) fn number_pickup(&self, pickup: &Pickup) -> Result<()> {
        if pickup.number.is_some() {
            return Ok(());
        }
        let number = number_after(self.mark(LAST_NUMBER)?.unwrap_or(0));
        self.set_mark(LAST_NUMBER, &number)?;
        self.put_pickup(&Pickup {
            number: Some(number),
            ..pickup.clone()
        })
    }

    fn put_pickup(&self, pickup: &Pickup) -> Result<()> {
        self.execute(
            "INSERT INTO pickups VALUES (NULL, ?1, ?2, ?3, ?4)
             ON CONFLICT (reference) DO UPDATE SET at_counter = ?3, pickup = ?4",
            params![
                pickup.reference,
                pickup.customer,
                pickup.number.is_some() && pickup.stage != PickupStage::Collected,
                serde_json::to_string(pickup)?
            ],
        )
        .map(drop)
    }

    pub(crate) fn pickup(&self, reference: &str) -> Result<Option<Pickup>> {
        self.first(
            "SELECT pickup FROM pickups WHERE reference = ?",
            [reference],
            |row| columns::json(row, "pickup"),
        )
    }

    /// Paid and not collected, oldest first.
    pub fn orders_at_counter(&self, limit: u32) -> Result<Vec<StoredOrder>> {
        let condition = format!(
            "seq IN (SELECT orders.seq FROM {AT_COUNTER} ORDER BY pickups.seq DESC LIMIT ?) ORDER BY seq"
        );
        self.orders_where(&condition, [limit])
    }

    pub fn count_at_counter(&self) -> Result<u32> {
        let count = self.first(&format!("SELECT count(*) FROM {AT_COUNTER}"), [], |row| {
            row.get(0)
        })?;
        Ok(count.unwrap_or(0))
    }

    /// Newest first.
    pub fn orders_of_customer(&self, customer: i64, limit: u32) -> Result<Vec<StoredOrder>> {
        self.orders_where(
            "reference IN (SELECT reference FROM pickups WHERE customer = ? ORDER BY seq DESC LIMIT ?)
             ORDER BY seq DESC",
            (customer, limit),
        )
    }

    pub fn count_unpaid_pickups(&self) -> Result<u32> {
        let sql = "SELECT count(*) FROM orders INDEXED BY orders_by_status CROSS JOIN pickups USING (reference)
             WHERE status IN ('open', 'partial')";
        Ok(self.first(sql, [], |row| row.get(0))?.unwrap_or(0))
    }
}
