//! Reading addresses, and making up those of the chain's bystanders.

use ton_core::{cell::TonHash, types::TonAddress};

use crate::SimError;

pub(crate) fn parse(text: &str) -> Result<TonAddress, SimError> {
    text.parse()
        .map_err(|_| SimError::Address(text.chars().take(80).collect()))
}

/// A fixed address for a part that nobody in particular plays.
const fn bystander(byte: u8) -> TonAddress {
    TonAddress::new(0, TonHash::from_slice_sized(&[byte; 32]))
}

pub(crate) const CUSTOMER: TonAddress = bystander(0xc5);
pub(crate) const FORGER: TonAddress = bystander(0xf0);
pub(crate) const ISSUER: TonAddress = bystander(0x15);
pub(crate) const NFT_ITEM: TonAddress = bystander(0x9f);
pub(crate) const RELAY: TonAddress = bystander(0x7e);
pub(crate) const NOBODY: TonAddress = bystander(0xde);
