//! The cart, cash, and how the shop prices.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{ProductView, QrForm};

/// `gross` − `discount` + `tip`, plus `tax` unless it is included, is exactly `total`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct SaleView {
    pub lines: Vec<LineView>,
    pub gross: String,
    /// On lines and on the order together. Figures that are zero are null.
    pub discount: Option<String>,
    /// The sum of the lines' `amount`s.
    pub subtotal: String,
    pub order_discount: Option<String>,
    pub tax: Option<String>,
    pub taxes: Vec<TaxTotalView>,
    pub taxes_included: bool,
    pub tip: Option<String>,
    pub total: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct LineView {
    pub id: String,
    /// Empty for a typed amount.
    pub name: String,
    pub sku: String,
    pub unit_price: String,
    pub quantity: String,
    pub by_weight: bool,
    pub gross: String,
    /// The line's own discount, as it was given and in money.
    pub discount_given: Option<PortionView>,
    pub discount: Option<String>,
    /// `gross` less `discount`.
    pub amount: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct TaxTotalView {
    pub name: String,
    pub percent: String,
    pub base: String,
    pub amount: String,
}

/// A discount or a tip. In a request the value is as typed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
pub enum PortionView {
    Percent(String),
    Amount(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct CartView {
    pub id: String,
    pub currency: String,
    pub sale: SaleView,
    pub discount: Option<PortionView>,
    pub tip: Option<PortionView>,
    /// Empty when the shop takes no tips.
    pub tip_choices: Vec<TipChoice>,
    pub note: String,
    pub held: Vec<HeldCart>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct TipChoice {
    pub percent: String,
    pub amount: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct HeldCart {
    pub id: String,
    pub note: String,
    /// The names of its first few lines.
    pub items: Vec<String>,
    pub total: String,
    pub held_at: String,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct CartRequest {
    pub edit: CartEdit,
}

/// Numbers are as typed.
#[derive(Clone, Debug, Deserialize, TS)]
#[serde(tag = "action", rename_all = "snake_case")]
pub enum CartEdit {
    /// An open price needs `price`, and sale by weight needs `quantity`.
    AddItem {
        variant: String,
        quantity: Option<String>,
        price: Option<String>,
    },
    AddAmount {
        amount: String,
    },
    SetQuantity {
        line: String,
        quantity: String,
    },
    /// More or fewer; at none the line goes.
    Step {
        line: String,
        by: i32,
    },
    Remove {
        line: String,
    },
    DiscountLine {
        line: String,
        discount: Option<PortionView>,
    },
    Discount {
        discount: Option<PortionView>,
    },
    Tip {
        tip: Option<PortionView>,
    },
    Note {
        note: String,
    },
    Clear,
    Hold,
    /// Whatever is on the counter goes on hold in its place.
    Resume {
        cart: String,
    },
    DiscardHeld {
        cart: String,
    },
    /// Brings back the lines of a cancelled or expired order, as `Resume` does.
    Reopen {
        reference: String,
    },
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct ScanRequest {
    pub code: String,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(tag = "outcome", rename_all = "snake_case")]
pub enum ScanResult {
    Added {
        name: String,
        cart: Box<CartView>,
    },
    /// Several items have the code, or the one that does needs a price or a weight. Each product
    /// lists only the variants that matched.
    Choose {
        products: Vec<ProductView>,
    },
    Unknown,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct CartCharge {
    /// The cart's id. The same id again returns the same order.
    pub cart: String,
    pub method: Option<String>,
    /// As in `ChargeRequest`.
    pub cash: Option<String>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct CashRequest {
    pub reference: String,
    /// As typed; null for exactly what is due.
    pub tendered: Option<String>,
    /// Made once per handing-over by the caller, so that a double press counts once.
    pub request_id: String,
    pub form: QrForm,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct CashPreviewRequest {
    pub currency: String,
    pub due: String,
    /// As typed; may be empty.
    pub tendered: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct CashPreview {
    /// Round sums that a customer is likely to hand over.
    pub suggestions: Vec<String>,
    pub change: Option<String>,
    /// What another method would have to pay.
    pub remaining: Option<String>,
}

/// Read and saved whole. In a request, numbers are as typed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct CounterSettings {
    pub taxes: Vec<TaxView>,
    pub taxes_included: bool,
    /// Percentages. With none, tips are not offered.
    pub tip_presets: Vec<String>,
    /// Typing 1250 means 12.50.
    pub register_keypad: bool,
    /// Prices have no decimals, though the currency does.
    pub whole_units: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct TaxView {
    /// Empty for a new tax.
    pub id: String,
    pub name: String,
    pub percent: String,
    pub on_typed_amounts: bool,
}
