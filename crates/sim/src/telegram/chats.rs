//! Users and their private chats with the bot. A chat's id is its user's.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::{Answer, Fields, bad_request, bot_user, refusal};

const LONGEST_TEXT: usize = 4096;

/// A message that the bot sent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BotMessage {
    /// As sent, with any markup still in it.
    pub text: String,
    pub parse_mode: Option<String>,
}

#[derive(Default)]
pub(super) struct Chat {
    /// A bot cannot write first.
    pub started: bool,
    pub blocked: bool,
    pub language: Option<String>,
    pub received: Vec<BotMessage>,
}

#[derive(Default)]
pub(super) struct Chats {
    by_user: HashMap<i64, Chat>,
    last_message_id: u64,
}

impl Chats {
    pub fn of(&mut self, user: i64) -> &mut Chat {
        self.by_user.entry(user).or_default()
    }

    pub fn user(&self, id: i64) -> Value {
        let language = self
            .by_user
            .get(&id)
            .and_then(|chat| chat.language.as_deref());
        json!({
            "id": id,
            "is_bot": false,
            "first_name": first_name(id),
            "language_code": language.unwrap_or("en"),
        })
    }

    /// The next message from `user`, whose `field` holds `content`.
    pub fn message(&mut self, user: i64, now: i64, field: &str, content: Value) -> Value {
        self.of(user).started = true;
        self.last_message_id += 1;
        json!({
            "message_id": self.last_message_id,
            "from": self.user(user),
            "chat": { "id": user, "first_name": first_name(user), "type": "private" },
            "date": now,
            field: content,
        })
    }

    pub fn text_message(&mut self, user: i64, now: i64, text: &str) -> Value {
        let mut message = self.message(user, now, "text", text.into());
        // Bot libraries find commands by this entity, not by the slash.
        let in_name = |letter: &char| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '@');
        let name = text.strip_prefix('/').unwrap_or_default();
        let length = name.chars().take_while(in_name).count();
        if length > 0 {
            message["entities"] =
                json!([{ "type": "bot_command", "offset": 0, "length": length + 1 }]);
        }
        message
    }

    pub fn send(&mut self, fields: &Fields, bot: i64, now: i64) -> Answer {
        let not_found = || bad_request("chat not found");
        let user = fields
            .required("chat_id")?
            .parse()
            .map_err(|_| not_found())?;
        let (text, parse_mode) = (fields.text("text"), fields.text("parse_mode"));
        if text.trim().is_empty() {
            return Err(bad_request("message text is empty"));
        }
        if text.chars().count() > LONGEST_TEXT {
            return Err(bad_request("message is too long"));
        }
        if !["", "html", "markdown", "markdownv2"].contains(&parse_mode.to_lowercase().as_str()) {
            return Err(bad_request("unsupported parse_mode"));
        }
        let chat = self.by_user.get_mut(&user).ok_or_else(not_found)?;
        if chat.blocked {
            return Err(refusal(403, "Forbidden: bot was blocked by the user"));
        }
        if !chat.started {
            return Err(not_found());
        }
        chat.received.push(BotMessage {
            text: text.to_owned(),
            parse_mode: (!parse_mode.is_empty()).then(|| parse_mode.to_owned()),
        });
        let mut message = self.message(user, now, "text", text.into());
        message["from"] = bot_user(bot);
        Ok(message)
    }
}

fn first_name(user: i64) -> String {
    format!("Customer {user}")
}
