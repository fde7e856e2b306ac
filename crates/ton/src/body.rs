//! Message bodies: comments and token credits.

use ton_core::cell::CellParser;

use crate::Address;
use crate::cells::{parse_root, read_address, read_coins};

/// Longer comments are cut here, at a whole character.
pub const MAX_COMMENT_BYTES: usize = 4096;

pub(crate) mod op {
    pub const COMMENT: u32 = 0;
    /// The reference collection's own, which no standard fixes.
    pub const NFT_MINT: u32 = 1;
    pub const ENCRYPTED_COMMENT: u32 = 0x2167_da4b;
    pub const TOKEN_TRANSFER: u32 = 0x0f8a_7ea5;
    pub const TOKEN_CREDIT: u32 = 0x178d_4519;
    pub const TOKEN_NOTIFICATION: u32 = 0x7362_d09c;
    pub const GAS_CHANGE: u32 = 0xd532_76db;
    pub const NFT_TRANSFER: u32 = 0x5fcc_3d14;
    pub const NFT_ASSIGNED: u32 = 0x0513_8d91;
    pub const NFT_STATIC_DATA: u32 = 0x8b77_1735;
    pub const SIGNED_REQUEST: u32 = 0x7369_6e74;
    pub const EXTENSION_REQUEST: u32 = 0x6578_746e;
    pub const PLUGIN_REQUEST: u32 = 0x706c_7567;
    pub const PLUGIN_REMOVAL: u32 = 0x6473_7472;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comment {
    /// Absent, empty, binary or unreadable.
    None,
    Text(String),
    Encrypted,
}

/// The `internal_transfer` by which a token wallet's balance grows.
pub(crate) struct TokenCredit {
    pub amount: u128,
    pub payer: Option<Address>,
    pub comment: Comment,
}

pub(crate) fn read_opcode(boc: &[u8]) -> Option<u32> {
    parse_root(boc)?.parser().read_num(32).ok()
}

/// The comment of a plain transfer's body.
pub fn read_comment(boc: &[u8]) -> Comment {
    parse_root(boc)
        .and_then(|root| comment_at(&mut root.parser()))
        .unwrap_or(Comment::None)
}

/// Only the amount is essential: what cannot be read after it is left out.
pub(crate) fn read_token_credit(boc: &[u8]) -> Option<TokenCredit> {
    let root = parse_root(boc)?;
    let mut parser = root.parser();
    let amount = token_amount(&mut parser, op::TOKEN_CREDIT)?;
    let payer = read_address(&mut parser);
    let comment = payer.and_then(|_| {
        let _response_address = read_address(&mut parser)?;
        forwarded_comment(&mut parser)
    });
    Some(TokenCredit {
        amount,
        payer: payer.flatten(),
        comment: comment.unwrap_or(Comment::None),
    })
}

/// The recipient, amount and comment of the `transfer` by which an owner sends tokens.
pub(crate) fn read_token_transfer(boc: &[u8]) -> Option<(Address, u128, Comment)> {
    let root = parse_root(boc)?;
    let mut parser = root.parser();
    let amount = token_amount(&mut parser, op::TOKEN_TRANSFER)?;
    let to = read_address(&mut parser)??;
    let comment = read_address(&mut parser).and_then(|_response_address| {
        if parser.read_bit().ok()? {
            let _custom_payload = parser.read_next_ref().ok()?;
        }
        forwarded_comment(&mut parser)
    });
    Some((to, amount, comment.unwrap_or(Comment::None)))
}

fn token_amount(parser: &mut CellParser<'_>, opcode: u32) -> Option<u128> {
    if parser.read_num::<u32>(32).ok()? != opcode {
        return None;
    }
    let _query_id: u64 = parser.read_num(64).ok()?;
    read_coins(parser)
}

fn forwarded_comment(parser: &mut CellParser<'_>) -> Option<Comment> {
    let _forwarded_gas = read_coins(parser)?;
    let is_in_reference = parser.read_bit().ok()?;
    if is_in_reference {
        comment_at(&mut parser.read_next_ref().ok()?.parser())
    } else {
        comment_at(parser)
    }
}

fn comment_at(parser: &mut CellParser<'_>) -> Option<Comment> {
    match parser.read_num::<u32>(32).ok()? {
        op::COMMENT => text_of(snake_bytes(parser)?).map(Comment::Text),
        op::ENCRYPTED_COMMENT => Some(Comment::Encrypted),
        _ => None,
    }
}

/// Joins the cells before decoding, because a cell can end inside a character.
fn snake_bytes(parser: &mut CellParser<'_>) -> Option<Vec<u8>> {
    let first = parser.read_remaining().ok()?;
    let mut bytes = Vec::new();
    for cell in std::iter::successors(Some(&first), |cell| cell.refs().first()) {
        let bits = cell.data_len_bits();
        if cell.cell_type().is_exotic() || !bits.is_multiple_of(8) {
            return None;
        }
        bytes.extend(cell.parser().read_bits(bits).ok()?);
        if bytes.len() > MAX_COMMENT_BYTES {
            break;
        }
    }
    Some(bytes)
}

fn text_of(mut bytes: Vec<u8>) -> Option<String> {
    if bytes.len() > MAX_COMMENT_BYTES {
        bytes.truncate(MAX_COMMENT_BYTES);
        if let Err(error) = str::from_utf8(&bytes)
            && error.error_len().is_none()
        {
            bytes.truncate(error.valid_up_to());
        }
    }
    String::from_utf8(bytes)
        .ok()
        .filter(|text| !text.is_empty())
}
