//! Adding and removing the tokens that the shop takes beside USDT and GRAM.

use tontill_core::money::{MAX_DECIMALS, Unit};
use tontill_rails::RailError;

use super::settings::Token;
use super::{Settings, ask_any, stored_address};
use crate::view::{MethodRequest, SettingsView, TokenRequest};
use crate::{Error, Result, Till};

const MAX_TOKENS: usize = 8;
const MAX_SYMBOL_LENGTH: usize = 12;
const MAX_FEED_ID_LENGTH: usize = 100;
/// A token's symbol names its method, so it cannot be the name of another way to pay.
const RESERVED: [&str; 8] = [
    "cash",
    "cryptopay",
    "xrocket",
    "walletconnect",
    "telegram",
    "stars",
    "tonconnect",
    "tonpay",
];

impl Till {
    pub async fn add_token(&self, request: TokenRequest) -> Result<SettingsView> {
        let master = tontill_ton::read_master(&request.master)?;
        self.load_keys().await;
        let owner = stored_address(&self.stored_settings()?.wallet)?;
        let account = ask_any(&self.providers, |provider| {
            provider.token_wallet(&master, &owner)
        })
        .await
        .map_err(|error| match error {
            RailError::NotFound | RailError::BadReply(_) => Error::input("error-not-a-token"),
            other => Error::fault("error-token-unreachable").because(&other),
        })?;

        let preset = tontill_ton::presets()
            .into_iter()
            .find(|preset| preset.master == master);
        let (known_symbol, known_decimals) = match &preset {
            Some(preset) => (Some(preset.symbol.to_owned()), Some(preset.decimals)),
            None => ask_any(&self.providers, |provider| provider.token_info(&master))
                .await
                .map_or((None, None), |info| (info.symbol, info.decimals)),
        };
        let symbol = typed(&request.symbol).or(known_symbol).unwrap_or_default();
        let decimals = read_decimals(&request.decimals, known_decimals)?;
        let feed_id = typed(&request.feed_id).or(preset.map(|known| known.coingecko_id.to_owned()));
        check_pricing(feed_id.as_deref(), &request.manual_rate)?;
        let asset = Unit::token(&master.to_string(), &symbol, decimals);

        self.edit_settings(|shop, db| {
            self.check_new_token(shop, &asset)?;
            if stored_address(&shop.wallet)? == owner {
                db.start_watch(&tontill_store::Watch {
                    wallet: shop.wallet.clone(),
                    asset: asset.clone(),
                    account: Some(account.to_string()),
                    since: self.now(),
                    until: None,
                    cursor: None,
                })?;
            }
            shop.set_manual_rate(&asset, &request.manual_rate)?;
            shop.tokens.push(Token { asset, feed_id });
            Ok(())
        })
    }

    pub async fn remove_token(&self, request: MethodRequest) -> Result<SettingsView> {
        self.edit_settings(|shop, _| {
            let offer = shop.method(self.books, &request.method)?.offer;
            let position = shop
                .tokens
                .iter()
                .position(|token| token.asset == offer.asset);
            shop.tokens
                .remove(position.ok_or(Error::input("error-token-built-in"))?);
            shop.manual_rates.remove(&offer.asset.id);
            if shop.default_method == offer.method {
                shop.default_method = Settings::default().default_method;
            }
            Ok(())
        })
    }

    fn check_new_token(&self, shop: &Settings, asset: &Unit) -> Result<()> {
        let symbol = &asset.code;
        let plain = symbol.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if shop
            .methods(self.books)
            .iter()
            .any(|method| method.offer.asset == *asset)
        {
            Err(Error::input("error-token-exists"))
        } else if shop.tokens.len() >= MAX_TOKENS {
            Err(Error::input("error-too-many-tokens").with("limit", MAX_TOKENS))
        } else if !plain || !(1..=MAX_SYMBOL_LENGTH).contains(&symbol.len()) {
            Err(Error::input("error-token-symbol").with("limit", MAX_SYMBOL_LENGTH))
        } else if shop.unit(self.books, symbol).is_ok()
            || RESERVED.contains(&&*symbol.to_lowercase())
        {
            Err(Error::input("error-token-symbol-taken").with("symbol", symbol))
        } else {
            Ok(())
        }
    }
}

fn typed(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// Wrong decimals would misprice by powers of ten, so they are never guessed.
fn read_decimals(text: &str, known: Option<u8>) -> Result<u8> {
    let unusable = || Error::input("error-token-decimals").with("limit", MAX_DECIMALS);
    let given = typed(text)
        .map(|text| text.parse::<u8>().map_err(|_| unusable()))
        .transpose()?;
    match (given, known) {
        (Some(given), Some(known)) if given != known => {
            Err(Error::input("error-token-decimals-differ").with("count", known))
        }
        _ => given
            .or(known)
            .filter(|decimals| *decimals <= MAX_DECIMALS)
            .ok_or_else(unusable),
    }
}

fn check_pricing(feed_id: Option<&str>, manual_rate: &str) -> Result<()> {
    let is_plain = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-';
    match feed_id {
        None if manual_rate.trim().is_empty() => Err(Error::input("error-token-needs-rate")),
        Some(id) if id.len() > MAX_FEED_ID_LENGTH || !id.bytes().all(is_plain) => {
            Err(Error::input("error-token-feed-id"))
        }
        _ => Ok(()),
    }
}
