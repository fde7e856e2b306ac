//! Payment methods whose provider holds the money.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{ErrorView, KeySource};

#[derive(Clone, Debug, Serialize, TS)]
pub struct ProvidersView {
    pub providers: Vec<ProviderView>,
    pub keyring_available: bool,
    /// Where the owner wants webhooks taken; null for nowhere.
    pub listener_address: Option<String>,
    pub listener: ListenerState,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ProviderView {
    pub method: String,
    pub name: String,
    pub source: KeySource,
    pub needs_merchant_id: bool,
    pub takes_webhook_secret: bool,
    pub webhook_path: Option<String>,
}

#[derive(Clone, Deserialize, TS)]
pub struct ProviderKey {
    pub service: String,
    pub key: String,
    /// The merchant id, the webhook secret, or a bot's card token.
    pub second: Option<String>,
    pub until_exit: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct AccountView {
    pub name: String,
    pub balances: Vec<SumView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct SumView {
    pub asset: String,
    pub amount: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
pub enum ListenerState {
    #[default]
    Off,
    Listening {
        address: String,
    },
    Failed {
        reason: ErrorView,
    },
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct ListenerRequest {
    /// A port, or an address and a port, as typed. Null turns the listener off.
    pub address: Option<String>,
}

/// How an order stands at its provider. Until the order has a link, its invoice is being made.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct InvoiceView {
    pub provider: String,
    /// Why there is no link, or why the invoice cannot be checked.
    pub problem: Option<ErrorView>,
    /// The till will not get past the problem by itself. Choosing the method again tries anew.
    pub can_retry: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct CollectionView {
    pub provider: String,
    /// The provider's id of the invoice.
    pub invoice: String,
    /// What the customer paid with.
    pub paid: Option<SumView>,
    pub fee: Option<SumView>,
    pub net: Option<SumView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct PayoutView {
    pub provider: String,
    pub cheque: Option<SumView>,
    /// The payment is only marked as refunded, and no money is known to have moved.
    pub is_mark: bool,
    /// The cheque can be claimed.
    pub ready: bool,
    /// It was cancelled, and the provider has yet to take it back.
    pub cancelling: bool,
    pub problem: Option<ErrorView>,
}
