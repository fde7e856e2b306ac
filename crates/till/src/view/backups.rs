//! Backups, and restoring them.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Books, ErrorView};

#[derive(Clone, Debug, Serialize, TS)]
pub struct BackupsView {
    pub folder: String,
    /// The owner picked `folder`; otherwise it is in the data folder.
    pub chosen: bool,
    pub warning: Option<ErrorView>,
    /// Newest first.
    pub backups: Vec<BackupView>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct BackupView {
    pub file: String,
    pub made_at: String,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct BackupRequest {
    /// The `file` of a listed or offered backup; null for the latest that is sound.
    pub file: Option<String>,
}

/// A backup that has been checked.
#[derive(Clone, Debug, Serialize, TS)]
pub struct RestoreOffer {
    pub file: String,
    /// From its name or, for one that a person named, when the file was last changed.
    pub made_at: String,
    pub books: Books,
    pub shop: String,
    /// Where customers pay once it is restored.
    pub wallet: String,
    /// Where they paid before, if that is known and is another wallet.
    pub former_wallet: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Restored {
    #[serde(flatten)]
    pub backup: RestoreOffer,
    /// Where the former books are now; null if there were none.
    pub set_aside: Option<String>,
}
