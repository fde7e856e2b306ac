//! xRocket Pay's "Current" API: no envelope, and ids and amounts as strings.

use axum::{
    Json, Router,
    extract::State,
    http::{Method, Uri},
    response::{IntoResponse, Response},
    routing::any,
};
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::{
    ACCOUNT_NAME, Account, Answer, Failure, Key, UNKNOWN_STATUS, Webhook, hmac_hex, iso,
    ledger::{Check, Invoice, LARGEST, Order, SMALLEST, Status},
    merge, plain, without_nulls,
};
use crate::{http::Params, world::Endpoint};

const ASSETS: [&str; 8] = ["USDT", "TON", "BTC", "ETH", "BNB", "TRX", "SOL", "USDC"];
const FIATS: [&str; 2] = ["USD", "EUR"];

pub(crate) fn routes() -> Router<Endpoint> {
    Router::new().route("/api/v1/{*path}", any(call))
}

pub(crate) fn problem(status: u16, name: &str) -> Failure {
    let kind = match status {
        401 => "unauthorized",
        403 => "forbidden",
        404 => "not_found",
        429 => "rate_limit",
        _ => "validation",
    };
    let words = name.replace('_', " ");
    let body = json!({
        "type": format!("/api/problems/{name}"),
        "title": words, "status": status, "detail": words,
        "instance": "/api/problems/instances/practice", "kind": kind,
    });
    Failure { status, body }
}

pub(super) fn check(account: &Account, key: Key) -> Answer<()> {
    match key {
        Key::Missing | Key::Refused => Err(problem(401, "unauthorized")),
        Key::Accepted if account.suspended => Err(problem(403, "forbidden")),
        Key::Accepted => Ok(()),
    }
}

fn malformed() -> Failure {
    problem(400, "validation_error")
}

async fn call(
    State(endpoint): State<Endpoint>,
    method: Method,
    uri: Uri,
    body: String,
) -> Answer<Response> {
    let params = Params::of(&uri);
    let body = || serde_json::from_str::<Value>(&body).map_err(|_| malformed());
    let mut state = endpoint.world.lock();
    let account = state.account(endpoint.service);
    let now = account.now;
    let reply = match (method.as_str(), uri.path().trim_start_matches("/api/v1/")) {
        ("GET", "app-info") => json!({ "id": "1", "name": ACCOUNT_NAME }),
        ("GET", "balances") => balances(account),
        ("POST", "invoices") => invoice_json(create_invoice(account, &body()?)?, now),
        ("GET", "invoices") => list_invoices(account, &params)?,
        ("GET", "invoice") => invoice_json(find_invoice(account, &params)?, now),
        ("GET", "invoice/payments") => {
            let items = Vec::from_iter(payment_json(find_invoice(account, &params)?, now));
            json!({ "items": items, "pagination": { "next": null } })
        }
        ("DELETE", "invoice") => {
            let id = find_invoice(account, &params)?.id;
            return emptily(account.cancel(id), "invoice_already_paid");
        }
        ("POST", "cheques") => cheque_json(create_cheque(account, &body()?)?),
        ("GET", "cheque") => cheque_json(find_cheque(account, &params)?),
        ("DELETE", "cheques") => {
            let id = find_cheque(account, &params)?.id;
            return emptily(account.delete_check(id), "cheque_not_active");
        }
        _ => return Err(problem(404, "not_found")),
    };
    Ok(Json(reply).into_response())
}

/// A deletion answers 200 with no body.
fn emptily(done: bool, otherwise: &str) -> Answer<Response> {
    done.then(|| ().into_response())
        .ok_or_else(|| problem(400, otherwise))
}

fn balances(account: &Account) -> Value {
    let rows = account.balances.iter().map(|(asset, &available)| {
        let holds = account.on_hold(asset);
        json!({
            "asset": asset, "balance": plain(available.saturating_add(holds)),
            "available": plain(available), "holds": plain(holds),
        })
    });
    json!({ "balances": rows.collect::<Value>() })
}

