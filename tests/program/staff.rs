//! The command line of a shop that has staff.

use crate::program::{Program, WALLET, assert_in_no_file, field, scan};

const PIN: &str = "73915824";
/// What scripts and cashiers may run. Every other subcommand must ask for the owner's PIN.
const OPEN: &[&str] = &[
    "charge",
    "sync",
    "watch",
    "doctor",
    "orders",
    "receipt",
    "cancel",
    "inbox",
    "catalog list",
    "telegram",
];

async fn staffed() -> Program {
    let mut program = Program::shop().await;
    set_pin(&mut program, PIN);
    program.json(&["staff", "on", "Olga"]).await;
    set_pin(&mut program, "");
    program
}

fn set_pin(program: &mut Program, pin: &str) {
    program.env.insert("TONTILL_PIN".to_owned(), pin.to_owned());
}

/// Each subcommand that the help lists, and its usage line with every argument filled in.
async fn subcommands(program: &Program) -> Vec<(String, Vec<String>)> {
    let (mut found, mut waiting) = (Vec::new(), vec![String::new()]);
    while let Some(path) = waiting.pop() {
        let words: Vec<&str> = path.split_whitespace().chain(["--help"]).collect();
        let help = program.text(&words).await;
        let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next());
        waiting.extend(
            names
                .filter(|name| *name != "help")
                .map(|name| format!("{path} {name}")),
        );
        let usage = help
            .lines()
            .find_map(|line| line.strip_prefix("Usage: tontill"))
            .unwrap();
        if !path.is_empty() && !usage.contains("<COMMAND>") {
            let needed = usage
                .split_whitespace()
                .filter(|word| !["[OPTIONS]", "[COMMAND]"].contains(word));
            let filled = needed.map(|word| {
                if word.starts_with(['<', '[']) {
                    "1"
                } else {
                    word
                }
            });
            found.push((path.trim().to_owned(), filled.map(str::to_owned).collect()));
        }
    }
    found
}

#[tokio::test]
async fn every_restricted_subcommand_needs_the_owners_pin_and_scripts_still_sell() {
    let mut program = staffed().await;
    let mut all = subcommands(&program).await;
    all.retain(|(path, _)| !OPEN.contains(&path.as_str()));
    assert!(all.iter().any(|(path, _)| path == "inbox attach"));
    for (_, words) in &all {
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        program.refuses(&words, 2, "TONTILL_PIN").await;
    }
    let mut setup = vec!["setup", "--wallet", WALLET, "--currency", "EUR"];
    program
        .refuses(
            &[&setup[..], &["--network", "testnet"]].concat(),
            2,
            "TONTILL_PIN",
        )
        .await;

    let order = program.json(&["charge", "5"]).await;
    program.sim.send(scan(&order)).unwrap();
    assert_eq!(program.synced(&order).await["status"], "paid");
    assert!(program.list(&["inbox"]).await.is_empty());

    set_pin(&mut program, PIN);
    setup[2] = "0:1111111111111111111111111111111111111111111111111111111111111111";
    program.json(&setup).await;
    let changed = &program.list(&["staff", "log"]).await[1];
    assert_eq!(
        (field(changed, "action"), field(changed, "by")),
        ("wallet_changed", "Olga")
    );

    set_pin(&mut program, "55667788");
    for _ in 0..5 {
        program.refuses(&setup, 2, "Wrong PIN").await;
    }
    set_pin(&mut program, PIN);
    program.refuses(&setup, 2, "Too many").await;
    for pin in [PIN, "55667788"] {
        assert_in_no_file(program.home.path(), pin);
    }
}

#[tokio::test]
async fn a_replaced_service_is_refused_until_the_owner_approves_it() {
    let mut program = staffed().await;
    let other = tontill_sim::Sim::start().await.unwrap();
    let url = other.url(tontill_sim::Service::TonCenter);
    program.env.insert("TONTILL_TONCENTER_URL".to_owned(), url);
    let complaint = program
        .refuses(&["sync"], 2, "tontill staff approve-endpoints")
        .await;
    assert!(complaint.contains("TONTILL_TONCENTER_URL") && !complaint.contains("TONAPI"));
    assert!(other.requests(tontill_sim::Service::TonCenter).is_empty());

    set_pin(&mut program, PIN);
    program.json(&["staff", "approve-endpoints"]).await;
    set_pin(&mut program, "");
    program.json(&["sync"]).await;
}
