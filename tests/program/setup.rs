//! Setting a shop up, and which books a command uses.

use serde_json::json;
use tontill_sim::{Service, Transfer, USDT_MASTER};

use crate::program::*;

const RAW: &str = "0:0c9b513b73f4603e045d1f37ea6e6851c79124b48f158ede82096ae4ad227c3b";
const BOUNCEABLE: &str = "EQAMm1E7c_RgPgRdHzfqbmhRx5EktI8Vjt6CCWrkrSJ8O5NP";
const TEST_ONLY: &str = "0QAMm1E7c_RgPgRdHzfqbmhRx5EktI8Vjt6CCWrkrSJ8O3UA";
const PHRASE: &str = "dose ice enrich trigger test dove century still betray gas diet dune";

#[tokio::test]
async fn every_pasted_form_gives_a_non_bounceable_link() {
    for pasted in [
        BOUNCEABLE.to_owned(),
        RAW.to_owned(),
        WALLET.replace('_', "/"),
        format!("  {WALLET}\n"),
        format!("ton://transfer/{BOUNCEABLE}?amount=5"),
        format!("https://app.tonkeeper.com/transfer/{WALLET}"),
        "Cafe.ton".to_owned(),
    ] {
        let till = Program::new().await;
        till.sim.set_name("cafe.ton", RAW).unwrap();
        assert_eq!(till.set_up(&pasted).await["wallet"], WALLET, "{pasted}");
        let transfer = scan(&till.json(&["charge", "1"]).await);
        assert_eq!((&*transfer.to, transfer.bounceable), (WALLET, false));
    }
}

#[tokio::test]
async fn a_refusal_names_its_cause_and_leaves_no_file() {
    let till = Program::new().await;
    let [exchange, master] = ["33", "44"].map(|byte| format!("0:{}", byte.repeat(32)));
    till.sim.require_memo(&exchange).unwrap();
    till.sim.register_jetton(&master, "BEAN", 9).unwrap();
    for (wallet, cause) in [
        (&*WALLET.replace("86K", "86L"), "checksum"),
        (TEST_ONLY, "Wrong network"),
        (USDT_MASTER, "master"),
        (&master, "master"),
        (&exchange, "memo"),
        ("nobody.ton", "does not point"),
        ("hello", "not a TON wallet"),
    ] {
        till.refuses(
            &["setup", "--wallet", wallet, "--currency", "USD"],
            2,
            cause,
        )
        .await;
    }
    assert_eq!(files(till.home.path()).len(), 0);
}

#[tokio::test]
async fn a_recovery_phrase_reaches_no_file_output_or_service() {
    let till = Program::new().await;
    let unquoted: Vec<&str> = PHRASE.split(' ').collect();
    for args in [
        vec!["--currency", "USD", "--wallet", PHRASE],
        vec!["--currency", "USD", "--wallet", WALLET, "--name", PHRASE],
        vec!["--wallet", WALLET, "--currency", PHRASE],
        vec!["--currency", "USD", PHRASE],
        [&["--currency", "USD", "--wallet"], &unquoted[..]].concat(),
    ] {
        let complaint = till
            .refuses(&[&["setup"], &args[..]].concat(), 2, "recovery phrase")
            .await;
        assert!(
            !complaint
                .split(|c: char| !c.is_alphabetic())
                .any(|word| unquoted.contains(&word)),
            "{complaint}"
        );
    }
    assert_eq!(files(till.home.path()).len(), 0);
    assert!(
        !format!(
            "{:?}",
            Service::CHAIN.map(|service| till.sim.requests(service))
        )
        .contains("enrich")
    );
}

#[tokio::test]
async fn offline_set_up_catches_what_came_after_it_and_nothing_before() {
    let till = Program::new().await;
    for age in [86_400, 60] {
        let past = Transfer::jetton(USDT_MASTER, WALLET, 9_000_000).at(till.sim.now() - age);
        till.sim.send(past).unwrap();
    }
    till.sim.set_outage(true);
    let setup = till
        .command(&["setup", "--wallet", WALLET, "--currency", "USD"])
        .output()
        .await
        .unwrap();
    assert!(setup.status.success());
    assert!(String::from_utf8_lossy(&setup.stderr).contains("could not be checked"));
    let sent = till
        .sim
        .send(Transfer::jetton(USDT_MASTER, WALLET, 3_000_000))
        .unwrap();
    till.sim.set_outage(false);
    assert_eq!(till.json(&["sync"]).await["new_payments"], 1);
    assert_eq!(till.json(&["inbox", "--all"]).await[0]["id"], sent.hash_hex);
}

#[tokio::test]
async fn testnet_and_practice_keep_books_of_their_own() {
    let till = Program::shop().await;
    let real = till.json(&["charge", "1"]).await;
    let testnet = |wallet| {
        [
            "setup",
            "--wallet",
            wallet,
            "--currency",
            "USD",
            "--network",
            "testnet",
        ]
    };
    till.refuses(&testnet(WALLET), 2, "Wrong network").await;
    assert_eq!(till.json(&testnet(TEST_ONLY)).await["network"], "testnet");
    assert_eq!(till.json(&["orders"]).await, json!([]));
    let test = till.json(&["charge", "2"]).await;
    assert_eq!(scan(&test).to, TEST_ONLY);
    till.sim.send(scan(&test)).unwrap();
    assert_eq!(till.synced(&test).await["status"], "paid");

    Service::ALL
        .iter()
        .for_each(|service| till.sim.clear_requests(*service));
    let practice = till
        .json(&["--practice", "charge", "3", "--with", "gram"])
        .await;
    assert!(scan(&practice).to.starts_with("0Q"));
    till.json(&["--practice", "sync"]).await;
    assert_eq!(till.list(&["--practice", "orders"]).await, [practice]);
    assert!(
        Service::ALL
            .iter()
            .all(|service| till.sim.requests(*service).is_empty())
    );

    till.set_up(WALLET).await;
    assert_eq!(till.list(&["orders"]).await, [real]);
}
