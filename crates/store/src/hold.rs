//! A lock beside the books: shared by all who have them open, and held alone to replace them.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::file::beside;
use crate::{Result, StoreError};

pub(crate) const LOCK: &str = "-lock";
/// Long enough for a short command to finish.
const PATIENCE: Duration = Duration::from_secs(3);
const PAUSE: Duration = Duration::from_millis(25);

/// The system frees it if the process dies.
pub(crate) struct Hold {
    _lock: File,
}

impl Hold {
    pub(crate) fn shared(books: &Path) -> Result<Self> {
        Self::take(books, File::try_lock_shared)
    }

    pub(crate) fn alone(books: &Path) -> Result<Self> {
        Self::take(books, File::try_lock)
    }

    fn take(books: &Path, attempt: fn(&File) -> Result<(), TryLockError>) -> Result<Self> {
        let path = beside(books, LOCK);
        // Reading is enough to lock it, whichever user made it.
        let lock = File::open(&path).or_else(|_| File::create(&path))?;
        let started = Instant::now();
        loop {
            match attempt(&lock) {
                Ok(()) => return Ok(Self { _lock: lock }),
                Err(TryLockError::WouldBlock) if started.elapsed() < PATIENCE => sleep(PAUSE),
                Err(TryLockError::WouldBlock) => return Err(StoreError::Busy),
                Err(TryLockError::Error(error)) => return Err(error.into()),
            }
        }
    }
}
