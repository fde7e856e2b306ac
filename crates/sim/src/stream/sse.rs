//! Server-sent events, framed as each real server frames them.

use std::{convert::Infallible, time::Duration};

use axum::{
    body::{Body, Bytes},
    extract::State,
    http::{HeaderMap, StatusCode, Uri, header},
    response::{IntoResponse, Response},
};
use futures_util::{Stream, StreamExt, stream};
use tokio::time::{sleep, timeout};

use super::{
    Connection, SubscribeRequest, accounts,
    hub::{Protocol, Subscription},
    require_key,
};
use crate::{
    chain::model::Finality,
    gate,
    http::{Params, Refusal},
    world::{Endpoint, wall_clock_lt},
};

pub(super) const HEADERS: [(header::HeaderName, &str); 2] = [
    (header::CONTENT_TYPE, "text/event-stream"),
    (header::CACHE_CONTROL, "no-cache"),
];
pub(super) const HEARTBEAT: &str = "event: heartbeat\n\n";
const PAUSE_BETWEEN_PIECES: Duration = Duration::from_millis(2);

pub(crate) async fn v2(
    State(endpoint): State<Endpoint>,
    headers: HeaderMap,
    uri: Uri,
    body: Bytes,
) -> Result<Response, Refusal> {
    if endpoint.world.lock().faults(endpoint.service).sse_blocked {
        return Ok(gate::html_page(StatusCode::FORBIDDEN));
    }
    require_key(&endpoint, &headers, &uri)?;
    if !headers
        .get(header::CONTENT_TYPE)
        .is_some_and(|kind| kind.as_bytes().starts_with(b"application/json"))
    {
        return Err(Refusal::bad_request("the body must be application/json"));
    }
    let request = SubscribeRequest::parse(&body)?;
    let greeting = format!(
        "event: connected\ndata: {}\n\n",
        request.reply("status", "subscribed")
    );
    open(&endpoint, request.subscription()?, greeting)
}

pub(crate) async fn legacy(
    State(endpoint): State<Endpoint>,
    uri: Uri,
) -> Result<Response, Refusal> {
    {
        let state = endpoint.world.lock();
        let faults = state.faults(endpoint.service);
        if faults.sse_blocked {
            return Ok(gate::html_page(StatusCode::FORBIDDEN));
        }
        if faults.legacy_gone {
            return Ok((StatusCode::NOT_FOUND, "404 page not found").into_response());
        }
    }
    let Some(accounts) = accounts(&Params::of(&uri).list("accounts"))
        .ok()
        .filter(|found| !found.is_empty())
    else {
        return Ok((
            StatusCode::BAD_REQUEST,
            "failed to parse the accounts parameter",
        )
            .into_response());
    };
    let subscription = Subscription {
        protocol: Protocol::Legacy,
        accounts,
        min_finality: Finality::Finalized,
    };
    open(&endpoint, subscription, HEARTBEAT.to_owned())
}

fn open(
    endpoint: &Endpoint,
    subscription: Subscription,
    greeting: String,
) -> Result<Response, Refusal> {
    let protocol = subscription.protocol;
    let connection = Connection::open(endpoint)?;
    connection.edit_subscription(|current| *current = Some(subscription));
    let keepalive = endpoint.world.lock().faults(endpoint.service).keepalive;
    let later_frames = stream::unfold(connection, move |mut connection| async move {
        Some((
            next_frame(&mut connection, protocol, keepalive).await?,
            connection,
        ))
    });
    Ok(respond(
        endpoint,
        stream::iter([greeting]).chain(later_frames),
    ))
}

pub(super) fn respond(
    endpoint: &Endpoint,
    frames: impl Stream<Item = String> + Send + 'static,
) -> Response {
    let endpoint = endpoint.clone();
    let writes = frames
        .flat_map(move |frame| {
            let split = endpoint.world.lock().faults(endpoint.service).split_frames;
            stream::iter(pieces(frame.into(), split).into_iter().enumerate())
        })
        .then(async |(index, piece)| {
            if index > 0 {
                sleep(PAUSE_BETWEEN_PIECES).await;
            }
            Ok::<_, Infallible>(piece)
        });
    (HEADERS, Body::from_stream(writes)).into_response()
}

async fn next_frame(
    connection: &mut Connection,
    protocol: Protocol,
    keepalive: Option<Duration>,
) -> Option<String> {
    let (idle_seconds, idle_frame) = match protocol {
        Protocol::V2 => (15, ": keepalive\n\n"),
        Protocol::Legacy => (5, HEARTBEAT),
    };
    let idle = keepalive.unwrap_or(Duration::from_secs(idle_seconds));
    loop {
        return Some(
            match (timeout(idle, connection.next_event()).await, protocol) {
                (Ok(event), Protocol::V2) => format!("event: event\ndata: {}\n\n", event?),
                (Ok(event), Protocol::Legacy) => format!(
                    "event: message\nid: {}\ndata: {}\n\n",
                    wall_clock_lt(),
                    event?
                ),
                (Err(_), _) if connection.is_silent() => continue,
                (Err(_), _) => idle_frame.to_owned(),
            },
        );
    }
}

/// Cuts where it hurts: in the first field's name, in the middle, and between the closing newlines.
fn pieces(mut frame: Bytes, split: bool) -> Vec<Bytes> {
    if !split {
        return vec![frame];
    }
    let last = frame.split_off(frame.len().saturating_sub(1));
    let second_half = frame.split_off(frame.len() / 2);
    let after_start = frame.split_off(frame.len().min(3));
    vec![frame, after_start, second_half, last]
}
