//! A TON Connect bridge's event stream.

use std::time::Duration;

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};
use futures_util::{StreamExt, stream};
use serde_json::json;
use tokio::{
    sync::watch,
    time::{Instant, sleep_until},
};

use super::{
    Connection,
    hub::{Protocol, Subscription},
    sse,
};
use crate::{
    Mute,
    bridge::mailbox::Bridge,
    chain::model::Finality,
    gate,
    http::{Params, Refusal},
    world::Endpoint,
};

const HEARTBEAT_INTERVAL: Duration = Duration::from_secs(10);
const MESSAGE_HEARTBEAT: &str = "event: message\r\ndata: heartbeat\r\n\r\n";

struct Reader {
    connection: Connection,
    bridge: Bridge,
    clients: Vec<String>,
    last_id: u64,
    arrivals: watch::Receiver<u64>,
    heartbeat: &'static str,
    heartbeat_interval: Duration,
}

pub(crate) fn events(
    endpoint: &Endpoint,
    bridge: Bridge,
    params: &Params,
) -> Result<Response, Refusal> {
    let (blocked, keepalive, arrivals) = {
        let state = endpoint.world.lock();
        let faults = state.faults(endpoint.service);
        (
            faults.sse_blocked,
            faults.keepalive,
            state.mailbox.arrivals(),
        )
    };
    if blocked {
        return Ok(gate::html_page(StatusCode::FORBIDDEN));
    }
    let clients = Vec::from_iter(params.list("client_id").into_iter().map(str::to_owned));
    if clients.is_empty() {
        return Ok(late_refusal("param \"client_id\" not present"));
    }
    let Ok(last_id) = params.parsed("last_event_id") else {
        return Ok(late_refusal("last_event_id should be int"));
    };
    let heartbeat = match params.get("heartbeat") {
        None | Some("legacy") => sse::HEARTBEAT,
        Some("message") => MESSAGE_HEARTBEAT,
        Some(_) => return Ok(late_refusal("invalid heartbeat type")),
    };
    let connection = Connection::open(endpoint)?;
    // It follows no account, but is counted and closed like any other stream.
    connection.edit_subscription(|current| {
        *current = Some(Subscription {
            protocol: Protocol::Legacy,
            accounts: [].into(),
            min_finality: Finality::Finalized,
        })
    });
    let reader = Reader {
        connection,
        bridge,
        clients,
        last_id: last_id.unwrap_or(0),
        arrivals,
        heartbeat,
        heartbeat_interval: keepalive.unwrap_or(HEARTBEAT_INTERVAL),
    };
    let frames = stream::unfold(reader, |mut reader| async move {
        Some((reader.next_frame().await?, reader))
    });
    let greeting = stream::iter(["\n".to_owned()]);
    Ok(sse::respond(endpoint, greeting.chain(frames)))
}

/// The real bridge has sent status 200 by the time it reads the query.
fn late_refusal(reason: &str) -> Response {
    let body = json!({ "message": reason, "statusCode": 400 });
    (sse::HEADERS, format!("\n{body}\n")).into_response()
}

impl Reader {
    async fn next_frame(&mut self) -> Option<String> {
        let mut heartbeat_at = Instant::now() + self.heartbeat_interval;
        loop {
            // A stream that has been cut must not hand over what was posted afterwards.
            if self.connection.events.is_closed() {
                return None;
            }
            if let Some(frame) = self.next_letter() {
                return Some(frame);
            }
            tokio::select! {
                event = self.connection.next_event() => drop(event?),
                arrived = self.arrivals.changed() => arrived.ok()?,
                () = sleep_until(heartbeat_at) => {
                    if !self.connection.is_silent() {
                        return Some(self.heartbeat.to_owned());
                    }
                    heartbeat_at += self.heartbeat_interval;
                }
            }
        }
    }

    fn next_letter(&mut self) -> Option<String> {
        let endpoint = &self.connection.endpoint;
        let state = endpoint.world.lock();
        let faults = state.faults(endpoint.service);
        loop {
            let (id, letter) =
                state
                    .mailbox
                    .next_for(self.bridge, &self.clients, self.last_id, state.now())?;
            self.last_id = *id;
            if faults.mute == Mute::Off {
                let data = json!({ "from": letter.from, "message": letter.message });
                let frame = format!("event: message\nid: {id}\ndata: {data}\n\n");
                return Some(frame.repeat(if faults.duplicate { 2 } else { 1 }));
            }
        }
    }
}
