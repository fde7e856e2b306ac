//! All that the customer display can learn.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Books, CheckoutRequest, Pattern, PortionView, Qr, SaleView, TipChoice};
use crate::i18n::Language;

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct DisplayRequest {
    /// The `stamp` on show. The reply waits until there is another, or for some seconds.
    pub seen: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct DisplayView {
    pub stamp: String,
    pub shop: String,
    pub books: Books,
    pub language: Language,
    pub locale: String,
    /// The shop's currency, if its prices have no decimals.
    pub whole_currency: Option<String>,
    pub messages: BTreeMap<String, Pattern>,
    /// Absent when nothing is being sold.
    pub bill: Option<Bill>,
    pub scene: Scene,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Bill {
    pub currency: String,
    /// Otherwise `currency` names an asset.
    pub in_currency: bool,
    pub sale: SaleView,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(tag = "name", rename_all = "snake_case")]
pub enum Scene {
    Welcome,
    Cart {
        cart: String,
        tip: Option<PortionView>,
        tip_choices: Vec<TipChoice>,
    },
    Pay {
        qr: Qr,
        asset: String,
        /// The comment to type, when the code holds only the address.
        comment: Option<String>,
        /// Part has been paid, and the code is for the rest.
        partial: bool,
        /// Who collects it, if not the shop's wallet.
        provider: Option<String>,
    },
    /// The payment waits for approval in the connected wallet.
    InWallet {
        /// The relayer's fee, in `asset`.
        fee: Option<String>,
        asset: String,
    },
    OnItsWay,
    Thanks {
        change: Option<String>,
    },
    /// The order has ended unpaid, or needs the cashier.
    AskCashier,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct ShowRequest {
    /// Null when the cashier has left the payment screen.
    pub order: Option<CheckoutRequest>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct TipRequest {
    pub cart: String,
    /// One of the choices, or null for no tip.
    pub percent: Option<String>,
}
