//! A transaction as the chain has it, whichever provider reported it.

use crate::{Address, TxHash};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transaction {
    pub account: Address,
    pub hash: TxHash,
    /// Logical time, which orders an account's transactions.
    pub lt: u64,
    /// `None` for an account's first transaction, and where the provider does not say.
    pub prev_lt: Option<u64>,
    pub utime: i64,
    pub aborted: bool,
    pub destroyed: bool,
    pub compute: Phase,
    pub action: Phase,
    pub bounce: Bounce,
    pub inbound: Option<Message>,
    pub outbound: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Skipped,
    Succeeded,
    Failed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bounce {
    None,
    /// The value went back to its sender.
    Returned,
    /// The value was to go back, but could not pay for the trip.
    Stuck,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// `None` for a message from outside the chain.
    pub source: Option<Address>,
    pub destination: Option<Address>,
    /// With `source`, it identifies the message. `None` where the provider does not say.
    pub created_lt: Option<u64>,
    /// In nanograms.
    pub value: u128,
    /// This message is itself a returning bounce.
    pub bounced: bool,
    /// A bag of cells; empty where the provider gave none.
    pub body: Vec<u8>,
    /// The provider's reading, used only where `body` cannot be read.
    pub opcode: Option<u32>,
}
