//! TON Pay writes the transaction and reports on it. Its word adds no money: the chain's credit is the payment.

use std::time::Duration;

use tokio::time::timeout;
use tontill_core::inbox::Place;
use tontill_core::refund::any_held;
use tontill_core::visit::{Step, TON_PAY, Trouble, Visit};
use tontill_rails::RailError;
use tontill_rails::hosted::{Credentials, Webhook};
use tontill_rails::tonpay::{Followed, NewTransfer, Standing, verify_webhook};
use tontill_store::Move;
use tontill_ton::{Outgoing, TOKEN_GAS};

use super::Remittance;
use super::payment::Draft;
use crate::keys::{clean_key, keep_secret, load_secret};
use crate::sales::find_order;
use crate::till::lock;
use crate::view::{Books, ConnectView, Empty, KeySource, TonPayKey};
use crate::watch::retrying;
use crate::{Error, Result, Till};

const WEBHOOK: &str = "tonpay-webhook";
pub(crate) const KEY_NAMES: [&str; 2] = [TON_PAY, WEBHOOK];
const KEY_VARIABLE: &str = "TONTILL_TONPAY_KEY";
const POLL_EVERY: Duration = Duration::from_secs(2);
/// The most GRAM that a token transfer may take from the customer for gas.
const MOST_GAS: u128 = 4 * TOKEN_GAS;

impl Till {
    pub(super) async fn draft_at_tonpay(
        &self,
        payment: &Remittance<'_>,
        ordinary: &Outgoing,
    ) -> Result<Draft, Trouble> {
        self.load_keys().await;
        let Credentials { key, .. } = self.tonpay_credentials().ok_or(Trouble::TonPayKey)?;
        let transfer = NewTransfer {
            amount: payment
                .amount
                .to_decimal()
                .ok_or(Trouble::TonPayMismatch)?
                .normalize(),
            master: payment.master(),
            sender: payment.from,
            recipient: payment.to,
            comment: payment.comment.to_owned(),
            network: self.books.address_form(),
        };
        // Nothing is signed yet, so a lost reply costs nothing.
        let created = retrying(self, || self.connect.tonpay.create(&key, &transfer)).await;
        let created = created.map_err(|error| match error {
            RailError::KeyRejected => Trouble::TonPayKey,
            _ => Trouble::TonPayUnreachable,
        })?;
        let terms =
            |message: &Outgoing| message.pays().map(|it| (it.to, it.amount, it.token_wallet));
        let message = created.message;
        if terms(&message) != terms(ordinary)
            || (transfer.master.is_some() && message.amount > MOST_GAS)
        {
            return Err(Trouble::TonPayMismatch);
        }
        // Bounceable GRAM would come back from a shop's wallet that is not deployed yet.
        let mut draft = Draft::of(Outgoing {
            bounce: ordinary.bounce,
            state_init: None,
            ..message
        });
        draft.followed = Some(created.reference);
        Ok(draft)
    }

    /// Never returns but for a fault of the books.
    pub(super) async fn follow_tonpay(&self, id: &str) -> Result<()> {
        loop {
            let _ = timeout(POLL_EVERY, self.connect.tonpay_prompt.notified()).await;
            let visit = self.stored_visit(id)?;
            let (Some(reference), Some(Credentials { key, .. })) =
                (&visit.followed, self.tonpay_credentials())
            else {
                continue;
            };
            match self.connect.tonpay.transfer(&key, reference).await {
                Ok(found) if found.standing == Standing::Success => {
                    self.claim_credit(&visit, &found)?
                }
                Ok(found) if found.standing == Standing::Failed => {
                    self.change_visit(id, |now| {
                        if now.followed == visit.followed {
                            (now.followed, now.step) = (None, Step::Failed(Trouble::TonPayFailed));
                            now.request.iter_mut().for_each(|it| it.is_dead = true);
                        }
                    })?;
                }
                Err(RailError::RateLimited {
                    retry_after: Some(pause),
                }) => tokio::time::sleep(pause).await,
                _ => {}
            }
        }
    }

