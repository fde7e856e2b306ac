//! Fetching updates. Checkouts are answered first, and the offset moves only past what is stored.

use std::collections::BTreeSet;
use std::pin::pin;
use std::time::{Duration, Instant};

use futures_util::future::join_all;
use secrecy::SecretString;
use tokio::runtime::Handle;
use tokio::time::{sleep, timeout};
use tontill_core::invoice::Problem;
use tontill_rails::telegram::{Bot, Query, Update};

use crate::catalog::off_thread;
use crate::hosted::Halt;
use crate::till::lock;
use crate::view::Event;
use crate::watch::Backoff;
use crate::{Result, Till};

/// Telegram waits 10 seconds for an answer, so books that are busy for longer mean a refusal.
const BOOKS_PATIENCE: Duration = Duration::from_secs(4);
/// The part of that which is kept for storing an approval.
const COMMIT_ALLOWANCE: Duration = Duration::from_millis(500);
const ANSWER_PATIENCE: Duration = Duration::from_secs(5);
const ANSWER_AGAIN: Duration = Duration::from_millis(300);
const LOOK_WHILE_BUSY: Duration = Duration::from_secs(1);
const LONG_WAIT: Duration = Duration::from_secs(25);
/// While an attempt may have to be ended.
const SHORT_WAIT: Duration = Duration::from_secs(3);
const LONGEST_BACKOFF: Duration = Duration::from_secs(5);
/// For a server that answers at once, however long it is asked to wait.
const SHORTEST_PAUSE: Duration = Duration::from_millis(100);

pub(super) struct Poller {
    till: Till,
    bot: Bot,
    token: SecretString,
    /// Never stored: with none, Telegram gives all that it has not been told to forget.
    offset: Option<i64>,
    /// The checkouts that are answered, and that Telegram may give again.
    answered: BTreeSet<String>,
    /// How many payments it has stored.
    pub(super) found: u32,
}

/// What is left after one call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Left {
    Updates,
    Attempt,
    Nothing,
}

impl Poller {
    pub(super) fn new(till: Till, token: SecretString) -> Self {
        Self {
            bot: till.telegram.bot.apart(),
            till,
            token,
            offset: None,
            answered: BTreeSet::new(),
            found: 0,
        }
    }

    pub(super) async fn run(mut self) {
        let (mut backoff, mut wait) = (Backoff::default(), Duration::ZERO);
        loop {
            let halt = match self.poll(wait).await {
                Ok(left) => {
                    (backoff, wait) = (
                        Backoff::default(),
                        match left {
                            Left::Updates => Duration::ZERO,
                            Left::Attempt => SHORT_WAIT,
                            Left::Nothing => LONG_WAIT,
                        },
                    );
                    if left != Left::Updates {
                        sleep(SHORTEST_PAUSE).await;
                    }
                    continue;
                }
                Err(halt) => halt,
            };
            // Only a call that waits finds out whether the other poller has gone.
            let is_contested =
                matches!(&halt, Halt::Provider(it) if it.problem == Problem::OtherPoller);
            wait = if is_contested {
                LONG_WAIT
            } else {
                Duration::ZERO
            };
            self.till
                .rest_after(halt, &mut backoff, LONGEST_BACKOFF)
                .await;
        }
    }

