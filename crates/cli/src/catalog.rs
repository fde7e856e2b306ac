//! The `catalog` subcommands.

use std::path::PathBuf;

use clap::Subcommand;
use tontill_till::view::{
    CatalogExported, CatalogItem, ColumnChoice, ImportOptions, ImportSummary,
};
use tontill_till::{Result, Till};

use crate::output::{Describe, Output};

#[derive(Subcommand)]
pub(crate) enum CatalogAction {
    /// Import a CSV or XLSX file from Square, Shopify, Loyverse or WooCommerce, or your own sheet
    Import {
        file: PathBuf,
        /// Say what would change, and change nothing
        #[arg(long)]
        dry_run: bool,
        /// The location or store whose prices and stock to take
        #[arg(long, value_name = "NAME")]
        location: Option<String>,
        /// The file's code page, such as windows-1251
        #[arg(long, value_name = "NAME")]
        encoding: Option<String>,
        /// The mark before the decimals: point or comma
        #[arg(long, value_name = "MARK")]
        decimal: Option<String>,
        /// Read a field from the column with this heading or number. Fields: name, price, variant,
        /// category, sku, barcode, tax, stock, by_weight, active
        #[arg(long, value_name = "FIELD=COLUMN", value_parser = column_choice)]
        map: Vec<ColumnChoice>,
    },
    /// List every variant, archived ones too
    List,
    /// Save the catalogue as a file that imports again
    Export {
        #[arg(value_name = "FILE.csv|FILE.xlsx")]
        file: PathBuf,
    },
}

fn column_choice(text: &str) -> Result<ColumnChoice, &'static str> {
    let (field, column) = text
        .split_once('=')
        .ok_or("write it as FIELD=COLUMN, such as price=Retail")?;
    Ok(ColumnChoice {
        field: field.to_owned(),
        column: column.to_owned(),
    })
}

impl CatalogAction {
    pub(crate) async fn run(self, till: &Till, output: Output) -> Result<()> {
        match self {
            Self::Import {
                file,
                dry_run,
                location,
                encoding,
                decimal,
                map,
            } => {
                let options = ImportOptions {
                    location,
                    encoding,
                    decimal,
                    map,
                };
                output.print(&till.import_catalog(&file, options, dry_run).await?)
            }
            Self::List => {
                let mut list = output.list();
                till.list_catalog(|item| list.add(&item))?;
                list.finish()
            }
            Self::Export { file } => output.print(&till.export_catalog(&file).await?),
        }
    }
}

impl Describe for ImportSummary {
    fn describe(&self) -> Vec<String> {
        let Self {
            added,
            changed,
            unchanged,
            currency,
            ..
        } = self;
        let remarks = self.skipped.iter().chain(&self.warnings);
        let mut lines: Vec<String> = remarks.map(|remark| remark.reason.clone()).collect();
        lines.extend(self.new_taxes.iter().map(|tax| format!("New tax: {tax}.")));
        let tax = if self.taxes_included {
            "include tax"
        } else {
            "have tax added"
        };
        lines.push(format!("Prices are in {currency} and {tax}."));
        lines.push(format!(
            "Added {added}, changed {changed}, unchanged {unchanged}, skipped {}.",
            self.skipped.len()
        ));
        lines.extend(
            self.dry_run
                .then(|| "This was a dry run: nothing was saved.".to_owned()),
        );
        lines
    }
}

impl Describe for CatalogItem {
    fn describe(&self) -> Vec<String> {
        let mut parts = vec![
            self.name.as_str(),
            self.price.as_deref().unwrap_or("open price"),
        ];
        parts.extend(
            [&self.category, &self.sku, &self.barcode]
                .into_iter()
                .filter_map(Option::as_deref),
        );
        parts.extend((!self.active).then_some("archived"));
        vec![parts.join("  ")]
    }
}

impl Describe for CatalogExported {
    fn describe(&self) -> Vec<String> {
        vec![format!("Exported {}.", self.exported)]
    }
}
