//! TonAPI's relayer, which pays a wallet's gas for a fee in USDT.

use std::collections::HashMap;

use axum::{
    Json,
    body::Bytes,
    extract::{Path, State},
    http::StatusCode,
};
use serde::Deserialize;
use serde_json::{Value, json};
use ton_core::{
    cell::{TonCell, TonHash},
    traits::tlb::TLB,
    types::TonAddress,
};

use crate::{
    Sim, SimError, TESTNET_USDT_MASTER, Transfer, USDT_MASTER,
    address::{self, RELAY},
    body::{Body, cell, write_coins},
    chain::scenario::ATTACHED_GAS,
    envelope::{self, Outgoing, read_coins},
    http::{Answer, Refusal},
    intent::Intent,
    world::Endpoint,
};

const PROTOCOL: &str = "tonkeeper";
/// 0.05 USDT.
const FEE: u128 = 50_000;
const ESTIMATE_SECONDS: i64 = 300;

/// How the relayer behaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Relaying {
    #[default]
    Honest,
    /// It takes no token for gas.
    Off,
    /// Its estimate halves each token transfer that was asked for.
    Cheating,
    /// The next this many sends are answered with 500, and play nothing.
    FailsSends(u32),
}

/// What a wallet has signed and not sent.
pub(crate) struct SignedOrder {
    pub wallet: TonAddress,
    pub valid_until: i64,
    /// `None` once played.
    pub messages: Option<Vec<Outgoing>>,
}

#[derive(Default)]
pub(crate) struct Relayer {
    style: Relaying,
    /// By the hash of the signed body, which stands in for checking its signature.
    pub orders: HashMap<TonHash, SignedOrder>,
}

impl Relayer {
    fn gas_jettons(&self) -> Vec<TonAddress> {
        let masters = [USDT_MASTER, TESTNET_USDT_MASTER].into_iter();
        masters
            .filter(|_| self.style != Relaying::Off)
            .flat_map(address::parse)
            .collect()
    }
}

impl Sim {
    pub fn set_relayer(&self, style: Relaying) {
        self.world.lock().relayer.style = style;
    }
}

pub(super) async fn config(State(endpoint): State<Endpoint>) -> Json<Value> {
    let masters = endpoint.world.lock().relayer.gas_jettons();
    let jettons = masters
        .iter()
        .map(|master| json!({ "master_id": master.to_hex() }));
    Json(json!({ "relay_address": RELAY.to_hex(), "gas_jettons": Value::from_iter(jettons) }))
}

#[derive(Deserialize)]
struct EstimateRequest {
    wallet_address: String,
    wallet_public_key: String,
    messages: Vec<Boc>,
}

#[derive(Deserialize)]
struct Boc {
    boc: String,
}

impl Boc {
    fn cell(&self) -> Result<TonCell, SimError> {
        Ok(TonCell::from_boc_hex(&self.boc).or_else(|_| TonCell::from_boc_base64(&self.boc))?)
    }
}

pub(super) async fn estimate(
    State(endpoint): State<Endpoint>,
    Path(master): Path<String>,
    body: Bytes,
) -> Answer {
    let request: EstimateRequest = serde_json::from_slice(&body).map_err(Refusal::bad_request)?;
    hex::decode_to_slice(&request.wallet_public_key, &mut [0; 32])
        .map_err(|_| Refusal::bad_request("invalid public key"))?;
    let wallet = address::parse(&request.wallet_address)?;
    let state = endpoint.world.lock();
    if !state
        .relayer
        .gas_jettons()
        .contains(&address::parse(&master)?)
    {
        return Err(Refusal::bad_request("this jetton cannot pay for gas"));
    }
    let fee = Transfer::jetton(&master, RELAY.to_hex(), FEE);
    let mut messages = vec![wire(&Outgoing {
        to: state.chain.known_jetton(&master)?.wallet_of(wallet)?,
        value: ATTACHED_GAS,
        bounce: true,
        payload: Body::jetton_transfer(&fee, RELAY, RELAY)?.cell,
    })?];
    for asked in &request.messages {
        let mut message = Outgoing::from_message(&asked.cell()?)?;
        if state.relayer.style == Relaying::Cheating {
            message.payload = halved(message.payload)?;
        }
        messages.push(wire(&message)?);
    }
    Ok(Json(json!({
        "protocol_name": PROTOCOL,
        "relay_address": RELAY.to_hex(),
        "commission": FEE.to_string(),
        "from": wallet.to_hex(),
        "valid_until": state.now().saturating_add(ESTIMATE_SECONDS),
        "messages": messages,
    })))
}

fn wire(message: &Outgoing) -> Result<Value, SimError> {
    Ok(json!({
        "address": message.to.to_hex(),
        "amount": message.value.to_string(),
        "payload": message.payload.to_boc_hex()?,
    }))
}

fn halved(payload: TonCell) -> Result<TonCell, SimError> {
    if !matches!(Intent::of(&payload), Intent::Tokens { .. }) {
        return Ok(payload);
    }
    let p = &mut payload.parser();
    cell(|b| {
        b.write_bits(p.read_bits(32 + 64)?, 32 + 64)?;
        write_coins(b, read_coins(p)? / 2)?;
        Ok(b.write_cell(&p.read_remaining()?)?)
    })
}

pub(super) async fn send(State(endpoint): State<Endpoint>, body: Bytes) -> Answer {
    let request: Boc = serde_json::from_slice(&body).map_err(Refusal::bad_request)?;
    let mut state = endpoint.world.lock();
    let now = state.now();
    match &mut state.relayer.style {
        Relaying::Off => return Err(Refusal::bad_request("gasless transfers are off")),
        Relaying::FailsSends(left @ 1..) => {
            *left -= 1;
            let reason = "failed to send the message".to_owned();
            return Err(Refusal(StatusCode::INTERNAL_SERVER_ERROR, reason));
        }
        _ => {}
    }
    let (wallet, signed) = envelope::read_external(&request.cell()?)?;
    let hash = signed.cell_hash().map_err(SimError::from)?;
    let order = state.relayer.orders.get_mut(&hash);
    let order = order
        .filter(|order| order.wallet == wallet)
        .ok_or_else(|| Refusal::bad_request("invalid signature"))?;
    if order.messages.is_some() && order.valid_until <= now {
        return Err(Refusal::bad_request("the message has expired"));
    }
    let messages = order.messages.take().unwrap_or_default();
    state.play_messages(wallet, &messages)?;
    let normalized = envelope::external(wallet, &signed)?.cell_hash();
    let normalized = hex::encode(normalized.map_err(SimError::from)?.as_slice());
    Ok(Json(
        json!({ "protocol_name": PROTOCOL, "external": normalized }),
    ))
}
