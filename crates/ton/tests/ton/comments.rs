use proptest::prelude::*;
use tontill_ton::*;

use crate::{PAYER, SHOP, gram, seeded, token, with_body};

const TOKEN_ROLE: AccountRole = AccountRole::TokenWallet { owner: SHOP };

/// A bag of cells with no checksum, so that damage reaches the cell parser.
fn bag(count: u16, cells: &[u8]) -> Vec<u8> {
    let size = u32::try_from(cells.len()).unwrap().to_be_bytes();
    [
        &[0xb5, 0xee, 0x9c, 0x72, 2, 4],
        &count.to_be_bytes()[..],
        &[0, 1, 0, 0],
        &size,
        &[0, 0],
        cells,
    ]
    .concat()
}

/// A comment of one letter a cell, each cell pointing `fan_out` times at the next.
fn chain(depth: u16, fan_out: u8) -> Vec<u8> {
    let mut cells = vec![1, 8, 0, 0, 0, 0, 0, 1];
    for next in 2..=depth {
        cells.extend([fan_out, 2, b'x']);
        cells.extend(next.to_be_bytes().repeat(fan_out.into()));
    }
    cells.extend([0, 2, b'x']);
    bag(depth + 1, &cells)
}

#[test]
fn the_deepest_bodies_fit_a_small_stack() {
    let read = || [chain(1024, 1), chain(1024, 4), chain(60_000, 1)].map(|boc| read_comment(&boc));
    let thread = std::thread::Builder::new()
        .stack_size(1024 * 1024)
        .spawn(read);
    let deepest = Comment::Text("x".repeat(1024));
    assert_eq!(
        thread.unwrap().join().unwrap(),
        [deepest.clone(), deepest, Comment::None]
    );
}

#[test]
fn a_header_that_claims_billions_of_cells_is_refused() {
    let boc = [
        &[0xb5, 0xee, 0x9c, 0x72, 4, 8][..],
        &[0xff; 4],
        &[0, 0, 0, 1],
        &[0; 4],
        &[0x7f; 8],
    ]
    .concat();
    assert_eq!(read_comment(&boc), Comment::None);
}

#[test]
fn a_long_comment_is_cut_at_a_whole_character() {
    let found = credit(&gram(Some(&"€".repeat(3000))), AccountRole::Wallet).unwrap();
    assert_eq!(
        found.comment,
        Comment::Text("€".repeat(MAX_COMMENT_BYTES / 3))
    );
}

#[test]
fn only_text_after_a_zero_opcode_is_a_comment() {
    for (bytes, comment) in [
        (
            &b"\0\0\0\0two\nlines"[..],
            Comment::Text("two\nlines".into()),
        ),
        (b"\0\0\0\0", Comment::None),
        (b"\0\0\0\0\xffbinary", Comment::None),
        (b"K7Q-4F9QX2MD", Comment::None),
        (b"\x21\x67\xda\x4bsealed", Comment::Encrypted),
    ] {
        assert_eq!(read_comment(&into_boc(bytes.to_vec())), comment);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_comment_and_amount_survive_their_cells(text in ".{1,400}", amount in 1..1u128 << 120) {
        let comment = Comment::Text(text.clone());
        prop_assert_eq!(&credit(&gram(Some(&text)), AccountRole::Wallet).unwrap().comment, &comment);
        prop_assert_eq!(
            credit(&token(PAYER, amount, Some(&text)), TOKEN_ROLE),
            Some(Credit { amount, payer: Some(PAYER), comment, needs_review: false })
        );
    }

    #[test]
    fn arbitrary_bodies_lose_no_gram_and_invent_no_tokens(
        bytes in prop::collection::vec(prop_oneof![0..12u8, any::<u8>()], 0..200),
        count in 1..4u16,
    ) {
        for body in [bag(count, &bytes), into_boc(bytes.clone()), bytes] {
            let _ = address_from_boc(&body);
            let transaction = with_body(gram(None), body);
            prop_assert_eq!(credit(&transaction, AccountRole::Wallet).map(|found| found.amount), Some(500));
            prop_assert_eq!(credit(&transaction, TOKEN_ROLE), None);
        }
    }

    #[test]
    fn a_damaged_token_credit_never_panics(damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)) {
        let mut body = token(PAYER, 7, Some(&"я".repeat(70))).inbound.unwrap().body;
        body[4] &= !0x40;
        body.truncate(body.len() - 4);
        for (at, byte) in damage {
            *at.get_mut(&mut body) = byte;
        }
        let found = credit(&with_body(gram(None), body), TOKEN_ROLE);
        prop_assert!(found.is_none_or(|found| found.amount > 0));
    }
}
