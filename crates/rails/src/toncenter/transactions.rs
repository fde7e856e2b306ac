//! TON Center's transactions, which both providers' streams use too: numbers as strings,
//! hashes and bodies in base64.

use serde::Deserialize;
use serde_json::Value;
use tontill_ton::{Address, Bounce, Message, Transaction, TxHash, decode_base64};

use crate::RailError;
use crate::page::Sighting;
use crate::wire::{self, Integer, PhaseReport, lenient};

#[derive(Deserialize)]
struct List {
    transactions: Vec<WireTransaction>,
}

/// Streams write a word and the REST specification a number; an unknown level is not final.
#[derive(Deserialize)]
pub(crate) struct Finality(Value);

impl Finality {
    pub fn is_final(&self) -> bool {
        self.0 == "finalized" || self.0 == 2
    }
}

#[derive(Deserialize)]
pub(crate) struct WireTransaction {
    account: Address,
    hash: TxHash,
    lt: Integer<u64>,
    prev_trans_lt: Option<Integer<u64>>,
    now: Integer<u32>,
    emulated: Option<bool>,
    finality: Option<Finality>,
    description: Description,
    in_msg: Option<WireMessage>,
    out_msgs: Option<Vec<WireMessage>>,
}

#[derive(Deserialize)]
struct Description {
    aborted: Option<bool>,
    destroyed: Option<bool>,
    compute_ph: Option<PhaseReport>,
    action: Option<PhaseReport>,
    bounce: Option<BounceReport>,
}

#[derive(Deserialize)]
struct BounceReport {
    r#type: Option<String>,
}

#[derive(Deserialize)]
struct WireMessage {
    source: Option<Address>,
    #[serde(default, deserialize_with = "lenient")]
    destination: Option<Address>,
    #[serde(default, deserialize_with = "lenient")]
    created_lt: Option<Integer<u64>>,
    value: Option<Integer<u128>>,
    bounced: Option<bool>,
    #[serde(default, deserialize_with = "lenient")]
    opcode: Option<String>,
    #[serde(default, deserialize_with = "lenient")]
    message_content: Option<Content>,
}

#[derive(Deserialize)]
struct Content {
    body: String,
}

/// Older servers list only final transactions and have no finality field.
pub(super) fn decode(json: &[u8]) -> Result<Vec<Sighting>, RailError> {
    let transactions = wire::parse::<List>(json)?.transactions.into_iter();
    Ok(transactions
        .map(|transaction| transaction.into_sighting(true))
        .collect())
}

impl WireTransaction {
    /// `final_by_default` applies where the transaction states no finality of its own.
    pub fn into_sighting(self, final_by_default: bool) -> Sighting {
        let is_final = self
            .finality
            .as_ref()
            .map_or(final_by_default, Finality::is_final);
        let description = self.description;
        let transaction = Transaction {
            account: self.account,
            hash: self.hash,
            lt: self.lt.0,
            prev_lt: wire::previous_lt(self.prev_trans_lt),
            utime: self.now.0.into(),
            aborted: description.aborted.unwrap_or(false),
            destroyed: description.destroyed.unwrap_or(false),
            compute: wire::phase(description.compute_ph),
            action: wire::phase(description.action),
            bounce: description.bounce.map_or(Bounce::None, |bounce| {
                match bounce.r#type.as_deref() {
                    Some("nofunds" | "negfunds") => Bounce::Stuck,
                    _ => Bounce::Returned,
                }
            }),
            inbound: self.in_msg.map(Message::from),
            outbound: self
                .out_msgs
                .into_iter()
                .flatten()
                .map(Message::from)
                .collect(),
        };
        Sighting {
            transaction,
            is_final: is_final && self.emulated != Some(true),
        }
    }
}

impl From<WireMessage> for Message {
    fn from(message: WireMessage) -> Self {
        let body = message
            .message_content
            .and_then(|content| decode_base64(&content.body));
        Self {
            source: message.source,
            destination: message.destination,
            created_lt: message.created_lt.map(|lt| lt.0),
            value: message.value.unwrap_or_default().0,
            bounced: message.bounced.unwrap_or(false),
            body: body.unwrap_or_default(),
            opcode: wire::opcode(message.opcode.as_deref()),
        }
    }
}
