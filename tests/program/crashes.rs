//! Killing the process while it catches up.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};
use tokio::time::{sleep, timeout};
use tontill_sim::{Comment, Service};

use crate::program::*;

const PAYMENTS: u32 = 1000;
const KILLS: u32 = 50;
const SIGKILL: i32 = 9;

/// A payment's id, asset, amount and order.
type Entry = [String; 4];

#[tokio::test]
async fn fifty_kills_during_a_catch_up_leave_the_books_exact() {
    let till = Program::shop().await;
    let expected = pay_while_closed(&till).await;
    let start = files(&till.data());
    let mut random = StdRng::seed_from_u64(2026);
    let (mut kills, mut attempts) = (0, 0);
    while kills < KILLS {
        attempts += 1;
        assert!(attempts <= 3 * KILLS, "the kills keep missing the catch-up");
        let killed = kill_a_sync(&till, &mut random).await;
        let stored = stored_payments(&till);
        kills += u32::from(killed && (1..PAYMENTS).contains(&stored));
        if stored == PAYMENTS || kills == KILLS {
            assert_eq!(
                till.json(&["sync"]).await["new_payments"],
                PAYMENTS - stored
            );
            assert!(books(&till).await == expected, "after {kills} kills");
            fs::remove_dir_all(till.data()).unwrap();
            fs::create_dir(till.data()).unwrap();
            write_files(&start, &till.data());
        }
    }
}

/// Ten orders get 80 parts each, and 200 payments name no order.
async fn pay_while_closed(till: &Program) -> Vec<Entry> {
    let mut orders = Vec::new();
    for asset in ["USDT", "GRAM"].repeat(5) {
        orders.push(
            till.json(&["charge", "80", "--in", asset, "--with", asset])
                .await,
        );
    }
    till.json(&["sync"]).await;
    let mut expected = Vec::new();
    for (index, order) in (0..PAYMENTS).zip(orders.iter().cycle()) {
        let whole = scan(order);
        let mut part = whole.clone().amount(whole.amount / 80);
        let mut reference = field(order, "reference");
        if index / 10 % 5 == 0 {
            (part.comment, reference) = (Comment::None, "");
        }
        let id = till.sim.send(part).unwrap().hash_hex;
        expected.push([&id, field(order, "asset"), "1", reference].map(str::to_owned));
    }
    expected.sort();
    expected
}

/// Kills it a random moment after it asks for a page. False if it had finished by then.
async fn kill_a_sync(till: &Program, random: &mut StdRng) -> bool {
    till.sim.clear_requests(Service::TonCenter);
    let mut sync = till
        .command(&["sync"])
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let pages = random.random_range(1..=2);
    let progress = async {
        while till.sim.requests(Service::TonCenter).len() < pages {
            sleep(Duration::from_millis(1)).await;
        }
    };
    timeout(PATIENCE, progress).await.unwrap();
    sleep(Duration::from_millis(random.random_range(0..150))).await;
    sync.start_kill().unwrap();
    let status = sync.wait().await.unwrap();
    assert!(
        status.success() || status.signal() == Some(SIGKILL),
        "{status}"
    );
    !status.success()
}

/// Looks at a copy, so that the next run has to recover the real files itself.
fn stored_payments(till: &Program) -> u32 {
    let copy = tempfile::TempDir::new().unwrap();
    write_files(&files(&till.data()), copy.path());
    let books = rusqlite::Connection::open(copy.path().join("mainnet.db")).unwrap();
    let verdict: String = books
        .query_row("PRAGMA integrity_check", [], |row| row.get(0))
        .unwrap();
    assert_eq!(verdict, "ok");
    books
        .query_row("SELECT count(*) FROM payments", [], |row| row.get(0))
        .unwrap()
}

fn write_files(files: &BTreeMap<PathBuf, Vec<u8>>, folder: &Path) {
    for (path, bytes) in files {
        fs::write(folder.join(path.file_name().unwrap()), bytes).unwrap();
    }
}

async fn books(till: &Program) -> Vec<Entry> {
    let entry = |paid: &Value, reference: &str| {
        [
            field(paid, "id"),
            field(paid, "asset"),
            field(paid, "amount"),
            reference,
        ]
        .map(str::to_owned)
    };
    let inbox = till.list(&["inbox", "--all"]).await;
    let mut found: Vec<Entry> = inbox.iter().map(|paid| entry(paid, "")).collect();
    for order in till.list(&["orders"]).await {
        assert_has(
            &order,
            json!({"status": "paid", "flags": [], "received": "80"}),
        );
        let payments = order["payments"].as_array().unwrap();
        found.extend(
            payments
                .iter()
                .map(|paid| entry(paid, field(&order, "reference"))),
        );
    }
    found.sort();
    found
}
