//! The rule that decides whether a transaction brought the shop money.

use crate::body::{op, read_comment, read_opcode, read_token_credit, read_token_transfer};
use crate::{Address, Bounce, Comment, Message, Phase, Transaction};

/// Messages whose value is gas for something else.
const NOT_PAYMENTS: [u32; 9] = [
    op::GAS_CHANGE,
    // Anyone can forge a notification, and a real one repeats the token wallet's credit.
    op::TOKEN_NOTIFICATION,
    op::NFT_TRANSFER,
    op::NFT_ASSIGNED,
    op::NFT_STATIC_DATA,
    op::SIGNED_REQUEST,
    op::EXTENSION_REQUEST,
    op::PLUGIN_REQUEST,
    op::PLUGIN_REMOVAL,
];

/// What a watched account is to the shop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AccountRole {
    /// The shop's own wallet, which receives GRAM.
    Wallet,
    /// The account that a token's master names for `owner`, which receives that token.
    TokenWallet { owner: Address },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Credit {
    /// In the asset's smallest unit, above zero.
    pub amount: u128,
    pub payer: Option<Address>,
    pub comment: Comment,
    /// The value may not all have stayed, so a person decides what it pays for.
    pub needs_review: bool,
}

/// The money that a transaction brought in, if any. Finality is the caller's to check.
pub fn credit(transaction: &Transaction, role: AccountRole) -> Option<Credit> {
    let message = transaction.inbound.as_ref()?;
    if message.source.is_none() || message.bounced || transaction.bounce == Bounce::Returned {
        return None;
    }
    let (credit, shop) = match role {
        AccountRole::Wallet => (gram_credit(transaction, message)?, transaction.account),
        AccountRole::TokenWallet { owner } => (token_credit(transaction, message)?, owner),
    };
    (credit.amount > 0 && credit.payer != Some(shop)).then_some(credit)
}

/// `aborted` plays no part: an undeployed wallet aborts every transfer and keeps the value.
fn gram_credit(transaction: &Transaction, message: &Message) -> Option<Credit> {
    let opcode = read_opcode(&message.body).or(message.opcode);
    if opcode.is_some_and(|opcode| NOT_PAYMENTS.contains(&opcode)) {
        return None;
    }
    Some(Credit {
        amount: message.value,
        payer: message.source,
        comment: read_comment(&message.body),
        needs_review: !transaction.outbound.is_empty()
            || transaction.bounce == Bounce::Stuck
            || transaction.destroyed,
    })
}

/// Whether a token wallet moved tokens on a message that the provider gave no readable body.
/// The wallet read it, so the fault is the provider's, and the amount must be asked for again.
pub fn hides_token_amount(transaction: &Transaction) -> bool {
    transaction.inbound.as_ref().is_some_and(|message| {
        let opcode = read_opcode(&message.body).or(message.opcode);
        !message.bounced
            && succeeded(transaction)
            && match opcode {
                Some(op::TOKEN_CREDIT) => read_token_credit(&message.body).is_none(),
                Some(op::TOKEN_TRANSFER) => read_token_transfer(&message.body).is_none(),
                _ => false,
            }
    })
}

pub(crate) fn succeeded(transaction: &Transaction) -> bool {
    !transaction.aborted
        && transaction.compute == Phase::Succeeded
        && transaction.action == Phase::Succeeded
        && transaction.bounce == Bounce::None
}

/// Success is the proof: a token wallet throws on a credit that no genuine sibling sent.
fn token_credit(transaction: &Transaction, message: &Message) -> Option<Credit> {
    if !succeeded(transaction) {
        return None;
    }
    let body = read_token_credit(&message.body)?;
    Some(Credit {
        amount: body.amount,
        payer: body.payer,
        comment: body.comment,
        needs_review: false,
    })
}
