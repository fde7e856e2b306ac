//! Each subcommand, over the same use cases as the window.

use std::fs;
use std::io::{self, BufRead, IsTerminal, Read};
use std::sync::OnceLock;

use tokio::sync::broadcast::error::RecvError;
use tontill_till::view::*;
use tontill_till::{Acting, DataFolder, Error, Result, Till};

use crate::args::{Charge, Command, InboxAction, KeyAction, Network, Setup, TokenAction};
use crate::output::{Done, Output, complain};

const MAX_KEY_INPUT: u64 = 8192;

pub(crate) struct Context {
    pub(crate) folder: DataFolder,
    pub(crate) practice: bool,
    pub(crate) output: Output,
    pub(crate) acting: Acting,
    /// Known once the books have been tried.
    pub(crate) language: OnceLock<Language>,
}

impl Context {
    pub(crate) async fn run(&self, command: Command) -> Result<()> {
        let output = self.output;
        match command {
            Command::Setup(setup) => self.setup(setup).await,
            Command::Charge(charge) => self.charge(charge).await,
            Command::Sync => self.sync().await,
            Command::Watch => self.watch().await,
            Command::Orders {
                reference: None,
                search,
            } => self.list_orders(search).await,
            Command::Orders {
                reference: Some(reference),
                ..
            } => output.print(&self.till().await?.order(OrderRequest { reference }).await?),
            Command::Receipt(receipt) => output.print(&receipt.run(&self.till().await?).await?),
            Command::Refund(refund) => output.print(&refund.run(&self.till().await?).await?),
            Command::Cancel { reference } => self.cancel(OrderRequest { reference }).await,
            Command::Accept { reference } => output.print(
                &self
                    .till()
                    .await?
                    .accept_order(OrderRequest { reference })
                    .await?,
            ),
            Command::Inbox { all, action: None } => self.list_inbox(all).await,
            Command::Inbox {
                action: Some(action),
                ..
            } => self.move_payment(action).await,
            Command::Catalog(action) => action.run(&self.till().await?, output).await,
            Command::Report(report) => report.run(&self.till().await?, output).await,
            Command::Shift(action) => action.run(&self.till().await?, output).await,
            Command::Loyalty { action } => {
                crate::loyalty::run(action, &self.till().await?, output).await
            }
            Command::Telegram { action } => {
                crate::telegram::run(action, &self.till().await?, output).await
            }
            Command::Staff(action) => self.staff(action).await,
            Command::Export(export) => self.export(export).await,
            Command::Backup(backup) => self.backup(backup).await,
            Command::Restore { file } => self.restore(&file).await,
            Command::Doctor(doctor) => self.doctor(doctor).await,
            Command::Token(action) => self.token(action).await,
            Command::Key(KeyAction::Set {
                misplaced_key: Some(_),
                ..
            }) => Err(Error::input("error-key-as-argument")),
            Command::Key(KeyAction::Set { service, .. }) => self.set_key(&service).await,
        }
    }

    pub(crate) fn books(&self) -> Books {
        if self.practice {
            Books::Practice
        } else {
            self.folder.active_books()
        }
    }

    pub(crate) async fn till(&self) -> Result<Till> {
        let opened = Till::open(&self.folder, self.books()).await;
        let till = opened.and_then(|till| till.ok_or(Error::fault("error-not-set-up")));
        self.language
            .get_or_init(|| till.as_ref().map(Till::language).unwrap_or_default());
        let till = till?.acting_as(self.acting.clone());
        if self.output.json {
            till.keep_to_english();
        }
        Ok(till)
    }

    /// The owner's choice, or else English.
    pub(crate) fn language(&self) -> Language {
        let stored = || self.folder.language(self.books()).unwrap_or_default();
        *self.language.get_or_init(stored)
    }

    async fn setup(&self, setup: Setup) -> Result<()> {
        if self.practice {
            return Err(Error::input("error-practice-setup"));
        }
        let request = SetupRequest {
            name: setup.name.unwrap_or_default(),
            currency: setup.currency,
            wallet: setup.wallet,
            testnet: setup.network == Network::Testnet,
            timezone: setup.timezone,
        };
        let saved =
            Till::set_up(&self.folder, request, self.language(), self.acting.clone()).await?;
        if let Some(name) = &saved.check.name {
            complain(&format!("{name} is {}", saved.check.address));
        }
        saved
            .check
            .warnings
            .iter()
            .for_each(|warning| complain(&warning.message));
        self.output.print(&saved.shop)
    }

    async fn charge(&self, charge: Charge) -> Result<()> {
        let till = self.till().await?;
        let request = ChargeRequest {
            amount: charge.amount,
            request_id: None,
            unit: charge.unit,
            method: charge.method,
            note: charge.note,
            expires_seconds: charge.expires,
            cash: charge.cash,
            digital: Some(charge.digital),
        };
        let order = till.await_link(till.charge(request).await?.order).await?;
        if let Some(path) = charge.qr.filter(|_| order.link.is_some()) {
            let reference = order.reference.clone();
            let image = till.qr_png(&CheckoutRequest {
                reference: reference.clone(),
                form: QrForm::Universal,
            })?;
            if let Err(cause) = fs::write(&path, image) {
                // The command fails, so its caller must not be left with an order that it never saw.
                till.cancel_order(OrderRequest { reference }).await?;
                return Err(Error::file(&path, cause));
            }
        }
        if let (Some(_), Ok(Some(warning))) = (&order.link, till.never_read_warning())
            && order.invoice.is_none()
        {
            complain(&warning.message);
        }
        self.output.print(&order)
    }

