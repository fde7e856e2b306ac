//! The static files that TON Connect needs besides a bridge.

use axum::{
    Json, Router,
    http::{HeaderMap, header},
    routing::get,
};
use serde_json::{Value, json};

use super::mailbox::Bridge;
use crate::world::Endpoint;

pub(super) const MANIFEST_PATH: &str = "/tonconnect-manifest.json";
pub(super) const WALLETS_PATH: &str = "/wallets-v2.json";
const ICON_PATH: &str = "/icon.png";
const ICON: &[u8] = include_bytes!("icon.png");

pub(super) fn routes() -> Router<Endpoint> {
    Router::new()
        .route(MANIFEST_PATH, get(manifest))
        .route(WALLETS_PATH, get(wallets))
        .route(
            ICON_PATH,
            get(async || ([(header::CONTENT_TYPE, "image/png")], ICON)),
        )
}

fn own_origin(headers: &HeaderMap) -> String {
    let host = headers
        .get(header::HOST)
        .and_then(|host| host.to_str().ok());
    format!("http://{}", host.unwrap_or("127.0.0.1"))
}

async fn manifest(headers: HeaderMap) -> Json<Value> {
    let origin = own_origin(&headers);
    Json(json!({
        "url": origin,
        "name": "Tontill practice",
        "iconUrl": format!("{origin}{ICON_PATH}"),
    }))
}

async fn wallets(headers: HeaderMap) -> Json<Value> {
    let origin = own_origin(&headers);
    let wallet = |id: &str, name: &str, link: &str, bridge: Bridge| {
        json!({
            "app_name": id,
            "name": name,
            "image": format!("{origin}{ICON_PATH}"),
            "about_url": "https://wallet.example",
            "universal_url": link,
            "bridge": [{ "type": "sse", "url": format!("{origin}{}", bridge.path()) }],
            "platforms": ["ios", "android"],
            "features": [{ "name": "SendTransaction", "maxMessages": crate::wallet::MAX_MESSAGES }],
        })
    };
    let telegram_link = "https://t.me/second_example?attach=wallet";
    Json(json!([
        wallet(
            "practice",
            "Practice Wallet",
            "https://wallet.example/tc",
            Bridge::First
        ),
        wallet("second", "Second Wallet", telegram_link, Bridge::Second),
    ]))
}
