//! The payment screen: an order, its QR code, and unlabelled payments that may be for it.

use tontill_core::refund::any_held;
use tontill_core::settlement::{Status, settle};
use tontill_store::{Db, StoredOrder};

use super::find_order;
use crate::view::{Checkout, CheckoutRequest, ConnectionStep, PaymentView, Place, QrForm};
use crate::{Error, Result, Till, qr};

/// How many of the newest inbox payments are considered for an order on screen.
const RECENT_INBOX: u32 = 20;

impl Till {
    pub async fn checkout(&self, request: CheckoutRequest) -> Result<Checkout> {
        self.check_may_show(&request.reference)?;
        let mut checkout = self.checkout_of(&request.reference, request.form)?;
        if self.is_locked_call() {
            checkout.suggestions.clear();
        }
        Ok(checkout)
    }

    pub(crate) fn checkout_of(&self, reference: &str, form: QrForm) -> Result<Checkout> {
        let (stored, suggestions) = self.read(|db| {
            let stored = find_order(db, reference)?;
            let suggestions = self.suggestions_for(db, &stored)?;
            Ok((stored, suggestions))
        })?;
        let settlement = settle(&stored.order, self.now());
        let link = self.link(&stored, &settlement, form)?;
        let order = self.order_view(&stored)?;
        // Only one wallet can answer a connect code.
        let is_taken = order
            .connection
            .as_ref()
            .is_some_and(|it| it.step != ConnectionStep::Waiting);
        let link = link.filter(|_| settlement.status.is_waiting() && !is_taken);
        let qr = link.map(|text| qr::view(text, settlement.to_send().text()));
        Ok(Checkout {
            qr: qr.transpose()?,
            order,
            suggestions,
        })
    }

    pub fn qr_png(&self, request: &CheckoutRequest) -> Result<Vec<u8>> {
        let order = self.read(|db| find_order(db, &request.reference))?;
        let link = self.link(&order, &settle(&order.order, self.now()), request.form)?;
        let link = link.ok_or(Error::input("error-order-ended"))?;
        qr::png(&qr::render(&link, qr::FILE_SCALE)?)
    }

    fn suggestions_for(&self, db: &Db, stored: &StoredOrder) -> Result<Vec<PaymentView>> {
        let settlement = settle(&stored.order, self.now());
        if settlement.sold || settlement.status == Status::Refunded {
            return Ok(Vec::new());
        }
        let mut likely = Vec::new();
        for payment in db.unlabelled_before(i64::MAX, Place::Inbox, RECENT_INBOX)? {
            if super::ledger::could_be_for(&payment.payment, &stored.order)
                && !any_held(&db.refunds_of_payment(&payment.payment.id)?)
            {
                likely.push(self.payment_view(db, &payment)?);
            }
        }
        Ok(likely)
    }
}
