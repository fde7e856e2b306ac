//! The routes of CoinGecko, OKX and Coinbase.

use std::collections::BTreeMap;

use axum::{Json, Router, extract::State, http::Uri, routing::get};
use rust_decimal::Decimal;
use serde_json::{Value, json, value::RawValue};

use crate::{
    http::{Params, Refusal},
    market::coingecko_coin,
    world::Endpoint,
};

pub(crate) fn coingecko_routes() -> Router<Endpoint> {
    Router::new().route("/api/v3/simple/price", get(simple_price))
}

pub(crate) fn okx_routes() -> Router<Endpoint> {
    Router::new().route("/api/v5/market/ticker", get(ticker))
}

pub(crate) fn coinbase_routes() -> Router<Endpoint> {
    Router::new().route("/v2/exchange-rates", get(exchange_rates))
}

/// JSON numbers kept as text, so that no float touches a price.
type Numbers = BTreeMap<String, Box<RawValue>>;

async fn simple_price(
    State(endpoint): State<Endpoint>,
    uri: Uri,
) -> Result<Json<BTreeMap<String, Numbers>>, Refusal> {
    let params = Params::of(&uri);
    let currencies = params.list("vs_currencies");
    if currencies.is_empty() {
        return Err(Refusal::bad_request("Missing parameter vs_currencies"));
    }
    let state = endpoint.world.lock();
    let mut reply = BTreeMap::new();
    for id in params.list("ids") {
        let price_in = |quote: &str| {
            state.market.price(
                endpoint.service,
                &coingecko_coin(id)?,
                &quote.to_uppercase(),
            )
        };
        let mut fields: Vec<_> = currencies
            .iter()
            .filter_map(|quote| Some((quote.to_lowercase(), json_number(price_in(quote)?))))
            .collect();
        if fields.is_empty() && price_in("USD").is_none() {
            continue;
        }
        if params.get("include_last_updated_at") == Some("true") {
            let updated = state
                .now()
                .saturating_sub(state.market.age_seconds(endpoint.service));
            fields.push(("last_updated_at".to_owned(), updated.to_string()));
        }
        let numbers = fields
            .into_iter()
            .filter_map(|(name, text)| Some((name, RawValue::from_string(text).ok()?)));
        reply.insert(id.to_owned(), numbers.collect());
    }
    Ok(Json(reply))
}

/// CoinGecko writes a very small price with an exponent.
fn json_number(price: Decimal) -> String {
    if price > Decimal::ZERO && price < Decimal::new(1, 4) {
        format!("{price:e}")
    } else {
        price.to_string()
    }
}

async fn ticker(State(endpoint): State<Endpoint>, uri: Uri) -> Json<Value> {
    let params = Params::of(&uri);
    let instrument = params.get("instId").unwrap_or_default();
    let state = endpoint.world.lock();
    let price = instrument
        .split_once('-')
        .and_then(|(coin, quote)| state.market.price(endpoint.service, coin, quote));
    let Some(price) = price.map(|price| price.to_string()) else {
        return Json(json!({ "code": "51001", "data": [], "msg": "Instrument ID does not exist" }));
    };
    let millis = state
        .now()
        .saturating_sub(state.market.age_seconds(endpoint.service))
        .saturating_mul(1000);
    let ticker = json!({
        "instType": "SPOT",
        "instId": instrument,
        "last": price,
        "askPx": price,
        "bidPx": price,
        "ts": millis.to_string(),
    });
    Json(json!({ "code": "0", "data": [ticker], "msg": "" }))
}

async fn exchange_rates(State(endpoint): State<Endpoint>, uri: Uri) -> Json<Value> {
    let base = Params::of(&uri)
        .get("currency")
        .unwrap_or("USD")
        .to_uppercase();
    let state = endpoint.world.lock();
    let rate = |quote| {
        Some((
            quote,
            state
                .market
                .price(endpoint.service, &base, quote)?
                .to_string(),
        ))
    };
    let rates: Value = state
        .market
        .currencies()
        .into_iter()
        .filter_map(rate)
        .collect();
    Json(json!({ "data": { "currency": base, "rates": rates } }))
}
