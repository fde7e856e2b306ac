//! Waiting longer after each failure, with jitter so that tills do not retry in step.

use std::time::Duration;

use tontill_rails::RailError;

use crate::Till;

const FIRST_WAIT: Duration = Duration::from_millis(500);
const TRIES: u32 = 4;
const LONGEST_RETRY: Duration = Duration::from_secs(4);

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Backoff {
    pub(crate) failures: u32,
}

impl Backoff {
    /// Counts a failure, and says how long to wait: never less than the service asked for.
    pub(crate) fn fail(&mut self, error: &RailError, cap: Duration, random: u64) -> Duration {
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

/// Makes a call that is safe to repeat, a few times at most.
pub(crate) async fn retrying<T, F: Future<Output = Result<T, RailError>>>(
    till: &Till,
    call: impl Fn() -> F,
) -> Result<T, RailError> {
    let mut backoff = Backoff::default();
    loop {
        match call().await {
            Err(error) if backoff.failures + 1 < TRIES && may_pass(&error) => {
                tokio::time::sleep(backoff.fail(&error, LONGEST_RETRY, till.random())).await;
            }
            outcome => return outcome,
        }
    }
}

fn may_pass(error: &RailError) -> bool {
    matches!(
        error,
        RailError::Unreachable(_)
            | RailError::Timeout
            | RailError::RateLimited { .. }
            | RailError::Server(500..)
    )
}
