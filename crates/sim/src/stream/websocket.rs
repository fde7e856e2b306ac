//! Streaming v2 over WebSocket.

use axum::{
    extract::{
        State, WebSocketUpgrade,
        ws::{Message, WebSocket},
    },
    http::{HeaderMap, Uri},
    response::Response,
};
use serde_json::{Value, json};

use super::{Connection, SubscribeRequest, accounts, require_key};
use crate::{http::Refusal, world::Endpoint};

pub(crate) async fn v2(
    State(endpoint): State<Endpoint>,
    headers: HeaderMap,
    uri: Uri,
    upgrade: WebSocketUpgrade,
) -> Result<Response, Refusal> {
    require_key(&endpoint, &headers, &uri)?;
    let connection = Connection::open(&endpoint)?;
    Ok(upgrade.on_upgrade(|socket| converse(socket, connection)))
}

async fn converse(mut socket: WebSocket, mut connection: Connection) {
    loop {
        let outgoing = tokio::select! {
            event = connection.next_event() => event,
            incoming = socket.recv() => match incoming {
                Some(Ok(Message::Text(text))) => match respond(&connection, &text) {
                    Some(reply) => Some(reply.to_string()),
                    None => continue,
                },
                Some(Ok(_)) => continue,
                Some(Err(_)) | None => None,
            },
        };
        let Some(text) = outgoing else { return };
        if socket.send(Message::text(text)).await.is_err() {
            return;
        }
    }
}

fn respond(connection: &Connection, text: &str) -> Option<Value> {
    let request = match SubscribeRequest::parse(text.as_bytes()) {
        Ok(request) => request,
        Err(Refusal(_, reason)) => return Some(json!({ "error": reason })),
    };
    match perform(connection, &request) {
        Ok("pong") if connection.is_silent() => None,
        Ok(status) => Some(request.reply("status", status)),
        Err(Refusal(_, reason)) => Some(request.reply("error", &reason)),
    }
}

fn perform(connection: &Connection, request: &SubscribeRequest) -> Result<&'static str, Refusal> {
    match request.operation.as_str() {
        "ping" => Ok("pong"),
        "subscribe" => {
            let subscription = request.subscription()?;
            connection.edit_subscription(|current| *current = Some(subscription));
            Ok("subscribed")
        }
        "unsubscribe" => {
            let unwanted = accounts(&request.addresses)?;
            connection.edit_subscription(|current| {
                if let Some(subscription) = current {
                    subscription
                        .accounts
                        .retain(|account| !unwanted.contains(account));
                }
            });
            Ok("unsubscribed")
        }
        other => Err(Refusal::bad_request(format!("unknown operation: {other}"))),
    }
}
