//! Why the simulator refused to do something.

use ton_core::errors::TonCoreError;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SimError {
    #[error("`{0}` is not a TON address")]
    Address(String),
    #[error("the wallet refuses this link: {0}")]
    Link(String),
    #[error("the payment link has expired")]
    Expired,
    #[error("no token is registered at {0}")]
    UnknownJetton(String),
    #[error("no collection is deployed at {0}")]
    UnknownCollection(String),
    #[error("TON Pay has no transfer with this reference")]
    UnknownReference,
    #[error("`{0}` is not an amount of this asset")]
    Amount(String),
    #[error("the amount is more than the network can carry")]
    AmountTooLarge,
    #[error("the comment is longer than {0} bytes")]
    CommentTooLong(usize),
    #[error("this can only happen to a token transfer, not to GRAM")]
    JettonOnly,
    #[error("`{0}` is not a decimal price")]
    Price(String),
    #[error("no provider issued this link")]
    UnknownLink,
    #[error("this invoice can no longer be paid")]
    NotPayable,
    #[error("this cheque can no longer be claimed")]
    NotClaimable,
    #[error("this provider's webhooks are not simulated")]
    NoWebhook,
    #[error("a message could not be built: {0}")]
    Cell(String),
}

impl From<TonCoreError> for SimError {
    fn from(error: TonCoreError) -> Self {
        Self::Cell(error.to_string())
    }
}
