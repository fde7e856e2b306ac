//! Token masters: who they are, where their wallets live, what their get-methods say.

use ton_core::{
    cell::{CellType, TonCell},
    traits::tlb::TLB,
    types::TonAddress,
};

use crate::{SimError, address, body::cell};

pub const USDT_MASTER: &str = "EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs";
pub const NOT_MASTER: &str = "EQAvlWFDxGF2lXm67y4yzC17wYKD9A0guwPkMs1gOsM__NOT";
pub const DOGS_MASTER: &str = "EQCvxJy4eG8hyHBFsZ7eePxrRsUQSFE_jpptRAYBmcG_DOGS";
pub const USDE_MASTER: &str = "EQAIb6KmdfdDR7CN1GBqVJuP25iCnLKCvBlJ07Evuu2dzP5f";
pub const TESTNET_USDT_MASTER: &str = "kQD0GKBM8ZbryVk2aESmzfU6b9b_8era_IkvBSELujFZPsyy";

pub(crate) const WELL_KNOWN: [(&str, &str, u8); 5] = [
    (USDT_MASTER, "USD₮", 6),
    (NOT_MASTER, "NOT", 9),
    (DOGS_MASTER, "DOGS", 9),
    (USDE_MASTER, "USDe", 6),
    (TESTNET_USDT_MASTER, "USD₮", 6),
];

pub(crate) const TOTAL_SUPPLY: u64 = 1_000_000_000_000_000_000;
pub(crate) const METADATA_URI: &str = "https://token.invalid/metadata.json";

const USDT_WALLET_LIBRARY: &str =
    "028f452d7a4dfd74066b682365177259ed05734435be76b5fd4bd5d8af2b7c3d68";

pub(crate) struct Jetton {
    pub master: TonAddress,
    pub symbol: String,
    pub decimals: u8,
    pub verified: bool,
}

/// One value returned by a get-method.
pub(crate) enum StackItem {
    Number(String),
    Cell(Vec<u8>),
}

impl Jetton {
    pub fn wallet_of(&self, owner: TonAddress) -> Result<TonAddress, SimError> {
        let data = cell(|b| {
            b.write_num(&0_u8, 8)?;
            owner.write(b)?;
            Ok(self.master.write(b)?)
        })?;
        let state_init = cell(|b| {
            b.write_num(&0b00110_u8, 5)?;
            b.write_ref(self.wallet_code()?)?;
            Ok(b.write_ref(data)?)
        })?;
        Ok(TonAddress::new(0, *state_init.hash()?))
    }

    /// Only USDT has USDT's code, so a client must ask any other master for its wallets.
    fn wallet_code(&self) -> Result<TonCell, SimError> {
        if self.master != TonAddress::USDT {
            return Ok(self.master.to_cell()?);
        }
        let library =
            hex::decode(USDT_WALLET_LIBRARY).map_err(|error| SimError::Cell(error.to_string()))?;
        cell(|b| {
            b.set_type(CellType::LibraryRef);
            Ok(b.write_bits(&library, library.len() * 8)?)
        })
    }

    /// The stack of `get_jetton_data`: supply, mintable, admin, content, wallet code.
    pub fn data(&self) -> Result<Vec<StackItem>, SimError> {
        let off_chain_content = cell(|b| {
            b.write_num(&1_u8, 8)?;
            Ok(b.write_bits(METADATA_URI, METADATA_URI.len() * 8)?)
        })?;
        Ok(vec![
            StackItem::Number(format!("{TOTAL_SUPPLY:#x}")),
            StackItem::Number("-0x1".to_owned()),
            StackItem::Cell(address::ISSUER.to_boc()?),
            StackItem::Cell(off_chain_content.to_boc()?),
            StackItem::Cell(self.wallet_code()?.to_boc()?),
        ])
    }
}
