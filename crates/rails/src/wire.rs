//! Pieces of JSON that several services share.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;
use tontill_ton::{Address, Phase};

use crate::RailError;
use crate::provider::MAX_ITEMS_HELD;

/// The parser's own message is left out, because it quotes what the server sent.
pub(crate) fn parse<'a, T: Deserialize<'a>>(json: &'a [u8]) -> Result<T, RailError> {
    serde_json::from_slice(json).map_err(|error| {
        let what = if error.is_data() {
            "unexpected JSON"
        } else {
            "not JSON"
        };
        RailError::BadReply(format!(
            "{what} at line {}, column {}",
            error.line(),
            error.column()
        ))
    })
}

/// The digits of a value written as a JSON number or as a string.
pub(crate) fn digits(value: &RawValue) -> &str {
    value.get().trim_matches('"')
}

/// An integer written either way, read without passing through a float.
#[derive(Clone, Copy, Default)]
pub(crate) struct Integer<T>(pub T);

impl<'de, T: FromStr> Deserialize<'de> for Integer<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = <&RawValue>::deserialize(deserializer)?;
        digits(value)
            .parse()
            .map(Self)
            .map_err(|_| de::Error::custom("not an integer"))
    }
}

/// For fields that must not fail the reply around them: what cannot be read is absent.
pub(crate) fn lenient<'de, D, T>(deserializer: D) -> Result<Option<T>, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de>,
{
    Ok(serde_json::from_str(<&RawValue>::deserialize(deserializer)?.get()).ok())
}

pub(crate) fn opcode(text: Option<&str>) -> Option<u32> {
    u32::from_str_radix(text?.strip_prefix("0x")?, 16).ok()
}

/// A first transaction's predecessor is written as zero, or left out.
pub(crate) fn previous_lt(lt: Option<Integer<u64>>) -> Option<u64> {
    lt.map(|lt| lt.0).filter(|lt| *lt > 0)
}

#[derive(Deserialize)]
struct NftItems {
    nft_items: Vec<NftItem>,
}

#[derive(Deserialize)]
struct NftItem {
    address: Address,
}

/// The addresses in a list of NFTs, which both providers write alike.
pub(crate) fn nft_items(json: &[u8]) -> Result<Vec<Address>, RailError> {
    let items = parse::<NftItems>(json)?.nft_items.into_iter();
    Ok(items
        .map(|item| item.address)
        .take(MAX_ITEMS_HELD)
        .collect())
}

/// A compute or action phase, which both providers write alike.
#[derive(Deserialize)]
pub(crate) struct PhaseReport {
    skipped: Option<bool>,
    success: Option<bool>,
}

pub(crate) fn phase(report: Option<PhaseReport>) -> Phase {
    match report {
        None
        | Some(PhaseReport {
            skipped: Some(true),
            ..
        }) => Phase::Skipped,
        Some(PhaseReport {
            success: Some(true),
            ..
        }) => Phase::Succeeded,
        Some(_) => Phase::Failed,
    }
}
