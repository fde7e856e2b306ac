//! Catching up: reads accounts through whichever provider answers, and notes how far the books
//! can be trusted. `sync` does it once; the poller does it for as long as the till runs.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use futures_util::future::join;
use tokio::time::{Instant, sleep, sleep_until};
use tontill_core::UnixTime;
use tontill_rails::{Priority, RailError, Service};
use tontill_store::Watch;

use super::deliveries::Looks;
use super::failover::Failover;
use super::plan::{Plan, is_through};
use super::reading::{Reached, ReadError, Reading, Step};
use crate::view::SyncSummary;
use crate::{Error, Result, Till};

/// An indexer lists a transaction within about this long of its chain time.
const INDEXING_SECONDS: i64 = 5;
/// `sync` gives up when every provider has failed, one of them this many times in a row.
const MAX_FAILURES: u32 = 6;
const MAX_HOLE_READS: u32 = 4;
const HOLE_PAUSE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Account {
    reading: Reading,
    /// The provider whose last answer was incomplete.
    avoid: Option<Service>,
    pub(super) has_hole: bool,
    /// When it was last read to the end, or the attempt was put off.
    pub(super) finished_at: Option<Instant>,
    last_whole_read: Option<WholeRead>,
}

#[derive(Clone, Copy)]
struct WholeRead {
    service: Service,
    /// By the laptop's clock.
    asked_at: UnixTime,
    server_time: Option<UnixTime>,
}

impl Account {
    fn note(&mut self, step: &Step, service: Service, asked_at: UnixTime) {
        self.finished_at = (step.reached != Reached::Middle).then(Instant::now);
        if step.reached == Reached::Middle {
            return;
        }
        self.avoid = (step.reached != Reached::End).then_some(service);
        self.has_hole = step.reached == Reached::EndWithHole;
        if !self.has_hole {
            self.last_whole_read = Some(WholeRead {
                service,
                asked_at,
                server_time: step.server_time,
            });
        }
    }
}

pub(super) struct CatchUp {
    pub(super) till: Till,
    pub(super) failover: Failover,
    pub(super) looks: Looks,
    accounts: BTreeMap<(String, String), Account>,
}

impl CatchUp {
    pub(super) fn new(till: &Till) -> Self {
        Self {
            till: till.clone(),
            failover: Failover::new(&till.providers),
            looks: Looks::default(),
            accounts: BTreeMap::new(),
        }
    }

    pub(super) fn account(&mut self, watch: &Watch) -> &mut Account {
        self.accounts.entry(key(watch)).or_default()
    }

    /// After sleep or a change of the clock, when earlier reads vouch for no time of day.
    pub(super) fn start_afresh(&mut self) {
        self.failover.retry_now();
        for account in self.accounts.values_mut() {
            account.last_whole_read = None;
        }
    }

    /// Makes one request for the watch, after waiting for a provider if all are backing off.
    pub(super) async fn step(
        &mut self,
        watch: &Watch,
        priority: Priority,
    ) -> Result<Step, ReadError> {
        sleep_until(self.failover.ready_at()).await;
        let till = &self.till;
        let account = self.accounts.entry(key(watch)).or_default();
        let Some(route) = self.failover.pick(account.avoid) else {
            return Ok(Step::default());
        };
        let (service, asked_at) = (route.provider.service(), till.now());
        let outcome = account
            .reading
            .step(till, &*route.provider, watch, priority)
            .await;
        match &outcome {
            Ok(step) => {
                self.failover.succeed(service);
                till.watcher
                    .signal(|signals| signals.answering = Some(service));
                account.note(step, service, asked_at);
            }
            Err(ReadError::Provider(error @ RailError::RateLimited { .. })) => {
                route.fail(error, till.random());
            }
            // A master that will not name a wallet says nothing about the provider's health.
            Err(ReadError::Provider(error)) if watch.account.is_none() => {
                tracing::warn!(
                    "no {} wallet from {}: {error}",
                    watch.asset.code,
                    service.name()
                );
                (account.avoid, account.finished_at) = (Some(service), Some(Instant::now()));
            }
            Err(ReadError::Provider(error)) => route.fail(error, till.random()),
            Err(ReadError::Books(error)) => {
                tracing::error!("payments cannot be stored: {error}");
                account.finished_at = Some(Instant::now());
            }
        }
        outcome
    }

