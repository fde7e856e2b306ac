//! The data folder, and which books in it are in use.

use std::path::{Path, PathBuf};
use std::{fs, io};

use tontill_store::{Store, StoreError};
use tontill_ton::Network;

use crate::shop::Settings;
use crate::view::{Books, Language};
use crate::{Error, Result};

/// Its presence selects the testnet books. A marker, unlike a value in a file, cannot be torn.
const TESTNET_MARKER: &str = "use-testnet";

#[derive(Clone, Debug)]
pub struct DataFolder(PathBuf);

impl DataFolder {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self(path.into())
    }

    /// The platform's own place. Local, not roaming: SQLite must not live on a synced share.
    pub fn default_path() -> Result<PathBuf> {
        let base = dirs::data_local_dir().ok_or(Error::fault("error-no-data-folder"))?;
        Ok(base.join("tontill"))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn database(&self, books: Books) -> PathBuf {
        self.0.join(format!("{}.db", books.id()))
    }

    /// The books that open outside practice mode.
    pub fn active_books(&self) -> Books {
        if self.0.join(TESTNET_MARKER).exists() {
            Books::Testnet
        } else {
            Books::Mainnet
        }
    }

    /// What the owner chose, if the books exist and can be read.
    pub fn language(&self, books: Books) -> Option<Language> {
        let store = Store::open(&self.database(books)).ok()??;
        store.read(|db| db.settings::<Settings>()).ok()?.language
    }

    pub(crate) fn activate(&self, books: Books) -> Result<()> {
        let marker = self.0.join(TESTNET_MARKER);
        let outcome: io::Result<()> = match (books, self.active_books()) {
            (Books::Testnet, Books::Mainnet) => {
                fs::create_dir_all(&self.0).and_then(|()| fs::write(marker, ""))
            }
            (Books::Mainnet, Books::Testnet) => fs::remove_file(marker),
            _ => Ok(()),
        };
        Ok(outcome.map_err(StoreError::from)?)
    }
}

impl Books {
    pub(crate) fn for_network(testnet: bool) -> Self {
        if testnet {
            Self::Testnet
        } else {
            Self::Mainnet
        }
    }

    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Mainnet => "mainnet",
            Self::Testnet => "testnet",
            Self::Practice => "practice",
        }
    }

    /// How addresses are written. Practice uses the test-only form, which real wallets refuse.
    pub(crate) fn address_form(self) -> Network {
        if self == Self::Mainnet {
            Network::Mainnet
        } else {
            Network::Testnet
        }
    }

    /// Whose contracts the chain holds. The practice chain imitates mainnet's.
    pub(crate) fn contracts(self) -> Network {
        if self == Self::Testnet {
            Network::Testnet
        } else {
            Network::Mainnet
        }
    }
}
