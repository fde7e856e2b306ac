//! Spaces one service's requests, serving the urgent ones first.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::sync::Notify;
use tokio::time::{Instant, timeout_at};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// Someone is waiting at the screen.
    Urgent,
    Background,
}

type Ticket = (Priority, u64);

#[derive(Default)]
pub(crate) struct Limiter {
    state: Mutex<State>,
    changed: Notify,
}

#[derive(Default)]
struct State {
    spacing: Duration,
    last_sent: Option<Instant>,
    held_until: Option<Instant>,
    queue: BTreeSet<Ticket>,
    tickets_issued: u64,
}

/// Leaves the queue when dropped, so that a cancelled call blocks nobody.
struct Place<'a>(&'a Limiter, Ticket);

impl Drop for Place<'_> {
    fn drop(&mut self) {
        self.0.state().queue.remove(&self.1);
        self.0.changed.notify_waiters();
    }
}

impl Limiter {
    pub fn set_spacing(&self, spacing: Duration) {
        self.state().spacing = spacing;
        self.changed.notify_waiters();
    }

    /// Lets nothing through for `pause`.
    pub fn hold(&self, pause: Duration) {
        let mut state = self.state();
        state.held_until = state.held_until.max(Instant::now().checked_add(pause));
    }

    pub fn remaining_hold(&self) -> Option<Duration> {
        let left = self
            .state()
            .held_until?
            .saturating_duration_since(Instant::now());
        (!left.is_zero()).then_some(left)
    }

    /// Returns when one request may be sent.
    pub async fn acquire(&self, priority: Priority) {
        let place = self.join(priority);
        loop {
            let changed = self.changed.notified();
            let wake_at = {
                let mut state = self.state();
                let now = Instant::now();
                let spaced = state.last_sent.map(|sent| sent + state.spacing);
                let ready_at = spaced.max(state.held_until).unwrap_or(now);
                let is_first = state.queue.first() == Some(&place.1);
                if is_first && ready_at <= now {
                    state.last_sent = Some(now);
                    return;
                }
                is_first.then_some(ready_at)
            };
            match wake_at {
                Some(ready_at) => timeout_at(ready_at, changed).await.unwrap_or(()),
                None => changed.await,
            }
        }
    }

    fn join(&self, priority: Priority) -> Place<'_> {
        let mut state = self.state();
        state.tickets_issued += 1;
        let ticket = (priority, state.tickets_issued);
        state.queue.insert(ticket);
        Place(self, ticket)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use futures_util::future::join_all;
    use tokio::time::{sleep, timeout};

    use super::Priority::{Background, Urgent};
    use super::*;

    fn seconds(count: u64) -> Duration {
        Duration::from_secs(count)
    }

    fn every_four_seconds() -> Limiter {
        let limiter = Limiter::default();
        limiter.set_spacing(seconds(4));
        limiter
    }

    /// The virtual second at which each of the calls, arriving at its own second, is let through.
    async fn served_at(limiter: &Limiter, calls: &[(u64, Priority)]) -> Vec<u64> {
        let start = Instant::now();
        join_all(calls.iter().map(async |&(arrival, priority)| {
            sleep(seconds(arrival)).await;
            limiter.acquire(priority).await;
            start.elapsed().as_secs()
        }))
        .await
    }

    #[tokio::test(start_paused = true)]
    async fn urgent_calls_overtake_and_idleness_earns_no_burst() {
        let calls = [
            (0, Background),
            (1, Background),
            (2, Urgent),
            (3, Urgent),
            (60, Urgent),
            (60, Urgent),
        ];
        assert_eq!(
            served_at(&every_four_seconds(), &calls).await,
            [0, 12, 4, 8, 60, 64]
        );
    }

    #[tokio::test(start_paused = true)]
    async fn a_hold_delays_calls_that_already_wait_and_is_never_shortened() {
        let limiter = every_four_seconds();
        let (served, ()) = tokio::join!(served_at(&limiter, &[(0, Urgent), (1, Urgent)]), async {
            sleep(seconds(2)).await;
            limiter.hold(seconds(30));
            limiter.hold(seconds(1));
        });
        assert_eq!(served, [0, 32]);
    }

    #[tokio::test(start_paused = true)]
    async fn a_new_limit_applies_to_calls_that_already_wait() {
        let limiter = every_four_seconds();
        let (served, ()) = tokio::join!(served_at(&limiter, &[(0, Urgent), (0, Urgent)]), async {
            sleep(seconds(2)).await;
            limiter.set_spacing(seconds(1));
        });
        assert_eq!(served, [0, 2]);
    }

    #[tokio::test(start_paused = true)]
    async fn a_cancelled_call_gives_up_its_turn() {
        let limiter = every_four_seconds();
        limiter.acquire(Urgent).await;
        let (gave_up, served) = tokio::join!(
            timeout(seconds(2), limiter.acquire(Urgent)),
            served_at(&limiter, &[(1, Background)])
        );
        assert!(gave_up.is_err());
        assert_eq!(served, [4]);
    }
}
