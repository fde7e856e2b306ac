//! A shop with the real clients and books, on a simulated network of its own.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};
use std::time::Duration;

use tempfile::TempDir;
use tontill_rails::{Endpoints, Service as Rail};
use tontill_sim::{Service, Sim, Transfer};
use tontill_store::Store;
use tontill_till::clock::{Clock, SystemClock};
use tontill_till::view::*;
use tontill_till::{App, DataFolder, NewShop, Parts, Result, Running, Till};

pub const WALLET: &str = "UQAMm1E7c_RgPgRdHzfqbmhRx5EktI8Vjt6CCWrkrSJ8O86K";
pub const STRANGER: &str = "0:1111111111111111111111111111111111111111111111111111111111111111";
pub const OTHER_TOKEN: &str = "0:2222222222222222222222222222222222222222222222222222222222222222";
pub const KEY: &str = "a-test-key";
pub const PATIENCE: Duration = Duration::from_secs(40);
pub const FEEDS: [Service; 3] = [Service::CoinGecko, Service::Okx, Service::Coinbase];

const RAILS: [(Rail, Service); 10] = [
    (Rail::TonApi, Service::TonApi),
    (Rail::TonCenter, Service::TonCenter),
    (Rail::CoinGecko, Service::CoinGecko),
    (Rail::Okx, Service::Okx),
    (Rail::Coinbase, Service::Coinbase),
    (Rail::CryptoPay, Service::CryptoPay),
    (Rail::XRocket, Service::XRocket),
    (Rail::WalletConnect, Service::WalletConnect),
    (Rail::TonPay, Service::TonPay),
    (Rail::Telegram, Service::Telegram),
];

#[derive(Default)]
struct ShiftedClock(AtomicI64);

impl Clock for ShiftedClock {
    fn now(&self) -> i64 {
        SystemClock.now() + self.0.load(Ordering::Relaxed)
    }
}

pub struct Shop {
    pub sim: Sim,
    pub till: Till,
    books: Books,
    clock: Arc<ShiftedClock>,
    pub folder: TempDir,
}

impl Shop {
    pub async fn open(currency: &str) -> Self {
        Self::on(Sim::start().await.unwrap(), Books::Mainnet, currency)
    }

    /// Sets a new till up on `sim`. Each gets a tag of its own.
    pub fn on(sim: Sim, books: Books, currency: &str) -> Self {
        static TILLS: AtomicI64 = AtomicI64::new(1);
        let tag = TILLS.fetch_add(1, Ordering::Relaxed).unsigned_abs();
        let folder = TempDir::new().unwrap();
        let new = NewShop::new(books, "Café", currency, WALLET.parse().unwrap(), None).unwrap();
        let path = DataFolder::new(folder.path()).database(books);
        let store = Store::create(&path, |db| new.write(db, tag, sim.now())).unwrap();
        let clock = Arc::default();
        let till = Till::from_parts(parts(&sim, books, store, &clock));
        Self {
            sim,
            till,
            books,
            clock,
            folder,
        }
    }

    pub fn data(&self) -> DataFolder {
        DataFolder::new(self.folder.path())
    }

    pub fn books_file(&self) -> std::path::PathBuf {
        self.data().database(self.books)
    }

    /// Opens the same books afresh, with only these providers.
    pub fn restart(&mut self, providers: &[Service], key: Option<&str>) {
        let store = Store::open(&self.books_file()).unwrap().unwrap();
        let mut parts = parts(&self.sim, self.books, store, &self.clock);
        parts.providers.retain(|provider| {
            providers
                .iter()
                .any(|kept| RAILS.contains(&(provider.service(), *kept)))
        });
        for provider in &parts.providers {
            provider.set_key(key.map(Into::into));
        }
        self.till = Till::from_parts(parts);
    }

    /// The till as the window reaches it, watching.
    pub fn app(&self) -> App {
        App::start_on(DataFolder::new(self.folder.path()), self.till.clone())
    }

    /// Moves the laptop's clock and the network's together.
    pub fn pass_time(&self, seconds: i64) {
        let before = self.clock.0.fetch_add(seconds, Ordering::Relaxed);
        self.sim.shift_clock(before + seconds);
    }

