//! Sends the letters that wait, one at a time.

use std::time::Duration;

use secrecy::SecretString;
use tokio::time::sleep;
use tontill_core::invoice::Problem;

use crate::Till;
use crate::hosted::Halt;
use crate::till::lock;
use crate::view::Event;

/// Telegram allows a chat about one message a second.
const SAME_CHAT_PAUSE: Duration = Duration::from_secs(1);

impl Till {
    /// A letter leaves the outbox once Telegram has taken it, so a lost reply sends it twice.
    pub(super) async fn send_letters(&self, token: &SecretString) -> Result<(), Halt> {
        // The kinds take turns, so that no customer waits behind a day of alerts, and no stranger
        // can hold alerts back by typing.
        let (mut last_chat, mut is_alerts_turn) = (None, false);
        loop {
            self.write_alerts().await?;
            let Some(letter) = self.read(|db| Ok(db.next_letter(is_alerts_turn)?))? else {
                return Ok(());
            };
            if last_chat.take() == Some(letter.chat) {
                // The chat may be unpaired meanwhile, so the letter is read again.
                sleep(SAME_CHAT_PAUSE).await;
                continue;
            }
            if letter.stale_at.is_none_or(|at| self.now() < at) {
                let sent = self
                    .telegram
                    .bot
                    .send(token, letter.chat, &letter.text)
                    .await;
                let is_refused = match sent {
                    Ok(()) => false,
                    Err(failure)
                        if matches!(failure.problem, Problem::Blocked | Problem::Refused(_)) =>
                    {
                        true
                    }
                    Err(failure) => return Err(failure.into()),
                };
                if self
                    .stored_settings()?
                    .bot
                    .owner
                    .is_some_and(|it| it.id == letter.chat)
                {
                    *lock(&self.telegram.is_blocked) = is_refused;
                }
                (last_chat, is_alerts_turn) = (Some(letter.chat), letter.stale_at.is_some());
            }
            self.write(|db| Ok(db.remove_letter(letter.seq)?))?;
            if self.practice.is_some() {
                self.tell(Event::Refresh);
            }
        }
    }
}
