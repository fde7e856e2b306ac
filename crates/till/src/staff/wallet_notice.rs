//! A changed wallet takes all the shop's money, so it is announced until an owner has seen it.

use tontill_store::Db;

use super::audit::Outcome;
use crate::shop::friendly;
use crate::view::{IdRequest, WalletNotice};
use crate::{Error, Result, Till};

impl Till {
    pub(crate) fn note_wallet(&self, db: &Db, old: &str, new: &str) -> Result<()> {
        if old == new {
            return Ok(());
        }
        let (old, new) = (friendly(old, self.books), friendly(new, self.books));
        db.add_wallet_change(&old, &new)?;
        self.alert_of_wallet(db, &old, &new)?;
        self.audit(
            db,
            "wallet_changed",
            Outcome::Done,
            &format!("{old} → {new}"),
        )
    }

    pub(super) fn wallet_notice(&self, db: &Db) -> Result<Option<WalletNotice>> {
        let changes = db.wallet_changes()?;
        let ends = changes.first().zip(changes.last());
        Ok(ends.map(|(first, last)| WalletNotice {
            id: last.seq.to_string(),
            old: first.old.clone(),
            new: last.new.clone(),
            changes: changes.len().try_into().unwrap_or(u32::MAX),
        }))
    }

    pub async fn acknowledge_wallet(&self, request: IdRequest) -> Result<()> {
        let seen = request
            .id
            .parse()
            .map_err(|_| Error::input("error-request"))?;
        self.write(|db| Ok(db.acknowledge_wallet_changes(seen)?))
    }
}
