//! What a provider is asked to collect: the total itself, or the total at our locked rate.

use rust_decimal::Decimal;
use tontill_core::money::{Money, Unit};
use tontill_core::quote::{Offer, Quote};

use super::Provider;
use crate::sales::locked_quote;
use crate::shop::{COIN_LIMIT, Settings, USDT};
use crate::{Error, Result, Till};

const RATE_DECIMALS: u32 = 18;

impl Till {
    pub(crate) async fn hosted_quote(
        &self,
        shop: &Settings,
        provider: &Provider,
        total: &Money,
    ) -> Result<Quote> {
        self.load_keys().await;
        provider.needed_credentials()?;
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
