use proptest::prelude::*;
use tontill_core::amount::{AmountError, parse, parse_minor};
use tontill_core::money::{Unit, currencies};

use crate::{currency, seeded, usdt};

#[test]
fn amounts_mean_what_a_person_means() {
    for (typed, code, minor) in [
        ("12", "EUR", 1200),
        ("12.5", "EUR", 1250),
        ("12,50", "EUR", 1250),
        (" 12. ", "EUR", 1200),
        (",5", "EUR", 50),
        ("007.10", "EUR", 710),
        ("1,234.50", "USD", 123_450),
        ("1.234,50", "EUR", 123_450),
        ("1\u{202f}234,50", "RUB", 123_450),
        ("1'234.50", "CHF", 123_450),
        ("12,34,567.00", "INR", 123_456_700),
        ("500", "JPY", 500),
        ("1,500", "JPY", 1500),
        ("500.00", "JPY", 500),
        ("1.250.000", "VND", 1_250_000),
        ("1.234", "KWD", 1234),
        ("1,5", "kwd", 1500),
    ] {
        assert_eq!(
            parse(typed, &currency(code)).map(|money| money.minor),
            Ok(minor),
            "{typed} {code}"
        );
    }
}

#[test]
fn bad_amounts_are_refused_by_cause() {
    use AmountError::*;
    for (typed, code, error) in [
        ("", "EUR", Empty),
        ("0", "EUR", Zero),
        ("0,00", "EUR", Zero),
        ("-5", "EUR", Negative),
        ("−5", "EUR", Negative),
        ("12.345", "EUR", TooManyDecimals { allowed: 2 }),
        ("12.500", "EUR", TooManyDecimals { allowed: 2 }),
        ("1,250", "EUR", TooManyDecimals { allowed: 2 }),
        ("12.5", "JPY", TooManyDecimals { allowed: 0 }),
        ("1.2345", "KWD", TooManyDecimals { allowed: 3 }),
        ("4006381333931", "EUR", TooLarge),
        (".", "EUR", NotANumber),
        ("1e3", "EUR", NotANumber),
        ("NaN", "EUR", NotANumber),
        ("12 50", "EUR", NotANumber),
        ("1.2.3", "EUR", NotANumber),
        ("12..5", "EUR", NotANumber),
    ] {
        assert_eq!(parse(typed, &currency(code)), Err(error), "{typed} {code}");
    }
}

#[test]
fn currencies_keep_their_decimals_and_assets_drop_trailing_zeros() {
    assert_eq!(currency("EUR").format(1150), "11.50");
    assert_eq!(currency("EUR").format(-5), "-0.05");
    assert_eq!(currency("JPY").format(500), "500");
    assert_eq!(currency("KWD").format(1500), "1.500");
    assert_eq!(usdt().format(12_500_000), "12.5");
    assert_eq!(usdt().format(13_000_000), "13");
    assert_eq!(Unit::gram().format(1), "0.000000001");
    assert!(currencies().all(|(code, _)| Unit::currency(code).is_some()));
    assert!(currencies().any(|(code, _)| code == "XOF"));
    assert_eq!(Unit::currency("XAU"), None);
}

#[test]
fn an_asset_is_its_master_and_never_its_name() {
    assert_ne!(usdt(), Unit::token("0:fake", "USDT", 6));
    assert_eq!(usdt(), Unit::token("0:usdt", "USD₮", 6));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn what_is_shown_reads_back(minor in 1..9_999_999_999_i128, decimals in 0..=18_u8, comma: bool) {
        let unit = Unit::token("0:any", "ANY", decimals);
        let shown = unit.format(minor);
        let typed = if comma { shown.replace('.', ",") } else { shown };
        prop_assert_eq!(parse(&typed, &unit).unwrap().minor, minor);
    }

    #[test]
    fn no_text_panics(text in "\\PC*|[0-9.,' ’-]{0,30}", decimals in 0..=18_u8) {
        prop_assert!(parse_minor(&text, decimals).ok().is_none_or(|minor| minor >= 0));
    }
}
