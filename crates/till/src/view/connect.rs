//! Connected wallets, the manifest, and loyalty cards.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{ErrorView, KeySource};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct ConnectionView {
    pub step: ConnectionStep,
    /// The id of the wallet app that the code is written for; null for any.
    pub app: Option<String>,
    /// What the connected wallet calls itself.
    pub wallet_name: Option<String>,
    pub problem: Option<ErrorView>,
    /// What the relayer takes from the customer, in the order's `asset`.
    pub fee: Option<String>,
    /// Whether the wallet is asked to prove its address for a loyalty card.
    pub asks_card: bool,
    pub card: Option<CardView>,
    /// The method that shows the ordinary code for the same amount.
    pub plain_method: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ConnectionStep {
    Waiting,
    Preparing,
    Asking,
    /// By the wallet's word, which pays nothing.
    Sent,
    Failed,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
pub enum CardView {
    Discount {
        percent: String,
    },
    /// A card, on an order whose price can no longer change.
    Held,
    None,
    Unproven,
    Unchecked,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct WalletAppRequest {
    pub reference: String,
    pub app: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct WalletAppView {
    pub id: String,
    pub name: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ConnectView {
    pub manifest: Option<String>,
    /// The environment or practice mode supplies it.
    pub manifest_fixed: bool,
    pub apps: Vec<WalletAppView>,
    pub owner: Option<OwnerWalletView>,
    pub tonpay: KeySource,
    pub keyring_available: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct OwnerWalletView {
    pub address: String,
    pub wallet_name: String,
    /// It is the wallet that the shop is paid to.
    pub is_shops: bool,
    /// With no keyring, the connection lasts until the till closes.
    pub until_exit: bool,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct ManifestRequest {
    /// The file's address or its folder's, as typed. Empty turns TON Connect off.
    pub address: String,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct InvitationRequest {
    pub app: Option<String>,
}

#[derive(Clone, Deserialize, TS)]
pub struct TonPayKey {
    pub key: String,
    pub webhook_secret: String,
    pub until_exit: bool,
}

/// As typed. An empty collection turns cards off.
#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct LoyaltyForm {
    pub collection: String,
    pub discount_percent: String,
    /// Empty or 0 where the till gives no cards.
    pub orders_for_card: String,
}

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct LoyaltyView {
    /// Null while cards are off.
    pub collection: Option<String>,
    pub discount_percent: String,
    pub orders_for_card: u32,
    pub queue: Vec<EarnedCard>,
    pub given: u32,
    /// In practice mode, a collection that the practice wallet owns.
    pub practice_collection: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct EarnedCard {
    pub address: String,
    pub orders: u32,
    pub state: EarnedState,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum EarnedState {
    Queued,
    /// The owner's wallet was asked, and the item has not confirmed it.
    Unconfirmed,
    /// The item that was meant for them belongs to somebody else.
    Elsewhere,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct CardRequest {
    pub address: String,
    /// Hand over an item that the owner's wallet holds, in place of minting one.
    pub transfer: bool,
}

/// Whose wallet scans a connect code in practice mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum WalletCase {
    Approves,
    NoGram,
    Declines,
    WrongNetwork,
    Unsupported,
    Silent,
    HasCard,
    FakeCard,
    Owner,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct PracticeWallet {
    pub link: String,
    pub case: WalletCase,
}
