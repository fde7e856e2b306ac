//! Money, quotes, orders and settlement, with no I/O and no clock.

pub mod amount;
mod exact;
pub mod inbox;
pub mod money;
pub mod order;
pub mod quote;
pub mod rates;
pub mod reference;
pub mod settlement;

/// Seconds since the Unix epoch, the resolution of chain time.
pub type UnixTime = i64;