    async fn cancel(&self, request: OrderRequest) -> Result<()> {
        let till = self.till().await?;
        if till.cancel_order(request.clone()).await?.invoice.is_some()
            && let (_, Err(error)) = till.sync_providers().await
        {
            complain(&error.view(till.language()).message);
        }
        self.output.print(&till.order(request).await?)
    }

    async fn sync(&self) -> Result<()> {
        let till = self.till().await?;
        let summary = till.sync().await?;
        for warning in till.health(Empty {}).await?.warnings {
            complain(&warning.message);
        }
        self.output.print(&summary)
    }

    async fn watch(&self) -> Result<()> {
        let till = self.till().await?;
        let _logs = tontill_till::logging::start(self.folder.path());
        let mut events = till.events();
        let _running = till.run();
        let mut stopped = std::pin::pin!(stop_requested());
        loop {
            tokio::select! {
                () = &mut stopped => return Ok(()),
                event = events.recv() => match event {
                    Ok(event) => self.output.print(&event)?,
                    Err(RecvError::Lagged(_)) => self.output.print(&Event::Refresh)?,
                    Err(RecvError::Closed) => return Ok(()),
                },
            }
        }
    }

    async fn list_orders(&self, search: Option<String>) -> Result<()> {
        let till = self.till().await?;
        let (mut list, mut after) = (self.output.list(), None);
        loop {
            let page = till
                .orders(OrdersRequest {
                    after,
                    text: search.clone(),
                    ..OrdersRequest::default()
                })
                .await?;
            page.orders.iter().try_for_each(|order| list.add(order))?;
            after = page.next;
            if after.is_none() {
                return list.finish();
            }
        }
    }

    async fn list_inbox(&self, all: bool) -> Result<()> {
        let till = self.till().await?;
        let folded = [Place::Dust, Place::Dismissed, Place::OtherTill]
            .into_iter()
            .filter(|_| all);
        let places: Vec<Place> = folded.chain([Place::Inbox]).collect();
        let (mut list, mut after) = (self.output.list(), None);
        loop {
            let page = till
                .inbox(InboxRequest {
                    places: places.clone(),
                    after,
                })
                .await?;
            page.payments
                .iter()
                .try_for_each(|payment| list.add(payment))?;
            after = page.next;
            if after.is_none() {
                return list.finish();
            }
        }
    }

    async fn move_payment(&self, action: InboxAction) -> Result<()> {
        let till = self.till().await?;
        match action {
            InboxAction::Attach {
                payment_id: payment,
                reference,
            } => {
                return self.output.print(
                    &till
                        .attach_payment(AttachRequest { payment, reference })
                        .await?,
                );
            }
            InboxAction::Dismiss {
                payment_id: payment,
            } => till.dismiss_payment(PaymentRequest { payment }).await?,
            InboxAction::Undo {
                payment_id: payment,
            } => till.undo_payment(PaymentRequest { payment }).await?,
        }
        self.output.print(&Done { ok: true })
    }

    async fn token(&self, action: TokenAction) -> Result<()> {
        let till = self.till().await?;
        let shop = match action {
            TokenAction::Add {
                master,
                symbol,
                decimals,
                feed,
                rate,
            } => {
                let request = TokenRequest {
                    master,
                    symbol: symbol.unwrap_or_default(),
                    decimals: decimals.unwrap_or_default(),
                    feed_id: feed.unwrap_or_default(),
                    manual_rate: rate.unwrap_or_default(),
                };
                till.add_token(request).await?
            }
            TokenAction::Remove { symbol } => {
                till.remove_token(MethodRequest { method: symbol }).await?
            }
        };
        self.output.print(&shop)
    }

    async fn set_key(&self, service: &str) -> Result<()> {
        if io::stdin().is_terminal() {
            complain("paste the key and press Enter");
        }
        let mut line = Vec::new();
        let read = io::stdin()
            .lock()
            .take(MAX_KEY_INPUT)
            .read_until(b'\n', &mut line);
        read.map_err(|cause| Error::fault("error-system").with("cause", cause))?;
        tontill_till::store_key(self.books(), service, &String::from_utf8_lossy(&line)).await?;
        self.output.print(&Done { ok: true })
    }
}

async fn stop_requested() {
    #[cfg(unix)]
    if let Ok(mut terminate) =
        tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate())
    {
        tokio::select! {
            _ = terminate.recv() => return,
            _ = tokio::signal::ctrl_c() => return,
        }
    }
    if tokio::signal::ctrl_c().await.is_err() {
        std::future::pending().await
    }
}
