//! Two in-memory providers over one chain, each with its own faults.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use async_trait::async_trait;
use futures_util::{StreamExt, stream};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use secrecy::SecretString;
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tokio::time::{Instant, sleep};
use tontill_rails::*;
use tontill_ton::Address;

use crate::chain::{Chain, Time};

/// Small, so that catching up takes several pages.
const PAGE: usize = 4;

#[derive(Clone, Debug, Default)]
pub struct Faults {
    pub down: bool,
    pub lag_seconds: i64,
    /// The logical times that listings leave out.
    pub holes: BTreeSet<u64>,
    /// Listings name each message's operation but leave out its body.
    pub bodiless: bool,
    pub refused_percent: u32,
    pub retry_after: Option<Duration>,
    pub blocked: Vec<Transport>,
    pub dropped_percent: u32,
    /// Stream events come late, twice and out of order.
    pub jumbled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ask {
    Page(Address),
    Head,
    Stream(Transport),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    pub at: Instant,
    pub ask: Ask,
}

struct Subscriber {
    accounts: Vec<Address>,
    events: UnboundedSender<Result<StreamEvent, RailError>>,
}

pub struct State {
    pub faults: Faults,
    pub requests: Vec<Request>,
    /// Those that came before a Retry-After was over.
    pub too_early: Vec<Request>,
    /// For REST, and for streams.
    pub paused_until: [Option<Instant>; 2],
    subscribers: Vec<Subscriber>,
    random: StdRng,
}

pub struct Provider {
    service: Service,
    time: Arc<Time>,
    chain: Arc<Mutex<Chain>>,
    state: Mutex<State>,
}

impl Provider {
    pub fn new(service: Service, time: &Arc<Time>, chain: &Arc<Mutex<Chain>>, seed: u64) -> Self {
        let state = State {
            faults: Faults::default(),
            requests: Vec::new(),
            too_early: Vec::new(),
            paused_until: [None; 2],
            subscribers: Vec::new(),
            random: StdRng::seed_from_u64(seed ^ ((service as u64 + 1) << 60)),
        };
        Self {
            service,
            time: time.clone(),
            chain: chain.clone(),
            state: Mutex::new(state),
        }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    pub fn set_faults(&self, faults: Faults) {
        let mut state = self.state();
        if faults.down || !faults.blocked.is_empty() {
            state.subscribers.clear();
        }
        state.faults = faults;
    }

    pub fn publish(&self, account: Address, event: &StreamEvent) {
        let State {
            faults,
            subscribers,
            random,
            ..
        } = &mut *self.state();
        subscribers.retain(|each| !each.events.is_closed());
        for subscriber in subscribers
            .iter()
            .filter(|each| each.accounts.contains(&account))
        {
            let (copies, longest) = if faults.jumbled { (2, 8000) } else { (1, 50) };
            for _ in 0..copies {
                if random.random_ratio(faults.dropped_percent, 100) {
                    continue;
                }
                let delay = Duration::from_millis(random.random_range(10..longest));
                let (events, event) = (subscriber.events.clone(), event.clone());
                tokio::spawn(async move {
                    sleep(delay).await;
                    events.send(Ok(event)).ok();
                });
            }
        }
    }

    async fn admit(&self, ask: Ask) -> Result<(), RailError> {
        let lane = usize::from(matches!(ask, Ask::Stream(_)));
        let request = Request {
            at: Instant::now(),
            ask,
        };
        let latency = {
            let mut state = self.state();
            state.requests.push(request);
            if state.paused_until[lane].is_some_and(|until| request.at < until) {
                state.too_early.push(request);
            }
            state.random.random_range(20..200)
        };
        sleep(Duration::from_millis(latency)).await;
        let State {
            faults,
            random,
            paused_until,
            ..
        } = &mut *self.state();
        if faults.down || matches!(ask, Ask::Stream(by) if faults.blocked.contains(&by)) {
            return Err(RailError::Unreachable("no route".to_owned()));
        }
        if random.random_ratio(faults.refused_percent, 100) {
            let retry_after = faults.retry_after;
            paused_until[lane] = retry_after.map(|pause| Instant::now() + pause);
            return Err(RailError::RateLimited { retry_after });
        }
        Ok(())
    }
}

#[async_trait]
impl ChainProvider for Provider {
    fn service(&self) -> Service {
        self.service
    }

    fn set_key(&self, _: Option<SecretString>) {}

    fn key_state(&self) -> KeyState {
        KeyState::None
    }

    fn transports(&self) -> Vec<Transport> {
        vec![Transport::Sse, Transport::WebSocket]
    }

    async fn transactions(
        &self,
        account: &Address,
        range: Range,
        _: Priority,
    ) -> Result<Page, RailError> {
        self.admit(Ask::Page(*account)).await?;
        let (state, chain, now) = (
            self.state(),
            self.chain.lock().unwrap(),
            self.time.on_chain(),
        );
        let listed = chain.history(account).iter().filter(|each| {
            each.utime <= now - state.faults.lag_seconds && !state.faults.holes.contains(&each.lt)
        });
        let mut transactions: Vec<_> = match range {
            Range::After(lt) => listed
                .filter(|each| each.lt > lt)
                .take(PAGE)
                .cloned()
                .collect(),
            Range::Before(lt) => {
                let older = listed.rev().filter(|each| lt.is_none_or(|lt| each.lt < lt));
                older.take(PAGE).cloned().collect()
            }
        };
        let messages = transactions
            .iter_mut()
            .filter_map(|each| each.inbound.as_mut());
        for message in messages.filter(|_| state.faults.bodiless) {
            (message.body, message.opcode) = (Vec::new(), Some(0x178d_4519));
        }
        Ok(Page {
            full: transactions.len() == PAGE,
            transactions,
            server_time: Some(now),
        })
    }

    async fn subscribe(
        &self,
        accounts: &[Address],
        by: Transport,
    ) -> Result<EventStream, RailError> {
        self.admit(Ask::Stream(by)).await?;
        let (events, mut received) = unbounded_channel();
        let accounts = accounts.to_vec();
        self.state()
            .subscribers
            .push(Subscriber { accounts, events });
        Ok(stream::poll_fn(move |context| received.poll_recv(context)).boxed())
    }

    async fn head(&self) -> Result<Head, RailError> {
        self.admit(Ask::Head).await?;
        Ok(Head {
            lag_seconds: self.state().faults.lag_seconds,
            server_time: Some(self.time.on_chain()),
        })
    }

    async fn test_key(&self) -> Result<(), RailError> {
        Err(RailError::Unsupported)
    }

    async fn inspect(&self, _: &Address) -> Result<AccountFacts, RailError> {
        Err(RailError::Unsupported)
    }

    async fn resolve_name(&self, _: &str) -> Result<Option<Address>, RailError> {
        Err(RailError::Unsupported)
    }

    async fn token_wallet(&self, _: &Address, _: &Address) -> Result<Address, RailError> {
        Err(RailError::Unsupported)
    }

    async fn balance(&self, _: &Address, _: Option<&Address>) -> Result<u128, RailError> {
        Err(RailError::Unsupported)
    }

    async fn token_info(&self, _: &Address) -> Result<TokenInfo, RailError> {
        Err(RailError::Unsupported)
    }
}
