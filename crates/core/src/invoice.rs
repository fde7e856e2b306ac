//! What the till asks of a provider that holds the money: invoices, and refunds paid from there.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::UnixTime;
use crate::money::Money;

/// One attempt to have a provider collect an order's money.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Invoice {
    /// Our name for it at the provider: the order's reference, and a random ending.
    pub id: String,
    pub reference: String,
    /// In a unit that the provider holds.
    pub amount: Money,
    pub expires_at: UnixTime,
    pub errand: Errand,
    /// The order no longer asks for it. It can be paid until the provider says otherwise.
    pub unwanted: bool,
    /// Its reply was lost, and one search has not found it.
    pub sought: bool,
    /// The provider has been asked to cancel it, which explains its vanishing.
    pub recalled: bool,
    /// The customer has begun to pay.
    pub paying: bool,
    /// It may have been paid just as it was deleted, which leaves no proof.
    pub doubtful: bool,
    /// Only where the provider asks the till before each payment.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub approved: Option<Approval>,
}

/// The one attempt to pay that the till has let go ahead. It is not a payment.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Approval {
    /// The provider's id of its question.
    pub query: String,
    pub at: UnixTime,
}

/// How far the provider has come with an invoice or a refund.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Errand {
    pub stage: Stage,
    pub asked_at: UnixTime,
    /// The provider's own id.
    pub remote: Option<String>,
    pub link: Option<String>,
    /// Why the last call about it failed.
    pub problem: Option<Problem>,
}

impl Errand {
    pub fn asked(at: UnixTime) -> Self {
        Self {
            stage: Stage::Asked,
            asked_at: at,
            ..Self::default()
        }
    }

    pub fn open(&mut self, remote: &str, link: Option<&str>) {
        (self.stage, self.problem) = (Stage::Open, None);
        self.remote = Some(remote.to_owned());
        self.link = link.map(str::to_owned).or(self.link.take());
    }

    pub fn close(&mut self) {
        (self.stage, self.problem) = (Stage::Closed, None);
    }

    pub fn fail(&mut self, problem: &Problem) {
        if self.stage != Stage::Closed {
            self.problem = Some(problem.clone());
        }
    }

    /// Only a request that surely did nothing may be sent again.
    pub fn fail_asking(&mut self, problem: &Problem, in_doubt: bool) {
        if self.stage == Stage::Asked {
            self.problem = Some(problem.clone());
            self.stage = match (in_doubt, problem.passes()) {
                (true, _) => Stage::Asked,
                (false, true) => Stage::Unsent,
                (false, false) => Stage::Closed,
            };
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    #[default]
    Unsent,
    /// The provider may have it: the reply is awaited, or was lost.
    Asked,
    Open,
    /// Refused, or final by the provider's word.
    Closed,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Problem {
    NoKey,
    BadKey,
    /// A live key on testnet books, or a test key on real ones.
    WrongNetwork,
    Suspended,
    AmountTooSmall,
    AmountTooLarge,
    /// The provider does not say which.
    AmountOutOfRange,
    Currency,
    ChequesOff,
    NoFunds,
    /// The provider does not know an invoice that it made.
    Missing,
    TooManyAttempts,
    /// The token of the provider that charges cards is missing or refused.
    CardToken,
    /// A card token that charges nothing, on real books.
    TestCardToken,
    /// Another program takes the bot's updates.
    OtherPoller,
    /// The bot's updates go to a webhook.
    Webhook,
    /// The person has blocked the bot, or never started it.
    Blocked,
    /// Any other refusal, by the provider's name for it.
    Refused(String),
    Busy,
    Unreachable,
    /// A web page or other nonsense, in place of an answer.
    Unreadable,
}

impl Problem {
    /// Whether asking again may help, with nothing changed.
    pub fn passes(&self) -> bool {
        matches!(self, Self::Busy | Self::Unreachable | Self::Unreadable)
    }

    /// Whether only a new invoice can get past it.
    pub fn needs_new_invoice(&self) -> bool {
        !self.passes() && !matches!(self, Self::OtherPoller | Self::Webhook)
    }
}

/// What a provider took from the customer, and kept for the shop.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Collection {
    /// The provider's id of the invoice.
    pub invoice: String,
    pub paid: Option<Sum>,
    pub fee: Option<Sum>,
    pub net: Option<Sum>,
    /// The provider's id of the customer, where it can return the money to them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub payer: Option<i64>,
}

/// Whole units of any asset that a provider names.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sum {
    pub asset: String,
    pub amount: Decimal,
}

impl Sum {
    pub fn new(asset: &str, amount: Decimal) -> Self {
        Self {
            asset: asset.to_owned(),
            amount: amount.normalize(),
        }
    }

    /// Only between sums of one asset.
    pub fn less(&self, other: &Self) -> Option<Self> {
        let rest = self.amount.checked_sub(other.amount)?;
        (self.asset == other.asset).then(|| Self::new(&self.asset, rest))
    }
}

impl std::fmt::Display for Sum {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} {}", self.amount, self.asset)
    }
}

/// A refund that the provider carries out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Payout {
    /// The provider's id of the invoice that was paid.
    pub invoice: String,
    /// What the cheque holds, if there is one.
    pub cheque: Option<Sum>,
    /// Whom the provider returns the whole payment to, if it does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub payer: Option<i64>,
    /// The provider's newest cheque before this one was asked for.
    pub after: Option<String>,
    pub errand: Errand,
}

impl Payout {
    /// The payment is only marked as refunded, and no money is known to move.
    pub fn is_mark(&self) -> bool {
        self.cheque.is_none() && self.payer.is_none()
    }
}
