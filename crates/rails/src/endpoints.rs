//! Where each service is, and which hosts may be contacted.

use std::collections::BTreeMap;

use tontill_ton::Network;
use url::{Host, Url};

use crate::Service;

#[derive(Clone, Debug)]
pub struct Endpoints {
    /// A service that is absent may not be contacted.
    origins: BTreeMap<Service, Url>,
    rate_limited: bool,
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
}

impl Endpoints {
    /// The public services, subject to `TONTILL_<SERVICE>_URL` and `TONTILL_LOOPBACK_ONLY`.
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
        Ok(Self {
            origins,
            rate_limited: true,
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
        })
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
