//! What the checks share, so that a service is asked each thing once.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use tokio::sync::OnceCell;
use tontill_rails::{ChainProvider, Endpoints, Probe, RailError, Service};
use tontill_sim::Sim;
use tontill_store::{Examined, Store};
use tontill_ton::Address;

use super::chain::{Key, Reading, Streams};
use super::prices::Quotes;
use crate::catalog::off_thread;
use crate::keys::Keys;
use crate::shop::Settings;
use crate::till::lock;
use crate::view::Books;
use crate::{DataFolder, Error, ErrorKind, Parts, Result, Till, practice};

pub(super) struct Exam {
    pub(super) folder: DataFolder,
    /// Lends its clients, keys and clock. Its books may be empty stand-ins.
    pub(super) till: Till,
    /// `None` before set-up, and if the books cannot be read.
    pub(super) shop: Option<Settings>,
    /// Why no service may be asked anything.
    pub(super) bad_environment: Option<Error>,
    pub(super) keys: Once<Key>,
    pub(super) readings: Once<Result<Reading, RailError>>,
    pub(super) streams: Once<Streams>,
    pub(super) quotes: Once<Quotes>,
    _practice_network: Option<Sim>,
}

impl Exam {
    pub(super) async fn begin(
        folder: &DataFolder,
        books: Books,
        running: Option<Till>,
    ) -> Result<Self> {
        let (mut network, mut bad_environment) = (None, None);
        let till = match running {
            Some(till) => till,
            None => {
                let endpoints = if books == Books::Practice {
                    let (sim, endpoints) = practice::start_network().await?;
                    network = Some(sim);
                    endpoints
                } else {
                    Endpoints::from_env(books.contracts()).or_else(|fault| {
                        bad_environment = Some(Error::from(fault));
                        Endpoints::loopback([])
                    })?
                };
                let path = folder.database(books);
                let store = off_thread(move || match Store::examine(&path) {
                    Ok(Examined::Found(store)) => Ok(store),
                    _ => Ok(Store::in_memory()?),
                });
                let parts = Parts::new(books, store.await?, &endpoints);
                let till = Till::assemble(parts, Keys::stored(books), None);
                // A server that the owner has not approved must not be handed the keys.
                if let Err(error) = till.check_endpoints()
                    && error.kind == ErrorKind::Input
                    && network.is_none()
                {
                    bad_environment.get_or_insert(error);
                }
                till
            }
        };
        till.load_keys().await;
        Ok(Self {
            folder: folder.clone(),
            shop: till.stored_settings().ok(),
            till,
            bad_environment,
            keys: Once::default(),
            readings: Once::default(),
            streams: Once::default(),
            quotes: Once::default(),
            _practice_network: network,
        })
    }

    pub(super) fn database(&self) -> PathBuf {
        self.folder.database(self.till.books)
    }

    pub(super) fn wallet(&self) -> Option<Address> {
        self.shop.as_ref()?.wallet.parse().ok()
    }

    pub(super) fn provider(&self, service: Service) -> Result<&dyn ChainProvider, RailError> {
        let found = self
            .till
            .providers
            .iter()
            .find(|each| each.service() == service);
        found.map(|each| &**each).ok_or(RailError::Unsupported)
    }

    pub(super) fn probe(&self, service: Service) -> Result<Probe<'_>, RailError> {
        self.provider(service)?
            .probe()
            .ok_or(RailError::Unsupported)
    }
}

/// One observation of each service, made by whichever check asks first.
pub(super) struct Once<T>(Mutex<BTreeMap<Service, Arc<OnceCell<T>>>>);

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Once<T> {
    pub(super) async fn of(&self, service: Service, observe: impl Future<Output = T>) -> T {
        let cell = lock(&self.0).entry(service).or_default().clone();
        cell.get_or_init(|| observe).await.clone()
    }
}

/// Tries again after "too many requests", since another process may be using the same allowance.
pub(super) async fn patiently<T, F: Future<Output = Result<T, RailError>>>(
    call: impl Fn() -> F,
) -> Result<T, RailError> {
    let first = call().await;
    if matches!(first, Err(RailError::RateLimited { retry_after: None })) {
        return call().await;
    }
    first
}
