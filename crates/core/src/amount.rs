//! Reads an amount as a person types it.

use crate::money::{Money, Unit};

/// Amounts stay below 10,000,000,000: room for rials and dong, but not for a scanned barcode.
pub const MAX_WHOLE_DIGITS: usize = 10;
const MAX_LENGTH: usize = 64;
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AmountError {
    #[error("no amount")]
    Empty,
    #[error("not a number")]
    NotANumber,
    #[error("negative")]
    Negative,
    #[error("zero")]
    Zero,
    #[error("more than {allowed} decimals")]
    TooManyDecimals { allowed: u8 },
    #[error("too large")]
    TooLarge,
}

/// An amount above zero.
pub fn parse(text: &str, unit: &Unit) -> Result<Money, AmountError> {
    match parse_minor(text, unit.decimals)? {
        0 => Err(AmountError::Zero),
        minor => Ok(Money::new(minor, unit)),
    }
}

/// Zero or more, in units of 10^-`decimals`. A lone point or comma is the decimal mark, so
/// `1,250` in euros is refused rather than read as a thousand times too much or too little.
pub fn parse_minor(text: &str, decimals: u8) -> Result<i128, AmountError> {
    let text = text.trim();
    if text.is_empty() {
        return Err(AmountError::Empty);
    }
    if text.len() > MAX_LENGTH {
        return Err(AmountError::TooLarge);
    }
    if text.starts_with(['-', '−', '–']) {
        return Err(AmountError::Negative);
    }
    let (whole, fraction) = split_at_decimal_mark(text, decimals);
    let whole = ungroup(whole).ok_or(AmountError::NotANumber)?;
    if !all_digits(fraction) || (whole.is_empty() && fraction.is_empty()) {
        return Err(AmountError::NotANumber);
    }
    if whole.trim_start_matches('0').len() > MAX_WHOLE_DIGITS {
        return Err(AmountError::TooLarge);
    }
    // "500.00" yen is harmless, but "12.500" euros may mean twelve thousand five hundred.
    let fraction = if fraction.len() == 3 {
        fraction
    } else {
        fraction.trim_end_matches('0')
    };
    if fraction.len() > decimals.into() {
        return Err(AmountError::TooManyDecimals { allowed: decimals });
    }
    format!("0{whole}{fraction:0<width$}", width = decimals.into())
        .parse()
        .map_err(|_| AmountError::TooLarge)
}

fn split_at_decimal_mark(text: &str, decimals: u8) -> (&str, &str) {
    let Some((whole, fraction)) = text.rsplit_once(['.', ',']) else {
        return (text, "");
    };
    let mark = if text[whole.len()..].starts_with('.') {
        '.'
    } else {
        ','
    };
    let groups_yen = decimals == 0 && mark == ',' && fraction.len() == 3 && !whole.contains('.');
    if whole.contains(mark) || groups_yen {
        (text, "")
    } else {
        (whole, fraction)
    }
}

/// The digits of `1 234 567` or the Indian `12,34,567`; `None` for any other grouping.
fn ungroup(whole: &str) -> Option<String> {
    let is_mark = |c: char| c == '.' || c == ',' || GROUP_MARKS.contains(&c);
    let Some(mark) = whole.chars().find(|c| is_mark(*c)) else {
        return all_digits(whole).then(|| whole.to_owned());
    };
    let groups: Vec<&str> = whole.split(mark).collect();
    let [first, middle @ .., last] = groups.as_slice() else {
        return None;
    };
    let well_formed = groups.iter().all(|group| all_digits(group))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && middle.iter().all(|group| (2..=3).contains(&group.len()))
        && last.len() == 3;
    well_formed.then(|| groups.concat())
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
