//! WalletConnect Pay's merchant API, with amounts in minor units.

use std::collections::BTreeMap;

use axum::{
    Json, Router,
    extract::{Request, State},
    http::{HeaderMap, Method, StatusCode, Uri},
    response::{IntoResponse, Response},
    routing::any,
};
use rust_decimal::{Decimal, prelude::ToPrimitive};
use serde_json::{Value, json};

use super::{
    ACCOUNT_NAME, Account, Answer, Failure, Key, UNKNOWN_STATUS, iso,
    ledger::{Invoice, LARGEST, Order, Status},
    merge, plain,
};
use crate::{http::Params, world::Endpoint};

const FIATS: [&str; 2] = ["USD", "EUR"];
const SMALLEST_CENTS: i64 = 14;
const LIFETIME_SECONDS: i64 = 900;
const POLL_MS: u32 = 500;
const NETWORK: &str = "eip155:8453";
const USDC: &str = "caip19/eip155:8453/erc20:0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913";

pub(crate) fn routes() -> Router<Endpoint> {
    Router::new().route("/v1/{*path}", any(call))
}

pub(crate) fn error(status: u16, code: &str, message: &str) -> Failure {
    Failure {
        status,
        body: json!({ "code": code, "message": message }),
    }
}

fn invalid(message: &str) -> Failure {
    error(400, "params_validation", message)
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers
        .get(name)?
        .to_str()
        .ok()
        .filter(|value| !value.is_empty())
}

pub(super) fn check(account: &Account, key: Key, request: &Request) -> Answer<()> {
    let reads_merchant = request
        .uri()
        .path()
        .strip_prefix("/v1/merchants/")
        .is_some_and(|rest| rest != "payments");
    match key {
        Key::Missing => Err(error(401, "missing_api_key", "Missing API key")),
        Key::Refused => Err(error(401, "invalid_api_key", "Invalid API key")),
        // That path names the merchant itself, and is how a suspension can be seen.
        Key::Accepted if reads_merchant => Ok(()),
        Key::Accepted if header(request.headers(), "merchant-id").is_none() => {
            Err(error(401, "missing_merchant_id", "Missing merchant ID"))
        }
        Key::Accepted if account.suspended => Err(error(403, "forbidden", "Merchant is suspended")),
        Key::Accepted => Ok(()),
    }
}

async fn call(
    State(endpoint): State<Endpoint>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: String,
) -> Answer<Response> {
    let body = || serde_json::from_str::<Value>(&body).map_err(|_| invalid("The body is not JSON"));
    let path: Vec<_> = uri.path().split('/').skip(2).collect();
    let mut state = endpoint.world.lock();
    let account = state.account(endpoint.service);
    let now = account.now;
    let reply = match (method.as_str(), path.as_slice()) {
        ("POST", ["payments"] | ["merchant", "payment"]) => {
            let created = create(account, body()?, header(&headers, "idempotency-key"))?;
            return Ok((StatusCode::CREATED, Json(created)).into_response());
        }
        ("GET", ["payments", id]) => details(find(account, id)?, now),
        ("GET", ["payments", id, "status"] | ["merchant", "payment", id, "status"]) => {
            let invoice = find(account, id)?;
            let mut reply = progress(invoice, now);
            reply["info"] = info(invoice);
            reply
        }
        ("POST", ["payments", id, "cancel"]) => cancel(account, id)?,
        ("POST", ["refunds"]) => refund(account, &body()?)?,
        ("GET", ["merchants", "payments"]) => {
            list(account, &Params::of(&uri), header(&headers, "merchant-id"))?
        }
        ("GET", ["merchants", id]) => json!({ "merchant": {
            "id": id, "name": ACCOUNT_NAME, "email": null, "iconUrl": null,
            "status": if account.suspended { "suspended" } else { "active" },
            "createdAt": "2026-01-01T00:00:00.000Z",
            "settlements": { "crypto": [], "fiat": [] },
        } }),
        _ => return Err(error(404, "invalid_params", "No such path")),
    };
    Ok(Json(reply).into_response())
}

fn find<'a>(account: &'a Account, id: &str) -> Answer<&'a Invoice> {
    let found = id
        .strip_prefix("pay_")
        .and_then(|id| account.invoice(id.parse().ok()?));
    found.ok_or_else(|| error(404, "payment_not_found", "Payment not found"))
}

fn payment_id(invoice: &Invoice) -> String {
    format!("pay_{}", invoice.id)
}

