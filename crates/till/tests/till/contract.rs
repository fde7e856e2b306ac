//! What Rust and the catalogues or the window must agree on.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Cargo runs tests in their package's folder.
fn repository() -> PathBuf {
    std::env::current_dir().unwrap().join("../..")
}

fn sources(folder: &Path, ending: &str) -> String {
    let read = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => sources(&path, ending),
        Some(extension) if extension == ending => fs::read_to_string(path).unwrap(),
        _ => String::new(),
    };
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| read(entry.unwrap().path()))
        .collect()
}

#[test]
fn the_typescript_declarations_are_current() {
    let (path, generated) = (
        repository().join("ui/api.d.ts"),
        tontill_till::api::declarations(),
    );
    if std::env::var_os("UPDATE_API").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let stored = fs::read_to_string(path)
        .unwrap_or_default()
        .replace("\r\n", "\n");
    assert!(
        stored == generated,
        "ui/api.d.ts is stale: run this test with UPDATE_API=1"
    );
}

#[test]
fn every_error_has_a_message_and_every_message_a_use() {
    let folders = ["crates/till/src", "crates/cli/src", "src-tauri/src"];
    let code = folders
        .map(|folder| sources(&repository().join(folder), "rs"))
        .concat();
    let is_id = |text: &&str| {
        (text.starts_with("error-") || text.starts_with("warning-"))
            && text
                .bytes()
                .all(|byte| byte.is_ascii_lowercase() || byte == b'-')
    };
    let used: BTreeSet<&str> = code.split('"').filter(is_id).collect();
    let catalogue = sources(&repository().join("locales/en/till"), "ftl");
    let defined: BTreeSet<&str> = catalogue
        .lines()
        .filter_map(|line| line.split(" =").next())
        .filter(is_id)
        .collect();
    assert!(used.len() > 50);
    let unmatched: Vec<_> = used.symmetric_difference(&defined).collect();
    assert!(unmatched.is_empty(), "{unmatched:?}");
}
