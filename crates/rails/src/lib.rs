//! Clients of outside services, each turning a wire format into plain facts.

mod endpoints;
mod error;
mod feeds;
mod gateway;
pub mod hosted;
mod http;
mod limiter;
mod page;
mod probe;
mod provider;
mod service;
mod stream;
mod tonapi;
mod toncenter;
mod wire;

pub use endpoints::{ConfigError, Endpoints, loopback_only};
pub use error::RailError;
pub use feeds::{FeedPrice, PriceFeeds, Ticker};
pub use gateway::KeyState;
pub use limiter::Priority;
pub use page::{PAGE_SIZE, Page, Range};
pub use probe::{KeyPlace, Listed, OpenStream, Probe};
pub use provider::{AccountFacts, ChainProvider, Head, TokenInfo};
pub use service::Service;
pub use stream::{EventStream, StreamEvent, Transport};
pub use tonapi::TonApi;
pub use toncenter::TonCenter;
