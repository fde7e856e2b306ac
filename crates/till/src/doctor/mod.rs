//! The check-up: looks at the computer and the services, changes nothing, and says what to do.

mod bundle;
mod chain;
mod checks;
mod computer;
mod exam;
mod finding;
mod hosted;
mod prices;
mod questions;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::join_all;

use self::bundle::Background;
use self::checks::{CHECKS, Check};
use self::exam::Exam;
use self::finding::{Finding, say};
use crate::clock::rfc3339;
use crate::till::lock;
use crate::view::{Books, CheckGroup, CheckVerdict, CheckupView, Empty, Language};
use crate::{App, DataFolder, Error, Result, Till};

/// For each check; they run together. TonAPI without a key takes about half of it.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Checkup {
    books: Books,
    checked_at: String,
    language: Option<Language>,
    /// In the order of `CHECKS`.
    findings: Vec<Finding>,
    background: Background,
}

impl Checkup {
    /// A `running` till lends its clients, so that its keys and rate limits are the ones in force.
    pub async fn run(folder: &DataFolder, books: Books, running: Option<Till>) -> Result<Self> {
        let exam = Exam::begin(folder, books, running).await?;
        let findings = join_all(CHECKS.iter().map(|check| run_check(check, &exam))).await;
        Ok(Self {
            books,
            checked_at: rfc3339(exam.till.now()),
            language: exam.shop.as_ref().and_then(|shop| shop.language),
            findings,
            background: Background::of(&exam),
        })
    }

    /// The owner's choice, or else English.
    pub fn language(&self) -> Language {
        self.language.unwrap_or_default()
    }

    /// An error if any check failed.
    pub fn outcome(&self) -> Result<()> {
        match self.count(CheckVerdict::Failed) {
            0 => Ok(()),
            count => Err(say("doctor-summary-failed").with("count", count)),
        }
    }

    pub fn view(&self, language: Language) -> CheckupView {
        let summary = match (self.outcome(), self.count(CheckVerdict::Warning)) {
            (Err(failures), _) => failures,
            (Ok(()), 0) => say("doctor-summary-ok"),
            (Ok(()), count) => say("doctor-summary-warnings").with("count", count),
        };
        let findings = CHECKS.iter().zip(&self.findings);
        CheckupView {
            ok: self.outcome().is_ok(),
            books: self.books,
            checked_at: self.checked_at.clone(),
            summary: summary.view(language).message,
            findings: findings
                .map(|(check, found)| found.view(check, language))
                .collect(),
        }
    }

    /// The findings, the setup and the end of the log, with no secret and nothing about customers.
    pub fn save_bundle(&self, file: &Path) -> Result<()> {
        let is_database = file
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("db"));
        if is_database || tontill_store::is_part_of_books(file) {
            return Err(Error::input("error-file-is-books").with("path", file.display()));
        }
        let text = self.background.bundle(&self.view(Language::English));
        std::fs::write(file, text).map_err(|cause| Error::file(file, cause))
    }

    fn count(&self, verdict: CheckVerdict) -> usize {
        let findings = self.findings.iter();
        findings.filter(|found| found.verdict == verdict).count()
    }
}

async fn run_check(check: &Check, exam: &Exam) -> Finding {
    if check.service.is_some() && exam.bad_environment.is_some() {
        return Finding::unknown(say("doctor-not-asked"));
    }
    let found = tokio::time::timeout(PATIENCE, (check.run)(exam)).await;
    found.unwrap_or_else(|_| {
        let text = say("doctor-too-slow").with("seconds", PATIENCE.as_secs());
        match check.group {
            CheckGroup::Questions => Finding::unknown(text),
            _ => Finding::failed(text, "doctor-do-again"),
        }
    })
}

impl App {
    pub async fn check_up(&self, _: Empty) -> Result<CheckupView> {
        Ok(self.fresh_checkup().await?.view(self.language()))
    }

    /// Of the check-up that is on screen.
    pub async fn save_support_bundle(&self, file: &Path) -> Result<()> {
        let last = lock(self.last_checkup()).clone();
        match last.filter(|last| last.books == self.books()) {
            Some(last) => last.save_bundle(file),
            None => self.fresh_checkup().await?.save_bundle(file),
        }
    }

    async fn fresh_checkup(&self) -> Result<Arc<Checkup>> {
        let checkup = Checkup::run(self.folder(), self.books(), self.till().ok()).await?;
        Ok(lock(self.last_checkup()).insert(checkup.into()).clone())
    }
}