fn create(account: &mut Account, body: Value, key: Option<&str>) -> Answer<Value> {
    let now = account.now;
    let created = |invoice: &Invoice| {
        let mut reply = progress(invoice, now);
        merge(
            &mut reply,
            json!({ "paymentId": payment_id(invoice), "expiresAt": invoice.order.expires_at, "gatewayUrl": invoice.link }),
        );
        reply
    };
    if let Some(earlier) = key.and_then(|key| account.invoice(*account.keys.get(key)?)) {
        return (earlier.order.echo == body)
            .then(|| created(earlier))
            .ok_or_else(|| {
                error(
                    400,
                    "idempotency_conflict",
                    "This key was used for another request",
                )
            });
    }
    let invoice = account.create(order(body, now)?);
    let (id, reply) = (invoice.id, created(invoice));
    account.keys.extend(key.map(|key| (key.to_owned(), id)));
    Ok(reply)
}

fn order(body: Value, now: i64) -> Answer<Order> {
    let reference = body["referenceId"]
        .as_str()
        .filter(|text| !text.is_empty())
        .ok_or_else(|| invalid("referenceId is required"))?;
    let currency = body["amount"]["unit"]
        .as_str()
        .and_then(|unit| unit.strip_prefix("iso4217/"))
        .filter(|code| FIATS.contains(code))
        .ok_or_else(|| invalid("Unsupported currency"))?;
    let cents: i64 = body["amount"]["value"]
        .as_str()
        .and_then(|value| value.parse().ok())
        .ok_or_else(|| invalid("Amount must be a string of minor units"))?;
    let amount = Decimal::new(cents, 2);
    if cents < SMALLEST_CENTS {
        return Err(invalid(&format!(
            "Amount must be at least {SMALLEST_CENTS} to cover fees"
        )));
    }
    if amount > LARGEST {
        return Err(invalid("Amount is above the merchant's limit"));
    }
    let expires_at = match &body["expiresAt"] {
        Value::Null => now.saturating_add(LIFETIME_SECONDS),
        given => given
            .as_i64()
            .filter(|&at| at > now)
            .ok_or_else(|| invalid("expiresAt must be in the future"))?,
    };
    Ok(Order {
        reference: Some(reference.to_owned()),
        currency: currency.to_owned(),
        fiat: true,
        amount,
        expires_at: Some(expires_at),
        echo: body,
    })
}

fn cancel(account: &mut Account, id: &str) -> Answer<Value> {
    let number = find(account, id)?.id;
    if !account.cancel(number) {
        return Err(error(
            400,
            "invalid_state",
            "The payment can no longer be cancelled",
        ));
    }
    Ok(
        json!({ "paymentId": id, "status": "cancelled", "cancelledAt": iso(account.now), "cancelledReason": "merchant_request" }),
    )
}

/// Only marks the payment: nothing says that money moves.
fn refund(account: &mut Account, body: &Value) -> Answer<Value> {
    let id = body["paymentId"]
        .as_str()
        .ok_or_else(|| invalid("paymentId is required"))?;
    let number = find(account, id)?.id;
    let paid = account
        .invoice_mut(number)
        .filter(|invoice| invoice.payment.is_some());
    let invoice = paid.ok_or_else(|| {
        error(
            400,
            "payment_not_succeeded",
            "The payment has not succeeded",
        )
    })?;
    if std::mem::replace(&mut invoice.marked_refunded, true) {
        return Err(error(
            409,
            "already_refunded",
            "The payment is already refunded",
        ));
    }
    Ok(json!({ "paymentId": id }))
}

fn status(invoice: &Invoice, now: i64) -> &'static str {
    match invoice.status(now) {
        Status::Open => "requires_action",
        Status::Processing => "processing",
        Status::Unknown => UNKNOWN_STATUS,
        Status::Paid => "succeeded",
        Status::Expired => "expired",
        Status::Cancelled => "cancelled",
    }
}

fn progress(invoice: &Invoice, now: i64) -> Value {
    let open = invoice.payable(now);
    json!({ "status": status(invoice, now), "isFinal": !open, "pollInMs": open.then_some(POLL_MS) })
}

fn amount_json(unit: &str, symbol: &str, amount: Decimal, decimals: u32) -> Value {
    json!({
        "unit": unit,
        "value": plain((amount * Decimal::from(10_u32.pow(decimals))).trunc()),
        "display": { "assetSymbol": symbol, "assetName": symbol, "decimals": decimals },
    })
}

