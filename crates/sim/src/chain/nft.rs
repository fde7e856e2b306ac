//! NFT collections and their items, genuine or not.

use std::collections::HashMap;

use ton_core::{traits::tlb::TLB, types::TonAddress};

use super::{Chain, model::Contract};
use crate::{Sim, SimError, address, body::cell};

pub(crate) const COLLECTION_NAME: &str = "Practice cards";
pub(crate) const COLLECTION_URI: &str = "https://cards.invalid/collection.json";

#[derive(Clone, Copy)]
pub(crate) struct Collection {
    pub owner: TonAddress,
    pub next_index: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub address: TonAddress,
    /// What the item says of itself, which a look-alike says too.
    pub collection: TonAddress,
    pub index: u64,
    pub owner: TonAddress,
}

#[derive(Default)]
pub(crate) struct Nfts {
    collections: HashMap<TonAddress, Collection>,
    /// Oldest first.
    items: Vec<Item>,
}

impl Nfts {
    pub fn collection(&self, address: TonAddress) -> Option<Collection> {
        self.collections.get(&address).copied()
    }

    pub fn item(&self, address: TonAddress) -> Option<&Item> {
        self.items.iter().find(|item| item.address == address)
    }

    /// As an indexer lists them: it believes what each item claims.
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.items.iter()
    }
}

fn derived(kind: &str, parent: TonAddress, number: u64) -> Result<TonAddress, SimError> {
    let seed = cell(|b| {
        b.write_bits(kind, kind.len() * 8)?;
        parent.write(b)?;
        Ok(b.write_num(&number, 64)?)
    })?;
    Ok(TonAddress::new(0, *seed.hash()?))
}

pub(crate) fn item_address(collection: TonAddress, index: u64) -> Result<TonAddress, SimError> {
    derived("item", collection, index)
}

impl Chain {
    /// Adds the collection's next item.
    pub fn mint(
        &mut self,
        collection: TonAddress,
        owner: TonAddress,
    ) -> Result<TonAddress, SimError> {
        let known = self.nfts.collections.get_mut(&collection);
        let known = known.ok_or_else(|| SimError::UnknownCollection(collection.to_hex()))?;
        let index = known.next_index;
        let address = item_address(collection, index)?;
        known.next_index += 1;
        self.put_item(Item {
            address,
            collection,
            index,
            owner,
        });
        Ok(address)
    }

    pub fn put_item(&mut self, item: Item) {
        self.deploy(item.address, Contract::NftItem);
        let items = &mut self.nfts.items;
        match items.iter_mut().find(|kept| kept.address == item.address) {
            Some(kept) => *kept = item,
            None => items.push(item),
        }
    }
}

impl Sim {
    /// The raw address of `owner`'s one collection, which starts empty.
    pub fn create_collection(&self, owner: &str) -> Result<String, SimError> {
        let owner = address::parse(owner)?;
        let address = derived("collection", owner, 0)?;
        let chain = &mut self.world.lock().chain;
        chain.deploy(address, Contract::NftCollection);
        let empty = Collection {
            owner,
            next_index: 0,
        };
        chain.nfts.collections.entry(address).or_insert(empty);
        Ok(address.to_hex())
    }

    /// Gives `owner` the collection's next item, and returns its raw address.
    pub fn mint_item(&self, collection: &str, owner: &str) -> Result<String, SimError> {
        let (collection, owner) = (address::parse(collection)?, address::parse(owner)?);
        Ok(self.world.lock().chain.mint(collection, owner)?.to_hex())
    }

    /// Gives `owner` a look-alike of item 0. Only the collection itself can tell them apart.
    pub fn forge_item(&self, collection: &str, owner: &str) -> Result<String, SimError> {
        let (collection, owner) = (address::parse(collection)?, address::parse(owner)?);
        let chain = &mut self.world.lock().chain;
        let address = derived("forgery", collection, chain.nfts.items.len() as u64)?;
        chain.put_item(Item {
            address,
            collection,
            index: 0,
            owner,
        });
        Ok(address.to_hex())
    }

    /// The raw addresses of the genuine items that `owner` holds, oldest first.
    pub fn items_of(&self, collection: &str, owner: &str) -> Vec<String> {
        let (Ok(collection), Ok(owner)) = (address::parse(collection), address::parse(owner))
        else {
            return Vec::new();
        };
        let state = self.world.lock();
        let held = state.chain.nfts.items().filter(|item| {
            item.owner == owner && item_address(collection, item.index) == Ok(item.address)
        });
        held.map(|item| item.address.to_hex()).collect()
    }
}
