//! The transaction that a customer's wallet is handed: ordinary, or through TonAPI's relayer.

use tontill_core::money::Money;
use tontill_core::order::Order;
use tontill_core::settlement::settle;
use tontill_core::visit::{Asked, Customer, Step, TON_PAY, Trouble, Visit, connects};
use tontill_rails::connect::{Ask, Request, SessionKeys, Transfer};
use tontill_ton::{Address, Outgoing, TOKEN_GAS, external_from_signed, relayed_exactly};

use super::REQUEST_SECONDS;
use crate::sales::find_order;
use crate::shop::{ask_any, stored_address};
use crate::watch::retrying;
use crate::{Result, Till};

/// What a wallet is about to be handed.
pub(super) struct Draft {
    pub(super) messages: Vec<Outgoing>,
    /// The relayer's fee, and when its offer ends.
    relayed: Option<(i128, i64)>,
    pub(super) followed: Option<String>,
}

impl Draft {
    pub(super) fn of(message: Outgoing) -> Self {
        Self {
            messages: vec![message],
            relayed: None,
            followed: None,
        }
    }
}

/// One payment from one wallet to another.
pub(crate) struct Remittance<'a> {
    pub(crate) from: Address,
    pub(crate) to: Address,
    pub(crate) amount: &'a Money,
    pub(crate) comment: &'a str,
}

impl Remittance<'_> {
    pub(super) fn master(&self) -> Option<Address> {
        self.amount.unit.token_master()?.parse().ok()
    }

    fn through(&self, token_wallet: Address, change_to: Address) -> Option<Outgoing> {
        Outgoing::token(
            token_wallet,
            self.to,
            self.amount.minor.unsigned_abs(),
            self.comment,
            change_to,
        )
    }
}

impl Till {
    /// `None` where the chain could not name the sender's token wallet.
    pub(crate) async fn message_for(&self, payment: &Remittance<'_>) -> Option<Outgoing> {
        let Some(master) = payment.master() else {
            let gram = Outgoing::gram(
                payment.to,
                payment.amount.minor.unsigned_abs(),
                payment.comment,
            );
            return gram.filter(|_| payment.amount.unit.is_gram());
        };
        let token_wallet = ask_any(&self.providers, |it| {
            it.token_wallet(&master, &payment.from)
        });
        payment.through(token_wallet.await.ok()?, payment.from)
    }

    pub(super) async fn ask_to_pay(
        &self,
        id: &str,
        keys: &SessionKeys,
        preparing: &Step,
    ) -> Result<()> {
        self.check_card(&self.stored_visit(id)?).await?;
        let visit = self.stored_visit(id)?;
        let Some(customer) = &visit.customer else {
            return Ok(());
        };
        let order = self.read(|db| find_order(db, &visit.reference))?.order;
        let amount = settle(&order, self.now()).to_send();
        let payment = Remittance {
            from: stored_address(&customer.address)?,
            to: stored_address(&order.wallet)?,
            amount: &amount,
            comment: &order.reference,
        };
        if !connects(&order.quote.method) {
            return self.move_visit(id, preparing, Step::Connected).map(drop);
        }
        let draft = match self.draft(&order, customer, &payment).await {
            Ok(draft) => draft,
            Err(trouble) => {
                return self
                    .move_visit(id, preparing, Step::Failed(trouble))
                    .map(drop);
            }
        };
        let limit = draft
            .relayed
            .map_or(order.expires_at, |(_, until)| until.min(order.expires_at));
        let asked = Asked {
            id: self.request_id(visit.request.as_ref().map(|it| it.id)),
            valid_until: limit.min(self.now() + REQUEST_SECONDS),
            fee: draft.relayed.map(|(fee, _)| fee),
            is_dead: false,
        };
        if !self.note_request(id, preparing, &order, &asked, draft.followed)? {
            return Ok(());
        }
        let transfer = Transfer {
            from: payment.from,
            network: self.books.address_form(),
            valid_until: asked.valid_until,
            messages: draft.messages,
        };
        let ask = if asked.fee.is_some() {
            Ask::Sign(transfer)
        } else {
            Ask::Send(transfer)
        };
        let request = Request { id: asked.id, ask };
        if self
            .post(&customer.bridge, keys, &customer.client_id, &request)
            .await
            .is_err()
        {
            self.move_visit(id, &Step::Asking, Step::Failed(Trouble::Bridge))?;
        }
        Ok(())
    }

    /// Stores the request before it is sent, unless the order has changed since it was drafted.
    fn note_request(
        &self,
        id: &str,
        preparing: &Step,
        drafted_for: &Order,
        asked: &Asked,
        followed: Option<String>,
    ) -> Result<bool> {
        self.write(|db| {
            let Some(mut visit) = db
                .visit(id)?
                .filter(|it| it.is_live() && it.step == *preparing)
            else {
                return Ok(false);
            };
            let is_same = find_order(db, &visit.reference)?.order == *drafted_for;
            visit.step = Step::Connected;
            if is_same {
                (visit.step, visit.request, visit.followed) =
                    (Step::Asking, Some(asked.clone()), followed);
            }
            db.save_visit(&visit, self.now())?;
            Ok(is_same)
        })
    }

    async fn draft(
        &self,
        order: &Order,
        customer: &Customer,
        payment: &Remittance<'_>,
    ) -> Result<Draft, Trouble> {
        let ordinary = self.message_for(payment).await.ok_or(Trouble::Chain)?;
        if order.quote.method == TON_PAY {
            return self.draft_at_tonpay(payment, &ordinary).await;
        }
        let relayed = self.draft_relayed(customer, payment, ordinary.to).await;
        Ok(relayed.unwrap_or_else(|| Draft::of(ordinary)))
    }

    /// Only for a customer who cannot pay the network's fee, and only if the shop gets its due.
    async fn draft_relayed(
        &self,
        customer: &Customer,
        payment: &Remittance<'_>,
        token_wallet: Address,
    ) -> Option<Draft> {
        let (key, master) = (customer.relay_key?, payment.master()?);
        let gram = ask_any(&self.providers, |it| it.balance(&payment.from, None))
            .await
            .ok()?;
        if gram > TOKEN_GAS {
            return None;
        }
        let relayer = self.providers.iter().find_map(|it| it.relayer())?;
        let terms = relayer
            .config()
            .await
            .ok()
            .filter(|it| it.tokens.contains(&master))?;
        // The relayer pays the gas, so the change is its own.
        let asked = payment.through(token_wallet, terms.relay)?;
        let estimate = relayer
            .estimate(&master, &payment.from, &key, &asked)
            .await
            .ok()?;
        if estimate.from != payment.from
            || !relayed_exactly(&asked, &estimate.messages, terms.relay, estimate.commission)
        {
            tracing::warn!("the relayer's estimate does not pay the shop exactly");
            return None;
        }
        Some(Draft {
            relayed: Some((estimate.commission.try_into().ok()?, estimate.valid_until)),
            messages: estimate.messages,
            followed: None,
        })
    }

    /// The wallet's contract takes a signed message once, however often it is sent.
    pub(super) async fn relay(&self, visit: &Visit, signed: &[u8]) -> Option<()> {
        let customer = visit.customer.as_ref()?;
        let key = customer.relay_key?;
        let external = external_from_signed(signed, customer.address.parse().ok()?)?;
        let relayer = self.providers.iter().find_map(|it| it.relayer())?;
        retrying(self, || relayer.send(&external, &key)).await.ok()
    }
}
