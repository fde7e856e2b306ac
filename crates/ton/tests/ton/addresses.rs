use base64::prelude::*;
use proptest::prelude::*;
use tontill_ton::*;

use crate::{any_address, any_network, seeded};

#[test]
fn known_tokens_have_their_published_masters() {
    let mainnet: Vec<_> = std::iter::once(usdt(Network::Mainnet))
        .chain(presets())
        .map(|token| {
            (
                token.symbol,
                token.decimals,
                token.master.bounceable(Network::Mainnet),
            )
        })
        .collect();
    let published = [
        (
            "USDT",
            6,
            "EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs",
        ),
        ("NOT", 9, "EQAvlWFDxGF2lXm67y4yzC17wYKD9A0guwPkMs1gOsM__NOT"),
        (
            "DOGS",
            9,
            "EQCvxJy4eG8hyHBFsZ7eePxrRsUQSFE_jpptRAYBmcG_DOGS",
        ),
        (
            "USDe",
            6,
            "EQAIb6KmdfdDR7CN1GBqVJuP25iCnLKCvBlJ07Evuu2dzP5f",
        ),
    ];
    assert_eq!(
        mainnet,
        published.map(|(symbol, decimals, master)| (symbol, decimals, master.to_owned()))
    );
    assert_eq!(
        usdt(Network::Testnet).master.bounceable(Network::Testnet),
        "kQD0GKBM8ZbryVk2aESmzfU6b9b_8era_IkvBSELujFZPsyy"
    );
}

#[test]
fn the_usdt_wallet_is_the_one_on_the_chain() {
    let owner = "0:4e3664faee814fbdb6c1cb36d72bac52d15e186c11ecd664fe1b3f1a7cfd801d";
    assert_eq!(
        usdt_wallet_of(&owner.parse().unwrap()).to_string(),
        "0:9f27ad7db6c58cbfe24c03be35766209dca0292bb7e45482f8b5912fa11bf300"
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_form_is_the_same_account(address in any_address(), network in any_network()) {
        let standard = address.friendly(network).replace('-', "+").replace('_', "/");
        let raw = address.to_string();
        for text in [address.friendly(network), address.bounceable(network), standard, raw.to_uppercase(), raw] {
            prop_assert_eq!(text.parse(), Ok(address));
            for pasted in [text.clone(), format!("ton://transfer/{text}"), format!("https://tonviewer.com/{text}/")] {
                prop_assert_eq!(read_pasted(&pasted, network), Ok(Pasted::Address(address)));
            }
        }
        prop_assert_eq!(address_from_boc(&address_to_boc(&address)), Some(address));
    }

    #[test]
    fn one_wrong_character_is_caught(address in any_address(), at in 0..48usize, typo in "[A-Za-z0-9]") {
        let mut text = address.friendly(Network::Mainnet);
        prop_assume!(text[at..=at] != typo);
        text.replace_range(at..=at, &typo);
        prop_assert_eq!(read_pasted(&text, Network::Mainnet), Err(PasteError::BadChecksum));
    }

    #[test]
    fn every_encoding_is_the_same_hash(bytes in any::<[u8; 32]>()) {
        let hash = TxHash(bytes);
        prop_assert_eq!(hash.to_string(), hex::encode(bytes));
        for text in [hex::encode_upper(bytes), BASE64_STANDARD.encode(bytes), BASE64_URL_SAFE_NO_PAD.encode(bytes)] {
            prop_assert_eq!(text.parse(), Ok(hash));
        }
    }
}
