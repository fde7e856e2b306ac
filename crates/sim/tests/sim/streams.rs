use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use reqwest::{RequestBuilder, Response};
use serde_json::{Value, json};
use tokio::net::TcpStream;
use tokio_tungstenite::{WebSocketStream, client_async, tungstenite};
use tontill_sim::{
    Mute, Sent,
    Service::{self, TonApi, TonCenter},
    Sim, Transfer, USDT_MASTER,
};

use crate::support::*;

const SSE: &str = "/api/streaming/v2/sse";

fn subscription(min_finality: &str) -> Value {
    json!({ "addresses": [SHOP, SHOP_USDT], "types": ["transactions"], "min_finality": min_finality })
}

fn sse_request(sim: &Sim) -> RequestBuilder {
    post(sim, TonCenter, SSE, &subscription("pending"))
}

struct Sse {
    response: Response,
    unread: Vec<u8>,
    reads: usize,
}

impl Sse {
    async fn open(request: RequestBuilder, greeting: &str) -> Self {
        let mut sse = Self {
            response: request.send().await.unwrap(),
            unread: Vec::new(),
            reads: 0,
        };
        assert_eq!(sse.response.headers()["content-type"], "text/event-stream");
        assert_eq!(sse.frame().await, greeting);
        sse
    }

    async fn v2(request: RequestBuilder) -> Self {
        Self::open(
            request,
            "event: connected\ndata: {\"status\":\"subscribed\"}\n\n",
        )
        .await
    }

    async fn frame(&mut self) -> String {
        loop {
            if let Some(end) = self.unread.windows(2).position(|pair| pair == b"\n\n") {
                return String::from_utf8(self.unread.drain(..end + 2).collect()).unwrap();
            }
            self.unread
                .extend(self.response.chunk().await.unwrap().unwrap());
            self.reads += 1;
        }
    }

    async fn event(&mut self) -> Value {
        serde_json::from_str(
            self.frame()
                .await
                .strip_prefix("event: event\ndata: ")
                .unwrap(),
        )
        .unwrap()
    }

    async fn expect_transfers(&mut self, expected: &[&Sent]) {
        for sent in expected {
            assert_eq!(
                self.event().await["transactions"][0]["lt"],
                sent.lt.to_string()
            );
        }
    }
}

async fn websocket(
    sim: &Sim,
    service: Service,
    path: &str,
) -> Result<WebSocketStream<TcpStream>, tungstenite::Error> {
    let host = sim.url(service).replace("http://", "");
    Ok(client_async(
        format!("ws://{host}{path}"),
        TcpStream::connect(&host).await.unwrap(),
    )
    .await?
    .0)
}

async fn receive(socket: &mut WebSocketStream<TcpStream>) -> Value {
    let message = tokio::time::timeout(PATIENCE, socket.next())
        .await
        .unwrap()
        .unwrap()
        .unwrap();
    serde_json::from_str(message.to_text().unwrap()).unwrap()
}

#[tokio::test]
async fn a_trace_keeps_its_name_and_changes_its_hashes_on_the_way_to_final() {
    let sim = start().await;
    let mut all = Sse::v2(sse_request(&sim)).await;
    let mut only_final = Sse::v2(post(&sim, TonCenter, SSE, &subscription("finalized"))).await;
    let pending = sim
        .announce(Transfer::jetton(USDT_MASTER, SHOP, 5))
        .unwrap();
    sim.confirm(&pending);
    assert!(listed(&sim, TonCenter, "").await.is_empty());
    let sent = sim.finalize(pending);

    let events = [all.event().await, all.event().await, all.event().await];
    for (event, finality) in events.iter().zip(["pending", "confirmed", "finalized"]) {
        assert_eq!(event["finality"], finality);
        assert_eq!(
            event["trace_external_hash_norm"],
            events[0]["trace_external_hash_norm"]
        );
        let accounts: Vec<_> = event["transactions"]
            .as_array()
            .unwrap()
            .iter()
            .map(|tx| tx["account"].as_str().unwrap())
            .collect();
        assert_eq!(accounts, [SHOP.to_uppercase(), SHOP_USDT.to_uppercase()]);
        assert_eq!(event["transactions"][1]["emulated"], finality == "pending");
    }
    assert_ne!(
        events[0]["transactions"][1]["hash"],
        events[2]["transactions"][1]["hash"]
    );
    assert_eq!(events[2]["transactions"][1]["lt"], sent.lt.to_string());
    assert_eq!(only_final.event().await, events[2]);
}

#[tokio::test]
async fn only_a_stream_that_saw_the_trace_hears_of_its_invalidation() {
    let sim = start().await;
    let mut early = Sse::v2(sse_request(&sim)).await;
    let pending = sim.announce(Transfer::gram(SHOP, COIN)).unwrap();
    let mut late = Sse::v2(sse_request(&sim)).await;
    sim.invalidate(pending);
    let trace = early.event().await["trace_external_hash_norm"].take();
    assert_eq!(
        early.event().await,
        json!({ "type": "trace_invalidated", "trace_external_hash_norm": trace })
    );
    late.expect_transfers(&[&pay(&sim)]).await;
}

