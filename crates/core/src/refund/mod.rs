//! Refunds: what was asked to go back, and what really did.

mod limits;
mod reversal;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub use limits::{at_rate, excess_in, left, price_in, quantities_left};
pub use reversal::{reversal_of, reversal_of_lines};
pub(crate) use reversal::{unreturned_excess, unreversed};

use crate::invoice::{Payout, Stage};
use crate::journal::Reversal;
use crate::money::{Money, Unit};
use crate::{UnixTime, exact};

const COMMENT_PREFIX: &str = "REFUND-";
const ID_DIGITS: usize = 8;
/// Slack for a laptop clock that runs ahead of the chain's.
const EARLY_SECONDS: i64 = 5;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refund {
    pub id: String,
    /// The order that it is for or, with none, the inbox payment.
    pub reference: Option<String>,
    pub payment: Option<String>,
    /// The shop's wallet when it was started.
    pub wallet: String,
    /// The customer's raw address; `None` for cash, and for a payout.
    pub to: Option<String>,
    /// What the link asks for.
    pub amount: Money,
    /// How much of the money received that stands for. It differs only at today's value.
    pub covers: i128,
    /// The goods that come back.
    pub lines: Vec<ReturnedLine>,
    /// What chosen lines take back of the sale.
    pub lines_reversal: Option<Reversal>,
    pub restock: bool,
    /// Whether its order was paid when it was started or sent.
    pub of_sale: bool,
    pub started: Act,
    pub cancelled: Option<Act>,
    pub transfers: Vec<Transfer>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub payout: Option<Payout>,
    /// Until when the owner's connected wallet may send it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub handed_until: Option<UnixTime>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Act {
    pub at: UnixTime,
    pub by: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReturnedLine {
    /// Its position in the sale.
    pub index: usize,
    pub quantity: Decimal,
}

/// Money that left the shop for a refund.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Transfer {
    /// On TON, the sending transaction's hash in hex, with `:n` after its first message.
    pub id: String,
    pub amount: i128,
    /// When it left or, once that is known, when it arrived or bounced.
    pub at: UnixTime,
    pub delivery: Delivery,
    /// `None` for cash.
    pub message: Option<SentMessage>,
    pub reversed: Option<Reversal>,
}

/// Enough to find a message at the other end. Addresses are raw.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SentMessage {
    pub source: String,
    pub destination: String,
    /// The logical time of the transaction that sent it.
    pub after_lt: u64,
    pub created_lt: Option<u64>,
    /// In nanograms.
    pub value: u128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Delivery {
    OnItsWay,
    Delivered,
    Bounced,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum RefundStatus {
    Waiting,
    OnItsWay,
    Sent,
    Cancelled,
}

/// Short enough, and all digits, that its comment can never be read as an order's reference.
pub fn new_id(random: u64) -> String {
    format!("{:0ID_DIGITS$}", random % 10_u64.pow(ID_DIGITS as u32))
}

/// The id in a refund's comment, however a wallet changed its case and spacing.
pub fn id_in(comment: &str) -> Option<String> {
    let comment = comment.to_uppercase();
    let (_, rest) = comment.split_once(COMMENT_PREFIX.trim_end_matches('-'))?;
    let digits = rest.trim_start_matches(['-', ' ']).chars();
    let id: String = digits.take_while(char::is_ascii_digit).collect();
    (id.len() == ID_DIGITS).then_some(id)
}

impl Refund {
    /// Whether the owner's connected wallet holds a request that can still send it.
    pub fn is_handed_over(&self, now: UnixTime) -> bool {
        self.handed_until
            .is_some_and(|until| until + crate::visit::GRACE_SECONDS >= now)
    }

    pub fn comment(&self) -> String {
        format!("{COMMENT_PREFIX}{}", self.id)
    }

    /// The payment method that it counts under.
    pub fn method(&self) -> String {
        self.amount.unit.method()
    }

    pub fn is_cash(&self) -> bool {
        self.amount.unit.is_currency()
    }

    /// A cheque can be claimed until the provider has taken it back, whatever a person decided.
    fn is_called_off(&self) -> bool {
        let is_closed = |payout: &Payout| payout.errand.stage == Stage::Closed;
        self.cancelled.is_some() && self.payout.as_ref().is_none_or(is_closed)
    }

    pub fn status(&self) -> RefundStatus {
        if self.sent() > 0 {
            RefundStatus::Sent
        } else if self.sum(Delivery::OnItsWay) > 0 {
            RefundStatus::OnItsWay
        } else if self.is_called_off() {
            RefundStatus::Cancelled
        } else {
            RefundStatus::Waiting
        }
    }

    /// What has reached the customer.
    pub fn sent(&self) -> i128 {
        self.sum(Delivery::Delivered)
    }

    /// Whether money has yet to leave, or to arrive.
    pub fn is_pending(&self) -> bool {
        self.status() == RefundStatus::Waiting || self.sum(Delivery::OnItsWay) > 0
    }

    /// Whether a transfer to its address with no comment fits this refund.
    pub fn awaits(&self, amount: i128, at: UnixTime) -> bool {
        // A transfer that is on its way may have bounced before this one was made.
        self.sent() == 0
            && amount == self.amount.minor
            && at >= self.started.at.saturating_sub(EARLY_SECONDS)
            && self.cancelled.as_ref().is_none_or(|end| at < end.at)
    }

    /// How much of the money received it has used up or reserves.
    pub fn held(&self) -> i128 {
        let gone = self.sent().saturating_add(self.sum(Delivery::OnItsWay));
        let reserves = self.sent() == 0 && !self.is_called_off();
        self.uses_up(gone.max(if reserves { self.amount.minor } else { 0 }))
    }

    /// How much of the money received counts as having gone back.
    pub fn returned(&self) -> i128 {
        self.uses_up(self.sent())
    }

    /// How much of the money received this much stands for.
    pub fn covered_by(&self, amount: i128) -> i128 {
        let share = exact::ratio(amount, self.amount.minor);
        exact::round_down(&(share * exact::whole(self.covers)), 1)
    }

    fn uses_up(&self, amount: i128) -> i128 {
        amount.max(self.covered_by(amount))
    }

    fn sum(&self, delivery: Delivery) -> i128 {
        let alike = self.transfers.iter().filter(|t| t.delivery == delivery);
        alike.fold(0, |sum, transfer| sum.saturating_add(transfer.amount))
    }
}

/// The sum of one figure over the refunds in an asset.
pub(crate) fn total_in(refunds: &[Refund], asset: &Unit, figure: fn(&Refund) -> i128) -> i128 {
    let in_asset = refunds.iter().filter(|each| each.amount.unit == *asset);
    in_asset.fold(0, |sum, refund| sum.saturating_add(figure(refund)))
}

/// Whether any money has gone back or is reserved.
pub fn any_held(refunds: &[Refund]) -> bool {
    refunds.iter().any(|refund| refund.held() > 0)
}

/// Whether all of these payments have gone back.
pub fn all_returned(payments: &[crate::order::Payment], refunds: &[Refund]) -> bool {
    let mut assets = payments.iter().map(|payment| &payment.amount.unit);
    !payments.is_empty()
        && assets.all(|asset| {
            total_in(refunds, asset, Refund::returned) >= limits::received(payments, asset)
        })
}
