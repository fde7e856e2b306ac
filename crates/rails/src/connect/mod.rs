//! The app's side of TON Connect: links, the manifest, and sealed letters over a wallet's bridge.

mod bridge;
mod letter;
mod link;
mod manifest;
mod request;
mod session;
mod wallets;

use std::sync::Mutex;
use std::time::Duration;

use reqwest::{Client, Method, RequestBuilder, Response};
use tokio::sync::OnceCell;
use tokio::time::Instant;
use url::Url;

pub use self::letter::{Hello, Letter, Said};
pub use self::link::connect_link;
pub use self::manifest::{ICON_FILE, MANIFEST_FILE, ManifestProblem};
pub use self::request::{Ask, Request, Transfer};
pub use self::session::SessionKeys;
pub use self::wallets::{WalletApp, built_in_wallets};
use crate::endpoints::{ConnectEndpoints, is_loopback, secure_url};
use crate::gateway::within;
use crate::http::{build_client, check_status, forbidden_host, read_reply};
use crate::{Endpoints, RailError};

const TIME_LIMIT: Duration = Duration::from_secs(12);

pub struct Connector {
    endpoints: ConnectEndpoints,
    /// Each is built on first use. Loopback goes past any proxy, and HTTP needs no certificates.
    public_client: OnceCell<Client>,
    local_client: OnceCell<Client>,
    plain_client: OnceCell<Client>,
    /// The manifest that was read last, and its proof domains.
    known_domains: Mutex<Option<(String, Vec<String>)>>,
}

impl Connector {
    pub fn new(endpoints: &Endpoints) -> Self {
        Self {
            endpoints: endpoints.connect.clone(),
            public_client: OnceCell::new(),
            local_client: OnceCell::new(),
            plain_client: OnceCell::new(),
            known_domains: Mutex::default(),
        }
    }

    /// A manifest to use in place of the one in the settings.
    pub fn manifest_override(&self) -> Option<String> {
        self.endpoints.manifest.clone()
    }

    /// A bridge to use in place of each wallet's own.
    pub fn bridge_override(&self) -> Option<String> {
        self.endpoints.bridge.clone()
    }

    /// The only way out, so that a forbidden host is never even looked up.
    async fn request(&self, method: Method, url: Url) -> Result<RequestBuilder, RailError> {
        let client = match (is_loopback(&url), url.scheme()) {
            (true, "http") => &self.plain_client,
            (true, _) => &self.local_client,
            (false, _) if self.endpoints.loopback_only => return Err(forbidden_host()),
            (false, _) => &self.public_client,
        };
        let client = client.get_or_try_init(async || build_client(&url)).await?;
        Ok(client.request(method, url))
    }

    async fn download(&self, url: &str) -> Result<Vec<u8>, RailError> {
        let request = self.request(Method::GET, parse_url(url)?).await?;
        let (response, deadline) = open(request).await?;
        Ok(within(deadline, read_reply(response)).await?.body)
    }
}

fn parse_url(text: &str) -> Result<Url, RailError> {
    secure_url(text).ok_or_else(|| RailError::Unreachable("not an HTTPS address".to_owned()))
}

/// The head of a successful response, and when its time limit ends.
async fn open(request: RequestBuilder) -> Result<(Response, Instant), RailError> {
    let deadline = Instant::now() + TIME_LIMIT;
    let sent = async { check_status(request.send().await.map_err(RailError::from_request)?) };
    Ok((within(deadline, sent).await?, deadline))
}

/// A stranger's name, fit to show: short, and with nothing that controls or reorders text.
fn printable(name: &str) -> String {
    const MAX_NAME_CHARS: usize = 40;
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let shown = name.trim().chars().filter(|c| !is_hidden(*c));
    shown.take(MAX_NAME_CHARS).collect()
}

#[cfg(test)]
mod tests {
    use tontill_ton::Network;

    use super::*;

    /// The request is only prepared, so nothing is sent even if the rule breaks.
    #[tokio::test]
    async fn loopback_only_prepares_no_request_for_another_host() {
        let offline = |name: &str| (name == "TONTILL_LOOPBACK_ONLY").then(|| "1".to_owned());
        for endpoints in [
            Endpoints::loopback([]),
            Endpoints::from_variables(Network::Mainnet, offline),
        ] {
            let connector = Connector::new(&endpoints.unwrap());
            let url = Url::parse("https://bridge.example").unwrap();
            assert_eq!(
                connector.request(Method::GET, url).await.err(),
                Some(forbidden_host())
            );
        }
    }
}
