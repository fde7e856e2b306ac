//! Reports, shifts and reconciliation.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{ErrorView, Place};

/// Days of the shop, as `2026-12-20`. One date alone is that day; none is the preset.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct ReportRequest {
    pub preset: Option<RangePreset>,
    pub from: Option<String>,
    pub to: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum RangePreset {
    #[default]
    Today,
    Yesterday,
    SevenDays,
    ThisMonth,
    LastMonth,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ReportView {
    pub from: String,
    pub to: String,
    pub starts_at: String,
    pub ends_at: String,
    #[serde(flatten)]
    pub summary: ReportSummary,
    pub chart: ChartView,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ReportSummary {
    /// In the shop's currency.
    #[serde(flatten)]
    pub figures: SalesFigures,
    /// Sales priced in another currency or in an asset.
    pub other_currencies: Vec<SalesFigures>,
    pub takings: Vec<TakingsView>,
    pub cash_moves: Vec<CashMoveView>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct SalesFigures {
    pub currency: String,
    /// How many orders became paid.
    pub sales: i32,
    pub gross: String,
    pub discounts: String,
    /// Refunded sales, without tips or added tax.
    pub refunds: String,
    /// Gross, less discounts and refunds.
    pub net: String,
    pub tax: String,
    /// The part of `tax` that is inside `net`.
    pub tax_included: String,
    /// The part of `tax` that is on top of `net`.
    pub tax_added: String,
    pub tips: String,
    /// Net, added tax and tips.
    pub total: String,
    pub tax_by_rate: Vec<RateTotal>,
    pub tips_by_cashier: Vec<CashierTips>,
    pub top_products: Vec<ProductSales>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct RateTotal {
    pub name: String,
    pub percent: String,
    /// What it was charged on, without any tax.
    pub base: String,
    pub amount: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct CashierTips {
    pub cashier: Option<String>,
    pub amount: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ProductSales {
    pub name: String,
    pub quantity: String,
    /// After discounts, and before refunds.
    pub amount: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct TakingsView {
    pub method: String,
    pub asset: String,
    pub received: String,
    pub refunded: String,
    pub net: String,
    /// Sent back of payments that were on no order; not part of `refunded`.
    pub inbox_refunded: String,
    /// What `net` was worth, in each other unit that its orders were priced in.
    pub values: Vec<TakingsValue>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct TakingsValue {
    pub currency: String,
    pub amount: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct CashMoveView {
    pub at: String,
    pub cashier: Option<String>,
    pub currency: String,
    /// Below zero when taken out.
    pub amount: String,
    pub reason: String,
}

/// Net sales in the shop's currency.
#[derive(Clone, Debug, Serialize, TS)]
pub struct ChartView {
    pub by: ChartStep,
    pub bars: Vec<ChartBar>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ChartStep {
    Hour,
    Day,
    Month,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ChartBar {
    pub starts_at: String,
    pub net: String,
    /// From -100 to 100.
    pub height: i32,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct OpenShiftRequest {
    pub float: String,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct CashMoveRequest {
    pub out: bool,
    pub amount: String,
    pub reason: String,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct CloseShiftRequest {
    pub counted: String,
}

/// A Z report by its number or, with none, the X report.
#[derive(Clone, Copy, Debug, Default, Deserialize, TS)]
pub struct ShiftRequest {
    pub number: Option<u32>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ShiftReport {
    /// Null for an X report.
    pub z_number: Option<u32>,
    /// When the Z report before it was made; null for the first.
    pub since: Option<String>,
    pub until: String,
    /// Null when no shift is open.
    pub drawer: Option<DrawerView>,
    #[serde(flatten)]
    pub summary: ReportSummary,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct DrawerView {
    pub shift: u32,
    pub currency: String,
    pub opened_at: String,
    pub opened_by: Option<String>,
    pub closed_by: Option<String>,
    pub float: String,
    pub cash_taken: String,
    pub cash_refunded: String,
    pub paid_in: String,
    pub paid_out: String,
    pub expected: String,
    pub counted: Option<String>,
    /// Counted less expected.
    pub difference: Option<String>,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct ClosedShiftsRequest {
    pub after: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ClosedShifts {
    /// Newest first.
    pub reports: Vec<ShiftReport>,
    pub next: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct AssetCheck {
    pub asset: String,
    pub seen: CreditTally,
    pub places: Vec<PlaceTally>,
    pub unexplained: CreditTally,
    pub agrees: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct CreditTally {
    pub count: i32,
    pub amount: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct PlaceTally {
    pub place: Place,
    #[serde(flatten)]
    pub tally: CreditTally,
}

/// Has either the amount or the reason why it is not known.
#[derive(Clone, Debug, Serialize, TS)]
pub struct WalletBalance {
    pub asset: String,
    pub amount: Option<String>,
    pub problem: Option<ErrorView>,
}
