//! Chooses the provider for each read. The best one is tried again as soon as its wait is over.

use std::sync::Arc;
use std::time::Duration;

use tokio::time::Instant;
use tontill_rails::{ChainProvider, KeyState, RailError, Service};

use super::backoff::{Backoff, asked_pause};

const LONGEST_WAIT: Duration = Duration::from_secs(30);
/// A provider this far behind the chain is used only if there is no other.
pub(super) const LAGGING_SECONDS: i64 = 30;

pub(super) struct Route {
    pub(super) provider: Arc<dyn ChainProvider>,
    pub(super) backoff: Backoff,
    ready_at: Instant,
    /// The end of the pause that the provider asked for.
    paused_until: Instant,
    /// It has failed since any provider last answered.
    down: bool,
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
            paused_until: Instant::now(),
            down: false,
            lag_seconds: 0,
            lag_measured_at: None,
        };
        Self {
            routes: providers.iter().map(route).collect(),
        }
    }

    /// The best provider that is not being waited for. `avoid` is taken only as a last resort.
    pub(super) fn pick(&mut self, avoid: Option<Service>) -> Option<&mut Route> {
        self.routes
            .iter_mut()
            .filter(|route| route.is_ready())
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

    /// Ends every wait but those that a provider asked for.
    pub(super) fn retry_now(&mut self) {
        for route in &mut self.routes {
            route.ready_at = route.paused_until;
            route.backoff = Backoff::default();
            route.lag_measured_at = None;
        }
    }

    pub(super) fn succeed(&mut self, service: Service) {
        for route in &mut self.routes {
            route.down = false;
            if route.provider.service() == service {
                route.backoff = Backoff::default();
            }
        }
    }

    pub(super) fn lag_of(&self, service: Service) -> i64 {
        let mut routes = self.routes.iter();
        let route = routes.find(|route| route.provider.service() == service);
        route.map_or(0, |route| route.lag_seconds)
    }

    /// Whether no provider is left to try. An old failure does not count: it may be long over.
    pub(super) fn all_down(&self) -> bool {
        self.routes
            .iter()
            .all(|route| route.down || !route.is_ready())
    }
}

impl Route {
    pub(super) fn fail(&mut self, error: &RailError, random: u64) {
        tracing::warn!("{}: {error}", self.provider.service().name());
        self.ready_at = Instant::now() + self.backoff.fail(error, LONGEST_WAIT, random);
        self.paused_until = Instant::now() + asked_pause(error);
        self.down = true;
    }

    pub(super) fn is_ready(&self) -> bool {
        self.ready_at <= Instant::now()
    }
}
