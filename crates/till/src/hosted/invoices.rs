//! Making invoices, and following each until its provider calls it final.

use std::sync::atomic::Ordering;
use std::time::Duration;

use tontill_core::invoice::{Errand, Invoice, Problem, Stage, Sum};
use tontill_rails::hosted::{Failure, Made, Report, Standing};
use tontill_store::Db;

use super::run::{Halt, Round, SURELY_OVER_SECONDS};
use crate::view::Books;
use crate::{Result, Till};

/// How long after its deadline an invoice that has vanished is still asked about.
const MISSING_SECONDS: i64 = 86_400;
/// This near its deadline, an invoice is left to expire: deleting it could erase a payment.
const NEAR_DEADLINE_SECONDS: u64 = 30;

impl Round<'_> {
    pub(super) fn invoices(&self, stage: Stage) -> Result<Vec<Invoice>> {
        let mut live = self.till.read(|db| Ok(db.live_invoices()?))?;
        live.retain(|each| self.provider.holds(&each.amount.unit) && each.errand.stage == stage);
        Ok(live)
    }

    pub(super) async fn make_invoices(&self) -> Result<(), Halt> {
        for invoice in self.invoices(Stage::Unsent)? {
            let credentials = self.about(&[&invoice], self.credentials())?;
            let Some(invoice) = self.claim(&invoice)? else {
                continue;
            };
            match self
                .provider
                .client
                .create(&credentials, &invoice, self.till.now())
                .await
            {
                Ok(made) => self.opened(&invoice, &made)?,
                Err(failure) => {
                    self.change(&invoice, |invoice| {
                        invoice
                            .errand
                            .fail_asking(&failure.problem, failure.in_doubt);
                        if invoice.unwanted && invoice.errand.stage == Stage::Unsent {
                            invoice.errand.stage = Stage::Closed;
                        }
                    })?;
                    if failure.problem.passes() {
                        return Err(failure.into());
                    }
                }
            }
        }
        Ok(())
    }

    /// Of all the processes that have the books open, one gets to ask.
    fn claim(&self, invoice: &Invoice) -> Result<Option<Invoice>> {
        self.till.write(|db| {
            let now = self.till.now();
            db.restate(&invoice.reference, now)?;
            let unsent = db
                .invoice(&invoice.id)?
                .filter(|it| it.errand.stage == Stage::Unsent);
            let Some(mut invoice) = unsent else {
                return Ok(None);
            };
            invoice.errand = Errand::asked(now);
            db.save_invoice(&invoice, now)?;
            Ok(Some(invoice))
        })
    }

    fn opened(&self, invoice: &Invoice, made: &Made) -> Result<()> {
        self.change(invoice, |invoice| {
            if invoice.errand.remote.is_none() || invoice.errand.stage == Stage::Open {
                invoice.errand.open(&made.remote, made.link.as_deref());
                invoice.unwanted |= invoice.errand.link.is_none();
            }
        })
    }

    /// Looks for those whose replies were lost. One that is not there gives way to a new one, and
    /// is looked for once more when its request can no longer be on its way.
    pub(super) async fn find_invoices(&self) -> Result<(), Halt> {
        for invoice in self.invoices(Stage::Asked)? {
            let is_over = self.till.now().abs_diff(invoice.errand.asked_at) >= SURELY_OVER_SECONDS;
            let is_lost = is_over || invoice.errand.problem.is_some();
            if (invoice.sought && !is_over) || (!is_lost && !self.is_first) {
                continue;
            }
            let found = async {
                self.provider
                    .client
                    .find(&self.credentials()?, &invoice)
                    .await
            };
            match self.about(&[&invoice], found.await)? {
                Some(made) => self.opened(&invoice, &made)?,
                None if is_lost => self.change(&invoice, |invoice| {
                    if invoice.errand.stage == Stage::Asked {
                        (invoice.unwanted, invoice.sought, invoice.errand.problem) =
                            (true, true, None);
                        invoice.errand.stage = if is_over { Stage::Closed } else { Stage::Asked };
                    }
                })?,
                None => {}
            }
        }
        Ok(())
    }

    /// Returns the pause that the provider asks for, if it does.
    pub(super) async fn follow_invoices(&self) -> Result<Option<Duration>, Halt> {
        if self.provider.terms.is_gated {
            self.close_withdrawn()?;
            return Ok(None);
        }
        let mut open = self.invoices(Stage::Open)?;
        // The newest is the one on screen.
        open.reverse();
        let mut pause = None;
        for batch in open.chunks(self.provider.client.batch()) {
            let before = match batch.iter().any(|each| self.is_to_recall(each)) {
                true => self.balances(batch).await?,
                false => Vec::new(),
            };
            let reports = self.read(batch).await?;
            pause = pause.max(reports.iter().filter_map(|each| each.ask_again_in).max());
            let still_open = batch.iter().zip(&reports).filter(|(invoice, report)| {
                report.standing == Standing::Open && self.is_to_recall(invoice)
            });
            let recalled: Vec<Invoice> = still_open.map(|(invoice, _)| invoice.clone()).collect();
            if !recalled.is_empty() {
                self.recall(&recalled, &before).await?;
            }
        }
        Ok(pause)
    }

    fn is_to_recall(&self, invoice: &Invoice) -> bool {
        let is_near_deadline = self.till.now().abs_diff(invoice.expires_at) < NEAR_DEADLINE_SECONDS;
        invoice.unwanted && !(self.provider.terms.erases && is_near_deadline)
    }

    /// Where an invoice can vanish, a balance that has not grown since before it was last read is
    /// the only proof that nobody paid it.
    async fn recall(&self, invoices: &[Invoice], before: &[Sum]) -> Result<(), Halt> {
        let (client, erases) = (&self.provider.client, self.provider.terms.erases);
        for invoice in invoices {
            self.change(invoice, |invoice| {
                (invoice.recalled, invoice.doubtful) = (true, erases)
            })?;
            let remote = invoice.errand.remote.as_deref().unwrap_or_default();
            // Whatever the answer, the reading below tells what became of it.
            if let Err(failure) = client.cancel(&self.credentials()?, remote).await
                && failure.problem == Problem::Busy
            {
                self.change(invoice, |invoice| invoice.doubtful = false)?;
                return self.about(&[invoice], Err(failure));
            }
        }
        let held = |sum: &Sum| {
            before
                .iter()
                .find(|it| it.asset == sum.asset)
                .map(|it| it.amount)
        };
        let after = self.balances(invoices).await?;
        if after
            .iter()
            .all(|sum| sum.amount <= held(sum).unwrap_or_default())
        {
            for invoice in invoices {
                self.change(invoice, |invoice| invoice.doubtful = false)?;
            }
        }
        self.read(invoices).await.map(drop)
    }

    async fn balances(&self, invoices: &[Invoice]) -> Result<Vec<Sum>, Halt> {
        if !self.provider.terms.erases {
            return Ok(Vec::new());
        }
        let balances = async { self.provider.client.balances(&self.credentials()?).await };
        self.about(&Vec::from_iter(invoices), balances.await)
    }

    async fn read(&self, invoices: &[Invoice]) -> Result<Vec<Report>, Halt> {
        let remotes = invoices
            .iter()
            .map(|each| each.errand.remote.as_deref().unwrap_or_default());
        let remotes: Vec<&str> = remotes.collect();
        let reports = async {
            self.provider
                .client
                .read(&self.credentials()?, &remotes)
                .await
        };
        let reports = self.about(&Vec::from_iter(invoices), reports.await)?;
        for (invoice, report) in invoices.iter().zip(&reports) {
            // The money first: a crash in between leaves the invoice to be read again.
            for credit in &report.credits {
                let is_new = self
                    .till
                    .record_credit(self.provider, Some(invoice), credit)?;
                self.found.fetch_add(is_new.into(), Ordering::Relaxed);
            }
            self.change(invoice, |invoice| self.note(invoice, report.standing))?;
        }
        Ok(reports)
    }

    fn note(&self, invoice: &mut Invoice, standing: Standing) {
        if invoice.errand.stage != Stage::Open {
            return;
        }
        // The practice network forgets everything when the till closes.
        let is_forgotten = self.till.books == Books::Practice
            || self.till.now() > invoice.expires_at.saturating_add(MISSING_SECONDS);
        let is_final = match standing {
            Standing::Paid | Standing::Ended => true,
            Standing::Missing => invoice.recalled || is_forgotten,
            Standing::Open | Standing::Paying | Standing::Unknown => false,
        };
        let is_missing = standing == Standing::Missing;
        invoice.doubtful &= is_missing;
        invoice.paying = standing == Standing::Paying;
        invoice.errand.problem = (is_missing && !is_final).then_some(Problem::Missing);
        if is_final {
            (invoice.errand.stage, invoice.unwanted) = (Stage::Closed, true);
        }
    }

    /// Notes a failure on the invoices that it concerns, for their screens to show.
    fn about<T>(&self, invoices: &[&Invoice], answer: Result<T, Failure>) -> Result<T, Halt> {
        if let Err(Failure { problem, .. }) = &answer {
            for invoice in invoices {
                self.change(invoice, |invoice| invoice.errand.fail(problem))?;
            }
        }
        Ok(answer?)
    }

    fn change(&self, invoice: &Invoice, edit: impl Fn(&mut Invoice)) -> Result<()> {
        self.till.change_invoice(&invoice.id, edit)
    }
}

impl Till {
    /// Edits the invoice as it now stands.
    pub(crate) fn change_invoice(&self, id: &str, edit: impl Fn(&mut Invoice)) -> Result<()> {
        let edited = |db: &Db| -> Result<Option<Invoice>> {
            let before = db.invoice(id)?;
            let mut after = before.clone();
            after.iter_mut().for_each(&edit);
            Ok(after.filter(|after| Some(after) != before.as_ref()))
        };
        self.amend(edited, |db, invoice, now| db.save_invoice(invoice, now))
    }
}
