//! Refunds that a provider carries out: a cheque for the customer, or a mark on the payment.

use rust_decimal::RoundingStrategy;
use tontill_core::invoice::{Errand, Payout, Problem, Stage, Sum};
use tontill_core::money::Money;
use tontill_core::order::Payment;
use tontill_core::refund::{Act, Refund};
use tontill_rails::hosted::{Answer, Failure, Made, Refunding, Standing};
use tontill_store::Db;

use super::Provider;
use super::run::{Halt, Round, SURELY_OVER_SECONDS};
use crate::refunds::hand_over;
use crate::{Error, Result};

const CHEQUE_DECIMALS: u32 = 6;

impl Provider {
    /// How `amount` goes back: a cheque holds the same share of what the customer paid.
    pub(crate) fn payout(
        &self,
        amount: &Money,
        (payments, refunds): (&[Payment], &[Refund]),
    ) -> Result<Payout> {
        self.needed_credentials()?;
        let has_cheques = self.terms.refunding == Refunding::Cheque;
        let payouts = refunds.iter().filter(|refund| refund.held() > 0);
        let used: Vec<_> = payouts
            .filter_map(|refund| refund.payout.as_ref())
            .collect();
        let found = payments.iter().rev().find_map(|payment| {
            let collection = payment
                .collection()
                .filter(|_| payment.amount.unit == amount.unit)?;
            let is_whole =
                payment.amount == *amount && used.iter().all(|it| it.invoice != collection.invoice);
            (has_cheques || is_whole).then_some((payment, collection))
        });
        let whole_only =
            || Error::input("error-refund-whole-only").with("service", self.terms.service.name());
        let (payment, collection) = found.ok_or_else(whole_only)?;
        let share = || {
            let (back, whole) = (amount.to_decimal()?, payment.amount.to_decimal()?);
            let paid = collection
                .paid
                .clone()
                .unwrap_or(Sum::new(&amount.unit.code, whole));
            let exact = paid.amount.checked_mul(back)?.checked_div(whole)?;
            let decimals = paid.amount.scale().max(CHEQUE_DECIMALS);
            Some(Sum::new(
                &paid.asset,
                exact.round_dp_with_strategy(decimals, RoundingStrategy::ToZero),
            ))
        };
        let cheque = has_cheques.then(|| share().ok_or(Error::input("error-amount-too-large")));
        Ok(Payout {
            invoice: collection.invoice.clone(),
            cheque: cheque.transpose()?,
            payer: collection
                .payer
                .filter(|_| self.terms.refunding == Refunding::Return),
            after: None,
            errand: Errand::default(),
        })
    }
}

