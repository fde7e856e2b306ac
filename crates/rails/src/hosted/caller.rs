//! What the clients share: a call within its limits, and the reading of loose JSON.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use reqwest::header::HeaderValue;
use reqwest::{Method, RequestBuilder, Response};
use rust_decimal::Decimal;
use secrecy::{ExposeSecret, SecretString};
use serde_json::Value;
use tokio::time::timeout;
use tontill_core::UnixTime;
use tontill_core::invoice::{Problem, Sum};

use super::{Answer, Failure};
use crate::http::{Http, read_reply, retry_after};
use crate::limiter::Limiter;
use crate::{Endpoints, Priority, Service};

pub(crate) const TIME_LIMIT: Duration = Duration::from_secs(15);
const LONGEST_PAUSE: Duration = Duration::from_secs(3600);
/// More than any link needs, and less than a QR code holds.
const MAX_LINK_LENGTH: usize = 1000;
const MAX_NAME_LENGTH: usize = 100;

pub(crate) struct Caller {
    http: Http,
    spacing: Duration,
    /// By endpoint.
    limiters: Mutex<BTreeMap<String, Arc<Limiter>>>,
}

impl Caller {
    pub fn new(endpoints: &Endpoints, service: Service, spacing: Duration) -> Self {
        Self {
            http: Http::new(endpoints, service),
            spacing: Some(spacing)
                .filter(|_| endpoints.is_rate_limited())
                .unwrap_or_default(),
            limiters: Mutex::default(),
        }
    }

    pub async fn request(&self, method: Method, path: &[&str]) -> Answer<RequestBuilder> {
        let request = self.http.request(method, path).await;
        request.map_err(|_| unsent(Problem::Unreachable))
    }

    /// The body of a success. `explain` names a refusal from its status and JSON.
    pub async fn send(
        &self,
        endpoint: String,
        request: RequestBuilder,
        explain: fn(u16, &Value) -> Problem,
    ) -> Answer<Value> {
        self.send_within(TIME_LIMIT, endpoint, request, explain)
            .await
    }

    pub async fn send_within(
        &self,
        limit: Duration,
        endpoint: String,
        request: RequestBuilder,
        explain: fn(u16, &Value) -> Problem,
    ) -> Answer<Value> {
        let limiter = {
            let mut limiters = self.limiters.lock().unwrap_or_else(PoisonError::into_inner);
            limiters.entry(endpoint).or_default().clone()
        };
        limiter.set_spacing(self.spacing);
        limiter.acquire(Priority::Urgent).await;
        let outcome = timeout(limit, exchange(request, explain)).await;
        let outcome = outcome.unwrap_or(Err(Problem::Unreachable.into()));
        if let Some(pause) = outcome
            .as_ref()
            .err()
            .and_then(|failure| failure.retry_after)
        {
            limiter.hold(pause);
        }
        outcome
    }
}

async fn exchange(request: RequestBuilder, explain: fn(u16, &Value) -> Problem) -> Answer<Value> {
    let response = request.send().await.map_err(|error| Failure {
        in_doubt: !error.is_connect(),
        ..Problem::Unreachable.into()
    })?;
    let status = response.status().as_u16();
    if status == 429 {
        let in_header = retry_after(response.headers());
        return Err(Failure {
            retry_after: pause_in_body(response).await.or(in_header),
            ..Problem::Busy.into()
        });
    }
    let reply = read_reply(response)
        .await
        .map_err(|_| Problem::Unreachable)?;
    match (status, serde_json::from_slice(&reply.body)) {
        (200..=299, _) if reply.body.is_empty() => Ok(Value::Null),
        (200..=299, Ok(json)) => Ok(json),
        (401, _) => Err(Problem::BadKey.into()),
        (423, _) => Err(Problem::Suspended.into()),
        (400..=499, Ok(json)) => Err(explain(status, &json).into()),
        (_, Ok(_)) => Err(Problem::Unreachable.into()),
        (_, Err(_)) => Err(Problem::Unreadable.into()),
    }
}

/// Where Telegram puts it.
async fn pause_in_body(response: Response) -> Option<Duration> {
    let body: Value = serde_json::from_slice(&read_reply(response).await.ok()?.body).ok()?;
    let seconds = body["parameters"]["retry_after"].as_u64()?;
    Some(Duration::from_secs(seconds).min(LONGEST_PAUSE))
}

fn unsent(problem: Problem) -> Failure {
    Failure {
        in_doubt: false,
        ..problem.into()
    }
}

pub(crate) fn secret_header(prefix: &str, secret: &SecretString) -> Answer<HeaderValue> {
    let value = HeaderValue::try_from(format!("{prefix}{}", secret.expose_secret()));
    let mut value = value.map_err(|_| Problem::BadKey)?;
    value.set_sensitive(true);
    Ok(value)
}

/// A refusal that has no meaning of its own here. Only a plain name is repeated.
pub(crate) fn refused(name: &str) -> Problem {
    let plain = |c: &char| c.is_ascii_alphabetic() || *c == '_';
    Problem::Refused(name.chars().take_while(plain).take(40).collect())
}

/// Takes "there is none" for an answer.
pub(crate) fn optional<T>(answer: Answer<T>) -> Answer<Option<T>> {
    match answer {
        Err(failure) if failure.problem == Problem::Missing => Ok(None),
        other => other.map(Some),
    }
}

pub(crate) fn required<T>(value: Option<T>) -> Answer<T> {
    value.ok_or(Problem::Unreadable.into())
}

pub(crate) fn rows(value: &Value) -> Answer<&Vec<Value>> {
    required(value.as_array())
}

/// A name or an id, whether it came as a string or a number.
pub(crate) fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.chars().take(MAX_NAME_LENGTH).collect()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

pub(crate) fn link(value: &Value) -> Option<String> {
    let link = value
        .as_str()
        .filter(|link| link.len() <= MAX_LINK_LENGTH)?;
    let is_web = link.starts_with("https://") || link.starts_with("http://");
    is_web.then(|| link.to_owned())
}

pub(crate) fn decimal(value: &Value) -> Option<Decimal> {
    let amount: Decimal = text(value)?.parse().ok()?;
    (amount >= Decimal::ZERO).then_some(amount)
}

/// `rename` turns the provider's code into ours.
pub(crate) fn sum(asset: &Value, amount: &Value, rename: fn(&str) -> &str) -> Option<Sum> {
    Some(Sum::new(rename(&text(asset)?), decimal(amount)?))
}

pub(crate) fn time(value: &Value) -> Option<UnixTime> {
    let time: jiff::Timestamp = value.as_str()?.parse().ok()?;
    Some(time.as_second())
}
