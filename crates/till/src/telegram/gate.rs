//! A link never expires and anyone can pay it many times, so the answer to a checkout is the only gate.

use std::time::Instant;

use tontill_core::invoice::{Approval, Invoice, Problem, Stage};
use tontill_core::money::STARS_CODE;
use tontill_core::settlement::settle;
use tontill_rails::telegram::Query;

use crate::sales::find_order;
use crate::{Result, Till};

/// An approved attempt that has not paid in this time gives way to the next.
const ATTEMPT_SECONDS: u64 = 60;
/// Telegram forgets an update after this long.
const UPDATE_KEPT_SECONDS: u64 = 24 * 3600;

impl Till {
    /// The message that refuses the checkout, or none once its approval is on disk.
    /// After `deadline` the customer is being refused, so nothing may be approved.
    pub(super) fn judge(&self, query: &Query, deadline: Instant) -> Result<Option<&'static str>> {
        self.write(|db| {
            if Instant::now() >= deadline {
                return Ok(Some("bot-refuse-busy"));
            }
            let now = self.now();
            let Some(mut invoice) = db.invoice(&query.payload)?.filter(|it| self.is_gated(it))
            else {
                return Ok(Some("bot-refuse-unknown"));
            };
            let stored = find_order(db, &invoice.reference)?;
            let settlement = settle(&stored.order, now);
            let is_asked = query.amount.as_ref().is_some_and(|sum| {
                sum.asset == invoice.amount.unit.code
                    && Some(sum.amount) == invoice.amount.to_decimal()
            });
            let mut attempts = stored.invoices.iter().filter_map(|it| it.approved.as_ref());
            let refusal = if settlement.sold {
                "bot-refuse-paid"
            } else if !settlement.status.is_waiting() {
                "bot-refuse-ended"
            } else if invoice.unwanted || !is_asked {
                "bot-refuse-changed"
            } else if attempts.any(|it| it.query != query.id)
                || self.watcher.has_hint(&invoice.reference)
            {
                "bot-refuse-under-way"
            } else {
                (invoice.paying, invoice.approved) = (
                    true,
                    Some(Approval {
                        query: query.id.clone(),
                        at: now,
                    }),
                );
                db.save_invoice(&invoice, now)?;
                return Ok(None);
            };
            Ok(Some(refusal))
        })
    }

    pub(super) fn end_attempt(
        &self,
        invoice: &str,
        is_over: impl Fn(&Approval) -> bool,
    ) -> Result<()> {
        self.change_invoice(invoice, |invoice| {
            if invoice.approved.take_if(|it| is_over(it)).is_some() {
                invoice.paying = false;
            }
        })
    }

    /// Only after Telegram has had nothing more to tell. Returns whether an attempt is still under way.
    pub(super) fn end_stale_attempts(&self) -> Result<bool> {
        let is_stale = |it: &Approval| self.now().abs_diff(it.at) >= ATTEMPT_SECONDS;
        let open = self.open_gated_invoices()?;
        for invoice in &open {
            if self.may_be_paid_unheard(invoice) {
                self.change_invoice(&invoice.id, |invoice| invoice.doubtful = true)?;
            }
            self.end_attempt(&invoice.id, is_stale)?;
        }
        Ok(open
            .iter()
            .filter_map(|it| it.approved.as_ref())
            .any(|it| !is_stale(it)))
    }

    /// Stars have a history in which such a payment is found. Cards have none.
    fn may_be_paid_unheard(&self, invoice: &Invoice) -> bool {
        let is_forgotten = |it: &Approval| self.now().abs_diff(it.at) >= UPDATE_KEPT_SECONDS;
        invoice.amount.unit.code != STARS_CODE
            && invoice.approved.as_ref().is_some_and(is_forgotten)
    }

    /// Tells the screens of open invoices why they cannot be paid or checked, or that they can again.
    pub(super) fn note_on_invoices(&self, problem: Option<&Problem>) -> Result<()> {
        self.open_gated_invoices()?.iter().try_for_each(|invoice| {
            self.change_invoice(&invoice.id, |invoice| {
                if invoice.errand.stage == Stage::Open {
                    invoice.errand.problem = problem.cloned();
                }
            })
        })
    }

    fn open_gated_invoices(&self) -> Result<Vec<Invoice>> {
        let mut live = self.read(|db| Ok(db.live_invoices()?))?;
        live.retain(|it| it.errand.stage == Stage::Open && self.is_gated(it));
        Ok(live)
    }

    fn is_gated(&self, invoice: &Invoice) -> bool {
        let provider = self.hosted.named(&invoice.amount.unit.method());
        provider.is_some_and(|it| it.terms.is_gated)
    }
}
