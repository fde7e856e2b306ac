//! Full and read-only disks, and books that cannot be used.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::path::Path;

use serde_json::json;
use tokio::process::Command;

use crate::program::*;

const CHARGE: [&str; 4] = ["charge", "5", "--qr", "code.png"];
const NOBODY: u32 = 65534;

/// No file may grow past `blocks` of 512 bytes. With 64 the books open, and a large write fails.
fn short_of_space(till: &Program, blocks: u32, args: &[&str]) -> Command {
    let script = format!(r#"trap "" XFSZ; ulimit -S -f {blocks}; exec "$0" "$@""#);
    till.launch("/bin/sh", &[&["-c", &script, BINARY], args].concat())
}

#[tokio::test]
async fn a_full_disk_shows_no_code_and_payments_arrive_once_there_is_space() {
    let till = Program::shop().await;
    let order = till.json(&["charge", "100"]).await;
    for _ in 0..100 {
        till.sim.send(scan(&order).amount(1_000_000)).unwrap();
    }
    fails(short_of_space(&till, 0, &CHARGE), 1, "space").await;
    fails(short_of_space(&till, 64, &["sync"]), 1, "space").await;
    assert!(!till.home.path().join("code.png").exists());
    assert_eq!(till.list(&["orders"]).await, [order]);

    let mut watch = Talker::start(&mut short_of_space(&till, 64, &["watch", "--json"]));
    let line = watch
        .until(|line| line["health"]["watch"] == "cannot_check")
        .await;
    assert!(field(&line["health"]["warnings"][0], "message").contains("space"));
    let process = format!("--pid={}", watch.child.id().unwrap());
    let freed = Command::new("prlimit")
        .args([&process, "--fsize=unlimited"])
        .status()
        .await;
    assert!(freed.unwrap().success());
    let line = watch.until(|line| line["order"]["status"] == "paid").await;
    assert_has(&line["order"], json!({"flags": [], "received": "100"}));
}

#[tokio::test]
async fn a_qr_file_that_cannot_be_written_leaves_no_open_order() {
    let till = Program::shop().await;
    till.refuses(
        &["charge", "5", "--qr", "missing/code.png"],
        1,
        "missing/code.png",
    )
    .await;
    assert_eq!(till.json(&["orders"]).await[0]["status"], "cancelled");
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

#[tokio::test]
async fn read_only_books_are_left_alone_and_work_again_once_writable() {
    let till = Program::shop().await;
    let home = till.home.path();
    // Root ignores permissions, and another user may not be able to reach the build folder.
    let is_root = fs::metadata(home).unwrap().uid() == 0;
    let binary = home.join("tontill");
    fs::hard_link(BINARY, &binary)
        .or_else(|_| fs::copy(BINARY, &binary).map(drop))
        .unwrap();
    let as_user = |args: &[&str]| {
        let mut command = till.launch(&binary, args);
        if is_root {
            command.uid(NOBODY).gid(NOBODY);
        }
        command
    };
    if is_root {
        for path in till
            .database()
            .ancestors()
            .take_while(|path| path.starts_with(home))
        {
            chown(path, Some(NOBODY), Some(NOBODY)).unwrap();
        }
    }
    for locked in [till.data(), till.database()] {
        let order = till.json(&["charge", "1"]).await;
        till.sim.send(scan(&order)).unwrap();
        let before = fs::read(till.database()).unwrap();
        set_mode(&locked, 0o500);
        fails(as_user(&CHARGE), 1, "read-only").await;
        fails(as_user(&["sync"]), 1, "read-only").await;
        assert!(!home.join("code.png").exists());
        assert!(fs::read(till.database()).unwrap() == before);
        set_mode(&locked, 0o700);
        let output = as_user(&["sync"]).output().await.unwrap();
        assert!(output.status.success(), "{locked:?}: {output:?}");
        assert_eq!(till.json(&["orders"]).await[0]["status"], "paid");
    }
}

#[tokio::test]
async fn damaged_or_newer_books_are_refused_untouched() {
    let till = Program::shop().await;
    let order = till.json(&["charge", "1"]).await;
    till.sim.send(scan(&order)).unwrap();
    let sound = fs::read(till.database()).unwrap();
    let overwritten = |at: usize, bytes: &[u8]| {
        let mut file = sound.clone();
        file[at..at + bytes.len()].copy_from_slice(bytes);
        file
    };
    for (bytes, cause) in [
        (Vec::new(), "damaged"),
        (b"not a database".repeat(500), "damaged"),
        (sound[..sound.len() / 2].to_vec(), "damaged"),
        (overwritten(8192, &[0xab; 8192]), "damaged"),
        // The header's user version.
        (overwritten(60, &999u32.to_be_bytes()), "newer version"),
    ] {
        fs::write(till.database(), &bytes).unwrap();
        let setup = ["setup", "--wallet", WALLET, "--currency", "EUR"];
        for args in [
            &CHARGE[..],
            &setup,
            &["sync"],
            &["watch"],
            &["orders", "--json"],
        ] {
            till.refuses(args, 1, cause).await;
        }
        assert!(fs::read(till.database()).unwrap() == bytes, "{cause}");
    }
    assert!(!till.home.path().join("code.png").exists());
    fs::write(till.database(), sound).unwrap();
    assert_eq!(till.synced(&order).await["status"], "paid");
}
