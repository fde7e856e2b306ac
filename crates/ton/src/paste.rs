//! Reads an address as people paste it, and names what is wrong with it.

use percent_encoding::percent_decode_str;

use crate::address::FRIENDLY_LENGTH;
use crate::secret::{is_base58, is_hex, tidy};
use crate::tokens::is_known_master;
use crate::{Address, AddressError, Network, looks_like_recovery_phrase};

pub const MAX_PASTE_BYTES: usize = 4096;
const MAX_NAME_BYTES: usize = 126;
const FRIENDLY_PREFIXES: [&str; 8] = ["UQ", "EQ", "0Q", "kQ", "Uf", "Ef", "0f", "kf"];
const MEMO_WORDS: [&str; 6] = ["memo", "tag", "comment", "мемо", "тег", "комментарий"];
const MEMO_PARAMETERS: [&str; 5] = ["text", "bin", "comment", "memo", "tag"];
const ADDRESS_PARAMETERS: [&str; 3] = ["address", "account", "to"];
const OTHER_SCHEMES: [&str; 5] = ["bitcoin:", "ethereum:", "litecoin:", "solana:", "tron:"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pasted {
    Address(Address),
    /// A `.ton` or `.t.me` name in lower case, still to be resolved.
    Name(String),
}

/// Holds none of the input, which may be a secret.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PasteError {
    #[error("no address was given")]
    Empty,
    #[error("that is too long to be an address")]
    TooLong,
    #[error("that looks like a recovery phrase or private key: never share it")]
    RecoveryPhrase,
    #[error("a character of the address is wrong or missing")]
    BadChecksum,
    #[error("that address is for the test network")]
    TestnetAddress,
    #[error("that address is for the main network")]
    MainnetAddress,
    #[error("that is a token's address, not a wallet")]
    TokenMaster,
    #[error("that address needs a memo, as an exchange's does")]
    NeedsMemo,
    #[error("that address belongs to another blockchain")]
    OtherChain,
    #[error("that is not a TON address")]
    NotAnAddress,
}

/// What the text holds, before it is judged as a shop's wallet.
struct Found {
    target: Pasted,
    written_for: Option<Network>,
    has_memo: bool,
}

/// Reads the shop's wallet.
pub fn read_pasted(text: &str, network: Network) -> Result<Pasted, PasteError> {
    let found = find(text)?;
    if matches!(&found.target, Pasted::Address(address) if is_known_master(address)) {
        return Err(PasteError::TokenMaster);
    }
    match (found.written_for, network) {
        (Some(Network::Testnet), Network::Mainnet) => Err(PasteError::TestnetAddress),
        (Some(Network::Mainnet), Network::Testnet) => Err(PasteError::MainnetAddress),
        _ if found.has_memo => Err(PasteError::NeedsMemo),
        _ => Ok(found.target),
    }
}

/// Reads the master of a token that the owner is adding.
pub fn read_master(text: &str) -> Result<Address, PasteError> {
    match find(text)?.target {
        Pasted::Address(address) => Ok(address),
        Pasted::Name(_) => Err(PasteError::NotAnAddress),
    }
}

fn find(text: &str) -> Result<Found, PasteError> {
    if text.len() > MAX_PASTE_BYTES {
        return Err(PasteError::TooLong);
    }
    let text = tidy(text);
    if text.is_empty() {
        return Err(PasteError::Empty);
    }
    let squeezed: String = text.split_whitespace().collect();
    let bare_error = match as_address(&squeezed) {
        Ok(found) => return Ok(found),
        Err(error) => error,
    };
    if let Some(found) = beside_memo(&text) {
        return Ok(found);
    }
    if looks_like_recovery_phrase(&text) {
        return Err(PasteError::RecoveryPhrase);
    }
    if is_link(&squeezed) {
        return in_link(&squeezed, squeezed == text);
    }
    // Spaces are not squeezed out of a name: with no checksum, the result could be a stranger's.
    as_name(&text).ok_or(bare_error)
}

fn as_address(text: &str) -> Result<Found, PasteError> {
    match Address::parse_with_network(text) {
        Ok((address, written_for)) if matches!(address.workchain, 0 | -1) => Ok(Found {
            target: Pasted::Address(address),
            written_for,
            has_memo: false,
        }),
        Err(_) if is_damaged_address(text) => Err(PasteError::BadChecksum),
        Err(_) if is_other_chain(text) => Err(PasteError::OtherChain),
        Err(AddressError::BadChecksum) => Err(PasteError::BadChecksum),
        _ => Err(PasteError::NotAnAddress),
    }
}

