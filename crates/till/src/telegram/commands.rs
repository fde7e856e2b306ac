//! What people type to the bot. Only the paired chat is told anything of the books.

use tontill_rails::telegram::User;

use crate::i18n::Language;
use crate::view::ReportRequest;
use crate::{Result, Till};

const REPLY_KEEPS_SECONDS: i64 = 3600;
/// So that nobody can fill the outbox by typing.
const MAX_WAITING_FOR_A_STRANGER: u32 = 2;

impl Till {
    pub(super) async fn obey(&self, from: &User, text: &str) -> Result<()> {
        let mut words = text.split_whitespace();
        // A command may carry the bot's name, as `/today@name`.
        let command = words
            .next()
            .and_then(|word| word.split('@').next())
            .unwrap_or_default()
            .to_lowercase();
        if let ("/start", Some(code)) = (&*command, words.next())
            && self.pair(from, code)?
        {
            return Ok(());
        }
        let shop = self.stored_settings()?;
        let is_owner = shop.bot.owner.as_ref().is_some_and(|it| it.id == from.id);
        let named = [("shop", shop.name.clone())];
        let reply = match &*command {
            "/paysupport" if !shop.bot.support.is_empty() => shop.bot.support,
            "/paysupport" => self.language_of(from).format("bot-support", &named),
            "/today" if is_owner => self
                .report_page(&self.report(ReportRequest::default()).await?)?
                .prose(),
            "/start" | "/help" if is_owner => self.language().format("bot-paired", &named),
            "/start" if shop.bot.storefront.is_some() => {
                self.language_of(from).format("bot-welcome", &named)
            }
            _ => return Ok(()),
        };
        self.write(|db| {
            if is_owner || db.letters_waiting(from.id)? < MAX_WAITING_FOR_A_STRANGER {
                db.post_letter(from.id, &reply, Some(self.now() + REPLY_KEEPS_SECONDS))?;
            }
            Ok(())
        })
    }

    /// Their own if the till speaks it, and else the shop's.
    pub(crate) fn language_of(&self, user: &User) -> Language {
        let own = user.language.as_deref().and_then(Language::of_locale);
        own.unwrap_or_else(|| self.language())
    }
}
