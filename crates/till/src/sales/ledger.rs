//! Turns final transactions into payments, each stored once, on an order or in a pile.

use std::slice;

use tontill_core::UnixTime;
use tontill_core::inbox::{self, Place, SUGGEST_EARLY_SECONDS, SUGGEST_LATE_SECONDS};
use tontill_core::money::Money;
use tontill_core::order::{Order, Payment, Rail};
use tontill_core::reference;
use tontill_store::{Db, Watch};
use tontill_ton::{AccountRole, Comment, Transaction};

use crate::Result;
use crate::refunds::record_departures;
use crate::shop::{Settings, stored_address};

const MAX_NEARBY_ORDERS: u32 = 100;

/// Stores the credits and refunds that are new, and returns how many credits there were.
pub(crate) fn record_credits(
    db: &Db,
    watch: &Watch,
    transactions: &[Transaction],
    now: UnixTime,
) -> Result<u32> {
    let role = db.settings::<Settings>()?.role();
    let mut added = 0;
    for transaction in transactions {
        record_departures(db, (watch, role_of(watch)?), transaction, now)?;
        let Some((payment, needs_review)) = payment_in(watch, transaction)? else {
            continue;
        };
        if db.payment(&payment.id)?.is_some() {
            continue;
        }
        match order_for(db, &payment, &role.tag)?.filter(|_| !needs_review) {
            Some(reference) => db.add_payment(&payment, Place::Order, Some(&reference), now)?,
            // The wallet's past. Money that names an order is never that, whatever the clocks say.
            None if payment.at < watch.since => continue,
            None => {
                let place = inbox::place(&payment, &role, &nearby_orders(db, &payment)?);
                db.add_payment(&payment, place, None, now)?;
            }
        }
        added += 1;
    }
    Ok(added)
}

/// The order that a transaction would pay if it became final.
pub(crate) fn named_order(db: &Db, watch: &Watch, pending: &Transaction) -> Result<Option<String>> {
    match payment_in(watch, pending)? {
        Some((payment, false)) if db.payment(&payment.id)?.is_none() => {
            order_for(db, &payment, &db.settings::<Settings>()?.tag)
        }
        _ => Ok(None),
    }
}

fn role_of(watch: &Watch) -> Result<AccountRole> {
    Ok(if watch.asset.is_gram() {
        AccountRole::Wallet
    } else {
        AccountRole::TokenWallet {
            owner: stored_address(&watch.wallet)?,
        }
    })
}

/// The payment, and whether a person must look at it before it counts.
fn payment_in(watch: &Watch, transaction: &Transaction) -> Result<Option<(Payment, bool)>> {
    Ok(
        tontill_ton::credit(transaction, role_of(watch)?).map(|credit| {
            let payment = Payment {
                id: transaction.hash.to_string(),
                // A coin amount has at most 120 bits.
                amount: Money::new(credit.amount.try_into().unwrap_or(i128::MAX), &watch.asset),
                wallet: watch.wallet.clone(),
                payer: credit.payer.map(|payer| payer.to_string()),
                comment_encrypted: matches!(credit.comment, Comment::Encrypted),
                comment: match credit.comment {
                    Comment::Text(text) if !text.is_empty() => Some(text),
                    _ => None,
                },
                at: transaction.utime,
                rail: Rail::Ton,
            };
            (payment, credit.needs_review)
        }),
    )
}

/// The one order that the comment names. Two are for a person to choose between, and so is money
/// sent to a wallet other than the order's.
fn order_for(db: &Db, payment: &Payment, tag: &str) -> Result<Option<String>> {
    let mut named = Vec::new();
    for candidate in reference::candidates(payment.comment.as_deref().unwrap_or_default(), tag) {
        named.extend(db.order(&candidate)?);
    }
    Ok(match named.as_slice() {
        [only] if only.order.wallet == payment.wallet => Some(only.order.reference.clone()),
        _ => None,
    })
}

pub(super) fn nearby_orders(db: &Db, payment: &Payment) -> Result<Vec<Order>> {
    let (made_by, ended_from) = window(payment);
    let found = db.unpaid_orders_around(made_by, ended_from, MAX_NEARBY_ORDERS)?;
    Ok(found.into_iter().map(|stored| stored.order).collect())
}

pub(super) fn could_be_for(payment: &Payment, order: &Order) -> bool {
    let (made_by, ended_from) = window(payment);
    order.created_at <= made_by
        && order.expires_at >= ended_from
        && inbox::suggest(payment, slice::from_ref(order)).is_some()
}

fn window(payment: &Payment) -> (UnixTime, UnixTime) {
    (
        payment.at.saturating_add(SUGGEST_EARLY_SECONDS),
        payment.at.saturating_sub(SUGGEST_LATE_SECONDS),
    )
}
