//! Price feeds. Each is asked by one explicit identifier, never by ticker alone.

use std::collections::BTreeMap;
use std::time::Duration;

use rust_decimal::Decimal;
use secrecy::SecretString;
use serde::Deserialize;
use serde_json::value::RawValue;
use tokio::time::Instant;

use crate::gateway::{Call, Gateway, Terms, within};
use crate::wire::{Integer, digits, parse};
use crate::{Endpoints, KeyState, RailError, Service};

const TIME_LIMIT: Duration = Duration::from_secs(10);
const SIMPLE_PRICE: &[&str] = &["api", "v3", "simple", "price"];
const OKX_INSTRUMENT: &str = "GRAM-USDT";
const COINBASE_BASE: &str = "USDT";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FeedPrice {
    pub id: String,
    /// In upper case.
    pub currency: String,
    /// Zero where the feed says zero or null.
    pub price: Decimal,
    pub updated_at: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticker {
    pub price: Decimal,
    /// In seconds.
    pub updated_at: i64,
}

pub struct PriceFeeds {
    coingecko: Gateway,
    okx: Gateway,
    coinbase: Gateway,
}

impl PriceFeeds {
    pub fn new(endpoints: &Endpoints) -> Self {
        // Only CoinGecko is ever given a key, and the caller's refresh period spaces the requests.
        let gateway = |service| {
            let terms = Terms {
                service,
                key_header: "x-cg-demo-api-key",
                key_prefix: "",
                keyless_spacing: Duration::ZERO,
                keyed_spacing: Duration::ZERO,
                time_limit: TIME_LIMIT,
            };
            Gateway::new(endpoints, terms)
        };
        Self {
            coingecko: gateway(Service::CoinGecko),
            okx: gateway(Service::Okx),
            coinbase: gateway(Service::Coinbase),
        }
    }

    pub fn set_coingecko_key(&self, key: Option<SecretString>) {
        self.coingecko.set_key(key);
    }

    pub fn coingecko_key_state(&self) -> KeyState {
        self.coingecko.key_state()
    }

    pub async fn test_coingecko_key(&self) -> Result<(), RailError> {
        let call = Call::to(SIMPLE_PRICE)
            .query("ids", "tether")
            .query("vs_currencies", "usd");
        let reply = promptly(&self.coingecko, self.coingecko.fetch_with_key(call)).await?;
        parse::<CoinPrices<'_>>(&reply.body).map(drop)
    }

    /// Pairs that the feed does not know are left out.
    pub async fn coingecko(
        &self,
        ids: &[String],
        currencies: &[String],
    ) -> Result<Vec<FeedPrice>, RailError> {
        let call = Call::to(SIMPLE_PRICE)
            .query("ids", ids.join(","))
            .query("vs_currencies", currencies.join(",").to_lowercase())
            .query("include_last_updated_at", true)
            .query("precision", "full");
        let json = fetch(&self.coingecko, call).await?;
        let coins: CoinPrices<'_> = parse(&json)?;
        let mut prices = Vec::new();
        for (id, fields) in ids.iter().filter_map(|id| Some((id, coins.get(id)?))) {
            let updated_at = fields
                .get("last_updated_at")
                .and_then(|time| digits(time).parse().ok());
            for currency in currencies {
                if let Some(value) = fields.get(&currency.to_lowercase()) {
                    let (id, currency) = (id.clone(), currency.to_uppercase());
                    prices.push(FeedPrice {
                        id,
                        currency,
                        price: price(value)?,
                        updated_at,
                    });
                }
            }
        }
        Ok(prices)
    }

    pub async fn okx_gram_in_usdt(&self) -> Result<Ticker, RailError> {
        let call = Call::to(&["api", "v5", "market", "ticker"]).query("instId", OKX_INSTRUMENT);
        let json = fetch(&self.okx, call).await?;
        let reply: OkxReply = parse(&json)?;
        if reply.code.0 != 0 {
            return Err(RailError::BadReply(format!("error code {}", reply.code.0)));
        }
        let ticker = reply
            .data
            .iter()
            .flatten()
            .find(|ticker| ticker.inst_id == OKX_INSTRUMENT);
        let ticker = ticker.ok_or_else(|| RailError::bad_reply("no ticker for the instrument"))?;
        Ok(Ticker {
            price: price(&ticker.last)?,
            updated_at: ticker.ts.0 / 1000,
        })
    }

    /// One USDT in each currency that Coinbase lists, by upper-case code.
    pub async fn coinbase_usdt(&self) -> Result<BTreeMap<String, Decimal>, RailError> {
        let call = Call::to(&["v2", "exchange-rates"]).query("currency", COINBASE_BASE);
        let data = parse::<CoinbaseReply>(&fetch(&self.coinbase, call).await?)?.data;
        if data.currency != COINBASE_BASE {
            return Err(RailError::bad_reply("rates of another currency"));
        }
        // One odd entry among hundreds must not cost the shop its own currency.
        let rates = data
            .rates
            .iter()
            .filter_map(|(code, rate)| Some((code.to_uppercase(), price(rate).ok()?)));
        Ok(rates.collect())
    }
}

type CoinPrices<'a> = BTreeMap<String, BTreeMap<String, &'a RawValue>>;

#[derive(Deserialize)]
struct OkxReply {
    code: Integer<i64>,
    data: Option<Vec<OkxTicker>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct OkxTicker {
    inst_id: String,
    last: Box<RawValue>,
    ts: Integer<i64>,
}

#[derive(Deserialize)]
struct CoinbaseReply {
    data: CoinbaseRates,
}

#[derive(Deserialize)]
struct CoinbaseRates {
    currency: String,
    rates: BTreeMap<String, Box<RawValue>>,
}

async fn fetch(gateway: &Gateway, call: Call<'_>) -> Result<Vec<u8>, RailError> {
    Ok(promptly(gateway, gateway.fetch(call)).await?.body)
}

/// A feed that asked for a pause fails at once, since the other route can serve meanwhile.
async fn promptly<T>(
    gateway: &Gateway,
    work: impl Future<Output = Result<T, RailError>>,
) -> Result<T, RailError> {
    match gateway.remaining_hold() {
        Some(pause) => Err(RailError::RateLimited {
            retry_after: Some(pause),
        }),
        None => within(Instant::now() + TIME_LIMIT, work).await,
    }
}

fn price(value: &RawValue) -> Result<Decimal, RailError> {
    match digits(value) {
        "null" | "" => Ok(Decimal::ZERO),
        text => decimal(text).ok_or_else(|| RailError::bad_reply("not a price")),
    }
}

/// Exact to 28 decimal places, past which digits are rounded instead of refused.
fn decimal(text: &str) -> Option<Decimal> {
    const MAX_LENGTH: usize = 100;
    if text.len() > MAX_LENGTH || !text.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i8 = exponent.parse().ok()?;
    let shift = if exponent < 0 {
        Decimal::checked_div
    } else {
        Decimal::checked_mul
    };
    let shifted = (0..exponent.unsigned_abs()).try_fold(mantissa.parse().ok()?, |value, _| {
        shift(value, Decimal::TEN)
    });
    shifted.map(|value| value.normalize())
}
