//! Clients of outside services, each turning a wire format into plain facts.

pub mod connect;
pub mod contracts;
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
mod stack;
mod stream;
pub mod telegram;
mod tonapi;
mod toncenter;
pub mod tonpay;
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
pub use stack::StackValue;
pub use stream::{EventStream, StreamEvent, Transport};
pub use tonapi::{Estimate, RelayTerms, Relayer, TonApi};
pub use toncenter::TonCenter;
