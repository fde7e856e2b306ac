//! The language and the region: where they are kept, and what they change.

use jiff::tz::TimeZone;
use serde_json::Value;
use tempfile::TempDir;
use tontill_till::App;
use tontill_till::i18n::{self, Region};
use tontill_till::view::*;

use crate::harness::Shop;

fn choice(language: Language, locale: Option<&str>) -> LanguageChoice {
    LanguageChoice {
        language: Some(language),
        locale: locale.map(str::to_owned),
    }
}

/// The window's tests hold its own formatter to the same file.
#[test]
fn receipts_write_money_as_the_window_does() {
    let cases = include_str!("../../../../tests/ui/prices.json");
    let cases: Value = serde_json::from_str(cases).unwrap();
    for locale in i18n::locales() {
        let region = Region::new(locale, TimeZone::UTC);
        for (price, expected) in cases[locale].as_object().unwrap() {
            let (amount, unit) = price.split_once(' ').unwrap();
            let written = region.money(amount, unit).replace('\u{a0}', " ");
            assert_eq!(&written, expected, "{locale}");
        }
    }
}

#[test]
fn times_follow_the_region_and_the_shop_s_zone() {
    let at: jiff::Timestamp = "2026-03-06T03:07:00Z".parse().unwrap();
    for (locale, expected) in [
        ("en-US", "03/05/2026, 9:07 PM"),
        ("en-GB", "05/03/2026, 21:07"),
        ("ru-RU", "05.03.2026, 21:07"),
        ("es-MX", "05/03/2026, 9:07 p.m."),
        ("de-AT", "05.03.2026, 21:07"),
    ] {
        let region = Region::new(locale, TimeZone::get("America/Mexico_City").unwrap());
        assert_eq!(region.date_time(at.as_second()), expected);
    }
}

#[tokio::test]
async fn a_shop_keeps_its_language_and_refuses_an_unknown_region() {
    let mut shop = Shop::open("EUR").await;
    assert_eq!(shop.till.language(), Language::English);
    let chosen = choice(Language::Russian, Some("de-DE"));
    shop.till.choose_language(chosen).unwrap();
    let unknown = choice(Language::Spanish, Some("xx"));
    let refused = shop.till.choose_language(unknown).unwrap_err();
    assert_eq!(refused.code, "error-unknown-region");

    shop.restart(&[], None);
    assert_eq!(shop.till.language(), Language::Russian);
    assert_eq!(shop.till.region().number("1234.5"), "1.234,5");
}

#[tokio::test]
async fn the_practice_shop_keeps_the_language_of_the_first_start() {
    let folder = TempDir::new().unwrap();
    let app = App::start(folder.path().into(), false).await;
    let chosen = choice(Language::Russian, None);
    app.choose_language(chosen).await.unwrap();
    let books = Some(Books::Practice);
    app.open_books(BooksRequest { books }).await.unwrap();

    let restarted = App::start(folder.path().into(), true).await;
    let startup = restarted.startup(Empty {}).await.unwrap();
    assert_eq!(startup.language, Language::Russian);
    assert_eq!(startup.shop.unwrap().name, "Учебное кафе");
    let categories = restarted.till().unwrap().categories(Empty {}).await;
    assert!(categories.unwrap().contains(&"Выпечка".to_owned()));

    let left = restarted.open_books(BooksRequest { books: None }).await;
    assert_eq!(left.unwrap().language, Language::Russian);
}
