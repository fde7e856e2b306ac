//! The discount for a customer who has proved that they hold a card.

use rust_decimal::Decimal;
use tontill_core::settlement::settle;
use tontill_core::visit::{CardCheck, Visit};
use tontill_store::Db;

use crate::sales::find_order;
use crate::shop::{Settings, stored_address};
use crate::{Result, Till};

impl Till {
    /// Once for each visit, before its wallet is asked to pay.
    pub(crate) async fn check_card(&self, visit: &Visit) -> Result<()> {
        let rules = self
            .stored_settings()?
            .loyalty
            .filter(|_| visit.nonce.is_some());
        let (Some(rules), Some(customer), None) = (rules, &visit.customer, visit.card) else {
            return Ok(());
        };
        let found = match customer.proven {
            false => CardCheck::Unproven,
            true => match self
                .card_held(stored_address(&customer.address)?, rules.collection)
                .await
            {
                Ok(Some(_)) => CardCheck::Held,
                Ok(None) => CardCheck::None,
                Err(_) => CardCheck::Unchecked,
            },
        };
        self.write(|db| {
            let Some(mut visit) = db.visit(&visit.id)?.filter(|it| it.card.is_none()) else {
                return Ok(());
            };
            let percent = rules.discount_percent;
            let is_lowered =
                found == CardCheck::Held && self.lower_price(db, &visit.reference, percent)?;
            visit.card = Some(if is_lowered {
                CardCheck::Discount(percent)
            } else {
                found
            });
            Ok(db.save_visit(&visit, self.now())?)
        })
    }

    fn lower_price(&self, db: &Db, reference: &str, percent: Decimal) -> Result<bool> {
        let order = find_order(db, reference)?.order;
        let rules = db
            .settings::<Settings>()?
            .price_rules(order.total.unit.clone());
        let is_waiting = settle(&order, self.now()).status.is_waiting();
        // An order of nothing counts as paid, and only money may do that.
        match order
            .sale
            .less_percent(percent, &rules)
            .filter(|sale| is_waiting && sale.total() > 0)
        {
            Some(sale) => Ok(db.discount_order(&order, &sale, self.now())?),
            None => Ok(false),
        }
    }
}
