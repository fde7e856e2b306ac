//! Keeps the display on while a code shows. Selling never waits for it, and never hears of a failure.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;
use std::sync::mpsc::{Receiver, Sender, channel};

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Request {
    pub on: bool,
}

/// One thread serves them all: Windows ties the hold to a thread, and on Linux the call blocks.
static WISHES: LazyLock<Sender<bool>> = LazyLock::new(|| {
    let (sender, wishes) = channel();
    if let Err(error) = std::thread::Builder::new().spawn(move || serve(&wishes)) {
        tracing::warn!(%error, "the display cannot be kept awake");
    }
    sender
});

pub fn keep(on: bool) {
    let _ = WISHES.send(on);
}

fn serve(wishes: &Receiver<bool>) {
    let mut held = None;
    let mut has_warned = false;
    for wish in wishes {
        if !wishes.try_iter().last().unwrap_or(wish) {
            // The library panics on release if the desktop's service has gone meanwhile.
            let _ = catch_unwind(AssertUnwindSafe(|| drop(held.take())));
        } else if held.is_none() {
            match hold() {
                Ok(hold) => held = Some(hold),
                Err(_) if has_warned => {}
                Err(error) => {
                    has_warned = true;
                    tracing::warn!(%error, "the display cannot be kept awake");
                }
            }
        }
    }
}

fn hold() -> keepawake::Result<keepawake::KeepAwake> {
    keepawake::Builder::default()
        .display(true)
        // Windows alone would put the computer to sleep with its display held on.
        .idle(cfg!(windows))
        .reason("A payment code is showing")
        .app_reverse_domain("app.tontill.till")
        .create()
}
