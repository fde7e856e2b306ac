//! The `receipt` subcommand.

use std::path::PathBuf;

use tontill_till::view::{OrderRequest, Printing, ReceiptView};
use tontill_till::{Error, Result, Till};

use crate::output::Describe;

#[derive(clap::Args)]
pub(crate) struct Receipt {
    reference: String,
    /// Also save it
    #[arg(value_name = "FILE.pdf|FILE.png")]
    file: Option<PathBuf>,
    /// Also send it to the shop's network or device printer
    #[arg(long)]
    print: bool,
}

impl Receipt {
    pub(crate) async fn run(self, till: &Till) -> Result<ReceiptView> {
        let reference = self.reference;
        let receipt = till.receipt(&reference)?;
        if let Some(file) = self.file {
            till.save_receipt(&reference, &file).await?;
        }
        if self.print {
            let printing = till.print_receipt(OrderRequest { reference }).await?;
            if !matches!(printing, Printing::Printed) {
                return Err(Error::input("error-printer-needs-window"));
            }
        }
        Ok(receipt)
    }
}

impl Describe for ReceiptView {
    fn describe(&self) -> Vec<String> {
        self.lines.clone()
    }
}
