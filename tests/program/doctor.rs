//! `doctor`, with no display and no keyring.

use std::fs;

use serde_json::Value;
use tokio::time::timeout;
use tontill_sim::{Service, Transfer};

use crate::program::*;

/// The exit code and the report.
async fn doctor(program: &Program, more: &[&str]) -> (i32, Value) {
    let mut command = program.command(&[&["doctor", "--json"], more].concat());
    let output = timeout(PATIENCE, command.output()).await.unwrap().unwrap();
    let report = serde_json::from_slice(&output.stdout).unwrap();
    (output.status.code().unwrap(), report)
}

fn finding<'a>(report: &'a Value, id: &str) -> (&'a str, &'a str) {
    let mut findings = report["findings"].as_array().unwrap().iter();
    let found = findings.find(|each| each["id"] == id).unwrap();
    (field(found, "verdict"), field(found, "code"))
}

#[tokio::test]
async fn it_changes_no_file_and_its_bundle_holds_no_key() {
    let till = Program::shop().await;
    till.sim
        .send(Transfer::gram(WALLET, 1_000_000_000))
        .unwrap();
    let before = files(&till.data());
    let (code, report) = doctor(&till, &["--bundle", "support.json"]).await;
    assert_eq!((code, &report["ok"]), (0, &true.into()), "{report}");
    assert_eq!(finding(&report, "keyring").0, "warning");
    assert_eq!(finding(&report, "tonapi_key").1, "doctor-key-accepted");
    assert!(files(&till.data()) == before);
    assert!(till.home.path().join("support.json").exists());
    assert_in_no_file(till.home.path(), KEY);
}

#[tokio::test]
async fn before_set_up_it_makes_nothing_and_speaks_plainly() {
    let till = Program::new().await;
    let text = till.text(&["doctor"]).await;
    assert!(text.contains("warning  Database: This till is not set up yet."));
    assert!(text.contains("ok       TonAPI, reading payments"), "{text}");
    let (code, practice) = doctor(&till, &["--practice"]).await;
    assert_eq!((code, finding(&practice, "okx_rate").0), (0, "ok"));
    assert!(files(till.home.path()).is_empty());
}

#[tokio::test]
async fn damaged_books_fail_and_are_left_as_they_are() {
    let mut till = Program::shop().await;
    // A malformed address also spares this test the services' rate limits.
    let address = "https://example.com/?key=in-the-address".to_owned();
    till.env.insert("TONTILL_OKX_URL".to_owned(), address);
    let mut torn = fs::read(till.database()).unwrap();
    let last_page = torn.len() - 4096;
    torn[last_page..].fill(0xff);
    for bytes in [torn, b"scribbled over".to_vec()] {
        fs::write(till.database(), bytes).unwrap();
        let before = files(&till.data());
        let (code, report) = doctor(&till, &[]).await;
        assert_eq!(
            (code, finding(&report, "database")),
            (1, ("failed", "doctor-books-damaged"))
        );
        assert_eq!(finding(&report, "environment").0, "failed");
        assert!(!report.to_string().contains("in-the-address"));
        assert!(files(&till.data()) == before);
    }
}

#[tokio::test]
async fn a_server_that_the_owner_has_not_approved_is_asked_nothing() {
    let mut till = Program::shop().await;
    till.env
        .insert("TONTILL_PIN".to_owned(), "73915824".to_owned());
    till.json(&["staff", "on", "Olga"]).await;
    let other = tontill_sim::Sim::start().await.unwrap();
    till.env.extend(other.env());
    let (code, report) = doctor(&till, &[]).await;
    assert_eq!(
        (code, finding(&report, "environment").1),
        (1, "error-endpoints-unapproved")
    );
    assert!(
        Service::ALL
            .iter()
            .all(|service| other.requests(*service).is_empty())
    );
}

#[tokio::test]
async fn charge_warns_until_the_chain_has_been_read_once() {
    let till = Program::shop().await;
    let warns = async |args: &[&str]| {
        let output = till.command(args).output().await.unwrap();
        assert!(output.status.success());
        String::from_utf8_lossy(&output.stderr).contains("tontill doctor")
    };
    assert!(warns(&["charge", "5"]).await);
    assert!(!warns(&["charge", "5", "--with", "cash"]).await);
    till.json(&["sync"]).await;
    assert!(!warns(&["charge", "5"]).await);
}
