//! Listening on bridges through outages, and sending through them.

use std::collections::BTreeSet;
use std::time::Duration;

use futures_util::stream::{self, BoxStream, StreamExt};
use tokio::time::sleep;
use tontill_rails::RailError;
use tontill_rails::connect::{Letter, Request, SessionKeys};

use crate::Till;
use crate::shop::Settings;
use crate::watch::{Backoff, retrying};

const LONGEST_BACKOFF: Duration = Duration::from_secs(10);

impl Till {
    /// A code for any wallet does not say which bridge will answer.
    pub(super) fn bridges(&self, shop: &Settings) -> BTreeSet<String> {
        match self.connect.connector.bridge_override() {
            Some(only) => BTreeSet::from([only]),
            None => shop.apps().into_iter().map(|app| app.bridge).collect(),
        }
    }

    /// Never ends: after a fault it connects again, from the last event that it gave.
    pub(super) fn letters(
        &self,
        bridge: String,
        keys: SessionKeys,
        after: Option<String>,
    ) -> BoxStream<'static, (String, Letter)> {
        let line = Line {
            till: self.clone(),
            bridge,
            keys,
            after,
            open: None,
        };
        stream::unfold(line, async |mut line| {
            let letter = line.next().await;
            Some(((line.bridge.clone(), letter), line))
        })
        .boxed()
    }

    /// A wallet ignores a request whose id it has seen, so sending again is safe.
    pub(super) async fn post(
        &self,
        bridge: &str,
        keys: &SessionKeys,
        to: &str,
        request: &Request,
    ) -> Result<(), RailError> {
        let connector = &self.connect.connector;
        retrying(self, || {
            connector.send(bridge, keys, to, self.random_bytes(), request)
        })
        .await
    }

    /// Ids must rise, also across restarts.
    pub(super) fn request_id(&self, last: Option<u64>) -> u64 {
        self.now()
            .unsigned_abs()
            .saturating_mul(1000)
            .max(last.map_or(0, |id| id + 1))
    }
}

struct Line {
    till: Till,
    bridge: String,
    keys: SessionKeys,
    after: Option<String>,
    open: Option<BoxStream<'static, Result<Letter, RailError>>>,
}

impl Line {
    async fn next(&mut self) -> Letter {
        let mut backoff = Backoff::default();
        loop {
            match self.try_next().await {
                Ok(letter) => return letter,
                Err(error) => {
                    sleep(backoff.fail(&error, LONGEST_BACKOFF, self.till.random())).await
                }
            }
        }
    }

    async fn try_next(&mut self) -> Result<Letter, RailError> {
        let connector = &self.till.connect.connector;
        let mut open = match self.open.take() {
            Some(open) => open,
            None => {
                connector
                    .listen(&self.bridge, &self.keys, self.after.as_deref())
                    .await?
            }
        };
        let letter = open.next().await.ok_or(RailError::Timeout)??;
        self.open = Some(open);
        self.after = letter.event_id.clone().or(self.after.take());
        Ok(letter)
    }
}
