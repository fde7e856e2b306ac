//! Receipts and their printer.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// Read and saved whole.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct ReceiptSettings {
    pub address: String,
    pub tax_number: String,
    pub footer: String,
    pub paper: PaperWidth,
    pub printer: PrinterKind,
    pub host: String,
    /// As typed.
    pub port: String,
    pub device: String,
    /// Print when an order becomes paid.
    pub automatic: bool,
    pub cut: bool,
    /// Open the cash drawer when cash is taken.
    pub drawer: bool,
}

impl Default for ReceiptSettings {
    fn default() -> Self {
        Self {
            address: String::new(),
            tax_number: String::new(),
            footer: String::new(),
            paper: PaperWidth::Mm80,
            printer: PrinterKind::System,
            host: String::new(),
            port: "9100".to_owned(),
            device: String::new(),
            automatic: false,
            cut: true,
            drawer: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum PaperWidth {
    Mm58,
    Mm80,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum PrinterKind {
    System,
    Network,
    Device,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ReceiptView {
    pub reference: String,
    pub copy: bool,
    pub lines: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct PaperPicture {
    /// A PNG data URL.
    pub image: String,
    pub millimetres: usize,
    /// What the picture says.
    pub text: String,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(tag = "outcome", rename_all = "snake_case")]
pub enum Printing {
    Printed,
    /// The window is to put this through the system's print dialog.
    Dialog {
        picture: PaperPicture,
        /// For `confirm_print`; null when there is nothing to record.
        print: Option<PrintRecord>,
    },
    NothingDue,
}

/// A receipt as it was when it went to the printer.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct PrintRecord {
    pub reference: String,
    pub state: String,
}
