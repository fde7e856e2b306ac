//! The accountant's export.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ExportTable {
    Orders,
    Lines,
    Payments,
    Refunds,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct ExportRequest {
    /// The shop's days, as YYYY-MM-DD; null leaves that end open.
    pub from: Option<String>,
    pub to: Option<String>,
    /// Null for the orders in a CSV file, and for every table in a workbook.
    pub table: Option<ExportTable>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Exported {
    pub file: String,
    /// Without headers.
    pub rows: u32,
}
