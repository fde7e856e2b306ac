//! The shop's Telegram bot, and orders that are placed through it.

use serde::{Deserialize, Serialize};
use tontill_core::pickup::Pickup;
use ts_rs::TS;

use super::{ErrorView, KeySource, ListenerState, PickupStage};

#[derive(Clone, Debug, Serialize, TS)]
pub struct BotView {
    pub source: KeySource,
    pub keyring_available: bool,
    pub takes_cards: bool,
    /// The price of one Star in the shop's currency; null while Stars are off.
    pub star_rate: Option<String>,
    /// What `/paysupport` answers; empty for the usual words.
    pub support: String,
    /// The first name of whoever is paired.
    pub owner: Option<String>,
    pub alerts: Vec<AlertKind>,
    /// Alerts that have yet to be sent.
    pub letters_waiting: u32,
    /// The Mini App's public address.
    pub storefront: Option<String>,
    pub listener: ListenerState,
    pub trouble: Option<ErrorView>,
    /// In practice mode, the latest messages to the owner and the test customer.
    pub practice_chat: Vec<PracticeMessage>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum AlertKind {
    Payment,
    Inbox,
    Refund,
    Wallet,
    ZReport,
}

impl AlertKind {
    pub const ALL: [Self; 5] = [
        Self::Payment,
        Self::Inbox,
        Self::Refund,
        Self::Wallet,
        Self::ZReport,
    ];
}

/// What is absent stays as it is.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct BotChange {
    /// As typed. Empty turns Stars off.
    pub star_rate: Option<String>,
    pub support: Option<String>,
    pub alerts: Option<Vec<AlertKind>>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct StorefrontRequest {
    /// The tunnel's HTTPS address, as typed. Empty closes the storefront.
    pub address: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct PickupView {
    /// Null until the order is paid.
    pub number: Option<u32>,
    /// Their first name in Telegram.
    pub customer: String,
    pub stage: PickupStage,
}

impl From<&Pickup> for PickupView {
    fn from(pickup: &Pickup) -> Self {
        Self {
            number: pickup.number,
            customer: pickup.name.clone(),
            stage: pickup.stage,
        }
    }
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct PickupRequest {
    pub reference: String,
    pub stage: PickupStage,
}

/// What somebody does in practice mode's Telegram.
#[derive(Clone, Debug, Deserialize, TS)]
#[serde(tag = "case", rename_all = "snake_case")]
pub enum PracticeChat {
    Pair { link: String },
    Today,
    OrderAhead,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct PracticeMessage {
    pub to_owner: bool,
    pub text: String,
}
