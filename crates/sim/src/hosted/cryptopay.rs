//! Crypto Pay: `/api/<method>`, with parameters in a query, a form or JSON.

use std::{collections::HashMap, str::FromStr};

use axum::{
    Json, Router,
    extract::{Path, Query, State},
    http::{HeaderMap, Uri, header},
    routing::get,
};
use percent_encoding::percent_decode_str;
use rust_decimal::Decimal;
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};

use super::{
    ACCOUNT_NAME, Account, Answer, Failure, Key, UNKNOWN_STATUS, Webhook, hmac_hex, iso,
    ledger::{Check, Invoice, LARGEST, Order, SMALLEST, Status},
    merge, plain, without_nulls,
};
use crate::world::Endpoint;

const ASSETS: [&str; 8] = ["USDT", "TON", "BTC", "ETH", "LTC", "BNB", "TRX", "USDC"];
const FIATS: [&str; 20] = [
    "USD", "EUR", "RUB", "BYN", "UAH", "GBP", "CNY", "KZT", "UZS", "GEL", "TRY", "AMD", "THB",
    "INR", "BRL", "IDR", "AZN", "AED", "PLN", "ILS",
];

pub(crate) fn routes() -> Router<Endpoint> {
    Router::new().route("/api/{method}", get(call).post(call))
}

pub(crate) fn refusal(status: u16, name: &str) -> Failure {
    let body = json!({ "ok": false, "error": { "code": status, "name": name } });
    Failure { status, body }
}

pub(super) fn check(account: &Account, key: Key) -> Answer<()> {
    match key {
        Key::Missing | Key::Refused => Err(refusal(401, "UNAUTHORIZED")),
        Key::Accepted if account.suspended => Err(refusal(423, "ACCOUNT_SUSPENDED")),
        Key::Accepted => Ok(()),
    }
}

/// Parameters as text, however they were sent.
struct Fields(HashMap<String, String>);

impl Fields {
    fn read(uri: &Uri, headers: &HeaderMap, body: &str) -> Answer<Self> {
        let mut fields: HashMap<String, String> = Query::try_from_uri(uri)
            .map(|Query(fields)| fields)
            .unwrap_or_default();
        let is_json = headers
            .get(header::CONTENT_TYPE)
            .is_some_and(|kind| kind.as_bytes().starts_with(b"application/json"));
        if is_json && !body.is_empty() {
            let object: Map<String, Value> =
                serde_json::from_str(body).map_err(|_| refusal(400, "BAD_REQUEST"))?;
            let given = object.into_iter().filter(|(_, value)| !value.is_null());
            fields.extend(given.map(|(name, value)| (name, text(&value))));
        } else {
            let decode = |text: &str| {
                percent_decode_str(&text.replace('+', " "))
                    .decode_utf8_lossy()
                    .into_owned()
            };
            let pairs = body.split('&').filter_map(|pair| pair.split_once('='));
            fields.extend(pairs.map(|(name, value)| (decode(name), decode(value))));
        }
        Ok(Self(fields))
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    fn list(&self, name: &str) -> Vec<&str> {
        let items = self.get(name).unwrap_or_default().split(',');
        items.filter(|item| !item.is_empty()).collect()
    }

    fn parsed<T: FromStr>(&self, name: &str) -> Answer<Option<T>> {
        self.get(name)
            .map(str::parse)
            .transpose()
            .map_err(|_| invalid(name))
    }

    fn one_of(&self, name: &str, allowed: &[&str], error: &str) -> Answer<&str> {
        self.get(name)
            .filter(|code| allowed.contains(code))
            .ok_or_else(|| refusal(400, error))
    }

    fn at_most(&self, name: &str, characters: usize) -> Answer<Option<&str>> {
        match self.get(name) {
            Some(text) if text.chars().count() > characters => Err(invalid(name)),
            text => Ok(text),
        }
    }

    fn amount(&self) -> Answer<Decimal> {
        match self.parsed("amount")?.ok_or_else(|| invalid("amount"))? {
            amount if amount < SMALLEST => Err(refusal(400, "AMOUNT_TOO_SMALL")),
            amount if amount > LARGEST => Err(refusal(400, "AMOUNT_TOO_BIG")),
            amount => Ok(amount),
        }
    }

    fn page(&self, items: impl Iterator<Item = Value>) -> Answer<Value> {
        // The real service fails in this way on a negative number.
        let number = |name| {
            self.parsed::<usize>(name)
                .map_err(|_| refusal(500, "APP_ERROR"))
        };
        let (offset, count) = (
            number("offset")?.unwrap_or(0),
            number("count")?.unwrap_or(100),
        );
        let wanted = |item: &Value| {
            ["asset", "fiat", "status"]
                .into_iter()
                .all(|name| self.get(name).is_none_or(|value| item[name] == value))
        };
        let items: Vec<_> = items
            .filter(wanted)
            .skip(offset)
            .take(count.min(1000))
            .collect();
        Ok(json!({ "items": items }))
    }
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(text).collect::<Vec<_>>().join(","),
        other => other.to_string(),
    }
}

