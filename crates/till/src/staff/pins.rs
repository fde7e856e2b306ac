//! PINs and the recovery code: hashing, checking and the lock-out.

use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use tontill_store::{Person, Tries};

use super::audit::Outcome;
use crate::{Error, Result, Till};

const PIN_LENGTHS: std::ops::RangeInclusive<usize> = 4..=8;
const FREE_TRIES: u32 = 5;
const FIRST_WAIT_SECONDS: i64 = 60;
/// The wait doubles this many times, to about an hour.
const DOUBLINGS: u32 = 6;
/// Crockford's Base32, which has no letters that look like digits.
const CODE_LETTERS: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/// An approval names no owner, so guesses at any owner's PIN count together.
pub(super) const OWNERS: &str = "owners";
pub(super) const RECOVERY: &str = "recovery";

/// Whose count of tries a person's PIN falls under.
pub(super) fn subject(person: &Person) -> &str {
    if person.is_owner { OWNERS } else { &person.id }
}

pub(super) fn check_form(pin: &str) -> Result<()> {
    if PIN_LENGTHS.contains(&pin.len()) && pin.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(());
    }
    Err(Error::input("error-pin-form"))
}

/// 100 random bits, in groups of five letters.
pub(super) fn new_recovery_code() -> String {
    let letter = |byte: u8| char::from(CODE_LETTERS[usize::from(byte % 32)]);
    let group = |bytes: [u8; 5]| String::from_iter(bytes.map(letter));
    rand::random::<[[u8; 5]; 4]>().map(group).join("-")
}

/// The code however it was copied down.
pub(super) fn plain_code(typed: &str) -> String {
    let letters = typed.chars().filter(char::is_ascii_alphanumeric).take(64);
    letters
        .map(|letter| match letter.to_ascii_uppercase() {
            'O' => '0',
            'I' | 'L' => '1',
            other => other,
        })
        .collect()
}

pub(super) async fn hash(secret: &str) -> Result<String> {
    let secret = secret.to_owned();
    let hashed = off_thread(move || {
        let salt: [u8; 16] = rand::random();
        let hashed = Argon2::default().hash_password_with_salt(secret.as_bytes(), &salt);
        hashed.map(|hash: PasswordHash| hash.to_string())
    });
    hashed.await?.map_err(system_fault)
}

/// Which of the hashes is the secret's.
pub(super) async fn position(secret: &str, hashes: Vec<String>) -> Result<Option<usize>> {
    let secret = secret.to_owned();
    let matches = move |stored: &String| {
        PasswordHash::new(stored).is_ok_and(|hash| {
            Argon2::default()
                .verify_password(secret.as_bytes(), &hash)
                .is_ok()
        })
    };
    off_thread(move || hashes.iter().position(matches)).await
}

async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work)
        .await
        .map_err(system_fault)
}

fn system_fault(cause: impl std::fmt::Display) -> Error {
    Error::fault("error-system").with("cause", cause)
}

fn wait_after(count: u32) -> i64 {
    let beyond = count.checked_sub(FREE_TRIES);
    beyond.map_or(0, |beyond| FIRST_WAIT_SECONDS << beyond.min(DOUBLINGS))
}

impl Till {
    pub(super) async fn owner_with(&self, pin: &str, action: &str) -> Result<Person> {
        let mut owners = self.read(|db| Ok(db.staff()?))?;
        owners.retain(|person| person.is_owner);
        let hashes = owners.iter().map(|owner| owner.pin_hash.clone()).collect();
        let found = self.try_secret(OWNERS, pin, hashes, action).await?;
        found
            .and_then(|index| owners.into_iter().nth(index))
            .ok_or(Error::input("error-pin-wrong"))
    }

    /// The try is on disk before the hash is checked, so killing the till gains no free guess.
    pub(super) async fn try_secret(
        &self,
        subject: &str,
        secret: &str,
        hashes: Vec<String>,
        action: &str,
    ) -> Result<Option<usize>> {
        self.count_try(subject)?;
        let found = position(secret, hashes).await?;
        self.write(|db| match found {
            Some(_) => Ok(db.forget_tries(subject)?),
            None => self.audit(db, action, Outcome::WrongPin, ""),
        })?;
        Ok(found)
    }

    fn count_try(&self, subject: &str) -> Result<()> {
        let wait = self.write(|db| {
            let (Tries { count, last_at }, now) = (db.tries(subject)?, self.now());
            // A clock that was put back starts the wait again, and does not stretch it for years.
            let last_at = last_at.min(now);
            let wait = last_at + wait_after(count) - now;
            let tries = if wait > 0 {
                Tries { count, last_at }
            } else {
                Tries {
                    count: count.saturating_add(1),
                    last_at: now,
                }
            };
            db.save_tries(subject, tries)?;
            Ok(wait)
        })?;
        if wait > 0 {
            return Err(Error::input("error-pin-wait").with("minutes", (wait + 59) / 60));
        }
        Ok(())
    }
}
