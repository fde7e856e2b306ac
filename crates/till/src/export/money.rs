//! The tables of money that came in and money that went back.

use tontill_core::UnixTime;
use tontill_core::journal::Fact;
use tontill_core::money::Money;
use tontill_core::order::{CASH, Order, Payment};
use tontill_core::settlement::is_late;
use tontill_sheets::Cell::{self, Digits, Number, Text};
use tontill_store::StoreError;

use super::{Output, Source, digits, prose, word};
use crate::Result;
use crate::shop::friendly;
use crate::view::{ExportTable, Place};

const PAYMENTS: [&str; 20] = [
    "reference",
    "place",
    "settled_at",
    "at",
    "method",
    "asset",
    "amount",
    "rate",
    "currency",
    "value",
    "late",
    "transaction",
    "payer",
    "comment",
    "paid_asset",
    "paid_amount",
    "fee_asset",
    "fee",
    "net_asset",
    "net",
];
const REFUNDS: [&str; 13] = [
    "reference",
    "settled_at",
    "method",
    "asset",
    "amount",
    "rate",
    "currency",
    "value",
    "sales",
    "tax",
    "tip",
    "transaction",
    "cashier",
];

/// A payment as it counts: below zero when it is taken off an order.
struct Counted<'a> {
    payment: &'a Payment,
    order: Option<&'a Order>,
    place: Place,
    at: UnixTime,
    amount: &'a Money,
    value: Option<&'a Money>,
}

pub(super) fn payments(source: &Source, out: &mut Output) -> Result<()> {
    out.table(ExportTable::Payments, &PAYMENTS)?;
    source.db.each_entry_during(source.time.clone(), |entry| {
        out.advance();
        let Fact::Received {
            payment,
            amount,
            value,
            ..
        } = &entry.fact
        else {
            return Ok(());
        };
        let missing = || StoreError::Damaged(format!("payment {payment} is missing"));
        let counted = Counted {
            payment: &source.db.payment(payment)?.ok_or_else(missing)?.payment,
            order: None,
            place: Place::Order,
            at: entry.at,
            amount,
            value: value.as_ref(),
        };
        let order = order_named(source, entry.reference.as_deref())?;
        payment_row(
            source,
            out,
            &Counted {
                order: order.as_ref(),
                ..counted
            },
        )
    })?;
    source.db.each_loose_payment_during(&source.time, |stored| {
        out.advance();
        let payment = &stored.payment;
        let counted = Counted {
            payment,
            order: None,
            place: stored.place,
            at: payment.at,
            amount: &payment.amount,
            value: None,
        };
        payment_row(source, out, &counted)
    })
}

fn payment_row(source: &Source, out: &mut Output, counted: &Counted) -> Result<()> {
    let Counted {
        payment,
        order,
        amount,
        value,
        ..
    } = *counted;
    let payer = payment
        .payer
        .as_ref()
        .map(|raw| friendly(raw, out.till.books));
    let collection = payment.collection().cloned().unwrap_or_default();
    let sums = [&collection.paid, &collection.fee, &collection.net];
    let [paid, fee, net] = sums.map(|sum| {
        sum.as_ref().map_or([Cell::Empty; 2], |sum| {
            [Text(&sum.asset), Number(sum.amount)]
        })
    });
    let (place, method) = (word(&counted.place), payment.method());
    let (written, worth) = (amount.text(), value.map(Money::text));
    let late = order
        .is_some_and(|order| is_late(order, payment))
        .to_string();
    let cells = [
        prose(order.map(|order| &*order.reference)),
        Text(&place),
        source.when(counted.at),
        source.when(payment.at),
        Text(&method),
        Text(&amount.unit.code),
        Digits(&written),
        locked_rate(order, amount),
        prose(value.map(|value| &*value.unit.code)),
        digits(worth.as_deref()),
        Text(&late),
        prose((!payment.is_cash()).then_some(&payment.id)),
        prose(payer.as_deref()),
        prose(payment.comment.as_deref()),
    ];
    out.row(&[&cells[..], &paid, &fee, &net].concat())
}

pub(super) fn refunds(source: &Source, out: &mut Output) -> Result<()> {
    out.table(ExportTable::Refunds, &REFUNDS)?;
    source.db.each_entry_during(source.time.clone(), |entry| {
        out.advance();
        let Fact::Refunded {
            refund,
            method,
            amount,
            value,
            reversed,
        } = &entry.fact
        else {
            return Ok(());
        };
        let order = order_named(source, entry.reference.as_deref())?;
        // One transaction can carry several refunds, whose ids then end in `:n`.
        let hash = refund.split(':').next().filter(|_| method != CASH);
        let parts = reversed.as_ref().map(|part| {
            let tax = part.taxes.iter().map(|tax| tax.amount).sum();
            [part.sales, tax, part.tip].map(|minor| part.currency.format(minor))
        });
        let [sales, tax, tip] = parts.as_ref().map_or([Cell::Empty; 3], |parts| {
            parts.each_ref().map(|part| Digits(part))
        });
        out.row(&[
            prose(entry.reference.as_deref()),
            source.when(entry.at),
            Text(method),
            Text(&amount.unit.code),
            Digits(&amount.text()),
            locked_rate(order.as_ref(), amount),
            prose(value.as_ref().map(|value| &*value.unit.code)),
            digits(value.as_ref().map(Money::text).as_deref()),
            sales,
            tax,
            tip,
            prose(hash),
            prose(entry.cashier.as_deref()),
        ])
    })
}

fn order_named(source: &Source, reference: Option<&str>) -> Result<Option<Order>> {
    let stored = reference.map(|reference| source.db.order(reference));
    Ok(stored.transpose()?.flatten().map(|stored| stored.order))
}

fn locked_rate(order: Option<&Order>, amount: &Money) -> Cell<'static> {
    let quote = order.and_then(|order| order.quote_in(&amount.unit));
    quote.map_or(Cell::Empty, |quote| Number(quote.rate))
}
