use tontill_rails::*;
use tontill_sim::Reply;

use crate::{Bench, KEY, SHOP};

async fn with_key(key: &str) -> [Bench; 2] {
    Bench::both().await.map(|bench| {
        bench.sim.accept_keys(bench.service, &[KEY]);
        bench.client.set_key(Some(key.into()));
        bench
    })
}

#[tokio::test]
async fn a_good_key_is_sent_until_it_is_removed() {
    for bench in with_key(&format!(" {KEY}\n")).await {
        assert_eq!(bench.client.test_key().await, Ok(()));
        bench.page(Range::After(0)).await.unwrap();
        assert_eq!(bench.client.key_state(), KeyState::InUse);
        assert_eq!(
            bench.client.transports(),
            [Transport::Sse, Transport::WebSocket]
        );
        bench.client.set_key(None);
        bench.page(Range::After(0)).await.unwrap();
        assert_eq!(bench.client.key_state(), KeyState::None);
        assert_eq!(
            bench.keys_sent(),
            [Some(KEY.into()), Some(KEY.into()), None]
        );
    }
}

#[tokio::test]
async fn a_wrong_key_is_tried_once_and_a_later_test_can_clear_it() {
    for bench in with_key("wrong").await {
        bench.page(Range::After(0)).await.unwrap();
        bench.page(Range::After(0)).await.unwrap();
        assert_eq!(bench.keys_sent(), [Some("wrong".into()), None, None]);
        assert_eq!(bench.client.key_state(), KeyState::Rejected);
        assert_eq!(bench.client.test_key().await, Err(RailError::KeyRejected));
        bench.sim.accept_keys(bench.service, &["wrong"]);
        assert_eq!(bench.client.test_key().await, Ok(()));
        assert_eq!(bench.client.key_state(), KeyState::InUse);
    }
}

#[tokio::test]
async fn a_key_that_fits_no_header_is_rejected_without_stopping_the_till() {
    for bench in with_key("two\nlines").await {
        bench.page(Range::After(0)).await.unwrap();
        assert_eq!(bench.client.key_state(), KeyState::Rejected);
    }
}

#[tokio::test]
async fn a_key_for_the_other_network_is_rejected() {
    for bench in with_key(KEY).await {
        bench.script(Reply::Custom {
            status: 403,
            body: "{}".into(),
        });
        bench.page(Range::After(0)).await.unwrap();
        assert_eq!(bench.client.key_state(), KeyState::Rejected);
    }
}

#[tokio::test]
async fn a_proxy_that_forbids_sse_costs_neither_the_key_nor_websocket() {
    for bench in with_key(KEY).await {
        bench.sim.block_sse(bench.service, true);
        assert_eq!(
            bench.client.subscribe(&[SHOP], Transport::Sse).await.err(),
            Some(RailError::Unsupported)
        );
        assert_eq!(bench.client.key_state(), KeyState::InUse);
        assert!(
            bench
                .client
                .subscribe(&[SHOP], Transport::WebSocket)
                .await
                .is_ok()
        );
    }
}

#[tokio::test]
async fn with_a_wrong_key_each_provider_offers_its_keyless_stream() {
    let [tonapi, toncenter] = with_key("wrong").await;
    assert_eq!(
        tonapi.client.subscribe(&[SHOP], Transport::Sse).await.err(),
        Some(RailError::Unsupported)
    );
    assert_eq!(tonapi.client.transports(), [Transport::LegacySse]);
    assert!(
        tonapi
            .client
            .subscribe(&[SHOP], Transport::LegacySse)
            .await
            .is_ok()
    );
    assert!(
        toncenter
            .client
            .subscribe(&[SHOP], Transport::WebSocket)
            .await
            .is_ok()
    );
    assert_eq!(toncenter.client.key_state(), KeyState::Rejected);
}
