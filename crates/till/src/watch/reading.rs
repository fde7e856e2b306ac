//! Reads one account a page at a time. The cursor moves in the same transaction as the payments
//! that it passes, and never over a hole.

use tontill_core::UnixTime;
use tontill_rails::{ChainProvider, Page, Priority, RailError, Range};
use tontill_store::Watch;
use tontill_ton::Transaction;

use crate::sales::record_credits;
use crate::shop::stored_address;
use crate::{Error, Till};

/// The first read looks this far before set-up for payments that name an order, in case the
/// laptop's clock was ahead then.
const LOOK_BACK_SECONDS: i64 = 3600;
/// Clocks that agree this closely need no correction.
const CLOCK_SLACK_SECONDS: i64 = 5;

pub(super) enum ReadError {
    Provider(RailError),
    Books(Error),
}

impl From<RailError> for ReadError {
    fn from(error: RailError) -> Self {
        Self::Provider(error)
    }
}

impl From<Error> for ReadError {
    fn from(error: Error) -> Self {
        Self::Books(error)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Reached {
    /// There is more to read.
    #[default]
    Middle,
    End,
    /// The end, but a transaction on the way was missing.
    EndWithHole,
    /// The end, with a gap before the first transaction ever seen. That may just be history that
    /// the provider has pruned, so it is asked of another but is not reported.
    EndWithoutStart,
}

#[derive(Default)]
pub(super) struct Step {
    pub(super) reached: Reached,
    pub(super) transactions: u32,
    pub(super) new_payments: u32,
    pub(super) server_time: Option<UnixTime>,
}

/// Where a read of many pages has got to. Losing it costs requests, never payments.
#[derive(Default)]
pub(super) struct Reading {
    /// While looking for where watching starts: the oldest transaction seen.
    searched_to: Option<u64>,
    /// The newest transaction seen beyond a hole.
    ahead: u64,
    /// While reading on beyond a hole: how this pass will end.
    skipping: Option<Reached>,
}

impl Reading {
    pub(super) async fn step(
        &mut self,
        till: &Till,
        provider: &dyn ChainProvider,
        planned: &Watch,
        priority: Priority,
    ) -> Result<Step, ReadError> {
        // Another process may have moved the cursor since the plan was made.
        let watches = till.read(|db| Ok(db.watches()?))?;
        let same = |watch: &Watch| watch.wallet == planned.wallet && watch.asset == planned.asset;
        let Some(watch) = watches.into_iter().find(same) else {
            return Ok(Step {
                reached: Reached::End,
                ..Step::default()
            });
        };
        let Some(account) = &watch.account else {
            return find_token_wallet(till, provider, &watch).await;
        };
        let account = stored_address(account)?;
        let range = match watch.cursor {
            None => Range::Before(self.searched_to),
            Some(_) if self.skipping.is_some() => Range::After(self.ahead),
            Some(cursor) => Range::After(cursor.unsigned_abs()),
        };
        let page = provider.transactions(&account, range, priority).await?;
        if let Some(server_time) = page.server_time {
            let ahead = till.now().saturating_sub(server_time);
            till.watcher.signal(|signals| signals.compare_clocks(ahead));
        }
        match watch.cursor {
            None => self.find_start(till, watch, page),
            Some(cursor) => self.take(till, &watch, cursor.unsigned_abs(), &page),
        }
    }

    /// Pages back to a transaction from before set-up, and puts the cursor there.
    fn find_start(
        &mut self,
        till: &Till,
        mut watch: Watch,
        mut page: Page,
    ) -> Result<Step, ReadError> {
        let (since, now) = (watch.since, till.now());
        let chain_now = page.server_time.unwrap_or(now);
        if now.saturating_sub(chain_now) > CLOCK_SLACK_SECONDS {
            watch.since = since.saturating_sub(now.saturating_sub(chain_now));
        }
        // The clock was ahead at set-up and has been put right since, by an unknown amount.
        if watch.since.saturating_sub(chain_now) > CLOCK_SLACK_SECONDS {
            watch.since = chain_now.saturating_sub(LOOK_BACK_SECONDS);
        }
        let horizon = watch.since.saturating_sub(LOOK_BACK_SECONDS);
        let start = page
            .transactions
            .iter()
            .find(|old| old.utime < horizon)
            .map(|old| old.lt);
        if let (None, true, Some(oldest)) = (start, page.full, page.transactions.last()) {
            self.searched_to = Some(oldest.lt);
            return Ok(Step::default());
        }
        let cursor = start.unwrap_or(0);
        let stored_cursor = storable(cursor)?;
        till.write(|db| {
            db.rewind_watch_start(&watch, watch.since)?;
            Ok(db.advance_cursor(&watch, stored_cursor)?)
        })?;
        if self.searched_to.take().is_some() {
            return Ok(Step::default());
        }
        // The newest page held everything, so it need not be asked for again.
        page.transactions
            .retain(|transaction| transaction.lt > cursor);
        page.transactions.reverse();
        page.full = false;
        self.take(till, &watch, cursor, &page)
    }

    fn take(
        &mut self,
        till: &Till,
        watch: &Watch,
        cursor: u64,
        page: &Page,
    ) -> Result<Step, ReadError> {
        let mut step = Step {
            transactions: page.transactions.len() as u32,
            server_time: page.server_time,
            ..Step::default()
        };
        let newest = page.transactions.last().map_or(cursor, |newest| newest.lt);
        let unbroken = match self.skipping {
            Some(_) => cursor,
            None => unbroken_to(watch, cursor, &page.transactions),
        };
        if !page.transactions.is_empty() {
            let stored_cursor = storable(unbroken)?;
            step.new_payments = till.write(|db| {
                db.advance_cursor(watch, stored_cursor)?;
                record_credits(db, watch, &page.transactions, till.now())
            })?;
        }
        // A listing that stops short of what another has shown leaves the hole as it was.
        if unbroken < newest || (!page.full && unbroken < self.ahead) {
            self.ahead = self.ahead.max(newest);
            let ending = if unbroken == 0 {
                Reached::EndWithoutStart
            } else {
                Reached::EndWithHole
            };
            self.skipping.get_or_insert(ending);
        }
        if !page.full {
            step.reached = self.skipping.take().unwrap_or(Reached::End);
        }
        Ok(step)
    }
}

/// How far the chain of `prev_lt` links runs from the cursor with nothing missing.
fn unbroken_to(watch: &Watch, cursor: u64, ascending: &[Transaction]) -> u64 {
    let mut reached = cursor;
    for transaction in ascending {
        if transaction
            .prev_lt
            .is_some_and(|previous| previous > reached)
            || (!watch.asset.is_gram() && tontill_ton::hides_token_amount(transaction))
        {
            break;
        }
        reached = reached.max(transaction.lt);
    }
    reached
}

async fn find_token_wallet(
    till: &Till,
    provider: &dyn ChainProvider,
    watch: &Watch,
) -> Result<Step, ReadError> {
    let master = stored_address(watch.asset.token_master().unwrap_or_default())?;
    let account = provider
        .token_wallet(&master, &stored_address(&watch.wallet)?)
        .await?;
    till.write(|db| Ok(db.set_watch_account(watch, &account.to_string())?))?;
    Ok(Step::default())
}

fn storable(lt: u64) -> Result<i64, RailError> {
    lt.try_into()
        .map_err(|_| RailError::BadReply("a logical time is out of range".to_owned()))
}
