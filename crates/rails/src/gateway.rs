//! The way out to one service: its key, its rate limit and its time limit.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use reqwest::header::HeaderValue;
use reqwest::{Method, RequestBuilder, Response};
use secrecy::{ExposeSecret, SecretString};
use serde_json::Value;
use tokio::time::{Instant, timeout_at};

use crate::http::{Http, Reply, check_status, read_reply};
use crate::limiter::Limiter;
use crate::{Endpoints, Priority, RailError, Service};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyState {
    None,
    InUse,
    /// The service refused the key, and calls go without it.
    Rejected,
}

/// How a service wants to be called.
pub(crate) struct Terms {
    pub service: Service,
    pub key_header: &'static str,
    pub key_prefix: &'static str,
    pub keyless_spacing: Duration,
    pub keyed_spacing: Duration,
    pub time_limit: Duration,
}

/// A request, kept as data so that it can be repeated without the key.
pub(crate) struct Call<'a> {
    path: &'a [&'a str],
    query: Vec<(&'static str, String)>,
    headers: Vec<(&'static str, String)>,
    body: Option<Value>,
    key_parameter: Option<&'static str>,
    priority: Priority,
}

impl<'a> Call<'a> {
    pub fn to(path: &'a [&'a str]) -> Self {
        Self {
            path,
            query: Vec::new(),
            headers: Vec::new(),
            body: None,
            key_parameter: None,
            priority: Priority::Urgent,
        }
    }

    pub fn query(mut self, name: &'static str, value: impl ToString) -> Self {
        self.query.push((name, value.to_string()));
        self
    }

    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.push((name, value.to_owned()));
        self
    }

    pub fn post(self, body: Value) -> Self {
        Self {
            body: Some(body),
            ..self
        }
    }

    /// Streams are documented to take the key in the query instead of a header.
    pub fn key_in_query(self, name: &'static str) -> Self {
        Self {
            key_parameter: Some(name),
            ..self
        }
    }

    pub fn priority(self, priority: Priority) -> Self {
        Self { priority, ..self }
    }
}

type Key = Arc<SecretString>;

#[derive(Default)]
struct KeySlot {
    key: Option<Key>,
    rejected: bool,
}

pub(crate) struct Gateway {
    terms: Terms,
    is_spaced: bool,
    http: Http,
    limiter: Limiter,
    slot: Mutex<KeySlot>,
}

impl Gateway {
    pub fn new(endpoints: &Endpoints, terms: Terms) -> Self {
        let gateway = Self {
            is_spaced: endpoints.is_rate_limited(),
            http: Http::new(endpoints, terms.service),
            terms,
            limiter: Limiter::default(),
            slot: Mutex::default(),
        };
        gateway.set_key(None);
        gateway
    }

    pub fn set_key(&self, key: Option<SecretString>) {
        let key = key
            .as_ref()
            .map(|key| key.expose_secret().trim())
            .filter(|key| !key.is_empty());
        let mut slot = self.slot();
        *slot = KeySlot {
            key: key.map(|key| Arc::new(key.into())),
            rejected: false,
        };
        self.apply_spacing(&slot);
    }

    pub fn key_state(&self) -> KeyState {
        match &*self.slot() {
            KeySlot { key: None, .. } => KeyState::None,
            KeySlot { rejected: true, .. } => KeyState::Rejected,
            KeySlot { .. } => KeyState::InUse,
        }
    }

    /// How much longer the service has asked to be left alone.
    pub fn remaining_hold(&self) -> Option<Duration> {
        self.limiter.remaining_hold()
    }

    pub async fn fetch(&self, call: Call<'_>) -> Result<Reply, RailError> {
        let (response, deadline) = self.open(&call).await?;
        within(deadline, read_reply(response)).await
    }

    /// The head of a successful response, and when its time limit ends.
    pub async fn open(&self, call: &Call<'_>) -> Result<(Response, Instant), RailError> {
        let key = {
            let slot = self.slot();
            slot.key.clone().filter(|_| !slot.rejected)
        };
        let outcome = self.attempt(call, key.as_ref()).await;
        let (Some(key), Err(refusal @ RailError::Server(401 | 403))) = (&key, &outcome) else {
            return outcome;
        };
        self.judge_key(key, false);
        let keyless = self.attempt(call, None).await;
        // A firewall forbids both alike, which says nothing about the key.
        if *refusal == RailError::Server(403) && matches!(keyless, Err(RailError::Server(403))) {
            self.judge_key(key, true);
        }
        keyless
    }

    /// Makes `call` with the key, even one refused before. Having no key counts as a refusal.
    pub async fn fetch_with_key(&self, call: Call<'_>) -> Result<Reply, RailError> {
        let key = self.slot().key.clone().ok_or(RailError::KeyRejected)?;
        match self.attempt(&call, Some(&key)).await {
            Ok((response, deadline)) => {
                self.judge_key(&key, true);
                within(deadline, read_reply(response)).await
            }
            Err(RailError::Server(401 | 403)) => {
                self.judge_key(&key, false);
                Err(RailError::KeyRejected)
            }
            Err(error) => Err(error),
        }
    }

