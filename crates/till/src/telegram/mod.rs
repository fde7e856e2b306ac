//! The shop's own Telegram bot: the gate for its invoices, alerts to the owner, and word to customers.

mod alerts;
mod commands;
mod gate;
mod outbox;
mod pairing;
mod payments;
mod polling;
mod run;
mod settings;
mod stars;

use std::sync::Mutex;

use secrecy::SecretString;
use tokio::sync::watch;
use tontill_core::invoice::Problem;
use tontill_rails::Service;
use tontill_rails::hosted::{Credentials, Failure};
use tontill_rails::telegram::Bot;

pub(crate) use self::settings::BotSettings;
use crate::hosted::{Halt, worded};
use crate::till::lock;
use crate::{Error, Result, Till};

pub(crate) struct Telegram {
    pub(crate) bot: Bot,
    /// Changes when the bot's work should start again, with no waiting.
    restarts: watch::Sender<()>,
    /// Why updates cannot be fetched.
    trouble: Mutex<Option<Problem>>,
    /// The last alert was refused by the owner's chat.
    is_blocked: Mutex<bool>,
}

impl Telegram {
    pub(crate) fn new(bot: Bot) -> Self {
        Self {
            bot,
            restarts: watch::Sender::default(),
            trouble: Mutex::default(),
            is_blocked: Mutex::default(),
        }
    }

    pub(crate) fn start_afresh(&self) {
        *lock(&self.trouble) = None;
        self.restarts.send_replace(());
    }
}

fn halted(halt: Halt) -> Error {
    match halt {
        Halt::Books(error) => error,
        Halt::Provider(failure) => refusal(failure),
    }
}

pub(crate) fn refusal(failure: Failure) -> Error {
    worded(Service::Telegram, &failure.problem)
}

impl Till {
    fn bot_credentials(&self) -> Option<Credentials> {
        self.hosted.named(Service::Telegram.id())?.credentials()
    }

    pub(crate) fn bot_token(&self) -> Option<SecretString> {
        Some(self.bot_credentials()?.key)
    }

    pub(crate) async fn needed_bot_token(&self) -> Result<SecretString> {
        self.load_keys().await;
        self.bot_token().ok_or(Error::input("error-bot-off"))
    }

    fn bot_trouble(&self) -> Option<Problem> {
        let cards = self.hosted.named(Service::Telegram.id())?;
        let unable = cards.client.can_charge(&cards.credentials()?).err();
        // Having no card token is the owner's choice.
        let charges_nothing = unable.is_some_and(|it| it.problem == Problem::TestCardToken);
        let trouble = lock(&self.telegram.trouble).clone();
        trouble
            .or(charges_nothing.then_some(Problem::TestCardToken))
            .or(lock(&self.telegram.is_blocked).then_some(Problem::Blocked))
    }

    /// For the status line, and only for what the owner has to mend.
    pub(crate) fn bot_warning(&self) -> Option<Error> {
        let lasting = self.bot_trouble().filter(|problem| !problem.passes());
        lasting.map(|_| Error::fault("warning-bot"))
    }

    /// Fetches no update, since that would take it from a till that is running.
    pub(crate) async fn check_bot(&self) -> Result<()> {
        let Some(token) = self.bot_token() else {
            return Ok(());
        };
        match self
            .telegram
            .bot
            .has_webhook(&token)
            .await
            .map_err(refusal)?
        {
            true => Err(worded(Service::Telegram, &Problem::Webhook)),
            false => Ok(()),
        }
    }
}
