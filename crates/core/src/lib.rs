//! Money, quotes, orders and settlement, with no I/O and no clock.

pub mod amount;
pub mod cart;
pub mod catalog;
mod exact;
pub mod inbox;
pub mod invoice;
pub mod journal;
pub mod money;
pub mod order;
pub mod pickup;
pub mod quote;
pub mod rates;
pub mod reconciliation;
pub mod reference;
pub mod refund;
pub mod report;
pub mod sale;
pub mod search;
pub mod settlement;
pub mod visit;

/// Seconds since the Unix epoch, the resolution of chain time.
pub type UnixTime = i64;
