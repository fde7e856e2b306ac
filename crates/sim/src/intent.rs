//! Reads what a message's payload asks of its receiver.

use ton_core::{
    cell::{CellParser, TonCell},
    traits::tlb::TLB,
    types::TonAddress,
};

use crate::{
    Comment, SimError,
    body::{ENCRYPTED_TEXT, JETTON_TRANSFER, TEXT},
    envelope::{read_coins, read_either, read_nanograms, skip_optional_ref},
};

const MINT: u32 = 1;
const NFT_TRANSFER: u32 = 0x5fcc_3d14;

pub(crate) enum Intent {
    Note(Comment),
    Tokens {
        amount: u128,
        handover: Handover,
    },
    Mint {
        index: u64,
        item_value: u64,
        owner: TonAddress,
    },
    Nft(Handover),
    /// An unknown operation, or a known one that is cut short.
    Unreadable,
}

/// The fields that a token transfer and an NFT transfer share.
pub(crate) struct Handover {
    pub to: TonAddress,
    /// Zero when nobody wants the gas change.
    pub change_to: TonAddress,
    pub forward_amount: u64,
    pub comment: Comment,
}

impl Intent {
    pub fn of(payload: &TonCell) -> Self {
        read(payload).unwrap_or(Self::Unreadable)
    }
}

fn read(payload: &TonCell) -> Result<Intent, SimError> {
    let note = comment(payload);
    if note != Comment::Malformed {
        return Ok(Intent::Note(note));
    }
    let p = &mut payload.parser();
    let (opcode, _query_id) = (p.read_num::<u32>(32)?, p.read_num::<u64>(64)?);
    Ok(match opcode {
        JETTON_TRANSFER => Intent::Tokens {
            amount: read_coins(p)?,
            handover: handover(p)?,
        },
        NFT_TRANSFER => Intent::Nft(handover(p)?),
        MINT => {
            let (index, item_value) = (p.read_num(64)?, read_nanograms(p)?);
            let item = &mut p.read_next_ref()?.parser();
            let (owner, _content) = (TonAddress::read(item)?, item.read_next_ref()?);
            Intent::Mint {
                index,
                item_value,
                owner,
            }
        }
        _ => Intent::Unreadable,
    })
}

fn handover(p: &mut CellParser) -> Result<Handover, SimError> {
    let (to, change_to) = (TonAddress::read(p)?, TonAddress::read(p)?);
    skip_optional_ref(p)?;
    Ok(Handover {
        to,
        change_to,
        forward_amount: read_nanograms(p)?,
        comment: comment(&read_either(p)?),
    })
}

fn comment(payload: &TonCell) -> Comment {
    if payload.data_len_bits() == 0 {
        return Comment::None;
    }
    match payload.parser().read_num(32) {
        Ok(TEXT) => text(payload).map_or(Comment::Malformed, Comment::Text),
        Ok(ENCRYPTED_TEXT) => Comment::Encrypted,
        _ => Comment::Malformed,
    }
}

fn text(payload: &TonCell) -> Option<String> {
    let mut bytes = Vec::new();
    for part in std::iter::successors(Some(payload), |part| part.refs().first()) {
        let bits = Some(part.data_len_bits()).filter(|bits| bits.is_multiple_of(8))?;
        bytes.extend(part.parser().read_bits(bits).ok()?);
    }
    String::from_utf8(bytes.get(size_of_val(&TEXT)..)?.to_vec()).ok()
}
