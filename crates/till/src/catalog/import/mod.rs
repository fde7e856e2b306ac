//! Imports a catalogue from another program's export or a shop's own sheet.

mod cells;
mod headings;
mod layout;
mod matching;
mod numbers;
mod plan;
mod rows;
mod run;
mod values;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use tontill_sheets::{MAX_BYTES, MAX_MEGABYTES, MAX_ROWS, ReadError};

use super::off_thread;
use crate::till::lock;
use crate::view::{Empty, ImportOptions, ImportPreview, ImportSummary};
use crate::{Error, Result, Till};

/// The most rows of each kind that the window is sent.
const SHOWN_ROWS: usize = 200;

/// A file as it was when it was chosen, so that what is imported is what was previewed.
pub(crate) struct ChosenFile {
    name: String,
    bytes: Vec<u8>,
}

impl Till {
    pub async fn import_catalog(
        &self,
        path: &Path,
        options: ImportOptions,
        dry_run: bool,
    ) -> Result<ImportSummary> {
        let (till, file) = (self.clone(), ChosenFile::read(path).await?);
        off_thread(move || till.run_import(&file, &options, dry_run, &mut ImportPreview::default()))
            .await
    }

    /// Keeps a file for `preview_import` and `commit_import`.
    pub async fn choose_import(&self, path: &Path) -> Result<()> {
        let file = ChosenFile::read(path).await?;
        *lock(&self.chosen_file) = Some(Arc::new(file));
        Ok(())
    }

    pub async fn forget_import(&self, _: Empty) -> Result<()> {
        *lock(&self.chosen_file) = None;
        Ok(())
    }

    pub async fn preview_import(&self, options: ImportOptions) -> Result<ImportPreview> {
        let (till, file) = (self.clone(), self.chosen()?);
        off_thread(move || {
            let mut preview = ImportPreview {
                file: file.name.clone(),
                ..ImportPreview::default()
            };
            match till.run_import(&file, &options, true, &mut preview) {
                Ok(summary) => preview.summary = Some(shortened(summary)),
                Err(problem) => preview.problem = Some(problem.view(till.language())),
            }
            Ok(preview)
        })
        .await
    }

    pub async fn commit_import(&self, options: ImportOptions) -> Result<ImportSummary> {
        let (till, file) = (self.clone(), self.chosen()?);
        let run = move || till.run_import(&file, &options, false, &mut ImportPreview::default());
        off_thread(run).await.map(shortened)
    }

    fn chosen(&self) -> Result<Arc<ChosenFile>> {
        lock(&self.chosen_file)
            .clone()
            .ok_or(Error::input("error-request"))
    }
}

fn shortened(mut summary: ImportSummary) -> ImportSummary {
    summary.skipped.truncate(SHOWN_ROWS);
    summary.warnings.truncate(SHOWN_ROWS);
    summary
}

impl ChosenFile {
    async fn read(path: &Path) -> Result<Self> {
        let path = path.to_owned();
        off_thread(move || {
            let unreadable = |cause| {
                Error::input("error-import-file")
                    .with("path", path.display())
                    .with("cause", cause)
            };
            let file = File::open(&path).map_err(unreadable)?;
            if file.metadata().map_err(unreadable)?.len() > MAX_BYTES as u64 {
                return Err(ReadError::TooLarge.into());
            }
            let mut bytes = Vec::new();
            file.take(MAX_BYTES as u64 + 1)
                .read_to_end(&mut bytes)
                .map_err(unreadable)?;
            let name = path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned();
            Ok(Self { name, bytes })
        })
        .await
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::TooLarge => {
                Self::input("error-import-too-large").with("limit", MAX_MEGABYTES)
            }
            ReadError::TooManyRows => {
                Self::input("error-import-too-many-rows").with("limit", MAX_ROWS)
            }
            ReadError::NotASheet => Self::input("error-import-not-a-sheet"),
            ReadError::OldOrLocked => Self::input("error-import-old-or-locked"),
            ReadError::UnknownEncoding => Self::input("error-import-unknown-encoding"),
            ReadError::UnclearEncoding { line } => {
                Self::input("error-import-encoding").with("line", line)
            }
            ReadError::UnclosedQuote { row } => Self::input("error-import-quote").with("row", row),
        }
    }
}
