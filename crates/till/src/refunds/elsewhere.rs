//! A payment that its provider has sent back, whether or not the till asked it to.

use tontill_core::invoice::{Errand, Payout};
use tontill_core::refund::{Act, Refund};
use tontill_core::settlement::settle;
use tontill_store::{Db, StoredPayment};

use super::hand_over;
use crate::{Result, Till};

impl Till {
    /// Completes the refund that was started for the whole payment, or else makes one.
    pub(crate) fn record_return(&self, payment_id: &str) -> Result<()> {
        let unrecorded = |db: &Db| match db.payment(payment_id)? {
            Some(stored) => self.unrecorded_return(db, &stored),
            None => Ok(None),
        };
        if self.read(unrecorded)?.is_none() {
            return Ok(());
        }
        self.write(|db| {
            let Some(mut refund) = unrecorded(db)? else {
                return Ok(());
            };
            if let Some(payout) = &mut refund.payout {
                payout.errand.close();
            }
            if db.refund(&refund.id)?.is_none() {
                db.add_refund(&refund, None)?;
            }
            hand_over(db, &refund, self.now())
        })
    }

    fn unrecorded_return(&self, db: &Db, stored: &StoredPayment) -> Result<Option<Refund>> {
        let payment = &stored.payment;
        let Some(collection) = payment.collection() else {
            return Ok(None);
        };
        let order = stored
            .reference
            .as_deref()
            .map(|it| db.order(it))
            .transpose()?;
        let order = order.flatten().map(|stored| stored.order);
        let mut refunds = match &order {
            Some(order) => order.refunds.clone(),
            None => db.refunds_of_payment(&payment.id)?,
        };
        refunds.retain(|it| {
            it.payout
                .as_ref()
                .is_some_and(|payout| payout.invoice == collection.invoice)
        });
        if refunds.iter().any(|it| it.sent() > 0) {
            return Ok(None);
        }
        if let Some(started) = refunds.pop() {
            return Ok(Some(started));
        }
        Ok(Some(Refund {
            id: self.unused_refund_id(db)?,
            reference: stored.reference.clone(),
            payment: order.is_none().then(|| payment.id.clone()),
            wallet: payment.wallet.clone(),
            to: None,
            amount: payment.amount.clone(),
            covers: payment.amount.minor,
            lines: Vec::new(),
            lines_reversal: None,
            restock: false,
            of_sale: order.is_some_and(|order| settle(&order, self.now()).sold),
            started: Act {
                at: self.now(),
                by: None,
            },
            cancelled: None,
            transfers: Vec::new(),
            payout: Some(Payout {
                invoice: collection.invoice.clone(),
                cheque: None,
                payer: collection.payer,
                after: None,
                errand: Errand::default(),
            }),
            handed_until: None,
        }))
    }
}
