//! The Mini App in which customers order ahead. Nothing that its page says is trusted.

mod basket;
mod files;
mod menu;
mod orders;
mod pickups;
mod routes;

use std::net::{Ipv4Addr, SocketAddr};

use axum::http::StatusCode;
use secrecy::SecretString;
use serde::Serialize;
use tontill_core::money::Money;
use url::Url;

pub(crate) use self::basket::Wanted;
pub(crate) use self::orders::Placing;
pub(crate) use self::routes::routes;
use crate::telegram::refusal;
use crate::view::{BotView, Empty, StorefrontRequest};
use crate::{Error, Result, Till};

pub(crate) const PATH: &str = "/shop/";
const USUAL_PORT: u16 = 8377;
const MAX_ADDRESS_LENGTH: usize = 500;

#[derive(Serialize)]
struct Amount {
    amount: String,
    code: String,
}

impl From<&Money> for Amount {
    fn from(money: &Money) -> Self {
        Self {
            amount: money.text(),
            code: money.unit.code.clone(),
        }
    }
}

/// What a customer is told when the shop says no.
pub(crate) struct Refusal {
    status: StatusCode,
    pub(crate) error: Error,
    /// The cart's line that is at fault.
    item: Option<String>,
}

impl Refusal {
    fn new(status: StatusCode, code: &'static str) -> Self {
        Self {
            status,
            error: Error::input(code),
            item: None,
        }
    }

    fn unreadable() -> Self {
        Self::new(StatusCode::BAD_REQUEST, "error-storefront-request")
    }
}

/// The till's own errors name its files and services, so a customer sees none of them.
impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        tracing::warn!("the storefront: {error}");
        Self::new(StatusCode::SERVICE_UNAVAILABLE, "error-storefront-busy")
    }
}

impl Till {
    /// Points the bot's menu button at the storefront, and turns the listener on if it is off.
    pub async fn set_storefront(&self, request: StorefrontRequest) -> Result<BotView> {
        let token = self.needed_bot_token().await?;
        let typed = Some(request.address.trim()).filter(|typed| !typed.is_empty());
        let address = typed.map(read_address).transpose()?;
        let pointed = self.point_menu_button(&token, address.as_deref()).await;
        // Closing the shop must not depend on Telegram answering.
        if address.is_some() {
            pointed?;
        }
        self.edit_settings(|shop, _| {
            if address.is_some() {
                shop.listener
                    .get_or_insert(SocketAddr::from((Ipv4Addr::LOCALHOST, USUAL_PORT)));
            }
            shop.bot.storefront = address;
            Ok(())
        })?;
        self.bot(Empty {}).await
    }

    /// An open storefront stays open when another bot takes the shop over.
    pub(crate) async fn carry_storefront_to(&self, token: &SecretString) -> Result<()> {
        match self.stored_settings()?.bot.storefront {
            Some(address) => self.point_menu_button(token, Some(&address)).await,
            None => Ok(()),
        }
    }

    async fn point_menu_button(&self, token: &SecretString, address: Option<&str>) -> Result<()> {
        let label = self.language().format("bot-menu-button", &[]);
        let button = address.map(|url| (&*label, url));
        let pointed = self.telegram.bot.set_menu_button(token, button).await;
        pointed.map_err(refusal)
    }
}

/// Takes the tunnel's address with or without its scheme, or the storefront's own.
fn read_address(typed: &str) -> Result<String> {
    let full = if typed.contains("://") {
        typed.to_owned()
    } else {
        format!("https://{typed}")
    };
    let is_fit = |url: &Url| {
        url.scheme() == "https"
            && url.username().is_empty()
            && url.password().is_none()
            && full.len() <= MAX_ADDRESS_LENGTH
    };
    let mut url = Url::parse(&full)
        .ok()
        .filter(is_fit)
        .ok_or(Error::input("error-storefront-address"))?;
    let base = url.path().trim_end_matches('/');
    let path = format!(
        "{}{PATH}",
        base.strip_suffix(PATH.trim_end_matches('/'))
            .unwrap_or(base)
    );
    url.set_path(&path);
    url.set_query(None);
    url.set_fragment(None);
    Ok(url.into())
}
