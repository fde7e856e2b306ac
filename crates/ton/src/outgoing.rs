//! Messages for a wallet to sign, and what each of them pays.

use ton_core::cell::{CellBuilder, TonCell};

use crate::body::{op, read_opcode, read_token_transfer};
use crate::cells::{
    parse_root, serialize, snake_cell, write_address, write_coins, write_maybe_ref,
};
use crate::{Address, Comment, MAX_COMMENT_BYTES, read_comment};

/// In nanograms, as are the figures below. What the transfer does not burn comes back as change.
pub const TOKEN_GAS: u128 = 50_000_000;
const NFT_GAS: u128 = 50_000_000;
/// What a new item keeps to pay for its storage.
const ITEM_BALANCE: u128 = 30_000_000;
/// The least that makes a contract tell the recipient's wallet.
const FORWARDED: u128 = 1;
/// Far more gas than a relayed payment needs. Its change goes to the relay, so with no limit an
/// estimate could empty the payer's GRAM.
const MAX_RELAYED_GAS: u128 = 1_000_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outgoing {
    pub to: Address,
    pub bounce: bool,
    /// In nanograms.
    pub amount: u128,
    /// A bag of cells, as is `state_init`.
    pub payload: Option<Vec<u8>>,
    pub state_init: Option<Vec<u8>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paying {
    /// The owner's wallet, also for a token.
    pub to: Address,
    /// In the asset's smallest unit.
    pub amount: u128,
    /// The payer's token wallet; `None` for GRAM.
    pub token_wallet: Option<Address>,
    pub comment: Comment,
}

/// Each constructor gives `None` for an amount or a text that a message cannot hold.
impl Outgoing {
    /// Does not bounce, so that the money stays even in an undeployed wallet.
    pub fn gram(to: Address, amount: u128, comment: &str) -> Option<Self> {
        write_coins(&mut TonCell::builder(), amount)?;
        let payload = match comment_cell(comment)? {
            Some(comment) => {
                let mut body = TonCell::builder();
                body.write_cell(&comment).ok()?;
                Some(serialize(body)?)
            }
            None => None,
        };
        Some(Self {
            to,
            bounce: false,
            amount,
            payload,
            state_init: None,
        })
    }

    /// `token_wallet` is the payer's, and `to` is the recipient's own wallet.
    pub fn token(
        token_wallet: Address,
        to: Address,
        amount: u128,
        comment: &str,
        change_to: Address,
    ) -> Option<Self> {
        let mut body = request(op::TOKEN_TRANSFER)?;
        write_coins(&mut body, amount)?;
        write_handover(&mut body, to, change_to, comment)?;
        Self::to_contract(token_wallet, TOKEN_GAS, body)
    }

    /// `content` is what the collection appends to its common prefix.
    pub fn mint(collection: Address, index: u64, owner: Address, content: &str) -> Option<Self> {
        let mut item = TonCell::builder();
        write_address(&mut item, &owner).ok()?;
        item.write_ref(text_cell(&[], content)?).ok()?;
        let mut body = request(op::NFT_MINT)?;
        body.write_bits(index.to_be_bytes(), 64).ok()?;
        write_coins(&mut body, ITEM_BALANCE)?;
        body.write_ref(item.build().ok()?).ok()?;
        Self::to_contract(collection, NFT_GAS, body)
    }

    pub fn nft_transfer(item: Address, new_owner: Address, change_to: Address) -> Option<Self> {
        let mut body = request(op::NFT_TRANSFER)?;
        write_handover(&mut body, new_owner, change_to, "")?;
        Self::to_contract(item, NFT_GAS, body)
    }

    fn to_contract(to: Address, amount: u128, body: CellBuilder) -> Option<Self> {
        Some(Self {
            to,
            bounce: true,
            amount,
            payload: Some(serialize(body)?),
            state_init: None,
        })
    }

    /// A token transfer's real recipient and amount, or else the GRAM itself. `None` where the
    /// payload cannot be read.
    pub fn pays(&self) -> Option<Paying> {
        let comment = match self.payload.as_deref() {
            None => Comment::None,
            Some(body) if read_opcode(body) == Some(op::TOKEN_TRANSFER) => {
                let (to, amount, comment) = read_token_transfer(body)?;
                return Some(Paying {
                    to,
                    amount,
                    token_wallet: Some(self.to),
                    comment,
                });
            }
            Some(body) => parse_root(body).map(|_| read_comment(body))?,
        };
        Some(Paying {
            to: self.to,
            amount: self.amount,
            token_wallet: None,
            comment,
        })
    }
}

/// Whether a relayer's messages make the payment that was asked for, once, and otherwise only pay
/// `relay` at most `commission` of the same token.
pub fn relayed_exactly(
    asked: &Outgoing,
    estimated: &[Outgoing],
    relay: Address,
    commission: u128,
) -> bool {
    let paid: Option<Vec<_>> = estimated.iter().map(Outgoing::pays).collect();
    let (Some(wanted), Some(paid)) = (asked.pays(), paid) else {
        return false;
    };
    let (payments, fees): (Vec<_>, Vec<_>) = paid.iter().partition(|paying| **paying == wanted);
    let is_fee = |fee: &&Paying| {
        fee.to == relay && fee.token_wallet.is_some() && fee.token_wallet == wanted.token_wallet
    };
    let attached = estimated.iter().map(|message| message.amount);
    payments.len() == 1
        && fees.iter().all(is_fee)
        && is_within(fees.iter().map(|fee| fee.amount), commission)
        && is_within(attached, asked.amount.saturating_add(MAX_RELAYED_GAS))
}

fn is_within(mut amounts: impl Iterator<Item = u128>, limit: u128) -> bool {
    amounts.try_fold(limit, u128::checked_sub).is_some()
}

fn request(opcode: u32) -> Option<CellBuilder> {
    let query_id = [0; 8];
    let mut body = TonCell::builder();
    body.write_bits(opcode.to_be_bytes(), 32).ok()?;
    body.write_bits(query_id, 64).ok()?;
    Some(body)
}

/// The fields with which both a token's and an NFT's transfer end.
fn write_handover(
    body: &mut CellBuilder,
    to: Address,
    change_to: Address,
    comment: &str,
) -> Option<()> {
    let custom_payload = None;
    write_address(body, &to).ok()?;
    write_address(body, &change_to).ok()?;
    write_maybe_ref(body, custom_payload)?;
    write_coins(body, FORWARDED)?;
    write_maybe_ref(body, comment_cell(comment)?)
}

/// `Some(None)` for an empty comment, which is left out.
fn comment_cell(comment: &str) -> Option<Option<TonCell>> {
    if comment.is_empty() {
        return Some(None);
    }
    text_cell(&op::COMMENT.to_be_bytes(), comment).map(Some)
}

fn text_cell(prefix: &[u8], text: &str) -> Option<TonCell> {
    if text.len() > MAX_COMMENT_BYTES {
        return None;
    }
    snake_cell(&[prefix, text.as_bytes()].concat()).ok()
}
