//! Payment methods whose provider collects and holds the money.

mod accounts;
mod credits;
mod gated;
mod invoices;
mod payouts;
mod present;
mod quoting;
mod run;

use std::sync::{Arc, Mutex};

use tokio::sync::Notify;
use tontill_core::money::Unit;
use tontill_rails::Service;
use tontill_rails::hosted::{Credentials, HostedProvider, Terms};

pub(crate) use self::accounts::key_names;
pub(crate) use self::present::{holder_name, worded};
pub(crate) use self::run::Halt;
use crate::shop::Settings;
use crate::till::lock;
use crate::view::KeySource;

pub(crate) struct Hosted {
    pub(crate) providers: Vec<Arc<Provider>>,
}

/// A provider, and this till's account there.
pub(crate) struct Provider {
    pub(crate) client: Arc<dyn HostedProvider>,
    pub(crate) terms: Terms,
    /// Stars share Telegram's.
    key: Arc<Mutex<Option<(Credentials, KeySource)>>>,
    /// Cuts the wait for the next poll short.
    pub(crate) prompt: Notify,
}

impl Hosted {
    pub(crate) fn new(clients: Vec<Arc<dyn HostedProvider>>) -> Self {
        let bot_token = Arc::default();
        let provider = |client: Arc<dyn HostedProvider>| Provider {
            key: match client.terms().service {
                Service::Telegram | Service::Stars => Arc::clone(&bot_token),
                _ => Arc::default(),
            },
            terms: client.terms(),
            client,
            prompt: Notify::new(),
        };
        Self {
            providers: clients.into_iter().map(provider).map(Arc::new).collect(),
        }
    }

    /// Those with a key of their own.
    pub(crate) fn accounts(&self) -> impl Iterator<Item = &Arc<Provider>> {
        self.providers
            .iter()
            .filter(|each| each.terms.service != Service::Stars)
    }

    /// By its method's name as typed, whether or not it has a key.
    pub(crate) fn named(&self, method: &str) -> Option<&Arc<Provider>> {
        let service = Service::named(method)?;
        self.providers
            .iter()
            .find(|each| each.terms.service == service)
    }

    /// The methods that have all that they need.
    pub(crate) fn offered(&self, shop: &Settings) -> Vec<String> {
        let on = self
            .providers
            .iter()
            .filter(|each| each.check_ready(shop).is_ok());
        on.map(|each| each.method().to_owned()).collect()
    }

    pub(crate) fn prompt_all(&self) {
        self.providers
            .iter()
            .for_each(|each| each.prompt.notify_one());
    }
}

impl Provider {
    pub(crate) fn method(&self) -> &'static str {
        self.terms.service.id()
    }

    pub(crate) fn webhook_path(&self) -> Option<String> {
        self.terms
            .has_webhooks
            .then(|| format!("/webhooks/{}", self.method()))
    }

    pub(crate) fn holds(&self, unit: &Unit) -> bool {
        unit.holder() == Some(self.method())
    }

    pub(crate) fn credentials(&self) -> Option<Credentials> {
        lock(&self.key)
            .as_ref()
            .map(|(credentials, _)| credentials.clone())
    }

    pub(crate) fn source(&self) -> KeySource {
        lock(&self.key)
            .as_ref()
            .map_or(KeySource::None, |(_, source)| *source)
    }
}
