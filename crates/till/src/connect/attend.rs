//! Carries each visit on from what is stored, whichever process began it.

use std::collections::BTreeSet;
use std::time::Duration;

use futures_util::stream::{FuturesUnordered, StreamExt, select_all};
use tokio::time::{sleep, timeout};
use tontill_core::settlement::settle;
use tontill_core::visit::{CardCheck, Customer, Step, Trouble, Visit, connects};
use tontill_rails::connect::{Ask, Hello, Letter, Request, Said, SessionKeys};

use crate::sales::find_order;
use crate::{Result, Till};

const LOOK_EVERY: Duration = Duration::from_secs(1);
/// Work that was taken on this long ago was that of a process that has stopped.
const ABANDONED_SECONDS: u64 = 90;
/// The relayer's fee is a message of its own.
const RELAYED_MESSAGES: usize = 2;

impl Till {
    pub(crate) async fn attend_visits(self) {
        let mut plans = self.watcher.plans();
        let (mut attended, mut tasks) = (BTreeSet::new(), FuturesUnordered::new());
        loop {
            let plan = plans.borrow_and_update().clone();
            attended.retain(|id| plan.visits.iter().any(|visit| visit.id == *id));
            for visit in &plan.visits {
                if let (Some(secret), true) = (visit.secret, attended.insert(visit.id.clone())) {
                    tasks.push(self.attend(visit.id.clone(), SessionKeys::from_secret(secret)));
                }
            }
            tokio::select! {
                biased;
                _ = plans.changed() => {}
                Some(()) = tasks.next() => {}
            }
        }
    }

    async fn attend(&self, id: String, keys: SessionKeys) {
        loop {
            let outcome = tokio::select! {
                biased;
                outcome = self.advance(&id, &keys) => outcome,
                outcome = self.hear(&id, &keys) => outcome,
                outcome = self.follow_tonpay(&id) => outcome,
            };
            let Err(error) = outcome else { return };
            tracing::error!("a connected wallet cannot be followed: {error}");
            sleep(LOOK_EVERY).await;
        }
    }

    pub(super) fn stored_visit(&self, id: &str) -> Result<Visit> {
        Ok(self.read(|db| Ok(db.visit(id)?))?.unwrap_or_default())
    }

    /// On every bridge until a wallet has answered, and then on that wallet's alone.
    async fn hear(&self, id: &str, keys: &SessionKeys) -> Result<()> {
        loop {
            let visit = self.stored_visit(id)?;
            let bridges = match &visit.customer {
                Some(customer) => BTreeSet::from([customer.bridge.clone()]),
                None => self.bridges(&self.stored_settings()?),
            };
            let is_single = bridges.len() == 1;
            let mut letters = select_all(bridges.into_iter().map(|bridge| {
                let after = visit.last_events.get(&bridge).cloned();
                self.letters(bridge, keys.clone(), after)
            }));
            while let Some((bridge, letter)) = letters.next().await {
                self.take(id, bridge, letter).await?;
                if !is_single && self.stored_visit(id)?.customer.is_some() {
                    break;
                }
            }
        }
    }

    async fn take(&self, id: &str, bridge: String, letter: Letter) -> Result<()> {
        let proven = match (&letter.said, self.stored_visit(id)?) {
            (
                Said::Connected(hello),
                Visit {
                    nonce: Some(nonce),
                    manifest,
                    customer: None,
                    ..
                },
            ) => self.is_proven(&manifest, hello, &nonce).await.ok(),
            _ => Some(false),
        };
        self.change_visit(id, |visit| {
            let pinned = visit
                .customer
                .as_ref()
                .map(|it| it.client_id == letter.from);
            match (letter.said, pinned) {
                (Said::Connected(hello), None) => {
                    visit.step = self.first_step(&hello);
                    visit.card = proven.is_none().then_some(CardCheck::Unchecked);
                    let can_relay =
                        hello.can_sign_message && hello.max_messages >= RELAYED_MESSAGES;
                    visit.customer = Some(Customer {
                        client_id: letter.from,
                        bridge: bridge.clone(),
                        address: hello.address.to_string(),
                        proven: proven == Some(true),
                        relay_key: hello.public_key.filter(|_| can_relay),
                        app_name: hello.app_name,
                    });
                }
                (Said::Refused { code }, None) => visit.step = Step::Failed(Trouble::of_code(code)),
                (Said::Answer { id, result }, Some(true)) => visit.answered(&id, result),
                (Said::Disconnected, Some(true))
                    if !matches!(visit.step, Step::Signed(_) | Step::Sent) =>
                {
                    visit.step = Step::Failed(Trouble::Disconnected);
                }
                _ => return,
            }
            visit
                .last_events
                .extend(letter.event_id.map(|event| (bridge, event)));
        })
        .map(drop)
    }

    fn first_step(&self, hello: &Hello) -> Step {
        self.unfit(hello).map_or(Step::Connected, Step::Failed)
    }

    pub(super) fn unfit(&self, hello: &Hello) -> Option<Trouble> {
        if hello.network != Some(self.books.address_form()) {
            return Some(Trouble::WrongNetwork);
        }
        (!hello.can_send).then_some(Trouble::Unsupported)
    }

    /// Returns when the visit has ended.
    async fn advance(&self, id: &str, keys: &SessionKeys) -> Result<()> {
        let mut plans = self.watcher.plans();
        loop {
            let visit = self.stored_visit(id)?;
            if !visit.is_live() {
                self.take_leave(&visit, keys).await;
                return Ok(());
            }
            let order = self.read(|db| find_order(db, &visit.reference))?.order;
            let (now, step) = (self.now(), &visit.step);
            let is_over = visit.may_pay_for(now).is_none();
            let move_to = |next| self.move_visit(id, step, next);
            match step {
                _ if !settle(&order, now).status.is_waiting() => {
                    self.change_visit(id, |visit| {
                        visit.secret = None;
                        if let Step::Signed(_) = visit.step {
                            visit.step = Step::Failed(Trouble::Relay);
                        }
                    })?;
                }
                // With another code on screen, asking the wallet could have the customer pay twice.
                Step::Connected
                    if is_over
                        && connects(&order.quote.method)
                        && !self.watcher.has_hint(&order.reference) =>
                {
                    let preparing = Step::Preparing { since: now };
                    if move_to(preparing.clone())? {
                        self.ask_to_pay(id, keys, &preparing).await?;
                    }
                }
                Step::Preparing { since } if now.abs_diff(*since) > ABANDONED_SECONDS => {
                    move_to(Step::Connected)?;
                }
                Step::Signed(signed) => {
                    if move_to(Step::Sent)? && self.relay(&visit, signed).await.is_none() {
                        self.move_visit(id, &Step::Sent, Step::Failed(Trouble::Relay))?;
                    }
                }
                Step::Asking if is_over => drop(move_to(Step::Failed(Trouble::TimedOut))?),
                Step::Sent if is_over => drop(move_to(Step::Failed(Trouble::NotArrived))?),
                _ => drop(timeout(LOOK_EVERY, plans.changed()).await),
            }
        }
    }

    /// Only spares the customer a dead entry in their wallet's list of apps.
    async fn take_leave(&self, visit: &Visit, keys: &SessionKeys) {
        if let Some(customer) = &visit.customer {
            let id = self.request_id(visit.request.as_ref().map(|it| it.id));
            let request = Request {
                id,
                ask: Ask::Disconnect,
            };
            let _ = self
                .post(&customer.bridge, keys, &customer.client_id, &request)
                .await;
        }
    }
}
