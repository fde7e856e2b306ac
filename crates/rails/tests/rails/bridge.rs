use axum::Router;
use axum::body::Body;
use axum::extract::Query;
use axum::routing::{get, post};
use futures_util::{StreamExt, stream};
use serde_json::{Value, json};
use tokio::sync::mpsc;
use tontill_rails::connect::*;
use tontill_rails::{Endpoints, RailError};
use tontill_ton::{Network, Outgoing, Proof};

use crate::canned::{connector, host};
use crate::{PAYER, SHOP};

const STREAM: [(&str, &str); 1] = [("content-type", "text/event-stream")];

pub fn till() -> SessionKeys {
    SessionKeys::from_secret([1; 32])
}

pub fn wallet() -> SessionKeys {
    SessionKeys::from_secret([2; 32])
}

fn event(id: usize, said: &Value) -> String {
    let message = wallet().seal(&till().client_id(), [3; 24], said.to_string().as_bytes());
    let data = json!({"from": wallet().client_id(), "message": message, "trace_id": "t"});
    format!("event: message\nid: {id}\ndata: {data}\n\n")
}

async fn heard(body: String) -> Vec<Result<Letter, RailError>> {
    let bridge = host(Router::new().route("/events", get((STREAM, body)))).await;
    connector()
        .listen(&bridge, &till(), None)
        .await
        .unwrap()
        .collect()
        .await
}

async fn said(json: Value) -> Option<Said> {
    heard(event(1, &json))
        .await
        .remove(0)
        .ok()
        .map(|letter| letter.said)
}

/// The query that the bridge sees, and the request that the wallet opens.
pub async fn delivered(request: &Request) -> (Value, Value) {
    let (sender, mut received) = mpsc::unbounded_channel();
    let keep =
        async move |Query(query): Query<Value>, body: String| sender.send((query, body)).unwrap();
    let bridge = host(Router::new().route("/bridge/message", post(keep))).await + "/bridge";
    connector()
        .send(&bridge, &till(), &wallet().client_id(), [5; 24], request)
        .await
        .unwrap();
    let (query, body) = received.recv().await.unwrap();
    let plaintext = wallet().open(&till().client_id(), &body).unwrap();
    (query, serde_json::from_slice(&plaintext).unwrap())
}

#[tokio::test]
async fn heartbeats_and_strangers_are_skipped() {
    let forged =
        event(6, &json!({"event": "disconnect"})).replace(&wallet().client_id(), &"9".repeat(64));
    let body = [
        "event: heartbeat\n\n",
        "event: message\r\ndata: heartbeat\r\n\r\n",
        "data: {\"from\":\"x\",\"message\":\"!\"}\n\ndata: [1]\n\n",
        &forged,
        &event(7, &json!("neither event nor answer")),
        &event(8, &json!({"event": "disconnect", "id": 2, "payload": {}})),
    ];
    let letters = heard(body.concat()).await;
    let expected = Letter {
        event_id: Some("8".into()),
        from: wallet().client_id(),
        said: Said::Disconnected,
    };
    assert_eq!(letters[0], Ok(expected));
    assert!(matches!(letters[1..], [Err(RailError::Unreachable(_))]));
}

#[tokio::test]
async fn an_error_inside_the_stream_ends_it_without_its_text() {
    let error = r#"{"message":"secret","statusCode":400}"#;
    for body in [
        format!("{error}\n"),
        format!("data: {error}\n\n"),
        "event: error\ndata: secret\n\n".into(),
    ] {
        let letters = heard(body).await;
        assert!(matches!(&letters[..], [Err(RailError::BadReply(why))] if !why.contains("secret")));
    }
}

#[tokio::test]
async fn listening_resumes_and_silence_ends_it() {
    let events = async |Query(query): Query<Value>| {
        assert_eq!(
            query,
            json!({"client_id": till().client_id(), "last_event_id": "41"})
        );
        let first = Ok::<_, RailError>(event(42, &json!({"event": "disconnect"})));
        (
            STREAM,
            Body::from_stream(stream::iter([first]).chain(stream::pending())),
        )
    };
    let bridge = host(Router::new().route("/bridge/events", get(events))).await + "/bridge/";
    let mut letters = connector()
        .listen(&bridge, &till(), Some("41"))
        .await
        .unwrap();
    assert_eq!(
        letters.next().await.unwrap().unwrap().event_id.unwrap(),
        "42"
    );
    tokio::time::pause();
    let start = tokio::time::Instant::now();
    assert_eq!(letters.next().await, Some(Err(RailError::Timeout)));
    assert_eq!(start.elapsed().as_secs(), 35);
    assert_eq!(letters.next().await, None);
}

