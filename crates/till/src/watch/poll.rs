//! Decides which account to read next: often while a customer is paying, rarely when idle.

use std::sync::Arc;
use std::time::Duration;

use tokio::time::{Instant, sleep_until};
use tontill_core::refund::RefundStatus;
use tontill_core::settlement::Status;
use tontill_rails::{Priority, RailError};
use tontill_store::Watch;

use super::failover::LAGGING_SECONDS;
use super::health::Signals;
use super::plan::Plan;
use super::reading::ReadError;
use super::sync::CatchUp;
use crate::Till;
use crate::till::lock;

/// Late and repeated payments mostly come within this long of the last deadline.
const WARM_SECONDS: i64 = 600;
/// REST can trail the stream that woke the till, so reading stays quick for this long.
const EAGER_FOR: Duration = Duration::from_secs(6);
/// However often a stream wakes the till, an account is not read more often than this.
const SHORTEST_GAP: Duration = Duration::from_millis(250);
const LAG_CHECK_BUSY: Duration = Duration::from_secs(60);
const LAG_CHECK_IDLE: Duration = Duration::from_secs(600);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Interest {
    OnScreen,
    Awaited,
    Warm,
    Idle,
}

impl Interest {
    fn interval(self, streaming: bool) -> Duration {
        Duration::from_millis(match (self, streaming) {
            (Self::OnScreen, false) => 1500,
            (Self::Awaited, false) => 2500,
            (Self::OnScreen | Self::Awaited, true) => 5000,
            (Self::Warm, false) => 10_000,
            (Self::Warm, true) => 20_000,
            (Self::Idle, false) => 60_000,
            (Self::Idle, true) => 120_000,
        })
    }
}

struct Poller {
    catch_up: CatchUp,
    wakes_seen: u64,
    woken_at: Option<Instant>,
}

pub(super) async fn run(till: Till) {
    till.load_keys().await;
    let mut plans = till.watcher.plan.subscribe();
    let mut reconnects = till.watcher.reconnects.subscribe();
    let mut poller = Poller {
        catch_up: CatchUp::new(&till),
        wakes_seen: 0,
        woken_at: None,
    };
    loop {
        let plan = plans.borrow_and_update().clone();
        let next = poller.next(&plan);
        let due = next
            .as_ref()
            .map_or_else(|| Instant::now() + LAG_CHECK_IDLE, |(due, ..)| *due);
        let flight = poller.catch_up.looks.next(&plan.refunds);
        let ready_at = poller.catch_up.failover.ready_at();
        let look_due = flight.as_ref().map_or(due, |(at, _)| ready_at.max(*at));
        let turn = async {
            tokio::select! {
                biased;
                _ = plans.changed() => {}
                () = till.watcher.poll_wanted.notified() => {}
                () = sleep_until(look_due), if flight.is_some() => if let Some((_, flight)) = &flight
                    && let Err(ReadError::Books(error)) = poller.catch_up.look_for(flight).await
                {
                    tracing::error!("a refund cannot be stored: {error}");
                },
                () = sleep_until(due) => if let Some((_, interest, watch)) = next {
                    poller.read(&plan, watch, interest).await;
                },
            }
        };
        // A request from before a sleep would hang until its time limit, so it is dropped.
        tokio::select! {
            biased;
            _ = reconnects.changed() => {
                poller.catch_up.start_afresh();
                poller.woken_at = Some(Instant::now());
            }
            () = turn => {}
        }
    }
}