fn amount(field: &Value) -> Answer<Decimal> {
    let amount = field.as_str().ok_or_else(malformed)?.parse().ok();
    amount
        .filter(|amount| (SMALLEST..=LARGEST).contains(amount))
        .ok_or_else(|| {
            let mut failure = problem(400, "amount_invalid");
            failure.body["info"] = json!({ "min": plain(SMALLEST), "max": plain(LARGEST) });
            failure
        })
}

fn optional_text(field: &Value, characters: usize) -> Answer<Option<String>> {
    match field {
        Value::Null => Ok(None),
        Value::String(text) if text.chars().count() <= characters => Ok(Some(text.clone())),
        _ => Err(malformed()),
    }
}

fn create_invoice<'a>(account: &'a mut Account, body: &Value) -> Answer<&'a Invoice> {
    let currency = body["priceCurrency"].as_str().ok_or_else(malformed)?;
    let fiat = FIATS.contains(&currency);
    let is_asset = |code: &Value| ASSETS.iter().any(|asset| code == asset);
    let mut pay_currencies = body["payCurrencies"].as_array().into_iter().flatten();
    if !(fiat || ASSETS.contains(&currency)) || !pay_currencies.all(is_asset) {
        return Err(problem(404, "asset_not_found"));
    }
    let amount = match (&body["priceAmount"], &body["minPayment"]) {
        (Value::Null, Value::Null) => return Err(problem(400, "missing_invoice_amount")),
        (price, Value::Null) => amount(price)?,
        (Value::Null, _) => return Err(problem(500, "not_implemented")),
        _ => return Err(problem(400, "amount_conflict")),
    };
    let expires_in = match &body["expiresIn"] {
        Value::Null => 3_600_000,
        given => given.as_u64().ok_or_else(malformed)?,
    };
    let description = optional_text(&body["description"], 1000)?;
    let reference = optional_text(&body["clientInvoiceId"], 100)?;
    if reference
        .as_ref()
        .is_some_and(|key| account.keys.contains_key(key))
    {
        return Err(problem(400, "client_id_already_taken"));
    }
    let order = Order {
        reference: reference.clone(),
        currency: currency.to_owned(),
        fiat,
        amount,
        expires_at: (expires_in > 0).then(|| {
            account
                .now
                .saturating_add_unsigned(expires_in.div_ceil(1000))
        }),
        echo: json!({ "description": description, "expiresIn": expires_in, "payCurrencies": body["payCurrencies"] }),
    };
    let id = account.create(order).id;
    account.keys.extend(reference.map(|key| (key, id)));
    account
        .invoice(id)
        .ok_or_else(|| problem(500, "internal_error"))
}

fn find_invoice<'a>(account: &'a Account, params: &Params) -> Answer<&'a Invoice> {
    let id = match (params.get("invoiceId"), params.get("clientInvoiceId")) {
        (Some(id), _) => id.parse().ok(),
        (None, Some(key)) => account.keys.get(key).copied(),
        (None, None) => return Err(problem(400, "missing_invoice_identifier")),
    };
    id.and_then(|id| account.invoice(id))
        .ok_or_else(|| problem(404, "invoice_not_found"))
}

fn list_invoices(account: &Account, params: &Params) -> Answer<Value> {
    let limit = params.limit().map_err(|_| malformed())?;
    let cursor = params
        .parsed("cursor")
        .map_err(|_| malformed())?
        .unwrap_or(u64::MAX);
    let allows =
        |name, value: &str| params.get(name).is_none() || params.list(name).contains(&value);
    let mut listed = account.listed(&params.list("ids"));
    listed.retain(|invoice| {
        let currency = &invoice.order.currency;
        allows("asset", currency)
            && allows("fiat", currency)
            && allows("status", status(invoice, account.now))
    });
    let mut rest = listed.iter().filter(|invoice| invoice.id <= cursor);
    let items: Value = rest
        .by_ref()
        .take(limit)
        .map(|invoice| invoice_json(invoice, account.now))
        .collect();
    let next = rest.next().map(|invoice| invoice.id.to_string());
    Ok(json!({ "items": items, "pagination": { "total": listed.len(), "next": next } }))
}

fn status(invoice: &Invoice, now: i64) -> &'static str {
    match invoice.status(now) {
        Status::Open | Status::Processing => "active",
        Status::Unknown => UNKNOWN_STATUS,
        Status::Paid => "paid",
        Status::Expired => "expired",
        Status::Cancelled => "cancelled",
    }
}

