//! First-run set-up.

use tontill_core::{UnixTime, reference};
use tontill_rails::Endpoints;
use tontill_store::{Db, Store, StoreError};
use tontill_ton::Address;

use super::{Settings, check_wallet, read_currency};
use crate::clock::{Clock, SystemClock};
use crate::i18n::Language;
use crate::keys::Keys;
use crate::view::{Books, SettingsChange, SetupRequest, WalletSaved};
use crate::{Acting, DataFolder, Parts, Result, Till};

/// The checked settings of a shop that has no books yet.
pub struct NewShop {
    books: Books,
    settings: Settings,
}

impl NewShop {
    pub fn new(
        books: Books,
        name: &str,
        currency: &str,
        wallet: Address,
        timezone: Option<&str>,
    ) -> Result<Self> {
        let mut settings = Settings {
            books,
            wallet: wallet.to_string(),
            ..Settings::default()
        };
        if let Some(system_zone) = jiff::tz::TimeZone::system().iana_name() {
            system_zone.clone_into(&mut settings.timezone);
        }
        settings.apply(change(name, currency, timezone), books)?;
        Ok(Self { books, settings })
    }

    /// Fills empty books. Watching starts at `now`; `random` picks the till's tag.
    pub fn write(&self, db: &Db, random: u64, now: UnixTime) -> Result<(), StoreError> {
        let settings = Settings {
            tag: reference::new_tag(random),
            ..self.settings.clone()
        };
        settings.save(db, self.books, now)
    }
}

impl Till {
    /// Makes the network's books, or updates the shop in those that exist, and selects them.
    /// Warnings are worded in `language`.
    pub async fn set_up(
        folder: &DataFolder,
        request: SetupRequest,
        language: Language,
        acting: Acting,
    ) -> Result<WalletSaved> {
        let started = SystemClock.now();
        let books = Books::for_network(request.testnet);
        let SetupRequest {
            name,
            currency,
            timezone,
            ..
        } = &request;
        // What can be refused offline is, before anything waits for the network.
        tontill_ton::read_pasted(&request.wallet, books.address_form())?;
        read_currency(currency)?;
        let existing = Self::open(folder, books).await?;
        let checker = match &existing {
            Some(till) => till.clone(),
            None => {
                let endpoints = Endpoints::from_env(books.contracts())?;
                let parts = Parts::new(books, Store::in_memory()?, &endpoints);
                Self::assemble(parts, Keys::stored(books), None)
            }
        };
        checker.load_keys().await;
        let wallet = check_wallet(&request.wallet, books, &checker.providers).await?;
        let shop = if let Some(till) = existing {
            till.acting_as(acting).edit_settings(|shop, _| {
                shop.wallet = wallet.address.to_string();
                shop.apply(change(name, currency, timezone.as_deref()), books)
            })?
        } else {
            let new = NewShop::new(books, name, currency, wallet.address, timezone.as_deref())?;
            let path = folder.database(books);
            let store = Store::create(&path, |db| new.write(db, rand::random(), started))?;
            store.read(|db| db.settings::<Settings>())?.view(books)
        };
        folder.activate(books)?;
        Ok(WalletSaved {
            shop,
            check: wallet.view(books, language),
        })
    }
}

fn change(name: &str, currency: &str, timezone: Option<&str>) -> SettingsChange {
    SettingsChange {
        name: (!name.trim().is_empty()).then(|| name.to_owned()),
        currency: Some(currency.to_owned()),
        timezone: timezone.map(str::to_owned),
        ..SettingsChange::default()
    }
}
