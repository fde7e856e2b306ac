//! What wallets, collections and NFTs say through their get-methods.

use tontill_ton::Address;

use crate::stack::first_address;
use crate::{ChainProvider, RailError, StackValue};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Collection {
    pub next_index: u64,
    /// The only one who may mint.
    pub owner: Option<Address>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    pub index: u64,
    pub owner: Address,
}

pub async fn public_key(
    provider: &dyn ChainProvider,
    wallet: &Address,
) -> Result<[u8; 32], RailError> {
    let stack = provider.run_method(wallet, "get_public_key", None).await?;
    let key = stack.first().and_then(StackValue::as_u256);
    key.ok_or_else(|| RailError::bad_reply("the get-method gave no key"))
}

/// `NotFound` means that this is no collection, or one whose items are not numbered in order.
pub async fn collection(
    provider: &dyn ChainProvider,
    address: &Address,
) -> Result<Collection, RailError> {
    let stack = provider
        .run_method(address, "get_collection_data", None)
        .await?;
    let [next_index, _content, owner, ..] = stack.as_slice() else {
        return Err(RailError::NotFound);
    };
    Ok(Collection {
        next_index: next_index.as_u64().ok_or(RailError::NotFound)?,
        owner: owner.as_address(),
    })
}

/// Where the item with this index is, or will be once minted.
pub async fn item_address(
    provider: &dyn ChainProvider,
    collection: &Address,
    index: u64,
) -> Result<Address, RailError> {
    let name = "get_nft_address_by_index";
    first_address(&provider.run_method(collection, name, Some(index)).await?)
}

/// Any contract can claim to be of a collection, so the collection must name the item in turn.
pub async fn confirmed_item(
    provider: &dyn ChainProvider,
    collection: &Address,
    item: &Address,
) -> Result<Option<Item>, RailError> {
    let stack = if_found(provider.run_method(item, "get_nft_data", None).await)?;
    let Some(claimed) = stack.and_then(|stack| claimed_item(&stack, collection)) else {
        return Ok(None);
    };
    let named = if_found(item_address(provider, collection, claimed.index).await)?;
    Ok((named == Some(*item)).then_some(claimed))
}

fn claimed_item(stack: &[StackValue], collection: &Address) -> Option<Item> {
    let [initialised, index, parent, owner, ..] = stack else {
        return None;
    };
    let item = Item {
        index: index.as_u64()?,
        owner: owner.as_address()?,
    };
    (initialised.is_true() && parent.as_address() == Some(*collection)).then_some(item)
}

fn if_found<T>(outcome: Result<T, RailError>) -> Result<Option<T>, RailError> {
    match outcome {
        Err(RailError::NotFound) => Ok(None),
        other => other.map(Some),
    }
}
