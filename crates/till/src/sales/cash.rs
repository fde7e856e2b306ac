//! Cash: the whole of an order or a part of it, with change.

use tontill_core::inbox::Place;
use tontill_core::money::Money;
use tontill_core::order::{Order, Payment, Rail};
use tontill_core::settlement::{Status, cancelled_at, left_to_pay, settle};
use tontill_store::Db;

use super::charge::cash_quote;
use super::find_order;
use crate::shop::{Settings, read_amount, read_currency, read_price};
use crate::view::{CashPreview, CashPreviewRequest, CashRequest, Checkout};
use crate::{Error, Result, Till};

const MAX_SUGGESTIONS: usize = 4;

impl Till {
    pub async fn take_cash(&self, request: CashRequest) -> Result<Checkout> {
        self.write(|db| {
            let order = find_order(db, &request.reference)?.order;
            if db.payment(&cash_id(&request.request_id))?.is_some() {
                return Ok(());
            }
            let due = cash_due(&order, settle(&order, self.now()).status);
            let due = due.ok_or(Error::input("error-cash-not-due"))?;
            let rules = db
                .settings::<Settings>()?
                .price_rules(order.total.unit.clone());
            let typed = request
                .tendered
                .as_ref()
                .map(|typed| read_amount(typed, &rules))
                .transpose()?;
            let tendered = typed.map_or(due, |cash| cash.minor);
            if tendered >= due && order.payments.iter().all(Payment::is_cash) {
                db.add_quote(
                    &order.reference,
                    &cash_quote(&order.total, self.now()),
                    self.now(),
                )?;
            }
            self.record_cash(db, &order, tendered, &request.request_id)?;
            // Late money was counted in what was due, so taking the rest in cash accepts it.
            let order = find_order(db, &order.reference)?.order;
            if tendered >= due && settle(&order, self.now()).status != Status::Paid {
                self.need_owner(db, "accept_order", &order.reference)?;
                db.accept_order(&order, self.now())?;
            }
            Ok(())
        })?;
        self.checkout_of(&request.reference, request.form)
    }

    /// The shop keeps what is due, and the rest is change.
    pub(super) fn record_cash(
        &self,
        db: &Db,
        order: &Order,
        tendered: i128,
        id: &str,
    ) -> Result<()> {
        let kept = tendered.min(left_to_pay(order, 1));
        let payment = Payment {
            id: cash_id(id),
            amount: Money::new(kept, &order.total.unit),
            wallet: order.wallet.clone(),
            payer: None,
            comment: None,
            comment_encrypted: false,
            at: self.now(),
            rail: Rail::Cash {
                change: tendered - kept,
            },
        };
        Ok(db.add_payment(&payment, Place::Order, Some(&order.reference), self.now())?)
    }

    /// The arithmetic of the cash dialog, which stores nothing.
    pub async fn preview_cash(&self, request: CashPreviewRequest) -> Result<CashPreview> {
        let mut rules = self
            .stored_settings()?
            .price_rules(read_currency(&request.currency)?);
        let tendered = read_amount(&request.tendered, &rules)
            .ok()
            .map(|cash| cash.minor);
        rules.step = 1;
        let (due, unit) = (read_price(&request.due, &rules)?.minor, &rules.unit);
        let over = tendered.map(|tendered| tendered - due);
        Ok(CashPreview {
            suggestions: round_sums(due, unit.one())
                .into_iter()
                .map(|sum| unit.format(sum))
                .collect(),
            change: over.filter(|over| *over >= 0).map(|over| unit.format(over)),
            remaining: over.filter(|over| *over < 0).map(|over| unit.format(-over)),
        })
    }
}

fn cash_id(request_id: &str) -> String {
    format!("cash-{request_id}")
}

pub(super) fn cash_due(order: &Order, status: Status) -> Option<i128> {
    let takes_cash = !matches!(status, Status::Paid | Status::Refunded)
        && !order
            .refunds
            .iter()
            .any(|refund| refund.is_pending() || refund.of_sale && refund.sent() > 0)
        && cancelled_at(order).is_none()
        && order.total.unit.is_currency();
    takes_cash
        .then(|| left_to_pay(order, 1))
        .filter(|due| *due > 0)
}

pub(super) fn change_given(order: &Order) -> Option<i128> {
    let change = order.payments.iter().map(|payment| match payment.rail {
        Rail::Cash { change } => change,
        _ => 0,
    });
    Some(change.sum()).filter(|change| *change > 0)
}

/// The amount rounded up to each size of note that suits it.
fn round_sums(due: i128, one: i128) -> Vec<i128> {
    let decades = std::iter::successors(Some(one), |decade| decade.checked_mul(10));
    let notes = decades
        .take_while(|decade| *decade <= due.max(one) * 10)
        .flat_map(|decade| [decade, decade * 2, decade * 5]);
    let suitable = notes.filter(|note| note * 50 > due && *note != 2 * one && due % note != 0);
    let mut sums: Vec<i128> = suitable.map(|note| (due / note + 1) * note).collect();
    sums.sort_unstable();
    sums.dedup();
    sums.truncate(MAX_SUGGESTIONS);
    sums
}
