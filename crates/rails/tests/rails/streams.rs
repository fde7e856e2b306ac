use std::time::Duration;

use axum::Router;
use axum::body::Body;
use axum::extract::WebSocketUpgrade;
use axum::extract::ws::Message;
use futures_util::{StreamExt, stream};
use serde_json::{Value, json};
use tokio::sync::mpsc;
use tokio::time::timeout;
use tontill_rails::*;
use tontill_sim::Mute;
use tontill_ton::{AccountRole, credit};

use crate::canned::{always, events_of, serve, transaction, with};
use crate::{Bench, KEY, PAYER, PROVIDERS, SHOP, fast_forward, gram, lts};

const SUBSCRIBED: &str = r#"{"status":"subscribed"}"#;

/// Both providers over both of the newer transports.
async fn routes() -> Vec<(Bench, Transport)> {
    let mut routes = Vec::new();
    for transport in [Transport::Sse, Transport::WebSocket] {
        for service in PROVIDERS {
            let bench = Bench::of(service).await;
            bench.client.set_key(Some(KEY.into()));
            routes.push((bench, transport));
        }
    }
    routes
}

async fn all_routes() -> Vec<(Bench, Transport)> {
    let mut routes = routes().await;
    routes.push((Bench::of(Service::TonApi).await, Transport::LegacySse));
    routes
}

async fn next_snapshot(events: &mut EventStream) -> (String, bool, tontill_ton::Transaction) {
    match events.next().await {
        Some(Ok(StreamEvent::Transactions {
            trace,
            finalized,
            mut transactions,
        })) if transactions.len() == 1 => (trace, finalized, transactions.remove(0)),
        other => panic!("expected one transaction, got {other:?}"),
    }
}

#[tokio::test]
async fn a_payment_is_a_hint_until_it_is_finalized() {
    for (bench, transport) in routes().await {
        bench.sim.split_frames(bench.service, true);
        let mut events = bench.client.subscribe(&[SHOP], transport).await.unwrap();
        let pending = bench.sim.announce(gram(70).comment("чай")).unwrap();
        bench.sim.confirm(&pending);
        let sent = bench.sim.finalize(pending);
        let (trace, finalized, hint) = next_snapshot(&mut events).await;
        assert_eq!(
            (
                finalized,
                credit(&hint, AccountRole::Wallet).unwrap().amount
            ),
            (false, 70)
        );
        assert!(!next_snapshot(&mut events).await.1);
        let (same_trace, finalized, settled) = next_snapshot(&mut events).await;
        assert_eq!(
            (same_trace, finalized, settled.hash.to_string()),
            (trace, true, sent.hash_hex)
        );
        assert_eq!(
            credit(&settled, AccountRole::Wallet),
            credit(&hint, AccountRole::Wallet)
        );
    }
}

#[tokio::test]
async fn an_invalidation_names_the_hints_trace() {
    for (bench, transport) in routes().await {
        let mut events = bench.client.subscribe(&[SHOP], transport).await.unwrap();
        bench.sim.invalidate(bench.sim.announce(gram(1)).unwrap());
        let (trace, ..) = next_snapshot(&mut events).await;
        assert_eq!(
            events.next().await,
            Some(Ok(StreamEvent::Invalidated { trace }))
        );
    }
}

#[tokio::test]
async fn the_legacy_stream_wakes_for_each_account_until_it_is_retired() {
    let bench = Bench::of(Service::TonApi).await;
    let mut events = bench
        .client
        .subscribe(&[PAYER, SHOP], Transport::LegacySse)
        .await
        .unwrap();
    bench.sim.send(gram(1)).unwrap();
    assert_eq!(events.next().await, Some(Ok(StreamEvent::Wake)));
    assert_eq!(events.next().await, Some(Ok(StreamEvent::Wake)));
    bench.sim.set_legacy_stream_gone(true);
    for bench in [bench, Bench::of(Service::TonCenter).await] {
        assert_eq!(
            bench
                .client
                .subscribe(&[SHOP], Transport::LegacySse)
                .await
                .err(),
            Some(RailError::Unsupported)
        );
    }
}

#[tokio::test]
async fn a_dropped_stream_ends_with_its_cause() {
    for (bench, transport) in all_routes().await {
        let events = bench.client.subscribe(&[SHOP], transport).await.unwrap();
        bench.sim.drop_streams(bench.service);
        let rest: Vec<_> = events.collect().await;
        assert!(
            matches!(rest[..], [Err(RailError::Unreachable(_))]),
            "{transport:?}: {rest:?}"
        );
    }
}

#[tokio::test]
async fn a_silent_stream_times_out() {
    for (bench, transport) in all_routes().await {
        let events = bench.client.subscribe(&[SHOP], transport).await.unwrap();
        bench.sim.mute_streams(bench.service, Mute::Silent);
        let rest: Vec<_> = fast_forward(events.collect(), || true).await;
        assert_eq!(rest, [Err(RailError::Timeout)], "{transport:?}");
    }
}