    pub(super) async fn poll(&mut self, wait: Duration) -> Result<Left, Halt> {
        let fetched = self.bot.updates(&self.token, self.offset, wait).await;
        let problem = fetched.as_ref().err().map(|it| it.problem.clone());
        if std::mem::replace(&mut *lock(&self.till.telegram.trouble), problem.clone()) != problem {
            self.till.watcher.announce();
            self.till.tell(Event::Refresh);
        }
        let batch = match fetched {
            Ok(batch) => batch,
            Err(failure) => {
                // Busy books must not delay the next call.
                let till = self.till.clone();
                let noting = off_thread(move || till.note_on_invoices(problem.as_ref()));
                timeout(LOOK_WHILE_BUSY, noting).await.unwrap_or(Ok(()))?;
                return Err(failure.into());
            }
        };
        self.answer_checkouts(&batch.updates).await;
        let (till, runtime, is_drained) =
            (self.till.clone(), Handle::current(), batch.next.is_none());
        let mut storing = pin!(off_thread(
            move || runtime.block_on(till.take_updates(&batch.updates, is_drained))
        ));
        let (found, left) = loop {
            if let Ok(stored) = timeout(LOOK_WHILE_BUSY, &mut storing).await {
                break stored?;
            }
            if let Ok(again) = self
                .bot
                .updates(&self.token, self.offset, Duration::ZERO)
                .await
            {
                self.answer_checkouts(&again.updates).await;
            }
        };
        // After a quiet week ids start again anywhere, so an offset is used once and then dropped.
        (self.offset, self.found) = (batch.next, self.found + found);
        Ok(left)
    }

    async fn answer_checkouts(&mut self, updates: &[Update]) {
        let queries = Vec::from_iter(updates.iter().filter_map(|update| match update {
            Update::Checkout(query) => Some(query),
            _ => None,
        }));
        let ids = queries.iter().map(|query| query.id.clone()).collect();
        let before = std::mem::replace(&mut self.answered, ids);
        let fresh = queries
            .into_iter()
            .filter(|query| !before.contains(&query.id));
        join_all(fresh.map(|query| self.answer(query, updates))).await;
    }

    async fn answer(&self, query: &Query, along_with: &[Update]) {
        let pays_it = |update: &Update| matches!(update, Update::Paid(it) if it.payload.as_ref() == Some(&query.payload));
        let (till, asked) = (self.till.clone(), query.clone());
        let deadline = Instant::now() + (BOOKS_PATIENCE - COMMIT_ALLOWANCE);
        let judging = move || till.judge(&asked, deadline);
        let refusal = match along_with.iter().any(pays_it) {
            true => Some("bot-refuse-paid"),
            false => match timeout(BOOKS_PATIENCE, off_thread(judging)).await {
                Ok(Ok(verdict)) => verdict,
                _ => Some("bot-refuse-busy"),
            },
        };
        let text = refusal.map(|id| self.till.language_of(&query.from).format(id, &[]));
        let mut is_in_doubt = false;
        let answering = async {
            loop {
                match self
                    .bot
                    .answer_checkout(&self.token, &query.id, text.as_deref())
                    .await
                {
                    Err(failure) if failure.problem.passes() => is_in_doubt |= failure.in_doubt,
                    outcome => return outcome,
                }
                sleep(ANSWER_AGAIN).await;
            }
        };
        let is_dead = matches!(timeout(ANSWER_PATIENCE, answering).await, Ok(Err(_)));
        // A query from while the till was shut is dead, and must not hold up the next attempt.
        if refusal.is_none() && is_dead && !is_in_doubt {
            let (till, query) = (self.till.clone(), query.clone());
            let ending =
                off_thread(move || till.end_attempt(&query.payload, |it| it.query == query.id));
            let _ = timeout(LOOK_WHILE_BUSY, ending).await;
        }
    }
}

impl Till {
    /// Returns how many payments were new, and what is left.
    async fn take_updates(&self, updates: &[Update], is_drained: bool) -> Result<(u32, Left)> {
        let found = self.store_charges(updates)?;
        for update in updates {
            if let Update::Said { from, text } = update
                && let Err(error) = self.obey(from, text).await
            {
                tracing::warn!("a command to the bot went unanswered: {error}");
            }
        }
        self.note_on_invoices(None)?;
        let left = match is_drained {
            false => Left::Updates,
            true if self.end_stale_attempts()? => Left::Attempt,
            true => Left::Nothing,
        };
        Ok((found, left))
    }
}
