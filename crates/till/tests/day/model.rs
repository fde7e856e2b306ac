//! What the books must say, worked out from what people meant and did. It reads no comment and
//! calls none of the product's rules.

use std::collections::BTreeMap;

use tontill_core::journal::Fact;
use tontill_core::order::Rail;
use tontill_store::{Store, StoreError, StoredPayment};
use tontill_till::view::{Delivery, OrderView, Place, Status};
use tontill_ton::Address;

use crate::chain::{Asset, Transfer};

#[derive(Clone, Debug)]
pub struct Sale {
    pub wallet: Address,
    pub cents: u128,
    /// Every asset that was asked for, the present one last.
    pub assets: Vec<Asset>,
    pub deadline: i64,
    pub cancelled: bool,
    /// The payments that were on it each time that a person accepted it.
    pub acceptances: Vec<Vec<String>>,
    /// Whether a refund was ever started for it.
    pub refunding: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Home {
    Order(String),
    Pile(Place),
}

#[derive(Debug)]
pub struct Credit {
    pub transfer: Transfer,
    pub at: i64,
    pub arrives_in: Home,
    pub moved_to: Option<Home>,
}

impl Credit {
    fn home(&self) -> &Home {
        self.moved_to.as_ref().unwrap_or(&self.arrives_in)
    }
}

#[derive(Default)]
pub struct Model {
    pub sales: BTreeMap<String, Sale>,
    /// By transaction hash.
    pub credits: BTreeMap<String, Credit>,
    /// What reached a customer, as order and amount, by the hash of the sending transaction.
    pub returned: BTreeMap<String, (String, u128)>,
}

impl Model {
    pub fn is_paid(&self, reference: &str) -> bool {
        let (sale, home) = (&self.sales[reference], Home::Order(reference.to_owned()));
        let in_time: u128 = (self.credits.values())
            .filter(|credit| *credit.home() == home && credit.at <= sale.deadline)
            .filter(|credit| sale.assets.contains(&credit.transfer.asset))
            .map(|credit| credit.transfer.amount / credit.transfer.asset.per_cent())
            .sum();
        let stands = |ids: &Vec<String>| ids.iter().all(|id| *self.credits[id].home() == home);
        (in_time >= sale.cents && !sale.cancelled) || sale.acceptances.iter().any(stands)
    }

    /// The smallest units that the order received and has not returned.
    fn kept(&self, reference: &str) -> u128 {
        let received: u128 = self
            .credits_on(reference)
            .map(|each| each.transfer.amount)
            .sum();
        let returned = self.returned.values().filter(|(of, _)| of == reference);
        received - returned.map(|(_, amount)| amount).sum::<u128>()
    }

    fn credits_on(&self, reference: &str) -> impl Iterator<Item = &Credit> {
        let home = Home::Order(reference.to_owned());
        self.credits
            .values()
            .filter(move |credit| *credit.home() == home)
    }

    fn check_refunds(&self, store: &Store) {
        let mut booked = BTreeMap::new();
        let read = store.read(|db| {
            db.each_entry_between(0..i64::MAX, |entry| {
                if let Fact::Refunded { refund, amount, .. } = entry.fact {
                    let returned = (entry.reference.unwrap(), amount.minor.unsigned_abs());
                    assert_eq!(booked.insert(refund, returned), None, "booked twice");
                }
                Ok::<_, StoreError>(())
            })
        });
        read.unwrap();
        assert_eq!(booked, self.returned);
    }

    /// Holds at every moment.
    pub fn check_shown(&self, order: &OrderView) {
        for payment in &order.payments {
            assert!(
                self.credits.contains_key(&payment.id),
                "invented: {payment:?}"
            );
        }
        let transfers = order.refunds.iter().flat_map(|refund| &refund.transfers);
        for transfer in transfers.filter(|each| each.delivery == Delivery::Delivered) {
            assert!(
                self.returned.contains_key(&transfer.id),
                "never arrived: {transfer:?}"
            );
        }
        let is_earned = order.status != Status::Paid || self.is_paid(&order.reference);
        assert!(is_earned, "paid without its money: {order:?}");
    }

    /// Holds once the till has caught up.
    pub fn check_settled(&self, order: &OrderView) {
        self.check_shown(order);
        let returned = self.returned.values().any(|(of, _)| *of == order.reference);
        let is_all_back = returned && self.kept(&order.reference) == 0;
        assert_eq!(order.status == Status::Refunded, is_all_back, "{order:?}");
        let is_shown = match order.status {
            Status::Paid | Status::Refunded => true,
            Status::Review if returned => true,
            _ => !self.is_paid(&order.reference),
        };
        assert!(is_shown, "got its money but is not paid: {order:?}");
        assert!(!order.on_its_way, "a hint is left: {order:?}");
        assert!(!order.unchecked, "still unchecked: {order:?}");
    }

    pub fn check_books(&self, store: &Store) {
        self.check_refunds(store);
        let mut stored = stored_payments(store);
        stored.retain(|each| !matches!(each.payment.rail, Rail::Hosted(_)));
        for (id, credit) in &self.credits {
            let copies: Vec<_> = stored
                .iter()
                .filter(|each| each.payment.id == *id)
                .collect();
            let [
                StoredPayment {
                    payment,
                    place,
                    reference,
                    ..
                },
            ] = copies[..]
            else {
                panic!("stored {} times: {credit:?}", copies.len());
            };
            let home = reference.clone().map_or(Home::Pile(*place), Home::Order);
            assert_eq!(home, *credit.home(), "misplaced: {credit:?}");
            let Transfer {
                wallet,
                asset,
                amount,
                ..
            } = &credit.transfer;
            let money = &payment.amount;
            assert_eq!(
                (money.minor, &*money.unit.code, &payment.wallet, payment.at),
                (
                    *amount as i128,
                    asset.code(),
                    &wallet.to_string(),
                    credit.at
                ),
            );
        }
        for StoredPayment { payment, .. } in &stored {
            assert!(
                self.credits.contains_key(&payment.id),
                "invented: {payment:?}"
            );
        }
    }
}

pub fn stored_payments(store: &Store) -> Vec<StoredPayment> {
    store.read(|db| db.payments_changed_since(-1)).unwrap()
}
