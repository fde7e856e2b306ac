//! The manifest: the public file from which a wallet learns who is asking.

use std::net::Ipv4Addr;
use std::sync::{MutexGuard, PoisonError};
use std::time::Duration;

use reqwest::Method;
use reqwest::header::{ACCESS_CONTROL_ALLOW_ORIGIN, ORIGIN};
use serde_json::{Value, json};
use tokio::time::Instant;
use url::{Host, Url};

use super::{Connector, open, parse_url, printable};
use crate::RailError;
use crate::endpoints::{has_login, is_loopback};
use crate::gateway::within;
use crate::http::read_reply;

pub const MANIFEST_FILE: &str = "tonconnect-manifest.json";
pub const ICON_FILE: &str = "tonconnect-icon.png";

/// The address goes into every QR code.
const MAX_ADDRESS_BYTES: usize = 300;
/// A customer is waiting while the proof domains are fetched.
const DOMAINS_TIME_LIMIT: Duration = Duration::from_secs(5);
/// Some hosts send their CORS header only to a request that names an origin.
const ANY_ORIGIN: &str = "https://wallet.example";
const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const LAN_SUFFIXES: [&str; 6] = [
    ".local",
    ".localhost",
    ".lan",
    ".home",
    ".internal",
    ".home.arpa",
];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ManifestProblem {
    #[error("not a web address")]
    NotAnAddress,
    #[error("not a public HTTPS address")]
    NotPublic,
    #[error("the manifest cannot be fetched: {0}")]
    Unreachable(RailError),
    #[error("the file is not a TON Connect manifest")]
    NotAManifest,
    #[error("the manifest names another site than the one it is on")]
    OtherHost,
    #[error("the host does not let other sites read the manifest")]
    NoCors,
    #[error("the icon is not a public PNG image")]
    Icon,
}

struct Manifest {
    site: Url,
    icon_url: String,
    has_open_cors: bool,
}

impl Connector {
    /// The text of `MANIFEST_FILE`, for the folder `site`, where `ICON_FILE` goes too.
    pub fn manifest_json(&self, site: &str, name: &str) -> Result<String, ManifestProblem> {
        let file = self.typed_file(site)?;
        let folder = file.join(".").map_err(|_| ManifestProblem::NotAnAddress)?;
        let name = Some(printable(name)).filter(|name| !name.is_empty());
        let manifest = json!({
            "url": folder.as_str().trim_end_matches('/'),
            "name": name.as_deref().or(folder.host_str()),
            "iconUrl": format!("{folder}{ICON_FILE}"),
        });
        Ok(format!("{manifest:#}\n"))
    }

    /// The manifest's URL, from its folder's address or its own, with or without the scheme.
    pub fn manifest_address(&self, typed: &str) -> Result<String, ManifestProblem> {
        self.typed_file(typed).map(String::from)
    }

    /// Reads the manifest and its icon as a wallet would.
    pub async fn check_manifest(&self, url: &str) -> Result<(), ManifestProblem> {
        let file = self.public_url(url)?;
        let manifest = self.fetch_manifest(url).await?;
        if manifest.site.host() != file.host() {
            return Err(ManifestProblem::OtherHost);
        }
        self.public_url(manifest.site.as_str())
            .map_err(|_| ManifestProblem::NotAManifest)?;
        if !manifest.has_open_cors {
            return Err(ManifestProblem::NoCors);
        }
        self.public_url(&manifest.icon_url)
            .map_err(|_| ManifestProblem::Icon)?;
        match self.download(&manifest.icon_url).await {
            Ok(icon) if icon.starts_with(PNG_SIGNATURE) => Ok(()),
            _ => Err(ManifestProblem::Icon),
        }
    }

    /// The domains for which a wallet that read this manifest would sign a proof. Only a
    /// successful reading is remembered.
    pub async fn proof_domains(&self, manifest_url: &str) -> Vec<String> {
        let known = self.known_domains().clone();
        if let Some((_, domains)) = known.filter(|(url, _)| url == manifest_url) {
            return domains;
        }
        let deadline = Instant::now() + DOMAINS_TIME_LIMIT;
        match tokio::time::timeout_at(deadline, self.fetch_manifest(manifest_url)).await {
            Ok(Ok(manifest)) => domains_of(&manifest.site),
            _ => Url::parse(manifest_url)
                .map(|url| domains_of(&url))
                .unwrap_or_default(),
        }
    }

