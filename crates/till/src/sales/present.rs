//! Stored orders and payments, as screens and scripts see them.

use std::slice;

use tontill_core::inbox;
use tontill_core::invoice::Stage;
use tontill_core::order::{Order, Payment, Rail};
use tontill_core::refund::{Refund, any_held};
use tontill_core::settlement::{self, Settlement, Status, settle};
use tontill_core::visit::connects;
use tontill_store::{Db, StoredOrder, StoredPayment};
use tontill_ton::{LinkForm, TransferLink};

use super::cash::{cash_due, change_given};
use super::ledger::nearby_orders;
use crate::clock::rfc3339;
use crate::counter::sale_view;
use crate::refunds::can_refund;
use crate::shop::{friendly, stored_address};
use crate::view::{Books, CollectionView, OrderSummary, OrderView, PaymentView, Place, QrForm};
use crate::{Result, Till};

impl Till {
    pub(crate) fn order_view(&self, stored: &StoredOrder) -> Result<OrderView> {
        let (order, now) = (&stored.order, self.now());
        let settlement = settle(order, now);
        let Settlement {
            status,
            quote,
            received,
            missing,
            excess,
            ..
        } = &settlement;
        let asset = &quote.due.unit;
        let payable = || {
            stored
                .invoices
                .iter()
                .filter(|it| it.errand.stage == Stage::Open)
        };
        let payments = order.payments.iter().map(|payment| PaymentView {
            attached_by_hand: stored.attached_by_hand.contains(&payment.id),
            late: settlement::is_late(order, payment),
            wrong_asset: settlement::is_wrong_asset(order, payment),
            ..self.plain_payment(payment, Place::Order)
        });
        Ok(OrderView {
            reference: order.reference.clone(),
            status: *status,
            flags: settlement.flags.clone(),
            currency: order.total.unit.code.clone(),
            total: order.total.text(),
            method: quote.method.clone(),
            asset: asset.code.clone(),
            due: quote.due.text(),
            received: asset.format(*received),
            missing: (1..quote.due.minor)
                .contains(missing)
                .then(|| asset.format(*missing)),
            excess: (*excess > 0).then(|| asset.format(*excess)),
            link: self.link(stored, &settlement, QrForm::Universal)?,
            address: friendly(&order.wallet, self.books),
            rate: quote.rate.to_string(),
            rate_source: quote.source.clone(),
            note: order.note.clone(),
            cashier: order.cashier.clone(),
            sale: sale_view(&order.sale, &order.total.unit),
            cash_due: cash_due(order, *status).map(|due| order.total.unit.format(due)),
            change: change_given(order).map(|change| order.total.unit.format(change)),
            created_at: rfc3339(order.created_at),
            expires_at: rfc3339(order.expires_at),
            payments: payments.collect(),
            on_its_way: *status != Status::Paid
                && (self.watcher.has_hint(&order.reference) || payable().any(|it| it.paying)),
            unchecked: (!stored.checked || payable().next().is_some())
                && now >= order.expires_at
                && matches!(status, Status::Expired | Status::Review),
            can_accept: can_accept(order, &settlement),
            refunds: self.refund_views(&order.refunds)?,
            can_refund: can_refund(&order.payments, &order.refunds),
            invoice: self.invoice_view(stored, asset),
            connection: self.connection_view(stored, quote),
            goods: order.sale.goods(),
            pickup: stored.pickup.as_ref().map(Into::into),
            wallet_may_pay: status.is_waiting()
                && stored
                    .visit
                    .as_ref()
                    .is_some_and(|it| it.may_pay_for(now).is_some()),
            warnings: Self::doubts(stored)
                .map(|doubt| doubt.view(self.language()))
                .collect(),
        })
    }

    pub(crate) fn payment_view(&self, db: &Db, stored: &StoredPayment) -> Result<PaymentView> {
        let payment = &stored.payment;
        let is_loose = stored.reference.is_none();
        let refunds = if is_loose {
            db.refunds_of_payment(&payment.id)?
        } else {
            vec![]
        };
        let nearby = if stored.place == Place::Inbox && !any_held(&refunds) {
            nearby_orders(db, payment)?
        } else {
            vec![]
        };
        let attached_to = stored
            .reference
            .as_ref()
            .map(|order| db.order(order))
            .transpose()?;
        let attached_to = attached_to.flatten().map(|stored| stored.order);
        Ok(PaymentView {
            attached_by_hand: stored.attached_by_hand(),
            suggestion: inbox::suggest(payment, &nearby).map(summary),
            order: attached_to.as_ref().map(summary),
            refunds: self.refund_views(&refunds)?,
            can_refund: is_loose && can_refund(slice::from_ref(payment), &refunds),
            ..self.plain_payment(payment, stored.place)
        })
    }

    fn plain_payment(&self, payment: &Payment, place: Place) -> PaymentView {
        PaymentView {
            id: payment.id.clone(),
            asset: payment.amount.unit.code.clone(),
            amount: payment.amount.text(),
            payer: payment
                .payer
                .as_ref()
                .map(|payer| friendly(payer, self.books)),
            comment: payment.comment.clone(),
            comment_encrypted: payment.comment_encrypted,
            cash: payment.is_cash(),
            collection: payment
                .collection()
                .map(|it| CollectionView::of(it, &payment.amount.unit)),
            at: rfc3339(payment.at),
            place,
            attached_by_hand: false,
            late: false,
            wrong_asset: false,
            has_explorer: self.books != Books::Practice && payment.rail == Rail::Ton,
            suggestion: None,
            order: None,
            refunds: Vec::new(),
            can_refund: false,
        }
    }

    /// `None` for cash, and until a provider has given one.
    pub(crate) fn link(
        &self,
        stored: &StoredOrder,
        settlement: &Settlement,
        form: QrForm,
    ) -> Result<Option<String>> {
        let (order, asked) = (&stored.order, settlement.to_send());
        if asked.unit.holder().is_some() || asked.unit.is_currency() {
            return Ok(Self::invoice_link(stored, &asked.unit));
        }
        if connects(&settlement.quote.method) {
            return Ok(self.visit_link(stored));
        }
        let link = TransferLink {
            to: stored_address(&order.wallet)?,
            network: self.books.address_form(),
            amount: asked.minor.unsigned_abs(),
            comment: order.reference.clone(),
            jetton: settlement
                .quote
                .due
                .unit
                .token_master()
                .map(stored_address)
                .transpose()?,
            expires_at: Some(order.expires_at),
        };
        Ok(Some(link.render(match form {
            QrForm::Universal => LinkForm::Universal,
            QrForm::Keeper => LinkForm::Keeper,
            QrForm::MyWallet => LinkForm::MyWallet,
            QrForm::GramWallet => LinkForm::GramWallet,
            QrForm::Tonhub => LinkForm::Tonhub,
            QrForm::PlainAddress => LinkForm::PlainAddress,
        })))
    }
}

pub(super) fn can_accept(order: &Order, settlement: &Settlement) -> bool {
    !settlement.sold
        && can_refund(&order.payments, &order.refunds)
        && !order.refunds.iter().any(Refund::is_pending)
}

fn summary(order: &Order) -> OrderSummary {
    OrderSummary {
        reference: order.reference.clone(),
        currency: order.total.unit.code.clone(),
        total: order.total.text(),
        created_at: rfc3339(order.created_at),
    }
}
