//! Starting the app, and first-run set-up.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::SettingsView;
pub use crate::i18n::{Language, LanguageChoice};

/// The request of a command that needs none.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, TS)]
#[ts(type = "Record<string, never>")]
pub struct Empty {}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct ErrorView {
    /// The Fluent id of the message, for a screen that acts on one kind of error.
    pub code: String,
    pub message: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Startup {
    /// Null before first-run set-up, or when there is a `problem`.
    pub shop: Option<SettingsView>,
    /// Why the books could not be opened. `startup` tries again each time that it is called.
    pub problem: Option<ErrorView>,
    /// The BCP 47 tag for numbers and dates.
    pub locale: String,
    pub language: Language,
    /// What the owner has chosen, from which `language` and `locale` follow.
    pub chosen: LanguageChoice,
    pub messages: BTreeMap<String, Pattern>,
    pub version: String,
}

/// A Fluent message, ready to be filled in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Pattern(pub Vec<PatternPart>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(untagged)]
pub enum PatternPart {
    Text(String),
    Variable {
        variable: String,
    },
    /// `variants` is keyed by exact value or plural category; `fallback` is the default's key.
    Select {
        select: String,
        variants: BTreeMap<String, Pattern>,
        fallback: String,
    },
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Choices {
    pub currencies: Vec<CurrencyChoice>,
    pub timezones: Vec<String>,
    pub locales: Vec<String>,
    pub token_presets: Vec<TokenPreset>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct CurrencyChoice {
    pub code: String,
    /// In English.
    pub name: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct TokenPreset {
    pub symbol: String,
    pub master: String,
}

/// Which books are open. Each keeps its own orders and settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Books {
    #[default]
    Mainnet,
    Testnet,
    Practice,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct BooksRequest {
    /// Null leaves practice mode, for the books last used.
    pub books: Option<Books>,
}

#[derive(Clone, Default, Deserialize, TS)]
pub struct WalletRequest {
    /// As pasted.
    pub wallet: String,
    /// Ignored once a shop is open.
    pub testnet: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct WalletCheck {
    pub address: String,
    /// The .ton name that resolved to `address`, which the owner should see before saving.
    pub name: Option<String>,
    pub warnings: Vec<ErrorView>,
}

#[derive(Clone, Default, Deserialize, TS)]
pub struct SetupRequest {
    pub name: String,
    pub currency: String,
    pub wallet: String,
    pub testnet: bool,
    /// An IANA name; null for the system's.
    pub timezone: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct WalletSaved {
    pub shop: SettingsView,
    pub check: WalletCheck,
}
