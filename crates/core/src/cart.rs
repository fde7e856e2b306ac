//! A sale that is still being rung up.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::catalog::Tax;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cart {
    /// Random. Charging the same cart twice gives one order.
    pub id: String,
    pub lines: Vec<Line>,
    pub discount: Option<Portion>,
    pub tip: Option<Portion>,
    pub note: String,
}

/// A line keeps the price and taxes that it was rung up with.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub id: String,
    /// `None` for a typed amount.
    pub variant_id: Option<String>,
    pub name: String,
    pub sku: String,
    /// Whole units of the currency.
    pub unit_price: Decimal,
    pub quantity: Decimal,
    pub by_weight: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub digital: bool,
    pub discount: Option<Portion>,
    pub taxes: Vec<Tax>,
}

/// A discount or a tip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Portion {
    Percent(Decimal),
    /// Whole units of the currency.
    Amount(Decimal),
}

impl Cart {
    /// Adds the line, or one more of it to a line of the same item at the same price.
    pub fn add(&mut self, line: Line) {
        let same = |other: &&mut Line| {
            other.variant_id.is_some()
                && !other.by_weight
                && other.discount.is_none()
                && (&other.variant_id, other.unit_price, &other.taxes)
                    == (&line.variant_id, line.unit_price, &line.taxes)
        };
        match self.lines.iter_mut().find(same) {
            Some(other) => other.quantity = other.quantity.saturating_add(line.quantity),
            None => self.lines.push(line),
        }
    }
}
