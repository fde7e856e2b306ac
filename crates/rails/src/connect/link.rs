//! The link, usually shown as a QR code, that asks a wallet to connect.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;
use url::Url;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');
/// Telegram allows only letters, digits, `-` and `_` in `startapp`. The order matters.
const TELEGRAM_ESCAPES: [(&str, &str); 6] = [
    (".", "%2E"),
    ("-", "%2D"),
    ("_", "%5F"),
    ("&", "-"),
    ("=", "__"),
    ("%", "--"),
];

/// `base` is one wallet's universal link; with none, any wallet can answer.
///
/// No network is asked for, so that a wallet on the wrong one still answers and can be told so.
pub fn connect_link(
    base: Option<&str>,
    client_id: &str,
    manifest_url: &str,
    proof_nonce: Option<&str>,
) -> String {
    let proof = proof_nonce.map(|nonce| {
        format!(
            r#",{{"name":"ton_proof","payload":{}}}"#,
            Value::from(nonce)
        )
    });
    let request = format!(
        r#"{{"manifestUrl":{},"items":[{{"name":"ton_addr"}}{}]}}"#,
        Value::from(manifest_url),
        proof.unwrap_or_default()
    );
    let query = format!(
        "v=2&id={}&r={}&ret=none",
        utf8_percent_encode(client_id, ESCAPED),
        utf8_percent_encode(&request, ESCAPED)
    );
    match base.and_then(|base| Url::parse(base).ok()) {
        None => format!("tc://?{query}"),
        Some(url) if url.host_str() == Some("t.me") => telegram_link(url, query),
        Some(url) => with_query(url, &query),
    }
}

fn telegram_link(mut url: Url, query: String) -> String {
    let own_query = url.query().unwrap_or_default().to_owned();
    let (attach, kept): (Vec<_>, Vec<_>) = own_query
        .split('&')
        .partition(|pair| pair.split('=').next() == Some("attach"));
    if !attach.is_empty() {
        url.set_path(&format!("{}/start", url.path().trim_end_matches('/')));
        url.set_query(Some(&kept.join("&")));
    }
    let escaped = TELEGRAM_ESCAPES
        .iter()
        .fold(query, |text, (from, to)| text.replace(from, to));
    with_query(url, &format!("startapp=tonconnect-{escaped}"))
}

fn with_query(mut url: Url, query: &str) -> String {
    let joined = match url.query() {
        None | Some("") => query.to_owned(),
        Some(own) => format!("{own}&{query}"),
    };
    url.set_query(Some(&joined));
    url.into()
}
