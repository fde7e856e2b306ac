//! A cart with every figure worked out, under the one rounding rule.
//!
//! Each figure is computed exactly and rounded once, half up: a line's price times its quantity,
//! each discount, each tax over the whole sale, and the tip. The order's discount and each tax are
//! then shared among the lines by largest remainder. The total is only ever a sum of those
//! figures, so everything adds up.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::cart::{Cart, Line, Portion};
use crate::catalog::Tax;
use crate::exact::{self, Fraction};
use crate::money::{Money, Unit};

/// Amounts are smallest units of the order's currency.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sale {
    pub lines: Vec<SaleLine>,
    /// Whether prices include tax, or it is added to them.
    pub taxes_included: bool,
    pub tip: i128,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SaleLine {
    /// As it was rung up.
    pub item: Line,
    /// Price times quantity.
    pub gross: i128,
    pub own_discount: i128,
    /// Its share of the discount on the whole order.
    pub order_discount: i128,
    /// Its share of each of `item.taxes`, in their order.
    pub taxes: Vec<i128>,
}

/// What kind of things a sale is of. A typed amount counts as physical.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Goods {
    Physical,
    Digital,
    Mixed,
}

/// One tax, summed over lines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TaxTotal {
    pub name: String,
    pub percent: Decimal,
    /// What it was charged on, without any tax.
    pub base: i128,
    pub amount: i128,
}

/// How a shop prices.
#[derive(Clone, Debug)]
pub struct PriceRules {
    pub unit: Unit,
    /// What figures are rounded to, in smallest units: 1, or a whole unit where cents are not used.
    pub step: i128,
    pub taxes_included: bool,
}

impl PriceRules {
    fn round(&self, whole_units: &Fraction) -> i128 {
        exact::round_half_up(&(whole_units * exact::whole(self.unit.one())), self.step)
    }

    fn portion(&self, portion: Option<Portion>, of: i128) -> i128 {
        match portion {
            None => 0,
            Some(Portion::Amount(amount)) => self.round(&exact::decimal(amount)),
            Some(Portion::Percent(percent)) => {
                exact::round_half_up(&(exact::whole(of) * exact::percent(percent)), self.step)
            }
        }
    }
}

impl SaleLine {
    pub fn discount(&self) -> i128 {
        self.own_discount + self.order_discount
    }

    pub fn tax(&self) -> i128 {
        self.taxes.iter().sum()
    }

    fn discounted(&self) -> i128 {
        self.gross - self.discount()
    }
}

impl Sale {
    pub fn goods(&self) -> Goods {
        match self.lines.iter().filter(|line| line.item.digital).count() {
            0 => Goods::Physical,
            digital if digital == self.lines.len() => Goods::Digital,
            _ => Goods::Mixed,
        }
    }

    pub fn price(cart: &Cart, rules: &PriceRules) -> Self {
        let mut lines: Vec<SaleLine> = cart
            .lines
            .iter()
            .map(|item| price_line(item, rules))
            .collect();

        let weights: Vec<Fraction> = lines
            .iter()
            .map(|line| exact::whole(line.discounted()))
            .collect();
        let before: i128 = lines.iter().map(SaleLine::discounted).sum();
        let discount = rules.portion(cart.discount, before).min(before);
        for (line, share) in lines
            .iter_mut()
            .zip(exact::allocate(discount, &weights, rules.step))
        {
            line.order_discount = share;
        }

        let mut done: Vec<&Tax> = Vec::new();
        for tax in cart.lines.iter().flat_map(|line| &line.taxes) {
            if !done.contains(&tax) {
                share_tax(&mut lines, tax, rules);
                done.push(tax);
            }
        }
        let tip = rules.portion(cart.tip, before - discount);
        Self {
            lines,
            taxes_included: rules.taxes_included,
            tip,
        }
    }

    /// The same sale with a further discount on the whole order. The tip stays as it was.
    pub fn less_percent(&self, percent: Decimal, rules: &PriceRules) -> Option<Self> {
        let amount = |minor| {
            Money::new(minor, &rules.unit)
                .to_decimal()
                .map(Portion::Amount)
        };
        let before: i128 = self.lines.iter().map(|line| line.order_discount).sum();
        let rest = self.lines.iter().map(SaleLine::discounted).sum();
        let cart = Cart {
            lines: self.lines.iter().map(|line| line.item.clone()).collect(),
            discount: Some(amount(
                before + rules.portion(Some(Portion::Percent(percent)), rest),
            )?),
            tip: Some(amount(self.tip)?),
            ..Cart::default()
        };
        let rules = PriceRules {
            taxes_included: self.taxes_included,
            ..rules.clone()
        };
        Some(Self::price(&cart, &rules))
    }

    pub fn gross(&self) -> i128 {
        self.lines.iter().map(|line| line.gross).sum()
    }

    pub fn discount(&self) -> i128 {
        self.lines.iter().map(SaleLine::discount).sum()
    }

    pub fn tax(&self) -> i128 {
        self.lines.iter().map(SaleLine::tax).sum()
    }

    /// What the customer pays for the line.
    pub fn line_total(&self, line: &SaleLine) -> i128 {
        line.discounted() + if self.taxes_included { 0 } else { line.tax() }
    }

    pub fn total(&self) -> i128 {
        self.lines
            .iter()
            .map(|line| self.line_total(line))
            .sum::<i128>()
            + self.tip
    }

    pub fn taxes(&self) -> Vec<TaxTotal> {
        let mut totals = Vec::new();
        for line in &self.lines {
            let base = self.line_total(line) - line.tax();
            for (Tax { name, percent, .. }, &amount) in line.item.taxes.iter().zip(&line.taxes) {
                TaxTotal {
                    name: name.clone(),
                    percent: *percent,
                    base,
                    amount,
                }
                .add_to(&mut totals);
            }
        }
        totals
    }
}

impl TaxTotal {
    pub fn add_to(self, totals: &mut Vec<Self>) {
        let same = |total: &&mut Self| total.name == self.name && total.percent == self.percent;
        match totals.iter_mut().find(same) {
            Some(total) => {
                total.base += self.base;
                total.amount += self.amount;
            }
            None => totals.push(self),
        }
    }
}

fn price_line(item: &Line, rules: &PriceRules) -> SaleLine {
    let gross = rules.round(&(exact::decimal(item.unit_price) * exact::decimal(item.quantity)));
    SaleLine {
        item: item.clone(),
        gross,
        own_discount: rules.portion(item.discount, gross).min(gross),
        order_discount: 0,
        taxes: vec![0; item.taxes.len()],
    }
}

/// Several taxes on one line share its net price; none is charged on another.
fn share_tax(lines: &mut [SaleLine], tax: &Tax, rules: &PriceRules) {
    let exact_share = |line: &SaleLine| {
        let taxes = &line.item.taxes;
        if !taxes.contains(tax) {
            return exact::whole(0);
        }
        let included = taxes.iter().filter(|_| rules.taxes_included);
        let markup: Fraction = included.map(|each| exact::percent(each.percent)).sum();
        exact::whole(line.discounted()) * exact::percent(tax.percent) / (exact::whole(1) + markup)
    };
    let shares: Vec<Fraction> = lines.iter().map(exact_share).collect();
    let total = exact::round_half_up(&shares.iter().sum(), rules.step);
    for (line, share) in lines
        .iter_mut()
        .zip(exact::allocate(total, &shares, rules.step))
    {
        let slot = line
            .item
            .taxes
            .iter()
            .zip(&mut line.taxes)
            .find(|(each, _)| *each == tax);
        if let Some((_, amount)) = slot {
            *amount = share;
        }
    }
}
