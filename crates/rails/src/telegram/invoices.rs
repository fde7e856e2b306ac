//! Invoice links, paid by card or in Stars.

use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;
use tontill_core::UnixTime;
use tontill_core::invoice::{Invoice, Payout, Problem};
use tontill_core::money::STARS_CODE;
use tontill_ton::Network;

use super::currencies::{FOR_CARDS, scaled, unscaled};
use super::{Bot, cut};
use crate::Service;
use crate::hosted::caller::{link, required};
use crate::hosted::{
    Account, Answer, Credentials, Failure, HostedProvider, Made, Refunding, Report, Second,
    Standing, Terms,
};

const LONGEST_TITLE: usize = 32;
const ALREADY_REFUNDED: &str = "CHARGE_ALREADY_REFUNDED";

pub(crate) struct Invoices {
    bot: Arc<Bot>,
    in_stars: bool,
}

impl Invoices {
    pub(crate) fn by_card(bot: Arc<Bot>) -> Self {
        Self {
            bot,
            in_stars: false,
        }
    }

    pub(crate) fn in_stars(bot: Arc<Bot>) -> Self {
        Self {
            bot,
            in_stars: true,
        }
    }

    /// A test token would let a test card pay a real order, however the token reached the till.
    fn card_token<'a>(&self, credentials: &'a Credentials) -> Answer<&'a SecretString> {
        let token = credentials.second.as_ref().ok_or(Problem::CardToken)?;
        // @BotFather writes a provider's test tokens as `<id>:TEST:<secret>`.
        if self.bot.network == Network::Mainnet && token.expose_secret().contains(":TEST:") {
            return Err(Problem::TestCardToken.into());
        }
        Ok(token)
    }
}

/// For a call that is safe to make twice.
fn repeatable(failure: Failure) -> Failure {
    Failure {
        in_doubt: false,
        ..failure
    }
}

#[async_trait]
impl HostedProvider for Invoices {
    fn terms(&self) -> Terms {
        let (service, prices_in, refunding) = match self.in_stars {
            true => (Service::Stars, &[STARS_CODE][..], Refunding::Return),
            false => (Service::Telegram, FOR_CARDS, Refunding::Mark),
        };
        Terms {
            service,
            prices_in,
            second: Some(Second::CardToken),
            refunding,
            is_gated: true,
            has_webhooks: false,
            erases: false,
            poll_every: Duration::from_secs(1),
        }
    }

    fn can_charge(&self, credentials: &Credentials) -> Answer<()> {
        match self.in_stars {
            true => Ok(()),
            false => self.card_token(credentials).map(drop),
        }
    }

    async fn account(&self, credentials: &Credentials) -> Answer<Account> {
        if credentials.second.is_some() {
            self.card_token(credentials)?;
        }
        let name = format!("@{}", self.bot.username(&credentials.key).await?);
        let stars = self
            .bot
            .call(&credentials.key, "getMyStarBalance", json!({}))
            .await;
        let stars = stars
            .ok()
            .and_then(|held| unscaled(STARS_CODE, held["amount"].as_i64()?));
        Ok(Account {
            name,
            balances: Vec::from_iter(stars),
        })
    }

    /// A link that was lost on its way is known to nobody, so another takes its place.
    async fn create(
        &self,
        credentials: &Credentials,
        invoice: &Invoice,
        _: UnixTime,
    ) -> Answer<Made> {
        let code = &invoice.amount.unit.code;
        let amount = invoice
            .amount
            .to_decimal()
            .and_then(|amount| scaled(code, amount));
        let amount = amount.ok_or(Problem::AmountOutOfRange)?;
        let mut fields = json!({
            "title": cut(&invoice.reference, LONGEST_TITLE),
            "description": format!("{} {code}", invoice.amount.text()),
            "payload": invoice.id,
            "currency": code,
            "prices": [{ "label": invoice.reference, "amount": amount }],
        });
        if !self.in_stars {
            fields["provider_token"] = self.card_token(credentials)?.expose_secret().into();
        }
        let made = self
            .bot
            .call(&credentials.key, "createInvoiceLink", fields)
            .await;
        let link = made
            .and_then(|made| required(link(&made)))
            .map_err(repeatable)?;
        Ok(Made {
            remote: invoice.id.clone(),
            link: Some(link),
        })
    }

    async fn find(&self, _: &Credentials, _: &Invoice) -> Answer<Option<Made>> {
        Ok(None)
    }

    async fn read(&self, _: &Credentials, remotes: &[&str]) -> Answer<Vec<Report>> {
        Ok(vec![Standing::Unknown.into(); remotes.len()])
    }

    /// The till withdraws a link by refusing its checkouts.
    async fn cancel(&self, _: &Credentials, _: &str) -> Answer<()> {
        Ok(())
    }

    /// Telegram cannot refund a card, so for those there is nothing to ask.
    async fn pay_out(&self, credentials: &Credentials, _: &str, payout: &Payout) -> Answer<Made> {
        if let Some(user) = payout.payer {
            let fields = json!({ "user_id": user, "telegram_payment_charge_id": payout.invoice });
            match self
                .bot
                .call(&credentials.key, "refundStarPayment", fields)
                .await
            {
                Err(failure)
                    if failure.problem != Problem::Refused(ALREADY_REFUNDED.to_owned()) =>
                {
                    return Err(repeatable(failure));
                }
                _ => {}
            }
        }
        Ok(Made {
            remote: payout.invoice.clone(),
            link: None,
        })
    }

    /// Asking again is how to find out.
    async fn find_payout(&self, _: &Credentials, _: &str, _: &Payout) -> Answer<Option<Made>> {
        Ok(None)
    }
}
