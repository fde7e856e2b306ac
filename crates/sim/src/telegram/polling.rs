//! `getUpdates`, which waits in real time.

use std::time::Duration;

use serde_json::Value;
use tokio::time::{Instant, sleep_until};

use super::{Answer, Fields, refusal, unauthorized};
use crate::{
    Mute, Service,
    world::{State, World},
};

const LONGEST_WAIT_SECONDS: i64 = 50;

/// The gate ends this call when the simulator stops.
pub(super) async fn get_updates(world: &World, token: &str, fields: &Fields) -> Answer {
    let limit = fields.limit()?;
    let seconds: i64 = fields.parsed("timeout")?.unwrap_or(0);
    let wait = Duration::from_secs(seconds.clamp(0, LONGEST_WAIT_SECONDS).unsigned_abs());
    let deadline = Instant::now() + wait;
    let (mut ended, mut changed) = {
        let mut state = world.lock();
        let updates = &mut state.bot.updates;
        if updates.webhook().is_some() {
            return Err(refusal(
                409,
                "Conflict: can't use getUpdates method while webhook is active; \
                 use deleteWebhook to delete the webhook first",
            ));
        }
        if let Some(allowed) = fields.parsed("allowed_updates")? {
            updates.allowed = allowed;
        }
        if let Some(offset) = fields.parsed("offset")?.filter(|&offset: &i64| offset != 0) {
            updates.confirm(offset);
        }
        if let Some(answer) = ready(&state, token, limit, wait.is_zero()) {
            return answer;
        }
        state.bot.updates.wait()
    };
    let mut timed_out = false;
    loop {
        tokio::select! {
            biased;
            failure = &mut ended => return Err(failure.unwrap_or_else(|_| refusal(502, "Bad Gateway"))),
            _ = changed.changed() => {}
            () = sleep_until(deadline), if !timed_out => timed_out = true,
        }
        if let Some(answer) = ready(&world.lock(), token, limit, timed_out) {
            return answer;
        }
    }
}

/// The reply, or nothing if the call has to go on waiting.
fn ready(state: &State, token: &str, limit: usize, timed_out: bool) -> Option<Answer> {
    let faults = state.faults(Service::Telegram);
    if faults.refuses(token) {
        return Some(Err(unauthorized()));
    }
    let page = match faults.mute {
        Mute::Off => state.bot.updates.page(limit),
        Mute::WithKeepalives => Vec::new(),
        Mute::Silent => return None,
    };
    (timed_out || !page.is_empty()).then_some(Ok(Value::Array(page)))
}
