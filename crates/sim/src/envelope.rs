//! Whole messages as cells: what a wallet is asked to send, and the signed forms of that.

use ed25519_dalek::{Signer, SigningKey};
use ton_core::{
    cell::{CellBuilder, CellParser, TonCell},
    traits::tlb::TLB,
    types::TonAddress,
};

use crate::{
    SimError,
    body::{cell, write_coins},
};

pub(crate) const SIGNED_EXTERNAL: u32 = 0x7369_676e;
pub(crate) const SIGNED_INTERNAL: u32 = 0x7369_6e74;
const ACTION_SEND: u32 = 0x0ec3_c86d;
const PAY_FEES_AND_IGNORE_ERRORS: u8 = 3;
const WALLET_ID: u32 = 0x7fff_ff11;

/// A message for a wallet to send.
#[derive(Clone)]
pub(crate) struct Outgoing {
    pub to: TonAddress,
    pub value: u64,
    pub bounce: bool,
    pub payload: TonCell,
}

impl Outgoing {
    /// As an internal message with no source.
    pub fn to_message(&self) -> Result<TonCell, SimError> {
        cell(|b| {
            b.write_num(&0b01_u8, 2)?;
            b.write_bit(self.bounce)?;
            b.write_num(&0_u8, 1 + 2)?;
            self.to.write(b)?;
            write_coins(b, self.value.into())?;
            // Other currencies, two fees, the logical time and the time.
            b.write_bits([0; 14], 1 + 4 + 4 + 64 + 32)?;
            write_body(b, &self.payload)
        })
    }

    pub fn from_message(message: &TonCell) -> Result<Self, SimError> {
        let p = &mut message.parser();
        if p.read_bit()? {
            return Err(SimError::Cell("not an internal message".to_owned()));
        }
        let (_ihr_disabled, bounce, _bounced) = (p.read_bit()?, p.read_bit()?, p.read_bit()?);
        let (_source, to) = (TonAddress::read(p)?, TonAddress::read(p)?);
        let value = read_nanograms(p)?;
        skip_optional_ref(p)?;
        let _fees = (read_coins(p)?, read_coins(p)?);
        p.read_bits(64 + 32)?;
        Ok(Self {
            to,
            value,
            bounce,
            payload: read_body(p)?,
        })
    }
}

/// The body that a version 5 wallet's owner signs.
pub(crate) fn signed_body(
    key: &SigningKey,
    opcode: u32,
    valid_until: i64,
    seqno: u32,
    messages: &[Outgoing],
) -> Result<TonCell, SimError> {
    let mut actions = TonCell::empty().clone();
    for message in messages {
        actions = cell(|b| {
            b.write_ref(actions.clone())?;
            b.write_num(&ACTION_SEND, 32)?;
            b.write_num(&PAY_FEES_AND_IGNORE_ERRORS, 8)?;
            Ok(b.write_ref(message.to_message()?)?)
        })?;
    }
    let order = cell(|b| {
        let valid_until = u32::try_from(valid_until).unwrap_or(u32::MAX);
        for field in [opcode, WALLET_ID, valid_until, seqno] {
            b.write_num(&field, 32)?;
        }
        b.write_bit(true)?;
        b.write_ref(actions)?;
        Ok(b.write_bit(false)?)
    })?;
    let signature = key.sign(order.hash()?.as_slice());
    cell(|b| {
        b.write_cell(&order)?;
        Ok(b.write_bits(signature.to_bytes(), 512)?)
    })
}

pub(crate) fn external(wallet: TonAddress, body: &TonCell) -> Result<TonCell, SimError> {
    cell(|b| {
        b.write_num(&0b1000_u8, 4)?;
        wallet.write(b)?;
        write_coins(b, 0)?;
        write_body(b, body)
    })
}

/// An external message's destination and body.
pub(crate) fn read_external(message: &TonCell) -> Result<(TonAddress, TonCell), SimError> {
    let p = &mut message.parser();
    if p.read_num::<u8>(4)? != 0b1000 {
        return Err(SimError::Cell("not an external message".to_owned()));
    }
    let (wallet, _import_fee) = (TonAddress::read(p)?, read_coins(p)?);
    Ok((wallet, read_body(p)?))
}

/// No state-init, and the body in a reference.
fn write_body(b: &mut CellBuilder, body: &TonCell) -> Result<(), SimError> {
    b.write_num(&0b01_u8, 2)?;
    Ok(b.write_ref(body.clone())?)
}

fn read_body(p: &mut CellParser) -> Result<TonCell, SimError> {
    if p.read_bit()? {
        skip_state_init(p)?;
    }
    read_either(p)
}

fn skip_state_init(p: &mut CellParser) -> Result<(), SimError> {
    if p.read_bit()? {
        p.read_next_ref()?;
        return Ok(());
    }
    // The split depth and the tick-tock flags, then code, data and libraries.
    for bits in [5, 2] {
        if p.read_bit()? {
            p.read_bits(bits)?;
        }
    }
    (0..3).try_for_each(|_| skip_optional_ref(p))
}

pub(crate) fn skip_optional_ref(p: &mut CellParser) -> Result<(), SimError> {
    if p.read_bit()? {
        p.read_next_ref()?;
    }
    Ok(())
}

/// One bit, then the rest of this cell (0) or a reference (1).
pub(crate) fn read_either(p: &mut CellParser) -> Result<TonCell, SimError> {
    if p.read_bit()? {
        return Ok(p.read_next_ref()?.clone());
    }
    cell(|b| Ok(b.write_cell(&p.read_remaining()?)?))
}

pub(crate) fn read_coins(p: &mut CellParser) -> Result<u128, SimError> {
    let bytes: u8 = p.read_num(4)?;
    Ok(p.read_num(usize::from(bytes) * 8)?)
}

pub(crate) fn read_nanograms(p: &mut CellParser) -> Result<u64, SimError> {
    read_coins(p)?
        .try_into()
        .map_err(|_| SimError::AmountTooLarge)
}
