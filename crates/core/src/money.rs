//! Amounts, and the currencies and assets that they are counted in.

use iso_currency::{Currency, IntoEnumIterator};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::exact::{self, Fraction};

const CURRENCY_PREFIX: &str = "iso:";
const TOKEN_PREFIX: &str = "ton:jetton:";
const NATIVE_ID: &str = "ton:native";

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

    /// A token, by the raw address of its master.
    pub fn token(raw_master: &str, symbol: &str, decimals: u8) -> Self {
        Self {
            id: format!("{TOKEN_PREFIX}{raw_master}"),
            code: symbol.to_owned(),
            decimals,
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
        if self.is_currency() {
            return 1;
        }
        let typed_decimals = if self.is_gram() { 3 } else { 2 };
        10_i128.saturating_pow(self.decimals.saturating_sub(typed_decimals).into())
    }

    /// Whole units as text: a currency with all of its decimals, an asset with no trailing zeros.
    pub fn format(&self, minor: i128) -> String {
        let sign = if minor < 0 { "-" } else { "" };
        let one = self.one().unsigned_abs();
        let (whole, fraction) = (minor.unsigned_abs() / one, minor.unsigned_abs() % one);
        let padded = format!("{fraction:0width$}", width = self.decimals.into());
        let digits = if self.is_currency() {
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
