//! Who is at the till, what they may do, and the record of what they did.

mod access;
mod audit;
mod clearance;
mod discounts;
mod endpoints;
mod people;
mod pins;
mod session;
mod wallet_notice;

use std::collections::BTreeSet;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tontill_store::{Db, Person};

pub(crate) use self::endpoints::replaced as replaced_endpoints;
pub use access::{Access, Acting};
pub(crate) use audit::detail_of;
pub use clearance::Clearance;
pub(crate) use session::Session;

use crate::view::{PersonView, Role};
use crate::{Error, Result};

/// Stored while the shop has staff.
#[derive(Serialize, Deserialize)]
struct Policy {
    recovery_hash: String,
    idle_minutes: u32,
    discount_limit_percent: Decimal,
    approved_endpoints: BTreeSet<String>,
}

fn policy(db: &Db) -> Result<Policy> {
    db.staff_policy()?.ok_or(Error::input("error-staff-off"))
}

fn edit_policy(db: &Db, edit: impl FnOnce(&mut Policy)) -> Result<()> {
    let mut policy = policy(db)?;
    edit(&mut policy);
    Ok(db.save_staff_policy(&policy)?)
}

fn find_person(db: &Db, id: &str) -> Result<Person> {
    let found = db.staff()?.into_iter().find(|person| person.id == id);
    found.ok_or(Error::input("error-person-unknown"))
}

fn person_view(person: &Person) -> PersonView {
    PersonView {
        id: person.id.clone(),
        name: person.name.clone(),
        role: if person.is_owner {
            Role::Owner
        } else {
            Role::Cashier
        },
    }
}
