//! Message bodies, as real cells.

use ton_core::{
    cell::{CellBuilder, TonCell, TonHash},
    traits::tlb::TLB,
    types::TonAddress,
};

use crate::{Comment, Layout, SimError, Transfer};

const MAX_COMMENT_BYTES: usize = 16 * 1024;

pub(crate) const TEXT: u32 = 0;
pub(crate) const ENCRYPTED_TEXT: u32 = 0x2167_da4b;
pub(crate) const JETTON_TRANSFER: u32 = 0x0f8a_7ea5;
const INTERNAL_TRANSFER: u32 = 0x178d_4519;
const NOTIFICATION: u32 = 0x7362_d09c;
const EXCESSES: u32 = 0xd532_76db;
const OWNERSHIP_ASSIGNED: u32 = 0x0513_8d91;
const BOUNCE: u32 = 0xffff_ffff;

type Built<T = ()> = Result<T, SimError>;

#[derive(Clone)]
pub(crate) struct Body {
    pub cell: TonCell,
    pub hash: TonHash,
    pub boc: Vec<u8>,
    pub opcode: Option<u32>,
    /// The text of a plain comment, which both providers show decoded.
    pub text: Option<String>,
    /// What a token wallet gains by running it.
    pub tokens: i128,
}

/// Builds one cell.
pub(crate) fn cell(fill: impl FnOnce(&mut CellBuilder) -> Built) -> Built<TonCell> {
    let mut builder = TonCell::builder();
    fill(&mut builder)?;
    Ok(builder.build()?)
}

impl Body {
    fn new(fill: impl FnOnce(&mut CellBuilder) -> Built) -> Built<Self> {
        let cell = cell(fill)?;
        let opcode = cell.parser().read_num(32).ok();
        Ok(Self {
            hash: *cell.hash()?,
            boc: cell.to_boc_extra(true)?,
            opcode,
            text: None,
            tokens: 0,
            cell,
        })
    }

    /// A body that someone else has built.
    pub fn raw(cell: &TonCell) -> Built<Self> {
        Self::new(|b| Ok(b.write_cell(cell)?))
    }

    fn operation(opcode: u32, fill: impl FnOnce(&mut CellBuilder) -> Built) -> Built<Self> {
        Self::new(|b| {
            b.write_num(&opcode, 32)?;
            // Real query ids use all 64 bits.
            b.write_num(&0xf00d_0000_0000_0001_u64, 64)?;
            fill(b)
        })
    }

    fn moving(self, tokens: i128) -> Self {
        Self { tokens, ..self }
    }

