//! Tokens that the till knows by their master's address.

use ton_core::cell::{CellType, TonCell};
use ton_core::errors::TonCoreError;

use crate::cells::write_address;
use crate::{Address, Network};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KnownToken {
    pub symbol: &'static str,
    pub master: Address,
    pub decimals: u8,
    pub coingecko_id: &'static str,
}

const USDT: KnownToken = KnownToken {
    symbol: "USDT",
    master: master("b113a994b5024a16719f69139328eb759596c38a25f59028b146fecdc3621dfe"),
    decimals: 6,
    coingecko_id: "tether",
};

/// Real USDT exists only on mainnet; this is the token that My Wallet shows in its place.
const TESTNET_USDT: KnownToken = KnownToken {
    master: master("f418a04cf196ebc959366844a6cdf53a6fd6fff1eadafc892f05210bba31593e"),
    ..USDT
};

const PRESETS: [KnownToken; 3] = [
    KnownToken {
        symbol: "NOT",
        master: master("2f956143c461769579baef2e32cc2d7bc18283f40d20bb03e432cd603ac33ffc"),
        decimals: 9,
        coingecko_id: "notcoin",
    },
    KnownToken {
        symbol: "DOGS",
        master: master("afc49cb8786f21c87045b19ede78fc6b46c51048513f8e9a6d44060199c1bf0c"),
        decimals: 9,
        coingecko_id: "dogs-2",
    },
    KnownToken {
        symbol: "USDe",
        master: master("086fa2a675f74347b08dd4606a549b8fdb98829cb282bc1949d3b12fbaed9dcc"),
        decimals: 6,
        coingecko_id: "ethena-usde",
    },
];

/// jUSDT and GRM, which a search for "USDT" or "Gram" turns up.
const LOOK_ALIKES: [Address; 2] = [
    master("729c13b6df2c07cbf0a06ab63d34af454f3d320ec1bcd8fb5c6d24d0806a17c2"),
    master("b8ef4f77a17e5785bd31ba4da50abd91852f2b8febee97ad6ee16d941f939198"),
];

const USDT_WALLET_LIBRARY: [u8; 32] =
    from_hex("8f452d7a4dfd74066b682365177259ed05734435be76b5fd4bd5d8af2b7c3d68");

pub fn usdt(network: Network) -> KnownToken {
    match network {
        Network::Mainnet => USDT,
        Network::Testnet => TESTNET_USDT,
    }
}

/// Mainnet tokens that an owner can add with one press.
pub fn presets() -> Vec<KnownToken> {
    PRESETS.to_vec()
}

pub(crate) fn is_known_master(address: &Address) -> bool {
    let mut tokens = [USDT, TESTNET_USDT].into_iter().chain(PRESETS);
    LOOK_ALIKES.contains(address) || tokens.any(|token| token.master == *address)
}

/// The account that holds `owner`'s mainnet USDT. Other tokens need their master's get-method.
#[expect(
    clippy::expect_used,
    reason = "the cells' sizes do not depend on the input"
)]
pub fn usdt_wallet_of(owner: &Address) -> Address {
    Address::new(
        0,
        usdt_state_hash(owner).expect("a wallet's initial state fits its cells"),
    )
}

fn usdt_state_hash(owner: &Address) -> Result<[u8; 32], TonCoreError> {
    const LIBRARY_TAG: u8 = 2;
    const UNLOCKED_AND_EMPTY: u8 = 0;
    const HAS_CODE_AND_DATA: u8 = 0b00110;

    let mut code = TonCell::builder();
    code.set_type(CellType::LibraryRef);
    code.write_num(&LIBRARY_TAG, 8)?;
    code.write_bits(USDT_WALLET_LIBRARY, 256)?;

    let mut data = TonCell::builder();
    data.write_num(&UNLOCKED_AND_EMPTY, 8)?;
    write_address(&mut data, owner)?;
    write_address(&mut data, &USDT.master)?;

    let mut state = TonCell::builder();
    state.write_num(&HAS_CODE_AND_DATA, 5)?;
    state.write_ref(code.build()?)?;
    state.write_ref(data.build()?)?;
    Ok(*state.build()?.hash()?.as_slice_sized())
}

const fn master(hash: &str) -> Address {
    Address::new(0, from_hex(hash))
}

/// For constants only, where a mistake stops the build.
const fn from_hex(mut digits: &str) -> [u8; 32] {
    let mut bytes = [0; 32];
    let mut at = 0;
    while at < bytes.len() {
        let (pair, rest) = digits.split_at(2);
        bytes[at] = match u8::from_str_radix(pair, 16) {
            Ok(byte) => byte,
            Err(_) => unreachable!(),
        };
        digits = rest;
        at += 1;
    }
    assert!(digits.is_empty());
    bytes
}
