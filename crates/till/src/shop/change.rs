//! Checks and applies changes to the settings.

use rust_decimal::Decimal;
use tontill_core::money::Unit;
use tontill_core::{amount, reference};
use tontill_store::Db;

use super::Settings;
use crate::till::lock;
use crate::view::{Books, Empty, SettingsChange, SettingsView};
use crate::{Error, Result, Till};

const MAX_NAME_LENGTH: usize = 100;
const MAX_EXPIRY_MINUTES: u32 = 1440;
const MAX_TOLERANCE_PERCENT: i64 = 10;
const MAX_MARGIN_PERCENT: i64 = 20;
const RATE_DECIMALS: u8 = 12;

impl Till {
    pub async fn settings(&self, _: Empty) -> Result<SettingsView> {
        Ok(self.stored_settings()?.view(self.books))
    }

    pub async fn change_settings(&self, change: SettingsChange) -> Result<SettingsView> {
        self.edit_settings(|shop, _| shop.apply(change, self.books))
    }

    pub(crate) fn edit_settings(
        &self,
        edit: impl FnOnce(&mut Settings, &Db) -> Result<()>,
    ) -> Result<SettingsView> {
        let shop = self.write(|db| {
            let mut shop: Settings = db.settings()?;
            let old_wallet = shop.wallet.clone();
            edit(&mut shop, db)?;
            self.note_wallet(db, &old_wallet, &shop.wallet)?;
            shop.save(db, self.books, self.now())?;
            Ok(shop)
        })?;
        lock(&self.wording).adopt(&shop);
        self.rates.refresh_soon();
        Ok(shop.view(self.books))
    }
}

impl Settings {
    pub(super) fn apply(&mut self, change: SettingsChange, books: Books) -> Result<()> {
        if let Some(name) = change.name {
            self.name = read_name(&name)?;
        }
        if let Some(zone) = change.timezone {
            self.timezone = read_timezone(&zone)?;
        }
        if let Some(hour) = change.day_starts_at_hour {
            let hour = hour.trim().parse().ok();
            self.day_starts_at_hour = hour
                .filter(|hour| (0..24).contains(hour))
                .ok_or(Error::input("error-day-start"))?;
        }
        if let Some(tag) = change.unlabelled_till {
            let read = || reference::read_tag(&tag).ok_or(Error::input("error-till-tag"));
            self.unlabelled_till = (!tag.trim().is_empty()).then(read).transpose()?;
        }
        if let Some(minutes) = change.expiry_minutes {
            let minutes = minutes.trim().parse().ok();
            self.expiry_minutes = minutes
                .filter(|minutes| (1..=MAX_EXPIRY_MINUTES).contains(minutes))
                .ok_or(Error::input("error-expiry-minutes").with("limit", MAX_EXPIRY_MINUTES))?;
        }
        if let Some(percent) = change.tolerance_percent {
            self.tolerance_percent =
                read_percent(&percent, MAX_TOLERANCE_PERCENT, "error-tolerance")?;
        }
        if let Some(percent) = change.margin_percent {
            self.margin_percent = read_percent(&percent, MAX_MARGIN_PERCENT, "error-margin")?;
        }
        if let Some(method) = change.default_method {
            self.default_method = self.method(books, &method)?.offer.method;
        }
        self.usd_peg = change.usd_peg.unwrap_or(self.usd_peg);
        self.sound = change.sound.unwrap_or(self.sound);
        for manual in change.manual_rates.unwrap_or_default() {
            let asset = self.method(books, &manual.method)?.offer.asset;
            self.set_manual_rate(&asset, &manual.rate)?;
        }
        if let Some(code) = change.currency {
            let currency = read_currency(&code)?.code;
            // A rate typed for the old currency would misprice every sale in the new one.
            if currency != self.currency {
                self.manual_rates.clear();
                self.bot.star_rate = None;
            }
            self.currency = currency;
        }
        Ok(())
    }

    pub(super) fn set_manual_rate(&mut self, asset: &Unit, typed: &str) -> Result<()> {
        if typed.trim().is_empty() {
            self.manual_rates.remove(&asset.id);
            return Ok(());
        }
        let rate = read_decimal(typed, RATE_DECIMALS).filter(|rate| !rate.is_zero());
        let rate =
            rate.ok_or_else(|| Error::input("error-manual-rate").with("asset", &asset.code))?;
        self.manual_rates.insert(asset.id.clone(), rate);
        Ok(())
    }
}

pub(crate) fn read_currency(code: &str) -> Result<Unit> {
    Unit::currency(code).ok_or_else(|| Error::input("error-unknown-currency").quoting("code", code))
}

/// Text that is about to be stored: trimmed, and within its limit.
pub(crate) fn bounded_text(text: &str, limit: usize, too_long: &'static str) -> Result<String> {
    let text = text.trim();
    if text.chars().nth(limit).is_some() {
        return Err(Error::input(too_long).with("limit", limit));
    }
    Ok(text.to_owned())
}

fn read_name(name: &str) -> Result<String> {
    if tontill_ton::looks_like_recovery_phrase(name) {
        return Err(Error::input("error-recovery-phrase"));
    }
    bounded_text(name, MAX_NAME_LENGTH, "error-name-too-long")
}

fn read_timezone(name: &str) -> Result<String> {
    let zone = jiff::tz::TimeZone::get(name.trim()).ok();
    zone.and_then(|zone| zone.iana_name().map(str::to_owned))
        .ok_or_else(|| Error::input("error-unknown-timezone").quoting("zone", name))
}

pub(crate) fn read_percent(typed: &str, limit: i64, code: &'static str) -> Result<Decimal> {
    let typed = typed.trim().trim_end_matches('%');
    let percent = if typed.is_empty() {
        Some(Decimal::ZERO)
    } else {
        read_decimal(typed, 2)
    };
    percent
        .filter(|percent| *percent <= limit.into())
        .ok_or(Error::input(code).with("limit", limit))
}

pub(crate) fn read_decimal(typed: &str, decimals: u8) -> Option<Decimal> {
    let scaled = amount::parse_minor(typed, decimals).ok()?;
    Some(
        Decimal::try_from_i128_with_scale(scaled, decimals.into())
            .ok()?
            .normalize(),
    )
}
