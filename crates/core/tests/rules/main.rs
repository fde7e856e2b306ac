#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod amounts;
mod quotes;
mod references;
mod statuses;
mod totals;

use proptest::test_runner::{Config, RngSeed};
use tontill_core::money::Unit;

fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(20_261_220),
        failure_persistence: None,
        ..Config::default()
    }
}

fn currency(code: &str) -> Unit {
    Unit::currency(code).unwrap()
}

fn usdt() -> Unit {
    Unit::token("0:usdt", "USDT", 6)
}
