//! One promise of the watcher at a time. Every wait here is on virtual time.

use std::time::Duration;

use tontill_rails::Transport;
use tontill_store::StoreError;
use tontill_till::view::{Event, OrdersRequest, Status, WatchState};
use tontill_ton::{Address, Bounce};

use crate::chain::{Asset, Transfer};
use crate::model::stored_payments;
use crate::providers::{Ask, Faults};
use crate::shop::{FIRST_WALLET, Shop, World, wait};

const HOUR: i64 = 3600;
const NEW_WALLET: Address = Address::new(0, [2; 32]);

fn faults(set: impl FnOnce(&mut Faults)) -> Faults {
    let mut faults = Faults::default();
    set(&mut faults);
    faults
}

fn outage() -> Faults {
    faults(|all| all.down = true)
}

fn no_streams() -> Faults {
    faults(|all| all.blocked = vec![Transport::Sse, Transport::WebSocket])
}

fn five_dollars(comment: &str) -> Transfer {
    let (asset, comment) = (Asset::Gram, Some(comment.to_owned()));
    Transfer {
        wallet: FIRST_WALLET,
        asset,
        amount: 500 * asset.per_cent(),
        comment,
    }
}

async fn start(world: &World) -> Shop {
    let shop = world.open(1).await;
    wait(10).await;
    shop
}

/// A live till with an order of five dollars in GRAM on screen.
async fn selling() -> (World, Shop, String) {
    let world = World::new(1, 1, 0);
    let shop = start(&world).await;
    let reference = shop.charge(5, Asset::Gram, 900).await;
    shop.focus(&reference).await;
    (world, shop, reference)
}

/// What each provider is asked in the next seconds.
async fn asked(world: &World, seconds: u64) -> [Vec<Ask>; 2] {
    let providers = world.providers.each_ref();
    providers
        .iter()
        .for_each(|each| each.state().requests.clear());
    wait(seconds).await;
    providers.map(|each| {
        each.state()
            .requests
            .iter()
            .map(|request| request.ask)
            .collect()
    })
}

fn watched_accounts(world: &World) -> usize {
    world.store.read(|db| db.watches()).unwrap().len()
}

#[tokio::test(start_paused = true)]
async fn an_idle_till_asks_rarely_however_many_orders_have_expired() {
    let mut counts = Vec::new();
    for orders in [0, 1000] {
        let world = World::new(1, 30, 0);
        let shop = start(&world).await;
        if orders > 0 {
            let reference = shop.charge(5, Asset::Gram, 60).await;
            let copy = world.store.write(|db| {
                let mut order = db.order(&reference)?.unwrap().order;
                (1..orders).try_for_each(|serial| {
                    order.reference = format!("A2A-{serial:08}");
                    db.add_order(&order, None)
                })
            });
            Result::<(), StoreError>::unwrap(copy);
        }
        wait(1800).await;
        counts.push(asked(&world, 3600).await.concat().len());
    }
    // The hour can begin on either side of a round of requests.
    assert!(counts[0].abs_diff(counts[1]) <= 3, "{counts:?}");
    assert!((30..80).contains(&counts[0]), "{counts:?}");
}

#[tokio::test(start_paused = true)]
async fn the_order_on_screen_is_read_first() {
    for asset in [Asset::Gram, Asset::Usdt] {
        let world = World::new(1, 1, 0);
        let shop = world.open(1).await;
        shop.charge(5, asset.other(), 900).await;
        shop.focus(&shop.charge(5, asset, 900).await).await;
        let [asks, _] = asked(&world, 1).await;
        let first = asks.into_iter().find(|ask| matches!(ask, Ask::Page(_)));
        assert_eq!(first, Some(Ask::Page(asset.account(FIRST_WALLET))));
    }
}

#[tokio::test(start_paused = true)]
async fn a_silent_stream_costs_one_poll_and_paid_stays() {
    let (world, shop, reference) = selling().await;
    wait(20).await;
    world.pay_unseen(&five_dollars(&reference));
    wait(6).await;
    assert_eq!(shop.order(&reference).await.status, Status::Paid);
    wait(120).await;
    let history = shop.till.orders(OrdersRequest::default()).await.unwrap();
    let newest = &history.orders[0];
    assert_eq!((newest.status, newest.payments.len()), (Status::Paid, 1));
}

