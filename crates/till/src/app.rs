//! The app behind the window: whichever books are open, or none before set-up.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use tokio::sync::broadcast::{self, error::RecvError};
use tontill_core::money;
use tontill_rails::Endpoints;
use tontill_ton::Network;

use crate::i18n::{self, Audience, Wording};
use crate::shop::check_wallet;
use crate::till::{lock, providers};
use crate::view::*;
use crate::{Acting, Checkup, DataFolder, Error, Result, Running, Till};

/// A handle on the app, and on whose behalf it acts.
#[derive(Clone)]
pub struct App(Arc<Shared>, Acting);

struct Shared {
    folder: DataFolder,
    books: Mutex<Books>,
    open: Mutex<Option<(Till, Running)>>,
    /// What was chosen since the app started. It goes along to whichever books are opened next.
    picked: Mutex<Option<LanguageChoice>>,
    /// Stays in use while no books are open.
    last_shown: Mutex<LanguageChoice>,
    /// Held while books are opened, so that two calls cannot start two watchers.
    opening: tokio::sync::Mutex<()>,
    offered_backup: Mutex<Option<PathBuf>>,
    last_checkup: Mutex<Option<Arc<Checkup>>>,
    events: broadcast::Sender<Event>,
}

impl App {
    /// Starts watching at once if there is a shop. `startup` reports any problem.
    pub async fn start(data_dir: PathBuf, practice: bool) -> Self {
        let folder = DataFolder::new(data_dir);
        let books = if practice {
            Books::Practice
        } else {
            folder.active_books()
        };
        let app = Self::closed(folder, books);
        if let Err(error) = app.open(books).await {
            tracing::error!("the books cannot be opened: {error}");
        }
        app
    }

    /// Starts on a till that a simulation has made from its own parts.
    pub fn start_on(folder: DataFolder, till: Till) -> Self {
        let app = Self::closed(folder, till.books);
        app.run(till);
        app
    }

    fn closed(folder: DataFolder, books: Books) -> Self {
        let shared = Arc::new(Shared {
            folder,
            books: Mutex::new(books),
            open: Mutex::new(None),
            picked: Mutex::new(None),
            last_shown: Mutex::default(),
            opening: tokio::sync::Mutex::new(()),
            offered_backup: Mutex::default(),
            last_checkup: Mutex::default(),
            events: broadcast::channel(1024).0,
        });
        Self(shared, Acting::default())
    }

    fn run(&self, till: Till) {
        let forwarding = forward(till.clone(), till.events(), self.0.events.clone());
        let mut running = till.run();
        running.spawn(forwarding);
        *lock(&self.0.open) = Some((till, running));
    }

    pub(crate) fn acting_as(&self, acting: Acting) -> Self {
        Self(self.0.clone(), acting)
    }

    pub(crate) fn folder(&self) -> &DataFolder {
        &self.0.folder
    }

    pub(crate) fn books(&self) -> Books {
        *lock(&self.0.books)
    }

    pub fn events(&self) -> broadcast::Receiver<Event> {
        self.0.events.subscribe()
    }

    pub fn till(&self) -> Result<Till> {
        let open = lock(&self.0.open);
        open.as_ref()
            .map(|(till, _)| till.acting_as(self.1.clone()))
            .ok_or(Error::fault("error-not-set-up"))
    }

    pub fn language(&self) -> Language {
        self.wording().language()
    }

    fn wording(&self) -> Wording {
        match self.till() {
            Ok(till) => lock(&till.wording).clone(),
            Err(_) => Wording {
                choice: lock(&self.0.last_shown).clone(),
                audience: Audience::desktop(),
                ..Wording::default()
            },
        }
    }

    pub async fn choose_language(&self, choice: LanguageChoice) -> Result<Startup> {
        choice.check()?;
        if let Ok(till) = self.till() {
            till.choose_language(choice.clone())?;
        }
        lock(&self.0.last_shown).clone_from(&choice);
        *lock(&self.0.picked) = Some(choice);
        self.startup(Empty {}).await
    }

    /// Books that have no language of their own take the one that was on screen.
    fn pass_language_on(&self, till: &Till, on_screen: LanguageChoice) {
        lock(&till.wording).audience = Audience::desktop();
        let own = lock(&till.wording).choice.clone();
        let inherited = (own == LanguageChoice::default()).then_some(on_screen);
        let wanted = lock(&self.0.picked).clone().or(inherited);
        if let Some(choice) = wanted.filter(|choice| *choice != own)
            && let Err(error) = till.choose_language(choice)
        {
            tracing::warn!("the language cannot be saved: {error}");
        }
    }

    pub fn qr_png(&self, request: CheckoutRequest) -> Result<Vec<u8>, ErrorView> {
        self.worded(self.till().and_then(|till| till.qr_png(&request)))
    }

    pub fn explorer_url(&self, payment_id: &str) -> Result<String, ErrorView> {
        self.worded(self.till().and_then(|till| till.explorer_url(payment_id)))
    }

