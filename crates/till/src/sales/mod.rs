//! Selling: orders, the payments that reach them, and the inbox.

mod charge;
mod checkout;
mod inbox;
mod ledger;
mod orders;
mod present;

pub(crate) use ledger::{named_order, record_credits};
pub(crate) use orders::find_order;
