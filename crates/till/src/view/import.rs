//! Importing and exporting the catalogue.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::ErrorView;

/// Answers to what a file leaves open.
#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct ImportOptions {
    pub location: Option<String>,
    /// Such as `windows-1251`.
    pub encoding: Option<String>,
    /// `point` or `comma`.
    pub decimal: Option<String>,
    pub map: Vec<ColumnChoice>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct ColumnChoice {
    pub field: String,
    /// A heading, or a position such as `#3`; empty for no column.
    pub column: String,
}

/// Counts are of variants.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct ImportSummary {
    pub added: u32,
    pub changed: u32,
    pub unchanged: u32,
    pub skipped: Vec<RowRemark>,
    /// About rows that are imported, but not whole.
    pub warnings: Vec<RowRemark>,
    pub new_taxes: Vec<String>,
    /// The program whose export it is; null for a shop's own sheet.
    pub source: Option<String>,
    pub currency: String,
    pub taxes_included: bool,
    pub dry_run: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct RowRemark {
    pub row: u32,
    /// Names the row too.
    pub reason: String,
}

/// What importing the chosen file would do. Its lists hold only their first rows.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct ImportPreview {
    pub file: String,
    pub headings: Vec<Heading>,
    /// The column that each field is read from.
    pub map: Vec<ColumnChoice>,
    pub locations: Vec<String>,
    /// Why there is no summary.
    pub problem: Option<ErrorView>,
    pub summary: Option<ImportSummary>,
    pub skipped_count: u32,
    pub warning_count: u32,
    pub added: Vec<ImportedRow>,
    pub changed: Vec<ImportedRow>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Heading {
    /// Its position, as a `ColumnChoice` takes it.
    pub column: String,
    pub text: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ImportedRow {
    pub row: u32,
    pub item: CatalogItem,
    /// The price that it replaces, if that differs.
    pub old_price: Option<String>,
}

/// One variant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct CatalogItem {
    pub name: String,
    /// Null for a price that is typed at the till.
    pub price: Option<String>,
    pub sku: Option<String>,
    /// The first, if it has several.
    pub barcode: Option<String>,
    pub category: Option<String>,
    pub active: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct CatalogExported {
    /// Variants.
    pub exported: u32,
}
