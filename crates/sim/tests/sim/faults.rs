use std::time::Duration;

use reqwest::RequestBuilder;
use tontill_sim::{
    Reply, Request,
    Service::{self, TonApi, TonCenter},
    Sim,
};

use crate::support::*;

fn probe(sim: &Sim, service: Service) -> RequestBuilder {
    get(
        sim,
        service,
        if service == TonApi {
            "/v2/status"
        } else {
            "/api/v3/masterchainInfo"
        },
    )
}

#[tokio::test]
async fn scripted_replies_come_in_their_turn() {
    let sim = start().await;
    sim.script_after(TonApi, 1, Reply::ServerError);
    sim.script(TonApi, Reply::GatewayPage);
    sim.script_after(TonApi, 1, Reply::RateLimitedJunk { retry_after: None });
    for expected in [200, 500, 502, 200, 429, 200] {
        assert_eq!(status(probe(&sim, TonApi)).await, expected);
    }
    sim.script(
        TonCenter,
        Reply::RateLimited {
            retry_after: Some(7),
        },
    );
    let reply = probe(&sim, TonCenter).send().await.unwrap();
    assert_eq!(reply.headers()["retry-after"], "7");
    assert!(reply.text().await.unwrap().contains("Ratelimit exceed"));
}

#[tokio::test]
async fn replies_can_be_huge_endless_or_absent() {
    const SIZE: usize = 1 << 20;
    let sim = start().await;
    sim.script(TonApi, Reply::Huge { bytes: SIZE });
    assert!(
        probe(&sim, TonApi)
            .send()
            .await
            .unwrap()
            .bytes()
            .await
            .unwrap()
            .len()
            >= SIZE
    );
    sim.script(TonApi, Reply::Endless);
    let (mut endless, mut read) = (probe(&sim, TonApi).send().await.unwrap(), 0);
    while read < 4 * SIZE {
        read += endless.chunk().await.unwrap().unwrap().len();
    }
    sim.script(TonApi, Reply::Hang);
    assert!(
        probe(&sim, TonApi)
            .timeout(Duration::from_millis(200))
            .send()
            .await
            .unwrap_err()
            .is_timeout()
    );
}

#[tokio::test]
async fn a_held_request_is_answered_on_release() {
    let sim = start().await;
    sim.hold(TonApi);
    let waiting = tokio::spawn(status(probe(&sim, TonApi)));
    until(async || sim.requests(TonApi).len() == 1).await;
    // Only a request that was still waiting can meet a reply scripted after its arrival.
    sim.script(TonApi, Reply::ServerError);
    sim.release(TonApi);
    assert_eq!(waiting.await.unwrap(), 500);
}

#[tokio::test]
async fn keys_are_checked_and_recorded() {
    let sim = start().await;
    for service in Service::CHAIN {
        sim.accept_keys(service, &["good"]);
        assert_eq!(status(probe(&sim, service)).await, 200);
    }
    assert_eq!(status(probe(&sim, TonApi).bearer_auth("good")).await, 200);
    assert_eq!(status(probe(&sim, TonApi).bearer_auth("bad")).await, 401);
    assert_eq!(
        status(probe(&sim, TonCenter).header("X-API-Key", "bad")).await,
        401
    );
    sim.clear_requests(TonCenter);
    assert_eq!(
        status(probe(&sim, TonCenter).query(&[("api_key", "good")])).await,
        200
    );
    let (method, path, query) = (
        "GET".into(),
        "/api/v3/masterchainInfo".into(),
        "api_key=good".into(),
    );
    assert_eq!(
        sim.requests(TonCenter),
        [Request {
            method,
            path,
            query,
            key: Some("good".into())
        }]
    );
}

#[tokio::test]
async fn the_clock_shifts_and_the_indexer_lags() {
    let sim = start().await;
    let before = jiff::Timestamp::now().as_second();
    sim.shift_clock(7200);
    sim.set_indexer_lag(TonCenter, 90);
    let reply = probe(&sim, TonCenter).send().await.unwrap();
    let date = jiff::fmt::rfc2822::parse(reply.headers()["date"].to_str().unwrap())
        .unwrap()
        .timestamp()
        .as_second();
    let info: serde_json::Value = reply.json().await.unwrap();
    let block: i64 = info["last"]["gen_utime"].as_str().unwrap().parse().unwrap();
    let times = [date, block + 90, pay(&sim).utime];
    let shifted = before + 7200..=jiff::Timestamp::now().as_second() + 7200;
    assert!(times.iter().all(|time| shifted.contains(time)), "{times:?}");
}

#[tokio::test]
async fn the_servers_stop_with_the_last_clone() {
    let clone = start().await.clone();
    let env = clone.env();
    assert_eq!(env[0], ("TONTILL_TONAPI_URL".to_owned(), clone.url(TonApi)));
    let url = format!(
        "{}/v2/sse/accounts/transactions?accounts={SHOP}",
        clone.url(TonApi)
    );
    let stream = get_url(&url).send().await.unwrap();
    drop(clone);
    assert_eq!(stream.text().await.unwrap(), "event: heartbeat\n\n");
    until(async || get_url(&url).send().await.is_err()).await;
}
