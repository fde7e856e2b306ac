//! Numbers, money and times for receipts and reports, written as the window writes them.

use jiff::Timestamp;
use jiff::tz::TimeZone;
use tontill_core::UnixTime;
use tontill_core::money::{STARS_CODE, Unit};

use super::conventions::{self, Conventions};

/// Amounts are exact decimal strings, such as `-1234.50`, and keep all their digits.
/// Spaces within an amount are U+00A0.
#[derive(Clone, Debug)]
pub struct Region {
    conventions: &'static Conventions,
    zone: TimeZone,
}

impl Region {
    /// A locale that Settings does not offer is written like the nearest that it does.
    pub fn new(locale: &str, zone: TimeZone) -> Self {
        let conventions = conventions::nearest(locale);
        Self { conventions, zone }
    }

    pub fn number(&self, amount: &str) -> String {
        let (sign, digits) = split_sign(amount);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let grouped = whole.len() >= self.conventions.grouped_from;
        let mut text = sign.to_owned();
        for (index, digit) in whole.char_indices() {
            if grouped && index > 0 && (whole.len() - index).is_multiple_of(3) {
                text.push(self.conventions.group);
            }
            text.push(digit);
        }
        if !fraction.is_empty() {
            text.push(self.conventions.decimal);
        }
        text + fraction
    }

    /// `unit` is the code of an ISO currency or of an asset.
    pub fn money(&self, amount: &str, unit: &str) -> String {
        if Unit::currency(unit).is_none() {
            let (whole, fraction) = amount.split_once('.').unwrap_or((amount, ""));
            let (least, name) = match (unit, amount) {
                (STARS_CODE, "1") => (0, "Star"),
                (STARS_CODE, _) => (0, "Stars"),
                _ => (2, unit),
            };
            let number = self.number(&format!("{whole}.{fraction:0<least$}"));
            return format!("{number}\u{a0}{name}");
        }
        let (sign, digits) = split_sign(amount);
        let (symbol, number) = (self.conventions.symbol(unit), self.number(digits));
        if !self.conventions.symbol_first {
            format!("{sign}{number}\u{a0}{symbol}")
        } else if symbol.ends_with(char::is_alphabetic) {
            format!("{sign}{symbol}\u{a0}{number}")
        } else {
            format!("{sign}{symbol}{number}")
        }
    }

    /// In digits, and in the shop's zone.
    pub fn date(&self, at: UnixTime) -> String {
        self.written(at, self.conventions.date)
    }

    pub fn time(&self, at: UnixTime) -> String {
        let time = self.written(at, self.conventions.time);
        time.replace("am", "a.m.").replace("pm", "p.m.")
    }

    pub fn date_time(&self, at: UnixTime) -> String {
        format!("{}, {}", self.date(at), self.time(at))
    }

    fn written(&self, at: UnixTime, pattern: &str) -> String {
        let instant = Timestamp::from_second(at).unwrap_or_default();
        let local = self.zone.to_datetime(instant);
        local.strftime(pattern).to_string()
    }
}

fn split_sign(amount: &str) -> (&str, &str) {
    amount
        .strip_prefix('-')
        .map_or(("", amount), |digits| ("-", digits))
}
