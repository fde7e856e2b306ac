//! The status line.

use std::collections::BTreeSet;

use tontill_rails::{KeyState, Service};

use super::plan::Plan;
use crate::till::lock;
use crate::view::{Empty, ErrorView, Health, WatchState};
use crate::{Error, Result, Till};

pub(crate) const CLOCK_OFF_SECONDS: i64 = 60;

/// What the tasks have found out, and ask of each other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Signals {
    pub(super) streaming: BTreeSet<Service>,
    /// Who answered the last read.
    pub(super) answering: Option<Service>,
    pub(super) all_down: bool,
    /// Why what was read could not be stored.
    pub(super) storage_fault: Option<Error>,
    pub(super) has_hole: bool,
    /// In seconds, when the provider in use is behind the chain.
    pub(super) lag: Option<i64>,
    /// In minutes, either way.
    clock_off: Option<i64>,
    pub(super) focus: Option<String>,
    /// Counts the stream's reasons to read every account now.
    pub(super) wakes: u64,
}

impl Signals {
    pub(super) fn compare_clocks(&mut self, seconds_ahead: i64) {
        let is_off = seconds_ahead.saturating_abs() > CLOCK_OFF_SECONDS;
        self.clock_off = is_off.then_some(seconds_ahead.saturating_abs().saturating_add(30) / 60);
    }
}

impl Till {
    pub async fn health(&self, _: Empty) -> Result<Health> {
        let health = self.health_by(&self.read(Plan::read)?);
        Ok(if self.is_locked_call() {
            health.without_counts()
        } else {
            health
        })
    }

    /// A warning for books whose wallet no process has ever managed to read.
    pub fn never_read_warning(&self) -> Result<Option<ErrorView>> {
        let watches = self.read(|db| Ok(db.watches()?))?;
        let is_unread = self.practice.is_none() && watches.iter().all(|each| each.cursor.is_none());
        Ok(is_unread.then(|| Error::fault("warning-never-read").view(self.language())))
    }

    pub(super) fn health_by(&self, plan: &Plan) -> Health {
        let signals = lock(&self.watcher.signals).clone();
        let (watch, provider) = match (signals.streaming.first(), signals.answering) {
            // A stream alone cannot vouch for what came while it was not connected.
            _ if signals.all_down || signals.storage_fault.is_some() => {
                (WatchState::CannotCheck, None)
            }
            (_, None) => (WatchState::Starting, None),
            (Some(streaming), Some(_)) => (WatchState::Live, Some(*streaming)),
            (None, answering) => (WatchState::Polling, answering),
        };
        let rejected = self
            .providers
            .iter()
            .filter(|each| each.key_state() == KeyState::Rejected);
        let unresolved = plan
            .watches
            .iter()
            .filter(|watch| watch.account.is_none() && plan.awaiting(watch).next().is_some());
        let warnings =
            [
                signals.storage_fault,
                lock(&self.backup_fault).clone(),
                signals
                    .has_hole
                    .then(|| Error::fault("warning-history-gap")),
                signals
                    .lag
                    .map(|seconds| Error::fault("warning-provider-lags").with("seconds", seconds)),
                signals
                    .clock_off
                    .map(|minutes| Error::fault("warning-clock-off").with("minutes", minutes)),
            ]
            .into_iter()
            .flatten()
            .chain(self.provider_warnings(&plan.invoices))
            .chain(self.bot_warning())
            .chain(rejected.map(|provider| {
                Error::fault("warning-key-rejected").with("service", provider.service().name())
            }))
            .chain(unresolved.map(|watch| {
                Error::fault("warning-token-unwatched").with("asset", &watch.asset.code)
            }));
        let language = self.language();
        Health {
            watch,
            provider: provider.map(|service| service.name().to_owned()),
            warnings: warnings.map(|warning| warning.view(language)).collect(),
            rate: self.rate_state(&plan.settings),
            inbox_count: plan.inbox_count,
            pickup_count: plan.pickup_count,
            hosted_methods: self.hosted.offered(&plan.settings),
            connect_methods: self.connect_methods(&plan.settings),
            practice_outage: self
                .practice
                .as_ref()
                .is_some_and(|practice| practice.in_outage()),
        }
    }
}
