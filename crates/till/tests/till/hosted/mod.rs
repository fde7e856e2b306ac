//! One suite for every method whose provider holds the money.

mod accounts;
mod payments;
mod refunds;
mod webhooks;

use std::ops::Deref;

use tontill_sim::{HostedInvoice, Payer, Service};
use tontill_till::Result;
use tontill_till::view::*;

use crate::harness::{KEY, Shop};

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

    fn pay(&self, order: &OrderView, payer: Payer) {
        self.sim.pay_invoice(link(order), payer).unwrap();
    }

    async fn paid(&self) -> OrderView {
        let order = self.invoice().await;
        self.pay(&order, Payer::Exact);
        self.synced(&order).await
    }

    fn payable(&self) -> Vec<HostedInvoice> {
        let all = self.sim.invoices(self.service).into_iter();
        all.filter(|invoice| invoice.payable).collect()
    }

    /// Picks this provider's own from Crypto Pay's, xRocket's and WalletConnect's.
    fn own<T>(&self, each: [T; 3]) -> T {
        let mut paired = Service::HOSTED.into_iter().zip(each);
        paired
            .find(|(service, _)| *service == self.service)
            .unwrap()
            .1
    }
}

fn link(order: &OrderView) -> &str {
    order.link.as_deref().unwrap()
}
