//! Prices from two independent routes, kept fresh so that Charge does not wait for them.

use std::collections::HashMap;
use std::sync::Mutex;
use std::time::Duration;

use futures_util::future::{FutureExt, join};
use futures_util::stream::{FuturesUnordered, StreamExt};
use rust_decimal::{Decimal, RoundingStrategy};
use tontill_core::money::Unit;
use tontill_core::rates::{self, Rate, RateProblem};
use tontill_rails::PriceFeeds;

use crate::clock::rfc3339;
use crate::shop::{GRAM_FEED, Method, Settings, USDT_FEED};
use crate::till::lock;
use crate::view::RateState;
use crate::{Error, Result, Till};

const REFRESH_EVERY: Duration = Duration::from_secs(60);
const RETRY_EVERY: Duration = Duration::from_secs(20);
/// The longest that a queue waits for a rate: one request's time limit, and a little more.
const CHARGE_PATIENCE: Duration = Duration::from_secs(12);
/// How long a healthy route waits for the other, which is its only cross-check.
const SECOND_OPINION: Duration = Duration::from_secs(3);
const CROSS_DECIMALS: u32 = 18;
const ROUTES: [&str; 3] = [COINGECKO, COINBASE, OKX_COINBASE];
const COINGECKO: &str = "CoinGecko";
const COINBASE: &str = "Coinbase";
const OKX_COINBASE: &str = "OKX × Coinbase";

