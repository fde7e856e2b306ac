//! An order's status: one pure function of its facts and the time.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::UnixTime;
use crate::exact::{self, Fraction};
use crate::money::Money;
use crate::order::{Decision, Order, Payment};
use crate::quote::Quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Open,
    Partial,
    Paid,
    Review,
    Expired,
    Cancelled,
}

impl Status {
    /// Whether the customer is still being asked to pay.
    pub fn is_waiting(self) -> bool {
        matches!(self, Self::Open | Self::Partial)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Flag {
    Overpaid,
    Late,
    WrongAsset,
}

/// Where an order stands. Amounts are in smallest units of `quote`'s asset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settlement {
    pub status: Status,
    pub flags: Vec<Flag>,
    /// The quote on screen, or the earlier one that the customer paid instead.
    pub quote: Quote,
    pub received: i128,
    pub missing: i128,
    pub excess: i128,
}

pub fn settle(order: &Order, now: UnixTime) -> Settlement {
    let counted: Vec<&Payment> = order
        .payments
        .iter()
        .filter(|payment| !is_wrong_asset(order, payment))
        .collect();
    let share = share_paid(order, counted.iter().copied());
    let in_time = share_paid(
        order,
        counted.iter().copied().filter(|p| !is_late(order, p)),
    );
    let enough = exact::whole(1) - exact::percent(order.tolerance_percent);
    let any_in_time = in_time > exact::whole(0);
    let cancelled = cancelled_at(order).is_some();
    // Money on a cancelled order needs a person even if it was sent in time: the cashier may
    // have been paid some other way since.
    let paid_in_time = (any_in_time && in_time >= enough && !cancelled) || order.total.minor == 0;
    let any_late = order.payments.iter().any(|payment| is_late(order, payment));
    let ended = cancelled || any_late || now >= order.expires_at;

    let status = if paid_in_time || is_accepted(order) {
        Status::Paid
    } else if !ended {
        if any_in_time {
            Status::Partial
        } else {
            Status::Open
        }
    } else if !order.payments.is_empty() {
        Status::Review
    } else if cancelled {
        Status::Cancelled
    } else {
        Status::Expired
    };

    let quote = shown_quote(order, &counted, status);
    let in_asset = || {
        counted
            .iter()
            .filter(|payment| payment.amount.unit == quote.due.unit)
    };
    // Across two assets the remainder is a converted figure, so it is rounded like a quote.
    let step = if in_asset().count() == counted.len() {
        1
    } else {
        quote.due.unit.step()
    };
    let over = share - exact::whole(1);
    let balance = &over * exact::whole(quote.due.minor);
    // For the same reason, less than a step of either asset is rounding and not an overpayment.
    let rounding = in_asset().count() < counted.len()
        && counted.iter().any(|payment| {
            let unit = &payment.amount.unit;
            over < exact::ratio(unit.step(), order.due_in(unit).unwrap_or(0))
        });
    let excess = if rounding {
        0
    } else {
        exact::round_down(&balance, step).max(0)
    };
    let flags = [
        (Flag::Overpaid, excess > 0),
        (Flag::Late, any_late && !paid_in_time),
        (Flag::WrongAsset, counted.len() < order.payments.len()),
    ];
    Settlement {
        status,
        flags: flags
            .into_iter()
            .filter_map(|(flag, raised)| raised.then_some(flag))
            .collect(),
        received: sum(in_asset().copied()),
        missing: exact::round_up(&-balance, step).max(0),
        excess,
        quote: quote.clone(),
    }
}

/// What an amount is worth in the order's own currency, at the order's locked quote: the amount
/// due is worth exactly the total. `None` in an asset that the order never asked for.
pub fn value_of(order: &Order, amount: &Money) -> Option<Money> {
    let share = exact::ratio(amount.minor, order.due_in(&amount.unit)?);
    Some(Money::new(
        exact::round_half_up(&(share * exact::whole(order.total.minor)), 1),
        &order.total.unit,
    ))
}

/// What is still owed in the order's own currency, rounded up to a `step` of its smallest units.
pub fn left_to_pay(order: &Order, step: i128) -> i128 {
    let counted = order
        .payments
        .iter()
        .filter(|payment| !is_wrong_asset(order, payment));
    let left = (exact::whole(1) - share_paid(order, counted)) * exact::whole(order.total.minor);
    exact::round_up(&left, step).clamp(0, order.total.minor.max(0))
}

/// After the deadline or after cancelling, by chain time. Cash has no rate to run out.
pub fn is_late(order: &Order, payment: &Payment) -> bool {
    let after_cancelling = cancelled_at(order).is_some_and(|at| payment.at >= at);
    !payment.is_cash() && (payment.at > order.expires_at || after_cancelling)
}

/// In an asset that the order never asked for. Under 1% of an earlier quote is the same mistake:
/// some wallets read a token link's amount as nanograms.
pub fn is_wrong_asset(order: &Order, payment: &Payment) -> bool {
    let asset = &payment.amount.unit;
    let Some(quote) = order.quote_in(asset) else {
        return order.due_in(asset).is_none();
    };
    let in_asset = order
        .payments
        .iter()
        .filter(|other| other.amount.unit == *asset);
    asset.is_gram() && quote != &order.quote && sum(in_asset) < quote.due.minor / 100
}

/// The part of the order that these payments cover, each at the locked quote of its own asset.
fn share_paid<'a>(order: &Order, payments: impl Iterator<Item = &'a Payment>) -> Fraction {
    payments
        .filter_map(|payment| {
            Some(exact::ratio(
                payment.amount.minor,
                order.due_in(&payment.amount.unit)?,
            ))
        })
        .sum()
}

fn shown_quote<'a>(order: &'a Order, counted: &[&Payment], status: Status) -> &'a Quote {
    let was_paid = |quote: &&Quote| {
        counted
            .iter()
            .any(|paid| paid.amount.unit == quote.due.unit)
    };
    order
        .quotes()
        .find(was_paid)
        .filter(|_| !status.is_waiting())
        .unwrap_or(&order.quote)
}

fn sum<'a>(payments: impl Iterator<Item = &'a Payment>) -> i128 {
    payments.fold(0, |sum, payment| sum.saturating_add(payment.amount.minor))
}

pub fn cancelled_at(order: &Order) -> Option<UnixTime> {
    let times = order
        .decisions
        .iter()
        .filter_map(|decision| match decision {
            Decision::Cancelled { at } => Some(*at),
            Decision::Accepted { .. } => None,
        });
    times.min()
}

fn is_accepted(order: &Order) -> bool {
    let is_on_order = |id: &String| order.payments.iter().any(|payment| payment.id == *id);
    order.decisions.iter().any(|decision| match decision {
        Decision::Accepted { payments } => !payments.is_empty() && payments.iter().all(is_on_order),
        Decision::Cancelled { .. } => false,
    })
}
