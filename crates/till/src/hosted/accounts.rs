//! The owner's accounts at providers: their keys, names and balances.

use secrecy::SecretString;
use tontill_core::invoice::{Problem, Sum};
use tontill_rails::Service;
use tontill_rails::hosted::{Account, Credentials, Second};
use tontill_rails::telegram::bot_id;

use super::{Provider, worded};
use crate::keys::{clean_key, keep_secret, keyring_is_available, load_secret};
use crate::till::lock;
use crate::view::*;
use crate::{Error, Result, Till};

/// The second credentials: their names in the keyring, and in the environment.
const MERCHANT: (&str, &str) = ("walletconnect-merchant", "TONTILL_WALLETCONNECT_MERCHANT");
const WEBHOOK: (&str, &str) = ("xrocket-webhook", "TONTILL_XROCKET_WEBHOOK_KEY");
const CARDS: (&str, &str) = ("telegram-provider", "TONTILL_TELEGRAM_PROVIDER_KEY");

/// What `key set` takes for these providers.
pub(crate) fn key_names() -> [&'static str; 7] {
    [
        Service::CryptoPay.id(),
        Service::XRocket.id(),
        WEBHOOK.0,
        Service::WalletConnect.id(),
        MERCHANT.0,
        Service::Telegram.id(),
        CARDS.0,
    ]
}

impl Provider {
    fn second_names(&self) -> Option<(&'static str, &'static str)> {
        self.terms.second.map(|second| match second {
            Second::MerchantId => MERCHANT,
            Second::WebhookSecret => WEBHOOK,
            Second::CardToken => CARDS,
        })
    }

    fn key_variable(&self) -> String {
        format!("{}_KEY", self.terms.service.env_prefix())
    }

    fn needs_second(&self) -> bool {
        self.terms.second == Some(Second::MerchantId)
    }

    pub(crate) fn needed_credentials(&self) -> Result<Credentials> {
        self.credentials()
            .ok_or_else(|| worded(self.terms.service, &Problem::NoKey))
    }

    pub(crate) async fn account(&self, credentials: &Credentials) -> Result<Account> {
        let account = self.client.account(credentials).await;
        account.map_err(|failure| worded(self.terms.service, &failure.problem))
    }
}

impl Till {
    pub(crate) async fn load_credentials(&self, books: Books, provider: &Provider) {
        let Some((key, source)) =
            load_secret(books, provider.method(), &provider.key_variable()).await
        else {
            return;
        };
        let mut second = None;
        if let Some((name, variable)) = provider.second_names() {
            second = load_secret(books, name, variable)
                .await
                .map(|(second, _)| second);
        }
        if second.is_some() || !provider.needs_second() {
            self.use_credentials(provider, Some((Credentials { key, second }, source)));
        }
    }

    pub(crate) fn use_credentials(
        &self,
        provider: &Provider,
        held: Option<(Credentials, KeySource)>,
    ) {
        if let Some((Credentials { key, second }, _)) = &held {
            lock(&self.keys.seen).extend(second.iter().chain([key]).cloned());
        }
        *lock(&provider.key) = held;
        provider.prompt.notify_one();
        if provider.terms.is_gated {
            self.telegram.start_afresh();
        }
        self.watcher.announce();
    }

    pub async fn providers(&self, _: Empty) -> Result<ProvidersView> {
        self.load_keys().await;
        // The bot has a section of its own.
        let listed = self
            .hosted
            .providers
            .iter()
            .filter(|each| !each.terms.is_gated);
        let providers = listed.map(|each| ProviderView {
            method: each.method().to_owned(),
            name: each.terms.service.name().to_owned(),
            source: each.source(),
            needs_merchant_id: each.needs_second(),
            takes_webhook_secret: each.terms.second == Some(Second::WebhookSecret),
            webhook_path: each.webhook_path(),
        });
        Ok(ProvidersView {
            providers: providers.collect(),
            keyring_available: keyring_is_available().await,
            listener_address: self.stored_settings()?.listener.map(|at| at.to_string()),
            listener: lock(&self.listener).clone(),
        })
    }

