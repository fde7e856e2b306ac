//! The rules that decide what a transaction sent out, and whether it stayed at the other end.

use crate::body::{op, read_comment, read_opcode, read_token_transfer};
use crate::credit::succeeded;
use crate::{AccountRole, Address, Bounce, Comment, Message, Transaction};

/// Money on its way out of a watched account.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Departure<'a> {
    /// The owner's wallet, also for a token.
    pub to: Address,
    /// In the asset's smallest unit, above zero.
    pub amount: u128,
    pub comment: Comment,
    /// The message that carries it, and its position among those sent.
    pub message: &'a Message,
    pub position: usize,
}

pub fn departures(transaction: &Transaction, role: AccountRole) -> Vec<Departure<'_>> {
    let departure = |(position, message)| {
        let (to, amount, comment) = match role {
            AccountRole::Wallet => gram_sent(message)?,
            AccountRole::TokenWallet { .. } => token_sent(transaction, message)?,
        };
        (amount > 0).then_some(Departure {
            to,
            amount,
            comment,
            message,
            position,
        })
    };
    let sent = transaction.outbound.iter().enumerate();
    // A bounce hands back somebody else's money.
    sent.filter(|(_, message)| !message.bounced)
        .filter_map(departure)
        .collect()
}

fn opcode(message: &Message) -> Option<u32> {
    read_opcode(&message.body).or(message.opcode)
}

fn gram_sent(message: &Message) -> Option<(Address, u128, Comment)> {
    let to = message.destination?;
    matches!(
        opcode(message),
        None | Some(op::COMMENT | op::ENCRYPTED_COMMENT)
    )
    .then(|| (to, message.value, read_comment(&message.body)))
}

/// Only the owner's request names the recipient. A token wallet throws on anyone else's.
fn token_sent(transaction: &Transaction, message: &Message) -> Option<(Address, u128, Comment)> {
    if !succeeded(transaction) || opcode(message) != Some(op::TOKEN_CREDIT) {
        return None;
    }
    read_token_transfer(&transaction.inbound.as_ref()?.body)
}

/// Whether the transaction kept the GRAM, or credited the tokens, that its message brought.
pub fn was_kept(transaction: &Transaction, is_token: bool) -> bool {
    if is_token {
        succeeded(transaction)
    } else {
        transaction.bounce != Bounce::Returned
    }
}
