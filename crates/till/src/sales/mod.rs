//! Selling: orders, the payments that reach them, and the inbox.

mod cash;
mod charge;
mod checkout;
mod inbox;
mod ledger;
mod orders;
mod present;
mod search;
mod timeline;

pub(crate) use charge::{MAX_NOTE_LENGTH, NewOrder, Tender, locked_quote};
pub(crate) use inbox::find_unassigned;
pub(crate) use ledger::{named_order, record_credits};
pub(crate) use orders::find_order;
pub(crate) use orders::page_start;
