//! An order's status: one pure function of its facts and the time.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::UnixTime;
use crate::exact::{self, Fraction};
use crate::money::Money;
use crate::order::{Decision, Order, Payment};
use crate::quote::Quote;
use crate::refund::{self, Refund};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Open,
    Partial,
    Paid,
    Review,
    Expired,
    Cancelled,
    Refunded,
}

impl Settlement {
    /// What the code on screen asks for.
    pub fn to_send(&self) -> Money {
        let minor = match self.status {
            Status::Partial => self.missing,
            _ => self.quote.due.minor,
        };
        Money::new(minor, &self.quote.due.unit)
    }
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
    PartlyRefunded,
}

/// Where an order stands. Amounts are in smallest units of `quote`'s asset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settlement {
    pub status: Status,
    pub flags: Vec<Flag>,
    /// Whether it is paid, or was until it was refunded.
    pub sold: bool,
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
    let share = share_standing(order);
    let in_time = share_paid(
        order,
        counted.iter().copied().filter(|p| !is_late(order, p)),
    )
    .min(share.clone());
    let enough = exact::whole(1) - exact::percent(order.tolerance_percent);
    let any_in_time = in_time > exact::whole(0);
    let cancelled = cancelled_at(order).is_some();
    // Money on a cancelled order needs a person even if it was sent in time: the cashier may
    // have been paid some other way since.
    let paid_in_time = (any_in_time && in_time >= enough && !cancelled) || order.total.minor == 0;
    let any_late = order.payments.iter().any(|payment| is_late(order, payment));
    let ended = cancelled || any_late || now >= order.expires_at;

    let sold = paid_in_time || is_accepted(order);
    let any_returned = order.refunds.iter().any(|refund| refund.sent() > 0);
    let status = if any_returned && refund::all_returned(&order.payments, &order.refunds) {
        Status::Refunded
    } else if sold
        && any_returned
        && order.total.minor > 0
        && refund::unreversed(order).total() == 0
    {
        // The whole sale was taken back, so the money that remains pays for nothing.
        Status::Review
    } else if sold {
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
    let (received, missing, excess) = balance(order, &counted, quote, share);
    let flags = [
        (Flag::Overpaid, excess > 0),
        (Flag::Late, any_late && !paid_in_time),
        (Flag::WrongAsset, counted.len() < order.payments.len()),
        (
            Flag::PartlyRefunded,
            any_returned && status != Status::Refunded,
        ),
    ];
    Settlement {
        status,
        flags: flags
            .into_iter()
            .filter_map(|(flag, raised)| raised.then_some(flag))
            .collect(),
        sold,
        received,
        missing: if status == Status::Refunded {
            0
        } else {
            missing
        },
        excess,
        quote: quote.clone(),
    }
}

/// What was received, what is missing and the excess, in the quote's asset.
fn balance(
    order: &Order,
    counted: &[&Payment],
    quote: &Quote,
    share: Fraction,
) -> (i128, i128, i128) {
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
        exact::round_down(
            &(refund::unreturned_excess(order) * exact::whole(quote.due.minor)),
            step,
        )
    };
    let missing = exact::round_up(&-balance, step).max(0);
    (sum(in_asset().copied()), missing, excess)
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
    let left = (exact::whole(1) - share_standing(order)) * exact::whole(order.total.minor);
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

/// The part of the order that all of its payments cover, whatever has gone back since.
pub(crate) fn share_counted(order: &Order) -> Fraction {
    let payments = order.payments.iter();
    share_paid(order, payments.filter(|paid| !is_wrong_asset(order, paid)))
}

/// One figure of the order's refunds, as a part of its price.
pub(crate) fn refunded_share(order: &Order, figure: impl Fn(&Refund) -> i128) -> Fraction {
    let share = |refund: &Refund| {
        let asset = &refund.amount.unit;
        let counts = |paid: &Payment| paid.amount.unit == *asset && !is_wrong_asset(order, paid);
        let due = order
            .due_in(asset)
            .filter(|_| order.payments.iter().any(counts));
        Some(exact::ratio(figure(refund), due?))
    };
    order.refunds.iter().filter_map(share).sum()
}

/// Money that is returned or reserved pays for nothing, but refunding a sale does not unmake it.
fn share_standing(order: &Order) -> Fraction {
    if order
        .refunds
        .iter()
        .any(|refund| refund.of_sale && refund.held() > 0)
    {
        return share_counted(order);
    }
    (share_counted(order) - refunded_share(order, Refund::held)).max(exact::whole(0))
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
