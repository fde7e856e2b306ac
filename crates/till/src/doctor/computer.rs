//! Checks of this computer: the books, the disk, the keyring, the clock and the environment.

use std::time::Duration;

use futures_util::future::join_all;
use tontill_store::{Examined, Shelf, Store, StoreError, try_disk};

use super::chain::reading;
use super::exam::Exam;
use super::finding::{Finding, say};
use crate::catalog::off_thread;
use crate::shop::Settings;
use crate::staff::replaced_endpoints;
use crate::view::Books;
use crate::watch::CLOCK_OFF_SECONDS;

const CHECK_PATIENCE: Duration = Duration::from_secs(45);
const KEYRING_PATIENCE: Duration = Duration::from_secs(5);
const MEGABYTE: u64 = 1_000_000;
/// Beyond twice the books, which a backup and a restore each need room for.
const SPARE_BYTES: u64 = 200 * MEGABYTE;
const DAY: i64 = 86_400;
const OLD_BACKUP_DAYS: i64 = 3;

pub(super) async fn database(exam: &Exam) -> Finding {
    let path = exam.database();
    on_disk(move || {
        let store = match Store::examine(&path)? {
            Examined::Found(store) => store,
            Examined::Absent => {
                return Ok(Finding::warning(
                    say("doctor-books-absent"),
                    "doctor-do-set-up",
                ));
            }
            Examined::Restoring => {
                return Ok(Finding::warning(
                    say("doctor-books-restoring"),
                    "doctor-do-open",
                ));
            }
        };
        store.read(|db| db.settings::<Settings>())?;
        Ok(if store.check_within(CHECK_PATIENCE)? {
            Finding::ok(say("doctor-books-sound"))
        } else {
            Finding::unknown(say("doctor-books-large"))
        })
    })
    .await
}

pub(super) async fn disk(exam: &Exam) -> Finding {
    let (folder, books) = (exam.folder.clone(), exam.database());
    on_disk(move || {
        let size = books.metadata().map_or(0, |facts| facts.len());
        Ok(room(try_disk(folder.path())?, size))
    })
    .await
}

fn room(free: Option<u64>, books_size: u64) -> Finding {
    let Some(free) = free else {
        return Finding::ok(say("doctor-disk-writable"));
    };
    if free < books_size.saturating_mul(2).saturating_add(SPARE_BYTES) {
        let text = say("doctor-disk-low").with("megabytes", free / MEGABYTE);
        return Finding::warning(text, "doctor-do-free-space");
    }
    Finding::ok(say("doctor-disk-free").with("megabytes", free / MEGABYTE))
}

pub(super) async fn backup(exam: &Exam) -> Finding {
    let (books, now) = (exam.database(), exam.till.now());
    let is_practice = exam.till.books == Books::Practice;
    on_disk(move || {
        let shelf = Shelf::of(&books);
        if is_practice || !books.exists() {
            return Ok(Finding::ok(say("doctor-backup-needless")));
        }
        if let Some(folder) = shelf.chosen_folder()
            && !(folder.is_dir() && try_disk(&folder).is_ok())
        {
            let text = say("warning-backup-folder").with("path", folder.display());
            return Ok(Finding::warning(text, "doctor-do-backup-folder"));
        }
        let Some(latest) = shelf.list().into_iter().next() else {
            return Ok(Finding::warning(
                say("doctor-backup-none"),
                "doctor-do-back-up",
            ));
        };
        let days = now.saturating_sub(latest.at).max(0) / DAY;
        let text = say("doctor-backup-age").with("days", days);
        Ok(if days < OLD_BACKUP_DAYS {
            Finding::ok(text)
        } else {
            Finding::warning(text, "doctor-do-back-up")
        })
    })
    .await
}

async fn on_disk(look: impl FnOnce() -> Result<Finding, StoreError> + Send + 'static) -> Finding {
    let found = off_thread(move || Ok(look().unwrap_or_else(storage_fault))).await;
    found.unwrap_or_else(|error| Finding::failed(error, "doctor-do-report"))
}

fn storage_fault(fault: StoreError) -> Finding {
    let (text, advice) = match fault {
        StoreError::Damaged(cause) => (
            say("doctor-books-damaged").with("cause", cause),
            "doctor-do-restore",
        ),
        StoreError::TooNew { .. } => (say("doctor-books-too-new"), "doctor-do-update"),
        StoreError::Busy => (say("doctor-books-busy"), "doctor-do-again"),
        StoreError::DiskFull => (say("doctor-disk-full"), "doctor-do-free-space"),
        StoreError::ReadOnly => (say("doctor-disk-read-only"), "doctor-do-permissions"),
        StoreError::Other(cause) => (
            say("doctor-disk-error").with("cause", cause),
            "doctor-do-permissions",
        ),
    };
    Finding::failed(text, advice)
}

pub(super) async fn keyring(exam: &Exam) -> Finding {
    match tokio::time::timeout(KEYRING_PATIENCE, exam.till.try_keyring()).await {
        Ok(Some(Ok(()))) => Finding::ok(say("doctor-keyring-ok")),
        Ok(None) => Finding::unknown(say("doctor-not-used")),
        Ok(Some(Err(error))) if error.code == "error-keyring-missing" => {
            Finding::warning(say("doctor-keyring-missing"), "doctor-do-keyring")
        }
        _ => Finding::warning(say("doctor-keyring-locked"), "doctor-do-unlock"),
    }
}

/// One service that agrees clears this clock, since the other's may be the wrong one.
pub(super) async fn clock(exam: &Exam) -> Finding {
    if exam.bad_environment.is_some() {
        return Finding::unknown(say("doctor-not-asked"));
    }
    let services = exam.till.providers.iter().map(|each| each.service());
    let readings = Vec::from_iter(services.map(|service| reading(exam, service)));
    let readings = join_all(readings).await.into_iter().flatten();
    let offsets = readings.filter_map(|reading| reading.clock_ahead);
    let Some(ahead) = offsets.min_by_key(|ahead| ahead.unsigned_abs()) else {
        return Finding::unknown(say("doctor-clock-unknown")).advising("doctor-do-clock");
    };
    let seconds = ahead.saturating_abs();
    if seconds <= CLOCK_OFF_SECONDS {
        return Finding::ok(say("doctor-clock-ok").with("seconds", seconds));
    }
    let id = if ahead > 0 {
        "doctor-clock-ahead"
    } else {
        "doctor-clock-behind"
    };
    let text = say(id).with("minutes", seconds.saturating_add(30) / 60);
    Finding::failed(text, "doctor-do-clock")
}

pub(super) async fn environment(exam: &Exam) -> Finding {
    if let Some(fault) = &exam.bad_environment {
        return Finding::failed(fault.clone(), "doctor-do-environment");
    }
    let replaced = replaced_endpoints();
    if exam.till.books == Books::Practice {
        Finding::ok(say("doctor-environment-practice"))
    } else if replaced.is_empty() {
        Finding::ok(say("doctor-environment-usual"))
    } else {
        let list = Vec::from_iter(replaced).join(", ");
        let text = say("doctor-environment-replaced").with("endpoints", list);
        Finding::warning(text, "doctor-do-trust")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::CheckVerdict;

    #[test]
    fn larger_books_need_more_room() {
        for (free, size, verdict) in [
            (199, 0, CheckVerdict::Warning),
            (500, 100, CheckVerdict::Ok),
            (500, 200, CheckVerdict::Warning),
        ] {
            assert_eq!(
                room(Some(free * MEGABYTE), size * MEGABYTE).verdict,
                verdict
            );
        }
    }
}
