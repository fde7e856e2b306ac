//! Reads a TON Connect link in its `tc://`, `https` or Telegram form.

use axum::http::Uri;
use percent_encoding::percent_decode_str;
use serde::Deserialize;

use crate::SimError;

pub(super) struct ConnectLink {
    /// The app's public key for this session.
    pub client: [u8; 32],
    /// The manifest's host, without a port.
    pub domain: String,
    /// `None` when no proof is asked for.
    pub nonce: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct ConnectRequest {
    manifest_url: String,
    items: Vec<Item>,
}

#[derive(Deserialize)]
struct Item {
    name: String,
    payload: Option<String>,
}

impl ConnectLink {
    pub fn parse(link: &str) -> Result<Self, SimError> {
        let refused = |reason: &str| SimError::Link(reason.to_owned());
        let query = query_of(link).ok_or_else(|| refused("it is not a connect link"))?;
        if parameter(&query, "v").as_deref() != Some("2") {
            return Err(refused("its version is not 2"));
        }
        let mut client = [0; 32];
        hex::decode_to_slice(parameter(&query, "id").unwrap_or_default(), &mut client)
            .map_err(|_| refused("`id` is not 64 hex digits"))?;
        let request: ConnectRequest = parameter(&query, "r")
            .and_then(|json| serde_json::from_str(&json).ok())
            .ok_or_else(|| refused("`r` is not a connect request"))?;
        let item = |name: &str| request.items.iter().find(|item| item.name == name);
        item("ton_addr").ok_or_else(|| refused("it does not ask for the address"))?;
        let manifest = request.manifest_url.parse::<Uri>().ok();
        let domain = manifest.as_ref().and_then(Uri::host);
        Ok(Self {
            client,
            domain: domain
                .ok_or_else(|| refused("its manifest has no host"))?
                .to_owned(),
            nonce: item("ton_proof").and_then(|item| item.payload.clone()),
        })
    }
}

fn query_of(link: &str) -> Option<String> {
    let (base, query) = link.split_once('?')?;
    if base.starts_with("https://t.me/") {
        let packed = parameter(query, "startapp")?;
        let packed = packed.strip_prefix("tonconnect-")?;
        return Some(
            packed
                .replace("--", "%")
                .replace("__", "=")
                .replace('-', "&"),
        );
    }
    (base == "tc://" || base.starts_with("https://")).then(|| query.to_owned())
}

fn parameter(query: &str, name: &str) -> Option<String> {
    let mut pairs = query.split('&').filter_map(|pair| pair.split_once('='));
    let (_, value) = pairs.find(|(key, _)| *key == name)?;
    Some(percent_decode_str(value).decode_utf8().ok()?.into_owned())
}
