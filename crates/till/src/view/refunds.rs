//! Refunds.

use serde::{Deserialize, Serialize};
pub use tontill_core::refund::{Delivery, RefundStatus};
use ts_rs::TS;

use super::{PayoutView, Qr};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct RefundView {
    pub id: String,
    pub status: RefundStatus,
    /// The order that it is for or, with none, the inbox payment.
    pub reference: Option<String>,
    pub payment: Option<String>,
    pub asset: String,
    /// What was asked to go back.
    pub amount: String,
    /// What has reached the customer.
    pub sent: String,
    /// The customer's address. Null for cash.
    pub to: Option<String>,
    /// The shop's wallet, which sends it.
    pub from: Option<String>,
    pub comment: Option<String>,
    /// What the QR holds. Null unless the refund is waiting. Anyone who has a cheque's link can
    /// claim it, so only starting or revealing the refund gives that.
    pub link: Option<String>,
    /// It is waiting again, because a transfer did not stay with the customer.
    pub bounced: bool,
    pub restock: bool,
    pub created_at: String,
    pub transfers: Vec<RefundTransfer>,
    /// Only for a refund that a provider carries out.
    pub payout: Option<PayoutView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct RefundTransfer {
    /// On TON, the sending transaction's hash.
    pub id: String,
    pub amount: String,
    pub at: String,
    pub delivery: Delivery,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct RefundCode {
    pub refund: RefundView,
    /// Present only while the refund is waiting.
    pub qr: Option<Qr>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct RefundId {
    pub id: String,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct RefundSubject {
    /// An order's reference, or an inbox payment's id.
    pub of: String,
}

/// With no `amount`, `excess` or `lines`, all that is left goes back.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct RefundRequest {
    /// An order's reference, or an inbox payment's id.
    pub of: String,
    /// Made once per refund by the caller: the same id again returns the same refund.
    pub request_id: Option<String>,
    /// An asset's code, or `cash`, where more than one was paid.
    pub method: Option<String>,
    /// As typed, in the asset that was paid.
    pub amount: Option<String>,
    pub excess: Option<bool>,
    pub lines: Option<Vec<RefundLine>>,
    /// Send what that money was worth to the order, at today's rate.
    pub today: Option<bool>,
    pub restock: Option<bool>,
    /// The customer's address, as pasted. Cash needs none.
    pub to: Option<String>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct RefundLine {
    /// Its place in the sale, from 1.
    pub number: u32,
    /// As typed; null for all that is left of it.
    pub quantity: Option<String>,
}

/// What can still go back.
#[derive(Clone, Debug, Serialize, TS)]
pub struct RefundOptions {
    pub methods: Vec<Refundable>,
    pub lines: Vec<ReturnableLine>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Refundable {
    pub method: String,
    pub asset: String,
    pub left: String,
    pub excess: Option<String>,
    /// Who last paid in it. That may be an exchange, so a person confirms it.
    pub payer: Option<String>,
    /// Whether it can go back at today's value.
    pub has_rate: bool,
    /// Who holds the money, if not the shop.
    pub provider: Option<String>,
    /// The provider can only mark a whole payment as refunded.
    pub marks_only: bool,
    /// It can refund only a whole payment.
    pub whole_only: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ReturnableLine {
    pub number: u32,
    /// Empty for a typed amount.
    pub name: String,
    pub left: String,
    pub by_weight: bool,
    /// Whether it is a product, whose stock can go back.
    pub is_product: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct RefundPreview {
    pub asset: String,
    pub amount: String,
}

/// What the owner's practice wallet does with a refund's link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum OwnerCase {
    Exact,
    Half,
    Bounce,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct PracticeRefund {
    pub link: String,
    pub case: OwnerCase,
}
