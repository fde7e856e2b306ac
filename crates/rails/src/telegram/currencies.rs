//! The currencies of Telegram's invoices. Its amounts are integers, scaled by its own exponents.

use rust_decimal::Decimal;
use tontill_core::invoice::Sum;
use tontill_core::money::{STARS_CODE, Unit};

/// Any other is converted to the first.
pub(super) const FOR_CARDS: &[&str] = &[
    "USD", "AED", "AFN", "ALL", "AMD", "ARS", "AUD", "AZN", "BAM", "BDT", "BGN", "BND", "BOB",
    "BRL", "BYN", "CAD", "CHF", "CLP", "CNY", "COP", "CRC", "CZK", "DKK", "DOP", "DZD", "EGP",
    "ETB", "EUR", "GBP", "GEL", "GTQ", "HKD", "HNL", "HUF", "IDR", "ILS", "INR", "ISK", "JMD",
    "JPY", "KES", "KGS", "KRW", "KZT", "LBP", "LKR", "MAD", "MDL", "MNT", "MUR", "MVR", "MXN",
    "MYR", "MZN", "NGN", "NIO", "NOK", "NPR", "NZD", "PAB", "PEN", "PHP", "PKR", "PLN", "PYG",
    "QAR", "RON", "RSD", "RUB", "SAR", "SEK", "SGD", "THB", "TJS", "TRY", "TTD", "TWD", "TZS",
    "UAH", "UGX", "UYU", "UZS", "VND", "YER", "ZAR",
];
const WITHOUT_DECIMALS: [&str; 8] = ["CLP", "ISK", "JPY", "KRW", "PYG", "UGX", "VND", STARS_CODE];

fn exponent(code: &str) -> u32 {
    if WITHOUT_DECIMALS.contains(&code) {
        0
    } else if FOR_CARDS.contains(&code) {
        2
    } else {
        Unit::currency(code).map_or(2, |unit| unit.decimals.into())
    }
}

/// `None` for an amount that is finer than Telegram counts.
pub(super) fn scaled(code: &str, amount: Decimal) -> Option<i64> {
    let scaled = amount.checked_mul(Decimal::from(10_u64.checked_pow(exponent(code))?))?;
    Some(scaled).filter(Decimal::is_integer)?.try_into().ok()
}

pub(super) fn unscaled(code: &str, amount: i64) -> Option<Sum> {
    let whole = Decimal::try_new(amount, exponent(code)).ok()?;
    (amount > 0).then(|| Sum::new(code, whole))
}
