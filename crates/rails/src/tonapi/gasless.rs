//! TonAPI's relayer, which pays a v5 wallet's gas for a fee in the token.

use serde::Deserialize;
use serde_json::json;
use tontill_ton::{Address, Outgoing};

use crate::RailError;
use crate::gateway::{Call, Gateway};
use crate::wire::{Integer, parse};

/// The most that a v5 wallet sends at once.
const MAX_MESSAGES: usize = 255;

#[derive(Clone, Copy)]
pub struct Relayer<'a> {
    pub(super) gateway: &'a Gateway,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RelayTerms {
    pub relay: Address,
    /// The masters of the tokens in which the fee can be paid.
    pub tokens: Vec<Address>,
}

/// The relayer's word, to be checked with `relayed_exactly` before a wallet sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Estimate {
    pub relay: Address,
    /// In the token's smallest unit.
    pub commission: u128,
    pub from: Address,
    pub valid_until: i64,
    pub messages: Vec<Outgoing>,
}

impl Relayer<'_> {
    pub async fn config(&self) -> Result<RelayTerms, RailError> {
        let call = Call::to(&["v2", "gasless", "config"]);
        let config: Config = parse(&self.gateway.fetch(call).await?.body)?;
        Ok(RelayTerms {
            relay: config.relay_address,
            tokens: config
                .gas_jettons
                .iter()
                .map(|token| token.master_id)
                .collect(),
        })
    }

    pub async fn estimate(
        &self,
        master: &Address,
        wallet: &Address,
        public_key: &[u8; 32],
        message: &Outgoing,
    ) -> Result<Estimate, RailError> {
        let boc = message.to_internal_boc().ok_or(RailError::Unsupported)?;
        let id = master.to_string();
        let path = ["v2", "gasless", "estimate", &id];
        let call = Call::to(&path).post(json!({
            "wallet_address": wallet,
            "wallet_public_key": hex::encode(public_key),
            "messages": [{"boc": hex::encode(boc)}],
        }));
        let reply: EstimateReply = parse(&self.gateway.fetch(call).await?.body)?;
        if reply.messages.len() > MAX_MESSAGES {
            return Err(RailError::bad_reply("too many messages"));
        }
        let messages = reply.messages.into_iter().map(RawMessage::read);
        Ok(Estimate {
            relay: reply.relay_address,
            commission: reply.commission.0,
            from: reply.from,
            valid_until: reply.valid_until.0,
            messages: messages.collect::<Result<_, _>>()?,
        })
    }

    /// One attempt. Repeating it is safe, since a wallet runs a signed message only once.
    pub async fn send(&self, external_boc: &[u8], public_key: &[u8; 32]) -> Result<(), RailError> {
        let call = Call::to(&["v2", "gasless", "send"]).post(json!({
            "wallet_public_key": hex::encode(public_key),
            "boc": hex::encode(external_boc),
        }));
        self.gateway.fetch(call).await.map(drop)
    }
}

#[derive(Deserialize)]
struct Config {
    relay_address: Address,
    gas_jettons: Vec<GasToken>,
}

#[derive(Deserialize)]
struct GasToken {
    master_id: Address,
}

#[derive(Deserialize)]
struct EstimateReply {
    relay_address: Address,
    commission: Integer<u128>,
    from: Address,
    valid_until: Integer<i64>,
    messages: Vec<RawMessage>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct RawMessage {
    address: Address,
    amount: Integer<u128>,
    payload: Option<String>,
    state_init: Option<String>,
}

impl RawMessage {
    fn read(self) -> Result<Outgoing, RailError> {
        let cell = |digits: Option<String>| {
            let boc = digits.filter(|digits| !digits.is_empty()).map(hex::decode);
            boc.transpose()
                .map_err(|_| RailError::bad_reply("a cell that is not hex"))
        };
        Ok(Outgoing {
            to: self.address,
            // A raw address has no flag, and these messages go to token wallets.
            bounce: true,
            amount: self.amount.0,
            payload: cell(self.payload)?,
            state_init: cell(self.state_init)?,
        })
    }
}