fn as_name(text: &str) -> Option<Found> {
    let name = text.to_ascii_lowercase();
    let labels = name
        .strip_suffix(".ton")
        .or_else(|| name.strip_suffix(".t.me"))?;
    let is_label = |label: &str| {
        !label.is_empty()
            && label
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
    };
    (name.len() <= MAX_NAME_BYTES && labels.split('.').all(is_label)).then_some(Found {
        target: Pasted::Name(name),
        written_for: None,
        has_memo: false,
    })
}

fn is_damaged_address(text: &str) -> bool {
    text.chars().count().abs_diff(FRIENDLY_LENGTH) <= 8
        && FRIENDLY_PREFIXES
            .iter()
            .any(|prefix| text.starts_with(prefix))
}

fn is_other_chain(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    let is_ethereum = lower
        .strip_prefix("0x")
        .is_some_and(|digits| digits.len() == 40 && is_hex(digits));
    let is_bech32 = (lower.starts_with("bc1") || lower.starts_with("ltc1")) && lower.len() >= 42;
    let is_tron_solana_or_bitcoin = (26..=44).contains(&text.len()) && is_base58(text);
    is_ethereum
        || is_bech32
        || is_tron_solana_or_bitcoin
        || OTHER_SCHEMES.iter().any(|scheme| lower.starts_with(scheme))
}

/// An exchange's deposit page gives an address and a memo together.
fn beside_memo(text: &str) -> Option<Found> {
    let mut words = text
        .split(|c: char| c.is_whitespace() || ",;|".contains(c))
        .map(tidy);
    let is_memo_label = |word: String| {
        let label = word
            .split(|c: char| !c.is_alphabetic())
            .next()
            .unwrap_or_default();
        MEMO_WORDS.contains(&label.to_lowercase().as_str())
    };
    if !words.clone().any(is_memo_label) {
        return None;
    }
    let found = words.find_map(|word| {
        let after_label = word.split_once(':').map_or("", |(_, rest)| rest);
        as_address(after_label)
            .or_else(|_| in_link(&word, false))
            .ok()
    })?;
    Some(Found {
        has_memo: true,
        ..found
    })
}

fn is_link(text: &str) -> bool {
    let has_host = text
        .split_once('/')
        .is_some_and(|(host, _)| host.contains('.'));
    text.contains("://") || text.contains('?') || has_host
}

fn in_link(link: &str, is_unbroken: bool) -> Result<Found, PasteError> {
    let link = link.split_once('#').map_or(link, |(before, _)| before);
    let (path, query) = link.split_once('?').unwrap_or((link, ""));
    let values_of = |names: &[&str]| -> Vec<String> {
        query
            .split('&')
            .filter_map(|pair| pair.split_once('='))
            .filter(|(name, value)| {
                !value.is_empty() && names.contains(&name.to_lowercase().as_str())
            })
            .map(|(_, value)| percent_decode_str(value).decode_utf8_lossy().into_owned())
            .collect()
    };
    let path = percent_decode_str(path).decode_utf8_lossy();
    let in_query = values_of(&ADDRESS_PARAMETERS);
    let mut candidates = path_candidates(&path);
    candidates.extend(in_query.iter().map(String::as_str));

    let mut found: Option<Found> = None;
    let mut error = PasteError::NotAnAddress;
    for candidate in candidates {
        let name = as_name(candidate).filter(|_| is_unbroken);
        match name.map_or_else(|| as_address(candidate), Ok) {
            // With two accounts in one link, either choice could be the wrong one.
            Ok(next)
                if found
                    .as_ref()
                    .is_some_and(|first| first.target != next.target) =>
            {
                return Err(PasteError::NotAnAddress);
            }
            Ok(next) => found = Some(next),
            Err(_) if is_damaged_address(candidate) => error = PasteError::BadChecksum,
            Err(PasteError::OtherChain) if error == PasteError::NotAnAddress => {
                error = PasteError::OtherChain
            }
            Err(_) => {}
        }
    }
    let has_memo = !values_of(&MEMO_PARAMETERS).is_empty();
    found.map(|found| Found { has_memo, ..found }).ok_or(error)
}

/// Each segment, and each run of segments as long as an address: base64 has `/` in its alphabet.
fn path_candidates(path: &str) -> Vec<&str> {
    let tails = std::iter::successors(Some(path), |rest| {
        rest.split_once('/').map(|(_, tail)| tail)
    });
    let runs = tails.filter_map(|tail| {
        let (run, rest) = tail.split_at_checked(FRIENDLY_LENGTH)?;
        (rest.is_empty() || rest.starts_with('/')).then_some(run)
    });
    path.split('/').chain(runs).collect()
}
