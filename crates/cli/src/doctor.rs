//! The `doctor` subcommand.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use tontill_till::view::{CheckVerdict, CheckupView, Language};
use tontill_till::{Checkup, Result};

use crate::commands::Context;
use crate::output::{Describe, complain, word};

#[derive(clap::Args)]
pub(crate) struct Doctor {
    /// Also save a support bundle, which holds no key, PIN or customer's data
    #[arg(long, value_name = "FILE.json")]
    bundle: Option<PathBuf>,
}

impl Context {
    pub(crate) async fn doctor(&self, doctor: Doctor) -> Result<()> {
        if io::stderr().is_terminal() {
            complain("checking, for up to a minute");
        }
        let checkup = Checkup::run(&self.folder, self.books(), None).await?;
        // Looking the language up later would open the books for writing.
        let language = *self.language.get_or_init(|| checkup.language());
        let language = if self.output.json {
            Language::English
        } else {
            language
        };
        // Saved first, since a reader that stops early ends the process.
        let saved = doctor
            .bundle
            .map_or(Ok(()), |file| checkup.save_bundle(&file));
        self.output.print(&checkup.view(language))?;
        saved.and(checkup.outcome())
    }
}

impl Describe for CheckupView {
    fn describe(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for group in self.findings.chunk_by(|one, next| one.group == next.group) {
            for found in group {
                let verdict = match found.verdict {
                    CheckVerdict::Failed => "FAILED".to_owned(),
                    other => word(&other),
                };
                lines.push(format!("{verdict:8} {}: {}", found.title, found.message));
                lines.extend(
                    found
                        .advice
                        .iter()
                        .map(|advice| format!("{:8} -> {advice}", "")),
                );
            }
            lines.push(String::new());
        }
        // Failures are summed up on standard error.
        lines.extend(self.ok.then(|| self.summary.clone()));
        lines
    }
}
