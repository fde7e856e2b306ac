//! Recorded replies of both providers, served to the real clients.

mod connect;
mod telegram;

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use tontill_rails::*;
use tontill_ton::{AccountRole, Address, Comment, credit};

use crate::canned::always;
use crate::{SHOP, client};

/// Every credit in each file, as "asset amount account<payer comment", if any account were the
/// shop's. A `?` marks one for review: a contract that passed the value on.
const EXPECTED: &[(&str, &[&str])] = &[
    ("tonapi/transaction-outgoing-with-comment", &[]),
    ("tonapi/transaction-outgoing", &[]),
    (
        "tonapi/transactions-block-comment-uninit-nogas",
        &[
            "gram 5440000000 408da3b2<ef59caea Telegram Premium for 3 months \n\nRef#hR2ayqqP",
            "gram? 22000000 5d258e19<5c6a0dad",
            "gram 5000000 1ed2b620<5d258e19",
        ],
    ),
    (
        "tonapi/transactions-block-failed-external",
        &[
            "gram? 70000000 ddea8b93<0947f4a6",
            "gram 50000000 e61347b2<ddea8b93",
        ],
    ),
    (
        "toncenter/gpl-traces-actions-jetton-first-receipt",
        &["token 1000000000 a634b7dd<b9a7dce1"],
    ),
    (
        "toncenter/gpl-traces-actions-ton-empty-comment",
        &["gram 5000000000 f13be6b3<a07fdc40"],
    ),
    ("toncenter/gpl-traces-actions-ton-failed", &[]),
    ("toncenter/gpl-traces-actions-usdt-failed", &[]),
    (
        "toncenter/gpl-traces-actions-usdt",
        &["token 9000000 68a64e91<a07fdc40"],
    ),
    ("toncenter/gpl-traces-bounce-returned", &[]),
    ("toncenter/traces-nft-received", &[]),
    (
        "toncenter/traces-ton-received-comment",
        &["gram 250000000 9da971af<8b704249 На покупку Dust"],
    ),
    (
        "toncenter/traces-ton-received-dust-aborted",
        &["gram 1 bc1b748f<cb04a1ec"],
    ),
    (
        "toncenter/traces-usdt-received-notify-aborted",
        &["token 3000000 c4072d7b<4e3664fa"],
    ),
    (
        "toncenter/traces-usdt-sent",
        &["token 1000000 9f27ad7d<9da971af Hello!"],
    ),
    (
        "toncenter/transactions-block-comment-and-jettons",
        &[
            "gram 2717296595 33333333<00000000",
            "gram 2000000000 04f3c1c7<98516322 d81c5544-1b17-419c-a638-452432486ed5",
            "gram 243000000000 8b35810e<52cb34a2",
            "token 28900000000 0916d896<a323c91c 78450979",
            "token 500000000 a64cd248<2db133f2",
        ],
    ),
    ("toncenter/transactions-comment-bounced", &[]),
    ("toncenter/transactions-exit-code-bounced", &[]),
    (
        "toncenter/transactions-uninit-aborted-credited",
        &["gram 3000000000 e49681f8<fd724178"],
    ),
];

fn data() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data")
}

fn transactions_in(value: &Value) -> Vec<&Value> {
    match value {
        Value::Object(fields) if fields.contains_key("out_msgs") => vec![value],
        Value::Object(fields) => fields.values().flat_map(transactions_in).collect(),
        Value::Array(items) => items.iter().flat_map(transactions_in).collect(),
        _ => Vec::new(),
    }
}

/// An account that is sent a token transfer or a token credit is a token wallet.
fn role_in(recorded: &Value) -> (&'static str, AccountRole) {
    match recorded["in_msg"]["opcode"].as_str() {
        Some("0x0f8a7ea5" | "0x178d4519") => ("token", AccountRole::TokenWallet { owner: SHOP }),
        _ => ("gram", AccountRole::Wallet),
    }
}

async fn credit_in(service: Service, recorded: &Value) -> Option<String> {
    let account = recorded["account"]
        .get("address")
        .unwrap_or(&recorded["account"]);
    let account: Address = account.as_str().unwrap().parse().unwrap();
    let endpoints = always(json!({"transactions": [recorded]}).to_string()).await;
    let page = client(service, &endpoints)
        .transactions(&account, Range::After(0), Priority::Urgent)
        .await;
    let [transaction] = &page.unwrap().transactions[..] else {
        panic!("a transaction of {account} was dropped");
    };
    let (asset, role) = role_in(recorded);
    let found = credit(transaction, role)?;
    let short = |address: Address| hex::encode(&address.hash[..4]);
    let review = if found.needs_review { "?" } else { "" };
    let comment = match found.comment {
        Comment::None => String::new(),
        Comment::Text(text) => format!(" {text}"),
        Comment::Encrypted => " (encrypted)".to_owned(),
    };
    Some(format!(
        "{asset}{review} {} {}<{}{comment}",
        found.amount,
        short(account),
        short(found.payer.unwrap())
    ))
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn every_recorded_transaction_gives_its_credit_or_none() {
    let mut checked = 0;
    for service in crate::PROVIDERS {
        let paths = std::fs::read_dir(data().join(service.id()))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "json")
        }) {
            let name = format!("{}/{}", service.id(), path.file_stem().unwrap().display());
            let reply: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
            let recorded = transactions_in(&reply);
            if recorded.is_empty() {
                continue;
            }
            let expected = EXPECTED.iter().find(|(file, _)| *file == name);
            let mut expected = expected
                .unwrap_or_else(|| panic!("{name} has no expectation"))
                .1
                .to_vec();
            let mut found = Vec::new();
            for transaction in recorded {
                found.extend(credit_in(service, transaction).await);
            }
            expected.sort_unstable();
            found.sort_unstable();
            assert_eq!(found, expected, "{name}");
            checked += 1;
        }
    }
    assert_eq!(checked, EXPECTED.len());
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn the_recorded_masterchain_info_gives_a_lag() {
    let reply = std::fs::read(data().join("toncenter/masterchain-info.json")).unwrap();
    let a_minute_later = [("date", "Tue, 26 Aug 2025 21:02:20 GMT")];
    let head = TonCenter::new(&always((a_minute_later, reply)).await)
        .head()
        .await;
    assert_eq!(
        head,
        Ok(Head {
            lag_seconds: 60,
            server_time: Some(1_756_242_140)
        })
    );
}

#[tokio::test]
#[ignore = "reads ../shared/data"]
async fn recorded_metadata_describes_a_token() {
    let reply = std::fs::read(data().join("toncenter/traces-usdt-sent.json")).unwrap();
    let metadata = &serde_json::from_slice::<Value>(&reply).unwrap()["metadata"];
    let master = tontill_ton::usdt(tontill_ton::Network::Mainnet).master;
    let reply =
        json!({"jetton_masters": [{"address": master}], "accounts": [], "metadata": metadata});
    let client = TonCenter::new(&always(reply.to_string()).await);
    assert_eq!(
        client.token_info(&master).await,
        Ok(TokenInfo {
            symbol: Some("USD₮".into()),
            decimals: Some(6)
        })
    );
    assert!(client.inspect(&master).await.unwrap().is_token_master);
}