    pub fn worded<T>(&self, result: Result<T>) -> Result<T, ErrorView> {
        result.map_err(|error| error.view(self.language()))
    }

    async fn open(&self, books: Books) -> Result<()> {
        let _opening = self.0.opening.lock().await;
        if self.till().is_ok_and(|till| till.books == books) {
            return Ok(());
        }
        let on_screen = self.wording();
        lock(&self.0.last_shown).clone_from(&on_screen.choice);
        *lock(&self.0.books) = books;
        *lock(&self.0.open) = None;
        if let Some(till) = Till::open_in(&self.0.folder, books, on_screen.language()).await? {
            self.pass_language_on(&till, on_screen.choice);
            self.run(till);
        }
        Ok(())
    }

    pub(crate) fn offered_backup(&self) -> &Mutex<Option<PathBuf>> {
        &self.0.offered_backup
    }

    pub(crate) fn last_checkup(&self) -> &Mutex<Option<Arc<Checkup>>> {
        &self.0.last_checkup
    }

    /// Stops the till for `work`, which it is handed to. If that succeeds, `next` opens next.
    pub(crate) async fn with_books_closed<T: Send + 'static>(
        &self,
        next: Books,
        work: impl FnOnce(Option<Till>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let _opening = self.0.opening.lock().await;
        let till = lock(&self.0.open).take().map(|(till, _running)| till);
        let done = crate::catalog::off_thread(move || work(till)).await?;
        *lock(&self.0.books) = next;
        Ok(done)
    }

    pub async fn startup(&self, _: Empty) -> Result<Startup> {
        let books = *lock(&self.0.books);
        let shop = match (self.open(books).await, self.till()) {
            (Err(problem), _) => Err(problem),
            (Ok(()), Ok(till)) => till.settings(Empty {}).await.map(Some),
            (Ok(()), Err(_)) => Ok(None),
        };
        let wording = self.wording();
        let language = wording.language();
        Ok(Startup {
            problem: shop.as_ref().err().map(|problem| problem.view(language)),
            shop: shop.unwrap_or_default(),
            locale: wording.locale().to_owned(),
            language,
            chosen: wording.choice,
            messages: language.window_messages(),
            version: env!("CARGO_PKG_VERSION").to_owned(),
        })
    }

    pub async fn open_books(&self, request: BooksRequest) -> Result<Startup> {
        let books = request
            .books
            .unwrap_or_else(|| self.0.folder.active_books());
        self.0.folder.activate(books)?;
        *lock(&self.0.books) = books;
        self.startup(Empty {}).await
    }

    pub async fn choices(&self, _: Empty) -> Result<Choices> {
        let mut currencies: Vec<_> = money::currencies()
            .map(|(code, name)| CurrencyChoice {
                code: code.to_owned(),
                name,
            })
            .collect();
        currencies.sort_by(|a, b| a.code.cmp(&b.code));
        let presets = tontill_ton::presets().into_iter().map(|token| TokenPreset {
            symbol: token.symbol.to_owned(),
            master: token.master.bounceable(Network::Mainnet),
        });
        let on_mainnet = lock(&self.0.books).contracts() == Network::Mainnet;
        let zones = jiff::tz::db().available().map(|name| name.to_string());
        Ok(Choices {
            currencies,
            timezones: zones
                .filter(|name| name == "UTC" || name.contains('/'))
                .collect(),
            locales: i18n::locales().map(str::to_owned).collect(),
            token_presets: presets.filter(|_| on_mainnet).collect(),
        })
    }

    pub async fn check_wallet(&self, request: WalletRequest) -> Result<WalletCheck> {
        let (books, providers) = match self.till() {
            Ok(till) => (till.books, till.providers.clone()),
            Err(_) => {
                let books = Books::for_network(request.testnet);
                (books, providers(&Endpoints::from_env(books.contracts())?))
            }
        };
        Ok(check_wallet(&request.wallet, books, &providers)
            .await?
            .view(books, self.language()))
    }

    pub async fn approve_endpoints(&self, _: Empty) -> Result<Startup> {
        Till::approve_endpoints(self.folder(), self.books(), self.1.clone())?;
        self.startup(Empty {}).await
    }

    pub async fn set_up(&self, request: SetupRequest) -> Result<WalletSaved> {
        let saved = Till::set_up(&self.0.folder, request, self.language(), self.1.clone()).await?;
        self.open(saved.shop.books).await?;
        Ok(saved)
    }
}

async fn forward(till: Till, mut from: broadcast::Receiver<Event>, to: broadcast::Sender<Event>) {
    loop {
        let event = match from.recv().await {
            Ok(event) => event,
            Err(RecvError::Lagged(_)) => Event::Refresh,
            Err(RecvError::Closed) => return,
        };
        // Nobody is listening until the window has loaded, and it reads everything then.
        if let Some(event) = till.for_window(event) {
            let _ = to.send(event);
        }
    }
}
