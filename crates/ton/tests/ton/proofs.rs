use ed25519_dalek::{Signer, SigningKey};
use sha2::{Digest, Sha256};
use ton_core::cell::{BoC, TonCell};
use tontill_ton::*;

use crate::{PAYER, SHOP};

const NOW: i64 = 1_800_000_000;

fn proof() -> (Proof, [u8; 32]) {
    let message = [
        b"ton-proof-item-v2/\0\0\0\0".as_slice(),
        &PAYER.hash,
        b"\x0c\0\0\0shop.example",
        &NOW.to_le_bytes(),
        b"nonce",
    ];
    let inner = Sha256::digest(message.concat());
    let digest = Sha256::digest([b"\xff\xffton-connect".as_slice(), &inner].concat());
    let key = SigningKey::from_bytes(&[7; 32]);
    let proof = Proof {
        domain: "shop.example".into(),
        timestamp: NOW,
        payload: "nonce".into(),
        signature: key.sign(&digest).to_vec(),
    };
    (proof, key.verifying_key().to_bytes())
}

#[test]
fn a_foreign_replayed_or_stale_proof_is_refused() {
    let check = |domain: &str, nonce, now| proof().0.check_terms(&[domain.into()], nonce, now);
    assert_eq!(check("example", "nonce", NOW), Err(ProofError::Domain));
    assert_eq!(check("shop.example", "next", NOW), Err(ProofError::Nonce));
    for now in [NOW - 300, NOW + 900] {
        assert_eq!(check("shop.example", "nonce", now), Ok(()));
    }
    for now in [NOW - 301, NOW + 901, i64::MIN] {
        assert_eq!(check("shop.example", "nonce", now), Err(ProofError::Stale));
    }
}

#[test]
fn the_signature_covers_every_field() {
    let (proof, key) = proof();
    let wrong = Err(ProofError::Signature);
    assert_eq!(proof.check_signature(PAYER, &key), Ok(()));
    assert_eq!(proof.check_signature(SHOP, &key), wrong);
    assert_eq!(
        proof.check_signature(Address::new(-1, PAYER.hash), &key),
        wrong
    );
    let changes: [fn(&mut Proof); 5] = [
        |proof| proof.domain.push('s'),
        |proof| proof.timestamp += 1,
        |proof| proof.payload.clear(),
        |proof| proof.signature[0] ^= 1,
        |proof| proof.signature.truncate(63),
    ];
    for change in changes {
        let mut tampered = proof.clone();
        change(&mut tampered);
        assert_eq!(tampered.check_signature(PAYER, &key), wrong);
    }
}

#[test]
fn a_key_that_would_accept_any_message_is_refused() {
    let mut identity = [0; 32];
    identity[0] = 1;
    let forged = Proof {
        signature: [identity, [0; 32]].concat(),
        ..proof().0
    };
    assert_eq!(
        forged.check_signature(PAYER, &identity),
        Err(ProofError::Signature)
    );
}

#[test]
fn unknown_code_gives_no_key_and_must_still_match_the_address() {
    let mut init = TonCell::builder();
    init.write_num(&0b00110u8, 5).unwrap();
    init.write_ref(TonCell::empty().clone()).unwrap();
    init.write_ref(TonCell::empty().clone()).unwrap();
    let init = init.build().unwrap();
    let address = Address::new(0, *init.hash().unwrap().as_slice_sized());
    let boc = BoC::new(init).to_bytes(false).unwrap();
    assert_eq!(key_in_state_init(address, &boc), Ok(None));
    assert_eq!(key_in_state_init(PAYER, &boc), Err(ProofError::StateInit));
}
