//! A computer of its own for each test: a home folder, a session bus, a screen and a network.
//!
//! Selectors are CSS, in which `@name` stands for `[data-part="name"]`.

mod cashier;
mod computer;
mod dialogs;
mod display;
mod inspect;
mod process;
mod window;
mod words;

use std::time::{Duration, Instant};

pub use computer::{Computer, WALLET, output_of};
pub use process::Daemon;
pub use window::{ENTER, ESCAPE, RIGHT, Screen, Window, read_code};

pub const PATIENCE: Duration = Duration::from_secs(90);

/// Tries until it succeeds. The last error is the test's failure.
pub async fn eventually<T>(mut attempt: impl AsyncFnMut() -> Result<T, String>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        match attempt().await {
            Ok(value) => return value,
            Err(why) => assert!(Instant::now() < deadline, "gave up waiting: {why}"),
        }
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
}