fn invoice_json(invoice: &Invoice, now: i64) -> Value {
    let order = &invoice.order;
    let mut reply = without_nulls(order.echo.clone());
    merge(
        &mut reply,
        json!({
            "id": invoice.id.to_string(),
            "priceCurrency": order.currency,
            "priceAmount": plain(order.amount),
            "clientInvoiceId": order.reference,
            "createdAt": iso(invoice.created_at),
            "expiresAt": order.expires_at.map(iso),
            "status": status(invoice, now),
            "links": { "telegramBotLink": invoice.link },
        }),
    );
    reply
}

fn payment_json(invoice: &Invoice, now: i64) -> Option<Value> {
    let order = &invoice.order;
    let (status, asset, received) = match &invoice.payment {
        Some(payment) => ("paid", payment.asset.as_str(), order.amount - payment.fee),
        None if invoice.status(now) != Status::Processing => return None,
        None if order.fiat => ("pending", "USDT", Decimal::ZERO),
        None => ("pending", order.currency.as_str(), Decimal::ZERO),
    };
    let mut payment = json!({
        "id": invoice.id.to_string(),
        "status": status,
        "finalizedAt": invoice.payment.as_ref().map(|payment| iso(payment.at)),
        "payAmount": plain(order.amount),
        "payCurrency": asset,
        "receiveAmount": plain(received),
        "receiveCurrency": asset,
    });
    let transactions = invoice.payment.iter().map(|paid| {
        let mut transaction = payment.clone();
        merge(
            &mut transaction,
            json!({ "type": "internal", "status": "confirmed", "createdAt": iso(paid.at) }),
        );
        transaction
    });
    payment["transactions"] = transactions.collect();
    Some(payment)
}

fn create_cheque<'a>(account: &'a mut Account, body: &Value) -> Answer<&'a Check> {
    let asset = body["asset"].as_str().ok_or_else(malformed)?;
    if !ASSETS.contains(&asset) {
        return Err(problem(404, "asset_not_found"));
    }
    let amount = amount(&body["amount"])?;
    let client_id = optional_text(&body["clientChequeId"], 50)?;
    if client_id.is_some()
        && account
            .checks
            .iter()
            .any(|check| check.client_id == client_id)
    {
        return Err(problem(400, "client_id_already_taken"));
    }
    account
        .write_check(asset, amount, client_id)
        .ok_or_else(|| problem(400, "insufficient_balance"))
}

fn find_cheque<'a>(account: &'a Account, params: &Params) -> Answer<&'a Check> {
    let mut checks = account.checks.iter().rev();
    let found = match (params.get("chequeId"), params.get("clientChequeId")) {
        (Some(id), _) => checks.find(|check| Ok(check.id) == id.parse()),
        (None, Some(key)) => checks.find(|check| check.client_id.as_deref() == Some(key)),
        (None, None) => return Err(problem(400, "missing_cheque_identifier")),
    };
    found.ok_or_else(|| problem(404, "cheque_not_found"))
}

fn cheque_json(check: &Check) -> Value {
    json!({
        "chequeId": check.id.to_string(),
        "clientChequeId": check.client_id,
        "asset": check.asset,
        "amount": plain(check.amount),
        "links": { "telegramBotLink": check.link },
        "state": if check.claimed_at.is_some() { "completed" } else { "active" },
        "deleted": check.deleted,
    })
}

pub(super) fn webhook(invoice: &Invoice, now: i64, secret: &str) -> Webhook {
    let body = json!({
        "id": format!("{}-{}", invoice.id, status(invoice, now)),
        "timestamp": iso(now),
        "type": "invoice",
        "data": { "event": "invoice_status_changed", "invoice": invoice_json(invoice, now) },
    })
    .to_string();
    let timestamp = now.saturating_mul(1000).to_string();
    let signature = hmac_hex(secret.as_bytes(), &format!("{timestamp}.{body}"));
    let headers = [
        ("signature-version", "v1".to_owned()),
        ("signature-timestamp", timestamp),
        ("signature", signature),
    ];
    Webhook {
        headers: headers.map(|(name, value)| (name.to_owned(), value)).into(),
        body,
    }
}
