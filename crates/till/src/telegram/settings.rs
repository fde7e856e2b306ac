//! What the owner sets for the bot.

use std::collections::BTreeSet;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tontill_rails::Service;

use super::refusal;
use crate::hosted::worded;
use crate::keys::keyring_is_available;
use crate::shop::{bounded_text, read_decimal};
use crate::till::lock;
use crate::view::{AlertKind, BotChange, BotView, Empty, KeySource};
use crate::{Error, Result, Till};

const RATE_DECIMALS: u8 = 6;
const MAX_SUPPORT_LENGTH: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct BotSettings {
    /// The price of one Star in the shop's currency.
    pub(crate) star_rate: Option<Decimal>,
    pub(super) support: String,
    pub(super) owner: Option<OwnerChat>,
    pub(super) muted: BTreeSet<AlertKind>,
    /// The Mini App's public address.
    pub(crate) storefront: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct OwnerChat {
    pub(super) id: i64,
    pub(super) name: String,
}

impl BotSettings {
    /// The chat that wants to hear of this.
    pub(super) fn listener_for(&self, kind: AlertKind) -> Option<i64> {
        let owner = self.owner.as_ref().filter(|_| !self.muted.contains(&kind));
        owner.map(|chat| chat.id)
    }
}

impl Till {
    pub async fn bot(&self, _: Empty) -> Result<BotView> {
        self.load_keys().await;
        let keyring_available = keyring_is_available().await;
        let bot = self.stored_settings()?.bot;
        let waiting = |chat: &OwnerChat| self.read(|db| Ok(db.letters_waiting(chat.id)?));
        let provider = self.hosted.named(Service::Telegram.id());
        let trouble = self
            .bot_trouble()
            .map(|problem| worded(Service::Telegram, &problem));
        Ok(BotView {
            source: provider.map_or(KeySource::None, |it| it.source()),
            keyring_available,
            takes_cards: self.bot_credentials().is_some_and(|it| it.second.is_some()),
            star_rate: bot.star_rate.map(|rate| rate.to_string()),
            alerts: AlertKind::ALL
                .into_iter()
                .filter(|kind| !bot.muted.contains(kind))
                .collect(),
            letters_waiting: bot.owner.as_ref().map_or(Ok(0), waiting)?,
            owner: bot.owner.map(|chat| chat.name),
            support: bot.support,
            storefront: bot.storefront,
            listener: lock(&self.listener).clone(),
            trouble: trouble.map(|error| error.view(self.language())),
            practice_chat: self.practice_messages(),
        })
    }

    pub async fn change_bot(&self, change: BotChange) -> Result<BotView> {
        self.edit_settings(|shop, _| {
            if let Some(typed) = change.star_rate {
                let read = || {
                    read_decimal(&typed, RATE_DECIMALS)
                        .filter(|rate| !rate.is_zero())
                        .ok_or(Error::input("error-stars-rate"))
                };
                shop.bot.star_rate = (!typed.trim().is_empty()).then(read).transpose()?;
            }
            if let Some(typed) = change.support {
                shop.bot.support = bounded_text(&typed, MAX_SUPPORT_LENGTH, "error-bot-support")?;
            }
            if let Some(wanted) = change.alerts {
                shop.bot.muted = AlertKind::ALL
                    .into_iter()
                    .filter(|kind| !wanted.contains(kind))
                    .collect();
            }
            Ok(())
        })?;
        self.bot(Empty {}).await
    }

    /// Only ever on the owner's word: the webhook may serve something else.
    pub async fn remove_bot_webhook(&self, _: Empty) -> Result<BotView> {
        let token = self.needed_bot_token().await?;
        self.telegram
            .bot
            .delete_webhook(&token)
            .await
            .map_err(refusal)?;
        self.telegram.start_afresh();
        self.watcher.announce();
        self.bot(Empty {}).await
    }
}
