//! Payments that name no order: which deserve attention, and which order each may be for.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::UnixTime;
use crate::order::{Order, Payment};
use crate::reference;
use crate::settlement::{Status, settle};

/// How long after its deadline an order is still suggested for a payment.
pub const SUGGEST_LATE_SECONDS: i64 = 3600;
/// Slack for a laptop clock that runs ahead of the chain's.
pub const SUGGEST_EARLY_SECONDS: i64 = 120;

/// Where a payment is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Place {
    Order,
    Inbox,
    Dismissed,
    Dust,
    OtherTill,
}

/// This till, among those that share its wallet.
#[derive(Clone, Debug)]
pub struct TillRole {
    pub tag: String,
    pub handles_unlabelled: bool,
}

/// Where a payment goes when it names none of this till's orders. `nearby` are the orders from
/// around its time.
pub fn place(payment: &Payment, role: &TillRole, nearby: &[Order]) -> Place {
    let comment = payment.comment.as_deref().unwrap_or_default();
    let foreign = !reference::foreign_references(comment, &role.tag).is_empty();
    let ours = nearby
        .iter()
        .any(|order| reference::nearly_names(comment, &order.reference))
        || !reference::candidates(comment, &role.tag).is_empty();
    if foreign && !ours {
        Place::OtherTill
    } else if is_dust(payment) && !nearby.iter().any(|order| gap(payment, order) == Some(0)) {
        Place::Dust
    } else if ours || role.handles_unlabelled {
        Place::Inbox
    } else {
        Place::OtherTill
    }
}

/// Under 0.01, or under 0.1 with a link in its comment, which is how adverts are sent.
fn is_dust(payment: &Payment) -> bool {
    let comment = payment
        .comment
        .as_deref()
        .unwrap_or_default()
        .to_lowercase();
    let advert = ["://", "t.me/", "www.", ".com", ".org"]
        .iter()
        .any(|sign| comment.contains(sign));
    payment.amount.minor < payment.amount.unit.one() / if advert { 10 } else { 100 }
}

/// The order that the payment is most likely for. Only ever a suggestion: a person attaches it.
pub fn suggest<'a>(payment: &Payment, nearby: &'a [Order]) -> Option<&'a Order> {
    let comment = payment.comment.as_deref().unwrap_or_default();
    nearby
        .iter()
        .filter_map(|order| {
            let named = reference::nearly_names(comment, &order.reference);
            let gap = if named { Some(0) } else { gap(payment, order) }?;
            let waiting = settle(order, payment.at).status.is_waiting();
            let distance: UnixTime = payment.at.saturating_sub(order.created_at).saturating_abs();
            Some(((!named, !waiting, gap, distance), order))
        })
        .min_by_key(|(rank, _)| *rank)
        .map(|(_, order)| order)
}

/// How far the payment is from what the order lacks, in thousandths, if within a tenth.
fn gap(payment: &Payment, order: &Order) -> Option<i128> {
    let settlement = settle(order, payment.at);
    if settlement.sold || settlement.status == Status::Refunded || order.wallet != payment.wallet {
        return None;
    }
    let wanted = if settlement.quote.due.unit == payment.amount.unit {
        settlement.missing
    } else {
        order.quote_in(&payment.amount.unit)?.due.minor
    };
    let difference = payment.amount.minor.saturating_sub(wanted).saturating_abs();
    let thousandths = difference.saturating_mul(1000).checked_div(wanted)?;
    (thousandths <= 100).then_some(thousandths + i128::from(difference > 0))
}
