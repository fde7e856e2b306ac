//! TON Center's answers about accounts, names and tokens.

use std::collections::HashMap;

use serde::Deserialize;
use tontill_ton::{Address, decode_base64};

use crate::wire::{Integer, lenient, parse};
use crate::{AccountFacts, RailError, StackValue, TokenInfo};

#[derive(Deserialize)]
struct MasterchainInfo {
    last: Block,
}

#[derive(Deserialize)]
struct Block {
    gen_utime: Integer<u32>,
}

pub(super) fn last_block_time(json: &[u8]) -> Result<i64, RailError> {
    Ok(parse::<MasterchainInfo>(json)?.last.gen_utime.0.into())
}

/// What the indexer knows of the tokens that a reply mentions, by address.
type Metadata = HashMap<Address, AddressMetadata>;

#[derive(Deserialize)]
struct AddressMetadata {
    token_info: Option<Vec<TokenFields>>,
}

/// Both the indexer's description of a token and the token's own content.
#[derive(Deserialize)]
struct TokenFields {
    r#type: Option<String>,
    symbol: Option<String>,
    #[serde(default, deserialize_with = "lenient")]
    decimals: Option<Integer<u8>>,
    #[serde(default, deserialize_with = "lenient")]
    extra: Option<Extra>,
}

#[derive(Deserialize)]
struct Extra {
    decimals: Integer<u8>,
}

fn described<'a>(metadata: Option<&'a Metadata>, address: &Address) -> &'a [TokenFields] {
    let entry = metadata.and_then(|metadata| metadata.get(address));
    entry
        .and_then(|entry| entry.token_info.as_deref())
        .unwrap_or_default()
}

#[derive(Deserialize)]
struct AccountStates {
    accounts: Vec<AccountState>,
    #[serde(default, deserialize_with = "lenient")]
    metadata: Option<Metadata>,
}

#[derive(Deserialize)]
struct AccountState {
    address: Address,
    interfaces: Option<Vec<String>>,
    #[serde(default, deserialize_with = "lenient")]
    balance: Option<Integer<u128>>,
}

/// An account that the chain has never seen is left out of the reply.
pub(super) fn gram_balance(json: &[u8], owner: &Address) -> Result<u128, RailError> {
    match parse::<AccountStates>(json)?.accounts.as_slice() {
        [] => Ok(0),
        [
            AccountState {
                address,
                balance: Some(balance),
                ..
            },
        ] if address == owner => Ok(balance.0),
        _ => Err(RailError::bad_reply("no balance of this account")),
    }
}

#[derive(Deserialize)]
struct JettonWallets {
    jetton_wallets: Vec<JettonWallet>,
}

#[derive(Deserialize)]
struct JettonWallet {
    owner: Address,
    jetton: Address,
    balance: Integer<u128>,
}

pub(super) fn token_balance(
    json: &[u8],
    owner: &Address,
    master: &Address,
) -> Result<u128, RailError> {
    match parse::<JettonWallets>(json)?.jetton_wallets.as_slice() {
        [] => Ok(0),
        [wallet] if wallet.owner == *owner && wallet.jetton == *master => Ok(wallet.balance.0),
        _ => Err(RailError::bad_reply("another token wallet")),
    }
}

pub(super) fn account_facts(json: &[u8], address: &Address) -> Result<AccountFacts, RailError> {
    let states: AccountStates = parse(json)?;
    let own = states
        .accounts
        .iter()
        .filter(|state| state.address == *address);
    let interfaces = own.flat_map(|state| state.interfaces.iter().flatten());
    let kinds = described(states.metadata.as_ref(), address)
        .iter()
        .filter_map(|token| token.r#type.as_ref());
    Ok(AccountFacts::from_interfaces(
        interfaces.chain(kinds).map(String::as_str),
    ))
}

#[derive(Deserialize)]
struct DnsRecords {
    records: Vec<DnsRecord>,
}

#[derive(Deserialize)]
struct DnsRecord {
    domain: String,
    dns_wallet: Option<Address>,
}

pub(super) fn wallet_of_name(json: &[u8], name: &str) -> Result<Option<Address>, RailError> {
    let records = parse::<DnsRecords>(json)?.records.into_iter();
    Ok(records
        .filter(|record| record.domain.eq_ignore_ascii_case(name))
        .find_map(|record| record.dns_wallet))
}

#[derive(Deserialize)]
struct MethodResult {
    exit_code: i64,
    stack: Option<Vec<StackEntry>>,
}

#[derive(Deserialize)]
struct StackEntry {
    r#type: Option<String>,
    #[serde(default, deserialize_with = "lenient")]
    value: Option<String>,
}

pub(super) fn method_stack(json: &[u8]) -> Result<Vec<StackValue>, RailError> {
    let result: MethodResult = parse(json)?;
    if !matches!(result.exit_code, 0 | 1) {
        return Err(RailError::NotFound);
    }
    let read = |entry: StackEntry| match entry.r#type.as_deref() {
        Some("num") => StackValue::number(&entry.value?),
        _ => decode_base64(&entry.value?).map(StackValue::Cell),
    };
    let values = result.stack.into_iter().flatten().map(read);
    Ok(values
        .map(|value| value.unwrap_or(StackValue::Other))
        .collect())
}

#[derive(Deserialize)]
struct JettonMasters {
    jetton_masters: Vec<JettonMaster>,
    #[serde(default, deserialize_with = "lenient")]
    metadata: Option<Metadata>,
}

#[derive(Deserialize)]
struct JettonMaster {
    address: Address,
    #[serde(default, deserialize_with = "lenient")]
    jetton_content: Option<TokenFields>,
}

/// What is on the chain outranks what the indexer fetched from the token's website.
pub(super) fn token_info(json: &[u8], master: &Address) -> Result<TokenInfo, RailError> {
    let reply: JettonMasters = parse(json)?;
    let found = reply
        .jetton_masters
        .iter()
        .find(|found| found.address == *master);
    let on_chain = found.ok_or(RailError::NotFound)?.jetton_content.iter();
    let mut sources = on_chain.chain(described(reply.metadata.as_ref(), master));
    let symbol = sources.clone().find_map(|token| token.symbol.as_deref());
    let decimals = sources.find_map(|token| {
        token
            .decimals
            .or(token.extra.as_ref().map(|extra| extra.decimals))
    });
    Ok(TokenInfo::new(symbol, decimals.map(|decimals| decimals.0)))
}