/// Feed id, currency and route.
type PriceKey = (String, String, &'static str);
type Prices = Vec<(PriceKey, Rate)>;

pub(crate) struct Rates {
    pub(crate) feeds: PriceFeeds,
    /// `None` until the feeds have been asked once.
    known: Mutex<Option<HashMap<PriceKey, Rate>>>,
    refreshing: tokio::sync::Mutex<()>,
    wanted: tokio::sync::Notify,
}

impl Rates {
    pub(crate) fn new(feeds: PriceFeeds) -> Self {
        Self {
            feeds,
            known: Mutex::default(),
            refreshing: ().into(),
            wanted: Default::default(),
        }
    }

    pub(crate) fn refresh_soon(&self) {
        self.wanted.notify_one();
    }
}

/// A rate to quote by, and the margin that goes with it.
pub(crate) struct Pricing {
    pub(crate) rate: Rate,
    pub(crate) margin_percent: Decimal,
    from_feed: bool,
}

impl Till {
    /// The price of the method's asset in `unit`. Asks the feeds only if what is known will not do.
    pub(crate) async fn pricing(
        &self,
        shop: &Settings,
        method: &Method,
        unit: &Unit,
    ) -> Result<Pricing> {
        if let Ok(pricing) = self.known_pricing(shop, method, unit) {
            return Ok(pricing);
        }
        let fetch = async {
            self.load_keys().await;
            let _refreshing = self.rates.refreshing.lock().await;
            if self.known_pricing(shop, method, unit).is_err() {
                let currency = if unit.is_currency() {
                    &unit.code
                } else {
                    &shop.currency
                };
                self.refresh(shop, currency).await;
            }
        };
        // Running out of time shows below, as a missing or stale rate.
        let _ = tokio::time::timeout(CHARGE_PATIENCE, fetch).await;
        self.known_pricing(shop, method, unit)
    }

    fn known_pricing(&self, shop: &Settings, method: &Method, unit: &Unit) -> Result<Pricing> {
        if method.offer.asset == *unit {
            return Ok(self.fixed(Decimal::ONE, "direct"));
        }
        let methods = shop.methods(self.books);
        let Some(priced_in) = methods.iter().find(|other| other.offer.asset == *unit) else {
            return self.price_in_currency(shop, method, &unit.code);
        };
        let price = |method| self.price_in_currency(shop, method, &shop.currency);
        let (paying, priced) = (price(method)?, price(priced_in)?);
        // The quotient's last digit is rounded up, so that an exact result is not tipped over
        // into the next step when the amount due is rounded up in turn.
        let cross = paying
            .rate
            .price
            .checked_div(priced.rate.price)
            .map(|cross| {
                cross
                    .round_dp_with_strategy(CROSS_DECIMALS, RoundingStrategy::AwayFromZero)
                    .normalize()
            });
        let price = cross.ok_or_else(|| no_rate(RateProblem::Zero, method, &unit.code))?;
        let mut pricing = if paying.from_feed || !priced.from_feed {
            paying
        } else {
            priced
        };
        pricing.rate.price = price;
        Ok(pricing)
    }

    fn price_in_currency(
        &self,
        shop: &Settings,
        method: &Method,
        currency: &str,
    ) -> Result<Pricing> {
        if let Some(price) = shop
            .manual_rate(method)
            .filter(|_| currency == shop.currency)
        {
            return Ok(self.fixed(price, "manual"));
        }
        if shop.usd_peg && method.is_usdt() && currency == "USD" {
            return Ok(self.fixed(Decimal::ONE, "peg"));
        }
        let known = lock(&self.rates.known);
        let routes: Vec<Rate> = ROUTES
            .iter()
            .filter_map(|route| {
                let key = (method.feed_id.clone()?, currency.to_owned(), *route);
                known.as_ref()?.get(&key).cloned()
            })
            .collect();
        let rate = rates::choose(&routes, self.now());
        let rate = rate.map_err(|problem| no_rate(problem, method, currency))?;
        Ok(Pricing {
            rate,
            margin_percent: shop.margin_percent,
            from_feed: true,
        })
    }

    pub(crate) fn fixed(&self, price: Decimal, source: &str) -> Pricing {
        let rate = Rate {
            price,
            source: source.to_owned(),
            at: self.now(),
        };
        Pricing {
            rate,
            margin_percent: Decimal::ZERO,
            from_feed: false,
        }
    }

    pub(crate) fn rate_state(&self, shop: &Settings) -> RateState {
        let Ok(method) = shop.method(self.books, &shop.default_method) else {
            return RateState::Loading;
        };
        match self.price_in_currency(shop, &method, &shop.currency) {
            Ok(pricing) if pricing.from_feed => RateState::Fresh {
                at: rfc3339(pricing.rate.at),
            },
            Ok(_) => RateState::Fixed,
            Err(_) if lock(&self.rates.known).is_none() => RateState::Loading,
            Err(error) => RateState::Unavailable {
                reason: error.view(self.language()),
            },
        }
    }

    pub(crate) async fn keep_rates_fresh(self) {
        self.load_keys().await;
        loop {
            let mut pause = REFRESH_EVERY;
            if let Ok(shop) = self.stored_settings() {
                let _refreshing = self.rates.refreshing.lock().await;
                self.refresh(&shop, &shop.currency).await;
                if matches!(self.rate_state(&shop), RateState::Unavailable { .. }) {
                    pause = RETRY_EVERY;
                }
            }
            let _ = tokio::time::timeout(pause, self.rates.wanted.notified()).await;
        }
    }

    async fn refresh(&self, shop: &Settings, currency: &str) {
        let methods = shop.methods(self.books).into_iter();
        let ids: Vec<String> = methods
            .filter(|method| shop.manual_rate(method).is_none() || currency != shop.currency)
            .filter_map(|method| method.feed_id)
            .collect();
        if ids.is_empty() {
            return;
        }
        let mut routes: FuturesUnordered<_> = [
            self.by_coingecko(&ids, currency).boxed(),
            self.by_exchanges(currency).boxed(),
        ]
        .into_iter()
        .collect();
        let mut found = routes.next().await.unwrap_or_default();
        let is_healthy = |id: &String| {
            let rates = found
                .iter()
                .filter(|(key, _)| key.0 == *id)
                .map(|(_, rate)| rate.clone());
            rates::choose(&rates.collect::<Vec<_>>(), self.now()).is_ok()
        };
        let patience = if ids.iter().all(is_healthy) {
            SECOND_OPINION
        } else {
            REFRESH_EVERY
        };
        found.extend(
            tokio::time::timeout(patience, routes.next())
                .await
                .ok()
                .flatten()
                .unwrap_or_default(),
        );

        let mut known = lock(&self.rates.known);
        let known = known.get_or_insert_default();
        for (key, rate) in found {
            // A zero does not displace a real price, which stays good until it is stale.
            if rate.price > Decimal::ZERO || !known.contains_key(&key) {
                known.insert(key, rate);
            }
        }
        self.watcher.announce();
    }

    async fn by_coingecko(&self, ids: &[String], currency: &str) -> Prices {
        let reply = self
            .rates
            .feeds
            .coingecko(ids, &[currency.to_owned()])
            .await;
        let prices = reply.inspect_err(|error| tracing::warn!("CoinGecko: {error}"));
        let prices = prices.unwrap_or_default().into_iter();
        prices
            .map(|found| {
                let at = found.updated_at.unwrap_or(self.now());
                price(&found.id, &found.currency, COINGECKO, found.price, at)
            })
            .collect()
    }

    async fn by_exchanges(&self, currency: &str) -> Prices {
        let feeds = &self.rates.feeds;
        let (gram, usdt) = join(feeds.okx_gram_in_usdt(), feeds.coinbase_usdt()).await;
        let gram = gram
            .inspect_err(|error| tracing::warn!("OKX: {error}"))
            .ok();
        let usdt = usdt
            .inspect_err(|error| tracing::warn!("Coinbase: {error}"))
            .ok();
        let Some(usdt) = usdt.and_then(|prices| prices.get(currency).copied()) else {
            return Vec::new();
        };
        let gram = gram.and_then(|ticker| {
            let in_currency = ticker.price.checked_mul(usdt)?;
            Some(price(
                GRAM_FEED,
                currency,
                OKX_COINBASE,
                in_currency,
                ticker.updated_at,
            ))
        });
        gram.into_iter()
            .chain([price(USDT_FEED, currency, COINBASE, usdt, self.now())])
            .collect()
    }
}

fn price(
    id: &str,
    currency: &str,
    route: &'static str,
    price: Decimal,
    at: i64,
) -> (PriceKey, Rate) {
    let rate = Rate {
        price: price.normalize(),
        source: route.to_owned(),
        at,
    };
    ((id.to_owned(), currency.to_owned(), route), rate)
}

fn no_rate(problem: RateProblem, method: &Method, currency: &str) -> Error {
    let code = match problem {
        RateProblem::Missing => "error-rate-missing",
        RateProblem::Zero => "error-rate-zero",
        RateProblem::Stale => "error-rate-stale",
        RateProblem::Disagree => "error-rate-disagree",
    };
    Error::fault(code)
        .with("asset", &method.offer.asset.code)
        .with("currency", currency)
}
