//! Works out what a request would send back, and refuses what is more than was received.

use std::slice;

use rust_decimal::Decimal;
use tontill_core::journal::Reversal;
use tontill_core::money::{Money, Unit};
use tontill_core::order::{Order, Payment};
use tontill_core::refund::{self, Refund, ReturnedLine};
use tontill_core::settlement::{is_wrong_asset, settle};
use tontill_core::{UnixTime, amount};
use tontill_store::Db;
use tontill_ton::TxHash;

use crate::sales::{find_order, find_unassigned};
use crate::shop::read_quantity;
use crate::view::{RefundLine, RefundRequest};
use crate::{Error, Result};

/// Where the money to be returned is kept.
pub(super) enum Source {
    Order(Box<Order>),
    Inbox(Box<Payment>, Vec<Refund>),
}

pub(super) struct Draft {
    pub(super) amount: Money,
    pub(super) covers: i128,
    pub(super) lines: Vec<ReturnedLine>,
    pub(super) lines_reversal: Option<Reversal>,
}

impl Source {
    pub(super) fn find(db: &Db, typed: &str) -> Result<Self> {
        if typed.trim().parse::<TxHash>().is_err() && db.payment(typed)?.is_none() {
            return Ok(Self::Order(Box::new(find_order(db, typed)?.order)));
        }
        let payment = find_unassigned(db, typed)?.payment;
        let refunds = db.refunds_of_payment(&payment.id)?;
        Ok(Self::Inbox(Box::new(payment), refunds))
    }

    pub(super) fn order(&self) -> Option<&Order> {
        match self {
            Self::Order(order) => Some(order),
            Self::Inbox(..) => None,
        }
    }

    pub(super) fn sold(&self, now: UnixTime) -> Option<&Order> {
        self.order().filter(|order| settle(order, now).sold)
    }

    pub(super) fn money(&self) -> (&[Payment], &[Refund]) {
        match self {
            Self::Order(order) => (&order.payments, &order.refunds),
            Self::Inbox(payment, refunds) => (slice::from_ref(&**payment), refunds),
        }
    }

    pub(super) fn left(&self, asset: &Unit) -> i128 {
        let (payments, refunds) = self.money();
        refund::left(payments, refunds, asset)
    }

    /// The last payment in each asset of which something is left, the wrong asset last.
    pub(super) fn refundable(&self) -> Vec<&Payment> {
        let mut found: Vec<&Payment> = Vec::new();
        for payment in self.money().0.iter().rev() {
            let asset = &payment.amount.unit;
            if found.iter().all(|each| each.amount.unit != *asset) && self.left(asset) > 0 {
                found.push(payment);
            }
        }
        found.sort_by_key(|paid| self.order().is_some_and(|on| is_wrong_asset(on, paid)));
        found
    }

    /// An address means a transfer, so cash is never handed back by mistake for one.
    pub(super) fn asset(&self, request: &RefundRequest) -> Result<Unit> {
        let refundable = self.refundable();
        let chosen = match &request.method {
            Some(typed) => (refundable.iter())
                .find(|paid| paid.method() == typed.trim().to_lowercase())
                .ok_or_else(|| Error::input("error-refund-method").quoting("method", typed)),
            None => (refundable.iter().find(|paid| !paid.is_cash()))
                .or(refundable.first())
                .ok_or(Error::input("error-refund-nothing-left")),
        };
        Ok(chosen?.amount.unit.clone())
    }

    /// `rate` is today's, where the request asks for that.
    pub(super) fn draft(
        &self,
        request: &RefundRequest,
        (asset, rate): (&Unit, Option<Decimal>),
        now: UnixTime,
    ) -> Result<Draft> {
        let (left, sold) = (self.left(asset), self.sold(now));
        let (mut lines, mut lines_reversal) = (Vec::new(), None);
        let covers = match (
            &request.amount,
            request.excess == Some(true),
            &request.lines,
        ) {
            (None, false, None) => left,
            (Some(typed), false, None) => {
                let typed = amount::parse(typed, asset);
                typed.map_err(|error| Error::amount(error, asset))?.minor
            }
            (None, true, None) => (self.order().map(|order| refund::excess_in(order, asset)))
                .filter(|excess| *excess > 0)
                .ok_or(Error::input("error-refund-no-excess"))?,
            (None, false, Some(chosen)) => {
                let order = sold.ok_or(Error::input("error-refund-not-sold"))?;
                lines = read_lines(order, chosen)?;
                let value = lines_reversal.insert(refund::reversal_of_lines(order, &lines));
                refund::price_in(order, value.total(), asset)
                    .filter(|price| *price > 0)
                    .ok_or(Error::input("error-refund-lines-unpaid").with("asset", &asset.code))?
            }
            _ => return Err(Error::input("error-refund-one-way")),
        };
        if request.restock == Some(true) && lines.is_empty() {
            let whole = sold.filter(|_| covers >= left && request.excess != Some(true));
            lines = lines_left(whole.ok_or(Error::input("error-refund-restock"))?);
        }
        let minor = match self.order().zip(rate) {
            Some((order, rate)) => refund::at_rate(order, covers, asset, rate)
                .ok_or(Error::input("error-refund-no-rate"))?,
            None => covers,
        };
        if left == 0 {
            return Err(Error::input("error-refund-nothing-left"));
        }
        if minor.max(covers) > left {
            return Err(Error::input("error-refund-too-much")
                .with("amount", asset.format(minor.max(covers)))
                .with("left", asset.format(left))
                .with("asset", &asset.code));
        }
        Ok(Draft {
            amount: Money::new(minor, asset),
            covers,
            lines,
            lines_reversal,
        })
    }
}

/// What has not come back, and is not about to.
pub(super) fn lines_left(order: &Order) -> Vec<ReturnedLine> {
    let left = refund::quantities_left(order, |refund| refund.held() > 0);
    (left.into_iter().enumerate())
        .filter(|(_, quantity)| !quantity.is_zero())
        .map(|(index, quantity)| ReturnedLine { index, quantity })
        .collect()
}

fn read_lines(order: &Order, chosen: &[RefundLine]) -> Result<Vec<ReturnedLine>> {
    if chosen.is_empty() {
        return Err(Error::input("error-refund-no-lines"));
    }
    let mut left = lines_left(order);
    let read = |line: &RefundLine| {
        let refused = || Error::input("error-refund-line").with("number", line.number);
        let is_it = |each: &ReturnedLine| each.index + 1 == line.number as usize;
        let position = left.iter().position(is_it).ok_or_else(refused)?;
        let most = left.swap_remove(position);
        let sold = order.sale.lines.get(most.index).ok_or_else(refused)?;
        let quantity = match &line.quantity {
            Some(typed) => read_quantity(typed, sold.item.by_weight)?,
            None => most.quantity,
        };
        (quantity <= most.quantity)
            .then_some(ReturnedLine { quantity, ..most })
            .ok_or_else(refused)
    };
    chosen.iter().map(read).collect()
}
