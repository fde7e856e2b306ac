//! TON Center's v3 REST routes.

mod nfts;
pub(crate) mod wire;

use std::collections::HashSet;

use axum::{
    Json, Router,
    body::Bytes,
    extract::State,
    http::{StatusCode, Uri},
    middleware::map_response,
    response::Response,
    routing::{get, post},
};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use ton_core::{traits::tlb::TLB, types::TonAddress};

use crate::{
    address,
    chain::{
        jetton::{METADATA_URI, StackItem, TOTAL_SUPPLY},
        model::{Finality, Status, seqno_at},
    },
    http::{Answer, Params, Refusal},
    stream::{sse, websocket},
    world::Endpoint,
};

const FIRST_BLOCK_TIME: i64 = 1_573_822_385;

pub(crate) fn routes() -> Router<Endpoint> {
    Router::new()
        .route("/api/v3/transactions", get(transactions))
        .route("/api/v3/masterchainInfo", get(masterchain_info))
        .route("/api/v3/runGetMethod", post(run_get_method))
        .route("/api/v3/dns/records", get(dns_records))
        .route("/api/v3/jetton/masters", get(jetton_masters))
        .route("/api/v3/jetton/wallets", get(jetton_wallets))
        .route("/api/v3/nft/items", get(nfts::items))
        .route("/api/v3/accountStates", get(account_states))
        .route_layer(map_response(as_validation_error))
        .route("/api/streaming/v2/sse", post(sse::v2))
        .route("/api/streaming/v2/ws", get(websocket::v2))
}

/// This REST API answers a bad parameter with 422.
async fn as_validation_error(mut response: Response) -> Response {
    if response.status() == StatusCode::BAD_REQUEST {
        *response.status_mut() = StatusCode::UNPROCESSABLE_ENTITY;
    }
    response
}

fn addresses(params: &Params, name: &str) -> Result<HashSet<TonAddress>, Refusal> {
    Ok(params
        .list(name)
        .into_iter()
        .map(address::parse)
        .collect::<Result<_, _>>()?)
}

/// All bounds are inclusive. With no `account`, the whole chain is listed.
async fn transactions(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let params = Params::of(&uri);
    let lts =
        params.parsed("start_lt")?.unwrap_or(0)..=params.parsed("end_lt")?.unwrap_or(u64::MAX);
    let times = params.parsed("start_utime")?.unwrap_or(i64::MIN)
        ..=params.parsed("end_utime")?.unwrap_or(i64::MAX);
    let mut accounts = addresses(&params, "account")?;
    let state = endpoint.world.lock();
    if accounts.is_empty() {
        accounts.extend(state.chain.addresses());
    }
    let mut found: Vec<_> = accounts
        .into_iter()
        .flat_map(|account| state.listed(endpoint.service, account))
        .filter(|tx| lts.contains(&tx.lt) && times.contains(&tx.utime))
        .collect();
    found.sort_by_key(|tx| tx.lt);
    if !params.ascending("sort")? {
        found.reverse();
    }
    let page: Vec<_> = found
        .into_iter()
        .skip(params.parsed("offset")?.unwrap_or(0))
        .take(params.limit()?)
        .collect();
    let mentioned = page.iter().flat_map(|tx| {
        tx.out_msgs
            .iter()
            .map(|out| out.destination)
            .chain([tx.account])
            .chain(tx.in_msg.source)
    });
    Ok(Json(json!({
        "transactions": page.iter().map(|tx| wire::transaction(tx, Finality::Finalized)).collect::<Value>(),
        "address_book": wire::address_book(&state.chain, mentioned),
    })))
}

async fn masterchain_info(State(endpoint): State<Endpoint>) -> Json<Value> {
    let state = endpoint.world.lock();
    let utime = state.indexed_until(endpoint.service);
    let lt = state.newest_listed_lt(endpoint.service);
    Json(json!({
        "last": wire::block(seqno_at(utime), utime, lt),
        "first": wire::block(1, FIRST_BLOCK_TIME, 1_000_000),
    }))
}

#[derive(Deserialize)]
struct MethodCall {
    address: String,
    method: String,
    #[serde(default)]
    stack: Vec<Argument>,
}

#[derive(Deserialize)]
struct Argument {
    r#type: String,
    value: String,
}

