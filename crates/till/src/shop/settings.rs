//! The settings as stored, and the payment methods that follow from them.

use std::collections::BTreeMap;
use std::net::SocketAddr;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tontill_core::UnixTime;
use tontill_core::catalog::Tax;
use tontill_core::inbox::TillRole;
use tontill_core::money::Unit;
use tontill_core::quote::Offer;
use tontill_rails::connect::WalletApp;
use tontill_store::{Db, StoreError, Watch};
use tontill_ton::{Address, Network};

use super::pricing::typed_decimals;
use super::{friendly, read_currency};
use crate::i18n::Language;
use crate::loyalty::Loyalty;
use crate::telegram::BotSettings;
use crate::view::{Books, MethodView, ReceiptSettings, SettingsView};
use crate::{Error, Result};

pub(crate) const GRAM_FEED: &str = "the-open-network";
pub(crate) const USDT_FEED: &str = "tether";
pub(crate) const USDT: &str = "usdt";
const GRAM: &str = "gram";
/// The most that one order may ask for, in whole units. More is a typing mistake.
pub(crate) const COIN_LIMIT: i128 = 1_000_000;
const TOKEN_LIMIT: i128 = 1_000_000_000_000;
/// How long a wallet or token that was dropped stays watched after its last order's deadline.
const GRACE_SECONDS: i64 = 86_400;

/// Stored as JSON. A field that is added later takes its default in older books.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    /// Lets a restore tell one network's backup from another's.
    pub(crate) books: Books,
    pub(crate) name: String,
    pub(crate) currency: String,
    /// Raw.
    pub(crate) wallet: String,
    pub(crate) timezone: String,
    pub(crate) language: Option<Language>,
    pub(crate) locale: Option<String>,
    /// For a shop that is open past midnight.
    pub(crate) day_starts_at_hour: i8,
    pub(crate) tag: String,
    pub(crate) unlabelled_till: Option<String>,
    pub(crate) expiry_minutes: u32,
    pub(crate) tolerance_percent: Decimal,
    pub(crate) margin_percent: Decimal,
    pub(crate) usd_peg: bool,
    pub(crate) default_method: String,
    pub(crate) sound: bool,
    /// By asset id, in `currency`.
    pub(crate) manual_rates: BTreeMap<String, Decimal>,
    pub(crate) tokens: Vec<Token>,
    pub(crate) taxes: Vec<Tax>,
    pub(crate) taxes_included: bool,
    /// The taxes on an amount that is typed rather than picked from the catalogue.
    pub(crate) typed_amount_tax_ids: Vec<String>,
    /// Percentages. With none, tips are not offered.
    pub(crate) tip_presets: Vec<Decimal>,
    pub(crate) register_keypad: bool,
    /// For currencies whose cents nobody uses.
    pub(crate) whole_units: bool,
    pub(crate) receipts: ReceiptSettings,
    /// Where webhooks are taken and the storefront is served, if at all.
    pub(crate) listener: Option<SocketAddr>,
    /// The address of the TON Connect manifest, once it has been checked.
    pub(crate) manifest: Option<String>,
    /// The list as last refreshed. Empty means the built-in one.
    pub(crate) wallet_apps: Vec<WalletApp>,
    pub(crate) loyalty: Option<Loyalty>,
    pub(crate) bot: BotSettings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            books: Books::Mainnet,
            name: String::new(),
            currency: "USD".to_owned(),
            wallet: String::new(),
            timezone: "UTC".to_owned(),
            language: None,
            locale: None,
            day_starts_at_hour: 0,
            tag: String::new(),
            unlabelled_till: None,
            expiry_minutes: 15,
            tolerance_percent: Decimal::ZERO,
            margin_percent: Decimal::ZERO,
            usd_peg: true,
            default_method: USDT.to_owned(),
            sound: true,
            manual_rates: BTreeMap::new(),
            tokens: Vec::new(),
            taxes: Vec::new(),
            taxes_included: true,
            typed_amount_tax_ids: Vec::new(),
            tip_presets: Vec::new(),
            register_keypad: false,
            whole_units: false,
            receipts: ReceiptSettings::default(),
            listener: None,
            manifest: None,
            wallet_apps: Vec::new(),
            loyalty: None,
            bot: BotSettings::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Token {
    pub(crate) asset: Unit,
    pub(crate) feed_id: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub(crate) offer: Offer,
    pub(crate) feed_id: Option<String>,
}

impl Method {
    fn new(asset: Unit, feed_id: Option<&str>, limit: i128) -> Self {
        let offer = Offer {
            method: asset.code.to_lowercase(),
            asset,
            limit,
        };
        Self {
            offer,
            feed_id: feed_id.map(str::to_owned),
        }
    }

