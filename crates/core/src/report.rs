//! The one fold over journal entries that makes every report. Units are never added together.
//!
//! Net sales are gross, less discounts, less refunded sales. They stand as prices do: with the tax
//! that prices include, and without the tax that is added to them. Tips are apart.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::UnixTime;
use crate::journal::{Entry, Fact, Reversal};
use crate::money::{Money, Unit};
use crate::order::CASH;
use crate::sale::{Sale, TaxTotal};

/// The height of a chart's tallest bar.
pub const FULL_HEIGHT: i128 = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    /// One for each currency or asset that something was priced in.
    pub figures: Vec<Figures>,
    pub takings: Vec<Takings>,
    pub cash_moves: Vec<CashMove>,
}

/// Amounts are smallest units of `currency`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Figures {
    pub currency: Unit,
    pub sales: i32,
    pub gross: i128,
    pub discounts: i128,
    pub refunds: i128,
    pub tax_included: i128,
    pub tax_added: i128,
    pub taxes: Vec<TaxTotal>,
    pub tips: Vec<(Option<String>, i128)>,
    /// By variant id.
    pub products: BTreeMap<String, ProductTotal>,
}

/// After discounts, and before refunds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ProductTotal {
    pub name: String,
    pub quantity: Decimal,
    pub amount: i128,
}

/// The money of one method, in smallest units of one asset.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Takings {
    pub method: String,
    pub asset: Unit,
    pub received: i128,
    pub refunded: i128,
    /// Sent back from the inbox. It was never received on an order, so it stands apart.
    #[serde(default)]
    pub inbox_refunded: i128,
    /// Received less refunded, in each currency that its orders were priced in.
    pub values: Vec<Money>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CashMove {
    pub at: UnixTime,
    pub cashier: Option<String>,
    /// Below zero when taken out.
    pub amount: Money,
    pub reason: String,
}

/// What went into and out of the drawer, in one currency. None is below zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct CashFlow {
    pub taken: i128,
    pub refunded: i128,
    pub paid_in: i128,
    pub paid_out: i128,
}

impl Report {
    pub fn add(&mut self, entry: &Entry) {
        let cashier = &entry.cashier;
        match &entry.fact {
            Fact::Sold { currency, sale } => self.figures_in(currency).sell(sale, 1, cashier),
            Fact::Unsold { currency, sale } => self.figures_in(currency).sell(sale, -1, cashier),
            Fact::Received {
                method,
                amount,
                value,
                ..
            } => {
                let takings = self.takings_of(method, &amount.unit);
                add(&mut takings.received, amount.minor);
                takings.add_value(value.as_ref(), 1);
            }
            Fact::Refunded { method, amount, .. } if entry.reference.is_none() => {
                let takings = self.takings_of(method, &amount.unit);
                add(&mut takings.inbox_refunded, amount.minor);
            }
            Fact::Refunded {
                method,
                amount,
                value,
                reversed,
                ..
            } => {
                let takings = self.takings_of(method, &amount.unit);
                add(&mut takings.refunded, amount.minor);
                takings.add_value(value.as_ref(), -1);
                if let Some(part) = reversed {
                    self.figures_in(&part.currency).reverse(part, cashier);
                }
            }
            Fact::Drawer { amount, reason } => self.cash_moves.push(CashMove {
                at: entry.at,
                cashier: cashier.clone(),
                amount: amount.clone(),
                reason: reason.clone(),
            }),
        }
    }

    pub fn cash_flow(&self, currency: &Unit) -> CashFlow {
        let mut flow = CashFlow::default();
        let is_cash = |each: &&Takings| each.method == CASH && each.asset == *currency;
        if let Some(cash) = self.takings.iter().find(is_cash) {
            (flow.taken, flow.refunded) = (cash.received, cash.refunded);
        }
        let moved = self.cash_moves.iter().map(|each| &each.amount);
        for amount in moved.filter(|amount| amount.unit == *currency) {
            add(&mut flow.paid_in, amount.minor.max(0));
            add(&mut flow.paid_out, amount.minor.min(0).saturating_neg());
        }
        flow
    }

    fn figures_in(&mut self, currency: &Unit) -> &mut Figures {
        let same = |each: &Figures| each.currency == *currency;
        slot(&mut self.figures, same, || Figures::none(currency))
    }

    fn takings_of(&mut self, method: &str, asset: &Unit) -> &mut Takings {
        let same = |each: &Takings| each.method == method && each.asset == *asset;
        slot(&mut self.takings, same, || Takings {
            method: method.to_owned(),
            asset: asset.clone(),
            received: 0,
            refunded: 0,
            inbox_refunded: 0,
            values: Vec::new(),
        })
    }
}

impl Figures {
    pub fn none(currency: &Unit) -> Self {
        Self {
            currency: currency.clone(),
            sales: 0,
            gross: 0,
            discounts: 0,
            refunds: 0,
            tax_included: 0,
            tax_added: 0,
            taxes: Vec::new(),
            tips: Vec::new(),
            products: BTreeMap::new(),
        }
    }

