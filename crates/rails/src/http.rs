//! One service's HTTP client, and replies within a size limit.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::time::Duration;

use jiff::Timestamp;
use jiff::fmt::rfc2822::DateTimeParser;
use reqwest::header::{DATE, HeaderMap, RETRY_AFTER};
use reqwest::{Client, Method, RequestBuilder, Response, redirect};
use tokio::sync::OnceCell;
use url::Url;

use crate::endpoints::is_loopback;
use crate::{Endpoints, RailError, Service};

const USER_AGENT: &str = concat!("Tontill/", env!("CARGO_PKG_VERSION"));
const CONNECT_TIME: Duration = Duration::from_secs(8);
const MAX_REPLY_BYTES: usize = 8 * 1024 * 1024;
const MAX_RETRY_AFTER: Duration = Duration::from_secs(300);
pub(crate) const TOO_LARGE: &str = "over the size limit";

pub(crate) struct Http {
    origin: Option<Url>,
    /// Built on first use, because loading root certificates is slow and can fail.
    client: OnceCell<Client>,
}

pub(crate) struct Reply {
    pub body: Vec<u8>,
    pub server_time: Option<i64>,
}

impl Http {
    pub fn new(endpoints: &Endpoints, service: Service) -> Self {
        Self {
            origin: endpoints.origin(service).cloned(),
            client: OnceCell::new(),
        }
    }

    /// Each of `path` is one segment, and is escaped as such.
    pub async fn request(
        &self,
        method: Method,
        path: &[&str],
    ) -> Result<RequestBuilder, RailError> {
        let origin = self.origin.as_ref().ok_or_else(forbidden_host)?;
        let client = self
            .client
            .get_or_try_init(async || build_client(origin))
            .await?;
        let mut url = origin.clone();
        if let Ok(mut segments) = url.path_segments_mut() {
            segments.extend(path);
        }
        Ok(client.request(method, url))
    }
}

pub(crate) fn forbidden_host() -> RailError {
    RailError::Unreachable("only loopback connections are allowed".to_owned())
}

pub(crate) fn build_client(origin: &Url) -> Result<Client, RailError> {
    let mut builder = Client::builder()
        .user_agent(USER_AGENT)
        .redirect(redirect::Policy::none())
        // WebSocket needs HTTP/1.1, and a shared HTTP/2 connection that died in sleep fails every call.
        .http1_only()
        .pool_idle_timeout(Duration::from_secs(30))
        .connect_timeout(CONNECT_TIME);
    if is_loopback(origin) {
        let local = [
            SocketAddr::from((Ipv4Addr::LOCALHOST, 0)),
            SocketAddr::from((Ipv6Addr::LOCALHOST, 0)),
        ];
        builder = builder.no_proxy().resolve_to_addrs("localhost", &local);
    }
    if origin.scheme() == "http" {
        builder = builder.tls_certs_only([]);
    }
    builder.build().map_err(RailError::from_request)
}

pub(crate) fn check_status(response: Response) -> Result<Response, RailError> {
    let retry_after = retry_after(response.headers());
    match response.status().as_u16() {
        101 | 200..=299 => Ok(response),
        404 => Err(RailError::NotFound),
        429 => Err(RailError::RateLimited { retry_after }),
        503 if retry_after.is_some() => Err(RailError::RateLimited { retry_after }),
        501 => Err(RailError::Unsupported),
        status => Err(RailError::Server(status)),
    }
}

pub(crate) async fn read_reply(mut response: Response) -> Result<Reply, RailError> {
    let server_time = server_time(response.headers());
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await.map_err(RailError::from_request)? {
        if body.len() + chunk.len() > MAX_REPLY_BYTES {
            return Err(RailError::bad_reply(TOO_LARGE));
        }
        body.extend_from_slice(&chunk);
    }
    Ok(Reply { body, server_time })
}

fn server_time(headers: &HeaderMap) -> Option<i64> {
    parse_date(headers.get(DATE)?.to_str().ok()?)
}

fn parse_date(text: &str) -> Option<i64> {
    DateTimeParser::new()
        .parse_timestamp(text)
        .ok()
        .map(|time| time.as_second())
}

/// A date is measured against the server's own clock, since the laptop's may be off.
pub(crate) fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let text = headers.get(RETRY_AFTER)?.to_str().ok()?.trim();
    let seconds = text.parse::<u64>().ok().or_else(|| {
        let now = server_time(headers).unwrap_or_else(|| Timestamp::now().as_second());
        Some(
            parse_date(text)?
                .saturating_sub(now)
                .try_into()
                .unwrap_or(0),
        )
    })?;
    Some(Duration::from_secs(seconds).min(MAX_RETRY_AFTER))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn retry_after_is_seconds_or_a_date_and_is_capped() {
        for (text, seconds) in [
            ("7", Some(7)),
            ("86400", Some(300)),
            ("Sun, 20 Dec 2026 10:00:45 GMT", Some(45)),
            ("Sun, 20 Dec 2026 09:00:00 GMT", Some(0)),
            ("soon", None),
        ] {
            let headers = [(DATE, "Sun, 20 Dec 2026 10:00:00 GMT"), (RETRY_AFTER, text)];
            let headers = headers
                .into_iter()
                .map(|(name, value)| (name, value.parse().unwrap()))
                .collect();
            assert_eq!(
                retry_after(&headers),
                seconds.map(Duration::from_secs),
                "{text}"
            );
        }
    }
}
