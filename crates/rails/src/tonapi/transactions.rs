//! TonAPI's transactions: numbers as numbers, hashes and bodies in hex.

use serde::Deserialize;
use tontill_ton::{Address, Bounce, Message, Transaction, TxHash, into_boc};

use crate::RailError;
use crate::page::Sighting;
use crate::wire::{self, Integer, PhaseReport, lenient};

#[derive(Deserialize)]
struct List {
    transactions: Vec<WireTransaction>,
}

#[derive(Deserialize)]
struct WireTransaction {
    account: Account,
    hash: TxHash,
    lt: Integer<u64>,
    prev_trans_lt: Option<Integer<u64>>,
    utime: Integer<u32>,
    aborted: bool,
    destroyed: Option<bool>,
    compute_phase: Option<PhaseReport>,
    action_phase: Option<PhaseReport>,
    bounce_phase: Option<String>,
    in_msg: Option<WireMessage>,
    out_msgs: Option<Vec<WireMessage>>,
}

#[derive(Deserialize)]
pub(super) struct Account {
    pub address: Address,
}

#[derive(Deserialize)]
struct WireMessage {
    source: Option<Account>,
    #[serde(default, deserialize_with = "lenient")]
    destination: Option<Account>,
    #[serde(default, deserialize_with = "lenient")]
    created_lt: Option<Integer<u64>>,
    value: Integer<u128>,
    bounced: bool,
    #[serde(default, deserialize_with = "lenient")]
    op_code: Option<String>,
    #[serde(default, deserialize_with = "lenient")]
    raw_body: Option<String>,
}

/// This route has no finality field: it lists what the provider has indexed from blocks.
pub(super) fn decode(json: &[u8]) -> Result<Vec<Sighting>, RailError> {
    let transactions = wire::parse::<List>(json)?.transactions.into_iter();
    Ok(transactions
        .map(|wire| Sighting {
            transaction: wire.into(),
            is_final: true,
        })
        .collect())
}

impl From<WireTransaction> for Transaction {
    fn from(tx: WireTransaction) -> Self {
        Self {
            account: tx.account.address,
            hash: tx.hash,
            lt: tx.lt.0,
            prev_lt: wire::previous_lt(tx.prev_trans_lt),
            utime: tx.utime.0.into(),
            aborted: tx.aborted,
            destroyed: tx.destroyed.unwrap_or(false),
            compute: wire::phase(tx.compute_phase),
            action: wire::phase(tx.action_phase),
            bounce: match tx.bounce_phase.as_deref() {
                None => Bounce::None,
                Some("TrPhaseBounceNofunds" | "TrPhaseBounceNegfunds") => Bounce::Stuck,
                Some(_) => Bounce::Returned,
            },
            inbound: tx.in_msg.map(Message::from),
            outbound: tx
                .out_msgs
                .into_iter()
                .flatten()
                .map(Message::from)
                .collect(),
        }
    }
}

impl From<WireMessage> for Message {
    fn from(message: WireMessage) -> Self {
        let body = message.raw_body.and_then(|body| hex::decode(body).ok());
        Self {
            source: message.source.map(|account| account.address),
            destination: message.destination.map(|account| account.address),
            created_lt: message.created_lt.map(|lt| lt.0),
            value: message.value.0,
            bounced: message.bounced,
            // Some comments come as a cell's bare bytes instead of a bag of cells.
            body: body.map(into_boc).unwrap_or_default(),
            opcode: wire::opcode(message.op_code.as_deref()),
        }
    }
}
