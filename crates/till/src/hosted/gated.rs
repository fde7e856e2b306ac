//! Invoices that can be paid only with the till's consent, so that it alone ends them.

use tontill_core::invoice::Stage;

use super::run::Round;
use crate::Result;

impl Round<'_> {
    /// One with an attempt under way stays open until whoever hears the provider ends that attempt.
    pub(super) fn close_withdrawn(&self) -> Result<()> {
        self.invoices(Stage::Open)?.iter().try_for_each(|invoice| {
            self.till.change_invoice(&invoice.id, |invoice| {
                if invoice.unwanted && invoice.approved.is_none() {
                    invoice.errand.close();
                }
            })
        })
    }
}
