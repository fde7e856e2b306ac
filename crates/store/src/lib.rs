//! The till's books in SQLite.

mod audit;
mod backup;
mod carts;
mod catalog;
mod columns;
mod error;
mod examine;
mod export;
mod file;
mod history;
mod hold;
mod invoices;
mod journal;
mod marks;
mod orders;
mod outbox;
mod payments;
mod pickups;
mod prints;
mod refunds;
mod restore;
mod search;
mod shelf;
mod shifts;
mod shop;
mod staff;
mod visits;
mod watches;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use rusqlite::{Connection, Params, Row, Statement, TransactionBehavior};

pub use audit::{AuditEntry, WalletChange};
pub use backup::is_part_of_books;
pub use catalog::ProductQuery;
pub use error::StoreError;
pub use examine::{Examined, try_disk};
pub use export::PeriodSize;
pub use file::VERSION as FORMAT;
pub use history::Deed;
pub use hold::Hold;
pub use orders::{StoredOrder, UncheckedQuote};
pub use outbox::Letter;
pub use payments::{Move, StoredPayment};
pub use restore::Candidate;
pub use search::OrderQuery;
pub use shelf::{Occasion, Shelf, Shelved};
pub use shifts::{Closing, Shift};
pub use staff::{Person, Tries};
pub use watches::Watch;

pub type Result<T, E = StoreError> = std::result::Result<T, E>;

/// One set of books. Other processes may have the same file open.
pub struct Store {
    /// `None` once closed.
    open: Mutex<Option<file::Open>>,
    path: PathBuf,
    /// Once damage has been seen nothing more is written, so that what is left can be rescued.
    damaged: AtomicBool,
}

/// The queries, inside one database transaction.
pub struct Db<'a> {
    connection: &'a Connection,
    damaged: &'a AtomicBool,
    actor: Option<&'a str>,
}

impl Store {
    /// `None` if there are no books at `path` yet.
    pub fn open(path: &Path) -> Result<Option<Self>> {
        Ok(file::open(path)?.map(|open| Self::new(open, path)))
    }

    /// Makes new books, which appear at `path` only once `fill` has succeeded.
    pub fn create(path: &Path, fill: impl FnOnce(&Db) -> Result<()>) -> Result<Self> {
        file::create(path, |connection| {
            fill(&Db::over(connection, &false.into()))
        })?;
        Self::open(path)?.ok_or_else(|| StoreError::Other("the new books vanished".to_owned()))
    }

    /// Books that last only as long as this value, for simulations.
    pub fn in_memory() -> Result<Self> {
        Ok(Self::new(file::in_memory()?, Path::new("")))
    }

    fn new(open: file::Open, path: &Path) -> Self {
        Self {
            open: Mutex::new(Some(open)),
            path: path.to_owned(),
            damaged: false.into(),
        }
    }

    /// Lets go of the file now, whoever still holds this value. Later use fails.
    pub fn close(&self) {
        *self.open.lock().unwrap_or_else(PoisonError::into_inner) = None;
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Runs `work` on one consistent view of the books.
    pub fn read<T, E: From<StoreError>>(
        &self,
        work: impl FnOnce(&Db) -> Result<T, E>,
    ) -> Result<T, E> {
        self.transact(TransactionBehavior::Deferred, work)
    }

    /// Like `read`, on a connection of its own, so that a long report holds up no sale.
    pub fn read_apart<T, E: From<StoreError>>(
        &self,
        work: impl FnOnce(&Db) -> Result<T, E>,
    ) -> Result<T, E> {
        if self.path.as_os_str().is_empty() {
            return self.read(work);
        }
        Self::new(file::reader(&self.path)?, &self.path).read(work)
    }

    /// Runs `work` as one transaction, which is on disk when this returns `Ok`.
    pub fn write<T, E: From<StoreError>>(
        &self,
        work: impl FnOnce(&Db) -> Result<T, E>,
    ) -> Result<T, E> {
        if self.damaged.load(Ordering::Relaxed) {
            return Err(StoreError::Damaged("found by an earlier query".to_owned()).into());
        }
        self.transact(TransactionBehavior::Immediate, |db| {
            db.next_revision()?;
            work(db)
        })
    }

    fn transact<T, E: From<StoreError>>(
        &self,
        behavior: TransactionBehavior,
        work: impl FnOnce(&Db) -> Result<T, E>,
    ) -> Result<T, E> {
        self.with_connection(|connection| {
            let transaction = note(
                &self.damaged,
                connection.transaction_with_behavior(behavior),
            )?;
            let value = work(&Db::over(&transaction, &self.damaged))?;
            note(&self.damaged, transaction.commit())?;
            Ok(value)
        })
    }

    fn with_connection<T, E: From<StoreError>>(
        &self,
        work: impl FnOnce(&mut Connection) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        work(&mut open.as_mut().ok_or(StoreError::Busy)?.connection)
    }
}

/// Converts a result from SQLite, and remembers if it showed damage.
fn note<T>(damaged: &AtomicBool, result: rusqlite::Result<T>) -> Result<T> {
    result.map_err(StoreError::from).inspect_err(|error| {
        damaged.fetch_or(matches!(error, StoreError::Damaged(_)), Ordering::Relaxed);
    })
}

impl Db<'_> {
    fn over<'a>(connection: &'a Connection, damaged: &'a AtomicBool) -> Db<'a> {
        Db {
            connection,
            damaged,
            actor: None,
        }
    }

    /// The same transaction, with what is done in it recorded under this person's name.
    pub fn by<'a>(&'a self, actor: Option<&'a str>) -> Db<'a> {
        Db { actor, ..*self }
    }

    pub fn actor(&self) -> Option<&str> {
        self.actor
    }
    fn statement<T>(
        &self,
        sql: &str,
        run: impl FnOnce(&mut Statement) -> rusqlite::Result<T>,
    ) -> Result<T> {
        note(
            self.damaged,
            self.connection
                .prepare_cached(sql)
                .and_then(|mut ready| run(&mut ready)),
        )
    }

    fn execute(&self, sql: &str, params: impl Params) -> Result<usize> {
        self.statement(sql, |statement| statement.execute(params))
    }

    fn all<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        self.statement(sql, |statement| {
            statement.query_map(params, read)?.collect()
        })
    }

    fn first<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnOnce(&Row) -> rusqlite::Result<T>,
    ) -> Result<Option<T>> {
        self.statement(sql, |statement| {
            statement.query(params)?.next()?.map(read).transpose()
        })
    }
}
