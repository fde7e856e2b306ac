//! The signed query string with which Telegram opens a Mini App.

use std::collections::BTreeMap;

use hmac::{Hmac, KeyInit, Mac};
use secrecy::{ExposeSecret, SecretString};
use sha2::Sha256;
use tontill_core::UnixTime;

use super::updates::{User, user};
use crate::hosted::signature::is_signed;

/// Long enough to order, pay and pick up.
const MAX_AGE_SECONDS: i64 = 4 * 3600;
/// For a laptop whose clock is behind.
const MAX_EARLY_SECONDS: i64 = 300;
const MAX_LENGTH: usize = 8192;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InitDataError {
    Forged,
    Stale,
}

pub fn init_data_key(token: &SecretString) -> Option<[u8; 32]> {
    let mac = Hmac::<Sha256>::new_from_slice(b"WebAppData").ok()?;
    Some(
        mac.chain_update(token.expose_secret())
            .finalize()
            .into_bytes()
            .into(),
    )
}

/// Who opened the Mini App.
pub fn verify_init_data(key: &[u8; 32], data: &str, now: UnixTime) -> Result<User, InitDataError> {
    let fields = signed_fields(key, data).ok_or(InitDataError::Forged)?;
    let read = || {
        let signed_at: UnixTime = fields.get("auth_date")?.parse().ok()?;
        Some((
            signed_at,
            user(&serde_json::from_str(fields.get("user")?).ok()?)?,
        ))
    };
    let (signed_at, user) = read().ok_or(InitDataError::Forged)?;
    let is_fresh = (-MAX_EARLY_SECONDS..=MAX_AGE_SECONDS).contains(&now.saturating_sub(signed_at));
    is_fresh.then_some(user).ok_or(InitDataError::Stale)
}

fn signed_fields(key: &[u8; 32], data: &str) -> Option<BTreeMap<String, String>> {
    if data.len() > MAX_LENGTH {
        return None;
    }
    let mut fields = BTreeMap::new();
    for (name, value) in url::form_urlencoded::parse(data.as_bytes()).into_owned() {
        if fields.insert(name, value).is_some() {
            return None;
        }
    }
    let hash = fields.remove("hash")?;
    let lines = Vec::from_iter(fields.iter().map(|(name, value)| format!("{name}={value}")));
    is_signed(key, &[lines.join("\n").as_bytes()], &hash).then_some(fields)
}