    pub fn operation_name(&self) -> Option<&'static str> {
        Some(match self.opcode? {
            TEXT => "text_comment",
            ENCRYPTED_TEXT => "encrypted_text_comment",
            JETTON_TRANSFER => "jetton_transfer",
            INTERNAL_TRANSFER => "jetton_internal_transfer",
            NOTIFICATION => "jetton_notify",
            EXCESSES => "excess",
            OWNERSHIP_ASSIGNED => "nft_ownership_assigned",
            BOUNCE => "bounce",
            _ => return None,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.hash == TonCell::EMPTY_CELL_HASH
    }

    pub fn comment(transfer: &Transfer) -> Built<Self> {
        let mut body = Self::new(|b| write_comment(b, transfer))?;
        if let Comment::Text(text) = &transfer.comment {
            body.text = Some(text.clone());
        }
        Ok(body)
    }

    /// The order that a wallet's owner signs. Its first bytes read as a meaningless opcode.
    pub fn signed_order(&self) -> Built<Self> {
        Self::new(|b| {
            b.write_bits([0x5a; 64], 512)?;
            Ok(b.write_ref(self.cell.clone())?)
        })
    }

    /// What comes back when this body bounces.
    pub fn bounced(&self) -> Built<Self> {
        let kept = self.cell.data_len_bits().min(256);
        Self::new(|b| {
            b.write_num(&BOUNCE, 32)?;
            Ok(b.write_bits(self.cell.parser().read_bits(kept)?, kept)?)
        })
        .map(|body| body.moving(self.tokens))
    }

    pub fn jetton_transfer(transfer: &Transfer, payer: TonAddress, to: TonAddress) -> Built<Self> {
        Self::operation(JETTON_TRANSFER, |b| {
            write_coins(b, transfer.amount)?;
            to.write(b)?;
            payer.write(b)?;
            b.write_bit(false)?;
            write_coins(b, transfer.forward_amount.into())?;
            write_payload(b, transfer)
        })
        .map(|body| body.moving(-transfer.amount.cast_signed()))
    }

    pub fn internal_transfer(transfer: &Transfer, payer: TonAddress) -> Built<Self> {
        Self::operation(INTERNAL_TRANSFER, |b| {
            write_coins(b, transfer.amount)?;
            // The payer is both the sender and where the gas change goes.
            payer.write(b)?;
            payer.write(b)?;
            write_coins(b, transfer.forward_amount.into())?;
            write_payload(b, transfer)
        })
        .map(|body| body.moving(transfer.amount.cast_signed()))
    }

    pub fn notification(transfer: &Transfer, payer: TonAddress) -> Built<Self> {
        Self::operation(NOTIFICATION, |b| {
            write_coins(b, transfer.amount)?;
            payer.write(b)?;
            write_payload(b, transfer)
        })
    }

    pub fn excesses() -> Built<Self> {
        Self::operation(EXCESSES, |_| Ok(()))
    }

    pub fn ownership_assigned(transfer: &Transfer, previous_owner: TonAddress) -> Built<Self> {
        Self::operation(OWNERSHIP_ASSIGNED, |b| {
            previous_owner.write(b)?;
            write_payload(b, transfer)
        })
    }
}

pub(crate) fn write_coins(b: &mut CellBuilder, amount: u128) -> Built {
    let bytes: Vec<u8> = amount
        .to_be_bytes()
        .into_iter()
        .skip_while(|&byte| byte == 0)
        .collect();
    if bytes.len() > 15 {
        return Err(SimError::AmountTooLarge);
    }
    b.write_num(&(bytes.len() as u8), 4)?;
    Ok(b.write_bits(&bytes, bytes.len() * 8)?)
}

/// One bit, then the comment inline (0) or in a reference (1).
fn write_payload(b: &mut CellBuilder, transfer: &Transfer) -> Built {
    match (&transfer.comment, transfer.layout) {
        (Comment::None, _) | (_, Layout::Inline) => {
            b.write_bit(false)?;
            write_comment(b, transfer)
        }
        _ => {
            b.write_bit(true)?;
            Ok(b.write_ref(cell(|inner| write_comment(inner, transfer))?)?)
        }
    }
}

fn write_comment(b: &mut CellBuilder, transfer: &Transfer) -> Built {
    match &transfer.comment {
        Comment::None => Ok(()),
        Comment::Text(text) if text.len() > MAX_COMMENT_BYTES => {
            Err(SimError::CommentTooLong(MAX_COMMENT_BYTES))
        }
        Comment::Text(text) => {
            b.write_num(&TEXT, 32)?;
            let cut = match transfer.layout {
                Layout::Snake => text
                    .find(|c: char| !c.is_ascii())
                    .map_or(text.len() / 2, |start| start + 1),
                Layout::Inline | Layout::Ref => text.len(),
            };
            write_snake(b, text.as_bytes(), cut)
        }
        Comment::Encrypted => {
            b.write_num(&ENCRYPTED_TEXT, 32)?;
            write_snake(b, &[0xa7; 80], 35)
        }
        Comment::Malformed => {
            b.write_num(&TEXT, 32)?;
            // Neither UTF-8 nor a whole number of bytes.
            Ok(b.write_bits([0xc3, 0x28, 0xa0], 19)?)
        }
    }
}

/// Writes at most `cut` bytes here, and the rest down a chain of first references.
fn write_snake(b: &mut CellBuilder, bytes: &[u8], cut: usize) -> Built {
    let (head, rest) = bytes.split_at(cut.min(bytes.len()).min(b.data_bits_left() / 8));
    b.write_bits(head, head.len() * 8)?;
    if !rest.is_empty() {
        b.write_ref(cell(|next| write_snake(next, rest, rest.len()))?)?;
    }
    Ok(())
}
