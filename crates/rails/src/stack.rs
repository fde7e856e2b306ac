//! What a get-method returns, whichever provider ran it.

use tontill_ton::{Address, address_from_boc};

use crate::RailError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StackValue {
    /// The magnitude is big-endian.
    Number { negative: bool, magnitude: [u8; 32] },
    /// A cell or a slice, as a bag of cells.
    Cell(Vec<u8>),
    /// A null, a tuple, or something unreadable.
    Other,
}

impl StackValue {
    /// Reads `0x1f`, `-0x1` or a decimal.
    pub(crate) fn number(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix('-');
        let digits = match unsigned.unwrap_or(text).strip_prefix("0x") {
            Some("") => return None,
            Some(digits) => format!("{digits:0>64}"),
            None => format!("{:064x}", unsigned.unwrap_or(text).parse::<u128>().ok()?),
        };
        let mut magnitude = [0; 32];
        hex::decode_to_slice(digits, &mut magnitude).ok()?;
        Some(Self::Number {
            negative: unsigned.is_some() && magnitude != [0; 32],
            magnitude,
        })
    }

    pub fn as_u256(&self) -> Option<[u8; 32]> {
        match self {
            Self::Number {
                negative: false,
                magnitude,
            } => Some(*magnitude),
            _ => None,
        }
    }

    pub fn as_u64(&self) -> Option<u64> {
        let bytes = self.as_u256()?;
        let (high, low) = bytes.split_last_chunk::<8>()?;
        high.iter()
            .all(|byte| *byte == 0)
            .then(|| u64::from_be_bytes(*low))
    }

    pub fn as_address(&self) -> Option<Address> {
        match self {
            Self::Cell(boc) => address_from_boc(boc),
            _ => None,
        }
    }

    /// Contracts write true as -1, and take any number but zero for it.
    pub fn is_true(&self) -> bool {
        matches!(self, Self::Number { magnitude, .. } if *magnitude != [0; 32])
    }
}

pub(crate) fn first_address(stack: &[StackValue]) -> Result<Address, RailError> {
    let address = stack.first().and_then(StackValue::as_address);
    address.ok_or_else(|| RailError::bad_reply("the get-method gave no address"))
}
