//! A customer's wallet, connected to one order. Nothing here pays: only the chain does.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::UnixTime;

pub const TON_CONNECT: &str = "tonconnect";
pub const TON_PAY: &str = "tonpay";
/// For clocks that differ, and for an indexer to list what was sent at the last moment.
pub const GRACE_SECONDS: i64 = 20;

/// Whether this method hands the transaction to a connected wallet.
pub fn connects(method: &str) -> bool {
    [TON_CONNECT, TON_PAY].contains(&method)
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Visit {
    pub id: String,
    pub reference: String,
    /// The session's key, which cannot spend. It is erased when the visit ends.
    pub secret: Option<[u8; 32]>,
    /// For the proof of address, which is asked for only in a shop with loyalty cards.
    pub nonce: Option<String>,
    /// The manifest's address when the code was made.
    pub manifest: String,
    /// The wallet app that the code is written for; `None` for any.
    pub app: Option<ChosenApp>,
    /// The last event taken from each bridge.
    pub last_events: BTreeMap<String, String>,
    pub customer: Option<Customer>,
    pub step: Step,
    pub request: Option<Asked>,
    pub card: Option<CardCheck>,
    /// TON Pay's reference, until it calls the transfer final.
    pub followed: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChosenApp {
    pub id: String,
    pub universal_url: String,
}

/// The first wallet that answered. No other is listened to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Customer {
    pub client_id: String,
    pub bridge: String,
    /// Raw, and only a claim unless `proven`.
    pub address: String,
    pub proven: bool,
    pub app_name: String,
    /// Present while its payment may go through the relayer.
    pub relay_key: Option<[u8; 32]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Asked {
    pub id: u64,
    pub valid_until: UnixTime,
    /// The relayer's fee in the token's smallest units, if the wallet is asked only to sign.
    pub fee: Option<i128>,
    /// The wallet refused it, or its transfer failed, so it can no longer pay.
    #[serde(default)]
    pub is_dead: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Step {
    #[default]
    Waiting,
    Connected,
    /// One process has taken the work on.
    Preparing {
        since: UnixTime,
    },
    Asking,
    /// The wallet's signed message, for the relayer.
    Signed(Vec<u8>),
    Sent,
    Failed(Trouble),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Trouble {
    Declined,
    WrongNetwork,
    Unsupported,
    Manifest,
    /// Any other error of the wallet's.
    Refused,
    Disconnected,
    TimedOut,
    NotArrived,
    Bridge,
    Chain,
    Relay,
    TonPayKey,
    TonPayUnreachable,
    TonPayMismatch,
    TonPayFailed,
}

impl Trouble {
    /// By the protocol's error code.
    pub fn of_code(code: i64) -> Self {
        match code {
            2 | 3 => Self::Manifest,
            100 => Self::Disconnected,
            300 => Self::Declined,
            400 => Self::Unsupported,
            _ => Self::Refused,
        }
    }

    /// Whether trying again takes a new code, since this wallet cannot be asked.
    pub fn needs_another_wallet(self) -> bool {
        matches!(
            self,
            Self::WrongNetwork | Self::Unsupported | Self::Disconnected
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CardCheck {
    Discount(Decimal),
    /// They hold a card, but the order has been paid in part or has had its discount.
    Held,
    None,
    Unproven,
    /// The chain could not be asked, which is not the same as having no card.
    Unchecked,
}

impl Visit {
    pub fn is_live(&self) -> bool {
        self.secret.is_some()
    }

    /// For how many more seconds what the wallet was last handed can pay, if it still can.
    pub fn may_pay_for(&self, now: UnixTime) -> Option<i64> {
        let asked = self.request.as_ref().filter(|it| !it.is_dead)?;
        Some(asked.valid_until + GRACE_SECONDS - now).filter(|left| *left >= 0)
    }

    /// The address whose paid orders count towards a card.
    pub fn earner(&self) -> Option<&str> {
        let customer = self.customer.as_ref().filter(|it| it.proven)?;
        matches!(self.card, Some(CardCheck::None | CardCheck::Unchecked))
            .then_some(&*customer.address)
    }

    /// Takes the pinned wallet's answer: a signed message, or an error code.
    pub fn answered(&mut self, id: &str, result: Result<Vec<u8>, i64>) {
        // A request that seemed lost or late may have been answered after all.
        let is_awaited = matches!(
            self.step,
            Step::Asking | Step::Failed(Trouble::Bridge | Trouble::TimedOut)
        );
        let Some(asked) = self
            .request
            .as_mut()
            .filter(|it| is_awaited && it.id.to_string() == id)
        else {
            return;
        };
        let result = result.map_err(Trouble::of_code);
        // A wallet's unknown error may have come after it sent the message.
        asked.is_dead = matches!(result, Err(Trouble::Declined | Trouble::Unsupported));
        self.step = match (result, asked.fee.is_some()) {
            (Ok(signed), true) => Step::Signed(signed),
            (Ok(_), false) => Step::Sent,
            (Err(Trouble::Unsupported), true) => {
                self.forget_relay();
                Step::Connected
            }
            (Err(trouble), _) => Step::Failed(trouble),
        };
    }

    /// The next request is an ordinary transfer.
    pub fn forget_relay(&mut self) {
        self.customer.iter_mut().for_each(|it| it.relay_key = None);
    }
}

/// A loyalty card that the owner's wallet has been asked to give.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Card {
    /// The customer's raw address.
    pub member: String,
    pub collection: String,
    pub item: String,
    /// The wallet that was asked.
    pub giver: String,
    pub valid_until: UnixTime,
    pub state: CardState,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CardState {
    Asked,
    Given,
    /// Declined, or never sent while it could be.
    NotGiven,
    /// The item went to somebody else: another mint took its index, or the customer passed it on.
    Elsewhere,
}
