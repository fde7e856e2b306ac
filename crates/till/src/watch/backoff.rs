//! Waiting longer after each failure, with jitter so that tills do not retry in step.

use std::time::Duration;

use tontill_rails::RailError;

const FIRST_WAIT: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Backoff {
    pub(crate) failures: u32,
}

impl Backoff {
    /// Counts a failure, and says how long to wait: never less than the service asked for.
    pub(super) fn fail(&mut self, error: &RailError, cap: Duration, random: u64) -> Duration {
        self.next(cap, random).max(asked_pause(error))
    }

    pub(crate) fn next(&mut self, cap: Duration, random: u64) -> Duration {
        let doubled = FIRST_WAIT
            .saturating_mul(1 << self.failures.min(16))
            .min(cap);
        self.failures = self.failures.saturating_add(1);
        doubled * (75 + (random % 50) as u32) / 100
    }
}

/// The service's Retry-After, which nothing cuts short.
pub(super) fn asked_pause(error: &RailError) -> Duration {
    match error {
        RailError::RateLimited { retry_after } => retry_after.unwrap_or_default(),
        _ => Duration::ZERO,
    }
}
