//! The users' side of Telegram, and its own ways to misbehave.

use std::{fmt, sync::Arc};

use super::{Attempt, BotMessage, Checkout, init_data};
use crate::{Sim, SimError, world::World};

/// The bot's users. A user's id is also the id of their private chat.
#[derive(Clone)]
pub struct Telegram {
    world: Arc<World>,
}

impl Sim {
    pub fn telegram(&self) -> Telegram {
        Telegram {
            world: self.world.clone(),
        }
    }
}

impl Telegram {
    /// The user writes to the bot, which may then write to them.
    pub fn say(&self, user: i64, text: &str) {
        let mut state = self.world.lock();
        let now = state.now();
        let message = state.bot.chats.text_message(user, now, text);
        state.bot.updates.push("message", message);
    }

    pub fn set_language(&self, user: i64, code: &str) {
        self.world.lock().bot.chats.of(user).language = Some(code.to_owned());
    }

    /// While blocked, the bot's messages to this user get 403.
    pub fn block(&self, user: i64, blocked: bool) {
        self.world.lock().bot.chats.of(user).blocked = blocked;
    }

    /// What the bot has sent to this chat, oldest first.
    pub fn messages(&self, chat: i64) -> Vec<BotMessage> {
        self.world.lock().bot.chats.of(chat).received.clone()
    }

    /// The user opens an invoice link and presses Pay, which asks the bot.
    pub fn open(&self, link: &str, user: i64) -> Result<Attempt, SimError> {
        Attempt::begin(&self.world, link, user, None)
    }

    /// As [`Telegram::open`], at a price that is not the link's.
    pub fn open_altered(
        &self,
        link: &str,
        user: i64,
        currency: &str,
        total_amount: i64,
    ) -> Result<Attempt, SimError> {
        Attempt::begin(&self.world, link, user, Some((currency, total_amount)))
    }

    /// Opens the link, waits for the bot, and pays if it approves.
    pub async fn pay(&self, link: &str, user: i64) -> Result<Checkout, SimError> {
        let attempt = self.open(link, user)?;
        let answer = attempt.answer().await;
        if answer == Checkout::Approved {
            attempt.complete();
        }
        Ok(answer)
    }

    /// The charge ids of refunded payments, oldest refund first.
    pub fn refunded(&self) -> Vec<String> {
        self.world.lock().bot.stars.refunded()
    }

    /// Queues the newest update again under a new id, even if it was confirmed.
    pub fn repeat_last_update(&self) {
        self.world.lock().bot.updates.repeat_newest();
    }

    /// Numbers later updates from here, as Telegram does after a quiet week.
    /// An offset more than 10 past the next id is then ignored.
    pub fn restart_update_ids(&self, from: i64) {
        self.world.lock().bot.updates.next_id = from;
    }

    /// The updates that no offset has confirmed yet.
    pub fn pending_updates(&self) -> usize {
        self.world.lock().bot.updates.pending()
    }

    /// Whether a `getUpdates` call is waiting.
    pub fn is_polled(&self) -> bool {
        self.world.lock().bot.updates.is_polled()
    }

    /// Sets or deletes the webhook, as another program with the same token would.
    pub fn set_webhook(&self, url: Option<&str>) {
        self.world.lock().bot.updates.set_webhook(url);
    }

    pub fn webhook(&self) -> Option<String> {
        self.world.lock().bot.updates.webhook().map(str::to_owned)
    }

    /// The next call of this method gets 429, with `retry_after` in the body and in no header.
    pub fn throttle(&self, method: &str, retry_after: u64) {
        let throttle = (method.to_owned(), retry_after);
        self.world.lock().bot.throttles.push(throttle);
    }

    /// The Mini App that the menu button opens.
    pub fn menu_button_url(&self) -> Option<String> {
        self.world.lock().bot.menu_button_url.clone()
    }

    /// The user opens the Mini App of the bot with this token, which may then write to them.
    pub fn init_data(&self, token: &str, user: i64, auth_date: i64) -> String {
        let chats = &mut self.world.lock().bot.chats;
        chats.of(user).started = true;
        init_data::signed(token, &chats.user(user), auth_date)
    }
}

impl fmt::Debug for Telegram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Telegram").finish_non_exhaustive()
    }
}
