//! What the customer is asked to send, locked at one rate.

use rust_decimal::Decimal;

use crate::money::{Money, Unit};
use crate::rates::Rate;
use crate::{UnixTime, exact};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quote {
    pub method: String,
    pub due: Money,
    /// The price of one whole asset in the order's currency.
    pub rate: Decimal,
    pub source: String,
    pub margin_percent: Decimal,
    pub at: UnixTime,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum QuoteError {
    #[error("the rate is not above zero")]
    NoRate,
    #[error("more than the limit of {limit} whole units would be due")]
    TooLarge { limit: i128 },
}

/// How an asset is offered to customers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub method: String,
    pub asset: Unit,
    /// The most whole units that one order may ask for.
    pub limit: i128,
}

impl Quote {
    /// Converts the total, adds the margin, and rounds up to an amount that a person can type.
    /// A total priced in the asset itself is asked for exactly.
    pub fn new(
        total: &Money,
        offer: &Offer,
        rate: &Rate,
        margin_percent: Decimal,
        now: UnixTime,
    ) -> Result<Self, QuoteError> {
        let asset = &offer.asset;
        if rate.price <= Decimal::ZERO {
            return Err(QuoteError::NoRate);
        }
        let minor = due(total, asset, rate.price, margin_percent);
        if minor > offer.limit.saturating_mul(asset.one()) {
            return Err(QuoteError::TooLarge { limit: offer.limit });
        }
        Ok(Self {
            method: offer.method.clone(),
            due: Money::new(minor, asset),
            rate: rate.price,
            source: rate.source.clone(),
            margin_percent,
            at: now,
        })
    }

    /// What another total comes to at this quote's locked rate.
    pub fn due_for(&self, total: &Money) -> Money {
        let asset = &self.due.unit;
        Money::new(due(total, asset, self.rate, self.margin_percent), asset)
    }
}

fn due(total: &Money, asset: &Unit, price: Decimal, margin_percent: Decimal) -> i128 {
    if total.unit == asset.base() {
        return total.minor;
    }
    let asked = total.in_whole_units() * (exact::whole(1) + exact::percent(margin_percent));
    let due = asked / exact::decimal(price) * exact::whole(asset.one());
    exact::round_up(&due, asset.step())
}
