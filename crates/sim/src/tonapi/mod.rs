//! TonAPI's REST routes.

mod nfts;
pub(crate) mod relayer;
mod wire;

use axum::{
    Json, Router,
    extract::{Path, State},
    http::Uri,
    routing::{get, post},
};
use serde_json::{Value, json};
use ton_core::traits::tlb::TLB;

use crate::{
    address,
    chain::{
        jetton::{StackItem, TOTAL_SUPPLY},
        model::{Status, seqno_at},
    },
    http::{Answer, Params, Refusal},
    stream::{sse, websocket},
    world::Endpoint,
};

pub(crate) fn routes() -> Router<Endpoint> {
    Router::new()
        .route(
            "/v2/blockchain/accounts/{id}/transactions",
            get(transactions),
        )
        .route(
            "/v2/blockchain/accounts/{id}/methods/{method}",
            get(run_method),
        )
        .route("/v2/accounts/{id}", get(account))
        .route("/v2/accounts/{id}/jettons/{master}", get(jetton_balance))
        .route("/v2/accounts/{id}/nfts", get(nfts::owned))
        .route("/v2/gasless/config", get(relayer::config))
        .route("/v2/gasless/estimate/{master}", post(relayer::estimate))
        .route("/v2/gasless/send", post(relayer::send))
        .route("/v2/jettons/{id}", get(jetton))
        .route("/v2/dns/{name}/resolve", get(resolve))
        .route("/v2/rates", get(rates))
        .route("/v2/status", get(status))
        .route("/v2/sse/accounts/transactions", get(sse::legacy))
        .route("/streaming/v2/sse", post(sse::v2))
        .route("/streaming/v2/ws", get(websocket::v2))
}

fn not_found() -> Refusal {
    Refusal::not_found("entity not found")
}

/// Both bounds are exclusive, and 0 means no bound.
async fn transactions(
    State(endpoint): State<Endpoint>,
    Path(id): Path<String>,
    uri: Uri,
) -> Answer {
    let params = Params::of(&uri);
    let after = params.parsed("after_lt")?.unwrap_or(0);
    let before = params
        .parsed("before_lt")?
        .filter(|&lt| lt > 0)
        .unwrap_or(u64::MAX);
    let state = endpoint.world.lock();
    let inclusive = state.faults(endpoint.service).after_lt_inclusive;
    let mut found: Vec<_> = state
        .listed(endpoint.service, address::parse(&id)?)
        .filter(|tx| (after < tx.lt || (inclusive && after == tx.lt)) && tx.lt < before)
        .collect();
    if !params.ascending("sort_order")? {
        found.reverse();
    }
    let page: Value = found
        .iter()
        .take(params.limit()?)
        .map(|tx| wire::transaction(&state.chain, tx))
        .collect();
    Ok(Json(json!({ "transactions": page })))
}

async fn account(State(endpoint): State<Endpoint>, Path(id): Path<String>) -> Answer {
    let address = address::parse(&id)?;
    let state = endpoint.world.lock();
    let account = state.chain.account(address);
    let is_master = state.chain.jetton(address).is_some();
    Ok(Json(wire::without_nulls(json!({
        "address": address.to_hex(),
        "balance": account.balance,
        "last_activity": account.last_activity,
        "status": account.status.name(),
        "interfaces": Some(account.status.interfaces()).filter(|names| !names.is_empty()),
        "memo_required": state.chain.memo_required.contains(&address).then_some(true),
        "get_methods": if is_master { &["get_jetton_data", "get_wallet_address"][..] } else { &[] },
        "is_wallet": account.status.is_wallet(),
    }))))
}

async fn run_method(
    State(endpoint): State<Endpoint>,
    Path((id, method)): Path<(String, String)>,
    uri: Uri,
) -> Answer {
    let address = address::parse(&id)?;
    let state = endpoint.world.lock();
    let (stack, decoded) = match (state.chain.jetton(address), method.as_str()) {
        (Some(jetton), "get_wallet_address") => {
            let wallet = jetton.wallet_of(address::parse(
                Params::of(&uri).get("args").unwrap_or_default(),
            )?)?;
            let boc = wallet.to_boc().map_err(Refusal::bad_request)?;
            (
                vec![StackItem::Cell(boc)],
                json!({ "jetton_wallet_address": wallet.to_hex() }),
            )
        }
        (Some(jetton), "get_jetton_data") => (
            jetton.data()?,
            json!({ "total_supply": TOTAL_SUPPLY.to_string(), "mintable": true, "admin_address": address::ISSUER.to_hex() }),
        ),
        _ if matches!(state.chain.account(address).status, Status::Active(_)) => {
            match state
                .chain
                .get_method(address, &method, Params::of(&uri).get("args"))?
            {
                Some(returned) => (returned.stack, returned.decoded),
                None => {
                    return Ok(Json(
                        json!({ "success": false, "exit_code": 11, "stack": [] }),
                    ));
                }
            }
        }
        _ => return Err(not_found()),
    };
    let stack: Value = stack.iter().map(wire::stack_item).collect();
    Ok(Json(
        json!({ "success": true, "exit_code": 0, "stack": stack, "decoded": decoded }),
    ))
}

