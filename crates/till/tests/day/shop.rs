//! A real till with its books, wired to the model chain.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use tempfile::TempDir;
use tokio::sync::broadcast::Receiver;
use tontill_rails::connect::Connector;
use tontill_rails::telegram::Bot;
use tontill_rails::tonpay::TonPay;
use tontill_rails::{Endpoints, PriceFeeds, Service, StreamEvent};
use tontill_store::Store;
use tontill_till::clock::Clock;
use tontill_till::view::*;
use tontill_till::{NewShop, Parts, Running, Till};
use tontill_ton::{Address, Network, Transaction};

use crate::chain::{Asset, Chain, Time, Transfer};
use crate::hosted::{Host, SERVICES};
use crate::providers::{Faults, Provider};

pub const FIRST_WALLET: Address = Address::new(0, [1; 32]);

pub async fn wait(seconds: u64) {
    tokio::time::sleep(Duration::from_secs(seconds)).await;
}

/// What outlives a restart.
pub struct World {
    pub time: Arc<Time>,
    pub chain: Arc<Mutex<Chain>>,
    /// The preferred one first.
    pub providers: [Arc<Provider>; 2],
    pub hosts: [Arc<Host>; 3],
    pub store: Arc<Store>,
    pub tick: Duration,
    /// The books are in memory until they are first restored.
    pub data: Option<TempDir>,
}

impl World {
    pub fn new(seed: u64, tick_seconds: u64, laptop_ahead: i64) -> Self {
        let (time, chain) = (Arc::new(Time::new(laptop_ahead)), Arc::default());
        let store = Arc::new(Store::in_memory().unwrap());
        let new = NewShop::new(Books::Mainnet, "Kiosk", "USD", FIRST_WALLET, None).unwrap();
        store.write(|db| new.write(db, 0, time.now())).unwrap();
        let providers = [Service::TonCenter, Service::TonApi]
            .map(|service| Arc::new(Provider::new(service, &time, &chain, seed)));
        let hosts = SERVICES.map(|service| Arc::new(Host::new(service, &time, seed)));
        Self {
            hosts,
            time,
            chain,
            providers,
            store,
            tick: Duration::from_secs(tick_seconds),
            data: None,
        }
    }

    pub async fn open(&self, seed: u64) -> Shop {
        let nowhere = Endpoints::loopback([]).unwrap();
        let till = Till::from_parts(Parts {
            books: Books::Mainnet,
            store: self.store.clone(),
            clock: self.time.clone(),
            providers: self
                .providers
                .iter()
                .map(|each| each.clone() as _)
                .collect(),
            hosted: self.hosts.iter().map(|each| each.clone() as _).collect(),
            feeds: PriceFeeds::new(&nowhere),
            connector: Connector::new(&nowhere),
            tonpay: TonPay::new(&nowhere),
            bot: Bot::new(&nowhere, Network::Mainnet),
            seed: Some(seed),
            tick: self.tick,
        });
        let rates = [("usdt", "1"), ("gram", "2")].map(|(method, rate)| ManualRate {
            method: method.to_owned(),
            rate: rate.to_owned(),
        });
        let change = SettingsChange {
            manual_rates: Some(rates.into()),
            ..SettingsChange::default()
        };
        till.change_settings(change).await.unwrap();
        for host in &self.hosts {
            let key = ProviderKey {
                service: host.method().to_owned(),
                key: "model-provider-key".to_owned(),
                second: Some("model-provider-second".to_owned()),
                until_exit: true,
            };
            till.connect_provider(key).await.unwrap();
        }
        // A new process cannot know what the last one was told.
        for provider in &self.providers {
            provider.state().paused_until = [None; 2];
        }
        Shop {
            events: till.events(),
            running: Some(till.run()),
            till,
        }
    }

    pub fn set_faults(&self, faults: &Faults) {
        for provider in &self.providers {
            provider.set_faults(faults.clone());
        }
    }

    pub fn draft(&self, transfer: &Transfer) -> Transaction {
        self.chain
            .lock()
            .unwrap()
            .draft(transfer, self.time.on_chain())
    }

    /// Shows the transfer as pending, and returns its trace.
    pub fn hint(&self, transfer: &Transfer) -> String {
        let pending = self.draft(transfer);
        let trace = format!("trace {}", pending.lt);
        self.stream(&trace, pending, false);
        trace
    }

    pub fn invalidate(&self, transfer: &Transfer, trace: String) {
        self.publish(
            transfer.asset.account(transfer.wallet),
            &StreamEvent::Invalidated { trace },
        );
    }

    pub fn finalize(&self, trace: &str, transaction: Transaction) {
        self.chain.lock().unwrap().append(transaction.clone());
        self.stream(trace, transaction, true);
    }

    /// Puts the transfer on the chain with no word on any stream.
    pub fn pay_unseen(&self, transfer: &Transfer) -> Transaction {
        let transaction = self.draft(transfer);
        self.chain.lock().unwrap().append(transaction.clone());
        transaction
    }

    fn stream(&self, trace: &str, transaction: Transaction, finalized: bool) {
        let (account, trace) = (transaction.account, trace.to_owned());
        let transactions = vec![transaction];
        self.publish(
            account,
            &StreamEvent::Transactions {
                trace,
                finalized,
                transactions,
            },
        );
    }

    fn publish(&self, account: Address, event: &StreamEvent) {
        for provider in &self.providers {
            provider.publish(account, event);
        }
    }
}

/// One run of the program.
pub struct Shop {
    pub till: Till,
    pub events: Receiver<Event>,
    running: Option<Running>,
}

impl Shop {
    pub fn quit(&mut self) {
        self.running = None;
    }

    pub async fn charge(&self, dollars: u128, asset: Asset, lifetime: u32) -> String {
        let request = ChargeRequest {
            amount: dollars.to_string(),
            method: Some(asset.code().to_owned()),
            expires_seconds: Some(lifetime),
            ..ChargeRequest::default()
        };
        self.till.charge(request).await.unwrap().order.reference
    }

    pub async fn focus(&self, reference: &str) {
        let reference = Some(reference.to_owned());
        self.till
            .focus_order(FocusRequest { reference })
            .await
            .unwrap();
    }

    pub async fn change_wallet(&self, wallet: Address) {
        let request = WalletRequest {
            wallet: wallet.friendly(Network::Mainnet),
            testnet: false,
        };
        self.till.change_wallet(request).await.unwrap();
    }

    pub async fn order(&self, reference: &str) -> OrderView {
        self.till.order(about(reference)).await.unwrap()
    }

    pub async fn health(&self) -> Health {
        self.till.health(Empty {}).await.unwrap()
    }

    pub async fn warnings(&self) -> Vec<String> {
        self.health()
            .await
            .warnings
            .into_iter()
            .map(|warning| warning.code)
            .collect()
    }
}

pub fn about(reference: &str) -> OrderRequest {
    OrderRequest {
        reference: reference.to_owned(),
    }
}
