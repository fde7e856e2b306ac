//! Live notifications about accounts, over SSE or WebSocket.

mod notification;
pub(crate) mod sse;
mod websocket;

use std::time::Duration;

use futures_util::stream::{self, BoxStream, StreamExt, TryStreamExt};
use serde_json::{Value, json};
use tontill_ton::{Address, Transaction};

pub(crate) use self::notification::confirms;
use crate::RailError;
use crate::gateway::{Call, Gateway};

const MAX_FRAME_BYTES: usize = 4 * 1024 * 1024;
const KEEPALIVE: Duration = Duration::from_secs(15);
/// Two keepalive periods, and a little for the way.
const MAX_SILENCE: Duration = Duration::from_secs(33);
const MAX_LEGACY_SILENCE: Duration = Duration::from_secs(13);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transport {
    Sse,
    WebSocket,
    /// TonAPI's older keyless stream, which says only that something happened.
    LegacySse,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StreamEvent {
    /// Oldest first. Unless `finalized`, they are a hint: hashes may change, or nothing may come.
    Transactions {
        trace: String,
        finalized: bool,
        transactions: Vec<Transaction>,
    },
    Invalidated {
        trace: String,
    },
    /// Something may have happened; ask over REST.
    Wake,
}

/// The last item is always an error that says why the stream ended.
pub type EventStream = BoxStream<'static, Result<StreamEvent, RailError>>;

/// The payloads that a transport delivers.
type Frames = BoxStream<'static, Result<Vec<u8>, RailError>>;

pub(crate) async fn subscribe(
    gateway: &Gateway,
    call: Call<'_>,
    accounts: &[Address],
    transport: Transport,
) -> Result<EventStream, RailError> {
    let frames = match transport {
        Transport::Sse => sse::open(gateway, call.post(subscription(accounts)), MAX_SILENCE).await,
        Transport::WebSocket => websocket::open(gateway, call, subscription(accounts)).await,
        Transport::LegacySse => {
            let list: Vec<_> = accounts.iter().map(Address::to_string).collect();
            sse::open(
                gateway,
                call.query("accounts", list.join(",")),
                MAX_LEGACY_SILENCE,
            )
            .await
        }
    }
    .map_err(|error| match error {
        RailError::NotFound | RailError::Server(401 | 403 | 405 | 410) => RailError::Unsupported,
        other => other,
    })?;
    if transport == Transport::LegacySse {
        return Ok(frames.map_ok(|_| StreamEvent::Wake).boxed());
    }
    let accounts = accounts.to_vec();
    let events =
        frames.map_ok(move |frame| stream::iter(notification::read(&frame, &accounts)).map(Ok));
    Ok(events.try_flatten().boxed())
}

pub(crate) fn subscription(accounts: &[Address]) -> Value {
    json!({"addresses": accounts, "types": ["transactions"], "min_finality": "pending"})
}
