//! "On its way": transfers that a stream has shown but that are not final. They pay nothing.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::Duration;

use tokio::time::Instant;

/// Finality takes about a second. An invalidation can be missed, so hints also run out.
const LIFETIME: Duration = Duration::from_secs(30);
const MAX_TRACES: usize = 256;

#[derive(Default)]
pub(super) struct Hints {
    by_trace: BTreeMap<String, (String, Instant)>,
    /// Snapshots arrive out of order, so a trace that has ended must not come back.
    ended: VecDeque<String>,
    /// The orders whose hints have changed since the screens were last told.
    changed: BTreeSet<String>,
}

impl Hints {
    pub(super) fn has(&self, reference: &str) -> bool {
        self.by_trace.values().any(|(order, _)| order == reference)
    }

    pub(super) fn add(&mut self, trace: &str, reference: String) {
        let known = self.by_trace.contains_key(trace) || self.ended.iter().any(|old| old == trace);
        if !known && self.by_trace.len() < MAX_TRACES {
            self.changed.insert(reference.clone());
            self.by_trace
                .insert(trace.to_owned(), (reference, Instant::now() + LIFETIME));
        }
    }

    pub(super) fn end(&mut self, trace: &str) {
        self.changed
            .extend(self.by_trace.remove(trace).map(|(reference, _)| reference));
        if self.ended.len() >= MAX_TRACES {
            self.ended.pop_front();
        }
        self.ended.push_back(trace.to_owned());
    }

    /// Ends the hints that have run out, and those of orders on which money has arrived. Returns
    /// the orders to show again.
    pub(super) fn sweep(&mut self, credited: &BTreeSet<String>) -> BTreeSet<String> {
        let now = Instant::now();
        let over = self
            .by_trace
            .iter()
            .filter(|(_, (order, until))| *until <= now || credited.contains(order));
        let over: Vec<String> = over.map(|(trace, _)| trace.clone()).collect();
        over.iter().for_each(|trace| self.end(trace));
        std::mem::take(&mut self.changed)
    }
}
