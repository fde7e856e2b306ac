//! The wallets that can connect, each with its link and its bridge.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Connector, printable};
use crate::RailError;
use crate::endpoints::secure_url;
use crate::wire::parse;

const LIVE_LIST: &str = "https://config.ton.org/wallets-v2.json";
const MAX_WALLETS: usize = 64;
/// A link must leave room in a QR code for the request.
const MAX_URL_BYTES: usize = 300;

/// Id, name, universal link and bridge.
const BUILT_IN: [[&str; 4]; 6] = [
    [
        "telegram",
        "Telegram",
        "https://t.me/sendgrams",
        "https://tonbridge.telegram.org",
    ],
    [
        "telegram-wallet",
        "Walt",
        "https://t.me/walt?attach=wallet",
        "https://walletbot.me/tonconnect-bridge/bridge",
    ],
    [
        "tonkeeper",
        "Keeper",
        "https://app.tonkeeper.com/ton-connect",
        "https://bridge.tonapi.io/bridge",
    ],
    [
        "mytonwallet",
        "My Wallet",
        "https://connect.mytonwallet.org",
        "https://tonconnectbridge.mytonwallet.org/bridge/",
    ],
    [
        "gramwallet",
        "Gram Wallet",
        "https://connect.gramwallet.io",
        "https://tonconnectbridge.mytonwallet.org/bridge/",
    ],
    [
        "tonhub",
        "Tonhub",
        "https://tonhub.com/ton-connect",
        "https://connect.tonhubapi.com/tonconnect",
    ],
];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WalletApp {
    pub id: String,
    pub name: String,
    pub universal_url: String,
    pub bridge: String,
}

/// For use until the live list has been fetched.
pub fn built_in_wallets() -> Vec<WalletApp> {
    let rows = BUILT_IN.iter().map(|row| row.map(str::to_owned));
    rows.map(|[id, name, universal_url, bridge]| WalletApp {
        id,
        name,
        universal_url,
        bridge,
    })
    .collect()
}

impl Connector {
    /// Never empty, so that a broken list does not replace a good one.
    pub async fn wallets(&self) -> Result<Vec<WalletApp>, RailError> {
        let url = self.endpoints.wallets_list.as_deref().unwrap_or(LIVE_LIST);
        let entries: Vec<Value> = parse(&self.download(url).await?)?;
        let mut wallets: Vec<WalletApp> = Vec::new();
        for wallet in entries.iter().filter_map(read_wallet) {
            if wallets.len() < MAX_WALLETS && wallets.iter().all(|kept| kept.id != wallet.id) {
                wallets.push(wallet);
            }
        }
        if wallets.is_empty() {
            return Err(RailError::bad_reply("no usable wallet in the list"));
        }
        Ok(wallets)
    }
}

/// `None` for a wallet that a QR code cannot reach, such as a browser extension.
fn read_wallet(entry: &Value) -> Option<WalletApp> {
    let name = |value: &Value| Some(printable(value.as_str()?)).filter(|name| !name.is_empty());
    let url = |value: &Value| {
        let text = value.as_str().filter(|text| text.len() <= MAX_URL_BYTES)?;
        secure_url(text).map(|_| text.to_owned())
    };
    let bridges = entry["bridge"].as_array()?.iter();
    Some(WalletApp {
        id: name(&entry["app_name"])?,
        name: name(&entry["name"])?,
        universal_url: url(&entry["universal_url"])?,
        bridge: bridges
            .filter(|bridge| bridge["type"] == "sse")
            .find_map(|bridge| url(&bridge["url"]))?,
    })
}
