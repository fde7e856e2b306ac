//! The journal: what reports are made from. Entries are only ever added, so a range of them gives
//! the same figures for good, and a correction is an entry of its own.

use serde::{Deserialize, Serialize};

use crate::UnixTime;
use crate::money::{Money, Unit};
use crate::sale::{Sale, TaxTotal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// When it was settled: chain time for money that arrived by itself.
    pub at: UnixTime,
    pub reference: Option<String>,
    /// Who rang the order up or, with no order, who did it.
    pub cashier: Option<String>,
    pub fact: Fact,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fact {
    /// An order became paid.
    Sold { currency: Unit, sale: Sale },
    /// It stopped being paid, because a payment was taken off it.
    Unsold { currency: Unit, sale: Sale },
    /// A payment was put on an order, or, with amounts below zero, taken off it.
    Received {
        payment: String,
        method: String,
        amount: Money,
        /// In the order's currency, at its locked quote; `None` for the wrong asset.
        value: Option<Money>,
    },
    /// Money went back to a customer.
    Refunded {
        /// The id of the refund's transfer: on TON, the sending transaction's hash.
        refund: String,
        method: String,
        amount: Money,
        value: Option<Money>,
        /// `None` for money that was never part of a sale: an excess, or an unaccepted payment.
        reversed: Option<Reversal>,
    },
    /// Cash was put into the drawer or, below zero, taken out.
    Drawer { amount: Money, reason: String },
}

/// The part of a sale that a refund takes back, in smallest units of `currency`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reversal {
    pub currency: Unit,
    /// Of the prices after discounts, so with tax exactly where prices include it.
    pub sales: i128,
    pub taxes: Vec<TaxTotal>,
    pub taxes_included: bool,
    pub tip: i128,
}
