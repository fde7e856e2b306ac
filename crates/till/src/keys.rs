//! API keys. They live in the system's keyring or in memory, and nowhere else.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::Duration;

use keyring::Entry;
use secrecy::{ExposeSecret, SecretString};
use tokio::sync::{OnceCell, oneshot};
use tontill_rails::{KeyState, RailError, Service};

use crate::till::lock;
use crate::view::{Books, Empty, KeyRequest, KeySource, KeyView, KeysView, ServiceRequest};
use crate::{Error, Result, Till};

const KEYED: [Service; 3] = [Service::TonApi, Service::TonCenter, Service::CoinGecko];
const MAX_KEY_LENGTH: usize = 1024;
/// Long enough for a person to answer the keyring's unlock prompt.
const KEYRING_PATIENCE: Duration = Duration::from_secs(120);
/// A locked keyring must not hold up watching, which works without keys.
const LOAD_PATIENCE: Duration = Duration::from_secs(2);

pub(crate) struct Keys {
    /// Whose entries in the keyring are ours; `None` for a till that has none.
    pub(crate) books: Option<Books>,
    held: Mutex<BTreeMap<Service, KeySource>>,
    loaded: OnceCell<()>,
    /// Every key used since the start, for the support bundle to leave out.
    pub(crate) seen: Mutex<Vec<SecretString>>,
}

impl Keys {
    pub(crate) fn stored(books: Books) -> Self {
        Self {
            books: Some(books),
            ..Self::none()
        }
    }

    pub(crate) fn none() -> Self {
        Self {
            books: None,
            held: Mutex::default(),
            loaded: OnceCell::new(),
            seen: Mutex::default(),
        }
    }
}

/// Puts a key in the keyring for these books, whether or not they exist yet.
pub async fn store_key(books: Books, service: &str, key: &str) -> Result<()> {
    let names = [
        &KEYED.map(Service::id)[..],
        &crate::hosted::key_names(),
        &crate::connect::KEY_NAMES,
    ]
    .concat();
    let name = names
        .iter()
        .find(|name| name.eq_ignore_ascii_case(service.trim()));
    let (name, key) = (
        name.ok_or_else(|| unknown_service(&names))?,
        clean_key(key)?,
    );
    keep_secret(books, name, Some(key)).await
}

impl Till {
    /// Gives the services their keys: the environment's, else the keyring's.
    pub(crate) async fn load_keys(&self) {
        let Some(books) = self.keys.books else { return };
        let load = || async {
            let loads = KEYED.map(|service| tokio::spawn(self.clone().load_key(books, service)));
            let hosted = self.hosted.accounts().cloned().map(|provider| {
                let till = self.clone();
                tokio::spawn(async move { till.load_credentials(books, &provider).await })
            });
            let tonpay = tokio::spawn(self.clone().load_tonpay_key(books));
            let loads = loads.into_iter().chain(hosted).chain([tonpay]);
            // The loads carry on, so a keyring that is unlocked later still counts.
            let _ =
                tokio::time::timeout(LOAD_PATIENCE, futures_util::future::join_all(loads)).await;
        };
        self.keys.loaded.get_or_init(load).await;
    }

    async fn load_key(self, books: Books, service: Service) {
        let variable = format!("{}_KEY", service.env_prefix());
        if let Some((key, source)) = load_secret(books, service.id(), &variable).await {
            self.use_key(service, Some(key), source);
        }
    }

    fn use_key(&self, service: Service, key: Option<SecretString>, source: KeySource) {
        lock(&self.keys.held).insert(service, source);
        lock(&self.keys.seen).extend(key.clone());
        match self
            .providers
            .iter()
            .find(|provider| provider.service() == service)
        {
            Some(provider) => provider.set_key(key),
            None => self.rates.feeds.set_coingecko_key(key),
        }
        self.watcher.reconnect();
    }

    /// Whether the keyring can be read. `None` for a till that uses none.
    pub(crate) async fn try_keyring(&self) -> Option<Result<()>> {
        let read = |entry: &Entry| match entry.get_password() {
            Ok(_) | Err(keyring::Error::NoEntry) => Ok(()),
            Err(error) => Err(error),
        };
        Some(on_keyring(self.keys.books?, Service::TonApi.id(), read).await)
    }

    pub(crate) fn key_source(&self, service: Service) -> KeySource {
        lock(&self.keys.held)
            .get(&service)
            .copied()
            .unwrap_or(KeySource::None)
    }

    pub async fn keys(&self, _: Empty) -> Result<KeysView> {
        self.load_keys().await;
        let keys = KEYED.map(|service| KeyView {
            service: service.id().to_owned(),
            name: service.name().to_owned(),
            source: self.key_source(service),
            rejected: self.providers.iter().any(|provider| {
                provider.service() == service && provider.key_state() == KeyState::Rejected
            }),
        });
        Ok(KeysView {
            keyring_available: keyring_is_available().await,
            keys: keys.into(),
        })
    }

