//! Vectors made by the official JavaScript libraries and by real contracts.

use serde_json::Value;
use tontill_ton::*;

use crate::{PAYER, SHOP, gram, token, with_body};

fn vectors() -> Value {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../../shared/data/wallets/generated-cells.json"
    );
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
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
