//! Amounts, and the currencies and assets that they are counted in.

use iso_currency::{Currency, IntoEnumIterator};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::exact::{self, Fraction};

const CURRENCY_PREFIX: &str = "iso:";
const TOKEN_PREFIX: &str = "ton:jetton:";
const HOSTED_PREFIX: &str = "hosted:";
const NATIVE_ID: &str = "ton:native";

/// Telegram's code for its Stars.
pub const STARS_CODE: &str = "XTR";

/// The most decimals that a token may have.
pub const MAX_DECIMALS: u8 = 18;

/// A currency or an asset. Only `id` says which one: names change, and can be forged.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unit {
    pub id: String,
    pub code: String,
    pub decimals: u8,
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Unit {}

impl Unit {
    /// An ISO 4217 currency, by its code in any case.
    pub fn currency(code: &str) -> Option<Self> {
        let currency = Currency::from_code(&code.trim().to_ascii_uppercase())?;
        Some(Self {
            id: format!("{CURRENCY_PREFIX}{}", currency.code()),
            code: currency.code().to_owned(),
            decimals: u8::try_from(currency.exponent()?).ok()?,
        })
    }

    pub fn usd() -> Self {
        Self {
            id: format!("{CURRENCY_PREFIX}USD"),
            code: "USD".to_owned(),
            decimals: 2,
        }
    }

    /// TON's native coin.
    pub fn gram() -> Self {
        Self {
            id: NATIVE_ID.to_owned(),
            code: "GRAM".to_owned(),
            decimals: 9,
        }
    }

    pub fn stars() -> Self {
        Self {
            id: "telegram:star".to_owned(),
            code: STARS_CODE.to_owned(),
            decimals: 0,
        }
    }

    /// A token, by the raw address of its master.
    pub fn token(raw_master: &str, symbol: &str, decimals: u8) -> Self {
        Self {
            id: format!("{TOKEN_PREFIX}{raw_master}"),
            code: symbol.to_owned(),
            decimals,
        }
    }

    /// The same currency or asset, held by a provider. It never adds up with cash or the wallet's.
    pub fn held_by(&self, method: &str) -> Self {
        Self {
            id: format!("{HOSTED_PREFIX}{method}:{}", self.id),
            ..self.clone()
        }
    }

    /// The method of the provider that holds it.
    pub fn holder(&self) -> Option<&str> {
        self.hosted_parts().map(|(method, _)| method)
    }

    /// What it is, whoever holds it.
    pub fn base(&self) -> Self {
        Self {
            id: self.base_id().to_owned(),
            ..self.clone()
        }
    }

    fn base_id(&self) -> &str {
        self.hosted_parts().map_or(&self.id, |(_, id)| id)
    }

    fn hosted_parts(&self) -> Option<(&str, &str)> {
        self.id.strip_prefix(HOSTED_PREFIX)?.split_once(':')
    }

    /// The payment method that money in this unit counts under.
    pub fn method(&self) -> String {
        match self.holder() {
            Some(method) => method.to_owned(),
            None if self.is_currency() => crate::order::CASH.to_owned(),
            None => self.code.to_lowercase(),
        }
    }

    pub fn is_currency(&self) -> bool {
        self.id.starts_with(CURRENCY_PREFIX)
    }

    pub fn is_gram(&self) -> bool {
        self.id == NATIVE_ID
    }

    pub fn token_master(&self) -> Option<&str> {
        self.id.strip_prefix(TOKEN_PREFIX)
    }

    /// Smallest units in one whole unit.
    pub fn one(&self) -> i128 {
        10_i128.saturating_pow(self.decimals.into())
    }

    /// The finest amount that a person is asked to type: 0.001 GRAM, 0.01 of a token.
    pub fn step(&self) -> i128 {
        if self.base_id().starts_with(CURRENCY_PREFIX) {
            return 1;
        }
        let typed_decimals = if self.base_id() == NATIVE_ID { 3 } else { 2 };
        10_i128.saturating_pow(self.decimals.saturating_sub(typed_decimals).into())
    }

    /// Whole units as text: a currency with all of its decimals, an asset with no trailing zeros.
    pub fn format(&self, minor: i128) -> String {
        let sign = if minor < 0 { "-" } else { "" };
        let one = self.one().unsigned_abs();
        let (whole, fraction) = (minor.unsigned_abs() / one, minor.unsigned_abs() % one);
        let padded = format!("{fraction:0width$}", width = self.decimals.into());
        let digits = if self.base_id().starts_with(CURRENCY_PREFIX) {
            &padded
        } else {
            padded.trim_end_matches('0')
        };
        if self.decimals == 0 || digits.is_empty() {
            format!("{sign}{whole}")
        } else {
            format!("{sign}{whole}.{digits}")
        }
    }
}

/// The code and English name of every currency that a shop can price in today.
pub fn currencies() -> impl Iterator<Item = (&'static str, String)> {
    Currency::iter()
        .filter(|currency| currency.exponent().is_some() && currency.is_superseded().is_none())
        .filter(|currency| !currency.is_fund() && !currency.is_special())
        .map(|currency| (currency.code(), currency.name().to_owned()))
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Money {
    pub minor: i128,
    pub unit: Unit,
}

impl Money {
    pub fn new(minor: i128, unit: &Unit) -> Self {
        Self {
            minor,
            unit: unit.clone(),
        }
    }

    /// Rounds down what is finer than the unit.
    pub fn from_decimal(whole_units: Decimal, unit: &Unit) -> Self {
        let minor = exact::decimal(whole_units) * exact::whole(unit.one());
        Self::new(exact::round_down(&minor, 1), unit)
    }

    /// In whole units, for a price or a report.
    pub fn to_decimal(&self) -> Option<Decimal> {
        Decimal::try_from_i128_with_scale(self.minor, self.unit.decimals.into()).ok()
    }

    pub fn text(&self) -> String {
        self.unit.format(self.minor)
    }

    pub(crate) fn in_whole_units(&self) -> Fraction {
        exact::ratio(self.minor, self.unit.one())
    }
}
