//! Chooses the provider for each read. The best one is tried again as soon as its wait is over.

use std::sync::Arc;
use std::time::Duration;

use tokio::time::Instant;
use tontill_rails::{ChainProvider, KeyState, RailError, Service};

use super::backoff::Backoff;

const LONGEST_WAIT: Duration = Duration::from_secs(30);
/// A provider this far behind the chain is used only if there is no other.
pub(super) const LAGGING_SECONDS: i64 = 30;

pub(super) struct Route {
    pub(super) provider: Arc<dyn ChainProvider>,
    pub(super) backoff: Backoff,
    ready_at: Instant,
    pub(super) lag_seconds: i64,
    pub(super) lag_measured_at: Option<Instant>,
}

pub(super) struct Failover {
    pub(super) routes: Vec<Route>,
}

impl Failover {
    pub(super) fn new(providers: &[Arc<dyn ChainProvider>]) -> Self {
        let route = |provider: &Arc<dyn ChainProvider>| Route {
            provider: provider.clone(),
            backoff: Backoff::default(),
            ready_at: Instant::now(),
            lag_seconds: 0,
            lag_measured_at: None,
        };
        Self {
            routes: providers.iter().map(route).collect(),
        }
    }

    /// The best provider that is not being waited for. `avoid` is taken only as a last resort.
    pub(super) fn pick(&mut self, avoid: Option<Service>) -> Option<&mut Route> {
        let now = Instant::now();
        self.routes
            .iter_mut()
            .filter(|route| route.ready_at <= now)
            .min_by_key(|route| {
                let provider = &route.provider;
                let lagging = route.lag_seconds > LAGGING_SECONDS;
                (
                    Some(provider.service()) == avoid,
                    lagging,
                    provider.key_state() != KeyState::InUse,
                )
            })
    }

    pub(super) fn ready_at(&self) -> Instant {
        self.routes
            .iter()
            .map(|route| route.ready_at)
            .min()
            .unwrap_or_else(Instant::now)
    }

    /// Whether every provider failed when it was last asked.
    pub(super) fn all_down(&self) -> bool {
        self.routes.iter().all(|route| route.backoff.failures > 0)
    }
}

impl Route {
    pub(super) fn fail(&mut self, error: &RailError, random: u64) {
        tracing::warn!("{}: {error}", self.provider.service().name());
        self.ready_at = Instant::now() + self.backoff.fail(error, LONGEST_WAIT, random);
    }

    pub(super) fn succeed(&mut self) {
        self.backoff = Backoff::default();
    }
}
