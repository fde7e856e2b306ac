//! Follows refunds that have left the shop to the account at the other end.

use std::collections::BTreeMap;
use std::time::Duration;

use tokio::time::{Instant, sleep_until};
use tontill_core::refund::{Delivery, Refund, SentMessage};
use tontill_rails::{ChainProvider, Priority, Range, Service};
use tontill_ton::Transaction;

use super::reading::ReadError;
use super::sync::CatchUp;
use crate::Result;
use crate::shop::stored_address;

/// A message arrives within seconds, so even a busy exchange lists it on the first pages.
const MAX_PAGES: usize = 20;
const FIRST_GAP: Duration = Duration::from_secs(1);
const LONGEST_GAP: Duration = Duration::from_secs(300);

/// A transfer that is on its way.
pub(super) struct Flight<'a> {
    refund: &'a Refund,
    id: &'a str,
    message: &'a SentMessage,
}

pub(super) fn flights(refunds: &[Refund]) -> Vec<Flight<'_>> {
    let mut flights = Vec::new();
    for refund in refunds {
        for transfer in &refund.transfers {
            if let (Delivery::OnItsWay, Some(message)) = (transfer.delivery, &transfer.message) {
                flights.push(Flight {
                    refund,
                    id: &transfer.id,
                    message,
                });
            }
        }
    }
    flights
}

/// The last look for each transfer. The gaps between looks double.
#[derive(Default)]
pub(super) struct Looks(BTreeMap<String, Look>);

struct Look {
    ended_at: Instant,
    gap: Duration,
    service: Service,
}

impl Looks {
    /// The transfer to look for next, and when.
    pub(super) fn next<'a>(&mut self, refunds: &'a [Refund]) -> Option<(Instant, Flight<'a>)> {
        let (flights, now) = (flights(refunds), Instant::now());
        self.0
            .retain(|id, _| flights.iter().any(|flight| flight.id == id));
        let timed = flights.into_iter().map(|flight| {
            let last = self.0.get(flight.id);
            (last.map_or(now, |last| last.ended_at + last.gap), flight)
        });
        timed.min_by_key(|(due, _)| *due)
    }
}

impl CatchUp {
    /// Looks once, through another provider than last time. Returns whether the transfer has ended.
    pub(super) async fn look_for(&mut self, flight: &Flight<'_>) -> Result<bool, ReadError> {
        sleep_until(self.failover.ready_at()).await;
        let (till, last) = (&self.till, self.looks.0.get(flight.id));
        let Some(route) = self.failover.pick(last.map(|last| last.service)) else {
            return Ok(false);
        };
        let service = route.provider.service();
        let gap = last.map_or(FIRST_GAP, |last| (last.gap * 2).min(LONGEST_GAP));
        let found = find_arrival(&*route.provider, flight.message).await;
        let look = Look {
            ended_at: Instant::now(),
            gap,
            service,
        };
        self.looks.0.insert(flight.id.to_owned(), look);
        match &found {
            Err(ReadError::Provider(error)) => route.fail(error, till.random()),
            _ => self.failover.succeed(service),
        }
        let Some(arrival) = found? else {
            return Ok(false);
        };
        let delivery = if tontill_ton::was_kept(&arrival, !flight.refund.amount.unit.is_gram()) {
            Delivery::Delivered
        } else {
            Delivery::Bounced
        };
        let transfer = (flight.refund.id.as_str(), flight.id);
        till.write(|db| Ok(db.end_transfer(transfer, (delivery, arrival.utime), till.now())?))?;
        Ok(true)
    }

    /// Looks for every transfer on its way, asking each provider if need be.
    pub(super) async fn follow_refunds(&mut self) -> Result<()> {
        let refunds = self.till.read(|db| Ok(db.pending_refunds()?))?;
        for flight in flights(&refunds) {
            let mut misses = 0;
            while misses < self.failover.routes.len() {
                match self.look_for(&flight).await {
                    Ok(true) => break,
                    Ok(false) => misses += 1,
                    Err(ReadError::Books(error)) => return Err(error),
                    Err(ReadError::Provider(error)) => self.give_up_if_exhausted(&error)?,
                }
            }
        }
        Ok(())
    }
}

async fn find_arrival(
    provider: &dyn ChainProvider,
    sent: &SentMessage,
) -> Result<Option<Transaction>, ReadError> {
    let (source, account) = (
        stored_address(&sent.source)?,
        stored_address(&sent.destination)?,
    );
    // An account gives each of its messages a logical time of its own.
    let is_arrival = |transaction: &Transaction| {
        transaction.inbound.as_ref().is_some_and(|message| {
            let times = message.created_lt.zip(sent.created_lt);
            let same = times.map_or(message.value == sent.value, |(one, other)| one == other);
            same && message.source == Some(source) && !message.bounced
        })
    };
    let mut after = sent.after_lt;
    for _ in 0..MAX_PAGES {
        let range = Range::After(after);
        let page = provider
            .transactions(&account, range, Priority::Background)
            .await?;
        after = page.transactions.last().map_or(after, |last| last.lt);
        let arrival = page.transactions.into_iter().find(is_arrival);
        if arrival.is_some() || !page.full {
            return Ok(arrival);
        }
    }
    Ok(None)
}
