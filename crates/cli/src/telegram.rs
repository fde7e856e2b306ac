//! The `telegram` subcommand.

use serde::Serialize;
use tontill_till::view::{AlertKind, BotChange, BotView, Empty, KeySource, StorefrontRequest};
use tontill_till::{Result, Till};

use crate::output::{Describe, Output, word};

#[derive(clap::Subcommand)]
pub(crate) enum TelegramAction {
    /// Change the rate for Stars, the answer to /paysupport, or which alerts are sent
    Set {
        /// The price of one Star in the shop's currency; empty turns Stars off
        #[arg(long, value_name = "PRICE")]
        star_rate: Option<String>,
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        support: Option<String>,
        /// Any of payment, inbox, refund, wallet and z_report; none turns all off
        #[arg(long, value_name = "KINDS", value_delimiter = ',', num_args = 0.., value_parser = alert_kind)]
        alerts: Option<Vec<AlertKind>>,
    },
    /// Print a one-time link for the owner to open. The window, `watch` or `sync` then pairs them
    Pair,
    /// Stop telling the owner's chat anything
    Unpair,
    /// Delete the bot's webhook, so that the till can hear it
    RemoveWebhook,
    /// Open the Mini App at the tunnel's HTTPS address; an empty one closes it
    Storefront { address: String },
}

fn alert_kind(typed: &str) -> Result<AlertKind, String> {
    let found = AlertKind::ALL
        .into_iter()
        .find(|kind| word(kind) == typed.trim());
    found.ok_or_else(|| format!("use any of {}", listed(&AlertKind::ALL)))
}

fn listed(kinds: &[AlertKind]) -> String {
    Vec::from_iter(kinds.iter().map(word)).join(", ")
}

#[derive(Serialize)]
struct Pairing {
    link: String,
}

pub(crate) async fn run(action: Option<TelegramAction>, till: &Till, output: Output) -> Result<()> {
    output.print(&match action {
        None => till.bot(Empty {}).await?,
        Some(TelegramAction::Set {
            star_rate,
            support,
            alerts,
        }) => {
            till.change_bot(BotChange {
                star_rate,
                support,
                alerts,
            })
            .await?
        }
        Some(TelegramAction::Pair) => {
            return output.print(&Pairing {
                link: till.pair_owner(Empty {}).await?.text,
            });
        }
        Some(TelegramAction::Unpair) => till.unpair_owner(Empty {}).await?,
        Some(TelegramAction::RemoveWebhook) => till.remove_bot_webhook(Empty {}).await?,
        Some(TelegramAction::Storefront { address }) => {
            till.set_storefront(StorefrontRequest { address }).await?
        }
    })
}

impl Describe for Pairing {
    fn describe(&self) -> Vec<String> {
        vec![format!(
            "Open this in the owner's Telegram within 10 minutes: {}",
            self.link
        )]
    }
}

impl Describe for BotView {
    fn describe(&self) -> Vec<String> {
        let on = |is_on| if is_on { "on" } else { "off" };
        let or_off = |text: &Option<String>| text.clone().unwrap_or("off".to_owned());
        let alerts = self
            .owner
            .as_ref()
            .map(|name| format!("to {name}: {}", listed(&self.alerts)));
        vec![
            format!("bot         {}", on(self.source != KeySource::None)),
            format!("cards       {}", on(self.takes_cards)),
            format!("star rate   {}", or_off(&self.star_rate)),
            format!("alerts      {}", or_off(&alerts)),
            format!("storefront  {}", or_off(&self.storefront)),
        ]
    }
}
