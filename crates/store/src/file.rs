//! Opening, creating and migrating the database file.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, MAIN_DB, OpenFlags, TransactionBehavior};

use crate::hold::Hold;
use crate::{Occasion, Result, Shelf, StoreError, backup, restore};

/// Applied in order; the format version is how many have been. Never edit a released one.
const MIGRATIONS: &[&str] = &[
    include_str!("../migrations/001-payments.sql"),
    include_str!("../migrations/002-counter.sql"),
    include_str!("../migrations/003-receipts.sql"),
    include_str!("../migrations/004-journal.sql"),
    include_str!("../migrations/005-shifts.sql"),
    include_str!("../migrations/006-staff.sql"),
    include_str!("../migrations/007-refunds.sql"),
    include_str!("../migrations/008-invoices.sql"),
    include_str!("../migrations/009-visits.sql"),
    include_str!("../migrations/010-telegram.sql"),
];
/// The format that this version writes.
pub const VERSION: i64 = MIGRATIONS.len() as i64;
/// "TTIL"
const APPLICATION_ID: i64 = 0x5454_494c;
/// Checking every page of larger books would slow each start; the daily backup does it.
const CHECK_AT_START_BYTES: u64 = 8 << 20;
const BUSY_TIMEOUT: Duration = Duration::from_secs(10);

/// What SQLite adds to the database's name for its write-ahead log.
pub(crate) const LOG: &str = "-wal";
const DRAFT_PREFIX: &str = ".tontill-draft-";
/// A draft this old was left by a crash.
const STALE_DRAFT: Duration = Duration::from_secs(86_400);

/// While this lasts, nobody can replace the books.
pub(crate) struct Open {
    pub(crate) connection: Connection,
    /// Dropped after the connection has closed.
    _hold: Option<Hold>,
}

pub(crate) fn open(path: &Path) -> Result<Option<Open>> {
    if !restore::is_unfinished(path) && !path.try_exists()? {
        return Ok(None);
    }
    let mut hold = Hold::shared(path)?;
    while restore::is_unfinished(path) {
        drop(hold);
        Hold::alone(path).and_then(|_alone| restore::exchange(path))?;
        hold = Hold::shared(path)?;
    }
    let (mut connection, size) = connect(path)?;
    let version = check_format(&connection)?;
    if size <= CHECK_AT_START_BYTES {
        check(&connection, "PRAGMA quick_check(1)")?;
    }
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
    connection.pragma_update(None, "journal_mode", "WAL")?;
    configure(&connection)?;
    if version < VERSION {
        Shelf::of(path).add_anywhere(Occasion::Upgrade, |to| backup::write(&connection, to))?;
        migrate(&mut connection)?;
    }
    Ok(Some(Open {
        connection,
        _hold: Some(hold),
    }))
}

/// With the file's size. Nothing has been read from it yet.
fn connect(path: &Path) -> Result<(Connection, u64)> {
    let size = fs::metadata(path)?.len();
    // SQLite would take an empty file for a new database, and delete the log beside it.
    if size == 0 {
        return Err(StoreError::Damaged("the file is empty".to_owned()));
    }
    let has_log = fs::metadata(beside(path, LOG)).is_ok_and(|log| log.len() > 0);
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = Connection::open_with_flags(path, flags)?;
    // Reading would make side files with the same permissions, and they would outlast the fault.
    if connection.is_readonly(MAIN_DB)? {
        return Err(StoreError::ReadOnly);
    }
    connection.busy_timeout(BUSY_TIMEOUT)?;
    // Books that are refused must not have their log folded into them on closing.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log)?;
    Ok((connection, size))
}

/// For queries only. A read-only connection would leave its side files behind.
pub(crate) fn untouched(path: &Path) -> Result<Open> {
    let hold = Hold::shared(path)?;
    let (connection, _) = connect(path)?;
    connection.pragma_update(None, "query_only", true)?;
    check_format(&connection)?;
    Ok(Open {
        connection,
        _hold: Some(hold),
    })
}

/// Checks a copy of a backup through and through, and makes it fit to be opened as the books.
pub(crate) fn make_ready(mut copy: Connection) -> Result<()> {
    check_format(&copy)?;
    check_everything(&copy)?;
    configure(&copy)?;
    migrate(&mut copy)?;
    copy.pragma_update(None, "journal_mode", "WAL")?;
    Ok(copy.close().map_err(|(_, error)| error)?)
}

/// Builds the books beside `path` and then moves them there, so that a crash leaves no half-made
/// shop and existing books are never replaced.
pub(crate) fn create(path: &Path, fill: impl FnOnce(&Connection) -> Result<()>) -> Result<()> {
    let folder = folder_of(path);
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
pub(crate) fn reader(path: &Path) -> Result<Open> {
    let hold = Hold::shared(path)?;
    let connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    configure(&connection)?;
    Ok(Open {
        connection,
        _hold: Some(hold),
    })
}

pub(crate) fn in_memory() -> Result<Open> {
    let mut connection = Connection::open_in_memory()?;
    configure(&connection)?;
    migrate(&mut connection)?;
    Ok(Open {
        connection,
        _hold: None,
    })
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
        return Err(not_ours());
    }
    Ok(found)
}

pub(crate) fn not_ours() -> StoreError {
    StoreError::Damaged("the file is not a Tontill database".to_owned())
}

/// Every page, and every index against its table.
pub(crate) fn check_everything(connection: &Connection) -> Result<()> {
    check(connection, "PRAGMA integrity_check(1)")
}

fn check(connection: &Connection, pragma: &str) -> Result<()> {
    let verdict: String = connection.query_row(pragma, [], |row| row.get(0))?;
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

/// The path with `ending` added to its name.
pub(crate) fn beside(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|each| !each.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

/// Makes a change of name last. Windows and some drives cannot be asked to, which is no fault.
pub(crate) fn sync_folder_of(path: &Path) {
    let _ = fs::File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}

/// A file in the making. It has a folder to itself, which takes SQLite's side files away with it.
pub(crate) struct Draft {
    path: PathBuf,
    _folder: tempfile::TempDir,
}

impl Draft {
    pub(crate) fn beside(target: &Path) -> Result<Self> {
        // Asked first, so that a missing folder is reported without the draft's name.
        fs::metadata(folder_of(target))?;
        let folder = tempfile::TempDir::with_prefix_in(DRAFT_PREFIX, folder_of(target))?;
        let file = tempfile::NamedTempFile::new_in(&folder)?;
        let path = file
            .into_temp_path()
            .keep()
            .map_err(|failure| failure.error)?;
        Ok(Self {
            path,
            _folder: folder,
        })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn move_to(self, target: &Path) -> Result<()> {
        fs::File::options()
            .write(true)
            .open(&self.path)?
            .sync_all()?;
        fs::rename(&self.path, target)?;
        sync_folder_of(target);
        Ok(())
    }
}

pub(crate) fn sweep_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let changed = entry.metadata().and_then(|facts| facts.modified());
        let is_stale = changed.is_ok_and(|at| at.elapsed().is_ok_and(|age| age > STALE_DRAFT));
        if is_stale
            && entry
                .file_name()
                .to_string_lossy()
                .starts_with(DRAFT_PREFIX)
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}
