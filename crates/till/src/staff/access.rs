//! Who may do what.

use tontill_store::Db;

use super::audit::Outcome;
use super::session::Standing;
use crate::view::{Event, Health, Status};
use crate::{Error, Result, Till};

/// Who may call a command once the shop has staff.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Even while the till is locked.
    Anyone,
    SignedIn,
    /// As `Owner`, but it changes nothing, so only a cashier's approved look is recorded.
    OwnerReading,
    /// An owner, or a cashier with an owner's PIN. Always recorded.
    Owner,
}

impl Access {
    pub fn needs_owner(self) -> bool {
        matches!(self, Self::Owner | Self::OwnerReading)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Rights {
    Locked,
    Cashier,
    #[default]
    All,
}

/// On whose behalf a call runs. The default is the till itself, or a shop with no staff.
#[derive(Clone, Debug, Default)]
pub struct Acting {
    pub(crate) name: Option<String>,
    pub(super) approver: Option<String>,
    pub(super) rights: Rights,
    pub(super) command_line: bool,
}

impl Acting {
    pub(super) fn named(name: &str) -> Self {
        Self {
            name: Some(name.to_owned()),
            ..Self::default()
        }
    }
}

impl Till {
    /// Checks a call from the window against whoever is signed in.
    pub(super) async fn admit(
        &self,
        access: Access,
        action: &str,
        pin: Option<&str>,
    ) -> Result<Acting> {
        let cashier = match self.standing()? {
            Standing::NoStaff => return Ok(Acting::default()),
            Standing::Locked if access == Access::Anyone => {
                return Ok(Acting {
                    rights: Rights::Locked,
                    ..Acting::default()
                });
            }
            Standing::Locked => return Err(Error::input("error-locked")),
            Standing::SignedIn(person) if person.is_owner => {
                return Ok(Acting::named(&person.name));
            }
            Standing::SignedIn(person) => Acting::named(&person.name),
        };
        match pin {
            Some(pin) => {
                let owner = self
                    .acting_as(cashier.clone())
                    .owner_with(pin, action)
                    .await?;
                Ok(Acting {
                    approver: Some(owner.name),
                    ..cashier
                })
            }
            None if access.needs_owner() => Err(Error::input("error-owner-needed")),
            None => Ok(Acting {
                rights: Rights::Cashier,
                ..cashier
            }),
        }
    }

    /// For what is restricted only sometimes. Records it in the transaction that does it.
    pub(crate) fn need_owner(&self, db: &Db, action: &str, detail: &str) -> Result<()> {
        if self.acting.rights != Rights::All {
            return Err(Error::input("error-owner-needed"));
        }
        self.audit(db, action, Outcome::Done, detail)
    }

    pub(crate) fn is_locked_call(&self) -> bool {
        self.acting.rights == Rights::Locked
    }

    /// A locked till shows only the order that a customer was already looking at.
    pub(crate) fn check_may_show(&self, reference: &str) -> Result<()> {
        if self.is_locked_call() && !self.is_on_screen(reference) {
            return Err(Error::input("error-locked"));
        }
        Ok(())
    }

    fn is_on_screen(&self, reference: &str) -> bool {
        let shown = self.on_screen.borrow();
        shown
            .as_ref()
            .is_some_and(|shown| shown.reference == reference)
    }

    /// As much of an event as the window may hear.
    pub(crate) fn for_window(&self, event: Event) -> Option<Event> {
        if matches!(
            self.standing(),
            Ok(Standing::NoStaff | Standing::SignedIn(_))
        ) {
            return Some(event);
        }
        match event {
            Event::Order { ref order, .. } if self.is_on_screen(&order.reference) => Some(event),
            Event::Order { order, .. } if order.status == Status::Paid => Some(Event::Paid {
                reference: order.reference,
            }),
            Event::Health { health } => Some(Event::Health {
                health: health.without_counts(),
            }),
            Event::Refresh => Some(event),
            _ => None,
        }
    }
}

impl Health {
    pub(crate) fn without_counts(self) -> Self {
        Self {
            inbox_count: 0,
            ..self
        }
    }
}
