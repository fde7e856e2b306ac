//! What a wallet says. Anyone who saw the QR code can write these, so all of it is a claim.

use serde_json::Value;
use tontill_ton::{Address, Network, Proof, decode_base64};

use super::printable;
use super::request::network_id;

const MAX_FIELD_BYTES: usize = 256;
/// What every wallet contract can send at once, and what the roomiest can.
const USUAL_MESSAGES: usize = 4;
const MAX_MESSAGES: usize = 255;
const UNKNOWN_ERROR: i64 = 0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letter {
    /// The bridge's mark, from which listening can be resumed.
    pub event_id: Option<String>,
    /// The wallet's client id, in lower-case hex.
    pub from: String,
    pub said: Said,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Said {
    Connected(Box<Hello>),
    Refused {
        code: i64,
    },
    Disconnected,
    Answer {
        id: String,
        /// The signed message, empty where it cannot be read; or the wallet's error code.
        result: Result<Vec<u8>, i64>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hello {
    pub address: Address,
    /// `None` for a network that is neither of the two.
    pub network: Option<Network>,
    pub public_key: Option<[u8; 32]>,
    pub state_init: Vec<u8>,
    pub proof: Option<Proof>,
    pub app_name: String,
    pub can_send: bool,
    pub can_sign_message: bool,
    pub max_messages: usize,
}

pub(super) fn read_said(plaintext: &[u8]) -> Option<Said> {
    let json: Value = serde_json::from_slice(plaintext).ok()?;
    match json["event"].as_str() {
        Some("connect") => Some(Said::Connected(Box::new(read_hello(&json["payload"])?))),
        Some("connect_error") => Some(Said::Refused {
            code: error_code(&json["payload"]),
        }),
        Some("disconnect") => Some(Said::Disconnected),
        Some(_) => None,
        None => read_answer(&json),
    }
}

fn read_answer(json: &Value) -> Option<Said> {
    let result = match &json["error"] {
        Value::Null => {
            let result = json.get("result")?;
            Ok(bytes(result.get("internalBoc").unwrap_or(result)).unwrap_or_default())
        }
        error => Err(error_code(error)),
    };
    Some(Said::Answer {
        id: text(&json["id"])?,
        result,
    })
}

fn read_hello(payload: &Value) -> Option<Hello> {
    let account = named(&payload["items"], "ton_addr")?;
    let features = &payload["device"]["features"];
    let (sending, signing) = (
        named(features, "SendTransaction"),
        named(features, "SignMessage"),
    );
    // Older wallets list a feature by its bare name.
    let is_listed = |name: &str| {
        features
            .as_array()
            .is_some_and(|all| all.iter().any(|one| one == name))
    };
    let limit = sending
        .or(signing)
        .and_then(|feature| text(&feature["maxMessages"])?.parse().ok());
    let network = text(&account["network"]);
    Some(Hello {
        address: account["address"].as_str()?.parse().ok()?,
        network: [Network::Mainnet, Network::Testnet]
            .into_iter()
            .find(|known| network.as_deref() == Some(network_id(*known))),
        public_key: text(&account["publicKey"])
            .and_then(|key| hex::decode(key).ok()?.try_into().ok()),
        state_init: bytes(&account["walletStateInit"]).unwrap_or_default(),
        proof: named(&payload["items"], "ton_proof").and_then(|item| read_proof(&item["proof"])),
        app_name: printable(payload["device"]["appName"].as_str().unwrap_or_default()),
        can_send: sending.is_some() || is_listed("SendTransaction"),
        can_sign_message: signing.is_some() || is_listed("SignMessage"),
        max_messages: limit.unwrap_or(USUAL_MESSAGES).min(MAX_MESSAGES),
    })
}

fn read_proof(proof: &Value) -> Option<Proof> {
    Some(Proof {
        domain: text(&proof["domain"]["value"])?,
        timestamp: text(&proof["timestamp"])?.parse().ok()?,
        payload: text(&proof["payload"])?,
        signature: decode_base64(&text(&proof["signature"])?)?,
    })
}

fn named<'a>(list: &'a Value, name: &str) -> Option<&'a Value> {
    list.as_array()?.iter().find(|entry| entry["name"] == name)
}

fn error_code(error: &Value) -> i64 {
    let code = text(&error["code"]).and_then(|code| code.parse().ok());
    code.unwrap_or(UNKNOWN_ERROR)
}

/// A short field, whether it came as a string or a number.
fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) if text.len() <= MAX_FIELD_BYTES => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn bytes(value: &Value) -> Option<Vec<u8>> {
    decode_base64(value.as_str()?)
}
