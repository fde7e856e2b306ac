//! The tables of orders and of their lines.

use tontill_core::UnixTime;
use tontill_core::journal::{Entry, Fact};
use tontill_core::money::Unit;
use tontill_core::order::Order;
use tontill_core::sale::Sale;
use tontill_core::settlement::settle;
use tontill_sheets::Cell::{self, Digits, Number, Text};

use super::{Output, Source, prose, word};
use crate::Result;
use crate::catalog::tax_label;
use crate::view::ExportTable;

const ORDERS: [&str; 26] = [
    "reference",
    "status",
    "flags",
    "created_at",
    "settled_at",
    "currency",
    "total",
    "gross",
    "discount",
    "refunds",
    "net",
    "tax",
    "tip",
    "refunded_tax",
    "refunded_tip",
    "method",
    "asset",
    "due",
    "received",
    "rate",
    "rate_source",
    "value",
    "transactions",
    "cashier",
    "note",
    "expires_at",
];
const LINES: [&str; 14] = [
    "reference",
    "settled_at",
    "name",
    "sku",
    "quantity",
    "currency",
    "unit_price",
    "gross",
    "discount",
    "tax",
    "total",
    "taxes",
    "taxes_included",
    "cashier",
];

/// What the journal holds for one order within the period, in its currency.
#[derive(Default)]
struct Figures {
    settled_at: Option<UnixTime>,
    gross: i128,
    discount: i128,
    tax: i128,
    tip: i128,
    refunds: i128,
    refunded_tax: i128,
    refunded_tip: i128,
    value: i128,
}

impl Figures {
    fn add(&mut self, entry: &Entry) {
        if let Some((sign, _, sale)) = signed_sale(&entry.fact) {
            self.settled_at = Some(entry.at);
            self.gross += sign * sale.gross();
            self.discount += sign * sale.discount();
            self.tax += sign * sale.tax();
            self.tip += sign * sale.tip;
        }
        match &entry.fact {
            Fact::Received {
                value: Some(value), ..
            } => self.value += value.minor,
            Fact::Refunded {
                reversed: Some(part),
                ..
            } => {
                self.refunds += part.sales;
                self.refunded_tax += part.taxes.iter().map(|tax| tax.amount).sum::<i128>();
                self.refunded_tip += part.tip;
            }
            _ => {}
        }
    }
}

/// A sale counts once, and one that was taken back counts against it.
fn signed_sale(fact: &Fact) -> Option<(i128, &Unit, &Sale)> {
    match fact {
        Fact::Sold { currency, sale } => Some((1, currency, sale)),
        Fact::Unsold { currency, sale } => Some((-1, currency, sale)),
        _ => None,
    }
}

pub(super) fn orders(source: &Source, out: &mut Output) -> Result<()> {
    out.table(ExportTable::Orders, &ORDERS)?;
    source.db.each_order_during(&source.time, |stored| {
        out.advance();
        order_row(source, out, &stored.order)
    })
}

fn order_row(source: &Source, out: &mut Output, order: &Order) -> Result<()> {
    let mut figures = Figures::default();
    for entry in source.db.entries_of(&order.reference)? {
        if source.time.contains(&entry.at) {
            figures.add(&entry);
        }
    }
    let settlement = settle(order, out.till.now());
    let (quote, currency) = (&settlement.quote, &order.total.unit);
    let flags: Vec<String> = settlement.flags.iter().map(word).collect();
    let on_chain = order.payments.iter().filter(|paid| !paid.is_cash());
    let hashes: Vec<&str> = on_chain.map(|paid| paid.id.as_str()).collect();
    out.row(&[
        Text(&order.reference),
        Text(&word(&settlement.status)),
        Text(&flags.join(" ")),
        source.when(order.created_at),
        figures.settled_at.map_or(Cell::Empty, |at| source.when(at)),
        Text(&currency.code),
        Digits(&order.total.text()),
        Digits(&currency.format(figures.gross)),
        Digits(&currency.format(figures.discount)),
        Digits(&currency.format(figures.refunds)),
        Digits(&currency.format(figures.gross - figures.discount - figures.refunds)),
        Digits(&currency.format(figures.tax - figures.refunded_tax)),
        Digits(&currency.format(figures.tip - figures.refunded_tip)),
        Digits(&currency.format(figures.refunded_tax)),
        Digits(&currency.format(figures.refunded_tip)),
        Text(&quote.method),
        Text(&quote.due.unit.code),
        Digits(&quote.due.text()),
        Digits(&quote.due.unit.format(settlement.received)),
        Number(quote.rate),
        Text(&quote.source),
        Digits(&currency.format(figures.value)),
        Text(&hashes.join(" ")),
        prose(order.cashier.as_deref()),
        prose(Some(&order.note)),
        source.when(order.expires_at),
    ])
}

pub(super) fn lines(source: &Source, out: &mut Output) -> Result<()> {
    out.table(ExportTable::Lines, &LINES)?;
    source.db.each_entry_during(source.time.clone(), |entry| {
        out.advance();
        let Some((sign, currency, sale)) = signed_sale(&entry.fact) else {
            return Ok(());
        };
        let amount = |minor: i128| currency.format(sign * minor);
        sale.lines.iter().try_for_each(|line| {
            let item = &line.item;
            let taxes: Vec<String> = item.taxes.iter().map(tax_label).collect();
            out.row(&[
                prose(entry.reference.as_deref()),
                source.when(entry.at),
                prose(Some(&item.name)),
                prose(Some(&item.sku)),
                Number(if sign < 0 {
                    -item.quantity
                } else {
                    item.quantity
                }),
                Text(&currency.code),
                Number(item.unit_price),
                Digits(&amount(line.gross)),
                Digits(&amount(line.discount())),
                Digits(&amount(line.tax())),
                Digits(&amount(sale.line_total(line))),
                prose(Some(&taxes.join(", "))),
                Text(&sale.taxes_included.to_string()),
                prose(entry.cashier.as_deref()),
            ])
        })
    })
}
