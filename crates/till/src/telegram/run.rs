//! The bot's background work. Of all the processes that have the books open, one does it.

use std::future::pending;
use std::time::Duration;

use futures_util::future::join;
use secrecy::SecretString;
use tokio::sync::oneshot;
use tokio::time::sleep;
use tontill_store::Hold;

use super::halted;
use super::polling::{Left, Poller};
use crate::hosted::Halt;
use crate::watch::Backoff;
use crate::{Error, Result, Till};

const TRY_HOLD_EVERY: Duration = Duration::from_secs(1);
const RECONCILE_EVERY: Duration = Duration::from_secs(120);
const LONGEST_BACKOFF: Duration = Duration::from_secs(30);
const SYNC_TRIES: u32 = 5;

impl Till {
    pub(crate) async fn keep_bot_going(self) {
        self.load_keys().await;
        let (mut restarts, mut reconnects) = (
            self.telegram.restarts.subscribe(),
            self.watcher.reconnects(),
        );
        loop {
            tokio::select! {
                biased;
                _ = restarts.changed() => {}
                _ = reconnects.changed() => {}
                () = self.serve_bot() => sleep(LONGEST_BACKOFF).await,
            }
        }
    }

    async fn serve_bot(&self) {
        let Some(token) = self.bot_token() else {
            return pending().await;
        };
        let _hold = self.hold_bot().await;
        tokio::select! {
            biased;
            Err(cause) = self.poll_apart(token.clone()) => tracing::error!("the bot cannot be started: {cause}"),
            _ = join(self.keep_posting(&token), self.keep_reconciling(&token)) => {}
        }
    }

    async fn hold_bot(&self) -> Hold {
        loop {
            if let Ok(Some(hold)) = self.store.hold_bot() {
                return hold;
            }
            sleep(TRY_HOLD_EVERY).await;
        }
    }

    /// On a thread of its own, because a long write to the books can stall every other task, and
    /// a checkout has 10 seconds. The thread ends when this is dropped.
    async fn poll_apart(&self, token: SecretString) -> std::io::Result<()> {
        let (_running, stopped) = oneshot::channel::<()>();
        let (failed, failure) = oneshot::channel();
        let poller = Poller::new(self.clone(), token);
        let work = async {
            tokio::select! {
                biased;
                _ = stopped => {}
                () = poller.run() => {}
            }
        };
        std::thread::Builder::new().spawn(move || {
            let runtime = tokio::runtime::Builder::new_current_thread()
                .enable_all()
                .build();
            drop(failed.send(runtime.map(|runtime| runtime.block_on(work))));
        })?;
        failure
            .await
            .unwrap_or_else(|gone| Err(std::io::Error::other(gone)))
    }

    async fn keep_posting(&self, token: &SecretString) {
        let (mut plans, mut backoff) = (self.watcher.plans(), Backoff::default());
        loop {
            plans.mark_unchanged();
            match self.send_letters(token).await {
                Ok(()) => {
                    backoff = Backoff::default();
                    let _ = plans.changed().await;
                }
                Err(halt) => self.rest_after(halt, &mut backoff, LONGEST_BACKOFF).await,
            }
        }
    }

    async fn keep_reconciling(&self, token: &SecretString) {
        let mut backoff = Backoff::default();
        loop {
            match self.reconcile_stars(token).await {
                Ok(_) => {
                    backoff = Backoff::default();
                    sleep(RECONCILE_EVERY).await;
                }
                Err(halt) => self.rest_after(halt, &mut backoff, RECONCILE_EVERY).await,
            }
        }
    }

    /// Never for less than Telegram asked.
    pub(super) async fn rest_after(&self, halt: Halt, backoff: &mut Backoff, longest: Duration) {
        let asked = match &halt {
            Halt::Provider(failure) => failure.retry_after.unwrap_or_default(),
            Halt::Books(_) => Duration::ZERO,
        };
        if backoff.failures == 0 {
            tracing::warn!("the bot: {}", halted(halt));
        }
        sleep(backoff.next(longest, self.random()).max(asked)).await;
    }

    /// Catches up once, unless another process is at it. Returns how many payments were new, and any fault.
    pub(crate) async fn sync_bot(&self) -> (u32, Result<()>) {
        let Some(token) = self.bot_token() else {
            return (0, Ok(()));
        };
        let _hold = match self.store.hold_bot() {
            Ok(Some(hold)) => hold,
            other => return (0, other.map(drop).map_err(Error::from)),
        };
        let (mut poller, mut backoff) =
            (Poller::new(self.clone(), token.clone()), Backoff::default());
        loop {
            let caught_up = async {
                while poller.poll(Duration::ZERO).await? == Left::Updates {}
                poller.found += self.reconcile_stars(&token).await?;
                self.send_letters(&token).await
            };
            match caught_up.await {
                Err(Halt::Provider(failure))
                    if failure.problem.passes() && backoff.failures + 1 < SYNC_TRIES =>
                {
                    self.rest_after(failure.into(), &mut backoff, LONGEST_BACKOFF)
                        .await;
                }
                outcome => return (poller.found, outcome.map_err(halted)),
            }
        }
    }
}
