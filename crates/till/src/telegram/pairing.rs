//! Pairing the owner's chat by a one-time code.

use serde::{Deserialize, Serialize};
use tontill_core::UnixTime;
use tontill_rails::telegram::User;
use tontill_store::Db;

use super::refusal;
use super::settings::OwnerChat;
use crate::shop::Settings;
use crate::till::lock;
use crate::view::{BotView, Empty, Qr};
use crate::{Result, Till, qr};

const MARK: &str = "pairing code";
const VALID_SECONDS: i64 = 600;

/// In the books, so that the command line can make one for a window to hear.
#[derive(Serialize, Deserialize)]
struct Invitation {
    code: String,
    until: UnixTime,
}

impl Till {
    /// The code takes the place of any before it.
    pub async fn pair_owner(&self, _: Empty) -> Result<Qr> {
        let token = self.needed_bot_token().await?;
        let name = self.telegram.bot.username(&token).await.map_err(refusal)?;
        let invitation = Invitation {
            code: self.new_id(),
            until: self.now() + VALID_SECONDS,
        };
        self.write(|db| Ok(db.set_mark(MARK, &invitation)?))?;
        qr::view(
            format!("https://t.me/{name}?start={}", invitation.code),
            String::new(),
        )
    }

    pub async fn unpair_owner(&self, _: Empty) -> Result<BotView> {
        self.write(|db| self.set_owner_chat(db, None))?;
        self.bot(Empty {}).await
    }

    /// Returns whether the code was the one that is awaited.
    pub(super) fn pair(&self, from: &User, code: &str) -> Result<bool> {
        let is_awaited = |db: &Db| -> Result<bool> {
            let awaited: Option<Invitation> = db.mark(MARK)?;
            Ok(awaited.is_some_and(|it| it.code == code && self.now() <= it.until))
        };
        if !self.read(is_awaited)? {
            return Ok(false);
        }
        self.write(|db| {
            if !is_awaited(db)? {
                return Ok(false);
            }
            self.set_owner_chat(
                db,
                Some(OwnerChat {
                    id: from.id,
                    name: from.name.clone(),
                }),
            )?;
            self.start_alerts_from_now(db)?;
            let shop = db.settings::<Settings>()?.name;
            db.post_letter(
                from.id,
                &self.language().format("bot-paired", &[("shop", shop)]),
                None,
            )?;
            Ok(true)
        })
    }

    fn set_owner_chat(&self, db: &Db, chat: Option<OwnerChat>) -> Result<()> {
        let mut shop: Settings = db.settings()?;
        if let Some(before) = std::mem::replace(&mut shop.bot.owner, chat) {
            db.remove_letters_to(before.id)?;
        }
        *lock(&self.telegram.is_blocked) = false;
        db.clear_mark(MARK)?;
        Ok(db.save_settings(&shop)?)
    }
}
