//! A report's figures, as screens and scripts see them.

use std::cmp::Reverse;

use tontill_core::money::Unit;
use tontill_core::report::{Figures, Report, Takings};

use crate::clock::rfc3339;
use crate::view::*;

const TOP_PRODUCTS: usize = 10;

pub(super) fn summary(report: &Report, currency: &Unit) -> ReportSummary {
    let is_own = |each: &&Figures| each.currency == *currency;
    let own = report.figures.iter().find(is_own);
    let others = report.figures.iter().filter(|each| !is_own(each));
    let moves = report.cash_moves.iter().map(|each| CashMoveView {
        at: rfc3339(each.at),
        cashier: each.cashier.clone(),
        currency: each.amount.unit.code.clone(),
        amount: each.amount.text(),
        reason: each.reason.clone(),
    });
    ReportSummary {
        figures: figures(own.unwrap_or(&Figures::none(currency))),
        other_currencies: others.map(figures).collect(),
        takings: report.takings.iter().map(takings).collect(),
        cash_moves: moves.collect(),
    }
}

fn figures(sums: &Figures) -> SalesFigures {
    let text = |minor| sums.currency.format(minor);
    let taxes = sums.taxes.iter().map(|tax| RateTotal {
        name: tax.name.clone(),
        percent: tax.percent.normalize().to_string(),
        base: text(tax.base),
        amount: text(tax.amount),
    });
    let tips = sums.tips.iter().map(|(cashier, tip)| CashierTips {
        cashier: cashier.clone(),
        amount: text(*tip),
    });
    let mut sold: Vec<_> = sums.products.values().collect();
    sold.retain(|product| product.quantity > 0.into());
    sold.sort_by_key(|product| (Reverse(product.amount), &product.name));
    let top = sold.iter().take(TOP_PRODUCTS).map(|product| ProductSales {
        name: product.name.clone(),
        quantity: product.quantity.normalize().to_string(),
        amount: text(product.amount),
    });
    SalesFigures {
        currency: sums.currency.code.clone(),
        sales: sums.sales,
        gross: text(sums.gross),
        discounts: text(sums.discounts),
        refunds: text(sums.refunds),
        net: text(sums.net()),
        tax: text(sums.tax_included + sums.tax_added),
        tax_included: text(sums.tax_included),
        tax_added: text(sums.tax_added),
        tips: text(sums.tip()),
        total: text(sums.total()),
        tax_by_rate: taxes.collect(),
        tips_by_cashier: tips.collect(),
        top_products: top.collect(),
    }
}

fn takings(sums: &Takings) -> TakingsView {
    let asset = &sums.asset;
    let converted = sums.values.iter().filter(|value| value.unit != *asset);
    let values = converted.map(|value| TakingsValue {
        currency: value.unit.code.clone(),
        amount: value.text(),
    });
    TakingsView {
        method: sums.method.clone(),
        asset: asset.code.clone(),
        received: asset.format(sums.received),
        refunded: asset.format(sums.refunded),
        net: asset.format(sums.received.saturating_sub(sums.refunded)),
        inbox_refunded: asset.format(sums.inbox_refunded),
        values: values.collect(),
    }
}
