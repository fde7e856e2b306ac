//! The practice shop's menu. It has one of everything that a cashier should meet.
//! Names are message ids, worded once, when the shop is made.

use rust_decimal::Decimal;
use tontill_core::catalog::{Product, Tax, Variant};
use tontill_store::{Db, StoreError};

use crate::i18n::Language;
use crate::shop::Settings;

const TAX_ID: &str = "practice-tax";
const BY_WEIGHT: &str = "menu-coffee-beans";
const DIGITAL: &str = "menu-brewing-guide";
const PACKAGED_STOCK: i64 = 24;

/// A variant's name, its price in cents unless open, and a barcode from the range for in-store use.
type Choice = (&'static str, Option<i64>, &'static str);

/// A category, its tiles' colour, and its products.
type Shelf = (
    &'static str,
    &'static str,
    &'static [(&'static str, &'static [Choice])],
);

const MENU: &[Shelf] = &[
    (
        "menu-coffee",
        "brown",
        &[
            ("menu-espresso", &[("", Some(250), "")]),
            ("menu-americano", &[("", Some(300), "")]),
            (
                "menu-cappuccino",
                &[("menu-small", Some(380), ""), ("menu-large", Some(460), "")],
            ),
            (
                "menu-caffe-latte",
                &[("menu-small", Some(400), ""), ("menu-large", Some(480), "")],
            ),
        ],
    ),
    (
        "menu-drinks",
        "teal",
        &[
            ("menu-green-tea", &[("", Some(280), "")]),
            ("menu-orange-juice", &[("", Some(420), "2000000000015")]),
            ("menu-sparkling-water", &[("", Some(200), "2000000000022")]),
        ],
    ),
    (
        "menu-bakery",
        "amber",
        &[
            ("menu-croissant", &[("", Some(320), "")]),
            ("menu-cinnamon-bun", &[("", Some(360), "")]),
            ("menu-creme-brulee", &[("", Some(550), "")]),
            ("menu-cake-of-the-day", &[("", None, "")]),
        ],
    ),
    (
        "menu-shelf",
        "violet",
        &[
            (BY_WEIGHT, &[("", Some(3200), "")]),
            ("menu-chocolate-bar", &[("", Some(290), "2000000000039")]),
            (DIGITAL, &[("", Some(195), "")]),
        ],
    ),
];

pub(crate) fn stock_practice_cafe(db: &Db, language: Language) -> Result<(), StoreError> {
    let mut shop: Settings = db.settings()?;
    shop.taxes = vec![Tax {
        id: TAX_ID.to_owned(),
        name: language.format("menu-vat", &[]),
        percent: Decimal::TEN,
    }];
    shop.tip_presets = [10, 15, 20].map(Decimal::from).into();
    shop.bot.star_rate = Some(Decimal::new(13, 3));
    db.save_settings(&shop)?;
    for (category, colour, products) in MENU {
        for (name, choices) in *products {
            db.save_product(&Product {
                id: random_id(),
                name: language.format(name, &[]),
                category: language.format(category, &[]),
                colour: Some((*colour).to_owned()),
                tax_ids: vec![TAX_ID.to_owned()],
                by_weight: *name == BY_WEIGHT,
                digital: *name == DIGITAL,
                variants: choices.iter().map(|each| variant(each, language)).collect(),
                ..Product::default()
            })?;
        }
    }
    Ok(())
}

fn variant((name, cents, barcode): &Choice, language: Language) -> Variant {
    let packaged = !barcode.is_empty();
    Variant {
        id: random_id(),
        name: language.format(name, &[]),
        barcodes: packaged
            .then(|| (*barcode).to_owned())
            .into_iter()
            .collect(),
        price: cents.map(|cents| Decimal::new(cents, 2)),
        stock: packaged.then(|| PACKAGED_STOCK.into()),
        ..Variant::default()
    }
}

fn random_id() -> String {
    format!("{:032x}", rand::random::<u128>())
}
