//! Live events: Streaming v2 on both providers, TonAPI's older stream, and the bridges'.

pub(crate) mod bridge;
pub(crate) mod hub;
pub(crate) mod sse;
pub(crate) mod websocket;

use std::collections::HashSet;

use axum::http::{HeaderMap, StatusCode, Uri};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::mpsc;
use ton_core::types::TonAddress;

use crate::{
    Mute, Service, SimError, address, chain::model::Finality, gate, http::Refusal, world::Endpoint,
};
use hub::{Protocol, Subscription};

/// The types that the real servers accept. Only `transactions` events are ever sent here.
const EVENT_TYPES: [&str; 5] = [
    "transactions",
    "actions",
    "trace",
    "account_state_change",
    "jettons_change",
];

#[derive(Default, Deserialize)]
#[serde(default)]
struct SubscribeRequest {
    id: Option<String>,
    operation: String,
    addresses: Vec<String>,
    types: Vec<String>,
    min_finality: Finality,
}

impl SubscribeRequest {
    fn parse(json: &[u8]) -> Result<Self, Refusal> {
        serde_json::from_slice(json)
            .map_err(|error| Refusal::bad_request(format!("invalid request: {error}")))
    }

    fn subscription(&self) -> Result<Subscription, Refusal> {
        if let Some(unknown) = self
            .types
            .iter()
            .find(|kind| !EVENT_TYPES.contains(&kind.as_str()))
        {
            return Err(Refusal::bad_request(format!(
                "invalid event type: {unknown}"
            )));
        }
        if self.types.is_empty() || self.addresses.is_empty() {
            return Err(Refusal::bad_request("types and addresses are required"));
        }
        let mut accounts = accounts(&self.addresses)?;
        if !self.types.iter().any(|kind| kind == "transactions") {
            accounts.clear();
        }
        Ok(Subscription {
            protocol: Protocol::V2,
            accounts,
            min_finality: self.min_finality,
        })
    }

    /// `{field: text}`, with the request's id echoed.
    fn reply(&self, field: &str, text: &str) -> Value {
        match &self.id {
            Some(id) => json!({ "id": id, field: text }),
            None => json!({ field: text }),
        }
    }
}

fn accounts(addresses: &[impl AsRef<str>]) -> Result<HashSet<TonAddress>, SimError> {
    addresses
        .iter()
        .map(|text| address::parse(text.as_ref()))
        .collect()
}

fn require_key(endpoint: &Endpoint, headers: &HeaderMap, uri: &Uri) -> Result<(), Refusal> {
    let is_ignored = endpoint
        .world
        .lock()
        .faults(endpoint.service)
        .stream_header_ignored;
    let headers = if is_ignored {
        &HeaderMap::new()
    } else {
        headers
    };
    if endpoint.service == Service::TonApi && gate::key_of(endpoint.service, headers, uri).is_none()
    {
        return Err(Refusal::unauthorized("streaming needs an API key"));
    }
    Ok(())
}

/// One open stream. It holds its slot until dropped.
struct Connection {
    endpoint: Endpoint,
    id: u64,
    events: mpsc::Receiver<String>,
}

impl Connection {
    fn open(endpoint: &Endpoint) -> Result<Self, Refusal> {
        let mut state = endpoint.world.lock();
        let faults = state.faults(endpoint.service);
        // The service may have gone down since this request was let in.
        if faults.down {
            return Err(Refusal::unavailable());
        }
        let open = state.hub.connected(endpoint.service);
        if faults.stream_cap.is_some_and(|cap| open >= cap) {
            let reason = format!("connection limit reached: {open} active connections");
            return Err(Refusal(StatusCode::TOO_MANY_REQUESTS, reason));
        }
        let (id, events) = state.hub.connect(endpoint.service);
        Ok(Self {
            endpoint: endpoint.clone(),
            id,
            events,
        })
    }

    fn edit_subscription(&self, edit: impl FnOnce(&mut Option<Subscription>)) {
        self.endpoint
            .world
            .lock()
            .hub
            .edit_subscription(self.id, edit);
    }

    /// The next event, or `None` once the stream has been dropped or the network stopped.
    async fn next_event(&mut self) -> Option<String> {
        tokio::select! {
            event = self.events.recv() => event,
            () = self.endpoint.world.stopped() => None,
        }
    }

    fn is_silent(&self) -> bool {
        self.endpoint
            .world
            .lock()
            .faults(self.endpoint.service)
            .mute
            == Mute::Silent
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.endpoint.world.lock().hub.disconnect(self.id);
    }
}
