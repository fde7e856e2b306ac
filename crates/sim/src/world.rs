//! The state that the servers and the controls share.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use tokio::sync::watch;
use ton_core::types::TonAddress;

use crate::{
    Service, SimError,
    bridge::mailbox::Mailbox,
    chain::{Chain, model::Transaction},
    faults::Faults,
    hosted::{Account, tonpay::TonPay},
    market::Market,
    stream::hub::Hub,
    telegram::Bot,
    tonapi::relayer::Relayer,
    wallet::App,
};

pub(crate) struct World {
    state: Mutex<State>,
    stopped: watch::Receiver<()>,
}

pub(crate) struct State {
    pub chain: Chain,
    pub market: Market,
    pub hub: Hub,
    pub mailbox: Mailbox,
    pub apps: Vec<App>,
    pub relayer: Relayer,
    pub tonpay: TonPay,
    pub bot: Bot,
    accounts: HashMap<Service, Account>,
    pub faults: [Faults; Service::ALL.len()],
    /// Seconds by which the network's clock is ahead of this machine's.
    pub clock_shift: i64,
}

/// What one service's handlers see.
#[derive(Clone)]
pub(crate) struct Endpoint {
    pub world: Arc<World>,
    pub service: Service,
}

impl World {
    pub fn new(stopped: watch::Receiver<()>) -> Result<Self, SimError> {
        let state = State {
            chain: Chain::new()?,
            market: Market::new()?,
            hub: Hub::default(),
            mailbox: Mailbox::default(),
            apps: Vec::new(),
            relayer: Relayer::default(),
            tonpay: TonPay::default(),
            bot: Bot::default(),
            accounts: HashMap::new(),
            faults: Default::default(),
            clock_shift: 0,
        };
        Ok(Self {
            state: Mutex::new(state),
            stopped,
        })
    }

    pub fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Resolves once the last `Sim` is gone.
    pub fn stopped(&self) -> impl Future<Output = ()> + Send + use<> {
        let mut stopped = self.stopped.clone();
        async move { while stopped.changed().await.is_ok() {} }
    }
}

impl State {
    /// The network's time, in Unix seconds.
    pub fn now(&self) -> i64 {
        jiff::Timestamp::now()
            .as_second()
            .saturating_add(self.clock_shift)
    }

    pub fn faults(&self, service: Service) -> &Faults {
        &self.faults[service as usize]
    }

    pub fn faults_mut(&mut self, service: Service) -> &mut Faults {
        &mut self.faults[service as usize]
    }

    /// The merchant's account with a hosted provider, brought up to the network's time.
    pub fn account(&mut self, service: Service) -> &mut Account {
        let now = self.now();
        let account = self
            .accounts
            .entry(service)
            .or_insert_with(|| Account::new(service));
        account.now = now;
        account
    }

    /// The time of the newest block that `service` has indexed.
    pub fn indexed_until(&self, service: Service) -> i64 {
        self.now()
            .saturating_sub(self.faults(service).indexer_lag.into())
    }

    /// The highest `lt` that `service` lists over REST.
    pub fn newest_listed_lt(&self, service: Service) -> u64 {
        let faults = self.faults(service);
        let indexed = match faults.indexer_lag {
            0 => wall_clock_lt().max(self.chain.last_lt),
            seconds => wall_clock_lt().saturating_sub(u64::from(seconds) * 1_000_000),
        };
        faults
            .rest_frozen_at
            .map_or(indexed, |frozen| frozen.min(indexed))
    }

    /// The account's transactions that `service` lists over REST, oldest first.
    pub fn listed(
        &self,
        service: Service,
        account: TonAddress,
    ) -> impl Iterator<Item = &Transaction> {
        let (newest, hidden) = (self.newest_listed_lt(service), &self.faults(service).hidden);
        let history = self.chain.history(account).iter().map(Arc::as_ref);
        history.filter(move |tx| tx.lt <= newest && !hidden.contains(&tx.lt))
    }
}

/// Logical time follows the wall clock, so it still rises after a restart.
pub(crate) fn wall_clock_lt() -> u64 {
    jiff::Timestamp::now()
        .as_microsecond()
        .try_into()
        .unwrap_or(0)
}
