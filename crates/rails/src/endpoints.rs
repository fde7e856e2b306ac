//! Where each service is, and which hosts may be contacted.

use std::collections::BTreeMap;

use tontill_ton::Network;
use url::{Host, Url};

use crate::Service;

const MANIFEST_VARIABLE: &str = "TONTILL_MANIFEST_URL";
const BRIDGE_VARIABLE: &str = "TONTILL_BRIDGE_URL";

#[derive(Clone, Debug)]
pub struct Endpoints {
    /// A service that is absent may not be contacted.
    origins: BTreeMap<Service, Url>,
    rate_limited: bool,
    pub(crate) connect: ConnectEndpoints,
}

/// TON Connect has no one origin: each wallet names its bridge, and the owner the manifest's host.
#[derive(Clone, Debug, Default)]
pub(crate) struct ConnectEndpoints {
    pub loopback_only: bool,
    pub manifest: Option<String>,
    pub bridge: Option<String>,
    pub wallets_list: Option<String>,
}

/// Does not repeat the URL, into which someone may have put a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ConfigError {
    #[error("{}_URL must be a scheme, a host and an optional port, such as https://example.com", .0.env_prefix())]
    NotAnOrigin(Service),
    #[error("{}_URL must use HTTPS, or HTTP on loopback", .0.env_prefix())]
    Insecure(Service),
    #[error("the address for {} must be on loopback", .0.name())]
    NotLoopback(Service),
    #[error("{0} must be a full address, such as https://example.com/path")]
    NotAUrl(&'static str),
    #[error("{0} must use HTTPS, or HTTP on loopback")]
    InsecureUrl(&'static str),
    #[error("the addresses for TON Connect must be on loopback")]
    ConnectNotLoopback,
}

impl Endpoints {
    /// The public services, subject to `TONTILL_<SERVICE>_URL`, `TONTILL_MANIFEST_URL`,
    /// `TONTILL_BRIDGE_URL` and `TONTILL_LOOPBACK_ONLY`.
    pub fn from_env(network: Network) -> Result<Self, ConfigError> {
        Self::from_variables(network, environment)
    }

    /// As `from_env`, reading each variable through `lookup`.
    pub fn from_variables(
        network: Network,
        lookup: impl Fn(&str) -> Option<String>,
    ) -> Result<Self, ConfigError> {
        let variable = |name: &str| lookup(name).filter(|value| !value.trim().is_empty());
        let loopback_only = is_loopback_only(&lookup);
        let mut origins = BTreeMap::new();
        for service in Service::ALL {
            let custom = variable(&format!("{}_URL", service.env_prefix()));
            let origin = parse_origin(
                service,
                custom.as_deref().unwrap_or(service.default_origin(network)),
            )?;
            if !loopback_only || is_loopback(&origin) {
                origins.insert(service, origin);
            }
        }
        let full_url = |name| {
            variable(name)
                .map(|text| parse_full_url(name, &text))
                .transpose()
        };
        Ok(Self {
            origins,
            rate_limited: true,
            connect: ConnectEndpoints {
                loopback_only,
                manifest: full_url(MANIFEST_VARIABLE)?,
                bridge: full_url(BRIDGE_VARIABLE)?,
                wallets_list: None,
            },
        })
    }

    /// For practice and tests: only the listed services, with no spacing between requests.
    pub fn loopback(
        urls: impl IntoIterator<Item = (Service, String)>,
    ) -> Result<Self, ConfigError> {
        let mut origins = BTreeMap::new();
        for (service, url) in urls {
            let origin = parse_origin(service, &url)?;
            if !is_loopback(&origin) {
                return Err(ConfigError::NotLoopback(service));
            }
            origins.insert(service, origin);
        }
        Ok(Self {
            origins,
            rate_limited: false,
            connect: ConnectEndpoints {
                loopback_only: true,
                ..ConnectEndpoints::default()
            },
        })
    }

    /// For practice and tests: TON Connect's files and bridge, all on loopback.
    pub fn with_connect(
        mut self,
        manifest: Option<&str>,
        bridge: Option<&str>,
        wallets_list: &str,
    ) -> Result<Self, ConfigError> {
        let local = |text: &str| {
            let url = secure_url(text).filter(is_loopback);
            url.map(|_| text.to_owned())
                .ok_or(ConfigError::ConnectNotLoopback)
        };
        self.connect.manifest = manifest.map(local).transpose()?;
        self.connect.bridge = bridge.map(local).transpose()?;
        self.connect.wallets_list = Some(local(wallets_list)?);
        Ok(self)
    }

    /// `None` where the service may not be contacted.
    pub fn origin(&self, service: Service) -> Option<&Url> {
        self.origins.get(&service)
    }

    pub(crate) fn is_rate_limited(&self) -> bool {
        self.rate_limited
    }
}

fn parse_origin(service: Service, text: &str) -> Result<Url, ConfigError> {
    let url = Url::parse(text).map_err(|_| ConfigError::NotAnOrigin(service))?;
    if url.as_str() != format!("{}/", url.origin().ascii_serialization()) {
        return Err(ConfigError::NotAnOrigin(service));
    }
    match url.scheme() {
        "https" => Ok(url),
        "http" if is_loopback(&url) => Ok(url),
        _ => Err(ConfigError::Insecure(service)),
    }
}

fn parse_full_url(variable: &'static str, text: &str) -> Result<String, ConfigError> {
    let url = Url::parse(text)
        .ok()
        .filter(|url| url.has_host() && !has_login(url));
    url.ok_or(ConfigError::NotAUrl(variable))?;
    secure_url(text).ok_or(ConfigError::InsecureUrl(variable))?;
    Ok(text.trim().to_owned())
}

/// An HTTPS address, or an HTTP one on loopback, with no login in it.
pub(crate) fn secure_url(text: &str) -> Option<Url> {
    let url = Url::parse(text).ok().filter(|url| !has_login(url))?;
    (url.scheme() == "https" || (url.scheme() == "http" && is_loopback(&url))).then_some(url)
}

pub(crate) fn has_login(url: &Url) -> bool {
    !url.username().is_empty() || url.password().is_some()
}

fn environment(name: &str) -> Option<String> {
    std::env::var_os(name).map(|value| value.to_string_lossy().into_owned())
}

/// Whether the environment forbids connections to any other computer.
pub fn loopback_only() -> bool {
    is_loopback_only(environment)
}

fn is_loopback_only(lookup: impl Fn(&str) -> Option<String>) -> bool {
    lookup("TONTILL_LOOPBACK_ONLY").is_some_and(|value| !value.trim().is_empty() && value != "0")
}

pub(crate) fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        Some(Host::Domain(name)) => name == "localhost",
        None => false,
    }
}
