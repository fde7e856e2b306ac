//! The one chain that both providers serve.

pub(crate) mod jetton;
mod methods;
pub(crate) mod model;
pub(crate) mod nft;
pub(crate) mod scenario;
pub(crate) mod trace;

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use ton_core::{cell::TonHash, types::TonAddress};

use crate::{SimError, address};
use jetton::Jetton;
use model::{Account, Contract, Status, Transaction};
use nft::Nfts;

/// The least that a wallet app's account holds, unless it is set up with no GRAM.
const POCKET_NANOGRAMS: u64 = 10_000_000_000;

/// The account of a simulated wallet app.
pub(crate) struct KnownWallet {
    pub public_key: TonHash,
    pub has_gram: bool,
}

#[derive(Default)]
pub(crate) struct Chain {
    accounts: HashMap<TonAddress, Account>,
    /// Each account's transactions, oldest first.
    histories: HashMap<TonAddress, Vec<Arc<Transaction>>>,
    jettons: HashMap<TonAddress, Jetton>,
    pub nfts: Nfts,
    pub wallets: HashMap<TonAddress, KnownWallet>,
    pub names: HashMap<String, TonAddress>,
    pub memo_required: HashSet<TonAddress>,
    /// The highest logical time handed out so far.
    pub last_lt: u64,
}

impl Chain {
    pub fn new() -> Result<Self, SimError> {
        let mut chain = Self::default();
        for (master, symbol, decimals) in jetton::WELL_KNOWN {
            let master = address::parse(master)?;
            chain.register(Jetton {
                master,
                symbol: symbol.to_owned(),
                decimals,
                verified: true,
            });
        }
        Ok(chain)
    }

    pub fn account(&self, address: TonAddress) -> Account {
        let account = self.accounts.get(&address).copied().unwrap_or_default();
        let balance = match self.wallets.get(&address) {
            Some(wallet) if wallet.has_gram => account.balance.max(POCKET_NANOGRAMS),
            Some(_) => 0,
            None => account.balance,
        };
        Account { balance, ..account }
    }

    pub fn history(&self, address: TonAddress) -> &[Arc<Transaction>] {
        self.histories.get(&address).map_or(&[], Vec::as_slice)
    }

    /// `None` for a token wallet that does not exist. Nobody's funds ever run out here, so
    /// spending more than was received leaves nothing.
    pub fn tokens_in(&self, wallet: TonAddress) -> Option<i128> {
        let history = self.history(wallet);
        let ran = history.iter().filter(|tx| !tx.execution.aborted());
        let sum = ran.fold(0, |sum, tx| tx.in_msg.body.tokens.saturating_add(sum));
        (!history.is_empty()).then_some(sum.max(0))
    }

    pub fn addresses(&self) -> impl Iterator<Item = TonAddress> {
        self.histories.keys().copied()
    }

    pub fn jetton(&self, master: TonAddress) -> Option<&Jetton> {
        self.jettons.get(&master)
    }

    /// The token for which `wallet` is `owner`'s own token wallet.
    pub fn master_of(&self, wallet: TonAddress, owner: TonAddress) -> Option<TonAddress> {
        let mut jettons = self.jettons.values();
        jettons
            .find(|jetton| jetton.wallet_of(owner) == Ok(wallet))
            .map(|jetton| jetton.master)
    }

    pub fn known_jetton(&self, master: &str) -> Result<&Jetton, SimError> {
        self.jetton(address::parse(master)?)
            .ok_or_else(|| SimError::UnknownJetton(master.to_owned()))
    }

    pub fn register(&mut self, jetton: Jetton) {
        self.deploy(jetton.master, Contract::JettonMaster);
        self.jettons.insert(jetton.master, jetton);
    }

    pub fn deploy(&mut self, address: TonAddress, contract: Contract) {
        self.accounts.entry(address).or_default().status = Status::Active(contract);
    }

    pub fn commit(&mut self, transactions: &[Arc<Transaction>]) {
        for transaction in transactions {
            self.accounts.insert(transaction.account, transaction.after);
            self.histories
                .entry(transaction.account)
                .or_default()
                .push(transaction.clone());
        }
    }
}
