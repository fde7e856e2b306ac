//! The owner's limit on discounts, as a share of the whole cart.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use tontill_core::cart::Cart;
use tontill_core::sale::{PriceRules, Sale};
use tontill_store::Db;

use super::Policy;
use crate::{Result, Till};

/// Hundredths of a percent.
const WHOLE: i128 = 10_000;

impl Till {
    /// Above the limit, every edit that gives more away, in money or as a share, needs an owner.
    pub(crate) fn check_discount_limit(
        &self,
        db: &Db,
        before: &Cart,
        after: &Cart,
        rules: &PriceRules,
    ) -> Result<()> {
        let Some(policy) = db.staff_policy::<Policy>()? else {
            return Ok(());
        };
        let limit = policy.discount_limit_percent * Decimal::ONE_HUNDRED;
        let (earlier, sale) = (Sale::price(before, rules), Sale::price(after, rules));
        let (discount, gross) = (sale.discount(), sale.gross());
        // Each discount is rounded by itself, by up to half a step.
        let rounded = after
            .lines
            .iter()
            .map(|line| line.discount)
            .chain([after.discount]);
        let slack = rounded.flatten().map(|_| rules.step).sum::<i128>();
        let exceeds = |part: i128, whole: i128| {
            let given = (2 * discount - slack).checked_mul(whole);
            let allowed = gross.checked_mul(2 * part);
            given
                .zip(allowed)
                .is_none_or(|(given, allowed)| given > allowed)
        };
        let grew = discount > earlier.discount() || exceeds(earlier.discount(), earlier.gross());
        if discount == 0 || !grew || !exceeds(limit.to_i128().unwrap_or(0), WHOLE) {
            return Ok(());
        }
        let unit = &rules.unit;
        let detail = format!(
            "{} / {} {}",
            unit.format(discount),
            unit.format(gross),
            unit.code
        );
        self.need_owner(db, "large_discount", &detail)
    }
}
