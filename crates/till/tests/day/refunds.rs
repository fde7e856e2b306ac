//! The owner refunds a paid sale, in all the ways that can go.

use rand::RngExt;
use rand::seq::IteratorRandom;
use tontill_core::money::Unit;
use tontill_till::view::{RefundId, RefundRequest, Status};
use tontill_ton::{Bounce, Phase};

use crate::chain::{Asset, CUSTOMER, Transfer};
use crate::workload::Day;

impl Day {
    pub async fn refund(&mut self) {
        let sales = self.model.sales.iter();
        let unrefunded =
            sales.filter(|(reference, sale)| !sale.refunding && self.model.is_paid(reference));
        let Some(reference) = unrefunded
            .map(|(of, _)| of.clone())
            .choose(&mut self.random)
        else {
            return;
        };
        let order = self.shop.order(&reference).await;
        if order.status != Status::Paid {
            return;
        }
        let paid = self.model.credits[&order.payments[0].id].transfer.clone();
        let amount = paid.amount / self.random.random_range(1..3);
        let unit = match paid.asset {
            Asset::Usdt => Unit::token("", "USDT", 6),
            Asset::Gram => Unit::gram(),
        };
        let request = RefundRequest {
            of: reference.clone(),
            method: Some(unit.code.clone()),
            amount: Some(unit.format(amount as i128)),
            to: Some(CUSTOMER.to_string()),
            ..RefundRequest::default()
        };
        let refund = self.shop.till.start_refund(request).await.unwrap();
        self.model.sales.get_mut(&reference).unwrap().refunding = true;
        let mut transfer = Transfer {
            wallet: CUSTOMER,
            amount,
            comment: refund.comment,
            ..paid
        };
        match self.random.random_range(0..7) {
            0 => return,
            1 => drop(
                self.shop
                    .till
                    .cancel_refund(RefundId { id: refund.id })
                    .await
                    .unwrap(),
            ),
            2 => self.send_refund(&reference, &transfer, true),
            3 => {
                transfer.amount /= 2;
                self.send_refund(&reference, &transfer, false);
            }
            _ => {}
        }
        self.pass(1).await;
        self.send_refund(&reference, &transfer, false);
    }

    fn send_refund(&mut self, reference: &str, transfer: &Transfer, bounces: bool) {
        let at = self.world.time.on_chain();
        let drafted = self
            .world
            .chain
            .lock()
            .unwrap()
            .draft_outgoing(self.wallet, transfer, at);
        let [sender, mut arrival] = drafted;
        let hash = sender.hash.to_string();
        if bounces {
            (arrival.aborted, arrival.compute) = (true, Phase::Failed);
            arrival.bounce = Bounce::Returned;
        } else {
            let returned = (reference.to_owned(), transfer.amount);
            self.model.returned.insert(hash.clone(), returned);
        }
        self.world.finalize(&hash, sender);
        self.world.finalize(&hash, arrival);
    }
}
