//! Providers that collect a payment and hold the money, behind one interface.

pub(crate) mod caller;
mod cryptopay;
pub(crate) mod signature;
mod walletconnect;
mod xrocket;

use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use secrecy::SecretString;
use tontill_core::UnixTime;
use tontill_core::invoice::{Collection, Invoice, Payout, Problem, Sum};
use tontill_ton::Network;

use crate::telegram::{Bot, Invoices};
use crate::{Endpoints, Service};

/// Every provider, in the order of its tab.
pub fn providers(endpoints: &Endpoints, network: Network) -> Vec<Arc<dyn HostedProvider>> {
    let bot = Arc::new(Bot::new(endpoints, network));
    vec![
        Arc::new(cryptopay::CryptoPay::new(endpoints)),
        Arc::new(xrocket::XRocket::new(endpoints)),
        Arc::new(walletconnect::WalletConnect::new(endpoints, network)),
        Arc::new(Invoices::by_card(bot.clone())),
        Arc::new(Invoices::in_stars(bot)),
    ]
}

#[derive(Clone)]
pub struct Credentials {
    pub key: SecretString,
    /// What `Terms::second` names.
    pub second: Option<SecretString>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Second {
    MerchantId,
    WebhookSecret,
    /// That of the provider that charges cards for a Telegram bot.
    CardToken,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refunding {
    /// Any part, by a link that the customer claims.
    Cheque,
    /// A whole payment goes straight back.
    Return,
    /// A whole payment is marked as refunded, and no money is known to move.
    Mark,
}

/// What sets a provider apart.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    pub service: Service,
    /// The codes that it prices in, in our spelling. Anything else is converted to the first.
    pub prices_in: &'static [&'static str],
    pub second: Option<Second>,
    pub refunding: Refunding,
    /// Its invoices can be neither read nor cancelled. It asks the till before each payment, and
    /// tells it afterwards.
    pub is_gated: bool,
    pub has_webhooks: bool,
    /// Whether a cancelled invoice may vanish, and with it the proof of a last-second payment.
    pub erases: bool,
    pub poll_every: Duration,
}

/// Never holds a key, or free text that a server sent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub problem: Problem,
    pub retry_after: Option<Duration>,
    /// The request may have been carried out all the same.
    pub in_doubt: bool,
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self {
            in_doubt: matches!(problem, Problem::Unreachable | Problem::Unreadable),
            problem,
            retry_after: None,
        }
    }
}

pub type Answer<T> = Result<T, Failure>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Account {
    pub name: String,
    pub balances: Vec<Sum>,
}

/// An invoice or a cheque that the provider has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Made {
    pub remote: String,
    /// What the QR holds. A search does not always give it.
    pub link: Option<String>,
}

/// How an invoice or a cheque stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Open,
    Paying,
    /// Neither paid nor failed.
    Unknown,
    Paid,
    Ended,
    Missing,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub standing: Standing,
    /// Only money that is final.
    pub credits: Vec<Credit>,
    pub ask_again_in: Option<Duration>,
}

impl From<Standing> for Report {
    fn from(standing: Standing) -> Self {
        Self {
            standing,
            credits: Vec::new(),
            ask_again_in: None,
        }
    }
}

/// A payment in the provider's own words, which the till checks against its order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Credit {
    /// Unique at this provider.
    pub id: String,
    pub reference: Option<String>,
    /// In what the invoice was priced in.
    pub amount: Sum,
    pub at: Option<UnixTime>,
    pub collection: Collection,
}

/// A call to the till's listener.
pub struct Webhook<'a> {
    pub header: &'a (dyn Fn(&str) -> Option<String> + Sync),
    pub body: &'a [u8],
}

#[async_trait]
pub trait HostedProvider: Send + Sync {
    fn terms(&self) -> Terms;

    async fn account(&self, credentials: &Credentials) -> Answer<Account>;

    /// Refuses credentials that cannot take money, where that is known without asking.
    fn can_charge(&self, _: &Credentials) -> Answer<()> {
        Ok(())
    }

    async fn balances(&self, credentials: &Credentials) -> Answer<Vec<Sum>> {
        Ok(self.account(credentials).await?.balances)
    }

    async fn create(
        &self,
        credentials: &Credentials,
        invoice: &Invoice,
        now: UnixTime,
    ) -> Answer<Made>;

    /// By our id, after a lost reply.
    async fn find(&self, credentials: &Credentials, invoice: &Invoice) -> Answer<Option<Made>>;

    /// A report for each of the provider's ids, in their order. At most `batch` at a time.
    async fn read(&self, credentials: &Credentials, remotes: &[&str]) -> Answer<Vec<Report>>;

    fn batch(&self) -> usize {
        50
    }

    async fn cancel(&self, credentials: &Credentials, remote: &str) -> Answer<()>;

    /// For a provider whose cheques carry no id of ours: what `Payout::after` holds.
    async fn newest_cheque(&self, _: &Credentials) -> Answer<Option<String>> {
        Ok(None)
    }

    /// `id` is ours.
    async fn pay_out(&self, credentials: &Credentials, id: &str, payout: &Payout) -> Answer<Made>;

    /// After a lost reply.
    async fn find_payout(
        &self,
        credentials: &Credentials,
        id: &str,
        payout: &Payout,
    ) -> Answer<Option<Made>>;

    /// `Paid` once the customer has claimed it.
    async fn read_cheque(&self, _: &Credentials, _remote: &str) -> Answer<Standing> {
        Ok(Standing::Missing)
    }

    async fn delete_cheque(&self, _: &Credentials, _remote: &str) -> Answer<()> {
        Ok(())
    }

    /// The call's id, which a repeat shares, if the provider signed it.
    fn verify(&self, _: &Credentials, _: &Webhook) -> Option<String> {
        None
    }
}
