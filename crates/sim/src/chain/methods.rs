//! The get-methods of collections, items and wallets.

use serde_json::{Value, json};
use ton_core::{traits::tlb::TLB, types::TonAddress};

use super::{
    Chain,
    jetton::StackItem,
    nft::{self, COLLECTION_URI},
};
use crate::{SimError, body::cell};

pub(crate) struct Returned {
    pub stack: Vec<StackItem>,
    /// The same values under the names that TonAPI gives them.
    pub decoded: Value,
}

impl Chain {
    /// `None` if the account has no such method, or `argument` is not the number it needs.
    pub fn get_method(
        &self,
        address: TonAddress,
        method: &str,
        argument: Option<&str>,
    ) -> Result<Option<Returned>, SimError> {
        let (stack, decoded) = match (
            method,
            self.nfts.collection(address),
            self.nfts.item(address),
        ) {
            ("get_collection_data", Some(collection), _) => {
                let content = text_cell(&format!("\u{1}{COLLECTION_URI}"))?;
                let decoded = json!({
                    "next_item_index": collection.next_index.to_string(),
                    "collection_content": hex::encode(&content),
                    "owner_address": collection.owner.to_hex(),
                });
                let stack = vec![
                    number(collection.next_index),
                    StackItem::Cell(content),
                    slice(collection.owner)?,
                ];
                (stack, decoded)
            }
            ("get_nft_address_by_index", Some(_), _) => {
                let Some(index) = argument.and_then(parse_number) else {
                    return Ok(None);
                };
                let item = nft::item_address(address, index)?;
                (vec![slice(item)?], json!({ "address": item.to_hex() }))
            }
            ("get_nft_data", _, Some(item)) => {
                let content = text_cell(&format!("{}.json", item.index))?;
                let decoded = json!({
                    "init": true,
                    "index": item.index.to_string(),
                    "collection_address": item.collection.to_hex(),
                    "owner_address": item.owner.to_hex(),
                    "individual_content": hex::encode(&content),
                });
                let stack = vec![
                    StackItem::Number("-0x1".to_owned()),
                    number(item.index),
                    slice(item.collection)?,
                    slice(item.owner)?,
                    StackItem::Cell(content),
                ];
                (stack, decoded)
            }
            ("get_public_key", ..) => {
                let Some(wallet) = self.wallets.get(&address) else {
                    return Ok(None);
                };
                // A key is a number on the stack, so its leading zeros are lost.
                let digits = hex::encode(wallet.public_key.as_slice());
                let key = format!("0x{}", digits.trim_start_matches('0'));
                let decoded = json!({ "public_key": wallet.public_key.to_u256().to_string() });
                (vec![StackItem::Number(key)], decoded)
            }
            _ => return Ok(None),
        };
        Ok(Some(Returned { stack, decoded }))
    }
}

fn parse_number(text: &str) -> Option<u64> {
    match text.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

fn number(value: u64) -> StackItem {
    StackItem::Number(format!("{value:#x}"))
}

fn slice(address: TonAddress) -> Result<StackItem, SimError> {
    Ok(StackItem::Cell(address.to_boc()?))
}

fn text_cell(text: &str) -> Result<Vec<u8>, SimError> {
    Ok(cell(|b| Ok(b.write_bits(text, text.len() * 8)?))?.to_boc()?)
}
