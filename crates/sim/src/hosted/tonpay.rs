//! TON Pay, which holds no money: it writes a wallet's message and watches for it.

use axum::{
    Json, Router,
    body::Bytes,
    extract::{Request, State},
    http::Uri,
    routing::{get, post},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use rust_decimal::Decimal;
use serde::Deserialize;
use serde_json::{Value, json, value::RawValue};
use sha2::{Digest, Sha256};
use ton_core::{traits::tlb::TLB, types::TonAddress};

use super::{Account, Answer, Failure, Key, Webhook, hmac_hex, iso, merge, plain, without_nulls};
use crate::{
    Sent, Sim, SimError, Transfer, address,
    body::Body,
    chain::scenario::{self, ATTACHED_GAS},
    envelope::Outgoing,
    http::Params,
    world::{self, Endpoint, wall_clock_lt},
};

const NATIVE: &str = "TON";
const NATIVE_DECIMALS: u8 = 9;

/// How TON Pay behaves. Only `ClaimsSuccess` affects transfers that already exist.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TonPayStyle {
    #[default]
    Honest,
    /// The message pays a stranger, and look-ups say so.
    OtherRecipient,
    /// The message pays half, and look-ups say so.
    OtherAmount,
    /// The message carries TON Pay's reference in place of the merchant's comment.
    NoComment,
    /// Look-ups report success though nothing was played.
    ClaimsSuccess,
}

#[derive(Default)]
pub(crate) struct TonPay {
    style: TonPayStyle,
    /// Oldest first.
    transfers: Vec<Created>,
}

struct Created {
    reference: String,
    sender: TonAddress,
    message: Outgoing,
    body_hash: String,
    /// The fields of a look-up that never change.
    fixed: Value,
    credit_hash: Option<String>,
}

impl TonPay {
    fn by_reference(&self, reference: &str) -> Option<&Created> {
        self.transfers.iter().find(|it| it.reference == reference)
    }

    fn describe(&self, transfer: &Created) -> Value {
        let invented = (self.style == TonPayStyle::ClaimsSuccess)
            .then(|| hex::encode(Sha256::digest(&transfer.reference)));
        let hash = transfer.credit_hash.clone().or(invented);
        let status = if hash.is_some() { "success" } else { "pending" };
        let hash = hash.unwrap_or_default();
        let mut fields = transfer.fixed.clone();
        merge(
            &mut fields,
            json!({ "status": status, "txHash": hash, "traceId": hash }),
        );
        fields
    }
}

impl world::State {
    pub fn note_tonpay_payment(&mut self, from: TonAddress, played: &Outgoing, credit: &Sent) {
        let waiting = self.tonpay.transfers.iter_mut().rfind(|it| {
            it.credit_hash.is_none()
                && (it.sender, it.message.to, it.message.value) == (from, played.to, played.value)
                && it.message.payload.hash().ok() == played.payload.hash().ok()
        });
        if let Some(transfer) = waiting {
            transfer.credit_hash = Some(credit.hash_hex.clone());
        }
    }
}

impl Sim {
    pub fn set_tonpay(&self, style: TonPayStyle) {
        self.world.lock().tonpay.style = style;
    }

    /// The reference of every transfer ever created, oldest first.
    pub fn tonpay_references(&self) -> Vec<String> {
        let transfers = &self.world.lock().tonpay.transfers;
        transfers.iter().map(|it| it.reference.clone()).collect()
    }

    /// The webhook for the transfer as it stands.
    pub fn tonpay_webhook(&self, reference: &str, secret: &str) -> Result<Webhook, SimError> {
        let state = self.world.lock();
        let transfer = state.tonpay.by_reference(reference);
        let data = state
            .tonpay
            .describe(transfer.ok_or(SimError::UnknownReference)?);
        let body =
            json!({ "event": "transfer.completed", "timestamp": iso(state.now()), "data": data })
                .to_string();
        let signature = format!("sha256={}", hmac_hex(secret.as_bytes(), &body));
        let headers = vec![
            ("x-tonpay-signature".to_owned(), signature),
            ("content-type".to_owned(), "application/json".to_owned()),
        ];
        Ok(Webhook { headers, body })
    }
}

pub(crate) fn routes() -> Router<Endpoint> {
    Router::new()
        .route("/api/merchant/v1/create-transfer", post(create))
        .route("/api/merchant/v1/transfer", get(look_up))
}

/// TON Pay does not document its errors, so this shape is a guess.
pub(crate) fn error(status: u16, message: impl ToString) -> Failure {
    let body = json!({ "statusCode": status, "message": message.to_string() });
    Failure { status, body }
}

