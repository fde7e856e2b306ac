//! TON Connect: the till hands a wallet the exact transaction. Only the chain marks an order paid.

mod attend;
mod bridges;
mod manifest;
mod owner;
mod payment;
mod present;
mod proof;
mod tonpay;
mod visits;

use std::sync::Mutex;

use tokio::sync::{Notify, OnceCell, watch};
use tontill_rails::connect::Connector;
use tontill_rails::hosted::Credentials;
use tontill_rails::tonpay::TonPay;

pub(crate) use self::owner::{OwnerWallet, Unsent};
pub(crate) use self::payment::Remittance;
pub(crate) use self::tonpay::KEY_NAMES;
use crate::view::KeySource;

/// How long a wallet has to send what it was handed.
pub(crate) const REQUEST_SECONDS: i64 = 180;

pub(crate) struct Connect {
    connector: Connector,
    tonpay: TonPay,
    tonpay_key: Mutex<Option<(Credentials, KeySource)>>,
    /// Cuts the wait for TON Pay's next poll short.
    pub(crate) tonpay_prompt: Notify,
    owner: Mutex<Option<OwnerWallet>>,
    owner_loaded: OnceCell<()>,
    invitation: watch::Sender<Option<owner::Invitation>>,
    /// Held while the owner's wallet has a request in front of it.
    owners_turn: tokio::sync::Mutex<()>,
}

impl Connect {
    pub(crate) fn new(connector: Connector, tonpay: TonPay) -> Self {
        Self {
            connector,
            tonpay,
            tonpay_key: Mutex::default(),
            tonpay_prompt: Notify::new(),
            owner: Mutex::default(),
            owner_loaded: OnceCell::new(),
            invitation: watch::Sender::default(),
            owners_turn: tokio::sync::Mutex::default(),
        }
    }
}
