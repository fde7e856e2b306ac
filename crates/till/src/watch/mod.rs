//! Watching the chain. Streams make the till fast; polling from stored cursors makes it right.

mod announce;
mod backoff;
mod deliveries;
mod failover;
mod health;
mod hints;
mod plan;
mod poll;
mod reading;
mod stream;
mod sync;

use std::sync::{Arc, Mutex};
use std::time::Duration;

use futures_util::future::{join, join_all};
use tokio::sync::{Notify, watch};
use tokio::task::JoinSet;

pub(crate) use self::backoff::{Backoff, retrying};
pub(crate) use self::health::CLOCK_OFF_SECONDS;
use self::health::Signals;
use self::hints::Hints;
pub(crate) use self::plan::Plan;
use crate::till::lock;
use crate::view::FocusRequest;
use crate::{Result, Till};

/// What the background tasks share.
pub(crate) struct Watcher {
    pub(crate) tick: Duration,
    plan: watch::Sender<Arc<Plan>>,
    /// Changes when connections should be made anew, with no waiting.
    reconnects: watch::Sender<()>,
    /// Changes when a provider answers again after an outage.
    recoveries: watch::Sender<()>,
    news: Notify,
    poll_wanted: Notify,
    signals: Mutex<Signals>,
    hints: Mutex<Hints>,
}

impl Watcher {
    pub(crate) fn new(tick: Duration) -> Self {
        Self {
            tick,
            plan: watch::Sender::default(),
            reconnects: watch::Sender::default(),
            recoveries: watch::Sender::default(),
            news: Notify::new(),
            poll_wanted: Notify::new(),
            signals: Mutex::default(),
            hints: Mutex::default(),
        }
    }

    /// Has the screens told of whatever has changed.
    pub(crate) fn announce(&self) {
        self.news.notify_one();
    }

    pub(crate) fn reconnect(&self) {
        self.reconnects.send_replace(());
        self.announce();
    }

    pub(crate) fn plans(&self) -> watch::Receiver<Arc<Plan>> {
        self.plan.subscribe()
    }

    pub(crate) fn reconnects(&self) -> watch::Receiver<()> {
        self.reconnects.subscribe()
    }

    pub(crate) fn has_hint(&self, reference: &str) -> bool {
        lock(&self.hints).has(reference)
    }

    fn signal(&self, change: impl FnOnce(&mut Signals)) {
        let mut signals = lock(&self.signals);
        let before = signals.clone();
        change(&mut signals);
        if *signals != before {
            self.announce();
            self.poll_wanted.notify_one();
        }
    }
}

/// The till's background work, which stops when this is dropped.
pub struct Running(JoinSet<()>);

impl Running {
    pub(crate) fn spawn(&mut self, task: impl Future<Output = ()> + Send + 'static) {
        self.0.spawn(task);
    }
}

impl Till {
    /// Starts watching the chain, refreshing rates and sending events.
    pub fn run(&self) -> Running {
        let mut running = Running(JoinSet::new());
        running.spawn(announce::run(self.clone()));
        running.spawn(self.clone().keep_rates_fresh());
        running.spawn(self.clone().back_up_daily());
        running.spawn(self.clone().keep_listening());
        running.spawn(self.clone().attend_visits());
        running.spawn(self.clone().keep_bot_going());
        for provider in &self.hosted.providers {
            running.spawn(self.clone().keep_up_with(provider.clone()));
        }
        // Every provider streams at once, so failing over and back takes no time at all.
        let streams = self.providers.iter();
        let streams = streams.map(|provider| stream::run(self.clone(), provider.clone()));
        // Separate tasks would wake in a random order, and a seeded run could not be replayed.
        let watching = join(poll::run(self.clone()), join_all(streams));
        running.spawn(async move { drop(watching.await) });
        running
    }

    /// Names the order on screen, which gets requests first.
    pub async fn focus_order(&self, request: FocusRequest) -> Result<()> {
        self.watcher
            .signal(|signals| signals.focus = request.reference);
        Ok(())
    }
}
