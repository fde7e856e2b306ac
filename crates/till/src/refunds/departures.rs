//! Recognises refunds among the transfers that leave the shop's accounts.

use tontill_core::UnixTime;
use tontill_core::refund::{self, Delivery, Refund, RefundStatus, SentMessage, Transfer};
use tontill_store::{Db, Watch};
use tontill_ton::{AccountRole, Comment, Departure, Transaction};

use crate::Result;

/// Notes each transfer of a final transaction that is for a refund, once.
pub(crate) fn record_departures(
    db: &Db,
    (watch, role): (&Watch, AccountRole),
    transaction: &Transaction,
    now: UnixTime,
) -> Result<()> {
    for departure in tontill_ton::departures(transaction, role) {
        let Some(transfer) = transfer_of(transaction, &departure) else {
            continue;
        };
        let mut refunds = db.refunds_to(&departure.to.to_string())?;
        refunds.retain(|refund| refund.amount.unit == watch.asset);
        let mut known = refunds.iter().flat_map(|refund| &refund.transfers);
        if known.any(|known| known.id == transfer.id) {
            continue;
        }
        let is_for = |refund: &Refund| match &departure.comment {
            Comment::Text(text) => refund::id_in(text).is_some_and(|id| id == refund.id),
            Comment::None | Comment::Encrypted => refund.awaits(transfer.amount, transfer.at),
        };
        let fitting = refunds.into_iter().filter(is_for);
        if let Some(refund) = fitting.min_by_key(|refund| refund.status() != RefundStatus::Waiting)
        {
            db.add_transfer(refund, transfer, now)?;
        }
    }
    Ok(())
}

fn transfer_of(transaction: &Transaction, departure: &Departure) -> Option<Transfer> {
    Some(Transfer {
        id: match departure.position {
            0 => transaction.hash.to_string(),
            position => format!("{}:{position}", transaction.hash),
        },
        amount: departure.amount.try_into().ok()?,
        at: transaction.utime,
        delivery: Delivery::OnItsWay,
        message: Some(SentMessage {
            source: transaction.account.to_string(),
            destination: departure.message.destination?.to_string(),
            after_lt: transaction.lt,
            created_lt: departure.message.created_lt,
            value: departure.message.value,
        }),
        reversed: None,
    })
}
