//! One window per data folder.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

const LOOK_EVERY: Duration = Duration::from_millis(500);

/// Holds the folder until dropped. The system frees the lock if the process dies.
pub struct Instance {
    _lock: File,
    summons: PathBuf,
}

impl Instance {
    /// `None` if another window holds the folder; that one is asked to come forward.
    pub fn claim(data_dir: &Path) -> io::Result<Option<Self>> {
        fs::create_dir_all(data_dir)?;
        let lock = File::options()
            .create(true)
            .append(true)
            .open(data_dir.join("window.lock"))?;
        let summons = data_dir.join("window.summons");
        match lock.try_lock() {
            Ok(()) => Ok(Some(Self {
                _lock: lock,
                summons,
            })),
            Err(TryLockError::WouldBlock) => fs::write(summons, "").map(|()| None),
            Err(TryLockError::Error(error)) => Err(error),
        }
    }

    /// Resolves each time that a second start asks for this window.
    pub async fn summoned(&self) {
        while fs::remove_file(&self.summons).is_err() {
            tokio::time::sleep(LOOK_EVERY).await;
        }
    }
}
