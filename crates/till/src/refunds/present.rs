//! Refunds as screens and scripts see them.

use tontill_core::invoice::{Payout, Stage};
use tontill_core::money::Unit;
use tontill_core::order::{Order, Payment};
use tontill_core::refund::{self, Refund, ReturnedLine};
use tontill_rails::hosted::Refunding;
use tontill_store::Db;
use tontill_ton::{LinkForm, TransferLink};

use super::draft::{Source, lines_left};
use crate::clock::rfc3339;
use crate::hosted::holder_name;
use crate::shop::{friendly, stored_address};
use crate::view::*;
use crate::{Error, Result, Till, qr};

/// By its id, or by its comment.
pub(super) fn find_refund(db: &Db, typed: &str) -> Result<Refund> {
    let id = refund::id_in(typed).unwrap_or_else(|| typed.trim().to_owned());
    db.refund(&id)?
        .ok_or_else(|| Error::input("error-unknown-refund").quoting("id", typed))
}

pub(crate) fn can_refund(payments: &[Payment], refunds: &[Refund]) -> bool {
    let mut assets = payments.iter().map(|payment| &payment.amount.unit);
    assets.any(|asset| refund::left(payments, refunds, asset) > 0)
}

pub(super) fn has_rate(order: &Order, asset: &Unit) -> bool {
    *asset != order.total.unit && asset.holder().is_none() && order.quote_in(asset).is_some()
}

impl Till {
    pub async fn refund(&self, request: RefundId) -> Result<RefundCode> {
        with_code(self.refund_view(&self.read(|db| find_refund(db, &request.id))?)?)
    }

    pub async fn reveal_refund(&self, request: RefundId) -> Result<RefundCode> {
        with_code(self.revealed_view(&self.read(|db| find_refund(db, &request.id))?)?)
    }

    /// With the link of its cheque, which is as good as the money.
    pub(super) fn revealed_view(&self, refund: &Refund) -> Result<RefundView> {
        let mut view = self.refund_view(refund)?;
        if view.payout.as_ref().is_some_and(|payout| payout.ready) {
            view.link = refund.payout.as_ref().and_then(|it| it.errand.link.clone());
        }
        Ok(view)
    }

    fn payout_view(&self, refund: &Refund) -> Option<PayoutView> {
        let (payout @ Payout { cheque, errand, .. }, unit) =
            (refund.payout.as_ref()?, &refund.amount.unit);
        let problem = Self::problem_in(unit, errand.problem.as_ref());
        Some(PayoutView {
            provider: holder_name(unit)?,
            cheque: cheque.as_ref().map(SumView::from),
            is_mark: payout.is_mark(),
            ready: errand.stage == Stage::Open && refund.cancelled.is_none(),
            cancelling: errand.stage != Stage::Closed && refund.cancelled.is_some(),
            problem: problem.map(|error| error.view(self.language())),
        })
    }

    pub async fn refund_options(&self, request: RefundSubject) -> Result<RefundOptions> {
        let source = self.read(|db| Source::find(db, &request.of))?;
        let method = |paid: &Payment| {
            let (asset, order) = (&paid.amount.unit, source.order());
            let excess = order.map(|order| refund::excess_in(order, asset));
            let refunding = self
                .hosted
                .named(&paid.method())
                .map(|it| it.terms.refunding);
            Refundable {
                method: paid.method(),
                asset: asset.code.clone(),
                left: asset.format(source.left(asset)),
                excess: excess
                    .filter(|over| *over > 0)
                    .map(|over| asset.format(over)),
                payer: paid.payer.as_ref().map(|raw| friendly(raw, self.books)),
                has_rate: order.is_some_and(|order| has_rate(order, asset)),
                provider: holder_name(asset),
                marks_only: refunding == Some(Refunding::Mark),
                whole_only: refunding.is_some_and(|way| way != Refunding::Cheque),
            }
        };
        Ok(RefundOptions {
            methods: source.refundable().into_iter().map(method).collect(),
            lines: source.sold(self.now()).map(returnable).unwrap_or_default(),
        })
    }

    pub(crate) fn refund_views(&self, refunds: &[Refund]) -> Result<Vec<RefundView>> {
        refunds.iter().map(|each| self.refund_view(each)).collect()
    }

    pub(super) fn refund_view(&self, refund: &Refund) -> Result<RefundView> {
        let (asset, status) = (&refund.amount.unit, refund.status());
        let (to, waiting) = (refund.to.as_deref(), status == RefundStatus::Waiting);
        let link = to
            .filter(|_| waiting)
            .map(|to| self.refund_link(refund, to));
        let transfers = refund.transfers.iter().map(|transfer| RefundTransfer {
            id: transfer.id.clone(),
            amount: asset.format(transfer.amount),
            at: rfc3339(transfer.at),
            delivery: transfer.delivery,
        });
        Ok(RefundView {
            id: refund.id.clone(),
            status,
            reference: refund.reference.clone(),
            payment: refund.payment.clone(),
            asset: asset.code.clone(),
            amount: refund.amount.text(),
            sent: asset.format(refund.sent()),
            to: to.map(|to| friendly(to, self.books)),
            from: to.map(|_| friendly(&refund.wallet, self.books)),
            comment: to.map(|_| refund.comment()),
            link: link.transpose()?,
            bounced: waiting && !refund.transfers.is_empty(),
            restock: refund.restock,
            created_at: rfc3339(refund.started.at),
            transfers: transfers.collect(),
            payout: self.payout_view(refund),
        })
    }

    fn refund_link(&self, refund: &Refund, to: &str) -> Result<String> {
        let master = refund.amount.unit.token_master();
        let link = TransferLink {
            to: stored_address(to)?,
            network: self.books.address_form(),
            amount: refund.amount.minor.unsigned_abs(),
            comment: refund.comment(),
            jetton: master.map(stored_address).transpose()?,
            expires_at: None,
        };
        Ok(link.render(LinkForm::Universal))
    }
}

fn with_code(refund: RefundView) -> Result<RefundCode> {
    let qr = refund
        .link
        .clone()
        .map(|link| qr::view(link, refund.amount.clone()));
    Ok(RefundCode {
        qr: qr.transpose()?,
        refund,
    })
}

fn returnable(order: &Order) -> Vec<ReturnableLine> {
    let line = |left: ReturnedLine| {
        let item = &order.sale.lines.get(left.index)?.item;
        Some(ReturnableLine {
            number: (left.index + 1).try_into().ok()?,
            name: item.name.clone(),
            left: left.quantity.normalize().to_string(),
            by_weight: item.by_weight,
            is_product: item.variant_id.is_some(),
        })
    };
    lines_left(order).into_iter().filter_map(line).collect()
}
