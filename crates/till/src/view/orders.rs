//! Orders, payments and the payment screen.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    CollectionView, ConnectionView, ErrorView, Flag, Goods, InvoiceView, PickupView, Place,
    RefundView, SaleView, Status,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct OrderView {
    pub reference: String,
    pub status: Status,
    pub flags: Vec<Flag>,
    /// An ISO code, or the asset's for an order priced in one.
    pub currency: String,
    pub total: String,
    pub method: String,
    /// The unit of `due`, `received`, `missing` and `excess`.
    pub asset: String,
    pub due: String,
    pub received: String,
    /// What is still lacking of `due`, once some money has counted.
    pub missing: Option<String>,
    pub excess: Option<String>,
    /// What the QR holds: on a partly paid order, a link for the rest. Null for cash.
    pub link: Option<String>,
    pub address: String,
    /// The locked price of one `asset` in `currency`.
    pub rate: String,
    /// A feed's name, or `manual`, `peg` or `direct`.
    pub rate_source: String,
    pub note: String,
    pub cashier: Option<String>,
    pub sale: SaleView,
    /// What cash would settle the order, in `currency`; null when cash cannot be taken for it.
    pub cash_due: Option<String>,
    /// The change that was given for cash.
    pub change: Option<String>,
    pub created_at: String,
    pub expires_at: String,
    pub payments: Vec<PaymentView>,
    /// A transfer has been seen that is not final yet.
    pub on_its_way: bool,
    /// Time ran out, but the chain has not been read since. This is not "not paid".
    pub unchecked: bool,
    /// A person may accept what has arrived as payment in full.
    pub can_accept: bool,
    pub refunds: Vec<RefundView>,
    /// Some of its money has neither gone back nor been reserved.
    pub can_refund: bool,
    /// Only for a method whose provider holds the money.
    pub invoice: Option<InvoiceView>,
    /// Only for a method that connects the customer's wallet.
    pub connection: Option<ConnectionView>,
    pub goods: Goods,
    /// Only for an order that was placed ahead.
    pub pickup: Option<PickupView>,
    /// A connected wallet holds a request that can still pay, whichever method is on screen.
    pub wallet_may_pay: bool,
    /// What a person must look up at a provider.
    pub warnings: Vec<ErrorView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct PaymentView {
    pub id: String,
    pub asset: String,
    pub amount: String,
    pub payer: Option<String>,
    pub comment: Option<String>,
    pub comment_encrypted: bool,
    pub cash: bool,
    /// Only for money that a provider holds.
    pub collection: Option<CollectionView>,
    pub at: String,
    pub place: Place,
    /// A person put it on its order, and can take it off again.
    pub attached_by_hand: bool,
    pub late: bool,
    pub wrong_asset: bool,
    /// Whether there is an explorer page for it; practice payments have none.
    pub has_explorer: bool,
    /// For a payment in the inbox, the order that it is most likely for.
    pub suggestion: Option<OrderSummary>,
    /// In a list of payments, the order that it was attached to.
    pub order: Option<OrderSummary>,
    /// Only for a payment that is on no order: an order lists its own.
    pub refunds: Vec<RefundView>,
    pub can_refund: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct OrderSummary {
    pub reference: String,
    pub currency: String,
    pub total: String,
    pub created_at: String,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ChargeRequest {
    /// As typed.
    pub amount: String,
    /// Made once per sale by the caller: the same id again returns the same order.
    pub request_id: Option<String>,
    /// A currency or asset code; the shop's currency when absent.
    pub unit: Option<String>,
    pub method: Option<String>,
    pub note: Option<String>,
    pub expires_seconds: Option<u32>,
    /// Cash handed over, as typed. If it is less than the total, `method` pays the rest. The
    /// method `cash` alone means the exact amount.
    pub cash: Option<String>,
    /// The amount is for digital goods.
    pub digital: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum QrForm {
    #[default]
    Universal,
    Keeper,
    MyWallet,
    GramWallet,
    Tonhub,
    PlainAddress,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct CheckoutRequest {
    pub reference: String,
    pub form: QrForm,
}

/// All that the payment screen shows.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Checkout {
    pub order: OrderView,
    /// Present only while the order is waiting for money.
    pub qr: Option<Qr>,
    /// Inbox payments that are likely for this order.
    pub suggestions: Vec<PaymentView>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Qr {
    pub text: String,
    /// What the code asks for, in the order's `asset`.
    pub amount: String,
    /// A PNG data URL with its quiet zone, at one pixel per module: scale it without smoothing.
    pub image: String,
    /// The image's width in pixels.
    pub size: u32,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct OrderRequest {
    pub reference: String,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct FocusRequest {
    /// Null when no order is on screen.
    pub reference: Option<String>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct SwitchRequest {
    pub reference: String,
    pub method: String,
    pub form: QrForm,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct OrdersRequest {
    /// The `next` of the page before.
    pub after: Option<String>,
    /// Only orders that are open, partly paid or in review. The other filters are then ignored.
    pub unfinished: Option<bool>,
    /// A reference, amount, payer or transaction hash, or words that begin a note or a product.
    pub text: Option<String>,
    pub status: Option<Status>,
    pub method: Option<String>,
    pub cashier: Option<String>,
    /// The first and last of the shop's days, as `2026-12-20`.
    pub from: Option<String>,
    pub to: Option<String>,
}

/// Newest first.
#[derive(Clone, Debug, Serialize, TS)]
pub struct OrderPage {
    pub orders: Vec<OrderView>,
    pub next: Option<String>,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct InboxRequest {
    /// Which piles to list. `order` lists the payments that were attached by hand.
    pub places: Vec<Place>,
    /// The `next` of the page before.
    pub after: Option<String>,
}

/// Newest first.
#[derive(Clone, Debug, Serialize, TS)]
pub struct PaymentPage {
    pub payments: Vec<PaymentView>,
    pub next: Option<String>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct PaymentRequest {
    pub payment: String,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct AttachRequest {
    pub payment: String,
    /// As typed.
    pub reference: String,
}

/// What the test customer does with a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum CustomerCase {
    Exact,
    Short,
    Over,
    Twice,
    /// Arrives with a chain time just past the deadline.
    Late,
    /// Reads a token link as GRAM, or pays a GRAM link in USDT.
    WrongAsset,
    NoReference,
    EncryptedComment,
    TypedReference,
    /// Shows as on its way, then never arrives.
    NeverFinal,
    /// A look-alike token, with a forged notification.
    FakeToken,
    Spam,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct PracticePayment {
    /// A payment link that the screen showed; an old one works too, as after cancelling.
    pub link: String,
    pub case: CustomerCase,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct OutageRequest {
    pub on: bool,
}