#[tokio::test(start_paused = true)]
async fn a_hint_goes_on_invalidation_on_a_bounce_and_on_its_timer() {
    let (world, shop, reference) = selling().await;
    let transfer = five_dollars(&reference);
    for ending in ["invalidation", "bounce", "timer"] {
        let trace = world.hint(&transfer);
        wait(5).await;
        assert!(shop.order(&reference).await.on_its_way, "{ending}");
        let mut bounced = world.draft(&transfer);
        bounced.bounce = Bounce::Returned;
        match ending {
            "invalidation" => world.invalidate(&transfer, trace),
            "bounce" => world.finalize(&trace, bounced),
            _ => wait(26).await,
        }
        wait(1).await;
        let order = shop.order(&reference).await;
        assert_eq!(
            (order.on_its_way, order.status),
            (false, Status::Open),
            "{ending}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn reading_fails_over_and_returns() {
    let (world, shop, reference) = selling().await;
    world.set_faults(&no_streams());
    world.providers[0].set_faults(outage());
    world.pay_unseen(&five_dollars(&reference));
    wait(3).await;
    assert_eq!(shop.order(&reference).await.status, Status::Paid);
    assert_eq!(shop.health().await.provider.unwrap(), "TonAPI");
    world.providers[0].set_faults(no_streams());
    wait(60).await;
    assert_eq!(shop.health().await.provider.unwrap(), "TON Center");
}

#[tokio::test(start_paused = true)]
async fn a_websocket_is_used_where_sse_is_blocked() {
    let world = World::new(1, 1, 0);
    world.set_faults(&faults(|all| all.blocked = vec![Transport::Sse]));
    assert_eq!(start(&world).await.health().await.watch, WatchState::Live);
}

#[tokio::test(start_paused = true)]
async fn waking_from_sleep_reconnects_at_once() {
    let (world, shop, reference) = selling().await;
    world.set_faults(&outage());
    wait(300).await;
    world.set_faults(&Faults::default());
    world.pay_unseen(&five_dollars(&reference));
    world.time.skip(HOUR);
    for asks in asked(&world, 2).await {
        assert!(asks.contains(&Ask::Stream(Transport::Sse)), "{asks:?}");
    }
    assert_eq!(shop.order(&reference).await.status, Status::Paid);
}

#[tokio::test(start_paused = true)]
async fn nothing_cuts_a_retry_after_short() {
    let world = World::new(1, 1, 0);
    world.set_faults(&Faults {
        refused_percent: 100,
        retry_after: Some(Duration::from_secs(100)),
        ..Faults::default()
    });
    let shop = start(&world).await;
    world.time.set_laptop_ahead(HOUR);
    shop.change_wallet(NEW_WALLET).await;
    assert_eq!(asked(&world, 80).await.concat(), []);
    assert_eq!(shop.health().await.watch, WatchState::CannotCheck);
    assert_ne!(asked(&world, 30).await.concat(), []);
}

#[tokio::test(start_paused = true)]
async fn the_status_line_tells_live_polling_and_cannot_check_apart() {
    let (world, shop, _) = selling().await;
    for (faults, state) in [
        (no_streams(), WatchState::Polling),
        (outage(), WatchState::CannotCheck),
        (Faults::default(), WatchState::Live),
    ] {
        world.set_faults(&faults);
        wait(45).await;
        assert_eq!(shop.health().await.watch, state);
    }
}

#[tokio::test(start_paused = true)]
async fn the_status_line_warns_of_lag_a_wrong_clock_and_a_hole() {
    let (world, shop, _) = selling().await;
    world.set_faults(&faults(|all| all.lag_seconds = 90));
    wait(80).await;
    assert_eq!(shop.warnings().await, ["warning-provider-lags"]);
    world.set_faults(&Faults::default());
    world.time.set_laptop_ahead(-300);
    wait(80).await;
    assert_eq!(shop.warnings().await, ["warning-clock-off"]);
    world.time.set_laptop_ahead(0);
    let [_, hidden, _] = ["a", "b", "c"].map(|text| world.pay_unseen(&five_dollars(text)).lt);
    world.set_faults(&faults(|all| all.holes = [hidden].into()));
    wait(20).await;
    assert_eq!(shop.warnings().await, ["warning-history-gap"]);
    assert_eq!(stored_payments(&world.store).len(), 2);
    world.set_faults(&Faults::default());
    wait(20).await;
    assert_eq!(shop.health().await.warnings, []);
    assert_eq!(stored_payments(&world.store).len(), 3);
}

#[tokio::test(start_paused = true)]
async fn a_first_payment_that_one_provider_leaves_out_is_found_at_the_other() {
    let (world, shop, reference) = selling().await;
    let hidden = world.pay_unseen(&five_dollars(&reference)).lt;
    world.pay_unseen(&five_dollars("tip"));
    world.providers[0].set_faults(faults(|one| one.holes = [hidden].into()));
    wait(15).await;
    assert_eq!(shop.order(&reference).await.status, Status::Paid);
}

#[tokio::test(start_paused = true)]
async fn a_token_credit_listed_without_its_body_is_read_at_the_other_provider() {
    let (world, shop, _) = selling().await;
    let asset = Asset::Usdt;
    let reference = shop.charge(5, asset, 900).await;
    world.providers[0].set_faults(faults(|one| one.bodiless = true));
    world.pay_unseen(&Transfer {
        asset,
        amount: 500 * asset.per_cent(),
        ..five_dollars(&reference)
    });
    wait(20).await;
    assert_eq!(shop.order(&reference).await.status, Status::Paid);
}

#[tokio::test(start_paused = true)]
async fn an_order_is_unchecked_until_the_chain_has_been_read_past_its_deadline() {
    for blind in [outage(), faults(|all| all.lag_seconds = HOUR)] {
        let (world, mut shop, reference) = selling().await;
        shop.quit();
        world.set_faults(&blind);
        world.time.skip(1000);
        let shop = start(&world).await;
        for unchecked in [true, false] {
            let order = shop.order(&reference).await;
            assert_eq!(
                (order.status, order.unchecked),
                (Status::Expired, unchecked),
                "{blind:?}"
            );
            world.set_faults(&Faults::default());
            wait(90).await;
        }
    }
}

#[tokio::test(start_paused = true)]
async fn an_old_wallet_is_watched_for_a_day_more_even_across_a_shutdown() {
    let (world, mut shop, reference) = selling().await;
    shop.change_wallet(NEW_WALLET).await;
    world.time.skip(24 * HOUR);
    wait(300).await;
    assert_eq!(watched_accounts(&world), 4);
    shop.quit();
    world.pay_unseen(&five_dollars(&reference));
    world.time.skip(30 * 24 * HOUR);
    let shop = start(&world).await;
    assert_eq!(shop.order(&reference).await.status, Status::Review);
    assert_eq!(watched_accounts(&world), 2);
    let asks = asked(&world, 300).await.concat();
    assert!(asks.contains(&Ask::Page(NEW_WALLET)) && !asks.contains(&Ask::Page(FIRST_WALLET)));
}

#[tokio::test(start_paused = true)]
async fn a_clock_that_leaps_ahead_does_not_end_an_old_wallet() {
    let (world, shop, reference) = selling().await;
    shop.change_wallet(NEW_WALLET).await;
    for ahead in [72 * HOUR, 0] {
        world.time.set_laptop_ahead(ahead);
        wait(60).await;
    }
    world.pay_unseen(&five_dollars(&reference));
    wait(30).await;
    assert_eq!(shop.order(&reference).await.status, Status::Paid);
}

#[tokio::test(start_paused = true)]
async fn a_clock_that_was_ahead_at_set_up_loses_nothing() {
    for (ahead, ahead_later) in [(20, 20), (600, 0), (5 * HOUR, 5 * HOUR), (5 * HOUR, 0)] {
        let world = World::new(1, 1, ahead);
        world.set_faults(&outage());
        let _shop = start(&world).await;
        world.pay_unseen(&five_dollars("no reference"));
        world.time.set_laptop_ahead(ahead_later);
        wait(5).await;
        world.time.skip(8 * HOUR);
        world.set_faults(&Faults::default());
        wait(60).await;
        assert_eq!(
            stored_payments(&world.store).len(),
            1,
            "{ahead}, {ahead_later}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_listing_that_stops_short_does_not_close_a_hole() {
    let (world, shop, _) = selling().await;
    let [_, hidden, _] = ["a", "b", "c"].map(|text| world.pay_unseen(&five_dollars(text)).lt);
    world.providers[0].set_faults(faults(|one| one.holes = [hidden].into()));
    world.providers[1].set_faults(faults(|other| other.lag_seconds = HOUR));
    for _ in 0..6 {
        wait(6).await;
        assert!(
            shop.warnings()
                .await
                .contains(&"warning-history-gap".to_owned())
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_failure_that_is_long_over_does_not_make_an_outage() {
    let (world, mut shop, _) = selling().await;
    world.set_faults(&outage());
    wait(5).await;
    world.providers[0].set_faults(Faults::default());
    wait(60).await;
    shop.events = shop.till.events();
    world.providers[1].set_faults(no_streams());
    world.providers[0].set_faults(outage());
    wait(10).await;
    let mut states = Vec::new();
    while let Ok(Event::Health { health }) = shop.events.try_recv() {
        states.push(health.watch);
    }
    states.dedup();
    assert_eq!(states, [WatchState::Polling]);
}
