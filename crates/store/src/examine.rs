//! Looking at the books and their disk without changing either.

use std::io::Write;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::{Result, Store, file, restore};

const TRIAL_BYTES: usize = 64 * 1024;

pub enum Examined {
    Absent,
    /// A restore was cut short, and ends when the books are next opened.
    Restoring,
    /// In the format they were found in. SQLite refuses every write to them.
    Found(Store),
}

impl Store {
    pub fn examine(path: &Path) -> Result<Examined> {
        Ok(if restore::is_unfinished(path) {
            Examined::Restoring
        } else if path.try_exists()? {
            Examined::Found(Self::new(file::untouched(path)?, path))
        } else {
            Examined::Absent
        })
    }

    /// Checks every page and index. False if `patience` ran out first.
    pub fn check_within(&self, patience: Duration) -> Result<bool> {
        self.with_connection(|connection| {
            let handle = connection.get_interrupt_handle();
            let (finished, waiting) = mpsc::channel::<()>();
            let timer = std::thread::Builder::new().spawn(move || {
                let ran_out = waiting.recv_timeout(patience) == Err(RecvTimeoutError::Timeout);
                ran_out.then(|| handle.interrupt()).is_some()
            })?;
            let outcome = file::check_everything(connection);
            drop(finished);
            match (outcome, timer.join()) {
                (Err(_), Ok(true)) => Ok(false),
                (outcome, _) => outcome.map(|()| true),
            }
        })
    }
}

/// Writes a nameless file in `folder`, or where it would be made, which leaves nothing behind.
/// Returns the free bytes, where the system tells them.
pub fn try_disk(folder: &Path) -> Result<Option<u64>> {
    let folder = std::path::absolute(folder)?;
    let nearest = folder.ancestors().find(|each| each.exists());
    let nearest = nearest.unwrap_or(&folder);
    let mut trial = tempfile::tempfile_in(nearest)?;
    trial.write_all(&vec![1; TRIAL_BYTES])?;
    trial.sync_all()?;
    Ok(free_bytes(nearest))
}

#[cfg(unix)]
fn free_bytes(folder: &Path) -> Option<u64> {
    let disk = rustix::fs::statvfs(folder).ok()?;
    Some(disk.f_bavail.saturating_mul(disk.f_frsize))
}

#[cfg(not(unix))]
fn free_bytes(_: &Path) -> Option<u64> {
    None
}