impl Poller {
    /// The watch to read next, and when.
    fn next<'a>(&mut self, plan: &'a Arc<Plan>) -> Option<(Instant, Interest, &'a Watch)> {
        let signals = lock(&self.catch_up.till.watcher.signals).clone();
        let now = Instant::now();
        if signals.wakes != self.wakes_seen {
            (self.wakes_seen, self.woken_at) = (signals.wakes, Some(now));
        }
        let earliest = self.catch_up.failover.ready_at().max(now);
        let eager = self.woken_at.is_some_and(|woken| now < woken + EAGER_FOR);
        let streaming = !signals.streaming.is_empty() && !eager;
        let turns = plan.watches.iter().map(|watch| {
            let interest = self.interest(plan, watch, &signals);
            let interval = interest.interval(streaming);
            let (due, overdue) = match self.catch_up.account(watch).finished_at {
                None => (now, false),
                Some(read) if self.woken_at.is_some_and(|woken| read <= woken) => {
                    (read + SHORTEST_GAP, false)
                }
                Some(read) => (read + interval, now > read + interval * 4),
            };
            // Among those that are due the keenest goes first, but none is put off for ever.
            (due.max(earliest), !overdue, interest, watch)
        });
        let (due, _, interest, watch) =
            turns.min_by_key(|(due, timely, interest, _)| (*due, *timely, *interest))?;
        Some((due, interest, watch))
    }

    fn interest(&self, plan: &Plan, watch: &Watch, signals: &Signals) -> Interest {
        let now = self.catch_up.till.now();
        let awaited = plan.awaiting(watch).filter(|quote| {
            !matches!(
                quote.status,
                Status::Paid | Status::Cancelled | Status::Refunded
            )
        });
        let keenest = awaited
            .map(|quote| match &signals.focus {
                Some(focus) if *focus == quote.reference => Interest::OnScreen,
                _ => Interest::Awaited,
            })
            .min();
        let refunding = plan.refunds.iter().any(|refund| {
            refund.status() == RefundStatus::Waiting
                && (&refund.wallet, &refund.amount.unit) == (&watch.wallet, &watch.asset)
                && now < refund.started.at + WARM_SECONDS
        });
        let keenest = keenest.or(refunding.then_some(Interest::Awaited));
        let warm = plan
            .last_deadline
            .is_some_and(|deadline| now < deadline + WARM_SECONDS);
        keenest.unwrap_or(if warm && watch.account.is_some() {
            Interest::Warm
        } else {
            Interest::Idle
        })
    }

    async fn read(&mut self, plan: &Plan, watch: &Watch, interest: Interest) {
        let priority = if interest <= Interest::Awaited {
            Priority::Urgent
        } else {
            Priority::Background
        };
        let outcome = self.catch_up.step(watch, priority).await;
        if outcome.is_ok() && self.has_time_for_lag(plan) {
            let idle = interest == Interest::Idle;
            self.measure_lag(if idle { LAG_CHECK_IDLE } else { LAG_CHECK_BUSY })
                .await;
        }
        let storage_fault = match outcome {
            Ok(_) => Some(self.catch_up.note_progress(plan).err()),
            Err(ReadError::Books(error)) => Some(Some(error)),
            Err(ReadError::Provider(_)) => None,
        };
        let all_down = self.catch_up.failover.all_down();
        let has_hole = plan
            .watches
            .iter()
            .any(|watch| self.catch_up.account(watch).has_hole);
        let watcher = &self.catch_up.till.watcher;
        watcher.signal(|signals| {
            if signals.all_down && !all_down {
                watcher.recoveries.send_replace(());
            }
            (signals.all_down, signals.has_hole) = (all_down, has_hole);
            if let Some(fault) = storage_fault {
                signals.storage_fault = fault;
            }
        });
    }

    /// Reading comes first, but no order is called unpaid on the word of a provider that lags.
    fn has_time_for_lag(&mut self, plan: &Plan) -> bool {
        let now = self.catch_up.till.now();
        let mut watches = plan.watches.iter();
        plan.unchecked.iter().any(|quote| quote.expires_at <= now)
            || watches.all(|watch| self.catch_up.account(watch).finished_at.is_some())
    }

    /// Asks the provider in use how far behind the chain it is, and any that lagged whether it
    /// has recovered.
    async fn measure_lag(&mut self, every: Duration) {
        let CatchUp { till, failover, .. } = &mut self.catch_up;
        let answering = lock(&till.watcher.signals).answering;
        for route in &mut failover.routes {
            let in_use = Some(route.provider.service()) == answering;
            let due = route
                .lag_measured_at
                .is_none_or(|measured| measured.elapsed() >= every);
            if due && route.is_ready() && (in_use || route.lag_seconds > LAGGING_SECONDS) {
                route.lag_measured_at = Some(Instant::now());
                match route.provider.head().await {
                    Ok(head) => route.lag_seconds = head.lag_seconds.clamp(0, i32::MAX.into()),
                    Err(error @ RailError::RateLimited { .. }) => route.fail(&error, till.random()),
                    Err(error) => tracing::warn!("{}: {error}", route.provider.service().name()),
                }
            }
            if in_use {
                let lag = Some(route.lag_seconds).filter(|lag| *lag > LAGGING_SECONDS);
                till.watcher.signal(|signals| signals.lag = lag);
            }
        }
    }
}
