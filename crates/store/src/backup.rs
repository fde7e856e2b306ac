//! One backup: a checked copy of the books as they stood at one moment, in a single file.

use std::path::Path;
use std::sync::atomic::Ordering;

use rusqlite::Connection;
use rusqlite::backup::{Backup, StepResult};

use crate::file::{self, Draft, beside};
use crate::hold::LOCK;
use crate::{Result, Store, StoreError};

impl Store {
    /// Sales go on meanwhile. Every page is checked, and damage found in the books stops writing.
    pub fn back_up(&self, target: &Path) -> Result<()> {
        let outcome = if self.path.as_os_str().is_empty() {
            self.with_connection(|connection| write(connection, target))
        } else {
            write(&file::reader(&self.path)?.connection, target)
        };
        outcome.inspect_err(|error| {
            let damaged = matches!(error, StoreError::Damaged(_));
            self.damaged.fetch_or(damaged, Ordering::Relaxed);
        })
    }
}

/// Whether `path` is a till's books or one of the files beside them, by any name.
pub fn is_part_of_books(path: &Path) -> bool {
    let named_so = |path: &Path| {
        let name = path.file_name()?.to_str()?.to_lowercase();
        let (stem, rest) = name.split_once(".db")?;
        let lock = beside(&path.with_file_name(format!("{stem}.db")), LOCK);
        ((rest.is_empty() || rest.starts_with('-')) && lock.exists()).then_some(())
    };
    // A log left beside the target would be taken for the new file's own.
    named_so(path).is_some()
        || path
            .canonicalize()
            .is_ok_and(|real| named_so(&real).is_some())
        || beside(path, file::LOG).exists()
}

/// Fails with `Damaged` only if `source` is, and then leaves `target` as it was.
pub(crate) fn write(source: &Connection, target: &Path) -> Result<()> {
    let draft = Draft::beside(target)?;
    match copy(source, draft.path()) {
        Err(StoreError::Damaged(cause)) => {
            file::check_everything(source)?;
            Err(StoreError::Other(format!("the copy is faulty: {cause}")))
        }
        outcome => outcome.and_then(|()| draft.move_to(target)),
    }
}

fn copy(source: &Connection, draft: &Path) -> Result<()> {
    let mut copy = Connection::open(draft)?;
    // A single step reads one snapshot; smaller ones would start again after every sale.
    if Backup::new(source, &mut copy)?.step(-1)? != StepResult::Done {
        return Err(StoreError::Busy);
    }
    copy.pragma_update(None, "journal_mode", "DELETE")?;
    copy.close().map_err(|(_, error)| error)?;
    file::check_everything(&Connection::open(draft)?)
}