#[tokio::test]
async fn a_hello_is_read_in_its_old_and_new_forms() {
    let proof = json!({"timestamp": "17", "domain": {"value": "shop.example"}, "payload": "n", "signature": "AQI="});
    let mut connect = json!({"event": "connect", "id": 1, "payload": {
        "items": [
            {"name": "ton_addr", "address": PAYER, "network": "-3", "publicKey": "07".repeat(32), "walletStateInit": "AwQ="},
            {"name": "ton_proof", "proof": proof},
        ],
        "device": {"appName": "Kee\u{202e}per\n", "features": [7, {"name": "SendTransaction", "maxMessages": 255}, {"name": "SignMessage"}]},
    }});
    let mut hello = Box::new(Hello {
        address: PAYER,
        network: Some(Network::Testnet),
        public_key: Some([7; 32]),
        state_init: vec![3, 4],
        proof: Some(Proof {
            domain: "shop.example".into(),
            timestamp: 17,
            payload: "n".into(),
            signature: vec![1, 2],
        }),
        app_name: "Keeper".into(),
        can_send: true,
        can_sign_message: true,
        max_messages: 255,
    });
    assert_eq!(
        said(connect.clone()).await,
        Some(Said::Connected(hello.clone()))
    );

    connect["payload"]["device"]["features"] = json!(["SendTransaction"]);
    connect["payload"]["items"][0]["network"] = json!("42");
    connect["payload"]["items"][1] = json!({"name": "ton_proof", "error": {"code": 400}});
    (
        hello.network,
        hello.proof,
        hello.can_sign_message,
        hello.max_messages,
    ) = (None, None, false, 4);
    assert_eq!(said(connect.clone()).await, Some(Said::Connected(hello)));

    connect["payload"]["items"][0]["address"] = json!("nowhere");
    assert_eq!(said(connect).await, None);
}

#[tokio::test]
async fn answers_and_refusals_are_read() {
    for (json, result) in [
        (json!({"id": "3", "result": "AQI="}), Ok(vec![1, 2])),
        (
            json!({"id": 3, "result": {"internalBoc": "AQI="}}),
            Ok(vec![1, 2]),
        ),
        (json!({"id": "3", "result": {}}), Ok(vec![])),
        (
            json!({"id": "3", "error": {"code": 300, "message": "no"}}),
            Err(300),
        ),
    ] {
        assert_eq!(
            said(json).await,
            Some(Said::Answer {
                id: "3".into(),
                result
            })
        );
    }
    let refusal = json!({"event": "connect_error", "id": 1, "payload": {"code": 2}});
    assert_eq!(said(refusal).await, Some(Said::Refused { code: 2 }));
}

#[tokio::test]
async fn a_request_carries_each_bounce_flag_in_its_address() {
    let network = Network::Testnet;
    let contract = Outgoing {
        to: PAYER,
        bounce: true,
        amount: 2,
        payload: Some(vec![1, 2]),
        state_init: Some(vec![3, 4]),
    };
    let messages = vec![Outgoing::gram(SHOP, 1, "").unwrap(), contract];
    let ask = Ask::Sign(Transfer {
        from: PAYER,
        network,
        valid_until: 9,
        messages,
    });
    let (query, request) = delivered(&Request { id: 4, ask }).await;
    assert_eq!(query["topic"], "signMessage");
    assert_eq!(
        serde_json::from_str::<Value>(request["params"][0].as_str().unwrap()).unwrap(),
        json!({"from": PAYER, "network": "-3", "valid_until": 9, "messages": [
            {"address": SHOP.friendly(network), "amount": "1"},
            {"address": PAYER.bounceable(network), "amount": "2", "payload": "AQI=", "stateInit": "AwQ="},
        ]})
    );
    let (_, request) = delivered(&Request {
        id: 5,
        ask: Ask::Disconnect,
    })
    .await;
    assert_eq!(
        request,
        json!({"method": "disconnect", "params": [], "id": "5"})
    );
}

pub async fn wallets_in(list: String) -> Result<Vec<WalletApp>, RailError> {
    let url = host(Router::new().fallback(get(list))).await;
    let endpoints = Endpoints::loopback([])
        .unwrap()
        .with_connect(None, None, &url)
        .unwrap();
    Connector::new(&endpoints).wallets().await
}

#[tokio::test]
async fn the_wallets_list_is_filtered_and_bounded() {
    let entry = |id: usize, link: &str, kind: &str| json!({"app_name": id.to_string(), "name": "w".repeat(500), "universal_url": link, "bridge": [{"type": kind, "url": "https://bridge.example"}]});
    let mut list = vec![
        json!(null),
        entry(0, "http://w.example", "sse"),
        entry(1, "javascript:0", "sse"),
        entry(2, "https://w.example", "js"),
    ];
    assert!(matches!(
        wallets_in(json!(list).to_string()).await,
        Err(RailError::BadReply(_))
    ));
    list.extend((6..200).map(|id| entry(id / 2, "https://w.example", "sse")));
    let wallets = wallets_in(json!(list).to_string()).await.unwrap();
    assert_eq!(
        (wallets.len(), &*wallets[1].id, wallets[0].name.len()),
        (64, "4", 40)
    );
}

#[test]
fn a_link_keeps_its_bases_own_query() {
    let link = connect_link(
        Some("https://w.example/go?a=1"),
        "ab",
        "https://s.example/m.json",
        None,
    );
    assert!(link.starts_with("https://w.example/go?a=1&v=2&id=ab&r=%7B"));
    assert!(link.ends_with("&ret=none"));
}

/// The till runs these in spawned tasks. None of them is polled here.
#[test]
fn every_call_can_move_between_threads() {
    fn is_send(_: impl Send) {}
    let (connector, keys) = (connector(), till());
    let request = Request {
        id: 1,
        ask: Ask::Disconnect,
    };
    is_send(connector.listen("", &keys, None));
    is_send(connector.send("", &keys, "", [0; 24], &request));
    is_send(connector.check_manifest(""));
    is_send(connector.proof_domains(""));
    is_send(connector.wallets());
    let tonpay = tontill_rails::tonpay::TonPay::new(&Endpoints::loopback([]).unwrap());
    is_send(tonpay.transfer(&"".into(), ""));
}
