//! Reads the bot's history of Stars, for payments and refunds whose updates were lost.

use secrecy::SecretString;
use serde::{Deserialize, Serialize};
use tontill_core::UnixTime;
use tontill_rails::telegram::{Update, bot_id};

use crate::hosted::Halt;
use crate::{Result, Till};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
struct Read {
    /// When the till first looked. What the bot took before, for no order of ours, is its past.
    since: UnixTime,
    transactions: usize,
}

impl Till {
    /// Returns how many payments were new.
    pub(super) async fn reconcile_stars(&self, token: &SecretString) -> Result<u32, Halt> {
        let name = format!("stars of bot {}", bot_id(token).unwrap_or_default());
        let mut stored: Option<Read> = self.read(|db| Ok(db.mark(&name)?))?;
        if stored.is_none() && self.stored_settings()?.bot.star_rate.is_none() {
            return Ok(0);
        }
        let mut read = stored.unwrap_or(Read {
            since: self.now(),
            transactions: 0,
        });
        let mut found = 0;
        loop {
            let page = self
                .telegram
                .bot
                .star_history(token, read.transactions)
                .await?;
            for update in page.updates {
                if !self.is_bots_past(&update, read.since)? {
                    found += self.store_charges(&[update])?;
                }
            }
            read.transactions += page.length;
            if stored.replace(read) != Some(read) {
                self.write(|db| Ok(db.set_mark(&name, &read)?))?;
            }
            if page.is_last {
                return Ok(found);
            }
        }
    }

    fn is_bots_past(&self, update: &Update, since: UnixTime) -> Result<bool> {
        let Update::Paid(charge) = update else {
            return Ok(false);
        };
        let payload = charge.payload.as_deref().unwrap_or_default();
        Ok(charge.at.is_none_or(|at| at < since)
            && self.read(|db| Ok(db.invoice(payload)?))?.is_none())
    }
}
