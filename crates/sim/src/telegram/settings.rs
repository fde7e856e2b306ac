//! Who the bot is and how it is set up: webhook, menu button and commands.

use serde::Deserialize;
use serde_json::{Value, json};

use super::{Answer, Bot, Fields, bad_request, bot_user};

const MOST_COMMANDS: usize = 100;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum MenuButton {
    Default,
    Commands,
    WebApp { text: String, web_app: WebApp },
}

#[derive(Deserialize)]
struct WebApp {
    url: String,
}

#[derive(Deserialize)]
struct Command {
    command: String,
    description: String,
}

pub(super) fn me(id: i64) -> Value {
    let mut me = bot_user(id);
    for ability in [
        "can_join_groups",
        "can_read_all_group_messages",
        "supports_inline_queries",
        "can_connect_to_business",
        "has_main_web_app",
    ] {
        me[ability] = false.into();
    }
    me
}

/// The commands are only checked, because nothing reads them back.
pub(super) fn set_commands(fields: &Fields) -> Answer {
    let commands: Vec<Command> = fields.parsed("commands")?.unwrap_or_default();
    if commands.len() > MOST_COMMANDS {
        return Err(bad_request("BOT_COMMANDS_TOO_MUCH"));
    }
    let allowed = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
    for Command {
        command,
        description,
    } in commands
    {
        if !(1..=32).contains(&command.len()) || !command.bytes().all(allowed) {
            return Err(bad_request("BOT_COMMAND_INVALID"));
        }
        if !(1..=256).contains(&description.chars().count()) {
            return Err(bad_request("BOT_COMMAND_DESCRIPTION_INVALID"));
        }
    }
    Ok(true.into())
}

impl Bot {
    /// An empty `url` deletes the webhook.
    pub(super) fn set_webhook(&mut self, url: &str, fields: &Fields) -> Answer {
        if !url.is_empty() && !url.starts_with("https://") {
            return Err(bad_request(
                "bad webhook: An HTTPS URL must be provided for webhook",
            ));
        }
        if let Some(allowed) = fields.parsed("allowed_updates")? {
            self.updates.allowed = allowed;
        }
        if fields.flag("drop_pending_updates") {
            self.updates.clear();
        }
        self.updates.set_webhook(Some(url));
        Ok(true.into())
    }

    pub(super) fn webhook_info(&self) -> Value {
        let mut info = json!({
            "url": self.updates.webhook().unwrap_or_default(),
            "has_custom_certificate": false,
            "pending_update_count": self.updates.pending(),
        });
        if !self.updates.allowed.is_empty() {
            info["allowed_updates"] = json!(self.updates.allowed);
        }
        info
    }

    /// One button is kept, whichever chat it was set for.
    pub(super) fn set_menu_button(&mut self, fields: &Fields) -> Answer {
        self.menu_button_url = match fields.parsed("menu_button")? {
            None | Some(MenuButton::Default | MenuButton::Commands) => None,
            Some(MenuButton::WebApp { text, .. }) if text.is_empty() => {
                return Err(bad_request("menu button text must be non-empty"));
            }
            Some(MenuButton::WebApp { web_app, .. }) if !web_app.url.starts_with("https://") => {
                return Err(bad_request(&format!(
                    "menu button Web App URL '{}' is invalid: Only HTTPS links are allowed",
                    web_app.url
                )));
            }
            Some(MenuButton::WebApp { web_app, .. }) => Some(web_app.url),
        };
        Ok(true.into())
    }
}
