//! What a provider is asked to collect: the total itself, or the total at our locked rate.

use rust_decimal::Decimal;
use tontill_core::money::{Money, Unit};
use tontill_core::quote::{Offer, Quote};
use tontill_core::sale::Goods;
use tontill_rails::Service;

use super::{Provider, worded};
use crate::sales::locked_quote;
use crate::shop::{COIN_LIMIT, Settings, USDT};
use crate::{Error, Result, Till};

const RATE_DECIMALS: u32 = 18;

impl Provider {
    pub(crate) fn check_ready(&self, shop: &Settings) -> Result<()> {
        let held = self.needed_credentials()?;
        if self.terms.service == Service::Stars && shop.bot.star_rate.is_none() {
            return Err(Error::input("error-stars-no-rate"));
        }
        let able = self.client.can_charge(&held);
        able.map_err(|failure| worded(self.terms.service, &failure.problem))
    }

    /// Telegram's terms: Stars for digital goods, and cards for the rest.
    pub(crate) fn check_goods(&self, goods: Goods) -> Result<()> {
        match self.terms.service {
            Service::Stars if goods != Goods::Digital => {
                Err(Error::input("error-stars-digital-only"))
            }
            Service::Telegram if goods != Goods::Physical => {
                Err(Error::input("error-bot-physical-only"))
            }
            _ => Ok(()),
        }
    }
}

impl Till {
    pub(crate) async fn hosted_quote(
        &self,
        shop: &Settings,
        provider: &Provider,
        (total, goods): (&Money, Goods),
    ) -> Result<Quote> {
        self.load_keys().await;
        provider.check_ready(shop)?;
        provider.check_goods(goods)?;
        if provider.terms.service == Service::Stars {
            let rate = shop
                .bot
                .star_rate
                .filter(|_| total.unit.code == shop.currency);
            let rate = rate.ok_or_else(|| {
                Error::input("error-stars-currency").with("currency", &shop.currency)
            })?;
            let offer = Offer {
                method: provider.method().to_owned(),
                asset: Unit::stars().held_by(provider.method()),
                limit: COIN_LIMIT,
            };
            return locked_quote(total, &offer, &self.fixed(rate, "manual"), self.now());
        }
        let (unit, usdt) = (
            self.priced_in(shop, provider, &total.unit)?,
            shop.method(self.books, USDT)?,
        );
        let pricing = if unit == total.unit {
            self.fixed(Decimal::ONE, "direct")
        } else {
            let mut pricing = self.pricing(shop, &usdt, &total.unit).await?;
            // No feed prices one currency in another, so USDT stands between them.
            let in_unit = self.pricing(shop, &usdt, &unit).await?.rate.price;
            let cross = pricing.rate.price.checked_div(in_unit).unwrap_or_default();
            pricing.rate.price = cross.round_dp(RATE_DECIMALS).normalize();
            pricing
        };
        let offer = Offer {
            method: provider.method().to_owned(),
            asset: unit.held_by(provider.method()),
            // A provider's own limits are lower, and a currency's units may be tiny.
            limit: if unit.is_currency() {
                i128::MAX
            } else {
                COIN_LIMIT
            },
        };
        locked_quote(total, &offer, &pricing, self.now())
    }

    fn priced_in(&self, shop: &Settings, provider: &Provider, own: &Unit) -> Result<Unit> {
        let units = provider.terms.prices_in.iter();
        let units: Vec<Unit> = units
            .filter_map(|code| shop.unit(self.books, code).ok())
            .collect();
        let unit = units.iter().find(|unit| *unit == own).or(units.first());
        unit.cloned().ok_or(Error::input("error-request"))
    }
}
