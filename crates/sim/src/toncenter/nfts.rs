//! TON Center's list of NFT items.

use axum::{Json, extract::State, http::Uri};
use serde_json::{Value, json};

use super::{addresses, wire};
use crate::{
    http::{Answer, Params},
    world::Endpoint,
};

pub(super) async fn items(State(endpoint): State<Endpoint>, uri: Uri) -> Answer {
    let params = Params::of(&uri);
    let wanted = addresses(&params, "address")?;
    let owners = addresses(&params, "owner_address")?;
    let collections = addresses(&params, "collection_address")?;
    let chain = &endpoint.world.lock().chain;
    let items: Value = chain
        .nfts
        .items()
        .filter(|item| wanted.is_empty() || wanted.contains(&item.address))
        .filter(|item| owners.is_empty() || owners.contains(&item.owner))
        .filter(|item| collections.is_empty() || collections.contains(&item.collection))
        .skip(params.parsed("offset")?.unwrap_or(0))
        .take(params.limit()?)
        .map(|item| {
            json!({
                "address": wire::address(item.address),
                "init": true,
                "index": item.index.to_string(),
                "collection_address": wire::address(item.collection),
                "owner_address": wire::address(item.owner),
                "real_owner": wire::address(item.owner),
                "on_sale": false,
                "content": { "uri": format!("https://cards.invalid/{}.json", item.index) },
                "last_transaction_lt": chain.account(item.address).last_lt.to_string(),
            })
        })
        .collect();
    let address_book = wire::address_book(chain, owners);
    Ok(Json(
        json!({ "nft_items": items, "address_book": address_book, "metadata": {} }),
    ))
}
