//! One open set of books, with the services around it.

use std::ops::Deref;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tokio::sync::{broadcast, watch};
use tontill_core::UnixTime;
use tontill_rails::connect::Connector;
use tontill_rails::hosted::{self, HostedProvider};
use tontill_rails::telegram::Bot;
use tontill_rails::tonpay::TonPay;
use tontill_rails::{ChainProvider, Endpoints, PriceFeeds, TonApi, TonCenter};
use tontill_store::{Db, Store};

use crate::catalog::ChosenFile;
use crate::clock::{Clock, SystemClock};
use crate::connect::Connect;
use crate::hosted::Hosted;
use crate::i18n::{Language, Wording};
use crate::keys::Keys;
use crate::practice::Practice;
use crate::rates::Rates;
use crate::receipts::PrintQueue;
use crate::shop::Settings;
use crate::staff::{Acting, Session};
use crate::telegram::Telegram;
use crate::view::{Books, CheckoutRequest, Event, ListenerState};
use crate::watch::Watcher;
use crate::{DataFolder, Error, Result};

/// What a till is made of. Simulations supply their own.
pub struct Parts {
    pub books: Books,
    pub store: Arc<Store>,
    pub clock: Arc<dyn Clock>,
    /// In order of preference among those with no key.
    pub providers: Vec<Arc<dyn ChainProvider>>,
    pub hosted: Vec<Arc<dyn HostedProvider>>,
    pub feeds: PriceFeeds,
    pub connector: Connector,
    pub tonpay: TonPay,
    pub bot: Bot,
    /// Fixes references and jitter; `None` takes them from the system.
    pub seed: Option<u64>,
    /// How often to look for the work of other processes, deadlines and sleep.
    pub tick: Duration,
}

impl Parts {
    pub fn new(books: Books, store: Store, endpoints: &Endpoints) -> Self {
        Self {
            books,
            store: Arc::new(store),
            clock: Arc::new(SystemClock),
            providers: providers(endpoints),
            hosted: hosted::providers(endpoints, books.address_form()),
            feeds: PriceFeeds::new(endpoints),
            connector: Connector::new(endpoints),
            tonpay: TonPay::new(endpoints),
            bot: Bot::new(endpoints, books.address_form()),
            seed: None,
            tick: Duration::from_millis(500),
        }
    }
}

/// TON Center comes first because it allows four times TonAPI's keyless requests.
pub(crate) fn providers(endpoints: &Endpoints) -> Vec<Arc<dyn ChainProvider>> {
    vec![
        Arc::new(TonCenter::new(endpoints)),
        Arc::new(TonApi::new(endpoints)),
    ]
}

/// A handle on the books. Its clones act for the same person.
#[derive(Clone)]
pub struct Till {
    shared: Arc<Shared>,
    pub(crate) acting: Arc<Acting>,
}

pub struct Shared {
    pub(crate) books: Books,
    pub(crate) store: Arc<Store>,
    clock: Arc<dyn Clock>,
    pub(crate) providers: Vec<Arc<dyn ChainProvider>>,
    pub(crate) hosted: Hosted,
    pub(crate) connect: Connect,
    pub(crate) telegram: Telegram,
    pub(crate) listener: Mutex<ListenerState>,
    pub(crate) rates: Rates,
    pub(crate) keys: Keys,
    pub(crate) watcher: Watcher,
    pub(crate) practice: Option<Practice>,
    pub(crate) events: broadcast::Sender<Event>,
    pub(crate) wording: Mutex<Wording>,
    pub(crate) chosen_file: Mutex<Option<Arc<ChosenFile>>>,
    /// Why the last backup did not go where it should.
    pub(crate) backup_fault: Mutex<Option<Error>>,
    pub(crate) print_queue: PrintQueue,
    /// The order that the customer display shows.
    pub(crate) on_screen: watch::Sender<Option<CheckoutRequest>>,
    pub(crate) session: Mutex<Option<Session>>,
    random: Mutex<StdRng>,
}

impl Deref for Till {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.shared
    }
}

