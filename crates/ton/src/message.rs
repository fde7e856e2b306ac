//! Whole messages: the internal ones that a relayer takes, and the external ones that wallets send.

use ton_core::cell::{CellBuilder, CellParser, TonCell};

use crate::cells::{
    hash_of, parse_root, read_address, read_coins, read_maybe_ref, serialize, write_address,
    write_coins, write_maybe_ref,
};
use crate::{Address, Outgoing, TxHash};

/// The tag of an inbound external message, and its empty source.
const EXTERNAL_FROM_NOWHERE: u8 = 0b1000;
/// The logical and the Unix time at which an internal message was made.
const CREATION_BITS: usize = 64 + 32;

impl Outgoing {
    /// The internal message as a wallet would send it, which is what a gasless estimate takes.
    pub fn to_internal_boc(&self) -> Option<Vec<u8>> {
        let cell_of = |boc: &Option<Vec<u8>>| match boc {
            Some(boc) => parse_root(boc).map(Some),
            None => Some(None),
        };
        let (is_external, is_ihr_disabled, is_bounced) = (false, true, false);
        let mut message = TonCell::builder();
        for flag in [is_external, is_ihr_disabled, self.bounce, is_bounced] {
            message.write_bit(flag).ok()?;
        }
        // Validators fill in the source, both fees and the times.
        message.write_bits([0], 2).ok()?;
        write_address(&mut message, &self.to).ok()?;
        write_coins(&mut message, self.amount)?;
        write_maybe_ref(&mut message, None)?;
        write_coins(&mut message, 0)?;
        write_coins(&mut message, 0)?;
        message
            .write_bits([0; CREATION_BITS / 8], CREATION_BITS)
            .ok()?;
        write_init(&mut message, cell_of(&self.state_init)?)?;
        write_maybe_ref(&mut message, cell_of(&self.payload)?)?;
        serialize(message)
    }
}

/// Rewraps the internal message that `signMessage` returns as the external one that a relayer
/// takes. `None` unless it is addressed to `wallet`.
pub fn external_from_signed(internal_boc: &[u8], wallet: Address) -> Option<Vec<u8>> {
    let root = parse_root(internal_boc)?;
    let mut parser = root.parser();
    let is_external = parser.read_bit().ok()?;
    if is_external {
        return None;
    }
    let _flags = parser.read_bits(3).ok()?;
    let _source = read_address(&mut parser)?;
    if read_address(&mut parser)?? != wallet {
        return None;
    }
    let _value = read_coins(&mut parser)?;
    let _other_currencies = read_maybe_ref(&mut parser)?;
    let _fees = (read_coins(&mut parser)?, read_coins(&mut parser)?);
    let _creation = parser.read_bits(CREATION_BITS).ok()?;
    let init = read_init(&mut parser)?;
    serialize(external(wallet, init, read_body(&mut parser)?)?)
}

/// The hash by which indexers know an external message however it was packed (TEP-467).
pub fn normalized_hash(external_boc: &[u8]) -> Option<TxHash> {
    let root = parse_root(external_boc)?;
    let mut parser = root.parser();
    if parser.read_num::<u8>(2).ok()? != 0b10 {
        return None;
    }
    skip_external_address(&mut parser)?;
    let to = read_address(&mut parser)??;
    let _import_fee = read_coins(&mut parser)?;
    let _init = read_init(&mut parser)?;
    let normalized = external(to, None, read_body(&mut parser)?)?;
    hash_of(&normalized.build().ok()?).map(TxHash)
}

fn external(to: Address, init: Option<TonCell>, body: TonCell) -> Option<CellBuilder> {
    let import_fee = 0;
    let mut message = TonCell::builder();
    message.write_num(&EXTERNAL_FROM_NOWHERE, 4).ok()?;
    write_address(&mut message, &to).ok()?;
    write_coins(&mut message, import_fee)?;
    write_init(&mut message, init)?;
    write_maybe_ref(&mut message, Some(body))?;
    Some(message)
}

fn skip_external_address(parser: &mut CellParser<'_>) -> Option<()> {
    let bits: u16 = match parser.read_num::<u8>(2).ok()? {
        0b00 => 0,
        0b01 => parser.read_num(9).ok()?,
        _ => return None,
    };
    parser.read_bits(bits.into()).ok().map(drop)
}

fn write_init(message: &mut CellBuilder, init: Option<TonCell>) -> Option<()> {
    message.write_bit(init.is_some()).ok()?;
    init.map_or(Some(()), |init| write_maybe_ref(message, Some(init)))
}

/// A message's state-init as a cell of its own, whether it was one or lay inline.
fn read_init(parser: &mut CellParser<'_>) -> Option<Option<TonCell>> {
    if !parser.read_bit().ok()? {
        return Some(None);
    }
    if let Some(init) = read_maybe_ref(parser)? {
        return Some(Some(init));
    }
    let mut init = TonCell::builder();
    for bits in OPTIONAL_INIT_BITS {
        let is_present = parser.read_bit().ok()?;
        init.write_bit(is_present).ok()?;
        if is_present {
            init.write_bits(parser.read_bits(bits).ok()?, bits).ok()?;
        }
    }
    for _part in ["code", "data", "libraries"] {
        write_maybe_ref(&mut init, read_maybe_ref(parser)?)?;
    }
    init.build().ok().map(Some)
}

/// The widths of the two optional fields that begin a state-init: prefix length and tick-tock.
const OPTIONAL_INIT_BITS: [usize; 2] = [5, 2];

/// The code and the data in a state-init that has both.
pub(crate) fn code_and_data(init: &TonCell) -> Option<(TonCell, TonCell)> {
    let mut parser = init.parser();
    for bits in OPTIONAL_INIT_BITS {
        if parser.read_bit().ok()? {
            parser.read_bits(bits).ok()?;
        }
    }
    Some((read_maybe_ref(&mut parser)??, read_maybe_ref(&mut parser)??))
}

fn read_body(parser: &mut CellParser<'_>) -> Option<TonCell> {
    if let Some(body) = read_maybe_ref(parser)? {
        return Some(body);
    }
    let mut body = TonCell::builder();
    body.write_cell(&parser.read_remaining().ok()?).ok()?;
    body.build().ok()
}