    /// Like `open`, with no second try and no verdict on the key.
    pub async fn open_once(
        &self,
        call: &Call<'_>,
        with_key: bool,
    ) -> Result<(Response, Instant), RailError> {
        let key = self.slot().key.clone().filter(|_| with_key);
        self.attempt(call, key.as_ref()).await
    }

    async fn attempt(
        &self,
        call: &Call<'_>,
        key: Option<&Key>,
    ) -> Result<(Response, Instant), RailError> {
        let request = self.prepare(call, key).await?;
        self.limiter.acquire(call.priority).await;
        let deadline = Instant::now() + self.terms.time_limit;
        let sent = async { check_status(request.send().await.map_err(RailError::from_request)?) };
        let outcome = within(deadline, sent).await;
        if let Err(RailError::RateLimited {
            retry_after: Some(pause),
        }) = outcome
        {
            self.limiter.hold(pause);
        }
        Ok((outcome?, deadline))
    }

    async fn prepare(
        &self,
        call: &Call<'_>,
        key: Option<&Key>,
    ) -> Result<RequestBuilder, RailError> {
        let mut request = match &call.body {
            Some(body) => self.http.request(Method::POST, call.path).await?.json(body),
            None => self.http.request(Method::GET, call.path).await?,
        }
        .query(&call.query);
        for (name, value) in &call.headers {
            request = request.header(*name, value);
        }
        let Some(key) = key.map(|key| key.expose_secret()) else {
            return Ok(request);
        };
        if let Some(name) = call.key_parameter {
            return Ok(request.query(&[(name, key)]));
        }
        // A key that cannot be put in a header is one that the service would refuse.
        let mut value = HeaderValue::try_from(format!("{}{key}", self.terms.key_prefix))
            .map_err(|_| RailError::Server(401))?;
        value.set_sensitive(true);
        Ok(request.header(self.terms.key_header, value))
    }

    /// A verdict on a key that has since been replaced is dropped.
    fn judge_key(&self, key: &Key, accepted: bool) {
        let mut slot = self.slot();
        if slot
            .key
            .as_ref()
            .is_some_and(|current| Arc::ptr_eq(current, key))
        {
            slot.rejected = !accepted;
            self.apply_spacing(&slot);
        }
    }

    fn apply_spacing(&self, slot: &KeySlot) {
        self.limiter.set_spacing(
            match (self.is_spaced, slot.key.is_some() && !slot.rejected) {
                (false, _) => Duration::ZERO,
                (true, true) => self.terms.keyed_spacing,
                (true, false) => self.terms.keyless_spacing,
            },
        );
    }

    fn slot(&self) -> MutexGuard<'_, KeySlot> {
        self.slot.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) async fn within<T>(
    deadline: Instant,
    work: impl Future<Output = Result<T, RailError>>,
) -> Result<T, RailError> {
    timeout_at(deadline, work)
        .await
        .unwrap_or(Err(RailError::Timeout))
}

#[cfg(test)]
mod tests {
    use tontill_ton::Network;

    use super::*;

    /// The virtual seconds between two requests.
    async fn gap(gateway: &Gateway) -> u64 {
        gateway.limiter.acquire(Priority::Urgent).await;
        let first = Instant::now();
        gateway.limiter.acquire(Priority::Urgent).await;
        first.elapsed().as_secs()
    }

    #[tokio::test(start_paused = true)]
    async fn the_limit_follows_the_key_and_is_lifted_for_practice() {
        let terms = || Terms {
            service: Service::TonApi,
            key_header: "authorization",
            key_prefix: "",
            keyless_spacing: Duration::from_secs(4),
            keyed_spacing: Duration::from_secs(1),
            time_limit: Duration::ZERO,
        };
        let offline = |name: &str| (name == "TONTILL_LOOPBACK_ONLY").then(|| "1".to_owned());
        let gateway = Gateway::new(
            &Endpoints::from_variables(Network::Mainnet, offline).unwrap(),
            terms(),
        );
        assert_eq!(gap(&gateway).await, 4);

        gateway.set_key(Some("old".into()));
        let old = gateway.slot().key.clone().unwrap();
        assert_eq!(gap(&gateway).await, 1);
        gateway.judge_key(&old, false);
        assert_eq!(gap(&gateway).await, 4);

        gateway.set_key(Some("new".into()));
        gateway.judge_key(&old, false);
        assert_eq!(gap(&gateway).await, 1);

        assert_eq!(
            gap(&Gateway::new(&Endpoints::loopback([]).unwrap(), terms())).await,
            0
        );
    }
}
