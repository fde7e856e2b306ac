//! The shop's wallet address: checking what was pasted, and changing it.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::join_all;
use tokio::time::timeout;
use tontill_rails::{ChainProvider, RailError};
use tontill_store::StoreError;
use tontill_ton::{Address, PasteError, Pasted};

use crate::i18n::Language;
use crate::view::{Books, WalletCheck, WalletRequest, WalletSaved};
use crate::{Error, Result, Till};

/// Covers one wait at TonAPI's keyless limit. Past it, a check counts as not made.
const CHECK_PATIENCE: Duration = Duration::from_secs(8);

pub(crate) struct CheckedWallet {
    pub(crate) address: Address,
    name: Option<String>,
    warning: Option<Error>,
}

impl CheckedWallet {
    pub(crate) fn view(&self, books: Books, language: Language) -> WalletCheck {
        WalletCheck {
            address: self.address.friendly(books.address_form()),
            name: self.name.clone(),
            warnings: self
                .warning
                .iter()
                .map(|warning| warning.view(language))
                .collect(),
        }
    }
}

pub(crate) async fn check_wallet(
    pasted: &str,
    books: Books,
    providers: &[Arc<dyn ChainProvider>],
) -> Result<CheckedWallet> {
    let (address, name) = match tontill_ton::read_pasted(pasted, books.address_form())? {
        Pasted::Address(address) => (address, None),
        Pasted::Name(name) => (resolve(&name, books, providers).await?, Some(name)),
    };
    let asked = providers
        .iter()
        .map(|provider| timeout(CHECK_PATIENCE, provider.inspect(&address)));
    let answers: Vec<_> = join_all(asked)
        .await
        .into_iter()
        .flatten()
        .flatten()
        .collect();
    if answers.iter().any(|facts| facts.is_token_master) {
        return Err(PasteError::TokenMaster.into());
    }
    if answers.iter().any(|facts| facts.is_token_wallet) {
        return Err(Error::input("error-address-token-wallet"));
    }
    if answers
        .iter()
        .any(|facts| facts.memo_required == Some(true))
    {
        return Err(PasteError::NeedsMemo.into());
    }
    let checked = answers.iter().any(|facts| facts.memo_required.is_some());
    let warning = (!checked).then(|| Error::fault("warning-address-unchecked"));
    Ok(CheckedWallet {
        address,
        name,
        warning,
    })
}

async fn resolve(
    name: &str,
    books: Books,
    providers: &[Arc<dyn ChainProvider>],
) -> Result<Address> {
    let found = ask_any(providers, |provider| async move {
        provider
            .resolve_name(name)
            .await?
            .ok_or(RailError::NotFound)
    });
    let address = found.await.map_err(|error| {
        let code = match error {
            RailError::NotFound => Error::input("error-name-unknown"),
            _ => Error::fault("error-name-unreachable"),
        };
        code.with("name", name)
    })?;
    // A name can point at anything, so its address gets the checks of a pasted one.
    tontill_ton::read_pasted(&address.to_string(), books.address_form())?;
    Ok(address)
}

/// The first provider's answer that succeeds. "Not found" outranks other errors: it is an answer.
pub(crate) async fn ask_any<'a, T, F: Future<Output = Result<T, RailError>>>(
    providers: &'a [Arc<dyn ChainProvider>],
    ask: impl Fn(&'a Arc<dyn ChainProvider>) -> F,
) -> Result<T, RailError> {
    let mut worst = RailError::Unsupported;
    for provider in providers {
        match timeout(CHECK_PATIENCE, ask(provider))
            .await
            .unwrap_or(Err(RailError::Timeout))
        {
            Ok(answer) => return Ok(answer),
            Err(_) if matches!(worst, RailError::NotFound) => {}
            Err(error) => worst = error,
        }
    }
    Err(worst)
}

impl Till {
    /// The old wallet stays watched until a day after its last order's deadline.
    pub async fn change_wallet(&self, request: WalletRequest) -> Result<WalletSaved> {
        let wallet = check_wallet(&request.wallet, self.books, &self.providers).await?;
        let shop = self.edit_settings(|shop, _| {
            shop.wallet = wallet.address.to_string();
            Ok(())
        })?;
        tracing::info!(wallet = shop.wallet, "the wallet was changed");
        Ok(WalletSaved {
            shop,
            check: wallet.view(self.books, self.language()),
        })
    }
}

pub(crate) fn stored_address(raw: &str) -> Result<Address> {
    raw.parse()
        .map_err(|_| StoreError::Damaged(format!("{raw} is not an address")).into())
}

/// A stored address as people see it.
pub(crate) fn friendly(raw: &str, books: Books) -> String {
    stored_address(raw).map_or(raw.to_owned(), |address| {
        address.friendly(books.address_form())
    })
}
