//! What the books must say of hosted orders, worked out from what the providers took.

use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;
use tontill_core::invoice::Sum;
use tontill_core::order::Rail;
use tontill_store::Store;
use tontill_till::view::{OrderView, Status};

use crate::hosted::Host;
use crate::model::stored_payments;

#[derive(Clone, Debug)]
pub struct HostedSale {
    pub reference: String,
    pub dollars: u32,
    pub deadline: i64,
    pub cancelled: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Taken {
    reference: String,
    amount: Sum,
    at: i64,
}

pub struct HostedModel {
    hosts: [Arc<Host>; 3],
    /// Oldest first.
    pub sales: Vec<HostedSale>,
    /// A restore brought back an invoice that its provider had erased.
    pub awaits_erased: bool,
}

pub struct HostedBackup {
    sales: Vec<HostedSale>,
    /// For each provider, whether each of its invoices was cancelled.
    cancelled: [Vec<bool>; 3],
}

impl HostedModel {
    pub fn new(hosts: &[Arc<Host>; 3]) -> Self {
        Self {
            hosts: hosts.clone(),
            sales: Vec::new(),
            awaits_erased: false,
        }
    }

    pub fn sale(&self, reference: &str) -> Option<&HostedSale> {
        self.sales.iter().find(|sale| sale.reference == reference)
    }

    /// By the payment's id in the books.
    pub fn taken(&self) -> BTreeMap<String, Taken> {
        let mut all = BTreeMap::new();
        for host in &self.hosts {
            for bill in host.state().bills.iter().filter(|bill| !bill.forgotten) {
                let Some(credit) = &bill.paid else { continue };
                let taken = Taken {
                    reference: bill.reference.clone(),
                    amount: Sum::new(&credit.amount.asset, credit.amount.amount),
                    at: credit.at.unwrap(),
                };
                all.insert(format!("{}-{}", host.method(), credit.id), taken);
            }
        }
        all
    }

    /// USDT is at one dollar.
    pub fn is_paid(&self, sale: &HostedSale) -> bool {
        let in_time: Decimal = (self.taken().values())
            .filter(|taken| taken.reference == sale.reference && taken.at <= sale.deadline)
            .map(|taken| taken.amount.amount)
            .sum();
        in_time >= sale.dollars.into() && !sale.cancelled
    }

    /// Holds at every moment.
    pub fn check_shown(&self, order: &OrderView) {
        let taken = self.taken();
        for payment in &order.payments {
            let on = taken.get(&payment.id).map(|taken| &taken.reference);
            assert_eq!(on, Some(&order.reference), "invented: {payment:?}");
        }
        let sale = self.sale(&order.reference).unwrap();
        let is_earned = order.status != Status::Paid || self.is_paid(sale);
        assert!(is_earned, "paid without its money: {order:?}");
    }

    pub fn note_link(&self, order: &OrderView) {
        for host in &self.hosts {
            for bill in &mut host.state().bills {
                bill.shown |= order.link.as_ref() == Some(&bill.link);
            }
        }
    }

    /// Holds once the till has caught up.
    pub fn check_settled(&self, order: &OrderView) {
        self.check_shown(order);
        let is_paid = self.is_paid(self.sale(&order.reference).unwrap());
        assert_eq!(order.status == Status::Paid, is_paid, "{order:?}");
        assert!(!order.unchecked, "still unchecked: {order:?}");
    }

    pub fn check_none_payable(&self, now: i64) {
        for host in &self.hosts {
            for bill in host.state().bills.iter().filter(|bill| !bill.forgotten) {
                assert!(!bill.is_payable(now), "left payable: {bill:?}");
            }
        }
    }

    pub fn check_books(&self, store: &Store) {
        let mut booked = BTreeMap::new();
        for stored in stored_payments(store) {
            let payment = stored.payment;
            if matches!(payment.rail, Rail::Hosted(_)) {
                let money = payment.amount;
                let taken = Taken {
                    reference: stored.reference.expect("on no order"),
                    amount: Sum::new(&money.unit.code, money.to_decimal().unwrap()),
                    at: payment.at,
                };
                assert_eq!(booked.insert(payment.id, taken), None, "booked twice");
            }
        }
        assert_eq!(booked, self.taken());
        assert_eq!(store.read(|db| db.live_invoices()).unwrap(), []);
    }

    /// A payment's comment is its invoice's id, which differs from run to run.
    pub fn masked(&self, mut text: String) -> String {
        for host in &self.hosts {
            for bill in host.state().bills.iter().filter(|bill| bill.paid.is_some()) {
                if text.contains(&bill.id) {
                    text = text.replace(&bill.id, &bill.reference);
                }
            }
        }
        text
    }

    pub fn back_up(&self) -> HostedBackup {
        let cancelled = |host: &Arc<Host>| {
            let state = host.state();
            state.bills.iter().map(|bill| bill.cancelled).collect()
        };
        HostedBackup {
            sales: self.sales.clone(),
            cancelled: self.hosts.each_ref().map(cancelled),
        }
    }

    /// Invoices made since the backup are lost to the books, and so is what was paid on them.
    pub fn restore(&mut self, backup: HostedBackup) {
        self.sales = backup.sales;
        for (host, before) in self.hosts.iter().zip(backup.cancelled) {
            for (index, bill) in host.state().bills.iter_mut().enumerate() {
                match before.get(index) {
                    None => bill.forgotten = true,
                    Some(was) => self.awaits_erased |= host.is_erased(bill) && !was,
                }
            }
        }
    }
}
