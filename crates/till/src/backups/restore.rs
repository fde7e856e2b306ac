//! Checking a backup, and making it the books. The watcher then catches up from its cursors.

use std::fs;
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use tontill_store::{Candidate, Shelf, Shelved, Store, StoreError};

use super::is_same_file;
use crate::catalog::off_thread;
use crate::clock::rfc3339;
use crate::shop::{Settings, friendly};
use crate::till::lock;
use crate::view::{BackupRequest, Books, Empty, RestoreOffer, Restored};
use crate::{App, DataFolder, Error, Result, Till};

/// A backup that is fit to replace the books.
pub struct CheckedBackup {
    folder: DataFolder,
    candidate: Candidate,
    offer: RestoreOffer,
}

impl CheckedBackup {
    /// `current` is the till on those books, if they can be opened.
    pub fn check(
        folder: &DataFolder,
        books: Books,
        current: Option<&Till>,
        file: &Path,
    ) -> Result<Self> {
        let live = folder.database(books);
        let refusal = |code| Error::input(code).with("path", file.display());
        if is_same_file(file, &live) {
            return Err(refusal("error-file-is-books"));
        }
        if !file.is_file() {
            return Err(refusal("error-restore-no-file"));
        }
        fs::File::open(file).map_err(|cause| Error::file(file, cause))?;
        let read = Candidate::check(file, &live)
            .and_then(|copy| Ok((copy.query(|db| db.settings::<Settings>())?, copy)));
        let (shop, candidate) = read.map_err(|error| match error {
            StoreError::Damaged(cause) => refusal("error-restore-damaged").with("cause", cause),
            StoreError::TooNew { .. } => refusal("error-restore-too-new"),
            other => other.into(),
        })?;
        // On a new laptop the backup says which network the shop is on.
        let is_first_shop = [books, shop.books]
            .iter()
            .all(|each| *each != Books::Practice && !folder.database(*each).exists());
        if shop.books != books && !is_first_shop {
            return Err(refusal("error-restore-other-books")
                .with("theirs", shop.books.id())
                .with("ours", books.id()));
        }
        let before = current.and_then(|till| till.stored_settings().ok());
        let changed = before.filter(|before| before.wallet != shop.wallet);
        let offer = RestoreOffer {
            file: file.display().to_string(),
            made_at: made_at(file),
            books: shop.books,
            wallet: friendly(&shop.wallet, shop.books),
            former_wallet: changed.map(|before| friendly(&before.wallet, books)),
            shop: shop.name,
        };
        Ok(Self {
            folder: folder.clone(),
            candidate,
            offer,
        })
    }

    /// Closes `current`. Refused while anything else has the books open.
    pub fn restore(self, current: Option<&Till>) -> Result<Restored> {
        if let Some(former) = &self.offer.former_wallet {
            self.candidate
                .query(|db| db.add_wallet_change(former, &self.offer.wallet))?;
        }
        current
            .map(|till| &*till.store)
            .into_iter()
            .for_each(Store::close);
        let replaced = self
            .candidate
            .replace(&self.folder.database(self.offer.books));
        let set_aside = replaced.map_err(|error| match error {
            StoreError::Busy => Error::fault("error-restore-in-use"),
            other => other.into(),
        })?;
        self.folder.activate(self.offer.books)?;
        tracing::info!(made_at = self.offer.made_at, "restored a backup");
        Ok(Restored {
            backup: self.offer,
            set_aside: set_aside.map(|path| path.display().to_string()),
        })
    }
}

impl Till {
    /// The till whose books a restore would replace: `None` if there are none, or they are damaged
    /// or too new. Books that fail to open for any other reason are sound, and are not replaced.
    pub async fn open_to_replace(folder: &DataFolder, books: Books) -> Result<Option<Self>> {
        let opened = Self::open(folder, books).await.and_then(|till| {
            till.map(|till| till.stored_settings().map(|_| till))
                .transpose()
        });
        match opened {
            Err(error) if matches!(error.code, "error-books-damaged" | "error-books-too-new") => {
                Ok(None)
            }
            outcome => outcome,
        }
    }
}

impl App {
    /// Null if there is no sound backup, or restoring is no remedy for what is wrong.
    pub async fn offer_backup(&self, request: BackupRequest) -> Result<Option<RestoreOffer>> {
        let (folder, books) = (self.folder().clone(), self.books());
        let listed = off_thread(move || Ok(Shelf::of(&folder.database(books)).list())).await?;
        let mut files = listed.into_iter().map(|each| each.path);
        if let Some(wanted) = request.file {
            let file = files.find(|file| file.display().to_string() == wanted);
            let file = file.ok_or(Error::input("error-restore-no-file").with("path", wanted))?;
            return self.offer_backup_file(file).await.map(Some);
        }
        for file in files {
            match self.offer_backup_file(file).await {
                Ok(offer) => return Ok(Some(offer)),
                Err(error) => tracing::warn!("a backup is passed over: {error}"),
            }
        }
        Ok(None)
    }

    /// Checks a file that a person picked, and remembers it for `restore`.
    pub async fn offer_backup_file(&self, file: PathBuf) -> Result<RestoreOffer> {
        let checked = self.check_backup(file.clone()).await?;
        *lock(self.offered_backup()) = Some(file);
        Ok(checked.offer)
    }

    /// Restores the backup that was last offered, so the page can name no file of its own.
    pub async fn restore(&self, request: BackupRequest) -> Result<Restored> {
        let offered = lock(self.offered_backup()).clone();
        let file = offered.filter(|file| Some(file.display().to_string()) == request.file);
        let checked = self
            .check_backup(file.ok_or(Error::input("error-request"))?)
            .await?;
        let books = checked.offer.books;
        let restored = self
            .with_books_closed(books, |till| checked.restore(till.as_ref()))
            .await;
        // Whichever books are in place now must be watched again.
        self.startup(Empty {}).await?;
        restored
    }

    async fn check_backup(&self, file: PathBuf) -> Result<CheckedBackup> {
        let (folder, books) = (self.folder().clone(), self.books());
        let current = match self.till() {
            Ok(till) => Some(till),
            Err(_) => Till::open_to_replace(&folder, books).await?,
        };
        off_thread(move || CheckedBackup::check(&folder, books, current.as_ref(), &file)).await
    }
}

fn made_at(file: &Path) -> String {
    let changed = || Timestamp::try_from(fs::metadata(file).ok()?.modified().ok()?).ok();
    let named = Shelved::named(file).map(|each| each.at);
    rfc3339(
        named
            .or_else(|| changed().map(Timestamp::as_second))
            .unwrap_or_default(),
    )
}
