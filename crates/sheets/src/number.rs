//! Numbers as sheets spell them: `1,234.50`, `1 234,50 ₽`, `EUR 12`.

use iso_currency::Currency;
use rust_decimal::Decimal;

const MAX_LENGTH: usize = 64;
const GROUP_MARKS: [char; 8] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const CURRENCY_WORDS: &str =
    "р руб рублей грн тг сом сум zł kč kr lei ft fr rs rp rm r s/ bs euro euros usdt";

/// The mark before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// With the mark that it proves, if it proves one.
    Certain(Decimal, Option<Mark>),
    /// Such as `1,234`.
    Ambiguous,
    Unreadable,
}

/// What the text means when nothing is known of its file.
pub fn read(text: &str) -> Reading {
    match (read_with(text, Mark::Point), read_with(text, Mark::Comma)) {
        (Some(point), Some(comma)) if point == comma => Reading::Certain(point, None),
        (Some(_), Some(_)) => Reading::Ambiguous,
        (Some(value), None) => Reading::Certain(value, Some(Mark::Point)),
        (None, Some(value)) => Reading::Certain(value, Some(Mark::Comma)),
        (None, None) => Reading::Unreadable,
    }
}

pub fn read_with(text: &str, mark: Mark) -> Option<Decimal> {
    if text.len() > MAX_LENGTH {
        return None;
    }
    let text: &str = &text.chars().map(narrow).collect::<String>();
    let below_zero = text.strip_prefix(['-', '−']);
    let (_, digits) = split_currency(below_zero.unwrap_or(text));
    let mark = if mark == Mark::Point { '.' } else { ',' };
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    if !all_digits(fraction) || (whole.is_empty() && fraction.is_empty()) {
        return None;
    }
    let mantissa = (ungrouped(whole)? + fraction).parse().ok()?;
    let value = Decimal::try_from_i128_with_scale(mantissa, fraction.len() as u32).ok()?;
    Some(if below_zero.is_some() { -value } else { value }.normalize())
}

/// The currency's sign or code, if there is one, and the rest.
pub fn split_currency(text: &str) -> (&str, &str) {
    // Spreadsheets put an apostrophe before a number that is kept as text.
    let text = text.trim_start_matches('\'').trim();
    let is_sign = |c: char| !c.is_ascii_digit() && !matches!(c, '-' | '−' | ',');
    let before_digits = text.trim_end_matches(is_sign);
    let mut after_sign = text.trim_start_matches(|c| is_sign(c) && c != '.');
    // The point of "Rs. 5" ends the word; that of "$.50" starts the decimals.
    if text
        .strip_suffix(after_sign)
        .is_some_and(|sign| sign.ends_with(char::is_alphabetic))
    {
        after_sign = after_sign.trim_start_matches('.');
    }
    let splits = [
        (text.strip_suffix(after_sign), after_sign),
        (text.strip_prefix(before_digits), before_digits),
    ];
    splits
        .into_iter()
        .find_map(|(sign, rest)| {
            Some((
                sign.map(str::trim).filter(|sign| is_currency(sign))?,
                rest.trim(),
            ))
        })
        .unwrap_or(("", text))
}

pub fn is_currency(sign: &str) -> bool {
    let word = sign.trim_end_matches('.');
    let is_symbol = |c| {
        matches!(
            c,
            '$' | '£' | '¥' | '฿' | '֏' | '￥' | '円' | '元' | '₠'..='⃀'
        )
    };
    match word.strip_suffix(is_symbol) {
        // As in US$ and R$.
        Some(country) => {
            country.len() <= 3 && country.bytes().all(|byte| byte.is_ascii_uppercase())
        }
        None if word.is_empty() => false,
        None => {
            let lower = word.to_lowercase();
            CURRENCY_WORDS.split(' ').any(|known| known == lower)
                || Currency::from_code(&word.to_ascii_uppercase()).is_some()
        }
    }
}

/// The digits of `1 234 567` or the Indian `12,34,567`.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(mark) = whole.chars().find(|c| GROUP_MARKS.contains(c)) else {
        return all_digits(whole).then(|| whole.to_owned());
    };
    let (first, rest) = whole.split_once(mark)?;
    let mut later = rest.rsplit(mark).map(str::len);
    let digits = whole.replace(mark, "");
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let follow = later.next() == Some(3) && later.all(|length| length == 2 || length == 3);
    (leads && follow && all_digits(&digits)).then_some(digits)
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// East Asian keyboards type full-width digits and marks.
fn narrow(c: char) -> char {
    match c {
        '，'..='９' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        _ => c,
    }
}