#[tokio::test]
async fn the_legacy_stream_names_final_transactions_only() {
    let sim = start().await;
    let request = || {
        get(
            &sim,
            TonApi,
            &format!("/v2/sse/accounts/transactions?accounts={STRANGER},{SHOP}"),
        )
    };
    let mut stream = Sse::open(request(), "event: heartbeat\n\n").await;
    let sent = sim.finalize(sim.announce(Transfer::gram(SHOP, COIN)).unwrap());
    let frame = stream.frame().await;
    let (id, data) = frame
        .strip_prefix("event: message\nid: ")
        .unwrap()
        .split_once("\ndata: ")
        .unwrap();
    id.parse::<u64>().unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(data).unwrap(),
        json!({ "account_id": SHOP, "lt": sent.lt, "tx_hash": sent.hash_hex })
    );
    sim.set_legacy_stream_gone(true);
    assert_eq!(status(request()).await, 404);
}

#[tokio::test]
async fn bad_subscriptions_are_refused_before_the_stream() {
    let sim = start().await;
    assert_eq!(status(get(&sim, TonCenter, SSE)).await, 405);
    for body in [
        json!({ "addresses": [SHOP], "types": ["trace_invalidated"] }),
        json!({ "accounts": [SHOP], "types": ["transactions"] }),
        json!({ "addresses": ["nonsense"], "types": ["transactions"] }),
        subscription("soon"),
    ] {
        assert_eq!(
            status(post(&sim, TonCenter, SSE, &body)).await,
            400,
            "{body}"
        );
    }
    let tonapi = || post(&sim, TonApi, "/streaming/v2/sse", &subscription("pending"));
    assert_eq!(status(tonapi()).await, 401);
    Sse::v2(tonapi().bearer_auth("key")).await;
}

#[tokio::test]
async fn events_can_be_lost_repeated_swapped_and_split() {
    let sim = start().await;
    let mut stream = Sse::v2(sse_request(&sim)).await;
    sim.mute_streams(TonCenter, Mute::Silent);
    pay(&sim);
    sim.mute_streams(TonCenter, Mute::Off);
    sim.duplicate_snapshots(TonCenter, true);
    let twice = pay(&sim);
    sim.duplicate_snapshots(TonCenter, false);
    sim.reorder_snapshots(TonCenter, true);
    let [a, b, c] = [(); 3].map(|()| pay(&sim));
    sim.reorder_snapshots(TonCenter, false);
    stream.expect_transfers(&[&twice, &twice, &b, &a, &c]).await;

    sim.split_frames(TonCenter, true);
    stream.reads = 0;
    stream.expect_transfers(&[&pay(&sim)]).await;
    assert!(stream.reads >= 4);
}

#[tokio::test]
async fn a_muted_stream_keeps_or_loses_its_keepalives() {
    let sim = start().await;
    sim.mute_streams(TonApi, Mute::WithKeepalives);
    sim.mute_streams(TonCenter, Mute::Silent);
    for service in Service::CHAIN {
        sim.set_keepalive(service, Duration::from_millis(5));
    }
    let mut silent = Sse::v2(sse_request(&sim)).await;
    let mut alive = Sse::v2(post(
        &sim,
        TonApi,
        "/streaming/v2/sse?token=key",
        &subscription("pending"),
    ))
    .await;
    pay(&sim);
    for _ in 0..5 {
        assert_eq!(alive.frame().await, ": keepalive\n\n");
    }
    sim.drop_streams(TonCenter);
    assert_eq!(
        (silent.response.chunk().await.unwrap(), silent.unread.len()),
        (None, 0)
    );
}

#[tokio::test]
async fn slots_are_capped_and_freed_and_an_outage_ends_streams() {
    let sim = start().await;
    sim.set_stream_cap(TonCenter, Some(1));
    let first = Sse::v2(sse_request(&sim)).await;
    assert_eq!(
        (status(sse_request(&sim)).await, sim.open_streams(TonCenter)),
        (429, 1)
    );
    drop(first);
    until(async || sim.open_streams(TonCenter) == 0).await;
    let mut second = Sse::v2(sse_request(&sim)).await;
    sim.set_outage(true);
    assert_eq!(second.response.chunk().await.unwrap(), None);
    assert_eq!(status(sse_request(&sim)).await, 503);
}

#[tokio::test]
async fn websocket_gets_through_where_sse_is_blocked() {
    let sim = start().await;
    sim.block_sse(TonCenter, true);
    assert_eq!(status(sse_request(&sim)).await, 403);
    let keyless = websocket(&sim, TonApi, "/streaming/v2/ws").await;
    assert!(matches!(keyless, Err(tungstenite::Error::Http(reply)) if reply.status() == 401));

    for (service, path) in [
        (TonCenter, "/api/streaming/v2/ws"),
        (TonApi, "/streaming/v2/ws?token=key"),
    ] {
        let mut socket = websocket(&sim, service, path).await.unwrap();
        for (operation, answer, streams) in [("ping", "pong", 0), ("subscribe", "subscribed", 1)] {
            let request = json!({ "operation": operation, "id": "7", "addresses": [SHOP], "types": ["transactions"] });
            socket.send(request.to_string().into()).await.unwrap();
            assert_eq!(
                receive(&mut socket).await,
                json!({ "id": "7", "status": answer })
            );
            assert_eq!(sim.open_streams(service), streams);
        }
        let sent = pay(&sim);
        assert_eq!(
            receive(&mut socket).await["transactions"][0]["lt"],
            sent.lt.to_string()
        );
    }
}
