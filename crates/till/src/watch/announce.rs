//! Tells the screens what has changed in the books, whichever process changed it. Events come
//! from this one task and only from what is on disk, so they are never early or out of order.

use std::collections::BTreeSet;
use std::sync::Arc;

use tontill_store::{Db, StoredOrder};

use super::plan::Plan;
use crate::till::lock;
use crate::view::{Event, Health};
use crate::{Result, Till};

/// A gap between ticks this much longer than a tick means sleep, or a clock that was set.
const SLEEP_SECONDS: u64 = 5;

#[derive(Default)]
struct Announced {
    revision: Option<i64>,
    payment_seq: i64,
    health: Option<Health>,
}

/// Reads the books' present state before it returns, so that nothing after the call is missed.
pub(super) fn run(till: Till) -> impl Future<Output = ()> {
    let mut announced = Announced::default();
    let _ = till.read(|db| changes(&till, db, &mut announced));
    async move {
        let mut last_look = till.now();
        loop {
            if till.now().abs_diff(last_look) > till.watcher.tick.as_secs() + SLEEP_SECONDS {
                tracing::info!("woke from sleep, or the clock was set");
                if let Err(error) = follow_clock_back(&till, last_look - till.now()) {
                    tracing::error!("the start of watching cannot be moved: {error}");
                }
                till.watcher.reconnect();
                till.rates.refresh_soon();
            }
            last_look = till.now();
            look(&till, &mut announced);
            let _ = tokio::time::timeout(till.watcher.tick, till.watcher.news.notified()).await;
        }
    }
}

/// A watch that began by a clock that was ahead would take its first payments for the past.
fn follow_clock_back(till: &Till, seconds: i64) -> Result<()> {
    if seconds <= 0 {
        return Ok(());
    }
    // Up to a tick has passed since the last look, and hides that much of the step.
    let step = seconds.saturating_add_unsigned(till.watcher.tick.as_secs());
    till.write(|db| {
        for watch in db.watches()?.iter().filter(|watch| watch.cursor.is_none()) {
            db.rewind_watch_start(watch, watch.since.saturating_sub(step))?;
        }
        Ok(())
    })
}

fn look(till: &Till, announced: &mut Announced) {
    let expired = expire_orders(till);
    let found = till.read(|db| changes(till, db, announced));
    if let Some(error) = expired.as_ref().err().or(found.as_ref().err()) {
        till.watcher
            .signal(|signals| signals.storage_fault = Some(error.clone()));
    }
    let mut events = found.unwrap_or_default();
    let plan = till.watcher.plan.borrow().clone();
    let health = till.health_by(&plan);
    if announced.health.as_ref() != Some(&health) {
        announced.health = Some(health.clone());
        events.push(Event::Health { health });
    }
    for event in events {
        // Having no listener is no fault.
        let _ = till.events.send(event);
    }
}

fn expire_orders(till: &Till) -> Result<()> {
    let (plan, now) = (till.watcher.plan.borrow().clone(), till.now());
    let due = || {
        plan.unchecked
            .iter()
            .filter(|each| each.status.is_waiting() && each.expires_at <= now)
    };
    if due().next().is_none() {
        return Ok(());
    }
    till.store
        .write(|db| Ok(due().try_for_each(|each| db.restate(&each.reference, now))?))
}

fn changes(till: &Till, db: &Db, announced: &mut Announced) -> Result<Vec<Event>> {
    let revision = db.revision()?;
    let mut events = Vec::new();
    let mut credited = BTreeSet::new();
    let mut orders: Vec<StoredOrder> = Vec::new();
    if let Some(since) = announced.revision.filter(|since| *since != revision) {
        for stored in db.payments_changed_since(since)? {
            let arrived = stored.seq > announced.payment_seq;
            match &stored.reference {
                // The cashier took it, so it is no news.
                Some(_) if arrived && stored.payment.is_cash() => {}
                Some(reference) if arrived => drop(credited.insert(reference.clone())),
                _ => events.push(Event::Inbox {
                    payment: Box::new(till.payment_view(db, &stored)?),
                    arrived,
                }),
            }
        }
        orders = db.orders_changed_since(since)?;
    }
    let hinted = lock(&till.watcher.hints).sweep(&credited);
    for reference in hinted {
        if orders
            .iter()
            .all(|stored| stored.order.reference != reference)
        {
            orders.extend(db.order(&reference)?);
        }
    }
    for stored in orders {
        let money_arrived = credited.contains(&stored.order.reference);
        events.push(Event::Order {
            order: Box::new(till.order_view(&stored)?),
            money_arrived,
        });
    }
    if announced.revision != Some(revision) {
        let plan = Arc::new(Plan::read(db)?);
        announced.payment_seq = db.last_payment_seq()?;
        let before = till.watcher.plan.send_replace(plan.clone());
        if announced.revision.replace(revision).is_some() && before.settings != plan.settings {
            events.push(Event::Refresh);
        }
    }
    Ok(events)
}
