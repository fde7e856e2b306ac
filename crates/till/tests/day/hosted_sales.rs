//! Sales by the methods whose provider holds the money.

use std::time::Duration;

use rand::RngExt;
use rand::seq::IteratorRandom;
use tontill_till::clock::Clock;
use tontill_till::view::{ChargeRequest, QrForm, SwitchRequest};

use crate::hosted::{Faults, SERVICES};
use crate::hosted_model::HostedSale;
use crate::shop::about;
use crate::workload::Day;

/// Longer than the till is given to catch up, so that only a cancel can end the invoice.
const LONG_LIFETIME: u32 = 3600;

impl Day {
    pub async fn hosted_step(&mut self) {
        match self.random.random_range(0..40) {
            0 => self.charge_hosted(None).await,
            1..5 => self.switch_hosted().await,
            5..9 => self.pay_link(),
            9 => self.cancel_hosted_at_random().await,
            10..15 => self.upset_host(),
            _ => {}
        }
    }

    fn some_method(&mut self) -> String {
        SERVICES[self.random.random_range(0..3)].id().to_owned()
    }

    /// Mostly the newest.
    fn some_hosted_sale(&mut self) -> Option<usize> {
        let newest = self.hosted.sales.len().checked_sub(1)?;
        Some(match self.random.random_ratio(3, 4) {
            true => newest,
            false => self.random.random_range(0..=newest),
        })
    }

    pub async fn charge_hosted(&mut self, lifetime: Option<u32>) {
        let dollars = self.random.random_range(1..60);
        let lifetime = lifetime.unwrap_or_else(|| self.random.random_range(30..150));
        let request = ChargeRequest {
            amount: format!("{dollars}"),
            method: Some(self.some_method()),
            expires_seconds: Some(lifetime),
            ..ChargeRequest::default()
        };
        let deadline = self.world.time.now() + i64::from(lifetime);
        let order = self.shop.till.charge(request).await.unwrap().order;
        self.hosted.sales.push(HostedSale {
            reference: order.reference,
            dollars,
            deadline,
            cancelled: false,
        });
    }

    async fn switch_hosted(&mut self) {
        let Some(index) = self.some_hosted_sale() else {
            return;
        };
        let reference = self.hosted.sales[index].reference.clone();
        let was_waiting = self.shop.order(&reference).await.status.is_waiting();
        let request = SwitchRequest {
            reference,
            method: self.some_method(),
            form: QrForm::Universal,
        };
        let switched = self.shop.till.switch_method(request).await;
        assert_eq!(switched.is_ok(), was_waiting);
    }

    async fn cancel_hosted_at_random(&mut self) {
        if let Some(index) = self.some_hosted_sale() {
            self.cancel_hosted(index).await;
        }
    }

    async fn cancel_hosted(&mut self, index: usize) {
        let sale = &self.hosted.sales[index];
        match self.shop.till.cancel_order(about(&sale.reference)).await {
            Ok(_) => self.hosted.sales[index].cancelled = true,
            Err(error) => assert!(self.hosted.is_paid(sale), "{error}"),
        }
    }

    /// Any link that was ever shown and still works, whatever has become of its order.
    pub fn pay_link(&mut self) {
        let (now, mut payable) = (self.world.time.on_chain(), Vec::new());
        for host in &self.world.hosts {
            for (index, bill) in host.state().bills.iter().enumerate() {
                payable.extend((bill.shown && bill.is_payable(now)).then_some((host, index)));
            }
        }
        if let Some((host, index)) = payable.into_iter().choose(&mut self.random) {
            host.state().pay(index, now);
        }
    }

    fn upset_host(&mut self) {
        let random = &mut self.random;
        let mut faults = Faults::default();
        for _ in 0..random.random_range(0..4) {
            match random.random_range(0..9) {
                0 => faults.down = true,
                1 => {
                    faults.busy_percent = random.random_range(10..=100);
                    faults.retry_after = Some(Duration::from_secs(random.random_range(1..120)));
                }
                2 | 3 => faults.lost_percent = random.random_range(30..=90),
                4 | 5 => faults.raced_percent = random.random_range(50..=100),
                6 | 7 => faults.wrong_amount_percent = random.random_range(30..=100),
                _ => faults.unknown_status = true,
            }
        }
        self.world.hosts[random.random_range(0..3)].state().faults = faults;
    }

    /// An outage through a whole lull would add many polls and no new case.
    pub fn end_hosted_outages(&self) {
        for host in &self.world.hosts {
            let faults = &mut host.state().faults;
            (faults.down, faults.busy_percent, faults.unknown_status) = (false, 0, false);
        }
    }

    /// The last customer changes their mind, and the faults end.
    pub async fn close_hosted(&mut self) {
        self.charge_hosted(Some(LONG_LIFETIME)).await;
        let last = self.hosted.sales.len() - 1;
        for _ in 0..2 {
            self.upset_host();
            let pause = self.random.random_range(0..12);
            self.pass(pause).await;
            self.switch_hosted().await;
        }
        self.cancel_hosted(last).await;
        self.pass(15).await;
        for host in &self.world.hosts {
            host.state().faults = Faults::default();
        }
    }

    /// The till asks for a day about an invoice that it does not remember cancelling.
    pub async fn outwait_erased(&mut self) {
        if self.hosted.awaits_erased {
            self.world.time.skip(86_400);
            self.pass(180).await;
        }
    }
}