async fn jetton(State(endpoint): State<Endpoint>, Path(id): Path<String>) -> Answer {
    let state = endpoint.world.lock();
    let jetton = state
        .chain
        .jetton(address::parse(&id)?)
        .ok_or_else(not_found)?;
    Ok(Json(json!({
        "mintable": true,
        "total_supply": TOTAL_SUPPLY.to_string(),
        "admin": wire::account_address(&state.chain, address::ISSUER),
        "metadata": {
            "address": jetton.master.to_hex(),
            "name": jetton.symbol,
            "symbol": jetton.symbol,
            "decimals": jetton.decimals.to_string(),
        },
        "preview": "https://token.invalid/preview.png",
        "verification": if jetton.verified { "whitelist" } else { "none" },
        "holders_count": 1000,
    })))
}

async fn jetton_balance(
    State(endpoint): State<Endpoint>,
    Path((owner, master)): Path<(String, String)>,
) -> Answer {
    let state = endpoint.world.lock();
    let jetton = state.chain.jetton(address::parse(&master)?);
    let jetton = jetton.ok_or_else(not_found)?;
    let wallet = jetton.wallet_of(address::parse(&owner)?)?;
    let balance = state.chain.tokens_in(wallet).ok_or_else(not_found)?;
    Ok(Json(json!({
        "balance": balance.to_string(),
        "wallet_address": wire::account_address(&state.chain, wallet),
        "jetton": {
            "address": jetton.master.to_hex(),
            "name": jetton.symbol,
            "symbol": jetton.symbol,
            "decimals": jetton.decimals,
            "image": "https://token.invalid/preview.png",
            "verification": if jetton.verified { "whitelist" } else { "none" },
            "score": 100,
        },
    })))
}

async fn resolve(State(endpoint): State<Endpoint>, Path(name): Path<String>) -> Answer {
    let state = endpoint.world.lock();
    let name = name.to_lowercase();
    let address = *state.chain.names.get(&name).ok_or_else(not_found)?;
    let is_wallet = state.chain.account(address).status.is_wallet();
    Ok(Json(json!({
        "wallet": {
            "address": address.to_hex(),
            "account": wire::account_address(&state.chain, address),
            "is_wallet": is_wallet,
            "has_method_pubkey": is_wallet,
            "has_method_seqno": is_wallet,
            "names": [name],
        },
        "sites": [],
    })))
}

/// Knows only the native coin. Any other token is priced at zero, with status 200.
async fn rates(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let params = Params::of(&uri);
    let state = endpoint.world.lock();
    let knows_ton = !state.faults(endpoint.service).ton_token_gone;
    let mut rates = json!({});
    for token in params.list("tokens").into_iter().map(str::to_uppercase) {
        for currency in params.list("currencies").into_iter().map(str::to_uppercase) {
            let price = state.market.price(endpoint.service, "GRAM", &currency);
            let price = price.ok_or_else(|| Refusal::bad_request("invalid currency"))?;
            let is_known = token == "GRAM" || (token == "TON" && knows_ton);
            let price = if is_known {
                price.to_string()
            } else {
                "0".to_owned()
            };
            rates[&token]["prices"][&currency] = price.parse().map_err(Refusal::bad_request)?;
        }
    }
    Ok(Json(json!({ "rates": rates })))
}

async fn status(State(endpoint): State<Endpoint>) -> Json<Value> {
    let state = endpoint.world.lock();
    Json(json!({
        "rest_online": true,
        "indexing_latency": state.faults(endpoint.service).indexer_lag,
        "last_known_masterchain_seqno": seqno_at(state.indexed_until(endpoint.service)),
    }))
}