#[tokio::test]
async fn the_connection_cap_is_a_rate_limit() {
    for (bench, transport) in routes().await {
        bench.sim.set_stream_cap(bench.service, Some(0));
        let refusal = bench.client.subscribe(&[SHOP], transport).await.err();
        assert_eq!(
            refusal,
            Some(RailError::RateLimited { retry_after: None }),
            "{transport:?}"
        );
    }
}

/// Lets `events` run on for a little real time, then jumps the clock by `seconds`.
async fn stays_quiet(events: &mut EventStream, seconds: u64) {
    assert!(
        timeout(Duration::from_millis(20), events.next())
            .await
            .is_err()
    );
    tokio::time::pause();
    tokio::time::advance(Duration::from_secs(seconds)).await;
    tokio::time::resume();
}

#[tokio::test]
async fn keepalives_with_no_data_keep_a_stream_open() {
    for (bench, transport) in all_routes().await {
        let mut events = bench.client.subscribe(&[SHOP], transport).await.unwrap();
        for _ in 0..25 {
            stays_quiet(&mut events, 3).await;
        }
        bench.sim.send(gram(1)).unwrap();
        assert!(matches!(events.next().await, Some(Ok(_))), "{transport:?}");
    }
}

#[tokio::test]
async fn a_proxy_that_buffers_sse_times_out() {
    let (asked, requests) = mpsc::unbounded_channel();
    let buffering = move || {
        asked.send(()).unwrap();
        let nothing = Body::from_stream(stream::pending::<std::io::Result<Vec<u8>>>());
        async { ([("content-type", "text/event-stream")], nothing) }
    };
    let client = TonCenter::new(&serve(Router::new().fallback(buffering)).await);
    let outcome = fast_forward(client.subscribe(&[SHOP], Transport::Sse), || {
        !requests.is_empty()
    })
    .await;
    assert_eq!(outcome.err(), Some(RailError::Timeout));
}

#[tokio::test]
async fn a_login_page_is_no_stream() {
    let client = TonCenter::new(&always(axum::response::Html("<h1>Hotel Wi-Fi</h1>")).await);
    for transport in client.transports() {
        assert!(matches!(
            client.subscribe(&[SHOP], transport).await,
            Err(RailError::BadReply(_))
        ));
    }
}

#[tokio::test]
async fn a_websocket_refusal_or_huge_frame_is_a_bad_reply() {
    for frames in [
        vec![r#"{"error":"no"}"#.to_owned()],
        vec![SUBSCRIBED.to_owned(), " ".repeat(5 << 20)],
    ] {
        let talk = move |upgrade: WebSocketUpgrade| {
            let frames = frames.clone();
            std::future::ready(upgrade.on_upgrade(async move |mut socket| {
                socket.recv().await;
                for frame in frames {
                    let _ = socket.send(Message::text(frame)).await;
                }
                socket.recv().await;
            }))
        };
        let client = TonCenter::new(&serve(Router::new().fallback(talk)).await);
        let error = match client.subscribe(&[SHOP], Transport::WebSocket).await {
            Ok(mut events) => events.next().await.unwrap().err(),
            Err(error) => Some(error),
        };
        assert!(matches!(error, Some(RailError::BadReply(_))), "{error:?}");
    }
}

#[tokio::test]
async fn only_final_transactions_of_our_accounts_are_finalized() {
    let ours = |lt| transaction(Service::TonCenter, SHOP, lt);
    let at = |lt, finality: &str| with(ours(lt), "finality", json!(finality));
    let notice = |finality: Value, transactions: Value| json!({"type": "transactions", "finality": finality, "trace_external_hash_norm": "t", "transactions": transactions});
    let frames = [
        notice(
            json!("pending"),
            json!([
                at(4, "pending"),
                ours(3),
                at(2, "finalized"),
                at(1, "finalized")
            ]),
        ),
        notice(
            json!("finalized"),
            json!([
                with(at(7, "finalized"), "emulated", json!(true)),
                at(6, "confirmed"),
                ours(5)
            ]),
        ),
        notice(Value::Null, json!([ours(8)])),
        notice(
            json!("finalized"),
            json!([transaction(Service::TonCenter, PAYER, 9)]),
        ),
        json!({"status": "pong"}),
        notice(json!("finalized"), json!([{"lt": "10"}])),
        json!({"type": "something_new"}),
    ];
    let body: String = frames
        .iter()
        .map(|frame| format!("data: {frame}\n\n"))
        .collect();
    let seen: Vec<_> = events_of(body.into_bytes())
        .await
        .into_iter()
        .flatten()
        .map(|event| match event {
            StreamEvent::Transactions {
                finalized,
                transactions,
                ..
            } => format!("{finalized} {:?}", lts(&transactions)),
            other => format!("{other:?}"),
        })
        .collect();
    assert_eq!(
        seen,
        [
            "false [3, 4]",
            "true [1, 2]",
            "false [6, 7]",
            "true [5]",
            "false [8]",
            "Wake",
            "Wake"
        ]
    );
}