    pub(crate) fn is_usdt(&self) -> bool {
        self.offer.method == USDT
    }
}

impl Settings {
    pub(crate) fn methods(&self, books: Books) -> Vec<Method> {
        let usdt = tontill_ton::usdt(books.contracts());
        let usdt = Unit::token(&usdt.master.to_string(), "USDT", usdt.decimals);
        let added = self.tokens.iter();
        [
            Method::new(usdt, Some(USDT_FEED), COIN_LIMIT),
            Method::new(Unit::gram(), Some(GRAM_FEED), COIN_LIMIT),
        ]
        .into_iter()
        .chain(
            added.map(|token| {
                Method::new(token.asset.clone(), token.feed_id.as_deref(), TOKEN_LIMIT)
            }),
        )
        .collect()
    }

    /// By its name as typed, which is also its asset's code. GRAM's old name works too.
    pub(crate) fn method(&self, books: Books, name: &str) -> Result<Method> {
        let typed = name.trim().to_lowercase();
        let id = match typed.as_str() {
            "ton" | "toncoin" => GRAM,
            "usd₮" => USDT,
            other => other,
        };
        let methods = self.methods(books);
        methods
            .iter()
            .find(|method| method.offer.method == id)
            .cloned()
            .ok_or_else(|| {
                let known: Vec<&str> = methods
                    .iter()
                    .map(|each| each.offer.method.as_str())
                    .collect();
                Error::input("error-unknown-method")
                    .quoting("method", name)
                    .with("known", known.join(", "))
            })
    }

    /// A currency or an asset to price in, by its code as typed.
    pub(crate) fn unit(&self, books: Books, code: &str) -> Result<Unit> {
        self.method(books, code)
            .map(|method| method.offer.asset)
            .or_else(|_| read_currency(code))
    }

    pub(crate) fn manual_rate(&self, method: &Method) -> Option<Decimal> {
        self.manual_rates.get(&method.offer.asset.id).copied()
    }

    pub(crate) fn role(&self) -> TillRole {
        let handles_unlabelled = self
            .unlabelled_till
            .as_ref()
            .is_none_or(|tag| *tag == self.tag);
        TillRole {
            tag: self.tag.clone(),
            handles_unlabelled,
        }
    }

    /// Stores the settings, and makes the watched accounts agree with them.
    pub(crate) fn save(&self, db: &Db, books: Books, now: UnixTime) -> Result<(), StoreError> {
        db.save_settings(self)?;
        let until = db.last_deadline()?.unwrap_or(now).max(now) + GRACE_SECONDS;
        for watch in db.watches()? {
            db.retire_watch(&watch, until)?;
        }
        for method in self.methods(books) {
            let account = if method.offer.asset.is_gram() {
                Some(self.wallet.clone())
            } else if method.is_usdt() && books.contracts() == Network::Mainnet {
                self.wallet
                    .parse()
                    .ok()
                    .map(|owner| tontill_ton::usdt_wallet_of(&owner).to_string())
            } else {
                None
            };
            let (wallet, asset) = (self.wallet.clone(), method.offer.asset);
            db.start_watch(&Watch {
                wallet,
                asset,
                account,
                since: now,
                until: None,
                cursor: None,
            })?;
        }
        Ok(())
    }

    pub(crate) fn view(&self, books: Books) -> SettingsView {
        let methods =
            self.methods(books).into_iter().map(|method| MethodView {
                manual_rate: self.manual_rate(&method).map(|rate| rate.to_string()),
                removable: self
                    .tokens
                    .iter()
                    .any(|token| token.asset == method.offer.asset),
                master: method.offer.asset.token_master().and_then(|raw| {
                    Some(raw.parse::<Address>().ok()?.bounceable(books.contracts()))
                }),
                decimals: method.offer.asset.decimals,
                id: method.offer.method,
                asset: method.offer.asset.code,
                feed_id: method.feed_id,
            });
        SettingsView {
            name: self.name.clone(),
            currency: self.currency.clone(),
            decimals: typed_decimals(&self.own_price_rules()),
            counter: self.counter_view(),
            wallet: friendly(&self.wallet, books),
            network: if books == Books::Mainnet {
                "mainnet"
            } else {
                "testnet"
            }
            .to_owned(),
            books,
            timezone: self.timezone.clone(),
            day_starts_at_hour: self.day_starts_at_hour,
            tag: self.tag.clone(),
            unlabelled_till: self.unlabelled_till.clone(),
            expiry_minutes: self.expiry_minutes,
            tolerance_percent: self.tolerance_percent.to_string(),
            margin_percent: self.margin_percent.to_string(),
            usd_peg: self.usd_peg,
            default_method: self.default_method.clone(),
            sound: self.sound,
            methods: methods.collect(),
        }
    }
}
