//! Read-only questions about how a chain provider behaves, with none of the clients' corrections.

use std::collections::BTreeMap;

use reqwest::Response;
use serde::Deserialize;
use serde_json::value::RawValue;
use tontill_ton::{Address, TxHash};

use crate::gateway::{Call, Gateway, within};
use crate::page::Decoder;
use crate::wire::{digits, parse};
use crate::{Priority, RailError, Service, stream};

const LISTED: usize = 20;
const MAX_GREETING_BYTES: usize = 4096;
const MAX_NAME_LENGTH: usize = 16;

/// Shares its provider's key and rate limit, and gives way to the watcher's urgent calls.
pub struct Probe<'a> {
    pub(crate) gateway: &'a Gateway,
    pub(crate) service: Service,
    pub(crate) key_parameter: &'static str,
    pub(crate) decode: Decoder,
}

/// Where a stream's request carries the key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyPlace {
    Query,
    Header,
    Nowhere,
}

/// A Streaming v2 connection, which stays open while this lasts.
pub struct OpenStream {
    /// The first frame's `event:`, if it is a plain short word.
    pub frame_name: Option<String>,
    /// The first frame says `"status":"subscribed"`.
    pub confirmed: bool,
    _connection: Response,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Listed {
    pub lt: u64,
    pub hash: TxHash,
    pub is_final: bool,
}

impl Probe<'_> {
    /// One attempt, whose refusal is not held against the key.
    pub async fn stream(&self, account: Address, key: KeyPlace) -> Result<OpenStream, RailError> {
        let path: &[&str] = match self.service {
            Service::TonApi => &["streaming", "v2", "sse"],
            _ => &["api", "streaming", "v2", "sse"],
        };
        let mut call = Call::to(path)
            .priority(Priority::Background)
            .header("accept", "text/event-stream")
            .post(stream::subscription(&[account]));
        if key == KeyPlace::Query {
            call = call.key_in_query(self.key_parameter);
        }
        let opening = self.gateway.open_once(&call, key != KeyPlace::Nowhere);
        let (mut response, deadline) = opening.await?;
        let frame = within(deadline, first_frame(&mut response)).await?;
        let field = |name: &str| frame.lines().find_map(|line| line.strip_prefix(name));
        let is_word = |name: &&str| {
            (1..=MAX_NAME_LENGTH).contains(&name.len())
                && name.bytes().all(|c| c.is_ascii_lowercase() || c == b'_')
        };
        let frame_name = field("event:").map(str::trim).filter(is_word);
        Ok(OpenStream {
            frame_name: frame_name.map(str::to_owned),
            confirmed: stream::confirms(field("data:").unwrap_or_default().as_bytes())?,
            _connection: response,
        })
    }

    /// The account's latest transactions, as the provider lists them.
    pub async fn newest(&self, account: Address) -> Result<Vec<Listed>, RailError> {
        if self.service == Service::TonApi {
            return self.tonapi_list(account, None).await;
        }
        let call = Call::to(&["api", "v3", "transactions"]).query("account", account);
        self.list(call.query("sort", "desc")).await
    }

    /// TonAPI's answer to `after_lt` in ascending order or, with no bound, its newest.
    pub async fn tonapi_list(
        &self,
        account: Address,
        after_lt: Option<u64>,
    ) -> Result<Vec<Listed>, RailError> {
        let id = account.to_string();
        let path = ["v2", "blockchain", "accounts", &id, "transactions"];
        let call = Call::to(&path);
        let call = match after_lt {
            Some(lt) => call.query("sort_order", "asc").query("after_lt", lt),
            None => call.query("sort_order", "desc"),
        };
        self.list(call).await
    }

    /// Whether TonAPI gives a price for the token `ton`. It prices an unknown one at zero.
    pub async fn tonapi_prices_ton(&self) -> Result<bool, RailError> {
        let call = Call::to(&["v2", "rates"])
            .priority(Priority::Background)
            .query("tokens", "ton")
            .query("currencies", "usd");
        let reply = match self.gateway.fetch(call).await {
            Err(RailError::Server(400)) => return Ok(false),
            reply => reply?,
        };
        let rates = parse::<Rates>(&reply.body)?.rates;
        let mut prices = rates.values().flat_map(|token| token.prices.values());
        Ok(prices.any(|price| digits(price).contains(|c| matches!(c, '1'..='9'))))
    }

    async fn list(&self, call: Call<'_>) -> Result<Vec<Listed>, RailError> {
        let call = call.priority(Priority::Background).query("limit", LISTED);
        let seen = (self.decode)(&self.gateway.fetch(call).await?.body)?;
        let listed = seen.into_iter().map(|seen| Listed {
            lt: seen.transaction.lt,
            hash: seen.transaction.hash,
            is_final: seen.is_final,
        });
        Ok(listed.collect())
    }
}

#[derive(Deserialize)]
struct Rates {
    rates: BTreeMap<String, TokenRates>,
}

#[derive(Deserialize)]
struct TokenRates {
    #[serde(default)]
    prices: BTreeMap<String, Box<RawValue>>,
}

async fn first_frame(response: &mut Response) -> Result<String, RailError> {
    let mut received = Vec::new();
    while received.len() < MAX_GREETING_BYTES {
        let chunk = response.chunk().await.map_err(RailError::from_request)?;
        received.extend_from_slice(&chunk.ok_or_else(RailError::closed)?);
        let text = String::from_utf8_lossy(&received).replace("\r\n", "\n");
        if let Some((frame, _)) = text.split_once("\n\n") {
            return Ok(frame.to_owned());
        }
    }
    Err(RailError::bad_reply("not an event stream"))
}
