#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod bridge;
mod canned;
mod contracts;
mod endpoints;
mod faults;
mod feeds;
mod history;
mod keys;
mod lookups;
mod manifest;
mod parsers;
mod shared_data;
mod streams;
mod tonpay;
mod walletconnect;

use std::sync::Arc;

use tontill_rails::*;
use tontill_sim::{Reply, Sim, Transfer};
use tontill_ton::{Address, Transaction};

const SHOP: Address = Address::new(0, [1; 32]);
const PAYER: Address = Address::new(0, [2; 32]);
const KEY: &str = "the-shops-key";
const PROVIDERS: [Service; 2] = [Service::TonApi, Service::TonCenter];

fn simulated(service: Service) -> tontill_sim::Service {
    match service {
        Service::TonApi => tontill_sim::Service::TonApi,
        Service::TonCenter => tontill_sim::Service::TonCenter,
        Service::CoinGecko => tontill_sim::Service::CoinGecko,
        Service::Okx => tontill_sim::Service::Okx,
        Service::Coinbase => tontill_sim::Service::Coinbase,
        Service::CryptoPay => tontill_sim::Service::CryptoPay,
        Service::XRocket => tontill_sim::Service::XRocket,
        Service::WalletConnect => tontill_sim::Service::WalletConnect,
        Service::TonPay => tontill_sim::Service::TonPay,
        Service::Telegram | Service::Stars => tontill_sim::Service::Telegram,
    }
}

fn endpoints_of(sim: &Sim) -> Endpoints {
    Endpoints::loopback(Service::ALL.map(|service| (service, sim.url(simulated(service))))).unwrap()
}

fn client(service: Service, endpoints: &Endpoints) -> Arc<dyn ChainProvider> {
    match service {
        Service::TonApi => Arc::new(TonApi::new(endpoints)),
        _ => Arc::new(TonCenter::new(endpoints)),
    }
}

fn gram(amount: u128) -> Transfer {
    Transfer::gram(SHOP.to_string(), amount).payer(PAYER.to_string())
}

fn ok(body: impl ToString) -> Reply {
    Reply::Custom {
        status: 200,
        body: body.to_string(),
    }
}

fn lts(transactions: &[Transaction]) -> Vec<u64> {
    transactions
        .iter()
        .map(|transaction| transaction.lt)
        .collect()
}

/// One provider's client against a simulator of its own.
struct Bench {
    sim: Sim,
    service: tontill_sim::Service,
    client: Arc<dyn ChainProvider>,
}

impl Bench {
    async fn of(service: Service) -> Self {
        let sim = Sim::start().await.unwrap();
        let client = client(service, &endpoints_of(&sim));
        Self {
            sim,
            service: simulated(service),
            client,
        }
    }

    async fn both() -> [Self; 2] {
        [
            Self::of(Service::TonApi).await,
            Self::of(Service::TonCenter).await,
        ]
    }

    fn script(&self, reply: Reply) {
        self.sim.script(self.service, reply);
    }

    async fn page(&self, range: Range) -> Result<Page, RailError> {
        self.client
            .transactions(&SHOP, range, Priority::Urgent)
            .await
    }

    fn keys_sent(&self) -> Vec<Option<String>> {
        self.sim
            .requests(self.service)
            .into_iter()
            .map(|request| request.key)
            .collect()
    }
}

/// Runs `work` until it is idle with `is_waiting` true, then lets virtual time pass its deadline.
async fn fast_forward<T>(work: impl Future<Output = T>, is_waiting: impl Fn() -> bool) -> T {
    let pause = async {
        while !is_waiting() {
            tokio::task::yield_now().await;
        }
        tokio::time::pause();
    };
    let (outcome, ()) = tokio::join!(work, pause);
    tokio::time::resume();
    outcome
}