pub(super) fn check(account: &Account, key: Key, request: &Request) -> Answer<()> {
    match key {
        // The official client sends no key with this look-up.
        Key::Missing if Params::of(request.uri()).get("bodyHash").is_some() => Ok(()),
        Key::Missing | Key::Refused => Err(error(401, "Invalid API key")),
        Key::Accepted if account.suspended => Err(error(403, "Forbidden")),
        Key::Accepted => Ok(()),
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Asked {
    /// A JSON number, kept as text so that it never passes through a float.
    amount: Box<RawValue>,
    asset: String,
    sender_addr: String,
    recipient_addr: String,
    comment_to_sender: Option<String>,
    comment_to_recipient: Option<String>,
}

async fn create(State(endpoint): State<Endpoint>, body: Bytes) -> Answer {
    let asked = serde_json::from_slice(&body).map_err(|reason| error(400, reason))?;
    let mut state = endpoint.world.lock();
    let created = write_transfer(&state, asked).map_err(|reason| error(400, reason))?;
    let message = &created.message;
    let reply = json!({
        "message": {
            "address": message.to.to_base64(true, message.bounce, true),
            "amount": message.value.to_string(),
            "payload": message.payload.to_boc_base64().map_err(|reason| error(500, reason))?,
        },
        "bodyBase64Hash": created.body_hash,
        "reference": created.reference,
    });
    state.tonpay.transfers.push(created);
    Ok(Json(reply))
}

fn write_transfer(state: &world::State, asked: Asked) -> Result<Created, SimError> {
    let style = state.tonpay.style;
    let serial = format!("{} {}", wall_clock_lt(), state.tonpay.transfers.len());
    let reference = format!("0x{}", hex::encode(Sha256::digest(serial)));
    let jetton = (asked.asset != NATIVE)
        .then(|| state.chain.known_jetton(&asked.asset))
        .transpose()?;
    let decimals = jetton.map_or(NATIVE_DECIMALS, |it| it.decimals).into();
    let unreadable = || SimError::Amount(asked.amount.get().chars().take(40).collect());
    let mut units = smallest_units(asked.amount.get(), decimals).ok_or_else(unreadable)?;
    let sender = address::parse(&asked.sender_addr)?;
    let mut recipient = address::parse(&asked.recipient_addr)?;
    let mut comment = asked.comment_to_recipient;
    match style {
        TonPayStyle::OtherRecipient => recipient = address::FORGER,
        TonPayStyle::OtherAmount => units /= 2,
        TonPayStyle::NoComment => comment = None,
        TonPayStyle::Honest | TonPayStyle::ClaimsSuccess => {}
    }
    let transfer =
        Transfer::gram(recipient.to_hex(), units).comment(comment.as_deref().unwrap_or(&reference));
    let (to, value, body) = match jetton {
        Some(jetton) => (
            jetton.wallet_of(sender)?,
            ATTACHED_GAS,
            Body::jetton_transfer(&transfer, sender, recipient)?,
        ),
        None => (
            recipient,
            scenario::nanograms(units)?,
            Body::comment(&transfer)?,
        ),
    };
    let body_hash = STANDARD.encode(body.hash.as_slice());
    let amount = Decimal::try_from_i128_with_scale(units.cast_signed(), decimals);
    let fixed = without_nulls(json!({
        "amount": plain(amount.map_err(|_| SimError::AmountTooLarge)?),
        "rawAmount": units.to_string(),
        "senderAddr": sender.to_base64(true, false, true),
        "recipientAddr": recipient.to_base64(true, false, true),
        "asset": asked.asset,
        "assetTicker": jetton.map_or(NATIVE, |it| it.symbol.as_str()),
        "reference": reference,
        "bodyBase64Hash": body_hash,
        "commentToSender": asked.comment_to_sender,
        "commentToRecipient": comment,
        "date": iso(state.now()),
    }));
    let message = Outgoing {
        to,
        value,
        bounce: jetton.is_some(),
        payload: body.cell,
    };
    Ok(Created {
        reference,
        sender,
        message,
        body_hash,
        fixed,
        credit_hash: None,
    })
}

/// `None` unless it is positive and no finer than the asset can be divided.
fn smallest_units(number: &str, decimals: u32) -> Option<u128> {
    let amount = Decimal::from_str_exact(number).or_else(|_| Decimal::from_scientific(number));
    let amount = amount.ok()?.normalize();
    let factor = 10_u128.checked_pow(decimals.checked_sub(amount.scale())?)?;
    let units = u128::try_from(amount.mantissa()).ok()?.checked_mul(factor);
    units.filter(|&units| units > 0)
}

async fn look_up(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let params = Params::of(&uri);
    let tonpay = &endpoint.world.lock().tonpay;
    let found = match (params.get("reference"), params.get("bodyHash")) {
        (Some(reference), _) => tonpay.by_reference(reference),
        (None, Some(hash)) => {
            // The official client leaves `+` unencoded, which a query reads as a space.
            let hash = hash.replace(' ', "+");
            tonpay.transfers.iter().rfind(|it| it.body_hash == hash)
        }
        (None, None) => return Err(error(400, "reference or bodyHash is required")),
    };
    let transfer = found.ok_or_else(|| error(404, "Transfer not found"))?;
    Ok(Json(tonpay.describe(transfer)))
}
