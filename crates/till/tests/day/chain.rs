//! The model chain, and the two clocks.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use tokio::time::Instant;
use tontill_till::clock::Clock;
use tontill_ton::{Address, Transaction, TxHash, usdt_wallet_of};

const OPENING_TIME: i64 = 1_800_000_000;
pub const CUSTOMER: Address = Address::new(0, [0xcc; 32]);

pub struct Time {
    started: Instant,
    /// Seconds that passed while the laptop's timers stood still.
    skipped: AtomicI64,
    laptop_ahead: AtomicI64,
}

impl Time {
    pub fn new(laptop_ahead: i64) -> Self {
        Self {
            started: Instant::now(),
            skipped: 0.into(),
            laptop_ahead: laptop_ahead.into(),
        }
    }

    pub fn on_chain(&self) -> i64 {
        OPENING_TIME + self.started.elapsed().as_secs() as i64 + self.skipped.load(Relaxed)
    }

    pub fn skip(&self, seconds: i64) {
        self.skipped.fetch_add(seconds, Relaxed);
    }

    pub fn set_laptop_ahead(&self, seconds: i64) {
        self.laptop_ahead.store(seconds, Relaxed);
    }
}

impl Clock for Time {
    fn now(&self) -> i64 {
        self.on_chain() + self.laptop_ahead.load(Relaxed)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asset {
    Usdt,
    Gram,
}

impl Asset {
    pub fn code(self) -> &'static str {
        match self {
            Self::Usdt => "USDT",
            Self::Gram => "GRAM",
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::Usdt => Self::Gram,
            Self::Gram => Self::Usdt,
        }
    }

    /// Smallest units to a US cent, with GRAM at two dollars.
    pub fn per_cent(self) -> u128 {
        match self {
            Self::Usdt => 10_000,
            Self::Gram => 5_000_000,
        }
    }

    pub fn account(self, wallet: Address) -> Address {
        match self {
            Self::Usdt => usdt_wallet_of(&wallet),
            Self::Gram => wallet,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Transfer {
    pub wallet: Address,
    pub asset: Asset,
    pub amount: u128,
    pub comment: Option<String>,
}

#[derive(Default)]
pub struct Chain {
    accounts: BTreeMap<Address, Vec<Transaction>>,
    last_lt: u64,
}

impl Chain {
    /// A transaction with a hash of its own, which is not on the chain until it is appended.
    pub fn draft(&mut self, transfer: &Transfer, at: i64) -> Transaction {
        self.last_lt += 1;
        let mut hash = [0xab; 32];
        hash[..8].copy_from_slice(&self.last_lt.to_be_bytes());
        let account = transfer.asset.account(transfer.wallet);
        let previous = self.history(&account).last().map(|last| last.lt);
        let build = match transfer.asset {
            Asset::Usdt => Transaction::incoming_token,
            Asset::Gram => Transaction::incoming_gram,
        };
        let comment = transfer.comment.as_deref();
        build(
            account,
            TxHash(hash),
            self.last_lt,
            previous,
            at,
            CUSTOMER,
            transfer.amount,
            comment,
        )
    }

    /// `from` sends the transfer. Returns the transaction that sends it, and the one that receives it.
    pub fn draft_outgoing(
        &mut self,
        from: Address,
        transfer: &Transfer,
        at: i64,
    ) -> [Transaction; 2] {
        let own = Transfer {
            wallet: from,
            ..transfer.clone()
        };
        let (sender, mut arrival) = (self.draft(&own, at), self.draft(transfer, at));
        let request = (
            transfer.wallet,
            transfer.amount,
            transfer.comment.as_deref(),
        );
        let request = (transfer.asset == Asset::Usdt).then_some(request);
        [sender.sending(&mut arrival, request), arrival]
    }

    pub fn append(&mut self, transaction: Transaction) {
        self.accounts
            .entry(transaction.account)
            .or_default()
            .push(transaction);
    }

    pub fn history(&self, account: &Address) -> &[Transaction] {
        self.accounts.get(account).map_or(&[], Vec::as_slice)
    }
}