fn invalid(name: &str) -> Failure {
    refusal(400, &format!("{}_INVALID", name.to_uppercase()))
}

async fn call(
    State(endpoint): State<Endpoint>,
    Path(method): Path<String>,
    uri: Uri,
    headers: HeaderMap,
    body: String,
) -> Answer {
    let fields = Fields::read(&uri, &headers, &body)?;
    let mut state = endpoint.world.lock();
    let account = state.account(endpoint.service);
    let result = match method.as_str() {
        "getMe" => {
            json!({ "app_id": 1, "name": ACCOUNT_NAME, "payment_processing_bot_username": "PracticeBot" })
        }
        "getBalance" => balances(account),
        "getCurrencies" => currencies(),
        "getExchangeRates" => rates(),
        "createInvoice" => create_invoice(account, &fields)?,
        "getInvoices" => {
            let listed = account.listed(&fields.list("invoice_ids"));
            fields.page(
                listed
                    .into_iter()
                    .map(|invoice| invoice_json(invoice, account.now)),
            )?
        }
        "deleteInvoice" => delete_invoice(account, &fields)?,
        "createCheck" => {
            let asset = fields.one_of("asset", &ASSETS, "ASSET_INVALID")?;
            let check = account.write_check(asset, fields.amount()?, None);
            check_json(check.ok_or_else(|| refusal(400, "NOT_ENOUGH_COINS"))?)
        }
        "getChecks" => {
            let ids = fields.list("check_ids");
            let wanted = |check: &&Check| {
                !check.deleted && (ids.is_empty() || ids.contains(&check.id.to_string().as_str()))
            };
            fields.page(account.checks.iter().rev().filter(wanted).map(check_json))?
        }
        "deleteCheck" => match fields.parsed("check_id")? {
            Some(id) if account.delete_check(id) => json!(true),
            _ => return Err(refusal(400, "CHECK_NOT_FOUND")),
        },
        _ => return Err(refusal(405, "METHOD_NOT_FOUND")),
    };
    Ok(Json(json!({ "ok": true, "result": result })))
}

fn balances(account: &Account) -> Value {
    let row = |asset: &str| {
        json!({
            "currency_code": asset,
            "available": plain(account.balances.get(asset).copied().unwrap_or_default()),
            "onhold": plain(account.on_hold(asset)),
        })
    };
    ASSETS.into_iter().map(row).collect()
}

fn currencies() -> Value {
    let row = |code: &str| {
        let (fiat, stable) = (FIATS.contains(&code), matches!(code, "USDT" | "USDC"));
        json!({
            "is_blockchain": !fiat && !stable, "is_stablecoin": stable, "is_fiat": fiat,
            "name": code, "code": code, "decimals": if fiat { 8 } else { 9 },
        })
    };
    ASSETS.into_iter().chain(FIATS).map(row).collect()
}

/// One for one, which is also how invoices are paid.
fn rates() -> Value {
    let rows = ASSETS.into_iter().flat_map(|source| {
        FIATS.map(|target| {
            json!({
                "is_valid": true, "is_crypto": true, "is_fiat": false,
                "source": source, "target": target, "rate": "1",
            })
        })
    });
    rows.collect()
}

