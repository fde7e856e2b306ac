//! The updates that the bot has not confirmed, and who is to be given them.

use std::collections::VecDeque;

use serde_json::{Value, json};
use tokio::sync::{oneshot, watch};

use super::refusal;
use crate::{hosted::Failure, world::wall_clock_lt};

/// How far past the next id an offset may be and still confirm anything.
const OFFSET_SLACK: i64 = 10;

#[derive(Clone)]
struct Update {
    id: i64,
    kind: &'static str,
    content: Value,
}

pub(crate) struct Updates {
    queue: VecDeque<Update>,
    newest: Option<Update>,
    pub(super) next_id: i64,
    /// Empty allows every kind.
    pub(super) allowed: Vec<String>,
    webhook: Option<String>,
    /// Ends the call that is waiting. It closes when that call returns or its client leaves.
    waiting: Option<oneshot::Sender<Failure>>,
    changed: watch::Sender<()>,
}

impl Default for Updates {
    fn default() -> Self {
        // From the clock, so that an offset kept from an earlier run confirms nothing new.
        let start = i64::try_from(wall_clock_lt() % 800_000_000).unwrap_or(0);
        Self {
            queue: VecDeque::new(),
            newest: None,
            next_id: 100_000_000 + start,
            allowed: Vec::new(),
            webhook: None,
            waiting: None,
            changed: watch::Sender::default(),
        }
    }
}

impl Updates {
    /// An update of a kind that is not allowed now is lost, even if it is allowed later.
    pub(super) fn push(&mut self, kind: &'static str, content: Value) {
        if !self.allowed.is_empty() && !self.allowed.iter().any(|allowed| allowed == kind) {
            return;
        }
        let update = Update {
            id: self.next_id,
            kind,
            content,
        };
        self.next_id = self.next_id.saturating_add(1);
        self.queue.push_back(update.clone());
        self.newest = Some(update);
        self.wake();
    }

    pub(super) fn repeat_newest(&mut self) {
        if let Some(update) = self.newest.clone() {
            self.push(update.kind, update.content);
        }
    }

    /// Forgets what comes before `offset`. A negative one counts from the end.
    pub(super) fn confirm(&mut self, offset: i64) {
        if offset < 0 {
            let kept = usize::try_from(offset.unsigned_abs()).unwrap_or(usize::MAX);
            self.queue.drain(..self.queue.len().saturating_sub(kept));
        } else if let Some(at) = self.queue.iter().position(|update| update.id == offset - 1) {
            // By position, because ids that restarted are not in order.
            self.queue.drain(..=at);
        } else if offset <= self.next_id.saturating_add(OFFSET_SLACK) {
            self.queue.retain(|update| update.id >= offset);
        }
    }

    pub(super) fn clear(&mut self) {
        self.queue.clear();
    }

    pub(super) fn pending(&self) -> usize {
        self.queue.len()
    }

    pub(super) fn page(&self, limit: usize) -> Vec<Value> {
        let wire = |update: &Update| json!({ "update_id": update.id, update.kind: update.content });
        self.queue.iter().take(limit).map(wire).collect()
    }

    pub(super) fn webhook(&self) -> Option<&str> {
        self.webhook.as_deref()
    }

    /// Nothing is ever posted to the address: updates stay in the queue.
    pub(super) fn set_webhook(&mut self, url: Option<&str>) {
        self.webhook = url.filter(|url| !url.is_empty()).map(str::to_owned);
        if self.webhook.is_some() {
            self.end_wait(refusal(409, "Conflict: terminated by setWebhook request"));
        }
    }

    /// Takes the place of the call that was waiting. Gives what ends the wait, and what wakes it.
    pub(super) fn wait(&mut self) -> (oneshot::Receiver<Failure>, watch::Receiver<()>) {
        self.end_wait(refusal(
            409,
            "Conflict: terminated by other getUpdates request; \
             make sure that only one bot instance is running",
        ));
        let (end, ended) = oneshot::channel();
        self.waiting = Some(end);
        (ended, self.changed.subscribe())
    }

    pub(super) fn is_polled(&self) -> bool {
        self.waiting.as_ref().is_some_and(|end| !end.is_closed())
    }

    pub fn wake(&self) {
        self.changed.send_replace(());
    }

    pub fn cut(&mut self) {
        self.end_wait(refusal(502, "Bad Gateway"));
    }

    fn end_wait(&mut self, failure: Failure) {
        if let Some(end) = self.waiting.take() {
            // The call may have returned already.
            end.send(failure).ok();
        }
    }
}
