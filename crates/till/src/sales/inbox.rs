//! Payments that named no order, and what a person does with them.

use tontill_core::refund::any_held;
use tontill_store::{Db, Move, StoredPayment};
use tontill_ton::TxHash;

use super::find_order;
use super::orders::{PAGE_SIZE, page_start};
use crate::view::*;
use crate::{Error, Result, Till};

impl Till {
    pub async fn inbox(&self, request: InboxRequest) -> Result<PaymentPage> {
        let start = page_start(request.after.as_deref())?;
        self.read(|db| {
            let mut found = Vec::new();
            for place in &request.places {
                found.extend(db.unlabelled_before(start, *place, PAGE_SIZE + 1)?);
            }
            found.sort_by_key(|stored| -stored.seq);
            found.dedup_by_key(|stored| stored.seq);
            let more = found.len() > PAGE_SIZE as usize;
            found.truncate(PAGE_SIZE as usize);
            let payments = found.iter().map(|stored| self.payment_view(db, stored));
            Ok(PaymentPage {
                payments: payments.collect::<Result<_>>()?,
                next: found
                    .last()
                    .filter(|_| more)
                    .map(|last| last.seq.to_string()),
            })
        })
    }

    pub async fn attach_payment(&self, request: AttachRequest) -> Result<OrderView> {
        self.write(|db| {
            let stored = find_unassigned(db, &request.payment)?;
            let order = find_order(db, &request.reference)?.order;
            if any_held(&db.refunds_of_payment(&stored.payment.id)?) {
                return Err(Error::input("error-refund-attach"));
            }
            Ok(db.move_payment(&stored, Move::Attach(&order.reference), self.now())?)
        })?;
        self.order(OrderRequest {
            reference: request.reference,
        })
        .await
    }

    pub async fn dismiss_payment(&self, request: PaymentRequest) -> Result<()> {
        self.write(|db| match find_unassigned(db, &request.payment)? {
            stored if stored.place == Place::Dismissed => Ok(()),
            stored => Ok(db.move_payment(&stored, Move::Dismiss, self.now())?),
        })
    }

    /// Takes back an attachment or a dismissal. Both stay in the record.
    pub async fn undo_payment(&self, request: PaymentRequest) -> Result<()> {
        self.write(|db| match find_payment(db, &request.payment)? {
            stored if stored.place == stored.first_place => {
                Err(Error::input("error-nothing-to-undo"))
            }
            stored if is_on_refunded_order(db, &stored)? => {
                Err(Error::input("error-refund-detach"))
            }
            stored => Ok(db.move_payment(&stored, Move::Undo, self.now())?),
        })
    }

    pub fn explorer_url(&self, payment_id: &str) -> Result<String> {
        let id = self.read(|db| find_payment(db, payment_id))?.payment.id;
        match (self.books, id.parse::<TxHash>()) {
            (Books::Mainnet, Ok(hash)) => Ok(format!("https://tonviewer.com/transaction/{hash}")),
            (Books::Testnet, Ok(hash)) => {
                Ok(format!("https://testnet.tonviewer.com/transaction/{hash}"))
            }
            _ => Err(Error::input("error-no-explorer")),
        }
    }
}

fn is_on_refunded_order(db: &Db, stored: &StoredPayment) -> Result<bool> {
    let Some(reference) = &stored.reference else {
        return Ok(false);
    };
    Ok(any_held(&find_order(db, reference)?.order.refunds))
}

/// By its id, or by its hash in any encoding.
fn find_payment(db: &Db, typed: &str) -> Result<StoredPayment> {
    let id = typed
        .trim()
        .parse()
        .map_or(typed.to_owned(), |hash: TxHash| hash.to_string());
    db.payment(&id)?
        .ok_or_else(|| Error::input("error-unknown-payment").quoting("id", typed))
}

pub(crate) fn find_unassigned(db: &Db, typed: &str) -> Result<StoredPayment> {
    let stored = find_payment(db, typed)?;
    match &stored.reference {
        Some(reference) => Err(Error::input("error-payment-on-order").with("reference", reference)),
        None => Ok(stored),
    }
}