fn create_invoice(account: &mut Account, fields: &Fields) -> Answer<Value> {
    let (fiat, currency) = match fields.get("currency_type") {
        Some("fiat") => (true, fields.one_of("fiat", &FIATS, "UNSUPPORTED_FIAT")?),
        Some("crypto") | None => (false, fields.one_of("asset", &ASSETS, "UNSUPPORTED_ASSET")?),
        Some(_) => return Err(invalid("currency_type")),
    };
    let mut accepted = fields.list("accepted_assets");
    if accepted.iter().any(|asset| !ASSETS.contains(asset)) {
        return Err(refusal(400, "UNSUPPORTED_ACCEPTED_ASSET"));
    }
    if accepted.is_empty() {
        accepted.extend(ASSETS);
    }
    if fields.get("paid_btn_name").is_some() && fields.get("paid_btn_url").is_none() {
        return Err(refusal(400, "PAID_BTN_URL_REQUIRED"));
    }
    let expires_at = match fields.parsed::<i64>("expires_in")? {
        None => None,
        Some(seconds @ 1..=2_678_400) => Some(account.now.saturating_add(seconds)),
        Some(_) => return Err(invalid("expires_in")),
    };
    let allowed = |name| {
        !fields
            .get(name)
            .is_some_and(|flag| flag.eq_ignore_ascii_case("false"))
    };
    let order = Order {
        reference: fields.at_most("payload", 4096)?.map(str::to_owned),
        currency: currency.to_owned(),
        fiat,
        amount: fields.amount()?,
        expires_at,
        echo: json!({
            "accepted_assets": fiat.then_some(accepted),
            "description": fields.at_most("description", 1024)?,
            "hidden_message": fields.at_most("hidden_message", 2048)?,
            "paid_btn_name": fields.get("paid_btn_name"),
            "paid_btn_url": fields.get("paid_btn_url"),
            "allow_comments": allowed("allow_comments"),
            "allow_anonymous": allowed("allow_anonymous"),
        }),
    };
    let now = account.now;
    Ok(invoice_json(account.create(order), now))
}

fn delete_invoice(account: &mut Account, fields: &Fields) -> Answer<Value> {
    let found = fields
        .parsed("invoice_id")?
        .and_then(|id| account.invoice(id));
    let id = found.ok_or_else(|| refusal(400, "INVOICE_NOT_FOUND"))?.id;
    account
        .cancel(id)
        .then_some(json!(true))
        .ok_or_else(|| refusal(400, "INVOICE_ALREADY_PAID"))
}

fn invoice_json(invoice: &Invoice, now: i64) -> Value {
    let Invoice {
        id, link, order, ..
    } = invoice;
    let status = match invoice.status(now) {
        _ if invoice.payment.is_some() => "paid",
        Status::Open | Status::Processing => "active",
        Status::Unknown => UNKNOWN_STATUS,
        _ => "expired",
    };
    let mut reply = order.echo.clone();
    merge(
        &mut reply,
        json!({
            "invoice_id": id,
            "hash": format!("IV{id:x}"),
            "currency_type": if order.fiat { "fiat" } else { "crypto" },
            (if order.fiat { "fiat" } else { "asset" }): order.currency,
            "amount": plain(order.amount),
            "pay_url": link,
            "bot_invoice_url": link,
            "mini_app_invoice_url": format!("{link}?mode=compact"),
            "web_app_invoice_url": format!("{link}?mode=web"),
            "status": status,
            "created_at": iso(invoice.created_at),
            "expiration_date": order.expires_at.map(iso),
            "payload": order.reference,
        }),
    );
    if let Some(payment) = &invoice.payment {
        merge(
            &mut reply,
            json!({
                "paid_at": iso(payment.at),
                "paid_asset": payment.asset,
                "paid_amount": plain(order.amount),
                "paid_usd_rate": "1",
                "paid_fiat_rate": order.fiat.then_some("1"),
                "paid_anonymously": false,
                "fee_asset": payment.asset,
                "fee_amount": plain(payment.fee),
                "fee_in_usd": plain(payment.fee),
            }),
        );
    }
    without_nulls(reply)
}

fn check_json(check: &Check) -> Value {
    without_nulls(json!({
        "check_id": check.id,
        "hash": format!("CQ{:x}", check.id),
        "asset": check.asset,
        "amount": plain(check.amount),
        "bot_check_url": check.link,
        "status": if check.claimed_at.is_some() { "activated" } else { "active" },
        "created_at": iso(check.created_at),
        "activated_at": check.claimed_at.map(iso),
    }))
}

pub(super) fn webhook(invoice: &Invoice, now: i64, token: &str) -> Webhook {
    let body = json!({
        "update_id": invoice.id,
        "update_type": "invoice_paid",
        "request_date": iso(now),
        "payload": invoice_json(invoice, now),
    })
    .to_string();
    let signature = hmac_hex(&Sha256::digest(token), &body);
    Webhook {
        headers: vec![("crypto-pay-api-signature".to_owned(), signature)],
        body,
    }
}
