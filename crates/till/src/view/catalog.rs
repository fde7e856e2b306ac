//! Products.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct ProductView {
    pub id: String,
    pub name: String,
    pub category: String,
    pub colour: Option<String>,
    pub picture: Option<String>,
    pub tax_ids: Vec<String>,
    pub by_weight: bool,
    pub digital: bool,
    pub archived: bool,
    pub variants: Vec<VariantView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct VariantView {
    pub id: String,
    pub name: String,
    pub sku: String,
    pub barcodes: Vec<String>,
    /// Null for a price that is typed at the till.
    pub price: Option<String>,
    /// Null when no count is kept.
    pub stock: Option<String>,
    pub archived: bool,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct ProductForm {
    /// Null for a new product.
    pub id: Option<String>,
    pub name: String,
    pub category: String,
    /// The name of one of the window's tile colours.
    pub colour: Option<String>,
    /// A PNG or JPEG data URL.
    pub picture: Option<String>,
    pub tax_ids: Vec<String>,
    pub by_weight: bool,
    #[serde(default)]
    pub digital: bool,
    pub archived: bool,
    pub variants: Vec<VariantForm>,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct VariantForm {
    /// Null for a new variant.
    pub id: Option<String>,
    pub name: String,
    pub sku: String,
    pub barcodes: Vec<String>,
    /// As typed; empty for an open price.
    pub price: String,
    /// As typed; empty keeps no count. Null leaves the count, which sales may have changed, alone.
    pub stock: Option<String>,
    pub archived: bool,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ProductsRequest {
    pub text: Option<String>,
    pub category: Option<String>,
    /// Lists the archived products in place of those on sale.
    pub archived: Option<bool>,
    /// The `next` of the page before.
    pub after: Option<String>,
}

/// In order of name.
#[derive(Clone, Debug, Serialize, TS)]
pub struct ProductPage {
    pub products: Vec<ProductView>,
    pub next: Option<String>,
}
