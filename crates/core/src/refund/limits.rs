//! How much may go back.

use rust_decimal::Decimal;

use super::{Refund, total_in, unreturned_excess};
use crate::exact;
use crate::money::Unit;
use crate::order::{Order, Payment};
use crate::settlement::{is_wrong_asset, refunded_share, share_counted};

pub(super) fn received(payments: &[Payment], asset: &Unit) -> i128 {
    let in_asset = payments.iter().filter(|paid| paid.amount.unit == *asset);
    in_asset.fold(0, |sum, paid| sum.saturating_add(paid.amount.minor))
}

/// What was received in the asset, less what has gone back or is reserved.
pub fn left(payments: &[Payment], refunds: &[Refund], asset: &Unit) -> i128 {
    (received(payments, asset) - total_in(refunds, asset, Refund::held)).max(0)
}

/// What is left in the asset beyond the order's price: all of it, if it is the wrong asset.
pub fn excess_in(order: &Order, asset: &Unit) -> i128 {
    let left = left(&order.payments, &order.refunds, asset);
    let counts = |paid: &Payment| paid.amount.unit == *asset && !is_wrong_asset(order, paid);
    let due = order.due_in(asset);
    let Some(due) = due.filter(|_| order.payments.iter().any(counts)) else {
        return left;
    };
    // A refund of an amount comes out of the excess first; one of chosen lines leaves it alone.
    let reserved = refunded_share(order, |refund| match refund.lines_reversal {
        Some(_) => 0,
        None => refund.held() - refund.returned(),
    });
    let excess = (unreturned_excess(order) - reserved) * exact::whole(due);
    exact::round_down(&excess, 1).clamp(0, left)
}

/// What the customer paid in the asset for this much of the order's total.
pub fn price_in(order: &Order, value: i128, asset: &Unit) -> Option<i128> {
    let paid = share_counted(order).min(exact::whole(1)) * exact::whole(order.due_in(asset)?);
    let price = exact::round_half_up(&(paid * exact::ratio(value, order.total.minor)), 1);
    // The last lines take up what rounding the earlier ones left over.
    let left = left(&order.payments, &order.refunds, asset);
    let rounding = order.refunds.len() as u128;
    let is_last = !asset.is_currency() && left.abs_diff(price) <= rounding;
    Some(if is_last { left } else { price })
}

/// As much of the asset as is worth, at `rate`, what `amount` was worth to the order.
pub fn at_rate(order: &Order, amount: i128, asset: &Unit, rate: Decimal) -> Option<i128> {
    let value = exact::ratio(amount, order.due_in(asset)?) * order.total.in_whole_units();
    (rate > Decimal::ZERO).then(|| {
        let today = value / exact::decimal(rate) * exact::whole(asset.one());
        exact::round_up(&today, asset.step())
    })
}

/// For each line of the sale, the quantity that is in none of the refunds that `counts`.
pub fn quantities_left(order: &Order, counts: impl Fn(&Refund) -> bool) -> Vec<Decimal> {
    let lines = order.sale.lines.iter();
    let mut left: Vec<Decimal> = lines.map(|line| line.item.quantity).collect();
    let refunds = order.refunds.iter().filter(|refund| counts(refund));
    for line in refunds.flat_map(|refund| &refund.lines) {
        if let Some(left) = left.get_mut(line.index) {
            *left = left.saturating_sub(line.quantity).max(Decimal::ZERO);
        }
    }
    left
}
