//! Decides whether the prices from independent routes are fit to charge by.

use rust_decimal::Decimal;

use crate::{UnixTime, exact};

pub const MAX_AGE_SECONDS: i64 = 300;
pub const MAX_SPREAD_PERCENT: i64 = 3;

/// The price of one whole asset, and where it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rate {
    pub price: Decimal,
    pub source: String,
    pub at: UnixTime,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RateProblem {
    #[error("no route gave a price")]
    Missing,
    #[error("the only prices were zero")]
    Zero,
    #[error("the only prices were stale")]
    Stale,
    #[error("the routes disagree")]
    Disagree,
}

/// The first healthy rate, unless another healthy one contradicts it.
pub fn choose(routes: &[Rate], now: UnixTime) -> Result<Rate, RateProblem> {
    let priced: Vec<&Rate> = routes
        .iter()
        .filter(|rate| rate.price > Decimal::ZERO)
        .collect();
    // A price from the future means a wrong clock, under which its age is unknown.
    let is_fresh = |rate: &&Rate| now.abs_diff(rate.at) <= MAX_AGE_SECONDS.unsigned_abs();
    let healthy: Vec<&Rate> = priced.iter().copied().filter(is_fresh).collect();
    let prices = || healthy.iter().map(|rate| rate.price);
    let (Some(first), Some(low), Some(high)) = (healthy.first(), prices().min(), prices().max())
    else {
        return Err(match (routes.is_empty(), priced.is_empty()) {
            (true, _) => RateProblem::Missing,
            (false, true) => RateProblem::Zero,
            (false, false) => RateProblem::Stale,
        });
    };
    let limit = exact::decimal(low) * exact::ratio((100 + MAX_SPREAD_PERCENT).into(), 100);
    if exact::decimal(high) > limit {
        return Err(RateProblem::Disagree);
    }
    Ok((*first).clone())
}