    async fn fetch_manifest(&self, url: &str) -> Result<Manifest, ManifestProblem> {
        let fetched = async {
            let request = self.request(Method::GET, parse_url(url)?).await?;
            let (response, deadline) = open(request.header(ORIGIN, ANY_ORIGIN)).await?;
            let allowed = response.headers().get(ACCESS_CONTROL_ALLOW_ORIGIN);
            let has_open_cors = allowed.is_some_and(|origin| origin == "*" || origin == ANY_ORIGIN);
            Ok((
                within(deadline, read_reply(response)).await?.body,
                has_open_cors,
            ))
        };
        let (body, has_open_cors) = fetched.await.map_err(ManifestProblem::Unreachable)?;
        let manifest = read_manifest(&body, has_open_cors).ok_or(ManifestProblem::NotAManifest)?;
        *self.known_domains() = Some((url.to_owned(), domains_of(&manifest.site)));
        Ok(manifest)
    }

    fn known_domains(&self) -> MutexGuard<'_, Option<(String, Vec<String>)>> {
        self.known_domains
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn typed_file(&self, typed: &str) -> Result<Url, ManifestProblem> {
        let typed = typed.trim();
        let scheme = if typed.contains("://") {
            ""
        } else {
            "https://"
        };
        let mut url = self.public_url(&format!("{scheme}{typed}"))?;
        url.set_fragment(None);
        if !url.path().to_ascii_lowercase().ends_with(".json") {
            url.set_path(&format!(
                "{}/{MANIFEST_FILE}",
                url.path().trim_end_matches('/')
            ));
            url.set_query(None);
        }
        self.public_url(url.as_str())
    }

    /// Wallets fetch through their own servers, which cannot see the shop's network. Only where
    /// nothing but loopback may be contacted can the wallet be on this computer too.
    fn public_url(&self, text: &str) -> Result<Url, ManifestProblem> {
        let url = Url::parse(text)
            .ok()
            .filter(|url| text.len() <= MAX_ADDRESS_BYTES && url.has_host() && !has_login(url))
            .ok_or(ManifestProblem::NotAnAddress)?;
        let is_practice = self.endpoints.loopback_only && is_loopback(&url);
        match url.scheme() {
            "http" | "https" if is_practice => Ok(url),
            "https" if has_public_host(&url) => Ok(url),
            _ => Err(ManifestProblem::NotPublic),
        }
    }
}

fn read_manifest(body: &[u8], has_open_cors: bool) -> Option<Manifest> {
    let json: Value = serde_json::from_slice(body).ok()?;
    // The specification reserves `version` for a format that does not exist yet.
    if json["name"].as_str()?.is_empty() || json.get("version").is_some() {
        return None;
    }
    Some(Manifest {
        site: Url::parse(json["url"].as_str()?)
            .ok()
            .filter(Url::has_host)?,
        icon_url: json["iconUrl"].as_str()?.to_owned(),
        has_open_cors,
    })
}

/// Wallets differ on whether a port is part of the domain.
fn domains_of(site: &Url) -> Vec<String> {
    let Some(host) = site.host_str() else {
        return Vec::new();
    };
    let with_port = site.port().map(|port| format!("{host}:{port}"));
    std::iter::once(host.to_owned()).chain(with_port).collect()
}

fn has_public_host(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => {
            let name = name.trim_matches('.');
            name.contains('.') && !LAN_SUFFIXES.iter().any(|suffix| name.ends_with(suffix))
        }
        Some(Host::Ipv4(address)) => is_public(address),
        // Wallets require a dot in the host.
        Some(Host::Ipv6(_)) | None => false,
    }
}

fn is_public(address: Ipv4Addr) -> bool {
    let is_reserved_or_carriers = matches!(address.octets(), [0 | 224.., ..] | [100, 64..=127, ..]);
    !(is_reserved_or_carriers
        || address.is_private()
        || address.is_loopback()
        || address.is_link_local())
}
