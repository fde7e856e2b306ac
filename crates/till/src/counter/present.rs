//! Carts and sales as screens see them.

use rust_decimal::Decimal;
use tontill_core::cart::{Cart, Portion};
use tontill_core::money::Unit;
use tontill_core::sale::{Sale, SaleLine};
use tontill_store::Db;

use super::current;
use crate::Result;
use crate::clock::rfc3339;
use crate::shop::Settings;
use crate::view::*;

const HELD_ITEMS_SHOWN: usize = 3;

pub(crate) fn cart_view(db: &Db) -> Result<CartView> {
    let shop: Settings = db.settings()?;
    let (cart, rules) = (current(db)?, shop.own_price_rules());
    let unit = &rules.unit;
    let tip_choices = shop.tip_presets.iter().map(|percent| {
        let tipped = Cart {
            tip: Some(Portion::Percent(*percent)),
            ..cart.clone()
        };
        TipChoice {
            percent: percent.to_string(),
            amount: unit.format(Sale::price(&tipped, &rules).tip),
        }
    });
    let held = db.held_carts()?.into_iter().map(|(held, at)| HeldCart {
        items: held
            .lines
            .iter()
            .take(HELD_ITEMS_SHOWN)
            .map(|line| line.name.clone())
            .collect(),
        total: unit.format(Sale::price(&held, &rules).total()),
        held_at: rfc3339(at),
        id: held.id,
        note: held.note,
    });
    Ok(CartView {
        currency: unit.code.clone(),
        sale: sale_view(&Sale::price(&cart, &rules), unit),
        discount: cart.discount.map(|discount| portion_view(discount, unit)),
        tip: cart.tip.map(|tip| portion_view(tip, unit)),
        tip_choices: tip_choices.collect(),
        held: held.collect(),
        id: cart.id,
        note: cart.note,
    })
}

pub(crate) fn sale_view(sale: &Sale, unit: &Unit) -> SaleView {
    let order_discount = sale.lines.iter().map(|line| line.order_discount).sum();
    let taxes = sale.taxes().into_iter().map(|tax| TaxTotalView {
        name: tax.name,
        percent: tax.percent.to_string(),
        base: unit.format(tax.base),
        amount: unit.format(tax.amount),
    });
    SaleView {
        lines: sale
            .lines
            .iter()
            .map(|line| line_view(line, unit))
            .collect(),
        gross: unit.format(sale.gross()),
        discount: unless_zero(sale.discount(), unit),
        subtotal: unit.format(sale.gross() - sale.discount() + order_discount),
        order_discount: unless_zero(order_discount, unit),
        tax: unless_zero(sale.tax(), unit),
        taxes: taxes.collect(),
        taxes_included: sale.taxes_included,
        tip: unless_zero(sale.tip, unit),
        total: unit.format(sale.total()),
    }
}

fn line_view(line: &SaleLine, unit: &Unit) -> LineView {
    let item = &line.item;
    LineView {
        id: item.id.clone(),
        name: item.name.clone(),
        sku: item.sku.clone(),
        unit_price: price_text(item.unit_price, unit),
        quantity: item.quantity.normalize().to_string(),
        by_weight: item.by_weight,
        gross: unit.format(line.gross),
        discount_given: item.discount.map(|discount| portion_view(discount, unit)),
        discount: unless_zero(line.own_discount, unit),
        amount: unit.format(line.gross - line.own_discount),
    }
}

fn portion_view(portion: Portion, unit: &Unit) -> PortionView {
    match portion {
        Portion::Percent(percent) => PortionView::Percent(percent.to_string()),
        Portion::Amount(amount) => PortionView::Amount(price_text(amount, unit)),
    }
}

fn unless_zero(minor: i128, unit: &Unit) -> Option<String> {
    (minor != 0).then(|| unit.format(minor))
}

/// With the currency's decimals, or more if the price has them.
pub(crate) fn price_text(price: Decimal, unit: &Unit) -> String {
    let mut price = price.normalize();
    if unit.is_currency() {
        price.rescale(price.scale().max(unit.decimals.into()));
    }
    price.to_string()
}
