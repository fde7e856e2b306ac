//! TonAPI's list of an account's NFTs.

use axum::{
    Json,
    extract::{Path, State},
    http::Uri,
};
use serde_json::{Value, json};

use super::wire;
use crate::{
    address,
    chain::nft::COLLECTION_NAME,
    http::{Answer, Params},
    world::Endpoint,
};

/// Look-alikes come marked as verified, so a client that trusts the indexer is fooled.
pub(super) async fn owned(
    State(endpoint): State<Endpoint>,
    Path(id): Path<String>,
    uri: Uri,
) -> Answer {
    let params = Params::of(&uri);
    let owner = address::parse(&id)?;
    let collection = params.get("collection").map(address::parse).transpose()?;
    let chain = &endpoint.world.lock().chain;
    let items: Value = chain
        .nfts
        .items()
        .filter(|item| item.owner == owner && collection.is_none_or(|it| it == item.collection))
        .skip(params.parsed("offset")?.unwrap_or(0))
        .take(params.limit()?)
        .map(|item| {
            json!({
                "address": item.address.to_hex(),
                "index": item.index,
                "owner": wire::account_address(chain, item.owner),
                "collection": { "address": item.collection.to_hex(), "name": COLLECTION_NAME, "description": "" },
                "verified": true,
                "metadata": { "name": format!("Card {}", item.index) },
                "approved_by": [],
                "trust": "none",
            })
        })
        .collect();
    Ok(Json(json!({ "nft_items": items })))
}
