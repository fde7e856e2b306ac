use tontill_sim::{
    Service::{self, TonApi, TonCenter},
    Transfer,
};

use crate::support::*;

#[tokio::test]
async fn tonapi_bounds_are_exclusive_and_newest_comes_first() {
    let sim = start().await;
    let [a, b, c, d] = [(); 4].map(|()| pay(&sim).lt);
    assert_eq!(listed(&sim, TonApi, "").await, [d, c, b, a]);
    assert_eq!(
        listed(&sim, TonApi, &format!("after_lt={a}&before_lt={d}")).await,
        [c, b]
    );
    assert_eq!(
        listed(&sim, TonApi, &format!("after_lt={a}&limit=2")).await,
        [d, c]
    );
    assert_eq!(
        listed(
            &sim,
            TonApi,
            &format!("after_lt={a}&limit=2&sort_order=asc")
        )
        .await,
        [b, c]
    );
    assert!(transactions(&sim, TonApi, STRANGER, "").await.is_empty());
}

#[tokio::test]
async fn toncenter_bounds_are_inclusive() {
    let sim = start().await;
    let [a, b, c, d] =
        [100, 200, 300, 400].map(|at| sim.send(Transfer::gram(SHOP, COIN).at(at)).unwrap().lt);
    assert_eq!(listed(&sim, TonCenter, "").await, [d, c, b, a]);
    assert_eq!(
        listed(
            &sim,
            TonCenter,
            &format!("start_lt={b}&end_lt={c}&sort=asc")
        )
        .await,
        [b, c]
    );
    assert_eq!(
        listed(&sim, TonCenter, "start_utime=300&sort=asc").await,
        [c, d]
    );
    assert_eq!(
        listed(&sim, TonCenter, "sort=asc&limit=2&offset=1").await,
        [b, c]
    );
    let other = sim.send(Transfer::gram(STRANGER, COIN)).unwrap().lt;
    assert_eq!(
        listed(&sim, TonCenter, &format!("account={STRANGER}&limit=2")).await,
        [other, d]
    );
}

#[tokio::test]
async fn bad_parameters_get_each_providers_status() {
    let sim = start().await;
    for (account, query) in [
        (SHOP, "limit=0"),
        (SHOP, "limit=1001"),
        (SHOP, "limit=x"),
        ("nonsense", ""),
    ] {
        let tonapi = format!("/v2/blockchain/accounts/{account}/transactions?{query}");
        assert_eq!(status(get(&sim, TonApi, &tonapi)).await, 400, "{tonapi}");
        let toncenter = format!("/api/v3/transactions?account={account}&{query}");
        assert_eq!(
            status(get(&sim, TonCenter, &toncenter)).await,
            422,
            "{toncenter}"
        );
    }
}

#[tokio::test]
async fn a_hidden_transaction_leaves_a_hole_at_one_provider() {
    let sim = start().await;
    let [first, hidden, last] = [(); 3].map(|()| pay(&sim));
    sim.hide(TonApi, &hidden);
    let page = transactions(&sim, TonApi, SHOP, "").await;
    assert_eq!(
        (page.len(), &page[0]["prev_trans_lt"]),
        (2, &hidden.lt.into())
    );
    assert_eq!(page[0]["prev_trans_hash"], hidden.hash_hex);
    assert!(page[1].get("prev_trans_lt").is_none());
    let page = transactions(&sim, TonCenter, SHOP, "").await;
    assert_eq!((page.len(), &page[2]["prev_trans_lt"]), (3, &"0".into()));
    sim.reveal(TonApi, &hidden);
    assert_eq!(
        listed(&sim, TonApi, "").await,
        [last.lt, hidden.lt, first.lt]
    );
}

#[tokio::test]
async fn lagging_rest_catches_up_later() {
    for service in Service::CHAIN {
        let sim = start().await;
        let early = pay(&sim).lt;
        sim.set_rest_lag(service, true);
        let late = pay(&sim).lt;
        assert_eq!(listed(&sim, service, "").await, [early]);
        sim.set_rest_lag(service, false);
        sim.set_indexer_lag(service, 3600);
        assert!(listed(&sim, service, "").await.is_empty());
        sim.set_indexer_lag(service, 0);
        assert_eq!(listed(&sim, service, "").await, [late, early]);
    }
}

#[tokio::test]
async fn lt_still_rises_after_a_restart() {
    let before = pay(&start().await);
    let after = pay(&start().await);
    assert!(after.lt > before.lt);
    assert_ne!(after.hash_hex, before.hash_hex);
}
