//! The TON Connect bridges, and the files beside them.

use std::time::Duration;

use reqwest::Response;
use serde_json::json;
use tontill_sim::{Service, Sim};

use crate::support::*;

/// The text travels as a JSON string, which the bridge passes on unread.
async fn send(sim: &Sim, path: &str, ttl: &str, text: &str) -> u16 {
    let path = format!("{path}/message?client_id=aa&to=bb{ttl}");
    status(post(sim, Service::Bridge, &path, &json!(text))).await
}

async fn listen(bridge: &str, query: &str) -> Response {
    let url = format!("{bridge}/events?client_id=bb{query}");
    get_url(&url).send().await.unwrap()
}

async fn read_until(stream: &mut Response, wanted: &str) -> String {
    let mut text = String::new();
    while !text.contains(wanted) {
        text += str::from_utf8(&stream.chunk().await.unwrap().unwrap()).unwrap();
    }
    text
}

#[tokio::test]
async fn a_stream_resumes_after_its_last_id_and_repeats_without_it() {
    let sim = start().await;
    let mut stream = listen(&sim.bridge_url(), "").await;
    send(&sim, "/bridge", "&ttl=300", "first").await;
    let heard = read_until(&mut stream, "first").await;
    let id = heard.lines().find_map(|line| line.strip_prefix("id: "));
    sim.cut_bridge_streams();
    send(&sim, "/bridge", "&ttl=300", "later").await;
    assert!(!stream.text().await.unwrap().contains("later"));

    let resume = format!("&last_event_id={}", id.unwrap());
    let mut resumed = listen(&sim.bridge_url(), &resume).await;
    assert!(!read_until(&mut resumed, "later").await.contains("first"));
    let mut afresh = listen(&sim.bridge_url(), "").await;
    assert!(read_until(&mut afresh, "later").await.contains("first"));
}

#[tokio::test]
async fn a_message_lives_on_one_bridge_for_its_ttl() {
    let sim = start().await;
    assert_eq!(send(&sim, "/bridge", "", "refused").await, 400);
    assert_eq!(send(&sim, "/bridge", "&ttl=301", "refused").await, 400);
    assert_eq!(send(&sim, "/bridge", "&ttl=10", "expired").await, 200);
    send(&sim, "/second/bridge", "&ttl=300", "elsewhere").await;
    send(&sim, "/bridge", "&ttl=300", "kept").await;
    sim.shift_clock(60);
    let heard = read_until(&mut listen(&sim.bridge_url(), "").await, "kept").await;
    assert_eq!(heard.matches("data: ").count(), 1, "{heard}");
    read_until(&mut listen(&sim.second_bridge_url(), "").await, "elsewhere").await;
}

#[tokio::test]
async fn heartbeats_come_in_the_style_asked_for() {
    let sim = start().await;
    sim.set_keepalive(Service::Bridge, Duration::from_millis(5));
    for (query, heartbeat) in [
        ("", "event: heartbeat\n\n"),
        ("&heartbeat=message", "data: heartbeat\r\n\r\n"),
    ] {
        read_until(&mut listen(&sim.bridge_url(), query).await, heartbeat).await;
    }
}

#[tokio::test]
async fn the_manifest_and_the_wallets_list_point_at_their_own_host() {
    let sim = start().await;
    let manifest = json(get_url(&sim.manifest_url())).await;
    assert_eq!(manifest["url"], sim.url(Service::Bridge));
    let icon = get_url(manifest["iconUrl"].as_str().unwrap())
        .send()
        .await
        .unwrap();
    assert_eq!(icon.headers()["access-control-allow-origin"], "*");
    assert!(icon.bytes().await.unwrap().starts_with(b"\x89PNG"));
    let wallets = json(get_url(&sim.wallets_url())).await;
    assert_eq!(wallets[0]["bridge"][0]["url"], sim.bridge_url());
    assert_eq!(wallets[1]["bridge"][0]["url"], sim.second_bridge_url());
}
