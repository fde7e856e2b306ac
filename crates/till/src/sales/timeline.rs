//! What happened to an order, and who did it.

use tontill_core::UnixTime;
use tontill_core::order::Order;
use tontill_core::refund::{Act, Delivery, Refund};
use tontill_core::settlement::{Status, cancelled_at, settle};
use tontill_store::{Db, Deed};

use super::find_order;
use crate::clock::rfc3339;
use crate::hosted::holder_name;
use crate::view::{OrderRequest, TimelineEvent, TimelineKind};
use crate::{Result, Till};

impl Till {
    /// Oldest first.
    pub async fn timeline(&self, request: OrderRequest) -> Result<Vec<TimelineEvent>> {
        self.read(|db| {
            let order = find_order(db, &request.reference)?.order;
            let mut events: Vec<TimelineEvent> = Vec::new();
            for deed in db.deeds_of(&order.reference)? {
                let first_quote = events
                    .iter()
                    .all(|event| event.kind != TimelineKind::Created);
                events.extend(describe(db, &order, deed, first_quote)?);
            }
            events.extend(self.ran_out(&order));
            events.extend(order.refunds.iter().flat_map(refund_events));
            // A laptop clock that runs ahead of the chain's must not put the money first.
            events.sort_by_key(|event| (event.kind != TimelineKind::Created, event.at.clone()));
            Ok(events)
        })
    }

    fn ran_out(&self, order: &Order) -> Option<TimelineEvent> {
        let mut then = order.clone();
        then.payments
            .retain(|payment| payment.at <= order.expires_at);
        then.refunds
            .retain(|refund| refund.started.at <= order.expires_at);
        let settlement = settle(&then, order.expires_at);
        let waiting = !settlement.sold
            && settlement.status != Status::Refunded
            && cancelled_at(order).is_none_or(|at| at > order.expires_at);
        (waiting && self.now() >= order.expires_at)
            .then(|| event(TimelineKind::Expired, order.expires_at, None))
    }
}

fn event(kind: TimelineKind, at: UnixTime, actor: Option<String>) -> TimelineEvent {
    TimelineEvent {
        at: rfc3339(at),
        kind,
        actor,
        amount: None,
        asset: None,
        provider: None,
    }
}

fn refund_events(refund: &Refund) -> Vec<TimelineEvent> {
    let (asset, asked) = (&refund.amount.unit, refund.amount.minor);
    let with_amount = |kind, at, actor, minor| TimelineEvent {
        amount: Some(asset.format(minor)),
        asset: Some(asset.code.clone()),
        provider: holder_name(asset),
        ..event(kind, at, actor)
    };
    let act = |kind, act: &Act| with_amount(kind, act.at, act.by.clone(), asked);
    if refund.is_cash() {
        return vec![act(TimelineKind::Refunded, &refund.started)];
    }
    let mut events = vec![act(TimelineKind::RefundStarted, &refund.started)];
    let cancelled = refund.cancelled.iter();
    events.extend(cancelled.map(|end| act(TimelineKind::RefundCancelled, end)));
    let is_mark = refund.payout.as_ref().is_some_and(|it| it.is_mark());
    for transfer in &refund.transfers {
        let kind = match transfer.delivery {
            Delivery::OnItsWay => continue,
            Delivery::Delivered if is_mark => TimelineKind::MarkedRefunded,
            Delivery::Delivered => TimelineKind::Refunded,
            Delivery::Bounced => TimelineKind::RefundBounced,
        };
        let at = transfer.at.max(refund.started.at);
        events.push(with_amount(kind, at, None, transfer.amount));
    }
    events
}

fn describe(
    db: &Db,
    order: &Order,
    deed: Deed,
    first_quote: bool,
) -> Result<Option<TimelineEvent>> {
    let subject = deed.subject.unwrap_or_default();
    let due = order
        .quotes()
        .find(|quote| quote.method == subject)
        .map(|quote| quote.due.clone());
    let payment = db.payment(&subject)?.map(|stored| stored.payment);
    let by_hand = payment.as_ref().is_some_and(|payment| payment.is_cash());
    let paid = payment.map(|payment| payment.amount);
    let (kind, money) = match deed.kind.as_str() {
        "quote" if first_quote => (TimelineKind::Created, due),
        "quote" => (TimelineKind::Switched, due),
        "payment" if by_hand => (TimelineKind::CashTaken, paid),
        "payment" => (TimelineKind::Received, paid),
        "attach" => (TimelineKind::Attached, paid),
        "detach" => (TimelineKind::Detached, paid),
        "card" => (TimelineKind::CardDiscount, None),
        "accept" => (TimelineKind::Accepted, None),
        "cancel" => (TimelineKind::Cancelled, None),
        _ => return Ok(None),
    };
    Ok(Some(TimelineEvent {
        amount: money.as_ref().map(|money| money.text()),
        provider: money.as_ref().and_then(|money| holder_name(&money.unit)),
        asset: money.map(|money| money.unit.code),
        ..event(kind, deed.at, deed.actor)
    }))
}
