//! Locks beside the books. One is shared by all who have them open, and held alone to replace them.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::file::beside;
use crate::{Result, Store, StoreError};

pub(crate) const LOCK: &str = "-lock";
const BOT_LOCK: &str = "-bot-lock";
/// Long enough for a short command to finish.
const PATIENCE: Duration = Duration::from_secs(3);
const PAUSE: Duration = Duration::from_millis(25);

/// The system frees it if the process dies.
pub struct Hold {
    /// `None` for books in memory, which no other process can open.
    _lock: Option<File>,
}

impl Store {
    /// The right to speak for the shop's bot, unless another process has it.
    pub fn hold_bot(&self) -> Result<Option<Hold>> {
        if self.path.as_os_str().is_empty() {
            return Ok(Some(Hold { _lock: None }));
        }
        let lock = open(&beside(&self.path, BOT_LOCK))?;
        match lock.try_lock() {
            Ok(()) => Ok(Some(Hold { _lock: Some(lock) })),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(error.into()),
        }
    }
}

/// Reading is enough to lock it, whichever user made it.
fn open(path: &Path) -> Result<File> {
    Ok(File::open(path).or_else(|_| File::create(path))?)
}

impl Hold {
    pub(crate) fn shared(books: &Path) -> Result<Self> {
        Self::take(books, File::try_lock_shared)
    }

    pub(crate) fn alone(books: &Path) -> Result<Self> {
        Self::take(books, File::try_lock)
    }

    fn take(books: &Path, attempt: fn(&File) -> Result<(), TryLockError>) -> Result<Self> {
        let lock = open(&beside(books, LOCK))?;
        let started = Instant::now();
        loop {
            match attempt(&lock) {
                Ok(()) => return Ok(Self { _lock: Some(lock) }),
                Err(TryLockError::WouldBlock) if started.elapsed() < PATIENCE => sleep(PAUSE),
                Err(TryLockError::WouldBlock) => return Err(StoreError::Busy),
                Err(TryLockError::Error(error)) => return Err(error.into()),
            }
        }
    }
}
