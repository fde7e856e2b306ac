//! What the shop sells.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

/// The most characters in a name, a category, an SKU or a barcode.
pub const MAX_TEXT_LENGTH: usize = 300;
pub const MAX_VARIANTS: usize = 2500;
pub const MAX_BARCODES: usize = 20;
/// Quantities and stock count to the gram or millilitre.
pub const QUANTITY_DECIMALS: u8 = 3;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Product {
    pub id: String,
    pub name: String,
    pub category: String,
    /// The name of one of the window's tile colours.
    pub colour: Option<String>,
    /// A PNG or JPEG data URL.
    pub picture: Option<String>,
    pub tax_ids: Vec<String>,
    pub by_weight: bool,
    /// Telegram lets only these be paid in Stars.
    pub digital: bool,
    pub archived: bool,
    /// At least one. A product without options has one variant with no name.
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Variant {
    pub id: String,
    pub name: String,
    pub sku: String,
    pub barcodes: Vec<String>,
    /// Whole units of the shop's currency for one item or kilogram; `None` is typed at the till.
    pub price: Option<Decimal>,
    /// `None` is not counted. A count may go below zero: it never stops a sale.
    pub stock: Option<Decimal>,
    pub archived: bool,
    /// What the file that it came from calls it, so that importing again finds it.
    pub import_key: Option<String>,
}

impl Product {
    /// The variant's name in a cart and on a receipt.
    pub fn label(&self, variant: &Variant) -> String {
        match variant.name.as_str() {
            "" => self.name.clone(),
            option => format!("{} ({option})", self.name),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tax {
    pub id: String,
    pub name: String,
    pub percent: Decimal,
}

/// A barcode or SKU as it is compared with a scan. Scanners drop separators, may change case, and
/// give the same product as 12 digits or as 13 with a leading zero.
pub fn scan_key(code: &str) -> String {
    let key: String = code.trim().chars().filter(|c| !c.is_control()).collect();
    if (12..=14).contains(&key.len()) && key.bytes().all(|byte| byte.is_ascii_digit()) {
        return format!("{key:0>14}");
    }
    key.to_lowercase()
}
