//! TON Pay, which writes a payment's message and then reports on it. It never holds the money.

use std::time::Duration;

use reqwest::header::HeaderValue;
use reqwest::{Method, RequestBuilder};
use rust_decimal::Decimal;
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use tokio::time::Instant;
use tontill_ton::{Address, Network, Outgoing, TxHash, decode_base64};

use crate::gateway::within;
use crate::hosted::signature::is_signed;
use crate::http::{Http, check_status, read_reply};
use crate::wire::{Integer, lenient, parse};
use crate::{Endpoints, RailError, Service};

const TIME_LIMIT: Duration = Duration::from_secs(15);
const MAX_REFERENCE_BYTES: usize = 200;
/// The service still calls GRAM by its old name.
const NATIVE_ASSET: &str = "TON";

pub struct TonPay {
    http: Http,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewTransfer {
    /// In whole coins.
    pub amount: Decimal,
    /// `None` for GRAM.
    pub master: Option<Address>,
    pub sender: Address,
    pub recipient: Address,
    pub comment: String,
    pub network: Network,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Created {
    /// The service's word: check what it pays before a wallet sees it.
    pub message: Outgoing,
    pub reference: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Pending,
    Success,
    Failed,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Followed {
    pub standing: Standing,
    pub recipient: Option<Address>,
    /// `None` for GRAM.
    pub master: Option<Address>,
    pub raw_amount: Option<u128>,
    pub tx_hash: Option<TxHash>,
}

impl TonPay {
    pub fn new(endpoints: &Endpoints) -> Self {
        Self {
            http: Http::new(endpoints, Service::TonPay),
        }
    }

    pub async fn create(
        &self,
        key: &SecretString,
        order: &NewTransfer,
    ) -> Result<Created, RailError> {
        let amount = RawValue::from_string(order.amount.normalize().to_string());
        let master = order.master.map(|master| master.bounceable(order.network));
        let body = CreateRequest {
            amount: amount.map_err(|_| RailError::Unsupported)?,
            asset: master.as_deref().unwrap_or(NATIVE_ASSET),
            sender_addr: order.sender.friendly(order.network),
            recipient_addr: order.recipient.friendly(order.network),
            comment_to_recipient: &order.comment,
        };
        let request = self.request(Method::POST, "create-transfer", key).await?;
        let CreateReply { message, reference } = parse(&exchange(request.json(&body)).await?)?;
        let payload = message.payload.filter(|text| !text.is_empty()).map(|text| {
            decode_base64(&text).ok_or_else(|| RailError::bad_reply("a cell that is not base64"))
        });
        Ok(Created {
            message: Outgoing {
                to: message.address,
                // GRAM must stay even in a shop's wallet that is not deployed yet.
                bounce: order.master.is_some(),
                amount: message.amount.0,
                payload: payload.transpose()?,
                state_init: None,
            },
            reference: usable(reference).ok_or_else(|| RailError::bad_reply("no reference"))?,
        })
    }

    pub async fn transfer(
        &self,
        key: &SecretString,
        reference: &str,
    ) -> Result<Followed, RailError> {
        let request = self.request(Method::GET, "transfer", key).await?;
        let reply: TransferReply =
            parse(&exchange(request.query(&[("reference", reference)])).await?)?;
        if reply.reference.is_some_and(|named| named != reference) {
            return Err(RailError::bad_reply("another transfer"));
        }
        let master = (reply.asset != NATIVE_ASSET).then(|| reply.asset.parse());
        Ok(Followed {
            standing: match reply.status.as_str() {
                "pending" => Standing::Pending,
                "success" => Standing::Success,
                "failed" => Standing::Failed,
                _ => Standing::Unknown,
            },
            recipient: reply.recipient_addr,
            master: master
                .transpose()
                .map_err(|_| RailError::bad_reply("an unknown asset"))?,
            raw_amount: reply.raw_amount.map(|amount| amount.0),
            tx_hash: reply.tx_hash,
        })
    }

    async fn request(
        &self,
        method: Method,
        route: &str,
        key: &SecretString,
    ) -> Result<RequestBuilder, RailError> {
        // A key that cannot be put in a header is one that the service would refuse.
        let mut key = HeaderValue::try_from(key.expose_secret().trim())
            .map_err(|_| RailError::KeyRejected)?;
        key.set_sensitive(true);
        let request = self
            .http
            .request(method, &["api", "merchant", "v1", route])
            .await?;
        Ok(request.header("x-api-key", key))
    }
}

async fn exchange(request: RequestBuilder) -> Result<Vec<u8>, RailError> {
    let reply = within(Instant::now() + TIME_LIMIT, async {
        let response = request.send().await.map_err(RailError::from_request)?;
        read_reply(check_status(response)?).await
    });
    match reply.await {
        Err(RailError::Server(401 | 403)) => Err(RailError::KeyRejected),
        other => other.map(|reply| reply.body),
    }
}

/// The reference in a webhook that `secret` signed. No time is signed, so a webhook can be
/// replayed: take it only as a reason to look the transfer up.
pub fn verify_webhook(
    secret: &SecretString,
    signature_header: &str,
    body: &[u8],
) -> Option<String> {
    if !is_authentic(secret.expose_secret(), signature_header, body) {
        return None;
    }
    usable(parse::<Webhook>(body).ok()?.data.reference)
}

fn is_authentic(secret: &str, header: &str, body: &[u8]) -> bool {
    let signature = header.trim().strip_prefix("sha256=");
    !secret.is_empty()
        && signature.is_some_and(|digits| is_signed(secret.as_bytes(), &[body], digits))
}

fn usable(reference: String) -> Option<String> {
    let is_plain = reference.bytes().all(|byte| byte.is_ascii_graphic());
    (is_plain && (1..=MAX_REFERENCE_BYTES).contains(&reference.len())).then_some(reference)
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct CreateRequest<'a> {
    /// A JSON number, written from the decimal's own digits.
    amount: Box<RawValue>,
    asset: &'a str,
    sender_addr: String,
    recipient_addr: String,
    comment_to_recipient: &'a str,
}

#[derive(Deserialize)]
struct CreateReply {
    message: RawMessage,
    reference: String,
}

#[derive(Deserialize)]
struct RawMessage {
    address: Address,
    amount: Integer<u128>,
    payload: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct TransferReply {
    status: String,
    asset: String,
    reference: Option<String>,
    #[serde(default, deserialize_with = "lenient")]
    recipient_addr: Option<Address>,
    #[serde(default, deserialize_with = "lenient")]
    raw_amount: Option<Integer<u128>>,
    #[serde(default, deserialize_with = "lenient")]
    tx_hash: Option<TxHash>,
}

#[derive(Deserialize)]
struct Webhook {
    data: Referenced,
}

#[derive(Deserialize)]
struct Referenced {
    reference: String,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signature_that_the_official_client_accepts_is_accepted() {
        let header = "sha256=179bf20a8b9040a32368814a68b0dc270823b5968498e0a73796c4202708ed8d";
        assert!(is_authentic("test-secret", header, br#"{"a":1}"#));
        assert!(!is_authentic("test-secret", header, br#"{"a":2}"#));
        assert!(!is_authentic("test-secret", &header[7..], br#"{"a":1}"#));
    }
}
