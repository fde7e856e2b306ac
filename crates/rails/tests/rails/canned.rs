//! Hand-written replies, for what the simulator would never send.

use axum::Router;
use axum::response::IntoResponse;
use futures_util::StreamExt;
use serde_json::{Value, json};
use tokio::net::TcpListener;
use tontill_rails::*;
use tontill_ton::Address;

use crate::{PAYER, SHOP};

/// The origin at which `router` answers.
pub async fn host(router: Router) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, router).into_future());
    url
}

pub fn connector() -> connect::Connector {
    connect::Connector::new(&Endpoints::loopback([]).unwrap())
}

/// Every service, answered by `router`.
pub async fn serve(router: Router) -> Endpoints {
    let url = host(router).await;
    Endpoints::loopback(Service::ALL.map(|service| (service, url.clone()))).unwrap()
}

pub async fn always(reply: impl IntoResponse + Clone + Send + Sync + 'static) -> Endpoints {
    serve(Router::new().fallback(move || std::future::ready(reply.clone()))).await
}

/// All that a client makes of an event stream that sends `body` and ends.
pub async fn events_of(body: Vec<u8>) -> Vec<Result<StreamEvent, RailError>> {
    let endpoints = always(([("content-type", "text/event-stream")], body)).await;
    match TonCenter::new(&endpoints)
        .subscribe(&[SHOP], Transport::Sse)
        .await
    {
        Ok(stream) => stream.collect().await,
        Err(error) => vec![Err(error)],
    }
}

/// Five nanograms with the comment "hi", in `service`'s shape.
pub fn transaction(service: Service, account: Address, lt: u64) -> Value {
    let hash = format!("{lt:064x}");
    match service {
        Service::TonApi => json!({
            "account": {"address": account}, "hash": hash, "lt": lt, "utime": 1, "aborted": false,
            "in_msg": {"source": {"address": PAYER}, "value": 5, "bounced": false, "raw_body": "000000006869"},
        }),
        _ => json!({
            "account": account, "hash": hash, "lt": lt.to_string(), "now": 1, "description": {"aborted": false},
            "in_msg": {"source": PAYER, "value": "5", "message_content": {"body": "te6ccgEBAQEACAAADAAAAABoaQ=="}},
        }),
    }
}

pub fn with(mut value: Value, field: &str, content: Value) -> Value {
    value[field] = content;
    value
}
