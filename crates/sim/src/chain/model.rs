//! Accounts, messages and transactions, before either provider has dressed them.

use ton_core::{cell::TonHash, types::TonAddress};

use crate::body::Body;

pub(crate) const FORWARD_FEE: u64 = 266_669;
pub(crate) const GAS_FEE: u64 = 400_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Contract {
    Wallet,
    JettonMaster,
    JettonWallet,
    NftCollection,
    NftItem,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Status {
    #[default]
    Nonexist,
    Uninit,
    Active(Contract),
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Nonexist => "nonexist",
            Self::Uninit => "uninit",
            Self::Active(_) => "active",
        }
    }

    pub fn interfaces(self) -> &'static [&'static str] {
        match self {
            Self::Nonexist | Self::Uninit => &[],
            Self::Active(Contract::Wallet) => &["wallet_v4r2"],
            Self::Active(Contract::JettonMaster) => &["jetton_master"],
            Self::Active(Contract::JettonWallet) => &["jetton_wallet"],
            Self::Active(Contract::NftCollection) => &["nft_collection"],
            Self::Active(Contract::NftItem) => &["nft_item"],
        }
    }

    pub fn is_wallet(self) -> bool {
        self == Self::Active(Contract::Wallet)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Account {
    pub status: Status,
    pub balance: u64,
    pub last_lt: u64,
    pub last_hash: TonHash,
    pub last_activity: i64,
}

impl Default for Account {
    fn default() -> Self {
        Self {
            status: Status::Nonexist,
            balance: 0,
            last_lt: 0,
            last_hash: TonHash::ZERO,
            last_activity: 0,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Message {
    pub hash: TonHash,
    /// `None` for a message from outside the chain.
    pub source: Option<TonAddress>,
    pub destination: TonAddress,
    pub value: u64,
    pub bounce: bool,
    pub bounced: bool,
    pub created_lt: u64,
    pub body: Body,
}

impl Message {
    /// A non-bounceable message. Its source, time and hash are filled in when it is sent.
    pub fn to(destination: TonAddress, value: u64, body: Body) -> Self {
        Self {
            hash: TonHash::ZERO,
            source: None,
            destination,
            value,
            bounce: false,
            bounced: false,
            created_lt: 0,
            body,
        }
    }

    pub fn bounceable(self, bounce: bool) -> Self {
        Self { bounce, ..self }
    }

    pub fn opcode(&self) -> Option<String> {
        self.body.opcode.map(|opcode| format!("{opcode:#010x}"))
    }
}

/// How far the receiving contract got.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Execution {
    Succeeded,
    NoState,
    NoGas,
    Threw(i32),
    ActionFailed(i32),
}

impl Execution {
    pub fn aborted(self) -> bool {
        self != Self::Succeeded
    }

    pub fn skip_reason(self) -> Option<&'static str> {
        match self {
            Self::NoState => Some("no_state"),
            Self::NoGas => Some("no_gas"),
            _ => None,
        }
    }

    pub fn exit_code(self) -> i32 {
        if let Self::Threw(code) = self {
            code
        } else {
            0
        }
    }

    /// The action phase's result code, if the transaction got that far.
    pub fn action_result(self) -> Option<i32> {
        match self {
            Self::Succeeded => Some(0),
            Self::ActionFailed(code) => Some(code),
            _ => None,
        }
    }

    pub fn fees(self) -> u64 {
        if self.skip_reason().is_some() {
            0
        } else {
            GAS_FEE
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bounce {
    Returned,
    /// Too little arrived to pay for the way back.
    NoFunds,
}

#[derive(
    Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize, serde::Serialize,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Finality {
    Pending,
    Confirmed,
    #[default]
    Finalized,
}

pub(crate) struct Transaction {
    pub account: TonAddress,
    pub hash: TonHash,
    /// The cell that `hash` is the hash of: a digest, not the chain's full transaction layout.
    pub boc: Vec<u8>,
    pub lt: u64,
    pub utime: i64,
    pub trace_id: TonHash,
    pub before: Account,
    pub after: Account,
    pub in_msg: Message,
    pub out_msgs: Vec<Message>,
    pub execution: Execution,
    pub bounce: Option<Bounce>,
}

/// The masterchain block of a moment: one every 400 ms since April 2026.
pub(crate) fn seqno_at(utime: i64) -> i64 {
    (utime.saturating_sub(1_775_692_800).saturating_mul(5) / 2)
        .saturating_add(60_000_000)
        .clamp(2, i32::MAX.into())
}
