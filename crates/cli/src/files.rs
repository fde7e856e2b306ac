//! The `backup`, `restore` and `export` subcommands.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use serde::Serialize;
use tontill_till::view::*;
use tontill_till::{CheckedBackup, Result, Till};

use crate::commands::Context;
use crate::output::{Describe, complain};

#[derive(clap::Args)]
pub(crate) struct Backup {
    /// [default: a dated file in the backup folder]
    file: Option<PathBuf>,
    /// Keep backups in this folder from now on
    #[arg(long, value_name = "DIR", conflicts_with = "file")]
    pub(crate) folder: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(crate) struct Export {
    #[arg(value_name = "FILE.csv|FILE.xlsx")]
    file: PathBuf,
    /// [default: orders in a CSV file, all four in a workbook]
    #[arg(long, value_enum)]
    table: Option<Table>,
    /// The first of the shop's days, as 2026-03-01
    #[arg(long, value_name = "DATE")]
    from: Option<String>,
    /// The last of the shop's days
    #[arg(long, value_name = "DATE")]
    to: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    Orders,
    Lines,
    Payments,
    Refunds,
}

#[derive(Serialize)]
struct RestoreResult {
    #[serde(flatten)]
    restored: Restored,
    /// Null if the chain could not be read.
    caught_up: Option<SyncSummary>,
}

impl Context {
    pub(crate) async fn backup(&self, backup: Backup) -> Result<()> {
        let till = self.till().await?;
        let shelf = match (backup.file, backup.folder) {
            (Some(file), _) => return self.output.print(&till.back_up_to(&file).await?),
            (None, Some(folder)) => till.keep_backups_in(Some(&folder)).await?,
            (None, None) => till.back_up_now(Empty {}).await?,
        };
        shelf
            .warning
            .iter()
            .for_each(|warning| complain(&warning.message));
        shelf
            .backups
            .first()
            .map_or(Ok(()), |made| self.output.print(made))
    }

    pub(crate) async fn restore(&self, file: &Path) -> Result<()> {
        let current = Till::open_to_replace(&self.folder, self.books()).await?;
        let checked = CheckedBackup::check(&self.folder, self.books(), current.as_ref(), file)?;
        let restored = checked.restore(current.as_ref())?;
        if let Some(former) = &restored.backup.former_wallet {
            let wallet = &restored.backup.wallet;
            complain(&format!("the wallet has changed from {former} to {wallet}"));
        }
        let caught_up = async { self.till().await?.sync().await }.await;
        if let Err(error) = &caught_up {
            complain(&format!(
                "restored; catching up follows at the next sync, watch or opening of the window. {error}"
            ));
        }
        self.output.print(&RestoreResult {
            restored,
            caught_up: caught_up.ok(),
        })
    }

    pub(crate) async fn export(&self, export: Export) -> Result<()> {
        let request = ExportRequest {
            from: export.from,
            to: export.to,
            table: export.table.map(|table| match table {
                Table::Orders => ExportTable::Orders,
                Table::Lines => ExportTable::Lines,
                Table::Payments => ExportTable::Payments,
                Table::Refunds => ExportTable::Refunds,
            }),
        };
        let till = self.till().await?;
        self.output
            .print(&till.export(&export.file, request).await?)
    }
}

impl Describe for BackupView {
    fn describe(&self) -> Vec<String> {
        vec![format!("Backed up to {}", self.file)]
    }
}

impl Describe for RestoreResult {
    fn describe(&self) -> Vec<String> {
        let Restored { backup, set_aside } = &self.restored;
        let mut lines = vec![
            format!("Restored the backup of {}", backup.made_at),
            format!("Customers pay to {}", backup.wallet),
        ];
        lines.extend(
            set_aside
                .iter()
                .map(|path| format!("The former books are in {path}")),
        );
        lines.extend(self.caught_up.iter().flat_map(Describe::describe));
        lines
    }
}

impl Describe for Exported {
    fn describe(&self) -> Vec<String> {
        vec![format!("Exported to {}. Rows: {}.", self.file, self.rows)]
    }
}