fn usdc(amount: Decimal) -> Value {
    let mut usdc = amount_json(USDC, "USDC", amount, 6);
    usdc["display"]["networkName"] = json!("Base");
    usdc
}

fn transaction_hash(invoice: &Invoice) -> String {
    format!("0x{:064x}", invoice.id)
}

fn info(invoice: &Invoice) -> Value {
    json!(invoice.payment.as_ref().map(
        |_| json!({ "txId": transaction_hash(invoice), "optionAmount": usdc(invoice.order.amount) })
    ))
}

fn details(invoice: &Invoice, now: i64) -> Value {
    let settlement = invoice.payment.as_ref().map(|_| json!({ "successful": { "amount": { "unit": USDC }, "txId": transaction_hash(invoice) } }));
    json!({ "referenceId": invoice.order.reference, "status": status(invoice, now), "info": info(invoice), "settlement": settlement })
}

/// The stable version's list has no `cancelled`, so the nearest final status stands in.
fn listed_status(invoice: &Invoice, now: i64) -> &'static str {
    match invoice.status(now) {
        Status::Cancelled => "failed",
        _ => status(invoice, now),
    }
}

fn row(invoice: &Invoice, now: i64, merchant: Option<&str>) -> Value {
    let Order {
        currency,
        amount,
        reference,
        ..
    } = &invoice.order;
    let mut row = json!({
        "paymentId": payment_id(invoice),
        "merchant": { "id": merchant, "name": ACCOUNT_NAME },
        "referenceId": reference,
        "status": listed_status(invoice, now),
        "isTerminal": !invoice.payable(now),
        "fiatAmount": amount_json(&format!("iso4217/{currency}"), currency, *amount, 2),
        "createdAt": iso(invoice.created_at),
        "lastUpdatedAt": iso(invoice.created_at),
    });
    if let Some(payment) = &invoice.payment {
        let hash = transaction_hash(invoice);
        merge(
            &mut row,
            json!({
                "tokenAmount": usdc(*amount),
                "buyer": { "accountCaip10": format!("{NETWORK}:0x{:040x}", invoice.id) },
                "transaction": { "networkId": NETWORK, "hash": hash },
                "fees": { "total": usdc(payment.fee) },
                "settlement": { "settled": true, "amount": usdc(amount - payment.fee), "txHash": hash },
                "lastUpdatedAt": iso(payment.at),
                "settledAt": iso(payment.at),
            }),
        );
    }
    row
}

fn searchable(text: &str) -> bool {
    (3..=35).contains(&text.len())
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || " /-:.,+".contains(c))
}

fn list(account: &Account, params: &Params, merchant: Option<&str>) -> Answer<Value> {
    let limit = match params.parsed("limit") {
        Ok(None) => 50,
        Ok(Some(limit @ 1..=200)) => limit,
        _ => return Err(invalid("limit must be between 1 and 200")),
    };
    let cursor = params
        .parsed("cursor")
        .map_err(|_| invalid("Invalid cursor"))?
        .unwrap_or(u64::MAX);
    let search = params.get("referenceId");
    if search.is_some_and(|text| !searchable(text)) {
        return Err(invalid("Invalid referenceId"));
    }
    let statuses = params.list("status");
    let mut listed = account.listed(&[]);
    listed.retain(|invoice| {
        let reference = invoice.order.reference.as_deref().unwrap_or_default();
        search.is_none_or(|text| reference.contains(text))
            && (statuses.is_empty() || statuses.contains(&listed_status(invoice, account.now)))
    });
    let mut rest = listed.iter().filter(|invoice| invoice.id <= cursor);
    let data: Value = rest
        .by_ref()
        .take(limit)
        .map(|invoice| row(invoice, account.now, merchant))
        .collect();
    let next = rest.next().map(|invoice| invoice.id.to_string());
    Ok(json!({ "data": data, "nextCursor": next, "stats": stats(&listed) }))
}

fn stats(listed: &[&Invoice]) -> Value {
    let paid = listed.iter().filter(|invoice| invoice.payment.is_some());
    let mut revenue = BTreeMap::<&str, Decimal>::new();
    for invoice in paid.clone() {
        *revenue.entry(&invoice.order.currency).or_default() += invoice.order.amount;
    }
    let revenue = revenue
        .into_iter()
        .map(|(currency, amount)| json!({ "amount": amount.to_f64(), "currency": currency }));
    json!({ "totalRevenue": revenue.collect::<Value>(), "totalTransactions": listed.len(), "totalCustomers": paid.count() })
}
