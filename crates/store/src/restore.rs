//! Putting a backup in the place of the books.
//!
//! The checked copy takes the name `<books>-restored` in one step. Before that step nothing has
//! changed; after it, whoever opens the books next finishes the exchange.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use rusqlite::Connection;

use crate::file::{self, Draft, LOG, beside};
use crate::hold::Hold;
use crate::shelf::stamp;
use crate::{Db, Result, StoreError};

const READY: &str = "-restored";
const MAGIC: &[u8] = b"SQLite format 3\0";

/// A private copy of a backup, whole, ours, and brought up to this version's format.
pub struct Candidate(Draft);

impl Candidate {
    /// The copy is made beside `books`. The backup itself is only read.
    pub fn check(backup: &Path, books: &Path) -> Result<Self> {
        let mut source = File::open(backup)?;
        let mut start = Vec::new();
        (&mut source)
            .take(MAGIC.len() as u64)
            .read_to_end(&mut start)?;
        if start != MAGIC {
            return Err(file::not_ours());
        }
        fs::create_dir_all(file::folder_of(books))?;
        let draft = Draft::beside(books)?;
        io::copy(&mut MAGIC.chain(source), &mut File::create(draft.path())?)?;
        // Books that were set aside, or copied by hand, have their last sales in their log.
        if let Ok(mut log) = File::open(beside(backup, LOG)) {
            io::copy(&mut log, &mut File::create(beside(draft.path(), LOG))?)?;
        }
        file::make_ready(Connection::open(draft.path())?)?;
        Ok(Self(draft))
    }

    /// Reads the copy, or adds to it what must arrive together with it.
    pub fn query<T>(&self, work: impl FnOnce(&Db) -> Result<T>) -> Result<T> {
        let connection = Connection::open(self.0.path())?;
        let value = work(&Db::over(&connection, &false.into()))?;
        connection.close().map_err(|(_, error)| error)?;
        Ok(value)
    }

    /// Returns where the former books now are. `Busy` if anyone has them open.
    pub fn replace(self, books: &Path) -> Result<Option<PathBuf>> {
        let _alone = Hold::alone(books)?;
        exchange(books)?;
        fs::create_dir_all(aside_folder(books))?;
        self.0.move_to(&beside(books, READY))?;
        exchange(books)
    }
}

/// Whether a restore was cut short after its point of no return.
pub(crate) fn is_unfinished(books: &Path) -> bool {
    beside(books, READY).exists()
}

/// Every step may be repeated. The caller holds the books alone.
pub(crate) fn exchange(books: &Path) -> Result<Option<PathBuf>> {
    if !is_unfinished(books) {
        return Ok(None);
    }
    let ready = beside(books, READY);
    let aside = aside_name(books, &ready)?;
    fs::create_dir_all(aside_folder(books))?;
    // The database goes last: until then its new name stays free, and is picked again.
    for ending in [LOG, "-shm", "-journal", ""] {
        match fs::rename(beside(books, ending), beside(&aside, ending)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
            _ => file::sync_folder_of(&aside),
        }
    }
    file::sync_folder_of(books);
    fs::rename(ready, books)?;
    file::sync_folder_of(books);
    Ok(aside.exists().then_some(aside))
}

fn aside_folder(books: &Path) -> PathBuf {
    books.with_file_name("replaced")
}

/// Dated by the waiting copy, so that the name is the same after a crash.
fn aside_name(books: &Path, ready: &Path) -> Result<PathBuf> {
    let made = Timestamp::try_from(fs::metadata(ready)?.modified()?).unwrap_or_default();
    let stem = books.file_stem().unwrap_or_default().display();
    (made.as_second()..)
        .map(|time| aside_folder(books).join(format!("{stem}-{}.db", stamp(time))))
        .find(|path| !path.exists())
        .ok_or(StoreError::DiskFull)
}
