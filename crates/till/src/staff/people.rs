//! Turning staff on and off, the people, and the rules that the owner sets.

use tontill_store::{Db, Person};

use super::audit::Outcome;
use super::{Policy, edit_policy, endpoints, find_person, pins, policy};
use crate::shop::{bounded_text, read_percent};
use crate::view::*;
use crate::{Error, Result, Till};

const MAX_PEOPLE: usize = 50;
const MAX_NAME_LENGTH: usize = 40;
const MAX_IDLE_MINUTES: u32 = 720;
const FIRST_IDLE_MINUTES: u32 = 5;
const FIRST_DISCOUNT_LIMIT_PERCENT: u32 = 10;

impl RecoveryCode {
    /// A new code, and its hash.
    pub(super) async fn generate() -> Result<(Self, String)> {
        let recovery_code = pins::new_recovery_code();
        let hash = pins::hash(&pins::plain_code(&recovery_code)).await?;
        Ok((Self { recovery_code }, hash))
    }
}

impl Till {
    /// The new owner is signed in, and approves the endpoints that the till is running with.
    pub async fn turn_staff_on(&self, first: FirstOwner) -> Result<RecoveryCode> {
        pins::check_form(&first.pin)?;
        let owner = Person {
            id: self.new_id(),
            name: read_name(&first.name)?,
            is_owner: true,
            pin_hash: pins::hash(&first.pin).await?,
        };
        let (code, recovery_hash) = RecoveryCode::generate().await?;
        self.write(|db| {
            if !db.staff()?.is_empty() {
                return Err(Error::input("error-staff-on"));
            }
            db.save_person(&owner)?;
            db.save_staff_policy(&Policy {
                recovery_hash,
                idle_minutes: FIRST_IDLE_MINUTES,
                discount_limit_percent: FIRST_DISCOUNT_LIMIT_PERCENT.into(),
                approved_endpoints: Default::default(),
            })?;
            self.approve_endpoints_in(db, endpoints::replaced())
        })?;
        self.begin_session(&owner);
        Ok(code)
    }

    pub async fn turn_staff_off(&self, _: Empty) -> Result<()> {
        self.write(|db| Ok(db.remove_all_staff()?))
    }

    pub async fn renew_recovery_code(&self, _: Empty) -> Result<RecoveryCode> {
        let (code, hash) = RecoveryCode::generate().await?;
        self.write(|db| edit_policy(db, |policy| policy.recovery_hash = hash))?;
        Ok(code)
    }

    pub async fn save_person(&self, form: PersonForm) -> Result<()> {
        let name = read_name(&form.name)?;
        let id = form.id.clone().unwrap_or_else(|| self.new_id());
        let new_hash = match form.pin.as_str() {
            "" => None,
            pin => Some(self.hash_new_pin(pin, &id).await?),
        };
        self.write(|db| {
            policy(db)?;
            let before = form.id.map(|id| find_person(db, &id)).transpose()?;
            if new_hash.is_some() {
                db.forget_tries(&id)?;
                if before.is_some() {
                    self.audit(db, "change_pin", Outcome::Done, &name)?;
                }
            }
            let others = others_than(db, &id)?;
            if others.len() >= MAX_PEOPLE {
                return Err(Error::input("error-staff-full").with("limit", MAX_PEOPLE));
            }
            if others
                .iter()
                .any(|other| other.name.to_lowercase() == name.to_lowercase())
            {
                return Err(Error::input("error-person-name-taken"));
            }
            let pin_hash = new_hash.or(before.map(|person| person.pin_hash));
            db.save_person(&Person {
                id,
                name,
                is_owner: form.role == Role::Owner,
                pin_hash: pin_hash.ok_or(Error::input("error-pin-form"))?,
            })?;
            check_owner_remains(db)
        })
    }

    pub async fn remove_person(&self, request: IdRequest) -> Result<()> {
        self.write(|db| {
            let person = find_person(db, &request.id)?;
            db.remove_person(&person.id)?;
            self.audit(db, "person_removed", Outcome::Done, &person.name)?;
            check_owner_remains(db)
        })
    }

    pub async fn staff_rules(&self, _: Empty) -> Result<StaffRules> {
        let policy = self.read(policy)?;
        Ok(StaffRules {
            idle_minutes: policy.idle_minutes,
            discount_limit_percent: policy.discount_limit_percent.to_string(),
        })
    }

    pub async fn change_staff_rules(&self, rules: StaffRules) -> Result<()> {
        let limit = read_percent(&rules.discount_limit_percent, 100, "error-discount-percent")?;
        if rules.idle_minutes > MAX_IDLE_MINUTES {
            return Err(Error::input("error-idle-minutes").with("limit", MAX_IDLE_MINUTES));
        }
        self.write(|db| {
            edit_policy(db, |policy| {
                policy.idle_minutes = rules.idle_minutes;
                policy.discount_limit_percent = limit;
            })
        })
    }

    /// An approval is a PIN with no name, so no two people may share one.
    pub(super) async fn hash_new_pin(&self, pin: &str, person: &str) -> Result<String> {
        pins::check_form(pin)?;
        let others = self.read(|db| others_than(db, person))?;
        let hashes = others.into_iter().map(|other| other.pin_hash).collect();
        if pins::position(pin, hashes).await?.is_some() {
            return Err(Error::input("error-pin-taken"));
        }
        pins::hash(pin).await
    }
}

fn others_than(db: &Db, id: &str) -> Result<Vec<Person>> {
    let mut staff = db.staff()?;
    staff.retain(|person| person.id != id);
    Ok(staff)
}

fn check_owner_remains(db: &Db) -> Result<()> {
    if db.staff()?.iter().any(|person| person.is_owner) {
        return Ok(());
    }
    Err(Error::input("error-last-owner"))
}

/// A name with no letter is most likely a PIN in the wrong field, and names are shown to all.
fn read_name(typed: &str) -> Result<String> {
    let name = bounded_text(typed, MAX_NAME_LENGTH, "error-person-name-too-long")?;
    if !name.chars().any(char::is_alphabetic) || name.chars().any(char::is_control) {
        return Err(Error::input("error-person-name"));
    }
    Ok(name)
}
