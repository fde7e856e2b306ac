#![allow(clippy::unwrap_used)]

use std::fs;
use std::path::{Path, PathBuf};

use rusqlite::Connection;
use tempfile::TempDir;
use tontill_store::{Candidate, FORMAT, Occasion, Shelf, Store, StoreError};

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
    assert_eq!(names_in(folder.path()), ["books.db", "books.db-lock"]);
    let store = Store::open(&path).unwrap().unwrap();
    assert_eq!(store.read(|db| db.settings::<String>()).unwrap(), "shop");
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<String> = entries
        .map(|each| each.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

fn shop_in(path: &Path) -> String {
    Store::open(path)
        .unwrap()
        .unwrap()
        .read(|db| db.settings())
        .unwrap()
}

fn format_of(path: &Path) -> i64 {
    let connection = Connection::open(path).unwrap();
    connection
        .query_row("PRAGMA user_version", [], |row| row.get(0))
        .unwrap()
}

#[test]
fn there_is_no_migration_without_its_backup() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("books.db");
    let first = include_str!("../migrations/001-payments.sql");
    let marks = "PRAGMA user_version = 1; PRAGMA application_id = 0x5454494c";
    Connection::open(&path)
        .unwrap()
        .execute_batch(&format!("{first}; {marks}"))
        .unwrap();
    let shelf = Shelf::of(&path);
    shelf
        .choose_folder(Some(&folder.path().join("unplugged")))
        .unwrap();
    fs::write(shelf.own_folder(), "in the way").unwrap();
    assert!(Store::open(&path).is_err());
    assert_eq!(format_of(&path), 1);

    fs::remove_file(shelf.own_folder()).unwrap();
    Store::open(&path).unwrap();
    let [backup] = &shelf.list()[..] else {
        unreachable!()
    };
    assert_eq!((format_of(&backup.path), format_of(&path)), (1, FORMAT));
    Candidate::check(&backup.path, &path).unwrap();
}

#[test]
fn rotation_keeps_two_weeks_and_a_year_of_months_and_what_is_not_ours() {
    let ((_one, path), (_other, neighbour)) = (new_books(), new_books());
    let (shelf, shared) = (Shelf::of(&path), TempDir::new().unwrap());
    let add = |shelf: &Shelf, occasion, day: i64| {
        shelf
            .add(shared.path(), occasion, day * 86_400, |to| {
                Ok(fs::write(to, "")?)
            })
            .unwrap()
    };
    let copied = add(&shelf, Occasion::Daily, 0).with_extension("copy.db");
    fs::write(&copied, "").unwrap();
    let kept = [
        copied,
        add(&Shelf::of(&neighbour), Occasion::Daily, 1),
        add(&shelf, Occasion::Manual, 1),
    ];
    for day in 1..=420 {
        add(&shelf, Occasion::Daily, day);
    }
    let mut dailies = shelf.list_in(shared.path());
    dailies.retain(|each| each.occasion == Occasion::Daily);
    let days: Vec<i64> = dailies.iter().map(|each| each.at / 86_400).collect();
    assert_eq!(days[..14], (407..=420).rev().collect::<Vec<_>>());
    assert_eq!(
        days[14..],
        [396, 365, 334, 304, 273, 243, 212, 181, 151, 120, 90, 59]
    );
    assert!(kept.iter().all(|path| path.exists()));
}

#[test]
fn a_backup_finds_damage_in_books_too_large_to_check_at_start() {
    let (folder, path) = new_books();
    let ballast = "CREATE TABLE ballast AS WITH RECURSIVE n(i) AS
        (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9000) SELECT zeroblob(1000) FROM n";
    Connection::open(&path)
        .unwrap()
        .execute_batch(ballast)
        .unwrap();
    let mut bytes = fs::read(&path).unwrap();
    bytes[4 << 20..5 << 20].fill(0xa5);
    fs::write(&path, bytes).unwrap();
    let (store, target) = (
        Store::open(&path).unwrap().unwrap(),
        folder.path().join("copy"),
    );
    fs::write(&target, "earlier").unwrap();
    assert!(matches!(
        store.back_up(&target),
        Err(StoreError::Damaged(_))
    ));
    assert_eq!(fs::read(&target).unwrap(), b"earlier");
    assert!(store.write(|db| db.save_settings(&"new")).is_err());
}

#[test]
fn a_restore_cut_short_at_any_step_is_finished_with_the_old_log_kept() {
    for steps_done in 0..3 {
        let ((_live, live), (folder, path)) = (new_books(), new_books());
        let file = |name: &str| folder.path().join(name);
        let store = Store::open(&live).unwrap().unwrap();
        store.back_up(&file("books.db-restored")).unwrap();
        store
            .write(|db| db.save_settings(&"only in the log"))
            .unwrap();
        fs::copy(&live, &path).unwrap();
        fs::copy(live.with_extension("db-wal"), file("books.db-wal")).unwrap();
        let ready = fs::File::options()
            .write(true)
            .open(file("books.db-restored"));
        ready.unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
        fs::create_dir(file("replaced")).unwrap();
        let aside = |ending| file(&format!("replaced/books-1970-01-01_000000Z.{ending}"));
        for ending in ["db-wal", "db"].into_iter().take(steps_done) {
            fs::rename(path.with_extension(ending), aside(ending)).unwrap();
        }
        assert_eq!(shop_in(&path), "shop");
        let former = Candidate::check(&aside("db"), &path).unwrap();
        assert_eq!(
            former.query(|db| db.settings::<String>()).unwrap(),
            "only in the log"
        );
    }
}