impl Round<'_> {
    fn payouts(&self, db: &Db, stage: Stage) -> Result<Vec<(Refund, Payout)>> {
        let pending = db.pending_refunds()?.into_iter();
        let ours = pending.filter(|refund| self.provider.holds(&refund.amount.unit));
        let paired = ours.filter_map(|refund| Some((refund.clone(), refund.payout?)));
        Ok(paired
            .filter(|(_, payout)| payout.errand.stage == stage)
            .collect())
    }

    /// One at a time, so that a cheque whose reply was lost cannot be taken for another's.
    pub(super) async fn make_payouts(&self) -> Result<(), Halt> {
        let client = &self.provider.client;
        for (refund, _) in self.till.read(|db| self.payouts(db, Stage::Unsent))? {
            if refund.cancelled.is_some() {
                self.edit(&refund, |payout| {
                    if payout.errand.stage == Stage::Unsent {
                        payout.errand.stage = Stage::Closed;
                    }
                })?;
                continue;
            }
            let newest = async { client.newest_cheque(&self.credentials()?).await }.await;
            let Some(payout) =
                self.claim_payout(&refund, newest.as_ref().ok().cloned().flatten())?
            else {
                continue;
            };
            let made = match newest {
                Ok(_) => {
                    client
                        .pay_out(&self.credentials()?, &refund.comment(), &payout)
                        .await
                }
                Err(failure) => Err(Failure {
                    in_doubt: false,
                    ..failure
                }),
            };
            match made {
                Ok(made) => self.issued(&refund, &made)?,
                Err(failure) => {
                    self.edit(&refund, |payout| {
                        payout
                            .errand
                            .fail_asking(&failure.problem, failure.in_doubt)
                    })?;
                    if failure.problem.passes() {
                        return Err(failure.into());
                    }
                }
            }
        }
        Ok(())
    }

    fn claim_payout(&self, refund: &Refund, after: Option<String>) -> Result<Option<Payout>> {
        self.till.write(|db| {
            let mut unsent = self.payouts(db, Stage::Unsent)?.into_iter();
            let ours = unsent.find(|(each, _)| each.id == refund.id && each.cancelled.is_none());
            let (Some((mut refund, mut payout)), true) =
                (ours, self.payouts(db, Stage::Asked)?.is_empty())
            else {
                return Ok(None);
            };
            (payout.after, payout.errand) = (after, Errand::asked(self.till.now()));
            refund.payout = Some(payout.clone());
            db.save_refund(&refund, self.till.now())?;
            Ok(Some(payout))
        })
    }

    fn issued(&self, refund: &Refund, made: &Made) -> Result<()> {
        if self.provider.terms.refunding != Refunding::Cheque {
            return self.complete(refund);
        }
        self.edit(refund, |payout| {
            if payout.errand.remote.is_none() {
                payout.errand.open(&made.remote, made.link.as_deref());
            }
        })
    }

    pub(super) async fn follow_payouts(&self) -> Result<(), Halt> {
        let client = &self.provider.client;
        for (refund, payout) in self.till.read(|db| self.payouts(db, Stage::Asked))? {
            let is_over = self.till.now().abs_diff(payout.errand.asked_at) >= SURELY_OVER_SECONDS;
            if !is_over && payout.errand.problem.is_none() && !self.is_first {
                continue;
            }
            let found = async {
                client
                    .find_payout(&self.credentials()?, &refund.comment(), &payout)
                    .await
            };
            match self.concerning(&refund, found.await)? {
                Some(made) => self.issued(&refund, &made)?,
                None if is_over => self.edit(&refund, |payout| {
                    payout.errand.fail_asking(&Problem::Unreachable, false)
                })?,
                None => {}
            }
        }
        for (refund, payout) in self.till.read(|db| self.payouts(db, Stage::Open))? {
            let remote = payout.errand.remote.unwrap_or_default();
            let is_cancelled = refund.cancelled.is_some();
            let standing = async {
                let credentials = self.credentials()?;
                let standing = client.read_cheque(&credentials, &remote).await?;
                if standing != Standing::Open || !is_cancelled {
                    return Ok(standing);
                }
                // Whatever the answer, the reading tells what became of it.
                let _ = client.delete_cheque(&credentials, &remote).await;
                client.read_cheque(&credentials, &remote).await
            };
            match self.concerning(&refund, standing.await)? {
                Standing::Paid => self.complete(&refund)?,
                standing => self.edit(&refund, |Payout { errand, .. }| {
                    let is_missing = standing == Standing::Missing;
                    errand.problem = (is_missing && !is_cancelled).then_some(Problem::Missing);
                    if standing == Standing::Ended || (is_missing && is_cancelled) {
                        errand.stage = Stage::Closed;
                    }
                })?,
            }
        }
        Ok(())
    }

    fn complete(&self, refund: &Refund) -> Result<()> {
        self.till.write(|db| {
            let Some(mut refund) = db.refund(&refund.id)?.filter(|it| it.transfers.is_empty())
            else {
                return Ok(());
            };
            if let Some(payout) = &mut refund.payout {
                payout.errand.close();
            }
            hand_over(db, &refund, self.till.now())
        })
    }

    fn concerning<T>(&self, refund: &Refund, answer: Answer<T>) -> Result<T, Halt> {
        if let Err(failure) = &answer {
            self.edit(refund, |payout| payout.errand.fail(&failure.problem))?;
        }
        Ok(answer?)
    }

    /// A payout that ends with nothing sent cancels its refund, which frees the money.
    fn edit(&self, refund: &Refund, edit: impl Fn(&mut Payout)) -> Result<()> {
        let edited = |db: &Db| -> Result<Option<Refund>> {
            let Some(before) = db.refund(&refund.id)?.filter(Refund::is_pending) else {
                return Ok(None);
            };
            let mut after = before.clone();
            after.payout.iter_mut().for_each(&edit);
            if after
                .payout
                .iter()
                .any(|payout| payout.errand.stage == Stage::Closed)
            {
                after.cancelled.get_or_insert(Act {
                    at: self.till.now(),
                    by: None,
                });
            }
            Ok(Some(after).filter(|after| *after != before))
        };
        self.till
            .amend(edited, |db, refund, now| db.save_refund(refund, now))
    }
}