    pub fn net(&self) -> i128 {
        self.gross - self.discounts - self.refunds
    }

    pub fn tip(&self) -> i128 {
        self.tips.iter().map(|(_, tip)| tip).sum()
    }

    /// What customers were charged, less what was refunded.
    pub fn total(&self) -> i128 {
        self.net() + self.tax_added + self.tip()
    }

    fn sell(&mut self, sale: &Sale, count: i32, cashier: &Option<String>) {
        let sign = i128::from(count);
        self.sales = self.sales.saturating_add(count);
        self.gross += sign * sale.gross();
        self.discounts += sign * sale.discount();
        self.add_taxes(&sale.taxes(), sale.taxes_included, sign);
        self.add_tip(cashier, sign * sale.tip);
        for line in &sale.lines {
            let Some(variant) = &line.item.variant_id else {
                continue;
            };
            let product = self.products.entry(variant.clone()).or_default();
            product.name.clone_from(&line.item.name);
            product.quantity += line.item.quantity * Decimal::from(count);
            product.amount += sign * (line.gross - line.discount());
        }
    }

    fn reverse(&mut self, part: &Reversal, cashier: &Option<String>) {
        self.refunds += part.sales;
        self.add_taxes(&part.taxes, part.taxes_included, -1);
        self.add_tip(cashier, -part.tip);
    }

    fn add_taxes(&mut self, taxes: &[TaxTotal], included: bool, sign: i128) {
        for mut tax in taxes.iter().cloned() {
            (tax.base, tax.amount) = (sign * tax.base, sign * tax.amount);
            if included {
                self.tax_included += tax.amount;
            } else {
                self.tax_added += tax.amount;
            }
            tax.add_to(&mut self.taxes);
        }
    }

    fn add_tip(&mut self, cashier: &Option<String>, tip: i128) {
        if tip != 0 {
            let theirs = |(name, _): &(Option<String>, i128)| name == cashier;
            slot(&mut self.tips, theirs, || (cashier.clone(), 0)).1 += tip;
        }
    }
}

impl Takings {
    fn add_value(&mut self, value: Option<&Money>, sign: i128) {
        if let Some(Money { minor, unit }) = value {
            let same = |each: &Money| each.unit == *unit;
            let sum = slot(&mut self.values, same, || Money::new(0, unit));
            add(&mut sum.minor, minor.saturating_mul(sign));
        }
    }
}

impl CashFlow {
    /// What a drawer that began with `float` should hold.
    pub fn expected(&self, float: i128) -> i128 {
        float + self.taken - self.refunded + self.paid_in - self.paid_out
    }
}

/// Net sales in one currency, in periods that follow each other.
#[derive(Clone, Debug)]
pub struct Chart {
    currency: Unit,
    pub bars: Vec<Bar>,
}

#[derive(Clone, Copy, Debug)]
pub struct Bar {
    pub start: UnixTime,
    pub net: i128,
}

impl Chart {
    /// `starts` are in order of time.
    pub fn new(currency: &Unit, starts: impl IntoIterator<Item = UnixTime>) -> Self {
        let bars = starts.into_iter().map(|start| Bar { start, net: 0 });
        Self {
            currency: currency.clone(),
            bars: bars.collect(),
        }
    }

    pub fn add(&mut self, entry: &Entry) {
        let (currency, net) = match &entry.fact {
            Fact::Sold { currency, sale } => (currency, sale.gross() - sale.discount()),
            Fact::Unsold { currency, sale } => (currency, sale.discount() - sale.gross()),
            Fact::Refunded {
                reversed: Some(part),
                ..
            } => (&part.currency, -part.sales),
            _ => return,
        };
        let begun = self.bars.partition_point(|bar| bar.start <= entry.at);
        let bar = begun.checked_sub(1).and_then(|at| self.bars.get_mut(at));
        if let Some(bar) = bar.filter(|_| *currency == self.currency) {
            bar.net += net;
        }
    }

    /// Up to `FULL_HEIGHT`, below zero for a loss, and zero only for nothing.
    pub fn heights(&self) -> impl Iterator<Item = i128> {
        let tallest = self.bars.iter().map(|bar| bar.net.abs()).max();
        let tallest = tallest.unwrap_or_default().max(1);
        self.bars.iter().map(move |bar| {
            (bar.net.abs().saturating_mul(FULL_HEIGHT) / tallest).max(1) * bar.net.signum()
        })
    }
}

/// For amounts off the chain, which a token's maker can make as large as they like.
pub(crate) fn add(sum: &mut i128, amount: i128) {
    *sum = sum.saturating_add(amount);
}

/// The item that is `wanted`, added first if there is none.
pub(crate) fn slot<T>(
    items: &mut Vec<T>,
    wanted: impl Fn(&T) -> bool,
    new: impl FnOnce() -> T,
) -> &mut T {
    let index = items.iter().position(wanted).unwrap_or_else(|| {
        items.push(new());
        items.len() - 1
    });
    &mut items[index]
}