    pub async fn set_key(&self, request: KeyRequest) -> Result<KeysView> {
        let service = self.changeable(&request.service).await?;
        let key = clean_key(&request.key)?;
        if !request.until_exit {
            store_key(self.books, &request.service, &request.key).await?;
        }
        let source = if request.until_exit {
            KeySource::UntilExit
        } else {
            KeySource::Keyring
        };
        self.use_key(service, Some(key), source);
        self.keys(Empty {}).await
    }

    pub async fn remove_key(&self, request: ServiceRequest) -> Result<KeysView> {
        let service = self.changeable(&request.service).await?;
        if self.key_source(service) == KeySource::Keyring {
            keep_secret(self.books, service.id(), None).await?;
        }
        self.use_key(service, None, KeySource::None);
        self.keys(Empty {}).await
    }

    pub async fn test_key(&self, request: ServiceRequest) -> Result<()> {
        let service = keyed_service(&request.service)?;
        self.load_keys().await;
        if self.key_source(service) == KeySource::None {
            return Err(Error::input("error-key-empty"));
        }
        let outcome = match self
            .providers
            .iter()
            .find(|provider| provider.service() == service)
        {
            Some(provider) => provider.test_key().await,
            None => self.rates.feeds.test_coingecko_key().await,
        };
        outcome.map_err(|error| {
            let worded = match error {
                RailError::KeyRejected => Error::input("error-key-rejected"),
                other => Error::fault("error-key-untested").because(&other),
            };
            worded.with("service", service.name())
        })
    }

    async fn changeable(&self, service: &str) -> Result<Service> {
        let service = keyed_service(service)?;
        self.load_keys().await;
        if self.key_source(service) == KeySource::Environment {
            let variable = format!("{}_KEY", service.env_prefix());
            return Err(Error::input("error-key-from-environment").with("variable", variable));
        }
        Ok(service)
    }
}

fn keyed_service(name: &str) -> Result<Service> {
    let known = KEYED
        .into_iter()
        .find(|service| service.id().eq_ignore_ascii_case(name.trim()));
    known.ok_or_else(|| unknown_service(&KEYED.map(Service::id)))
}

/// The name is not echoed: someone may have typed the key in its place.
fn unknown_service(known: &[&str]) -> Error {
    Error::input("error-unknown-service").with("known", known.join(", "))
}

/// The environment's, else the keyring's.
pub(crate) async fn load_secret(
    books: Books,
    name: &str,
    variable: &str,
) -> Option<(SecretString, KeySource)> {
    match from_environment(books, variable) {
        Some(key) => Some((key, KeySource::Environment)),
        None => Some((stored_secret(books, name).await?, KeySource::Keyring)),
    }
}

pub(crate) async fn stored_secret(books: Books, name: &str) -> Option<SecretString> {
    Some(
        on_keyring(books, name, Entry::get_password)
            .await
            .ok()?
            .into(),
    )
}

fn from_environment(books: Books, variable: &str) -> Option<SecretString> {
    let key = std::env::var(variable)
        .ok()
        .filter(|_| books != Books::Practice)?;
    clean_key(&key).ok()
}

pub(crate) async fn keyring_is_available() -> bool {
    let probe = off_thread(|| Entry::store_status().is_ok());
    tokio::time::timeout(LOAD_PATIENCE, probe).await != Ok(Some(false))
}

/// Stores the secret or, with none, forgets it.
pub(crate) async fn keep_secret(
    books: Books,
    name: &str,
    secret: Option<SecretString>,
) -> Result<()> {
    on_keyring(books, name, move |entry| match secret {
        Some(secret) => entry.set_password(secret.expose_secret()),
        None => match entry.delete_credential() {
            Err(keyring::Error::NoEntry) => Ok(()),
            other => other,
        },
    })
    .await
}

pub(crate) fn clean_key(key: &str) -> Result<SecretString> {
    let key = key.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if key.is_empty() {
        Err(Error::input("error-key-empty"))
    } else if key.contains(char::is_whitespace) && tontill_ton::looks_like_recovery_phrase(key) {
        Err(Error::input("error-recovery-phrase"))
    } else if key.len() > MAX_KEY_LENGTH || !key.bytes().all(|byte| byte.is_ascii_graphic()) {
        Err(Error::input("error-key-malformed").with("limit", MAX_KEY_LENGTH))
    } else {
        Ok(key.into())
    }
}

/// Keys are kept per set of books, because TON Center issues one for each network.
async fn on_keyring<T: Send + 'static>(
    books: Books,
    name: &str,
    work: impl FnOnce(&Entry) -> keyring::Result<T> + Send + 'static,
) -> Result<T> {
    let account = format!("{}/{name}", books.id());
    let call = off_thread(move || work(&Entry::new("Tontill", &account)?));
    match tokio::time::timeout(KEYRING_PATIENCE, call).await {
        Ok(Some(Ok(value))) => Ok(value),
        Ok(Some(Err(keyring::Error::NoDefaultStore))) => Err(Error::fault("error-keyring-missing")),
        _ => Err(Error::fault("error-keyring-refused")),
    }
}

/// On a thread of its own, since the runtime would wait at exit for a blocking task that hangs.
async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let (sender, receiver) = oneshot::channel();
    std::thread::Builder::new()
        .spawn(move || drop(sender.send(work())))
        .ok()?;
    receiver.await.ok()
}
