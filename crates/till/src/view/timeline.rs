//! What happened to an order.

use serde::Serialize;
use ts_rs::TS;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct TimelineEvent {
    pub at: String,
    pub kind: TimelineKind,
    /// Null for what happened by itself, and in a shop with no staff.
    pub actor: Option<String>,
    pub amount: Option<String>,
    /// The unit of `amount`.
    pub asset: Option<String>,
    /// Who holds that money, if not the shop.
    pub provider: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum TimelineKind {
    Created,
    Switched,
    CardDiscount,
    Received,
    CashTaken,
    Attached,
    Detached,
    Accepted,
    Cancelled,
    Expired,
    RefundStarted,
    RefundCancelled,
    RefundBounced,
    Refunded,
    MarkedRefunded,
}