    /// A credit that TON Pay's message left without our reference is known by its hash.
    fn claim_credit(&self, visit: &Visit, found: &Followed) -> Result<()> {
        let Some(hash) = found.tx_hash.map(|hash| hash.to_string()) else {
            return Ok(());
        };
        self.write(|db| {
            let order = find_order(db, &visit.reference)?.order;
            let Some(stored) = db
                .payment(&hash)?
                .filter(|it| matches!(it.place, Place::Inbox | Place::OtherTill))
            else {
                return Ok(());
            };
            let credit = &stored.payment;
            let master = found.master.map(|master| master.to_string());
            let is_it = credit.wallet == order.wallet
                && found
                    .recipient
                    .is_some_and(|to| to.to_string() == order.wallet)
                && master.as_deref() == credit.amount.unit.token_master()
                && found.raw_amount == Some(credit.amount.minor.unsigned_abs())
                && order.quote_in(&credit.amount.unit).is_some()
                && credit.payer.as_ref() == visit.customer.as_ref().map(|it| &it.address)
                && !any_held(&db.refunds_of_payment(&hash)?);
            if is_it {
                db.move_payment(&stored, Move::Attach(&order.reference), self.now())?;
                let done = db.visit(&visit.id)?.map(|now| Visit {
                    followed: None,
                    ..now
                });
                done.iter()
                    .try_for_each(|done| db.save_visit(done, self.now()))?;
            }
            Ok(())
        })
    }

    /// Gives the transfer's reference. With no secret of its own, a webhook is signed with the key.
    pub(crate) fn verify_tonpay(&self, call: &Webhook) -> Option<String> {
        let Credentials { key, second } = self.tonpay_credentials()?;
        verify_webhook(
            &second.unwrap_or(key),
            &(call.header)("x-tonpay-signature")?,
            call.body,
        )
    }

    pub(super) fn tonpay_credentials(&self) -> Option<Credentials> {
        lock(&self.connect.tonpay_key)
            .as_ref()
            .map(|(held, _)| held.clone())
    }

    pub(super) fn tonpay_source(&self) -> KeySource {
        lock(&self.connect.tonpay_key)
            .as_ref()
            .map_or(KeySource::None, |(_, source)| *source)
    }

    pub(crate) fn use_tonpay_key(&self, held: Option<(Credentials, KeySource)>) {
        if let Some((Credentials { key, second }, _)) = &held {
            lock(&self.keys.seen).extend(second.iter().chain([key]).cloned());
        }
        *lock(&self.connect.tonpay_key) = held;
        self.watcher.announce();
    }

    pub(crate) async fn load_tonpay_key(self, books: Books) {
        if let Some((key, source)) = load_secret(books, TON_PAY, KEY_VARIABLE).await {
            let second = load_secret(books, WEBHOOK, "TONTILL_TONPAY_WEBHOOK_KEY").await;
            self.use_tonpay_key(Some((
                Credentials {
                    key,
                    second: second.map(|(it, _)| it),
                },
                source,
            )));
        }
    }

    /// TON Pay has no call that tests a key, so a wrong one shows at the first sale.
    pub async fn set_tonpay_key(&self, request: TonPayKey) -> Result<ConnectView> {
        let secret = Some(request.webhook_secret.trim()).filter(|typed| !typed.is_empty());
        let held = Credentials {
            key: clean_key(&request.key)?,
            second: secret.map(clean_key).transpose()?,
        };
        let source = if request.until_exit {
            KeySource::UntilExit
        } else {
            KeySource::Keyring
        };
        self.replace_tonpay_key(Some((held, source))).await
    }

    pub async fn remove_tonpay_key(&self, _: Empty) -> Result<ConnectView> {
        self.replace_tonpay_key(None).await
    }

    async fn replace_tonpay_key(
        &self,
        new: Option<(Credentials, KeySource)>,
    ) -> Result<ConnectView> {
        self.load_keys().await;
        if self.tonpay_source() == KeySource::Environment {
            return Err(Error::input("error-key-from-environment").with("variable", KEY_VARIABLE));
        }
        if new
            .as_ref()
            .map_or(self.tonpay_source(), |(_, source)| *source)
            == KeySource::Keyring
        {
            let held = new.as_ref().map(|(held, _)| held);
            keep_secret(self.books, WEBHOOK, held.and_then(|it| it.second.clone())).await?;
            keep_secret(self.books, TON_PAY, held.map(|it| it.key.clone())).await?;
        }
        self.use_tonpay_key(new);
        self.connect_settings(Empty {}).await
    }
}
