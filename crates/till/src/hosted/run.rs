//! When providers are asked. Each has tasks of its own, so that none holds up another.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use futures_util::future::{join, join_all};
use tokio::time::{sleep, timeout};
use tontill_core::UnixTime;
use tontill_core::invoice::{Errand, Problem, Stage};
use tontill_rails::hosted::{Answer, Credentials, Failure};
use tontill_store::Db;

use super::{Provider, worded};
use crate::sales::find_order;
use crate::view::{OrderRequest, OrderView};
use crate::watch::{Backoff, Plan};
use crate::{Error, Result, Till};

/// A request that is this old is no longer on its way.
pub(super) const SURELY_OVER_SECONDS: u64 = 60;
/// What is this long past its time is asked about only at the slow pace.
const STALE_SECONDS: i64 = 600;
const SLOW_PACE: Duration = Duration::from_secs(60);
const LONGEST_BACKOFF: Duration = Duration::from_secs(20);
/// However many webhooks come, and whatever a provider asks for.
const SHORTEST_PAUSE: Duration = Duration::from_millis(250);
/// A command that waits for a provider gives up after this many tries.
const MAX_TRIES: u32 = 6;

/// One go at whatever a provider has to be asked.
pub(super) struct Round<'a> {
    pub(super) till: &'a Till,
    pub(super) provider: &'a Provider,
    /// A request that seems to be on its way may be that of a process that crashed.
    pub(super) is_first: bool,
    /// How many payments it has stored.
    pub(super) found: AtomicU32,
}

pub(crate) enum Halt {
    Provider(Failure),
    Books(Error),
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Self {
        Self::Provider(failure)
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Books(error)
    }
}

impl<'a> Round<'a> {
    fn new(till: &'a Till, provider: &'a Provider) -> Self {
        Self {
            till,
            provider,
            is_first: true,
            found: AtomicU32::new(0),
        }
    }

    pub(super) fn credentials(&self) -> Answer<Credentials> {
        Ok(self.provider.credentials().ok_or(Problem::NoKey)?)
    }

    async fn make(&self) -> Result<(), Halt> {
        self.make_invoices().await?;
        self.make_payouts().await
    }

    /// One invoice that cannot be read must not keep the others waiting.
    async fn follow(&self) -> Result<Option<Duration>, Halt> {
        let found = self.find_invoices().await;
        let pause = self.follow_invoices().await;
        found.and(self.follow_payouts().await).and(pause)
    }

    /// Each errand of this provider's, and until when somebody is likely to be waiting for it.
    fn errands<'p>(&self, plan: &'p Plan) -> Vec<(&'p Errand, UnixTime)> {
        let invoices = plan
            .invoices
            .iter()
            .map(|it| (&it.amount.unit, &it.errand, it.expires_at));
        let payouts = plan.refunds.iter().filter_map(|it| {
            let at = it.cancelled.as_ref().unwrap_or(&it.started).at;
            Some((&it.amount.unit, &it.payout.as_ref()?.errand, at))
        });
        let ours = invoices
            .chain(payouts)
            .filter(|(unit, ..)| self.provider.holds(unit));
        ours.map(|(_, errand, at)| (errand, at + STALE_SECONDS))
            .collect()
    }

    /// Waits out the provider's Retry-After, and returns how much longer to back off.
    async fn rest(&self, halt: &Halt, backoff: &mut Backoff) -> Duration {
        let name = self.provider.terms.service.name();
        match halt {
            Halt::Books(error) => tracing::error!("{name}: its payments cannot be stored: {error}"),
            Halt::Provider(failure) => {
                tracing::warn!("{name}: {:?}", failure.problem);
                sleep(failure.retry_after.unwrap_or_default()).await;
            }
        }
        backoff.next(LONGEST_BACKOFF, self.till.random())
    }

    async fn keep_making(self) {
        let (mut plans, mut backoff) = (self.till.watcher.plans(), Backoff::default());
        loop {
            let plan = plans.borrow_and_update().clone();
            if self
                .errands(&plan)
                .iter()
                .any(|(errand, _)| errand.stage == Stage::Unsent)
            {
                if let Err(halt) = self.make().await {
                    sleep(self.rest(&halt, &mut backoff).await).await;
                    continue;
                }
                backoff = Backoff::default();
            }
            let _ = plans.changed().await;
        }
    }

    async fn keep_following(mut self) {
        let (mut plans, mut backoff) = (self.till.watcher.plans(), Backoff::default());
        loop {
            let plan = plans.borrow_and_update().clone();
            let Some(awaited_until) = self.errands(&plan).iter().map(|(_, until)| *until).max()
            else {
                self.is_first = false;
                let _ = plans.changed().await;
                continue;
            };
            let pace = self.provider.terms.poll_every;
            let pause = match self.follow().await {
                Ok(asked) => {
                    backoff = Backoff::default();
                    asked.unwrap_or(pace)
                }
                Err(halt) => self.rest(&halt, &mut backoff).await.max(pace),
            };
            self.is_first = false;
            sleep(SHORTEST_PAUSE).await;
            let is_stale = awaited_until < self.till.now();
            let (pause, prompt) = (
                pause.saturating_sub(SHORTEST_PAUSE),
                self.provider.prompt.notified(),
            );
            tokio::select! {
                biased;
                _ = timeout(if is_stale { SLOW_PACE.max(pause) } else { pause }, prompt) => {}
                _ = plans.changed(), if is_stale => {}
            }
        }
    }

    /// Asks until `is_done`, retrying passing faults. Returns the last fault, if it gave up on one.
    async fn until(&mut self, is_done: impl Fn(&Db) -> Result<bool>) -> Result<()> {
        let mut backoff = Backoff::default();
        loop {
            let outcome = self.make().await.and(self.follow().await);
            let is_last = backoff.failures + 1 >= MAX_TRIES;
            let pause = match outcome {
                Ok(_) if is_last || self.till.read(&is_done)? => return Ok(()),
                Ok(_) => backoff.next(LONGEST_BACKOFF, self.till.random()),
                Err(Halt::Books(error)) => return Err(error),
                Err(Halt::Provider(failure)) if is_last || !failure.problem.passes() => {
                    return Err(worded(self.provider.terms.service, &failure.problem));
                }
                Err(halt) => self.rest(&halt, &mut backoff).await,
            };
            sleep(pause).await;
        }
    }
}

