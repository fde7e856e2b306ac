//! Keeps one provider's stream connected. A final transaction on it settles at once, but only
//! polling moves the cursor, because streams drop events without saying so.

use std::sync::Arc;
use std::time::Duration;

use futures_util::StreamExt;
use tokio::time::{Instant, sleep_until, timeout};
use tontill_rails::{ChainProvider, EventStream, RailError, StreamEvent};
use tontill_ton::{Address, Transaction};

use super::backoff::{Backoff, asked_pause};
use crate::sales::{named_order, record_credits};
use crate::till::lock;
use crate::{Result, Till};

/// A stream that ends sooner than this counts as a failure to connect.
const SETTLED_AFTER: Duration = Duration::from_secs(20);
const LONGEST_WAIT: Duration = Duration::from_secs(60);
/// For a stream that the provider does not offer to this till at all.
const LONGEST_WAIT_IF_REFUSED: Duration = Duration::from_secs(900);

pub(super) async fn run(till: Till, provider: Arc<dyn ChainProvider>) {
    till.load_keys().await;
    let mut plans = till.watcher.plan.subscribe();
    let mut reconnects = till.watcher.reconnects.subscribe();
    let mut paused_until = Instant::now();
    loop {
        let accounts = plans.borrow_and_update().accounts();
        tokio::select! {
            biased;
            _ = reconnects.changed() => {}
            _ = plans.wait_for(|plan| plan.accounts() != accounts) => {}
            () = stay_connected(&till, &*provider, &accounts, &mut paused_until), if !accounts.is_empty() => {}
        }
        set_streaming(&till, &*provider, false);
    }
}

async fn stay_connected(
    till: &Till,
    provider: &dyn ChainProvider,
    accounts: &[Address],
    paused_until: &mut Instant,
) {
    let service = provider.service();
    let mut backoff = Backoff::default();
    let mut attempt = 0;
    loop {
        if *paused_until > Instant::now() {
            sleep_until(*paused_until).await;
        }
        let transports = provider.transports();
        let Some(transport) = transports.get(attempt % transports.len().max(1)).copied() else {
            return std::future::pending().await;
        };
        let error = match provider.subscribe(accounts, transport).await {
            Err(error) => error,
            Ok(events) => {
                tracing::info!("{}: streaming by {transport:?}", service.name());
                let connected_at = Instant::now();
                set_streaming(till, provider, true);
                let error = follow(till, events).await;
                set_streaming(till, provider, false);
                if connected_at.elapsed() >= SETTLED_AFTER {
                    backoff = Backoff::default();
                }
                error
            }
        };
        tracing::warn!("{}: {transport:?} stream: {error}", service.name());
        *paused_until = Instant::now() + asked_pause(&error);
        // A full connection limit is no fault of the transport. Any other failure may be: a
        // proxy can pass the start of an SSE reply and hold back the rest.
        if !matches!(error, RailError::RateLimited { .. }) {
            attempt += 1;
        }
        let cap = match error {
            RailError::NotFound | RailError::KeyRejected | RailError::Unsupported => {
                LONGEST_WAIT_IF_REFUSED
            }
            _ => LONGEST_WAIT,
        };
        let mut recoveries = till.watcher.recoveries.subscribe();
        if timeout(
            backoff.fail(&error, cap, till.random()),
            recoveries.changed(),
        )
        .await
        .is_ok()
        {
            attempt = 0;
        }
    }
}

/// Either change is a reason to poll: for what the gap hid, or to learn whether all is down.
fn set_streaming(till: &Till, provider: &dyn ChainProvider, on: bool) {
    till.watcher.signal(|signals| {
        signals
            .streaming
            .retain(|service| *service != provider.service());
        signals.streaming.extend(on.then(|| provider.service()));
        signals.wakes += 1;
    });
}

/// Handles events until the stream ends, and returns why it did.
async fn follow(till: &Till, mut events: EventStream) -> RailError {
    loop {
        let handled = match events.next().await {
            None => return RailError::Unreachable("the stream was closed".to_owned()),
            Some(Err(error)) => return error,
            Some(Ok(StreamEvent::Wake)) => None,
            Some(Ok(StreamEvent::Invalidated { trace })) => {
                lock(&till.watcher.hints).end(&trace);
                Some(())
            }
            Some(Ok(StreamEvent::Transactions {
                trace,
                finalized: false,
                transactions,
            })) => hint(till, &trace, &transactions).ok(),
            Some(Ok(StreamEvent::Transactions {
                trace,
                finalized: true,
                transactions,
            })) => settle(till, &trace, transactions).ok(),
        };
        till.watcher.announce();
        // What could not be stored is read again by polling, which also reports the fault.
        if handled.is_none() {
            till.watcher.signal(|signals| signals.wakes += 1);
        }
    }
}

fn settle(till: &Till, trace: &str, mut transactions: Vec<Transaction>) -> Result<()> {
    transactions.sort_by_key(|transaction| transaction.lt);
    // Also when it brought nothing new: it may have bounced, or polling may have been first.
    lock(&till.watcher.hints).end(trace);
    till.write(|db| {
        for mut watch in db.watches()? {
            let account = watch.account.clone();
            let own = transactions
                .iter()
                .filter(|each| Some(each.account.to_string()) == account);
            // What arrives live is not the wallet's past, whatever the laptop's clock said.
            watch.since = 0;
            record_credits(db, &watch, &own.cloned().collect::<Vec<_>>(), till.now())?;
        }
        Ok(())
    })
}

fn hint(till: &Till, trace: &str, transactions: &[Transaction]) -> Result<()> {
    till.read(|db| {
        for watch in db.watches()? {
            for pending in transactions {
                if Some(pending.account.to_string()) == watch.account
                    && let Some(reference) = named_order(db, &watch, pending)?
                {
                    lock(&till.watcher.hints).add(trace, reference);
                }
            }
        }
        Ok(())
    })
}