    /// Starts the watcher, and waits until the status line says `state`.
    pub async fn run_until(&self, state: WatchState) -> Running {
        let running = self.till.run();
        self.until_watch(state).await;
        running
    }

    pub async fn try_charge(
        &self,
        amount: &str,
        unit: Option<&str>,
        method: &str,
    ) -> Result<OrderView> {
        let request = ChargeRequest {
            amount: amount.into(),
            unit: unit.map(Into::into),
            method: Some(method.into()),
            ..ChargeRequest::default()
        };
        Ok(self.till.charge(request).await?.order)
    }

    pub async fn charge(&self, amount: &str, method: &str) -> OrderView {
        self.try_charge(amount, None, method).await.unwrap()
    }

    pub async fn change(&self, change: serde_json::Value) {
        let change = serde_json::from_value(change).unwrap();
        self.till.change_settings(change).await.unwrap();
    }

    pub fn send(&self, transfer: Transfer) {
        self.sim.send(transfer).unwrap();
    }

    pub async fn sync(&self) -> SyncSummary {
        self.till.sync().await.unwrap()
    }

    /// The order as it stands now.
    pub async fn read(&self, order: &OrderView) -> OrderView {
        self.till.order(named(order)).await.unwrap()
    }

    pub async fn synced(&self, order: &OrderView) -> OrderView {
        self.sync().await;
        self.read(order).await
    }

    pub async fn checkout(&self, order: &OrderView, form: QrForm) -> Checkout {
        let reference = order.reference.clone();
        self.till
            .checkout(CheckoutRequest { reference, form })
            .await
            .unwrap()
    }

    pub async fn orders(&self) -> Vec<OrderView> {
        self.till
            .orders(OrdersRequest::default())
            .await
            .unwrap()
            .orders
    }

    pub async fn pile(&self, place: Place) -> Vec<PaymentView> {
        let request = InboxRequest {
            places: vec![place],
            after: None,
        };
        self.till.inbox(request).await.unwrap().payments
    }

    pub async fn health(&self) -> Health {
        self.till.health(Empty {}).await.unwrap()
    }

    pub async fn until_watch(&self, state: WatchState) {
        until(&format!("{state:?}"), async || {
            self.health().await.watch == state
        })
        .await;
    }

    pub async fn switch(&self, order: &OrderView, method: &str) -> OrderView {
        let request = SwitchRequest {
            reference: order.reference.clone(),
            method: method.into(),
            form: QrForm::Universal,
        };
        self.till.switch_method(request).await.unwrap().order
    }

    pub async fn until_order(
        &self,
        order: &OrderView,
        holds: impl Fn(&OrderView) -> bool,
    ) -> OrderView {
        until("the order changes", async || holds(&self.read(order).await)).await;
        self.read(order).await
    }

    pub async fn until_paid(&self, order: &OrderView) -> OrderView {
        until("paid", async || {
            self.read(order).await.status == Status::Paid
        })
        .await;
        self.read(order).await
    }
}

fn parts(sim: &Sim, books: Books, store: Store, clock: &Arc<ShiftedClock>) -> Parts {
    let endpoints = Endpoints::loopback(RAILS.map(|(rail, service)| (rail, sim.url(service))));
    let endpoints = endpoints
        .unwrap()
        .with_connect(None, None, &sim.wallets_url());
    Parts {
        clock: clock.clone(),
        tick: Duration::from_millis(100),
        ..Parts::new(books, store, &endpoints.unwrap())
    }
}

/// What a wallet would send for the order.
pub fn scan(order: &OrderView) -> Transfer {
    Transfer::from_link(order.link.as_ref().unwrap()).unwrap()
}

pub fn named(order: &OrderView) -> OrderRequest {
    OrderRequest {
        reference: order.reference.clone(),
    }
}

pub async fn until(what: &str, holds: impl AsyncFn() -> bool) {
    let wait = async {
        while !holds().await {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };
    let outcome = tokio::time::timeout(PATIENCE, wait).await;
    assert!(outcome.is_ok(), "never happened: {what}");
}
