use proptest::prelude::*;
use ton_core::cell::{BoC, TonCell};
use tontill_ton::*;

use crate::{PAYER, SHOP, TOKEN_WALLET, seeded};

const RELAY: Address = Address::new(0, [4; 32]);

pub fn root(boc: &[u8]) -> TonCell {
    BoC::from_bytes(boc.to_vec())
        .unwrap()
        .single_root()
        .unwrap()
}

pub fn hash(cell: &TonCell) -> String {
    hex::encode(cell.hash().unwrap().as_slice())
}

fn tokens(to: Address, amount: u128, comment: &str) -> Outgoing {
    Outgoing::token(TOKEN_WALLET, to, amount, comment, RELAY).unwrap()
}

#[test]
fn what_a_message_cannot_hold_is_refused() {
    let most = (1 << 120) - 1;
    assert!(Outgoing::gram(SHOP, most, "").is_some());
    assert_eq!(Outgoing::gram(SHOP, most + 1, ""), None);
    assert_eq!(
        Outgoing::token(TOKEN_WALLET, SHOP, most + 1, "", PAYER),
        None
    );
    assert_eq!(
        Outgoing::gram(SHOP, 1, &"x".repeat(MAX_COMMENT_BYTES + 1)),
        None
    );
}

#[test]
fn an_estimate_may_add_only_the_relays_fee() {
    let asked = tokens(SHOP, 500, "A-1");
    let accepts = |estimated: &[Outgoing]| relayed_exactly(&asked, estimated, RELAY, 30);
    let fee = |amount| tokens(RELAY, amount, "");
    assert!(accepts(std::slice::from_ref(&asked)));
    assert!(accepts(&[fee(30), asked.clone()]));
    assert!(accepts(&[fee(10), asked.clone(), fee(20)]));

    let other_token = |message: Outgoing| Outgoing {
        to: PAYER,
        ..message
    };
    for payment in [
        tokens(SHOP, 499, "A-1"),
        tokens(SHOP, 500, "A-2"),
        tokens(PAYER, 500, "A-1"),
        other_token(asked.clone()),
        Outgoing {
            amount: 5_000_000_000,
            ..asked.clone()
        },
    ] {
        assert!(!accepts(&[fee(30), payment]));
    }
    for extra in [
        asked.clone(),
        fee(21),
        tokens(PAYER, 1, ""),
        other_token(fee(1)),
        Outgoing::gram(RELAY, 1, "").unwrap(),
        Outgoing::nft_transfer(TOKEN_WALLET, RELAY, RELAY).unwrap(),
        Outgoing {
            payload: Some(vec![1, 2]),
            ..fee(1)
        },
    ] {
        assert!(!accepts(&[fee(10), asked.clone(), extra]));
    }
    assert!(!accepts(&[]));
}

#[test]
fn a_signed_message_is_rewrapped_only_for_its_own_wallet() {
    let mut signed = Outgoing::gram(PAYER, 0, "signed").unwrap();
    let bare = external_from_signed(&signed.to_internal_boc().unwrap(), PAYER).unwrap();
    signed.state_init = Some(address_to_boc(&SHOP));
    let internal = signed.to_internal_boc().unwrap();
    let external = external_from_signed(&internal, PAYER).unwrap();

    let parts: Vec<_> = root(&external).refs().iter().map(hash).collect();
    let expected = [signed.state_init, signed.payload].map(|boc| hash(&root(&boc.unwrap())));
    assert_eq!(parts, expected);
    assert_eq!(
        normalized_hash(&external).unwrap().to_string(),
        hash(&root(&bare))
    );
    assert_eq!(external_from_signed(&internal, SHOP), None);
    assert_eq!(external_from_signed(&external, PAYER), None);
    assert_eq!(normalized_hash(&internal), None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_message_pays_what_it_was_made_to(amount in 0..1u128 << 120, shift in 0..120, text in ".{1,200}") {
        let amount = amount >> shift;
        let paying = |token_wallet| Some(Paying { to: SHOP, amount, token_wallet, comment: Comment::Text(text.clone()) });
        prop_assert_eq!(Outgoing::gram(SHOP, amount, &text).unwrap().pays(), paying(None));
        prop_assert_eq!(tokens(SHOP, amount, &text).pays(), paying(Some(TOKEN_WALLET)));
    }

    #[test]
    fn no_cell_makes_a_reader_panic(start in prop::sample::select(vec![0x48u8, 0x88, 0x90, 0x0f]), bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        for boc in [into_boc([&[start], &bytes[..]].concat()), bytes] {
            external_from_signed(&boc, PAYER);
            normalized_hash(&boc);
            prop_assert!(key_in_state_init(PAYER, &boc).is_err());
            let message = Outgoing { payload: Some(boc), ..tokens(SHOP, 1, "") };
            message.pays();
            message.to_internal_boc();
        }
    }
}