impl Till {
    /// Saves what `edited` gives, so that a poll that finds nothing new writes nothing.
    pub(crate) fn amend<T>(
        &self,
        edited: impl Fn(&Db) -> Result<Option<T>>,
        save: impl Fn(&Db, &T, UnixTime) -> tontill_store::Result<()>,
    ) -> Result<()> {
        if self.read(&edited)?.is_none() {
            return Ok(());
        }
        self.write(|db| match edited(db)? {
            Some(changed) => Ok(save(db, &changed, self.now())?),
            None => Ok(()),
        })
    }

    pub(crate) async fn keep_up_with(self, provider: Arc<Provider>) {
        self.load_keys().await;
        let round = || Round::new(&self, &provider);
        join(round().keep_making(), round().keep_following()).await;
    }

    /// Catches up with every provider once. Returns how many payments were new, and any fault.
    pub async fn sync_providers(&self) -> (u32, Result<()>) {
        self.load_keys().await;
        let rounds = self.hosted.providers.iter().map(async |provider| {
            let mut round = Round::new(self, provider);
            let all_sent = |db: &Db| {
                let mut live = db.live_invoices()?.into_iter();
                Ok(live
                    .all(|it| it.errand.stage != Stage::Unsent || !provider.holds(&it.amount.unit)))
            };
            let outcome = round.until(all_sent).await;
            (round.found.load(Ordering::Relaxed), outcome)
        });
        // The bot first: what it hears may end an invoice.
        let heard = self.sync_bot().await;
        let outcomes = join_all(rounds).await.into_iter();
        outcomes.fold(heard, |(sum, first), (found, outcome)| {
            (sum + found, first.and(outcome))
        })
    }

    /// The order, once its provider has given the link. With no link to show, it is cancelled.
    pub async fn await_link(&self, order: OrderView) -> Result<OrderView> {
        let Some(provider) = self.hosted.named(&order.method) else {
            return Ok(order);
        };
        let reference = order.reference;
        let errand = |db: &Db| -> Result<Option<Errand>> {
            Ok(find_order(db, &reference)?
                .wanted_invoice()
                .map(|it| it.errand.clone()))
        };
        let outcome = Round::new(self, provider)
            .until(|db| Ok(errand(db)?.is_none_or(|it| is_answered(&it))))
            .await;
        let errand = self.read(errand)?;
        let request = OrderRequest { reference };
        let Some(failed) = errand.filter(|it| it.stage != Stage::Open) else {
            return self.order(request).await;
        };
        self.cancel_order(request).await?;
        outcome?;
        Err(worded(
            provider.terms.service,
            &failed.problem.unwrap_or(Problem::Unreachable),
        ))
    }

    /// Only a refusal is an error: after any other fault the refund waits, and says why.
    pub(crate) async fn await_payout(&self, provider: &Provider, id: &str) -> Result<()> {
        let errand = |db: &Db| -> Result<Errand> {
            Ok(db
                .refund(id)?
                .and_then(|it| it.payout)
                .map(|it| it.errand)
                .unwrap_or_default())
        };
        let _ = Round::new(self, provider)
            .until(|db| Ok(is_answered(&errand(db)?)))
            .await;
        match self.read(errand)? {
            Errand {
                stage: Stage::Closed,
                problem: Some(problem),
                ..
            } => Err(worded(provider.terms.service, &problem)),
            _ => Ok(()),
        }
    }
}

fn is_answered(errand: &Errand) -> bool {
    matches!(errand.stage, Stage::Open | Stage::Closed)
}
