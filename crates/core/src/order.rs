//! An order, and the facts that are added to it.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::UnixTime;
use crate::invoice::Collection;
use crate::money::{Money, Unit};
use crate::quote::Quote;
use crate::refund::Refund;
use crate::sale::Sale;

/// The name of the payment method.
pub const CASH: &str = "cash";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    pub reference: String,
    pub total: Money,
    /// What was sold. Its total is `total`.
    pub sale: Sale,
    /// The raw address that this order is paid to, whatever the shop's wallet is now.
    pub wallet: String,
    pub note: String,
    /// The name of whoever rang it up, in a shop that has staff.
    pub cashier: Option<String>,
    pub tolerance_percent: Decimal,
    pub created_at: UnixTime,
    pub expires_at: UnixTime,
    /// The quote on screen.
    pub quote: Quote,
    /// Quotes from before a switch of method. They can still be paid.
    pub earlier_quotes: Vec<Quote>,
    pub payments: Vec<Payment>,
    pub decisions: Vec<Decision>,
    pub refunds: Vec<Refund>,
}

impl Order {
    pub fn quotes(&self) -> impl Iterator<Item = &Quote> {
        std::iter::once(&self.quote).chain(&self.earlier_quotes)
    }

    pub fn quote_in(&self, asset: &Unit) -> Option<&Quote> {
        self.quotes().find(|quote| quote.due.unit == *asset)
    }

    /// What pays the whole order in this unit. Its own currency needs no quote.
    pub fn due_in(&self, unit: &Unit) -> Option<i128> {
        let own = (unit.is_currency() && *unit == self.total.unit).then_some(self.total.minor);
        own.or(self.quote_in(unit).map(|quote| quote.due.minor))
    }
}

/// Final money that reached the shop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Payment {
    /// The identity that its rail gives it: on TON, the crediting transaction's hash in hex.
    pub id: String,
    pub amount: Money,
    /// The raw address of the shop's wallet that it was sent to.
    pub wallet: String,
    pub payer: Option<String>,
    pub comment: Option<String>,
    pub comment_encrypted: bool,
    /// Chain time.
    pub at: UnixTime,
    pub rail: Rail,
}

/// How a payment came, and what only that way of paying has.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Rail {
    #[default]
    Ton,
    /// The payment's amount is what the shop kept, after giving this change.
    Cash {
        change: i128,
    },
    Hosted(Box<Collection>),
}

impl Payment {
    /// The payment method that it counts under.
    pub fn method(&self) -> String {
        self.amount.unit.method()
    }

    pub fn collection(&self) -> Option<&Collection> {
        match &self.rail {
            Rail::Hosted(collection) => Some(collection),
            Rail::Ton | Rail::Cash { .. } => None,
        }
    }

    pub fn is_cash(&self) -> bool {
        matches!(self.rail, Rail::Cash { .. })
    }
}

/// What a person decided about an order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    Cancelled {
        at: UnixTime,
    },
    /// Settles the order for these payments, for as long as all of them stay on it.
    Accepted {
        payments: Vec<String>,
    },
}