async fn run_get_method(State(endpoint): State<Endpoint>, body: Bytes) -> Answer {
    const STACK_UNDERFLOW: i32 = 2;
    const WRONG_TYPE: i32 = 7;
    const NO_SUCH_METHOD: i32 = 11;
    const NOT_DEPLOYED: i32 = -13;

    let call: MethodCall = serde_json::from_slice(&body).map_err(Refusal::bad_request)?;
    let address = address::parse(&call.address)?;
    let state = endpoint.world.lock();
    let (exit_code, stack) = match (
        state.chain.jetton(address),
        call.method.as_str(),
        call.stack.last(),
    ) {
        (Some(jetton), "get_wallet_address", Some(owner)) if owner.r#type == "slice" => {
            let owner = TonAddress::from_boc_base64(&owner.value).map_err(Refusal::bad_request)?;
            (
                0,
                vec![StackItem::Cell(
                    jetton
                        .wallet_of(owner)?
                        .to_boc()
                        .map_err(Refusal::bad_request)?,
                )],
            )
        }
        (Some(_), "get_wallet_address", Some(_)) => (WRONG_TYPE, Vec::new()),
        (Some(_), "get_wallet_address", None) => (STACK_UNDERFLOW, Vec::new()),
        (Some(jetton), "get_jetton_data", _) => (0, jetton.data()?),
        _ if matches!(state.chain.account(address).status, Status::Active(_)) => {
            let number = call
                .stack
                .last()
                .filter(|argument| argument.r#type == "num");
            let number = number.map(|argument| argument.value.as_str());
            let returned = state.chain.get_method(address, &call.method, number)?;
            returned.map_or((NO_SUCH_METHOD, Vec::new()), |it| (0, it.stack))
        }
        _ => (NOT_DEPLOYED, Vec::new()),
    };
    let stack: Value = stack.iter().map(wire::stack_item).collect();
    Ok(Json(
        json!({ "gas_used": 1000, "exit_code": exit_code, "stack": stack }),
    ))
}

async fn dns_records(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let params = Params::of(&uri);
    let domain = params
        .get("domain")
        .ok_or_else(|| Refusal::bad_request("domain is required"))?;
    let state = endpoint.world.lock();
    let wallet = state.chain.names.get(domain).copied();
    let record = |wallet| {
        json!({
            "domain": domain,
            "nft_item_address": wire::address(address::NFT_ITEM),
            // Not the wallet: a name can be owned by one account and point at another.
            "nft_item_owner": wire::address(address::ISSUER),
            "dns_wallet": wire::address(wallet),
        })
    };
    Ok(Json(json!({
        "records": wallet.into_iter().map(record).collect::<Value>(),
        "address_book": wire::address_book(&state.chain, wallet),
    })))
}

/// As with real tokens, the symbol is in the indexer's metadata and not in the content on chain.
async fn jetton_masters(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let wanted = addresses(&Params::of(&uri), "address")?;
    let state = endpoint.world.lock();
    let (mut masters, mut metadata) = (Vec::new(), Map::new());
    for jetton in wanted
        .iter()
        .filter_map(|&master| state.chain.jetton(master))
    {
        let content = json!({ "decimals": jetton.decimals.to_string(), "uri": METADATA_URI });
        masters.push(json!({
            "address": wire::address(jetton.master),
            "total_supply": TOTAL_SUPPLY.to_string(),
            "mintable": true,
            "admin_address": wire::address(address::ISSUER),
            "jetton_content": content,
            "last_transaction_lt": state.chain.account(jetton.master).last_lt.to_string(),
        }));
        let info = json!({ "valid": true, "type": "jetton_masters", "name": jetton.symbol, "symbol": jetton.symbol, "extra": content });
        metadata.insert(
            wire::address(jetton.master),
            json!({ "is_indexed": true, "token_info": [info] }),
        );
    }
    Ok(Json(json!({
        "jetton_masters": masters,
        "address_book": wire::address_book(&state.chain, wanted),
        "metadata": metadata,
    })))
}

async fn jetton_wallets(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let params = Params::of(&uri);
    let owners = addresses(&params, "owner_address")?;
    let masters = addresses(&params, "jetton_address")?;
    let state = endpoint.world.lock();
    let mut found = Vec::new();
    for jetton in masters.iter().filter_map(|&it| state.chain.jetton(it)) {
        for &owner in &owners {
            let wallet = jetton.wallet_of(owner)?;
            found.extend(state.chain.tokens_in(wallet).map(|balance| {
                json!({
                    "address": wire::address(wallet),
                    "balance": balance.to_string(),
                    "owner": wire::address(owner),
                    "jetton": wire::address(jetton.master),
                    "last_transaction_lt": state.chain.account(wallet).last_lt.to_string(),
                })
            }));
        }
    }
    Ok(Json(
        json!({ "jetton_wallets": found, "address_book": wire::address_book(&state.chain, owners), "metadata": {} }),
    ))
}

/// An account that the chain has never seen is left out.
async fn account_states(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let wanted = addresses(&Params::of(&uri), "address")?;
    if wanted.is_empty() {
        return Err(Refusal::bad_request("address is required"));
    }
    let state = endpoint.world.lock();
    let accounts: Value = wanted
        .iter()
        .map(|&address| (address, state.chain.account(address)))
        .filter(|(_, account)| account.status != Status::Nonexist)
        .map(|(address, account)| {
            json!({
                "address": wire::address(address),
                "account_state_hash": wire::hash(&account.last_hash),
                "balance": account.balance.to_string(),
                "extra_currencies": {},
                "status": account.status.name(),
                "last_transaction_hash": wire::hash(&account.last_hash),
                "last_transaction_lt": account.last_lt.to_string(),
                "interfaces": account.status.interfaces(),
            })
        })
        .collect();
    Ok(Json(
        json!({ "accounts": accounts, "address_book": wire::address_book(&state.chain, wanted), "metadata": {} }),
    ))
}
