//! The part of a sale that a refund takes back.

use rust_decimal::Decimal;

use super::{Refund, ReturnedLine, quantities_left};
use crate::exact::{self, Fraction};
use crate::journal::Reversal;
use crate::order::Order;
use crate::sale::{Sale, SaleLine, TaxTotal};
use crate::settlement::{refunded_share, share_counted};

impl Reversal {
    /// What the customer paid for it.
    pub fn total(&self) -> i128 {
        self.goods() + self.tip
    }

    fn goods(&self) -> i128 {
        let tax: i128 = self.taxes.iter().map(|tax| tax.amount).sum();
        self.sales + if self.taxes_included { 0 } else { tax }
    }

    fn whole(order: &Order, sale: &Sale) -> Self {
        Self {
            currency: order.total.unit.clone(),
            sales: sale.gross() - sale.discount(),
            taxes: sale.taxes(),
            taxes_included: sale.taxes_included,
            tip: sale.tip,
        }
    }

    fn less(mut self, part: &Self) -> Self {
        self.sales -= part.sales;
        self.tip -= part.tip;
        for mut tax in part.taxes.iter().cloned() {
            (tax.base, tax.amount) = (-tax.base, -tax.amount);
            tax.add_to(&mut self.taxes);
        }
        self
    }

    fn contains(&self, part: &Self) -> bool {
        let rest = self.clone().less(part);
        rest.sales >= 0 && rest.taxes.iter().all(|tax| tax.base.min(tax.amount) >= 0)
    }

    /// This much of it: goods and their taxes in proportion, and only then the tip.
    fn part(&self, value: i128) -> Self {
        let goods = value.min(self.goods());
        let scaled = |figure| {
            let share = exact::ratio(goods, self.goods());
            exact::round_half_up(&(share * exact::whole(figure)), 1)
        };
        let taxes = self.taxes.iter().map(|tax| tax.amount);
        let shares = if self.taxes_included {
            [goods].into_iter().chain(taxes.map(scaled)).collect()
        } else {
            let weights = [self.sales].into_iter().chain(taxes).map(exact::whole);
            exact::allocate(goods, &weights.collect::<Vec<_>>(), 1)
        };
        let mut shares = shares.into_iter();
        Self {
            sales: shares.next().unwrap_or(0),
            taxes: (self.taxes.iter().zip(shares))
                .map(|(tax, amount)| TaxTotal {
                    base: scaled(tax.base),
                    amount,
                    ..tax.clone()
                })
                .collect(),
            tip: value - goods,
            ..self.clone()
        }
    }
}

/// What no refund has taken back of the sale.
pub(crate) fn unreversed(order: &Order) -> Reversal {
    let transfers = order.refunds.iter().flat_map(|refund| &refund.transfers);
    transfers
        .filter_map(|transfer| transfer.reversed.as_ref())
        .fold(Reversal::whole(order, &order.sale), Reversal::less)
}

/// The share of the order's price that the shop holds beyond what is left of the sale.
pub(crate) fn unreturned_excess(order: &Order) -> Fraction {
    let over = share_counted(order) - exact::whole(1);
    let reversed = order.sale.total() - unreversed(order).total();
    let returned = refunded_share(order, Refund::returned);
    let from_excess = returned - exact::ratio(reversed, order.total.minor);
    (over - from_excess.max(exact::whole(0))).max(exact::whole(0))
}

/// What these lines take back. Each figure is rounded over all that has come back of its line, so
/// that the last of a line completes it exactly.
pub fn reversal_of_lines(order: &Order, lines: &[ReturnedLine]) -> Reversal {
    let left = quantities_left(order, |refund| refund.held() > 0);
    let part = |returned: &ReturnedLine| {
        let line = order.sale.lines.get(returned.index)?;
        let sold = line.item.quantity;
        let before = sold.saturating_sub(*left.get(returned.index)?);
        let up_to = |figure: i128, quantity: Decimal| {
            let share = exact::decimal(quantity) / exact::decimal(sold);
            exact::round_half_up(&(share * exact::whole(figure)), 1)
        };
        let after = before.saturating_add(returned.quantity);
        let share = |figure| up_to(figure, after) - up_to(figure, before);
        (!sold.is_zero()).then(|| SaleLine {
            item: line.item.clone(),
            gross: share(line.gross - line.discount()),
            own_discount: 0,
            order_discount: 0,
            taxes: line.taxes.iter().copied().map(share).collect(),
        })
    };
    let returned = Sale {
        lines: lines.iter().filter_map(part).collect(),
        taxes_included: order.sale.taxes_included,
        tip: 0,
    };
    Reversal::whole(order, &returned)
}

/// What the arrival of `amount` takes back of a sold order, as that stood just before.
pub fn reversal_of(order: &Order, refund: &Refund, amount: i128) -> Option<Reversal> {
    let (rest, asset) = (unreversed(order), &refund.amount.unit);
    let due = order.due_in(asset)?;
    let kept = share_counted(order) - refunded_share(order, Refund::returned);
    let is_as_asked = refund.sent() == 0 && amount == refund.amount.minor;
    let lines = refund.lines_reversal.as_ref().filter(|_| is_as_asked);
    let part = if exact::ratio(refund.uses_up(amount), due) >= kept {
        rest
    } else if let Some(lines) = lines.filter(|lines| rest.contains(lines)) {
        lines.clone()
    } else {
        let excess = unreturned_excess(order);
        let taken = exact::ratio(refund.covered_by(amount), due) - &excess;
        if taken <= exact::whole(0) {
            return None;
        }
        let value = taken / (kept - excess) * exact::whole(rest.total());
        // While any of its money is kept, so is some of the sale.
        rest.part(exact::round_half_up(&value, 1).min(rest.total() - 1).max(0))
    };
    (part.total() > 0).then_some(part)
}
