//! Invoices at providers. Each is on disk, with its order, before the provider hears of it.

use rusqlite::{Params, params};
use tontill_core::UnixTime;
use tontill_core::invoice::{Errand, Invoice, Problem, Stage};
use tontill_core::settlement::Settlement;

use crate::{Db, Result, StoredOrder, columns};

/// A provider that ends every invoice at once must not be asked for ever.
const MAX_INVOICES_AN_ORDER: usize = 20;

impl Db<'_> {
    /// Leaves the order wanting one invoice, for what its code asks, or none.
    pub(crate) fn align_invoices(
        &self,
        stored: &StoredOrder,
        settlement: &Settlement,
    ) -> Result<()> {
        let asked = Some(settlement.to_send())
            .filter(|asked| settlement.status.is_waiting() && asked.unit.holder().is_some());
        let wanted = stored.wanted_invoice();
        if wanted.map(|invoice| &invoice.amount) == asked.as_ref() {
            return Ok(());
        }
        if let Some(mut invoice) = wanted.cloned() {
            invoice.unwanted = true;
            if invoice.errand.stage == Stage::Unsent {
                invoice.errand.stage = Stage::Closed;
            }
            self.put_invoice(&invoice)?;
        }
        let Some(amount) = asked else { return Ok(()) };
        let ending: Option<String> =
            self.first("SELECT hex(randomblob(4))", [], |row| row.get(0))?;
        let mut errand = Errand::default();
        if stored.invoices.len() >= MAX_INVOICES_AN_ORDER {
            (errand.stage, errand.problem) = (Stage::Closed, Some(Problem::TooManyAttempts));
        }
        self.put_invoice(&Invoice {
            id: format!("{}-{}", stored.order.reference, ending.unwrap_or_default()),
            reference: stored.order.reference.clone(),
            amount,
            expires_at: stored.order.expires_at,
            errand,
            unwanted: false,
            sought: false,
            recalled: false,
            paying: false,
            doubtful: false,
            approved: None,
        })
    }

    /// If the order still waits, an invoice that has become unwanted gets a successor.
    pub fn save_invoice(&self, invoice: &Invoice, now: UnixTime) -> Result<()> {
        self.put_invoice(invoice)?;
        self.restate(&invoice.reference, now)
    }

    fn put_invoice(&self, invoice: &Invoice) -> Result<()> {
        self.execute(
            "INSERT INTO invoices VALUES (NULL, ?1, ?2, ?3, ?4)
             ON CONFLICT (id) DO UPDATE SET live = ?3, invoice = ?4",
            params![
                invoice.id,
                invoice.reference,
                invoice.errand.stage != Stage::Closed,
                serde_json::to_string(invoice)?
            ],
        )
        .map(drop)
    }

    pub fn invoice(&self, id: &str) -> Result<Option<Invoice>> {
        Ok(self.invoices_where("id = ?", [id])?.pop())
    }

    /// Those that are not final, oldest first.
    pub fn live_invoices(&self) -> Result<Vec<Invoice>> {
        self.invoices_where("live", [])
    }

    pub(crate) fn invoices_where(
        &self,
        condition: &str,
        params: impl Params,
    ) -> Result<Vec<Invoice>> {
        let sql = format!("SELECT invoice FROM invoices WHERE {condition} ORDER BY seq");
        self.all(&sql, params, |row| columns::json(row, "invoice"))
    }
}

impl StoredOrder {
    pub fn wanted_invoice(&self) -> Option<&Invoice> {
        self.invoices.iter().rfind(|invoice| !invoice.unwanted)
    }
}
