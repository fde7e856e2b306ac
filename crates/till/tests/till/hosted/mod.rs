//! One suite for every method whose provider holds the money.

mod accounts;
mod payments;
mod refunds;
mod webhooks;

use std::ops::Deref;

use tontill_sim::{Attempt, Checkout, HostedInvoice, Payer, Service};
use tontill_till::Result;
use tontill_till::view::*;

use crate::harness::{Shop, until};
use crate::telegram::{CUSTOMER, TOKEN as KEY};

const SECRET: &str = "a-second-credential";

/// Runs each test once for each provider.
macro_rules! for_each {
    ([$($module:ident: $service:ident),*] $tests:tt) => { $(for_each!(@one $module $service $tests);)* };
    (@one $module:ident $service:ident [$($test:ident),* $(,)?]) => {
        mod $module {
            $(#[tokio::test]
            async fn $test() {
                super::$test(super::Counter::open(tontill_sim::Service::$service, "EUR").await).await;
            })*
        }
    };
}
pub(crate) use for_each;

/// A shop with an account at one provider.
pub struct Counter {
    shop: Shop,
    service: Service,
    method: String,
}

impl Deref for Counter {
    type Target = Shop;

    fn deref(&self) -> &Shop {
        &self.shop
    }
}

impl Counter {
    async fn open(service: Service, currency: &str) -> Self {
        let counter = Self {
            shop: Shop::open(currency).await,
            service,
            method: format!("{service:?}").to_lowercase(),
        };
        counter
            .change(serde_json::json!({ "manual_rates": [{ "method": "usdt", "rate": "0.8" }] }))
            .await;
        counter.connect(KEY).await.unwrap();
        counter
    }

    async fn connect(&self, key: &str) -> Result<AccountView> {
        let request = ProviderKey {
            service: self.method.clone(),
            key: key.into(),
            second: Some(SECRET.into()),
            until_exit: true,
        };
        self.till.connect_provider(request).await
    }

    async fn reopen(&mut self) {
        self.shop.restart(&Service::CHAIN, None);
        self.connect(KEY).await.unwrap();
    }

    async fn try_invoice(&self, amount: &str) -> Result<OrderView> {
        self.till
            .await_link(self.charge(amount, &self.method).await)
            .await
    }

    async fn invoice(&self) -> OrderView {
        self.try_invoice("10").await.unwrap()
    }

    async fn pay(&self, order: &OrderView, payer: Payer) {
        if self.service != Service::Telegram {
            return self.sim.pay_invoice(link(order), payer).unwrap();
        }
        // The money comes whatever the gate says, as it would if a refusal were lost.
        let (telegram, link) = (self.sim.telegram(), link(order));
        let attempt = match payer {
            Payer::Short => telegram.open_altered(link, CUSTOMER, "EUR", 600).unwrap(),
            Payer::WrongCurrency => telegram.open_altered(link, CUSTOMER, "GBP", 1000).unwrap(),
            Payer::WrongReference => {
                self.checkout_at(&self.foreign_link("EUR", 1000).await)
                    .await
                    .0
            }
            _ => self.checkout_at(link).await.0,
        };
        if !matches!(payer, Payer::Processing | Payer::UnknownStatus) {
            attempt.complete();
        }
    }

    /// The customer pays in the instant before the invoice is withdrawn.
    async fn cancel_while_paying(&self, order: &OrderView) {
        let mut attempt: Option<Attempt> = None;
        match self.service {
            Service::Telegram => attempt = Some(self.checkout_at(link(order)).await.0),
            _ => self.sim.pay_while_cancelling(link(order)),
        }
        self.till
            .cancel_order(crate::harness::named(order))
            .await
            .unwrap();
        if let Some(attempt) = attempt {
            attempt.complete();
        }
    }

    async fn paid(&self) -> OrderView {
        let order = self.invoice().await;
        self.pay(&order, Payer::Exact).await;
        self.synced(&order).await
    }

    /// Telegram's links never end, so each is tried at the gate, and the attempt left to lapse.
    async fn payable(&self) -> Vec<HostedInvoice> {
        let mut payable = Vec::new();
        for invoice in self.sim.invoices(self.service).into_iter().rev() {
            let passes = self.service != Service::Telegram
                || self.checkout_at(&invoice.link).await.1 == Checkout::Approved;
            if invoice.payable && passes {
                payable.insert(0, invoice);
            }
        }
        if self.service == Service::Telegram {
            self.pass_time(60);
            until("the attempts lapse", async || {
                self.sync().await;
                self.orders().await.iter().all(|order| !order.on_its_way)
            })
            .await;
        }
        payable
    }

    /// Picks this provider's own from Crypto Pay's, xRocket's, WalletConnect's and Telegram's.
    fn own<T, const N: usize>(&self, each: [T; N]) -> T {
        let mut paired = Service::HOSTED
            .into_iter()
            .chain([Service::Telegram])
            .zip(each);
        paired
            .find(|(service, _)| *service == self.service)
            .unwrap()
            .1
    }
}

fn link(order: &OrderView) -> &str {
    order.link.as_deref().unwrap()
}
