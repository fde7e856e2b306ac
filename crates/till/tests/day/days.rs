//! Seeded shop days, checked against the model.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::{env, panic, thread};

use tokio::runtime::Builder;
use tokio::time::Instant;
use tontill_till::view::WatchState;

use crate::workload::Day;

static REFUNDS: AtomicUsize = AtomicUsize::new(0);
static HOSTED: AtomicUsize = AtomicUsize::new(0);

/// Returns a digest of every request with its moment, and of every event.
async fn live_and_check(seed: u64) -> u64 {
    let opened = Instant::now();
    let day = Day::live(seed).await;
    REFUNDS.fetch_add(day.model.returned.len(), Relaxed);
    day.model.check_books(&day.world.store);
    for reference in day.model.sales.keys() {
        day.model.check_settled(&day.shop.order(reference).await);
    }
    HOSTED.fetch_add(day.hosted.taken().len(), Relaxed);
    day.hosted.check_books(&day.world.store);
    for sale in &day.hosted.sales {
        let order = day.shop.order(&sale.reference).await;
        day.hosted.check_settled(&order);
    }
    let health = day.shop.health().await;
    assert_eq!((health.watch, health.warnings), (WatchState::Live, vec![]));
    let mut digest = DefaultHasher::new();
    day.shown.hash(&mut digest);
    for provider in &day.world.providers {
        let state = provider.state();
        assert_eq!(state.too_early, [], "Retry-After was not honoured");
        for request in &state.requests {
            (request.at - opened).hash(&mut digest);
        }
    }
    for host in &day.world.hosts {
        for at in &host.state().requests {
            (*at - opened).hash(&mut digest);
        }
    }
    digest.finish()
}

fn run(seed: u64) -> u64 {
    let runtime = Builder::new_current_thread()
        .enable_time()
        .start_paused(true)
        .build();
    runtime.unwrap().block_on(live_and_check(seed))
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().expect(name))
}

#[test]
fn the_books_are_exact_after_every_day() {
    let (first, days) = (
        setting("TONTILL_FIRST_SEED", 0),
        setting("TONTILL_DAYS", 200),
    );
    let (next, end) = (AtomicU64::new(first), first + days);
    let work = || {
        while let Some(seed) = Some(next.fetch_add(1, Relaxed)).filter(|seed| *seed < end) {
            if panic::catch_unwind(|| run(seed)).is_err() {
                next.store(end, Relaxed);
                panic!("seed {seed} failed. Replay it with: scripts/simulate --seed {seed}");
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let (refunds, hosted) = (REFUNDS.load(Relaxed), HOSTED.load(Relaxed));
    // One replayed day may well have none.
    assert!(hosted > 0 || days == 1, "no hosted payment was made");
    println!(
        "{days} days from seed {first}, with {refunds} refunds and {hosted} hosted payments: \
         the books are exact"
    );
}

#[test]
fn a_seed_replays_exactly() {
    let digests = [0, 1, 2, 3].map(run);
    assert_eq!([0, 1, 2, 3].map(run), digests);
    assert_ne!(digests[0], digests[1]);
}
