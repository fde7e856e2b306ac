//! The shop's details for receipts, and its printer.

use std::net::IpAddr;
use std::path::Path;

use tontill_paper::Roll;

use crate::shop::bounded_text;
use crate::view::{Empty, PaperWidth, PrinterKind, ReceiptSettings};
use crate::{Error, Result, Till};

const MAX_TEXT_LENGTH: usize = 500;

impl Till {
    pub async fn receipt_settings(&self, _: Empty) -> Result<ReceiptSettings> {
        Ok(self.stored_settings()?.receipts)
    }

    pub async fn change_receipt_settings(
        &self,
        mut change: ReceiptSettings,
    ) -> Result<ReceiptSettings> {
        for text in [
            &mut change.address,
            &mut change.tax_number,
            &mut change.footer,
            &mut change.host,
            &mut change.port,
            &mut change.device,
        ] {
            if let Some(warning) = Error::for_recovery_phrase(text) {
                return Err(warning);
            }
            *text = bounded_text(text, MAX_TEXT_LENGTH, "error-receipt-text-too-long")?;
        }
        match change.printer {
            PrinterKind::System => {}
            PrinterKind::Network => drop(change.network_address()?),
            PrinterKind::Device => drop(change.device_path()?),
        }
        self.edit_settings(|shop, _| {
            shop.receipts = change.clone();
            Ok(())
        })?;
        Ok(change)
    }
}

impl ReceiptSettings {
    pub(crate) fn roll(&self) -> Roll {
        match self.paper {
            PaperWidth::Mm58 => Roll::Mm58,
            PaperWidth::Mm80 => Roll::Mm80,
        }
    }

    pub(super) fn network_address(&self) -> Result<(&str, u16)> {
        let in_name = |letter: char| letter.is_ascii_alphanumeric() || ".-_".contains(letter);
        let is_name = !self.host.is_empty() && self.host.chars().all(in_name);
        if !is_name && self.host.parse::<IpAddr>().is_err() {
            return Err(Error::input("error-printer-host"));
        }
        let port = self.port.parse().ok().filter(|port| *port > 0);
        Ok((&self.host, port.ok_or(Error::input("error-printer-port"))?))
    }

    /// It need not exist yet: a printer that is switched off has no device file.
    pub(super) fn device_path(&self) -> Result<&Path> {
        let path = Path::new(&self.device);
        if cfg!(windows) && is_windows_printer(&self.device) || cfg!(unix) && path.is_absolute() {
            return Ok(path);
        }
        Err(Error::input("error-printer-device"))
    }
}

/// A port, or a shared printer. A path that goes on past the share's name is a file.
fn is_windows_printer(path: &str) -> bool {
    let path = path.to_ascii_uppercase();
    let name = path.trim_start_matches(r"\\.\");
    let number = name.strip_prefix("COM").or(name.strip_prefix("LPT"));
    let share = path.strip_prefix(r"\\").and_then(|at| at.split_once('\\'));
    number.is_some_and(|number| number.parse::<u8>().is_ok())
        || share
            .is_some_and(|(host, name)| host != "." && host != "?" && !name.contains(['\\', '/']))
}

#[cfg(test)]
mod tests {
    #[test]
    fn on_windows_only_ports_and_shares_are_printers() {
        for path in ["COM3", "lpt1", r"\\.\COM12", r"\\till\Receipts"] {
            assert!(super::is_windows_printer(path), "{path}");
        }
        for path in [r"C:\a.txt", r"\\till\c\a.txt", r"\\.\C:", "COM3.txt", ""] {
            assert!(!super::is_windows_printer(path), "{path}");
        }
    }
}
