//! The practice network: one in-memory chain, three price feeds, four payment
//! providers, a Telegram bot and TON Connect's bridges and wallets, served on
//! loopback in each provider's own protocol, with faults that can be switched on.
//!
//! Addresses are strings in any form. Amounts on the chain are in the asset's
//! smallest unit; those of hosted providers are decimal strings of whole units.

mod address;
mod body;
mod bridge;
mod chain;
mod envelope;
mod error;
mod faults;
mod gate;
mod hosted;
mod http;
mod intent;
mod link;
mod market;
mod payments;
mod playing;
mod prices;
mod stream;
mod telegram;
mod tonapi;
mod toncenter;
mod transfer;
mod wallet;
mod world;

use std::{net::Ipv4Addr, sync::Arc};

use axum::{Router, middleware, serve::ListenerExt};
use tokio::{net::TcpListener, sync::watch};

pub use chain::jetton::{DOGS_MASTER, NOT_MASTER, TESTNET_USDT_MASTER, USDE_MASTER, USDT_MASTER};
pub use error::SimError;
pub use faults::{Mute, Reply, Request};
pub use hosted::{Cheque, HostedInvoice, Payer, Webhook, tonpay::TonPayStyle};
pub use market::Feed;
pub use payments::{Pending, Sent};
pub use telegram::{Attempt, BotMessage, Checkout, Telegram};
pub use tonapi::relayer::Relaying;
pub use transfer::{Comment, Layout, Outcome, Transfer};
pub use wallet::{ProofStyle, Wallet, WalletReply, WalletSetup};
use world::{Endpoint, World};

/// An outside service that the simulator stands in for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Service {
    TonApi,
    TonCenter,
    CoinGecko,
    Okx,
    Coinbase,
    CryptoPay,
    XRocket,
    WalletConnect,
    Bridge,
    TonPay,
    Telegram,
}

impl Service {
    pub const ALL: [Self; 11] = [
        Self::TonApi,
        Self::TonCenter,
        Self::CoinGecko,
        Self::Okx,
        Self::Coinbase,
        Self::CryptoPay,
        Self::XRocket,
        Self::WalletConnect,
        Self::Bridge,
        Self::TonPay,
        Self::Telegram,
    ];
    /// The providers that hold invoices and money themselves.
    pub const HOSTED: [Self; 3] = [Self::CryptoPay, Self::XRocket, Self::WalletConnect];
    /// The two providers that serve the chain.
    pub const CHAIN: [Self; 2] = [Self::TonApi, Self::TonCenter];

    fn url_variable(self) -> String {
        format!("TONTILL_{self:?}_URL").to_uppercase()
    }

    fn routes(self) -> Router<Endpoint> {
        match self {
            Self::TonApi => tonapi::routes(),
            Self::TonCenter => toncenter::routes(),
            Self::CoinGecko => prices::coingecko_routes(),
            Self::Okx => prices::okx_routes(),
            Self::Coinbase => prices::coinbase_routes(),
            Self::CryptoPay => hosted::cryptopay::routes(),
            Self::XRocket => hosted::xrocket::routes(),
            Self::WalletConnect => hosted::walletconnect::routes(),
            Self::Bridge => bridge::routes(),
            Self::TonPay => hosted::tonpay::routes(),
            Self::Telegram => telegram::routes(),
        }
    }
}

/// A running practice network. Its servers stop when the last clone drops.
#[derive(Clone)]
pub struct Sim {
    world: Arc<World>,
    ports: [u16; Service::ALL.len()],
    _running: watch::Sender<()>,
}

impl Sim {
    /// Starts one server per service, each on a free loopback port.
    pub async fn start() -> std::io::Result<Self> {
        let (running, stopped) = watch::channel(());
        let world = Arc::new(World::new(stopped).map_err(std::io::Error::other)?);
        let mut ports = [0; Service::ALL.len()];
        for (port, service) in ports.iter_mut().zip(Service::ALL) {
            *port = serve(Endpoint {
                world: world.clone(),
                service,
            })
            .await?;
        }
        Ok(Self {
            world,
            ports,
            _running: running,
        })
    }

    /// The service's scheme, host and port, with no trailing slash.
    pub fn url(&self, service: Service) -> String {
        format!("http://127.0.0.1:{}", self.ports[service as usize])
    }

    /// The environment that points a till at this network and at nothing else.
    pub fn env(&self) -> Vec<(String, String)> {
        Service::ALL
            .into_iter()
            .map(|service| match service {
                Service::Bridge => (service.url_variable(), self.bridge_url()),
                _ => (service.url_variable(), self.url(service)),
            })
            .chain([("TONTILL_LOOPBACK_ONLY".to_owned(), "1".to_owned())])
            .collect()
    }
}

impl std::fmt::Debug for Sim {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sim")
            .field("ports", &self.ports)
            .finish_non_exhaustive()
    }
}

async fn serve(endpoint: Endpoint) -> std::io::Result<u16> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let port = listener.local_addr()?.port();
    // Without this, the pieces of a split frame would be joined again. Failing is harmless.
    let listener = listener.tap_io(|socket| drop(socket.set_nodelay(true)));
    let stopped = endpoint.world.stopped();
    let app = endpoint
        .service
        .routes()
        .fallback(async || http::Refusal::not_found("no such path"))
        .layer(middleware::from_fn_with_state(
            endpoint.clone(),
            gate::admit,
        ))
        .with_state(endpoint);
    tokio::spawn(
        axum::serve(listener, app)
            .with_graceful_shutdown(stopped)
            .into_future(),
    );
    Ok(port)
}
