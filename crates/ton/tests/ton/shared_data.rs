//! Vectors made by the official JavaScript libraries and by real contracts.

use serde_json::Value;
use tontill_ton::*;

use crate::outgoing::{hash, root};
use crate::{PAYER, SHOP, gram, token, with_body};

fn file(name: &str) -> Value {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/data/wallets");
    serde_json::from_slice(&std::fs::read(format!("{folder}/{name}.json")).unwrap()).unwrap()
}

fn vectors() -> Value {
    file("generated-cells")
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn boc(value: &Value) -> Vec<u8> {
    decode_base64(text(&value["boc"])).unwrap()
}

#[test]
#[ignore = "reads ../shared/data"]
fn addresses_match_in_every_form() {
    let vectors = vectors();
    let wallets = vectors["wallets"].as_array().unwrap();
    assert!(!wallets.is_empty());
    for wallet in wallets {
        let address: Address = text(&wallet["raw"]).parse().unwrap();
        for (form, written) in [
            ("raw", address.to_string()),
            ("bounceable", address.bounceable(Network::Mainnet)),
            ("non_bounceable", address.friendly(Network::Mainnet)),
            ("testnet_bounceable", address.bounceable(Network::Testnet)),
            ("testnet_non_bounceable", address.friendly(Network::Testnet)),
        ] {
            assert_eq!(wallet[form], written);
            assert_eq!(written.parse(), Ok(address));
        }
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn comments_decode_to_their_text() {
    let vectors = vectors();
    let comments = vectors["comments"].as_array().unwrap();
    assert!(!comments.is_empty());
    for vector in comments {
        let expected = match text(&vector["text"]) {
            "" => Comment::None,
            words => Comment::Text(words.into()),
        };
        assert_eq!(read_comment(&boc(vector)), expected);
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn only_the_crediting_leg_of_a_token_transfer_counts() {
    let vectors = vectors();
    let on_token_wallet = |leg: &Value| {
        credit(
            &with_body(token(PAYER, 1, None), boc(leg)),
            AccountRole::TokenWallet { owner: SHOP },
        )
    };
    let on_wallet = |leg: &Value| credit(&with_body(gram(None), boc(leg)), AccountRole::Wallet);
    for layout in ["ref", "inline"] {
        let transfer = &vectors["jetton"][layout];
        let expected = Credit {
            amount: text(&transfer["amount"]).parse().unwrap(),
            payer: Some(text(&transfer["sender"]).parse().unwrap()),
            comment: Comment::Text(text(&transfer["comment"]).into()),
            needs_review: false,
        };
        assert_eq!(
            on_token_wallet(&transfer["internal_transfer"]),
            Some(expected)
        );
        assert_eq!(on_token_wallet(&transfer["transfer"]), None);
        assert_eq!(on_token_wallet(&transfer["transfer_notification"]), None);
        assert_eq!(on_wallet(&transfer["transfer_notification"]), None);
    }
    assert_eq!(on_wallet(&vectors["nft"]["ownership_assigned"]), None);
}

fn address(value: &Value) -> Address {
    text(value).parse().unwrap()
}

/// A body's bits and the hashes of its references.
fn contents(boc: &[u8]) -> (Vec<bool>, Vec<String>) {
    let cell = root(boc);
    let mut parser = cell.parser();
    let bits = std::iter::from_fn(|| parser.read_bit().ok()).collect();
    (bits, cell.refs().iter().map(hash).collect())
}

#[test]
#[ignore = "reads ../shared/data"]
fn our_bodies_are_those_that_real_contracts_ran() {
    let vectors = vectors();
    for vector in &vectors["comments"].as_array().unwrap()[1..] {
        let ours = Outgoing::gram(SHOP, 1, text(&vector["text"])).unwrap();
        assert_eq!(vector["hash"], hash(&root(&ours.payload.unwrap())));
    }

    let nft = &vectors["nft"];
    let (owner, shop) = (address(&nft["owner"]), address(&nft["new_owner"]));
    let mint = Outgoing::mint(SHOP, 0, owner, "0.json").unwrap();
    assert_eq!(nft["mint"]["hash"], hash(&root(&mint.payload.unwrap())));

    // The vector has a comment, which its last bit announces.
    let (mut bits, _) = contents(&boc(&nft["transfer"]));
    *bits.last_mut().unwrap() = false;
    let transfer = Outgoing::nft_transfer(SHOP, shop, owner).unwrap();
    assert_eq!(contents(&transfer.payload.unwrap()), (bits, vec![]));

    // The vector has a query id, and ours is zero.
    let mut expected = contents(&boc(&vectors["jetton"]["ref"]["transfer"]));
    expected.0[32..96].fill(false);
    let ours = Outgoing::token(PAYER, shop, 12_500_000, "INV-ref", owner).unwrap();
    assert_eq!(contents(ours.payload.as_ref().unwrap()), expected);

    let inline = Some(boc(&vectors["jetton"]["inline"]["transfer"]));
    let same = Outgoing::token(PAYER, shop, 12_500_000, "INV-inline", owner).unwrap();
    assert_eq!(
        Outgoing {
            payload: inline,
            ..ours
        }
        .pays(),
        same.pays()
    );
}

#[test]
#[ignore = "reads ../shared/data"]
fn external_messages_have_their_normalized_hashes() {
    let mut externals = vectors()["externals"].as_array().unwrap().clone();
    externals.push(file("normalized-hash"));
    assert_eq!(externals.len(), 4);
    for vector in externals {
        let hash = normalized_hash(&boc(&vector)).unwrap();
        assert_eq!(vector["normalized_hash"], hash.to_string());
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn an_inline_state_init_survives_rewrapping() {
    let vectors = vectors();
    let (wallet, vector) = (
        address(&vectors["wallets"][2]["raw"]),
        &vectors["externals"][2],
    );
    let signed = root(&boc(vector));
    let mut tail = signed.parser();
    tail.read_bits(4 + 267 + 4).unwrap();
    // An internal message has room for the state-init, but not for the body too.
    let init = tail.read_cell(2 + 5, 2).unwrap();
    assert!(!tail.read_bit().unwrap());
    let mut body = ton_core::cell::TonCell::builder();
    body.write_cell(&tail.read_remaining().unwrap()).unwrap();

    let empty = root(
        &Outgoing::gram(wallet, 0, "")
            .unwrap()
            .to_internal_boc()
            .unwrap(),
    );
    let head = empty
        .parser()
        .read_cell(empty.data_len_bits() - 2, 0)
        .unwrap();
    let mut internal = ton_core::cell::TonCell::builder();
    internal.write_cell(&head).unwrap();
    internal.write_cell(&init).unwrap();
    internal.write_bit(true).unwrap();
    internal.write_ref(body.build().unwrap()).unwrap();
    let internal = ton_core::cell::BoC::new(internal.build().unwrap());

    let external = external_from_signed(&internal.to_bytes(false).unwrap(), wallet).unwrap();
    assert_eq!(hash(&root(&external).refs()[0]), hex::encode(wallet.hash));
    assert_eq!(
        vector["normalized_hash"],
        normalized_hash(&external).unwrap().to_string()
    );
}

#[test]
#[ignore = "reads ../shared/data"]
fn each_known_wallet_gives_its_key() {
    for wallet in vectors()["wallets"].as_array().unwrap() {
        let init = decode_base64(text(&wallet["state_init"])).unwrap();
        let key = key_in_state_init(address(&wallet["raw"]), &init).unwrap();
        assert_eq!(wallet["public_key"], hex::encode(key.unwrap()));
        assert_eq!(key_in_state_init(SHOP, &init), Err(ProofError::StateInit));
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn a_real_wallets_proof_verifies() {
    let vector = file("ton-proof");
    let (wallet, fields) = (address(&vector["address"]), &vector["proof"]);
    let proof = Proof {
        domain: text(&fields["domain"]["value"]).into(),
        timestamp: fields["timestamp"].as_i64().unwrap(),
        payload: text(&fields["payload"]).into(),
        signature: decode_base64(text(&fields["signature"])).unwrap(),
    };
    let init = decode_base64(text(&vector["state_init"])).unwrap();
    let key = key_in_state_init(wallet, &init).unwrap().unwrap();
    assert_eq!(proof.check_signature(wallet, &key), Ok(()));
}