    /// Marks the orders whose deadlines the reading has passed, and ends retired watches likewise.
    pub(super) fn note_progress(&self, plan: &Plan) -> Result<()> {
        let now = self.till.now();
        let last_read = |watch: &Watch| self.accounts.get(&key(watch))?.last_whole_read;
        let covers = |read: WholeRead, read_at: UnixTime, time: UnixTime| {
            let behind = self.failover.lag_of(read.service) + INDEXING_SECONDS;
            read_at.min(now).saturating_sub(behind) >= time
        };
        let is_read = |watch: &Watch, time: UnixTime| {
            last_read(watch).is_some_and(|read| covers(read, read.asked_at, time))
        };
        let (mut checked, mut unread) = (BTreeSet::new(), BTreeSet::new());
        for quote in plan
            .unchecked
            .iter()
            .filter(|quote| quote.expires_at <= now)
        {
            let mut through = plan.watches.iter().filter(|watch| is_through(quote, watch));
            let pile = if through.all(|watch| is_read(watch, quote.expires_at)) {
                &mut checked
            } else {
                &mut unread
            };
            pile.insert(&quote.reference);
        }
        let checked: Vec<_> = checked.difference(&unread).collect();
        // Ending a watch cannot be taken back, so the provider's clock must agree.
        let is_over = |watch: &&Watch| {
            watch
                .until
                .zip(last_read(watch))
                .is_some_and(|(until, read)| {
                    let by_server = read.server_time.unwrap_or(read.asked_at);
                    covers(read, by_server.min(read.asked_at), until)
                })
        };
        let over: Vec<&Watch> = plan.watches.iter().filter(is_over).collect();
        if checked.is_empty() && over.is_empty() {
            return Ok(());
        }
        self.till.write(|db| {
            checked
                .iter()
                .try_for_each(|reference| db.mark_checked(reference, now))?;
            Ok(over.iter().try_for_each(|watch| db.end_watch(watch, now))?)
        })
    }

    async fn read_to_end(
        &mut self,
        mut watch: Watch,
        needed: bool,
        summary: &mut SyncSummary,
    ) -> Result<()> {
        let (mut holes, mut lookups) = (0, 0);
        loop {
            match self.step(&watch, Priority::Urgent).await {
                Ok(step) => {
                    // The account is known once any step has succeeded.
                    watch.account.get_or_insert_default();
                    summary.transactions += step.transactions;
                    summary.new_payments += step.new_payments;
                    match step.reached {
                        Reached::Middle => continue,
                        Reached::End => return Ok(()),
                        Reached::EndWithoutStart if holes > 0 => return Ok(()),
                        Reached::EndWithoutStart | Reached::EndWithHole => holes += 1,
                    }
                    if holes >= MAX_HOLE_READS {
                        return Err(Error::fault("warning-history-gap"));
                    }
                    sleep(HOLE_PAUSE).await;
                }
                Err(ReadError::Books(error)) => return Err(error),
                Err(ReadError::Provider(_)) if watch.account.is_none() => {
                    lookups += 1;
                    if !needed && lookups >= self.failover.routes.len() {
                        return Ok(());
                    }
                    if lookups >= MAX_FAILURES as usize {
                        return Err(Error::fault("warning-token-unwatched")
                            .with("asset", &watch.asset.code));
                    }
                }
                Err(ReadError::Provider(error)) => self.give_up_if_exhausted(&error)?,
            }
        }
    }

    pub(super) fn give_up_if_exhausted(&self, error: &RailError) -> Result<()> {
        let mut routes = self.failover.routes.iter();
        let exhausted = routes.any(|route| route.backoff.failures >= MAX_FAILURES);
        if exhausted && self.failover.all_down() {
            return Err(Error::fault("error-cannot-check").because(error));
        }
        Ok(())
    }
}

fn key(watch: &Watch) -> (String, String) {
    (watch.wallet.clone(), watch.asset.id.clone())
}

impl Till {
    /// Catches up on every rail, retrying passing faults.
    pub async fn sync(&self) -> Result<SyncSummary> {
        let (summary, (found, outcome)) = join(self.sync_chain(), self.sync_providers()).await;
        let mut summary = summary?;
        summary.new_payments += found;
        summary.inbox_count = self.read(|db| Ok(db.inbox_count()?))?;
        outcome.map(|()| summary)
    }

    pub(crate) async fn sync_chain(&self) -> Result<SyncSummary> {
        self.load_keys().await;
        let plan = self.read(Plan::read)?;
        let mut catch_up = CatchUp::new(self);
        let mut summary = SyncSummary {
            transactions: 0,
            new_payments: 0,
            inbox_count: 0,
        };
        let mut first_fault = Ok(());
        for watch in &plan.watches {
            let needed = plan.awaiting(watch).next().is_some();
            let outcome = catch_up
                .read_to_end(watch.clone(), needed, &mut summary)
                .await;
            first_fault = first_fault.and(outcome);
            if first_fault.is_err() && catch_up.failover.all_down() {
                break;
            }
        }
        if first_fault.is_ok() || !catch_up.failover.all_down() {
            first_fault = first_fault.and(catch_up.follow_refunds().await);
        }
        catch_up.note_progress(&plan)?;
        first_fault.map(|()| summary)
    }
}
