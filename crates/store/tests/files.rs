#![allow(clippy::unwrap_used)]

use std::fs;
use std::path::{Path, PathBuf};

use rusqlite::Connection;
use tempfile::TempDir;
use tontill_store::{Store, StoreError};

fn new_books() -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("books.db");
    Store::create(&path, |db| db.save_settings(&"shop")).unwrap();
    (folder, path)
}

fn refusal_leaving_it_untouched(path: &Path) -> StoreError {
    let before = fs::read(path).unwrap();
    let error = Store::open(path).err().unwrap();
    assert_eq!(fs::read(path).unwrap(), before);
    error
}

#[test]
fn books_are_strict_tables_in_a_write_ahead_log() {
    let (_folder, path) = new_books();
    let connection = Connection::open(&path).unwrap();
    let ask = |sql| {
        connection
            .query_row(sql, [], |row| row.get::<_, String>(0))
            .unwrap()
    };
    assert_eq!(ask("PRAGMA journal_mode"), "wal");
    let loose = "SELECT coalesce(group_concat(name), '') FROM pragma_table_list
                 WHERE type = 'table' AND NOT strict AND name NOT LIKE 'sqlite_%'";
    assert_eq!(ask(loose), "");
}

#[test]
fn books_from_a_newer_version_are_refused_untouched() {
    let (_folder, path) = new_books();
    Connection::open(&path)
        .unwrap()
        .pragma_update(None, "user_version", 999)
        .unwrap();
    assert!(matches!(
        refusal_leaving_it_untouched(&path),
        StoreError::TooNew { found: 999, .. }
    ));
}

#[test]
fn damaged_books_are_refused_untouched() {
    let (_folder, path) = new_books();
    let whole = fs::read(&path).unwrap();
    let mut scribbled = whole.clone();
    scribbled[8192..12_288].fill(0xa5);
    for damaged in [
        &b""[..],
        b"not a database at all",
        &whole[..whole.len() / 2],
        &scribbled,
    ] {
        fs::write(&path, damaged).unwrap();
        assert!(matches!(
            refusal_leaving_it_untouched(&path),
            StoreError::Damaged(_)
        ));
    }
}

#[test]
fn nothing_is_written_once_damage_has_been_seen() {
    let (_folder, path) = new_books();
    let store = Store::open(&path).unwrap().unwrap();
    Connection::open(&path)
        .unwrap()
        .execute("UPDATE shop SET settings = '{'", [])
        .unwrap();
    assert!(matches!(
        store.read(|db| db.settings::<String>()),
        Err(StoreError::Damaged(_))
    ));
    assert!(matches!(
        store.write(|db| db.save_settings(&"new")),
        Err(StoreError::Damaged(_))
    ));
}

#[test]
fn creating_never_replaces_books_or_leaves_half_of_them() {
    let (folder, path) = new_books();
    assert!(Store::create(&path, |db| db.save_settings(&"other")).is_err());
    let failed = folder.path().join("failed.db");
    assert!(Store::create(&failed, |_| Err(StoreError::DiskFull)).is_err());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    let store = Store::open(&path).unwrap().unwrap();
    assert_eq!(store.read(|db| db.settings::<String>()).unwrap(), "shop");
}
