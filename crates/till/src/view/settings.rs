//! The shop's settings, tokens and keys.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Books, CounterSettings};

#[derive(Clone, Debug, Serialize, TS)]
pub struct SettingsView {
    pub name: String,
    pub currency: String,
    /// How many decimals a typed amount may have.
    pub decimals: u8,
    pub wallet: String,
    /// `mainnet` or `testnet`.
    pub network: String,
    pub books: Books,
    pub timezone: String,
    /// The hour at which one day of reports ends and the next starts.
    pub day_starts_at_hour: i8,
    /// The start of this till's references.
    pub tag: String,
    /// The tag of the till that handles unlabelled payments; null for this one.
    pub unlabelled_till: Option<String>,
    pub expiry_minutes: u32,
    pub tolerance_percent: String,
    pub margin_percent: String,
    /// Whether 1 USDT counts as 1 USD.
    pub usd_peg: bool,
    pub default_method: String,
    pub sound: bool,
    pub methods: Vec<MethodView>,
    pub counter: CounterSettings,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct MethodView {
    /// `usdt`, `gram`, or an added token's symbol in lower case.
    pub id: String,
    /// The asset's code, which also names it as a unit to price in.
    pub asset: String,
    pub decimals: u8,
    pub master: Option<String>,
    pub removable: bool,
    pub feed_id: Option<String>,
    /// The owner's price for one whole asset, in the shop's currency.
    pub manual_rate: Option<String>,
}

/// Changes the fields that are present, all or none. Numbers are given as typed.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct SettingsChange {
    pub name: Option<String>,
    pub currency: Option<String>,
    pub timezone: Option<String>,
    pub day_starts_at_hour: Option<String>,
    /// Empty for this till.
    pub unlabelled_till: Option<String>,
    pub expiry_minutes: Option<String>,
    pub tolerance_percent: Option<String>,
    pub margin_percent: Option<String>,
    pub usd_peg: Option<bool>,
    pub default_method: Option<String>,
    pub sound: Option<bool>,
    pub manual_rates: Option<Vec<ManualRate>>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct ManualRate {
    pub method: String,
    /// Empty returns to the feeds.
    pub rate: String,
}

/// Empty fields are filled from the presets, then from the chain. A token needs a feed id or a
/// manual rate.
#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct TokenRequest {
    pub master: String,
    pub symbol: String,
    pub decimals: String,
    /// CoinGecko's id.
    pub feed_id: String,
    pub manual_rate: String,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct MethodRequest {
    pub method: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct KeysView {
    pub keyring_available: bool,
    pub keys: Vec<KeyView>,
}

/// Says where a key is held. The key itself never comes back.
#[derive(Clone, Debug, Serialize, TS)]
pub struct KeyView {
    pub service: String,
    pub name: String,
    pub source: KeySource,
    pub rejected: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum KeySource {
    None,
    Keyring,
    UntilExit,
    Environment,
}

#[derive(Clone, Deserialize, TS)]
pub struct KeyRequest {
    pub service: String,
    pub key: String,
    /// Holds the key in memory only. Without it, a missing keyring is `error-keyring-missing`.
    pub until_exit: bool,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct ServiceRequest {
    pub service: String,
}
