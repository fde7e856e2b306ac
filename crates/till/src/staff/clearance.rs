//! Leave for one call: checked before it runs, and recorded after.

use tontill_rails::Endpoints;
use tontill_store::{Store, StoreError};

use super::access::Rights;
use super::audit::Outcome;
use super::session::Standing;
use super::{Access, Acting};
use crate::view::Books;
use crate::{DataFolder, Error, Parts, Result, Till};

pub struct Clearance {
    folder: DataFolder,
    access: Access,
    action: String,
    command_line: bool,
    /// Each set of books that has let the call through, and as whom.
    granted: Vec<(Books, Acting)>,
}

impl Clearance {
    pub(crate) fn for_window(folder: &DataFolder, access: Access, action: &str) -> Self {
        Self {
            folder: folder.clone(),
            access,
            action: action.to_owned(),
            command_line: false,
            granted: Vec::new(),
        }
    }

    pub fn for_command_line(folder: &DataFolder, access: Access, action: &str) -> Self {
        Self {
            command_line: true,
            ..Self::for_window(folder, access, action)
        }
    }

    /// Asks the books that are open in the window.
    pub(crate) async fn ask_session(&mut self, till: &Till, pin: Option<&str>) -> Result<()> {
        let acting = till.admit(self.access, &self.action, pin).await?;
        self.granted.push((till.books, acting));
        Ok(())
    }

    /// Asks books where nobody is signed in. `pin` is called only if they have staff.
    pub async fn ask_owner_of(
        &mut self,
        books: Books,
        pin: impl FnOnce() -> Result<String>,
    ) -> Result<()> {
        if !self.access.needs_owner() || self.granted.iter().any(|(asked, _)| *asked == books) {
            return Ok(());
        }
        let mut acting = self.stranger();
        if let Some(till) = Till::offline(&self.folder, books)?
            && !matches!(till.standing()?, Standing::NoStaff)
        {
            let till = till.acting_as(acting.clone());
            acting.name = Some(till.owner_with(&pin()?, &self.action).await?.name);
        }
        acting.rights = Rights::All;
        self.granted.push((books, acting));
        Ok(())
    }

    fn stranger(&self) -> Acting {
        Acting {
            rights: Rights::Cashier,
            command_line: self.command_line,
            ..Acting::default()
        }
    }

    pub fn acting(&self) -> Acting {
        let first = self.granted.first();
        first.map_or_else(|| self.stranger(), |(_, acting)| acting.clone())
    }

    /// The books are found anew, because the call may have made or replaced them.
    pub fn record(self, open: Option<&Till>, succeeded: bool, detail: &str) -> Result<()> {
        for (books, acting) in self.granted {
            // A call that needs an owner only sometimes has recorded its own success.
            let outcome = match (succeeded, acting.approver.is_some(), self.access) {
                (true, _, Access::Owner) | (true, true, Access::OwnerReading) => Outcome::Done,
                (false, true, _) => Outcome::Failed,
                _ => continue,
            };
            let till = match open.filter(|till| till.books == books) {
                Some(till) => Some(till.clone()),
                None => Till::offline(&self.folder, books)?,
            };
            if let Some(till) = till.map(|till| till.acting_as(acting)) {
                // What was refused may be anything at all, such as a key in the wrong field.
                let detail = if succeeded { detail } else { "" };
                till.write(|db| till.audit(db, &self.action, outcome, detail))?;
            }
        }
        Ok(())
    }
}

impl Till {
    /// The books with no service behind them. `None` if they are absent or cannot be opened: then
    /// they have no staff to ask, and must not stand in the way of a restore.
    pub(super) fn offline(folder: &DataFolder, books: Books) -> Result<Option<Self>> {
        match Store::open(&folder.database(books)) {
            Ok(Some(store)) => {
                let parts = Parts::new(books, store, &Endpoints::loopback([])?);
                Ok(Some(Self::from_parts(parts)))
            }
            Err(StoreError::Busy) => Err(Error::from(StoreError::Busy)),
            Ok(None) | Err(_) => Ok(None),
        }
    }
}
