//! The signed query string that Telegram hands to a Mini App.

use std::collections::BTreeMap;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use ed25519_dalek::{Signer, SigningKey};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;

use super::bot_id;
use crate::hosted::{hmac, hmac_hex};

/// Only Telegram has the real key, so `signature` is well formed but only `hash` can be checked.
const SIGNING_KEY: &[u8; 32] = b"practice key for Mini App launch";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

pub(super) fn signed(token: &str, user: &Value, auth_date: i64) -> String {
    let query_id = URL_SAFE_NO_PAD.encode(format!("{}:{auth_date}", user["id"]));
    let mut fields = BTreeMap::from([
        ("auth_date", auth_date.to_string()),
        ("query_id", query_id),
        ("user", user.to_string()),
    ]);
    let bot = bot_id(token).unwrap_or_default();
    let text = format!("{bot}:WebAppData\n{}", check_text(&fields));
    let signature = SigningKey::from_bytes(SIGNING_KEY).sign(text.as_bytes());
    fields.insert("signature", URL_SAFE_NO_PAD.encode(signature.to_bytes()));
    let hash = hmac_hex(&hmac(b"WebAppData", token), &check_text(&fields));
    // Telegram's own order, which is not sorted, so a reader that forgets to sort fails here too.
    let pairs = ["query_id", "user", "auth_date", "signature"]
        .map(|name| format!("{name}={}", utf8_percent_encode(&fields[name], ESCAPED)));
    format!("{}&hash={hash}", pairs.join("&"))
}

fn check_text(fields: &BTreeMap<&str, String>) -> String {
    let lines = fields.iter().map(|(name, value)| format!("{name}={value}"));
    lines.collect::<Vec<_>>().join("\n")
}