    pub async fn provider_account(&self, request: ServiceRequest) -> Result<AccountView> {
        let provider = self.provider(&request.service).await?;
        Ok(account_view(
            provider.account(&provider.needed_credentials()?).await?,
        ))
    }

    /// A key that the provider does not accept is not kept.
    pub async fn connect_provider(&self, request: ProviderKey) -> Result<AccountView> {
        let provider = self.changeable_provider(&request.service).await?;
        let second = request.second.filter(|typed| !typed.trim().is_empty());
        if second.is_none() && provider.needs_second() {
            return Err(Error::input("error-merchant-id"));
        }
        let second = second.as_deref().map(clean_key).transpose()?;
        let credentials = match provider.credentials().filter(|_| provider.terms.is_gated) {
            Some(held) => changed_bot_tokens(held, &request.key, second)?,
            None => Credentials {
                key: clean_key(&request.key)?,
                second,
            },
        };
        let account = provider.account(&credentials).await?;
        if provider.terms.is_gated {
            self.carry_storefront_to(&credentials.key).await?;
        }
        let mut source = KeySource::UntilExit;
        if !request.until_exit {
            self.keep_credentials(provider, Some(&credentials)).await?;
            source = KeySource::Keyring;
        }
        self.use_credentials(provider, Some((credentials, source)));
        Ok(account_view(account))
    }

    pub async fn disconnect_provider(&self, request: ServiceRequest) -> Result<()> {
        let provider = self.changeable_provider(&request.service).await?;
        if provider.source() == KeySource::Keyring {
            self.keep_credentials(provider, None).await?;
        }
        self.use_credentials(provider, None);
        Ok(())
    }

    async fn keep_credentials(
        &self,
        provider: &Provider,
        kept: Option<&Credentials>,
    ) -> Result<()> {
        let second = provider
            .second_names()
            .map(|(name, _)| (name, kept.and_then(|kept| kept.second.clone())));
        let key = (provider.method(), kept.map(|kept| kept.key.clone()));
        for (name, secret) in second.into_iter().chain([key]) {
            keep_secret(self.books, name, secret).await?;
        }
        Ok(())
    }

    async fn provider(&self, method: &str) -> Result<&Provider> {
        self.load_keys().await;
        let found = self
            .hosted
            .accounts()
            .find(|it| Some(it.terms.service) == Service::named(method));
        Ok(found.ok_or(Error::input("error-request"))?)
    }

    async fn changeable_provider(&self, method: &str) -> Result<&Provider> {
        let provider = self.provider(method).await?;
        if provider.source() == KeySource::Environment {
            return Err(Error::input("error-key-from-environment")
                .with("variable", provider.key_variable()));
        }
        Ok(provider)
    }
}

/// Either token can be changed without pasting the other again. A card token belongs to one bot.
fn changed_bot_tokens(
    held: Credentials,
    typed_key: &str,
    second: Option<SecretString>,
) -> Result<Credentials> {
    if typed_key.trim().is_empty() {
        return Ok(Credentials { second, ..held });
    }
    let key = clean_key(typed_key)?;
    let kept = held.second.filter(|_| bot_id(&key) == bot_id(&held.key));
    Ok(Credentials {
        key,
        second: second.or(kept),
    })
}

fn account_view(Account { name, mut balances }: Account) -> AccountView {
    balances.sort_by(|one, other| one.asset.cmp(&other.asset));
    let held = balances.iter().filter(|sum| !sum.amount.is_zero());
    AccountView {
        name,
        balances: held.map(SumView::from).collect(),
    }
}

impl From<&Sum> for SumView {
    fn from(sum: &Sum) -> Self {
        Self {
            asset: sum.asset.clone(),
            amount: sum.amount.to_string(),
        }
    }
}
