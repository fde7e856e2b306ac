//! Backups: daily and by hand, to the owner's folder or the data folder.

mod restore;

use std::path::{Path, PathBuf};

use tontill_store::{Occasion, Shelf, StoreError};

pub use self::restore::CheckedBackup;
use crate::catalog::off_thread;
use crate::clock::{rfc3339, timestamp};
use crate::till::lock;
use crate::view::{BackupView, BackupsView, Books, Empty};
use crate::{DataFolder, Error, Result, Till};

/// In the watcher's ticks of half a second. Start-up comes first.
const FIRST_LOOK: u32 = 10;
const LOOK_EVERY: u32 = 600;

impl Till {
    pub async fn backups(&self, _: Empty) -> Result<BackupsView> {
        let shelf = self.shelf();
        let warning = lock(&self.backup_fault).clone();
        let warning = warning.map(|fault| fault.view(self.language()));
        off_thread(move || {
            let chosen = shelf.chosen_folder();
            let backups = shelf.list().into_iter().map(|each| BackupView {
                file: each.path.display().to_string(),
                made_at: rfc3339(each.at),
            });
            Ok(BackupsView {
                chosen: chosen.is_some(),
                folder: chosen
                    .unwrap_or_else(|| shelf.own_folder())
                    .display()
                    .to_string(),
                warning,
                backups: backups.collect(),
            })
        })
        .await
    }

    /// To a file of a person's choosing.
    pub async fn back_up_to(&self, file: &Path) -> Result<BackupView> {
        self.refuse_books_as_target(file)?;
        let (till, file) = (self.clone(), file.to_owned());
        off_thread(move || {
            let made_at = rfc3339(till.now());
            till.store
                .back_up(&file)
                .map_err(|cause| failure(&file, cause))?;
            Ok(BackupView {
                file: file.display().to_string(),
                made_at,
            })
        })
        .await
    }

    pub async fn back_up_now(&self, _: Empty) -> Result<BackupsView> {
        let till = self.clone();
        off_thread(move || till.shelve_anywhere(Occasion::Manual)).await?;
        self.backups(Empty {}).await
    }

    /// The folder is taken only once a backup has been written to it. `None` is the data folder.
    pub async fn keep_backups_in(&self, folder: Option<&Path>) -> Result<BackupsView> {
        let (till, folder) = (self.clone(), folder.map(Path::to_owned));
        off_thread(move || {
            let shelf = till.shelf();
            let real = |path: PathBuf| {
                path.canonicalize()
                    .map_err(|cause| Error::file(&path, cause))
            };
            let own = shelf.own_folder();
            let folder = folder.map(real).transpose()?;
            let folder = folder.filter(|folder| real(own.clone()).as_ref() != Ok(folder));
            till.shelve(folder.as_ref().unwrap_or(&own), Occasion::Daily)?;
            shelf.choose_folder(folder.as_deref())?;
            till.note_backup_fault(None);
            Ok(())
        })
        .await?;
        self.backups(Empty {}).await
    }

    pub async fn forget_backup_folder(&self, _: Empty) -> Result<BackupsView> {
        self.keep_backups_in(None).await
    }

    pub(crate) async fn back_up_daily(self) {
        if self.books == Books::Practice || self.store.path().as_os_str().is_empty() {
            return;
        }
        tokio::time::sleep(self.watcher.tick * FIRST_LOOK).await;
        loop {
            let till = self.clone();
            if let Err(error) = off_thread(move || till.shelve_anywhere(Occasion::Daily)).await {
                tracing::error!("there is no backup for today: {error}");
            }
            tokio::time::sleep(self.watcher.tick * LOOK_EVERY).await;
        }
    }

    /// A file that is written for a person must never take the place of any books.
    pub(crate) fn refuse_books_as_target(&self, file: &Path) -> Result<()> {
        let folder = DataFolder::new(self.store.path().with_file_name(""));
        let all = [Books::Mainnet, Books::Testnet, Books::Practice];
        let is_reserved = all
            .iter()
            .any(|books| is_same_file(file, &folder.database(*books)));
        if is_reserved || tontill_store::is_part_of_books(file) {
            return Err(Error::input("error-file-is-books").with("path", file.display()));
        }
        Ok(())
    }

    fn shelf(&self) -> Shelf {
        Shelf::of(self.store.path())
    }

    /// Falls back on the data folder, and keeps the status line's warning true.
    fn shelve_anywhere(&self, occasion: Occasion) -> Result<()> {
        let shelf = self.shelf();
        let shelve = |folder: &Path| {
            if occasion == Occasion::Daily && self.has_todays_backup(folder)? {
                return Ok(());
            }
            self.shelve(folder, occasion)
        };
        let (outcome, fault) = match shelf
            .chosen_folder()
            .map(|folder| (shelve(&folder), folder))
        {
            Some((Ok(()), _)) => (Ok(()), None),
            Some((Err(error), folder)) => {
                tracing::warn!("the chosen backup folder failed: {error}");
                let fault = Error::fault("warning-backup-folder").with("path", folder.display());
                (shelve(&shelf.own_folder()), Some(fault))
            }
            None => (shelve(&shelf.own_folder()), None),
        };
        self.note_backup_fault(outcome.clone().err().or(fault));
        outcome
    }

    fn has_todays_backup(&self, folder: &Path) -> Result<bool> {
        let zone = self.stored_settings()?.zone();
        let day = |time| zone.to_datetime(timestamp(time)).date();
        let today = day(self.now());
        let mut backups = self.shelf().list_in(folder).into_iter();
        Ok(backups.any(|each| each.occasion == Occasion::Daily && day(each.at) == today))
    }

    fn shelve(&self, folder: &Path, occasion: Occasion) -> Result<()> {
        let added = self
            .shelf()
            .add(folder, occasion, self.now(), |to| self.store.back_up(to));
        added.map(drop).map_err(|cause| failure(folder, cause))
    }

    fn note_backup_fault(&self, fault: Option<Error>) {
        *lock(&self.backup_fault) = fault;
        self.watcher.announce();
    }
}

/// The trouble is with the place, unless it is with the books themselves.
fn failure(place: &Path, cause: StoreError) -> Error {
    let error = match cause {
        StoreError::Damaged(_) | StoreError::Busy => return cause.into(),
        StoreError::DiskFull => Error::fault("error-backup-no-room"),
        StoreError::ReadOnly => Error::fault("error-backup-not-allowed"),
        _ => Error::fault("error-backup-failed").with("cause", cause),
    };
    error.with("path", place.display())
}

/// Through links, and whether or not the file exists yet.
fn is_same_file(one: &Path, other: &Path) -> bool {
    let real = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        path.canonicalize().ok().or_else(in_real_folder)
    };
    real(one).is_some_and(|one| Some(one) == real(other))
}
