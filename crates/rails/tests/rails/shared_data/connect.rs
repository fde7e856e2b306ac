//! What the official TON Connect SDK and other implementations produced.

use serde_json::Value;
use tontill_rails::connect::*;
use tontill_ton::{Network, Outgoing};

use crate::bridge::{delivered, till, wallet, wallets_in};
use crate::canned::connector;

fn file(name: &str) -> Value {
    let path = super::data().join(format!("wallets/{name}.json"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn bytes<const N: usize>(value: &Value) -> [u8; N] {
    hex::decode(text(value)).unwrap().try_into().unwrap()
}

#[test]
#[ignore = "reads ../shared/data"]
fn the_session_box_seals_and_opens() {
    let vector = file("session-box");
    let sender = SessionKeys::from_secret(bytes(&vector["sender_secret"]));
    let recipient = SessionKeys::from_secret(bytes(&vector["recipient_secret"]));
    assert_eq!(vector["sender_client_id"], sender.client_id());
    assert_eq!(vector["recipient_client_id"], recipient.client_id());
    let (plaintext, sealed) = (
        text(&vector["plaintext"]).as_bytes(),
        text(&vector["message_base64"]),
    );
    assert_eq!(
        sender
            .seal(&recipient.client_id(), bytes(&vector["nonce"]), plaintext)
            .unwrap(),
        sealed
    );
    assert_eq!(
        recipient.open(&sender.client_id(), sealed).unwrap(),
        plaintext
    );
}

/// The SDK adds a trace id and can embed a request; we add `ret`.
#[test]
#[ignore = "reads ../shared/data"]
fn links_are_the_sdks() {
    let vectors = file("generated-tonconnect");
    let (plain, telegram) = (
        ["&trace_id=", "&r=", "&ret=none"],
        ["-trace--5Fid__", "-r__", "-ret__none"],
    );
    for (name, base, nonce, [trace, request, ret]) in [
        ("link_with_proof", None, Some("nonce-1"), plain),
        (
            "link_embedded",
            Some("https://wallet.example/tc"),
            None,
            plain,
        ),
        (
            "link_walt",
            Some("https://t.me/walt?attach=wallet"),
            None,
            telegram,
        ),
        (
            "link_telegram",
            Some("https://t.me/sendgrams"),
            None,
            telegram,
        ),
    ] {
        let link = text(&vectors[name]).split("&e=").next().unwrap();
        let (head, tail) = (
            link.split_once(trace).unwrap().0,
            link.split_once(request).unwrap().1,
        );
        let ours = connect_link(
            base,
            &head[head.len() - 64..],
            "http://127.0.0.1:45993/manifest.json",
            nonce,
        );
        assert_eq!(ours, format!("{head}{request}{tail}{ret}"));
    }
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn a_request_and_its_query_are_the_sdks() {
    let vectors = file("generated-tonconnect");
    let opened = |mut request: Value| {
        request["params"][0] = serde_json::from_str(text(&request["params"][0])).unwrap();
        request
    };
    let expected = opened(vectors["requests"][0].clone());
    let fields = &expected["params"][0];
    let shop = text(&fields["messages"][0]["address"]).parse().unwrap();
    let ask = Ask::Send(Transfer {
        from: text(&fields["from"]).parse().unwrap(),
        network: Network::Mainnet,
        valid_until: fields["valid_until"].as_i64().unwrap(),
        messages: vec![Outgoing::gram(shop, 1_500_000_000, "INV-7K2M9Q").unwrap()],
    });
    let (query, request) = delivered(&Request { id: 0, ask }).await;
    assert_eq!(opened(request), expected);

    let mut expected = vectors["bridge_calls"][1]["query"].clone();
    expected.as_object_mut().unwrap().remove("trace_id");
    expected["client_id"] = till().client_id().into();
    expected["to"] = wallet().client_id().into();
    assert_eq!(query, expected);
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn the_sdks_list_has_every_built_in_wallet() {
    let listed = wallets_in(file("wallets-v2").to_string()).await.unwrap();
    assert_eq!(listed.len(), 29);
    for own in built_in_wallets() {
        let found = listed.iter().find(|wallet| wallet.id == own.id).unwrap();
        assert_eq!(
            (&found.universal_url, &found.bridge),
            (&own.universal_url, &own.bridge)
        );
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn our_manifest_has_the_schemas_fields() {
    let schema = file("manifest.schema");
    let ours: Value =
        serde_json::from_str(&connector().manifest_json("shop.example", "").unwrap()).unwrap();
    for field in schema["required"].as_array().unwrap() {
        assert!(!text(&ours[text(field)]).is_empty());
    }
    assert_eq!(ours.get(text(&schema["not"]["required"][0])), None);
}
