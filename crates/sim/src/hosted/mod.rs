//! Providers that host the invoice and hold the money: one ledger, three protocols.
//! TON Pay holds nothing, and shares only their handling of keys and webhooks.
//! Telegram shares their handling of keys and lost replies.

mod controls;
pub(crate) mod cryptopay;
mod ledger;
pub(crate) mod tonpay;
pub(crate) mod walletconnect;
pub(crate) mod xrocket;

use axum::{
    Json,
    extract::Request,
    http::StatusCode,
    middleware::Next,
    response::{IntoResponse, Response},
};
use hmac::{Hmac, KeyInit, Mac};
use jiff::Timestamp;
use rust_decimal::Decimal;
use serde_json::Value;
use sha2::Sha256;

pub use controls::{Cheque, HostedInvoice, Payer, Webhook};
pub(crate) use ledger::Account;

use crate::{Service, gate::html_page, telegram, world::Endpoint};

pub(crate) const ACCOUNT_NAME: &str = "Practice account";
/// A status that no provider has today, as any of them may add one.
const UNKNOWN_STATUS: &str = "under_review";

type Answer<T = Json<Value>> = Result<T, Failure>;

/// An error in one provider's own shape.
pub(crate) struct Failure {
    pub status: u16,
    pub body: Value,
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::BAD_REQUEST);
        (status, Json(self.body)).into_response()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Key {
    Missing,
    Refused,
    Accepted,
}

/// Checks the caller, runs the request, and loses its reply if that was asked for.
pub(crate) async fn admit(endpoint: &Endpoint, key: Key, request: Request, next: Next) -> Response {
    let lost = {
        let mut state = endpoint.world.lock();
        let account = state.account(endpoint.service);
        let checked = match endpoint.service {
            Service::CryptoPay => cryptopay::check(account, key),
            Service::XRocket => xrocket::check(account, key),
            Service::TonPay => tonpay::check(account, key, &request),
            Service::Telegram => telegram::check(key, account.suspended),
            _ => walletconnect::check(account, key, &request),
        };
        if let Err(failure) = checked {
            return failure.into_response();
        }
        account.loses_reply(request.method().as_str(), request.uri().path())
    };
    let response = next.run(request).await;
    if lost {
        html_page(StatusCode::BAD_GATEWAY)
    } else {
        response
    }
}

fn iso(unix_seconds: i64) -> String {
    format!(
        "{:.3}",
        Timestamp::from_second(unix_seconds).unwrap_or(Timestamp::MAX)
    )
}

pub(crate) fn plain(amount: Decimal) -> String {
    amount.normalize().to_string()
}

/// Leaves out the fields that do not apply, where a provider does not send null.
fn without_nulls(mut value: Value) -> Value {
    if let Some(fields) = value.as_object_mut() {
        fields.retain(|_, field| !field.is_null());
    }
    value
}

pub(crate) fn hmac_hex(key: &[u8], message: &str) -> String {
    hex::encode(hmac(key, message))
}

pub(crate) fn hmac(key: &[u8], message: &str) -> Vec<u8> {
    // HMAC takes a key of any length, so the default is never used.
    Hmac::<Sha256>::new_from_slice(key)
        .map(|mac| mac.chain_update(message).finalize().into_bytes().to_vec())
        .unwrap_or_default()
}

fn merge(object: &mut Value, more: Value) {
    if let (Value::Object(fields), Value::Object(more)) = (object, more) {
        fields.extend(more);
    }
}
