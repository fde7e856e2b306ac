//! Opening, creating and migrating the database file.

use std::fs;
use std::path::Path;
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, MAIN_DB, OpenFlags, TransactionBehavior};

use crate::{Result, StoreError};

/// Applied in order; the format version is how many have been. Never edit a released one.
const MIGRATIONS: &[&str] = &[
    include_str!("../migrations/001-payments.sql"),
    include_str!("../migrations/002-counter.sql"),
    include_str!("../migrations/003-receipts.sql"),
    include_str!("../migrations/004-journal.sql"),
    include_str!("../migrations/005-shifts.sql"),
    include_str!("../migrations/006-staff.sql"),
    include_str!("../migrations/007-refunds.sql"),
];
const VERSION: i64 = MIGRATIONS.len() as i64;
/// "TTIL"
const APPLICATION_ID: i64 = 0x5454_494c;
/// Checking every page of larger books would slow each start; their damage shows when it is read.
const CHECK_AT_START_BYTES: u64 = 8 << 20;
const BUSY_TIMEOUT: Duration = Duration::from_secs(10);

pub(crate) fn open(path: &Path) -> Result<Option<Connection>> {
    if !path.try_exists()? {
        return Ok(None);
    }
    let size = fs::metadata(path)?.len();
    // SQLite would take an empty file for a new database, and delete the log beside it.
    if size == 0 {
        return Err(StoreError::Damaged("the file is empty".to_owned()));
    }
    let has_log = fs::metadata(path.with_extension("db-wal")).is_ok_and(|log| log.len() > 0);
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let mut connection = Connection::open_with_flags(path, flags)?;
    // Reading would make side files with the same permissions, and they would outlast the fault.
    if connection.is_readonly(MAIN_DB)? {
        return Err(StoreError::ReadOnly);
    }
    connection.busy_timeout(BUSY_TIMEOUT)?;
    // Books that are refused must not have their log folded into them on closing.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log)?;
    let version = check_format(&connection)?;
    if size <= CHECK_AT_START_BYTES {
        check_pages(&connection)?;
    }
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
    connection.pragma_update(None, "journal_mode", "WAL")?;
    configure(&connection)?;
    if version < VERSION {
        migrate(&mut connection)?;
    }
    Ok(Some(connection))
}

/// Builds the books beside `path` and then moves them there, so that a crash leaves no half-made
/// shop and existing books are never replaced.
pub(crate) fn create(path: &Path, fill: impl FnOnce(&Connection) -> Result<()>) -> Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let draft = tempfile::NamedTempFile::with_prefix_in("new-", folder)?.into_temp_path();
    let mut connection = Connection::open(&draft)?;
    configure(&connection)?;
    migrate(&mut connection)?;
    fill(&connection)?;
    connection.pragma_update(None, "journal_mode", "WAL")?;
    connection.close().map_err(|(_, error)| error)?;
    Ok(draft
        .persist_noclobber(path)
        .map_err(|failure| failure.error)?)
}

/// Another connection to books that are already open and checked.
pub(crate) fn reader(path: &Path) -> Result<Connection> {
    let connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    configure(&connection)?;
    Ok(connection)
}

pub(crate) fn in_memory() -> Result<Connection> {
    let mut connection = Connection::open_in_memory()?;
    configure(&connection)?;
    migrate(&mut connection)?;
    Ok(connection)
}

fn configure(connection: &Connection) -> Result<()> {
    connection.set_prepared_statement_cache_capacity(96);
    // On macOS only `fullfsync` gets past the drive's own cache.
    let pragmas = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON";
    Ok(connection.execute_batch(pragmas)?)
}

fn check_format(connection: &Connection) -> Result<i64> {
    let pragma = |name| connection.pragma_query_value(None, name, |row| row.get::<_, i64>(0));
    let found = pragma("user_version")?;
    if found > VERSION {
        return Err(StoreError::TooNew {
            found,
            supported: VERSION,
        });
    }
    if found < 1 || pragma("application_id")? != APPLICATION_ID {
        return Err(StoreError::Damaged(
            "the file is not a Tontill database".to_owned(),
        ));
    }
    Ok(found)
}

fn check_pages(connection: &Connection) -> Result<()> {
    let verdict: String = connection.query_row("PRAGMA quick_check(1)", [], |row| row.get(0))?;
    if verdict == "ok" {
        Ok(())
    } else {
        Err(StoreError::Damaged(verdict))
    }
}

fn migrate(connection: &mut Connection) -> Result<()> {
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // Read again under the lock: another process may have migrated in the meantime.
    let applied: u32 = transaction.pragma_query_value(None, "user_version", |row| row.get(0))?;
    for migration in MIGRATIONS.iter().skip(applied as usize) {
        transaction.execute_batch(migration)?;
    }
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    transaction.pragma_update(None, "user_version", VERSION.max(applied.into()))?;
    Ok(transaction.commit()?)
}
