//! WebSocket, upgraded through the HTTP client so that proxies and certificates behave alike.

use futures_util::{SinkExt, StreamExt, stream};
use reqwest::header::SEC_WEBSOCKET_ACCEPT;
use reqwest::{Response, StatusCode, Upgraded};
use serde_json::{Value, json};
use tokio::time::{Instant, timeout_at};
use tokio_tungstenite::WebSocketStream;
use tokio_tungstenite::tungstenite::handshake::client::generate_key;
use tokio_tungstenite::tungstenite::handshake::derive_accept_key;
use tokio_tungstenite::tungstenite::protocol::{Role, WebSocketConfig};
use tokio_tungstenite::tungstenite::{Error, Message};

use super::{Frames, KEEPALIVE, MAX_FRAME_BYTES, MAX_SILENCE, notification};
use crate::RailError;
use crate::gateway::{Call, Gateway, within};
use crate::http::TOO_LARGE;

pub(super) async fn open(
    gateway: &Gateway,
    call: Call<'_>,
    mut subscription: Value,
) -> Result<Frames, RailError> {
    let nonce = generate_key();
    let call = call
        .header("connection", "Upgrade")
        .header("upgrade", "websocket")
        .header("sec-websocket-version", "13")
        .header("sec-websocket-key", &nonce);
    let (response, deadline) = gateway.open(&call).await?;
    if let Some(fields) = subscription.as_object_mut() {
        fields.extend([
            ("operation".to_owned(), json!("subscribe")),
            ("id".to_owned(), json!("subscribe")),
        ]);
    }
    let (socket, early) = within(deadline, async {
        let mut socket = Socket::upgrade(response, &nonce).await?;
        socket.send(&subscription).await?;
        // A notification can overtake the confirmation, and proves as much.
        let first = socket.next_frame().await?;
        let early = (!notification::confirms(&first)?).then_some(first);
        Ok((socket, early))
    })
    .await?;
    let frames = stream::try_unfold(socket, |mut socket| async move {
        Ok(Some((socket.next_frame().await?, socket)))
    });
    Ok(stream::iter(early.map(Ok)).chain(frames).boxed())
}

struct Socket {
    inner: WebSocketStream<Upgraded>,
    next_ping: Instant,
}

impl Socket {
    async fn upgrade(response: Response, nonce: &str) -> Result<Self, RailError> {
        let proof = response.headers().get(SEC_WEBSOCKET_ACCEPT);
        let is_proven = proof.is_some_and(|proof| *proof == derive_accept_key(nonce.as_bytes()));
        if response.status() != StatusCode::SWITCHING_PROTOCOLS || !is_proven {
            return Err(RailError::bad_reply("not a WebSocket"));
        }
        let upgraded = response.upgrade().await.map_err(RailError::from_request)?;
        let limit = Some(MAX_FRAME_BYTES);
        let config = WebSocketConfig::default()
            .max_message_size(limit)
            .max_frame_size(limit);
        let inner = WebSocketStream::from_raw_socket(upgraded, Role::Client, Some(config)).await;
        Ok(Self {
            inner,
            next_ping: Instant::now() + KEEPALIVE,
        })
    }

    async fn send(&mut self, message: &Value) -> Result<(), RailError> {
        self.inner
            .send(Message::text(message.to_string()))
            .await
            .map_err(describe)
    }

    /// Pings while it waits.
    async fn next_frame(&mut self) -> Result<Vec<u8>, RailError> {
        let mut give_up_at = Instant::now() + MAX_SILENCE;
        loop {
            if self.next_ping <= Instant::now() {
                self.next_ping = Instant::now() + KEEPALIVE;
                within(
                    give_up_at,
                    self.send(&json!({"operation": "ping", "id": "ping"})),
                )
                .await?;
            }
            match timeout_at(give_up_at.min(self.next_ping), self.inner.next()).await {
                Ok(None | Some(Ok(Message::Close(_)))) => return Err(RailError::closed()),
                Ok(Some(Ok(data @ (Message::Text(_) | Message::Binary(_))))) => {
                    return Ok(data.into_data().into());
                }
                Ok(Some(Ok(_))) => give_up_at = Instant::now() + MAX_SILENCE,
                Ok(Some(Err(error))) => return Err(describe(error)),
                Err(_) if give_up_at <= Instant::now() => return Err(RailError::Timeout),
                Err(_) => {}
            }
        }
    }
}

fn describe(error: Error) -> RailError {
    match error {
        Error::Capacity(_) => RailError::bad_reply(TOO_LARGE),
        Error::Io(error) => RailError::Unreachable(error.kind().to_string()),
        _ => RailError::closed(),
    }
}
