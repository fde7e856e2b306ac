//! Bags of cells, and the field types that message bodies share.

use ton_core::cell::{BoC, CellBuilder, CellParser, TonCell};
use ton_core::errors::TonCoreError;

use crate::{Address, MAX_COMMENT_BYTES};

/// The network allows a message 2^21 bits in 2^13 cells, which serializes to less than this.
const MAX_BOC_BYTES: usize = 512 * 1024;
const BOC_MAGIC: [u8; 4] = [0xb5, 0xee, 0x9c, 0x72];
const CELL_BYTES: usize = 127;
/// Enough for the longest comment that is kept, and few enough cells to drop recursively.
const MAX_BARE_BYTES: usize = 2 * MAX_COMMENT_BYTES;
const NO_ADDRESS: u8 = 0b00;
const STANDARD_ADDRESS: u8 = 0b10;

/// The root of a stranger's bag of cells.
///
/// `ton_core` checks every size against the input before it allocates and refuses a depth over
/// 1024, so bounding the input bounds both memory and stack.
pub(crate) fn parse_root(boc: &[u8]) -> Option<TonCell> {
    if boc.len() > MAX_BOC_BYTES {
        return None;
    }
    let root = BoC::from_bytes(boc.to_vec()).ok()?.single_root().ok()?;
    (!root.cell_type().is_exotic()).then_some(root)
}

pub(crate) fn read_coins(parser: &mut CellParser<'_>) -> Option<u128> {
    let bytes: u8 = parser.read_num(4).ok()?;
    parser.read_num(usize::from(bytes) * 8).ok()
}

/// `Some(None)` is a well-formed empty address; `None` means that reading cannot go on.
pub(crate) fn read_address(parser: &mut CellParser<'_>) -> Option<Option<Address>> {
    match parser.read_num::<u8>(2).ok()? {
        NO_ADDRESS => Some(None),
        STANDARD_ADDRESS => {
            let is_anycast = parser.read_bit().ok()?;
            if is_anycast {
                return None;
            }
            let workchain = parser.read_num::<u8>(8).ok()?.cast_signed();
            let mut hash = [0; 32];
            parser.read_bits_to(256, &mut hash).ok()?;
            Some(Some(Address::new(workchain, hash)))
        }
        _ => None,
    }
}

pub(crate) fn write_address(cell: &mut CellBuilder, address: &Address) -> Result<(), TonCoreError> {
    cell.write_num(&STANDARD_ADDRESS, 2)?;
    cell.write_bit(false)?;
    cell.write_num(&address.workchain.cast_unsigned(), 8)?;
    cell.write_bits(address.hash, 256)
}

/// `None` for an amount of more than 15 bytes.
pub(crate) fn write_coins(cell: &mut CellBuilder, amount: u128) -> Option<()> {
    let bytes = amount.to_be_bytes();
    let used = &bytes[amount.leading_zeros() as usize / 8..];
    cell.write_num(&u8::try_from(used.len()).ok()?, 4).ok()?;
    cell.write_bits(used, used.len() * 8).ok()
}

/// A bit that says whether a reference follows.
pub(crate) fn write_maybe_ref(cell: &mut CellBuilder, child: Option<TonCell>) -> Option<()> {
    cell.write_bit(child.is_some()).ok()?;
    child.map_or(Some(()), |child| cell.write_ref(child).ok())
}

pub(crate) fn read_maybe_ref(parser: &mut CellParser<'_>) -> Option<Option<TonCell>> {
    if !parser.read_bit().ok()? {
        return Some(None);
    }
    Some(Some(parser.read_next_ref().ok()?.clone()))
}

pub(crate) fn serialize(cell: CellBuilder) -> Option<Vec<u8>> {
    BoC::new(cell.build().ok()?).to_bytes(true).ok()
}

pub(crate) fn hash_of(cell: &TonCell) -> Option<[u8; 32]> {
    Some(*cell.hash().ok()?.as_slice_sized())
}

/// An address as the slice argument of a get-method.
#[expect(
    clippy::expect_used,
    reason = "the cell's size does not depend on the input"
)]
pub fn address_to_boc(address: &Address) -> Vec<u8> {
    let mut cell = TonCell::builder();
    write_address(&mut cell, address)
        .and_then(|()| BoC::new(cell.build()?).to_bytes(true))
        .expect("an address fits in one cell")
}

/// The address in a get-method's slice result.
pub fn address_from_boc(boc: &[u8]) -> Option<Address> {
    read_address(&mut parse_root(boc)?.parser())?
}

/// Bytes laid down a chain of first references.
pub(crate) fn snake_cell(bytes: &[u8]) -> Result<TonCell, TonCoreError> {
    let mut tail: Option<TonCell> = None;
    for chunk in bytes.chunks(CELL_BYTES).rev() {
        let mut cell = TonCell::builder();
        cell.write_bits(chunk, chunk.len() * 8)?;
        if let Some(next) = tail {
            cell.write_ref(next)?;
        }
        tail = Some(cell.build()?);
    }
    Ok(tail.unwrap_or_else(|| TonCell::empty().clone()))
}

/// A body as a bag of cells, whether it came as one or as a cell's bare bytes.
pub fn into_boc(mut body: Vec<u8>) -> Vec<u8> {
    if body.is_empty() || body.starts_with(&BOC_MAGIC) {
        return body;
    }
    body.truncate(MAX_BARE_BYTES);
    snake_cell(&body)
        .and_then(|cell| BoC::new(cell).to_bytes(false))
        .unwrap_or_default()
}
