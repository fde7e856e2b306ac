//! The practice shop's menu. It has one of everything that a cashier should meet.

use rust_decimal::Decimal;
use tontill_core::catalog::{Product, Tax, Variant};
use tontill_store::{Db, StoreError};

use crate::shop::Settings;

const TAX_ID: &str = "practice-tax";
const BY_WEIGHT: &str = "Coffee beans";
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
        "Coffee",
        "brown",
        &[
            ("Espresso", &[("", Some(250), "")]),
            ("Americano", &[("", Some(300), "")]),
            (
                "Cappuccino",
                &[("Small", Some(380), ""), ("Large", Some(460), "")],
            ),
            (
                "Caffè latte",
                &[("Small", Some(400), ""), ("Large", Some(480), "")],
            ),
        ],
    ),
    (
        "Drinks",
        "teal",
        &[
            ("Green tea", &[("", Some(280), "")]),
            ("Orange juice", &[("", Some(420), "2000000000015")]),
            ("Sparkling water", &[("", Some(200), "2000000000022")]),
        ],
    ),
    (
        "Bakery",
        "amber",
        &[
            ("Croissant", &[("", Some(320), "")]),
            ("Cinnamon bun", &[("", Some(360), "")]),
            ("Crème brûlée", &[("", Some(550), "")]),
            ("Cake of the day", &[("", None, "")]),
        ],
    ),
    (
        "Shelf",
        "violet",
        &[
            (BY_WEIGHT, &[("", Some(3200), "")]),
            ("Chocolate bar", &[("", Some(290), "2000000000039")]),
        ],
    ),
];

pub(crate) fn stock_practice_cafe(db: &Db) -> Result<(), StoreError> {
    let mut shop: Settings = db.settings()?;
    shop.taxes = vec![Tax {
        id: TAX_ID.to_owned(),
        name: "VAT".to_owned(),
        percent: Decimal::TEN,
    }];
    shop.tip_presets = [10, 15, 20].map(Decimal::from).into();
    db.save_settings(&shop)?;
    for (category, colour, products) in MENU {
        for (name, choices) in *products {
            db.save_product(&Product {
                id: random_id(),
                name: (*name).to_owned(),
                category: (*category).to_owned(),
                colour: Some((*colour).to_owned()),
                tax_ids: vec![TAX_ID.to_owned()],
                by_weight: *name == BY_WEIGHT,
                variants: choices.iter().map(variant).collect(),
                ..Product::default()
            })?;
        }
    }
    Ok(())
}

fn variant((name, cents, barcode): &Choice) -> Variant {
    let packaged = !barcode.is_empty();
    Variant {
        id: random_id(),
        name: (*name).to_owned(),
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
