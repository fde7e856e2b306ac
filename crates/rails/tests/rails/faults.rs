use std::time::Duration;

use tokio::net::TcpListener;
use tokio::time::timeout;
use tontill_rails::*;
use tontill_sim::Reply;

use crate::{Bench, KEY, PROVIDERS, SHOP, client, fast_forward, ok};

#[tokio::test]
async fn each_fault_is_named_after_one_attempt() {
    let bad_reply = |why: &str| RailError::BadReply(why.to_owned());
    for bench in Bench::both().await {
        for (reply, error) in [
            (Reply::ServerError, RailError::Server(500)),
            (Reply::GatewayPage, RailError::Server(502)),
            (
                Reply::RateLimited { retry_after: None },
                RailError::RateLimited { retry_after: None },
            ),
            (
                Reply::RateLimitedJunk { retry_after: None },
                RailError::RateLimited { retry_after: None },
            ),
            (Reply::Endless, bad_reply("over the size limit")),
            (ok("<html>"), bad_reply("not JSON at line 1, column 1")),
            (ok("{}"), bad_reply("unexpected JSON at line 1, column 2")),
        ] {
            bench.sim.clear_requests(bench.service);
            bench.script(reply);
            assert_eq!(bench.page(Range::After(0)).await, Err(error));
            assert_eq!(bench.keys_sent().len(), 1);
        }
    }
}

#[tokio::test]
async fn a_server_that_never_answers_times_out() {
    for bench in Bench::both().await {
        bench.script(Reply::Hang);
        let outcome = fast_forward(bench.page(Range::After(0)), || {
            !bench.keys_sent().is_empty()
        })
        .await;
        assert_eq!(outcome, Err(RailError::Timeout));
    }
}

#[tokio::test]
async fn retry_after_holds_the_next_call_back() {
    for bench in Bench::both().await {
        bench.script(Reply::RateLimited {
            retry_after: Some(200),
        });
        let retry_after = Some(Duration::from_secs(200));
        assert_eq!(
            bench.client.head().await,
            Err(RailError::RateLimited { retry_after })
        );
        tokio::time::pause();
        // A call that went out would end, one way or another, well within this.
        assert!(
            timeout(Duration::from_secs(100), bench.page(Range::After(0)))
                .await
                .is_err()
        );
        assert_eq!(bench.keys_sent().len(), 1);
        tokio::time::advance(Duration::from_secs(100)).await;
        tokio::time::resume();
        assert!(bench.page(Range::After(0)).await.is_ok());
    }
}

#[tokio::test]
async fn a_broken_connection_is_unreachable_and_shows_no_key() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(async move { while listener.accept().await.is_ok() {} });
    for service in PROVIDERS {
        let client = client(
            service,
            &Endpoints::loopback([(service, url.clone())]).unwrap(),
        );
        client.set_key(Some(KEY.into()));
        for transport in client.transports() {
            let Err(RailError::Unreachable(why)) = client.subscribe(&[SHOP], transport).await
            else {
                panic!("{service:?} over {transport:?} was not unreachable");
            };
            assert!(!why.contains(KEY) && !why.contains("127.0.0.1"), "{why}");
        }
    }
}
