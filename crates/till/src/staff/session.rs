//! Signing in and locking. A session lives in memory, so the till always starts locked.

use tontill_core::UnixTime;
use tontill_store::Person;

use super::audit::Outcome;
use super::{Acting, Policy, edit_policy, find_person, person_view, pins, policy};
use crate::till::lock;
use crate::view::*;
use crate::{Error, Result, Till};

pub(crate) struct Session {
    person: String,
    active_at: UnixTime,
}

pub(super) enum Standing {
    NoStaff,
    Locked,
    SignedIn(Person),
}

impl Till {
    /// Read from the books each time, so that a removal or a change of role holds at once.
    pub(super) fn standing(&self) -> Result<Standing> {
        let (policy, staff) = self.read(|db| Ok((db.staff_policy::<Policy>()?, db.staff()?)))?;
        let Some(policy) = policy else {
            return Ok(Standing::NoStaff);
        };
        let limit = u64::from(policy.idle_minutes) * 60;
        let mut session = lock(&self.session);
        session.take_if(|session| limit > 0 && self.now().abs_diff(session.active_at) >= limit);
        let id = session.as_ref().map(|session| &session.person);
        let person = staff.into_iter().find(|person| Some(&person.id) == id);
        Ok(person.map_or(Standing::Locked, Standing::SignedIn))
    }

    pub(super) fn begin_session(&self, person: &Person) {
        *lock(&self.session) = Some(Session {
            person: person.id.clone(),
            active_at: self.now(),
        });
    }

    pub async fn staff_state(&self, _: Empty) -> Result<StaffState> {
        let (locked, signed_in) = match self.standing()? {
            Standing::NoStaff => (false, None),
            Standing::Locked => (true, None),
            Standing::SignedIn(person) => (false, Some(person_view(&person))),
        };
        self.read(|db| {
            Ok(StaffState {
                people: db.staff()?.iter().map(person_view).collect(),
                signed_in,
                locked,
                wallet_notice: self.wallet_notice(db)?,
            })
        })
    }

    pub async fn sign_in(&self, request: SignInRequest) -> Result<()> {
        pins::check_form(&request.pin)?;
        let person = self.read(|db| find_person(db, &request.id))?;
        let till = self.acting_as(Acting::named(&person.name));
        let hashes = vec![person.pin_hash.clone()];
        let found = till.try_secret(pins::subject(&person), &request.pin, hashes, "sign_in");
        found.await?.ok_or(Error::input("error-pin-wrong"))?;
        till.write(|db| till.audit(db, "sign_in", Outcome::Done, ""))?;
        self.begin_session(&person);
        Ok(())
    }

    pub async fn lock_till(&self, _: Empty) -> Result<()> {
        *lock(&self.session) = None;
        Ok(())
    }

    /// The window calls this for a key or a touch. Nothing else counts, as screens refresh themselves.
    pub async fn note_activity(&self, _: Empty) -> Result<()> {
        if let Some(session) = lock(&self.session).as_mut() {
            session.active_at = self.now();
        }
        Ok(())
    }

    /// Gives an owner a new PIN and signs them in. The code is spent, and another is given.
    pub async fn recover_owner(&self, request: RecoveryRequest) -> Result<RecoveryCode> {
        pins::check_form(&request.pin)?;
        let (owner, spent) =
            self.read(|db| Ok((find_person(db, &request.id)?, policy(db)?.recovery_hash)))?;
        if !owner.is_owner {
            return Err(Error::input("error-recovery-not-owner"));
        }
        let till = self.acting_as(Acting::named(&owner.name));
        let typed = pins::plain_code(&request.code);
        let found = till.try_secret(pins::RECOVERY, &typed, vec![spent], "recover_owner");
        found.await?.ok_or(Error::input("error-recovery-wrong"))?;
        let pin_hash = self.hash_new_pin(&request.pin, &owner.id).await?;
        let (code, recovery_hash) = RecoveryCode::generate().await?;
        till.write(|db| {
            let owner = find_person(db, &owner.id)?;
            db.save_person(&Person { pin_hash, ..owner })?;
            db.forget_tries(pins::OWNERS)?;
            edit_policy(db, |policy| policy.recovery_hash = recovery_hash)?;
            till.audit(db, "recover_owner", Outcome::Done, "")
        })?;
        self.begin_session(&owner);
        Ok(code)
    }
}
