//! Decides which open stream hears what, and loses, repeats or reorders it on request.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use serde_json::{Value, json};
use tokio::sync::mpsc;
use ton_core::{cell::TonHash, types::TonAddress};

use crate::{
    Mute, Service,
    chain::model::{Finality, Transaction},
    faults::Faults,
    toncenter::wire,
};

/// As on the real servers, a reader further behind than this loses events and is not told.
const QUEUE: usize = 2000;

#[derive(Clone, Copy)]
pub(crate) enum Protocol {
    V2,
    Legacy,
}

pub(crate) struct Subscription {
    pub protocol: Protocol,
    pub accounts: HashSet<TonAddress>,
    pub min_finality: Finality,
}

/// A trace at one level of finality.
pub(crate) struct Snapshot<'a> {
    pub trace: TonHash,
    pub transactions: &'a [Arc<Transaction>],
    pub finality: Finality,
}

struct Listener {
    service: Service,
    queue: mpsc::Sender<String>,
    subscription: Option<Subscription>,
    /// Traces that this stream has seen, but not yet as finalized.
    unsettled: HashSet<TonHash>,
    /// An event that waits to be overtaken by the next.
    held_back: Option<String>,
}

#[derive(Default)]
pub(crate) struct Hub {
    listeners: HashMap<u64, Listener>,
    last_id: u64,
}

impl Hub {
    pub fn connect(&mut self, service: Service) -> (u64, mpsc::Receiver<String>) {
        let (queue, events) = mpsc::channel(QUEUE);
        self.last_id += 1;
        let listener = Listener {
            service,
            queue,
            subscription: None,
            unsettled: HashSet::new(),
            held_back: None,
        };
        self.listeners.insert(self.last_id, listener);
        (self.last_id, events)
    }

    pub fn disconnect(&mut self, id: u64) {
        self.listeners.remove(&id);
    }

    pub fn edit_subscription(&mut self, id: u64, edit: impl FnOnce(&mut Option<Subscription>)) {
        if let Some(listener) = self.listeners.get_mut(&id) {
            edit(&mut listener.subscription);
        }
    }

    pub fn close_all(&mut self, service: Service) {
        self.listeners
            .retain(|_, listener| listener.service != service);
    }

    pub fn connected(&self, service: Service) -> usize {
        self.listeners
            .values()
            .filter(|listener| listener.service == service)
            .count()
    }

    pub fn subscribed(&self, service: Service) -> usize {
        self.listeners
            .values()
            .filter(|listener| listener.service == service && listener.subscription.is_some())
            .count()
    }

    /// Lets go of the events that were held back for reordering.
    pub fn flush(&mut self, service: Service) {
        for listener in self
            .listeners
            .values_mut()
            .filter(|listener| listener.service == service)
        {
            if let Some(event) = listener.held_back.take() {
                listener.enqueue(event);
            }
        }
    }

    pub fn publish(&mut self, faults: &[Faults], snapshot: &Snapshot) {
        for listener in self.listeners.values_mut() {
            let events = listener
                .subscription
                .as_ref()
                .map(|wanted| wanted.events(snapshot))
                .unwrap_or_default();
            if snapshot.finality == Finality::Finalized {
                listener.unsettled.remove(&snapshot.trace);
            } else if !events.is_empty() {
                listener.unsettled.insert(snapshot.trace);
            }
            for event in events {
                listener.send(faults, &event);
            }
        }
    }

    pub fn invalidate(&mut self, faults: &[Faults], trace: TonHash) {
        let event =
            json!({ "type": "trace_invalidated", "trace_external_hash_norm": wire::hash(&trace) });
        for listener in self.listeners.values_mut() {
            if listener.unsettled.remove(&trace) {
                listener.send(faults, &event);
            }
        }
    }
}

impl Subscription {
    fn events(&self, snapshot: &Snapshot) -> Vec<Value> {
        let mut ours = snapshot
            .transactions
            .iter()
            .filter(|tx| self.accounts.contains(&tx.account))
            .peekable();
        if snapshot.finality < self.min_finality || ours.peek().is_none() {
            return Vec::new();
        }
        match self.protocol {
            Protocol::V2 => vec![json!({
                "type": "transactions",
                "finality": snapshot.finality,
                "trace_external_hash_norm": wire::hash(&snapshot.trace),
                "transactions": ours.rev().map(|tx| wire::transaction(tx, snapshot.finality)).collect::<Value>(),
            })],
            Protocol::Legacy => ours
                .map(|tx| json!({ "account_id": tx.account.to_hex(), "lt": tx.lt, "tx_hash": hex::encode(tx.hash.as_slice()) }))
                .collect(),
        }
    }
}

impl Listener {
    fn send(&mut self, faults: &[Faults], event: &Value) {
        let faults = &faults[self.service as usize];
        if faults.mute != Mute::Off {
            return;
        }
        if faults.reorder && self.held_back.is_none() {
            self.held_back = Some(event.to_string());
            return;
        }
        for event in [Some(event.to_string()), self.held_back.take()]
            .into_iter()
            .flatten()
        {
            if faults.duplicate {
                self.enqueue(event.clone());
            }
            self.enqueue(event);
        }
    }

    fn enqueue(&self, event: String) {
        drop(self.queue.try_send(event));
    }
}