impl Till {
    /// A till with no keys, that reads neither the environment nor the keyring.
    pub fn from_parts(parts: Parts) -> Self {
        Self::assemble(parts, Keys::none(), None)
    }

    /// Opens the books; `None` before first-run set-up.
    pub async fn open(folder: &DataFolder, books: Books) -> Result<Option<Self>> {
        Self::open_in(folder, books, Language::English).await
    }

    /// A practice shop that does not exist yet gets its menu in `language`.
    pub(crate) async fn open_in(
        folder: &DataFolder,
        books: Books,
        language: Language,
    ) -> Result<Option<Self>> {
        if books == Books::Practice {
            return Self::open_practice(folder, language).await.map(Some);
        }
        let endpoints = Endpoints::from_env(books.contracts())?;
        let store = Store::open(&folder.database(books))?;
        let till = store.map(|store| {
            Self::assemble(
                Parts::new(books, store, &endpoints),
                Keys::stored(books),
                None,
            )
        });
        till.iter().try_for_each(Self::check_endpoints)?;
        Ok(till)
    }

    pub(crate) fn assemble(parts: Parts, keys: Keys, practice: Option<Practice>) -> Self {
        let random = parts
            .seed
            .map_or_else(rand::make_rng, StdRng::seed_from_u64);
        let mut wording = Wording::default();
        // Books that are empty or unreadable say so when they are used.
        if let Ok(settings) = parts.store.read(|db| db.settings::<Settings>()) {
            wording.adopt(&settings);
        }
        let shared = Arc::new(Shared {
            books: parts.books,
            store: parts.store,
            clock: parts.clock,
            providers: parts.providers,
            hosted: Hosted::new(parts.hosted),
            connect: Connect::new(parts.connector, parts.tonpay),
            telegram: Telegram::new(parts.bot),
            listener: Mutex::default(),
            rates: Rates::new(parts.feeds),
            keys,
            watcher: Watcher::new(parts.tick),
            practice,
            events: broadcast::channel(1024).0,
            wording: Mutex::new(wording),
            chosen_file: Mutex::default(),
            backup_fault: Mutex::default(),
            print_queue: PrintQueue::default(),
            on_screen: watch::Sender::default(),
            session: Mutex::default(),
            random: Mutex::new(random),
        });
        Self {
            shared,
            acting: Arc::default(),
        }
    }

    /// The same books, on someone's behalf.
    pub fn acting_as(&self, acting: Acting) -> Self {
        Self {
            shared: self.shared.clone(),
            acting: Arc::new(acting),
        }
    }

    /// What changes while the till is running.
    pub fn events(&self) -> broadcast::Receiver<Event> {
        self.events.subscribe()
    }

    pub(crate) fn now(&self) -> UnixTime {
        self.clock.now()
    }

    pub(crate) fn random(&self) -> u64 {
        lock(&self.random).random()
    }

    pub(crate) fn random_bytes<const N: usize>(&self) -> [u8; N] {
        let mut random = lock(&self.random);
        std::array::from_fn(|_| random.random())
    }

    /// 128 random bits in hex.
    pub(crate) fn new_id(&self) -> String {
        format!("{:016x}{:016x}", self.random(), self.random())
    }

    /// Having no listener is no fault.
    pub(crate) fn tell(&self, event: Event) {
        let _ = self.events.send(event);
    }

    pub(crate) fn read<T>(&self, work: impl FnOnce(&Db) -> Result<T>) -> Result<T> {
        self.store.read(work)
    }

    /// Screens hear of a write only after it is on disk.
    pub(crate) fn write<T>(&self, work: impl FnOnce(&Db) -> Result<T>) -> Result<T> {
        let value = self
            .store
            .write(|db| work(&db.by(self.acting.name.as_deref())))?;
        self.watcher.announce();
        Ok(value)
    }

    pub(crate) fn stored_settings(&self) -> Result<Settings> {
        self.read(|db| db.settings().map_err(Error::from))
    }
}

/// A panic elsewhere must not stop the till from selling: every guarded value stays usable.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
