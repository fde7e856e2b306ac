//! The TonAPI client.

mod gasless;
mod methods;
mod transactions;

use std::time::Duration;

use async_trait::async_trait;
use secrecy::SecretString;
use serde::Deserialize;
use tontill_ton::Address;

pub use self::gasless::{Estimate, RelayTerms, Relayer};
use self::transactions::Account;
use crate::gateway::{Call, Gateway, Terms};
use crate::page::Pager;
use crate::provider::MAX_ITEMS_HELD;
use crate::stack::first_address;
use crate::wire::{Integer, lenient, nft_items, parse};
use crate::{
    AccountFacts, ChainProvider, Endpoints, EventStream, Head, KeyState, Page, Priority, Probe,
    RailError, Range, Service, StackValue, TokenInfo, Transport, stream,
};

/// The spacings are the published limits, with a margin for requests that bunch up on the way.
const TERMS: Terms = Terms {
    service: Service::TonApi,
    key_header: "authorization",
    key_prefix: "Bearer ",
    keyless_spacing: Duration::from_millis(4200),
    keyed_spacing: Duration::from_millis(1100),
    time_limit: Duration::from_secs(12),
};
const KEY_PARAMETER: &str = "token";
const STATUS: &[&str] = &["v2", "status"];

pub struct TonApi {
    gateway: Gateway,
    pager: Pager,
}

impl TonApi {
    pub fn new(endpoints: &Endpoints) -> Self {
        Self {
            gateway: Gateway::new(endpoints, TERMS),
            pager: Pager::new(transactions::decode),
        }
    }
}

#[async_trait]
impl ChainProvider for TonApi {
    fn service(&self) -> Service {
        TERMS.service
    }

    fn set_key(&self, key: Option<SecretString>) {
        self.gateway.set_key(key);
    }

    fn key_state(&self) -> KeyState {
        self.gateway.key_state()
    }

    fn transports(&self) -> Vec<Transport> {
        match self.key_state() {
            KeyState::InUse => vec![Transport::Sse, Transport::WebSocket],
            KeyState::None | KeyState::Rejected => vec![Transport::LegacySse],
        }
    }

    async fn transactions(
        &self,
        account: &Address,
        range: Range,
        priority: Priority,
    ) -> Result<Page, RailError> {
        let id = account.to_string();
        let path = ["v2", "blockchain", "accounts", &id, "transactions"];
        let call = Call::to(&path).priority(priority);
        let call = match range {
            Range::After(lt) => call.query("sort_order", "asc").query("after_lt", lt),
            Range::Before(Some(lt)) => call.query("sort_order", "desc").query("before_lt", lt),
            Range::Before(None) => call.query("sort_order", "desc"),
        };
        self.pager.fetch(&self.gateway, call, account, range).await
    }

    async fn subscribe(
        &self,
        accounts: &[Address],
        transport: Transport,
    ) -> Result<EventStream, RailError> {
        let path: &[&str] = match transport {
            Transport::Sse => &["streaming", "v2", "sse"],
            Transport::WebSocket => &["streaming", "v2", "ws"],
            Transport::LegacySse => &["v2", "sse", "accounts", "transactions"],
        };
        let call = Call::to(path).key_in_query(KEY_PARAMETER);
        stream::subscribe(&self.gateway, call, accounts, transport).await
    }

    async fn head(&self) -> Result<Head, RailError> {
        let reply = self
            .gateway
            .fetch(Call::to(STATUS).priority(Priority::Background))
            .await?;
        let status: Status = parse(&reply.body)?;
        if !status.rest_online {
            return Err(RailError::Server(503));
        }
        Ok(Head {
            lag_seconds: status.indexing_latency.max(0),
            server_time: reply.server_time,
        })
    }

    async fn test_key(&self) -> Result<(), RailError> {
        let reply = self.gateway.fetch_with_key(Call::to(STATUS)).await?;
        parse::<Status>(&reply.body).map(drop)
    }

    fn probe(&self) -> Option<Probe<'_>> {
        Some(Probe {
            gateway: &self.gateway,
            service: TERMS.service,
            key_parameter: KEY_PARAMETER,
            decode: transactions::decode,
        })
    }

    async fn inspect(&self, address: &Address) -> Result<AccountFacts, RailError> {
        let id = address.to_string();
        let reply = self
            .gateway
            .fetch(Call::to(&["v2", "accounts", &id]))
            .await?;
        let account: AccountInfo = parse(&reply.body)?;
        if account.address != *address {
            return Err(RailError::bad_reply("another account"));
        }
        Ok(AccountFacts {
            memo_required: Some(account.memo_required.unwrap_or(false)),
            ..AccountFacts::from_interfaces(account.interfaces.iter().flatten().map(String::as_str))
        })
    }

    async fn resolve_name(&self, name: &str) -> Result<Option<Address>, RailError> {
        match self
            .gateway
            .fetch(Call::to(&["v2", "dns", name, "resolve"]))
            .await
        {
            Ok(reply) => Ok(parse::<DnsRecord>(&reply.body)?
                .wallet
                .map(|wallet| wallet.address)),
            Err(RailError::NotFound) => Ok(None),
            Err(error) => Err(error),
        }
    }

    async fn token_wallet(&self, master: &Address, owner: &Address) -> Result<Address, RailError> {
        let owner = Some(owner.to_string());
        let stack = methods::run(&self.gateway, master, "get_wallet_address", owner).await?;
        first_address(&stack)
    }

    async fn run_method(
        &self,
        account: &Address,
        name: &str,
        index: Option<u64>,
    ) -> Result<Vec<StackValue>, RailError> {
        methods::run(&self.gateway, account, name, index.map(methods::integer)).await
    }

    async fn items_held(
        &self,
        owner: &Address,
        collection: &Address,
    ) -> Result<Vec<Address>, RailError> {
        let id = owner.to_string();
        let path = ["v2", "accounts", &id, "nfts"];
        let call = Call::to(&path)
            .query("collection", collection)
            .query("limit", MAX_ITEMS_HELD)
            .query("indirect_ownership", false);
        nft_items(&self.gateway.fetch(call).await?.body)
    }

    fn relayer(&self) -> Option<Relayer<'_>> {
        Some(Relayer {
            gateway: &self.gateway,
        })
    }

    async fn balance(&self, owner: &Address, master: Option<&Address>) -> Result<u128, RailError> {
        let (owner, master) = (owner.to_string(), master.map(Address::to_string));
        let mut path = vec!["v2", "accounts", &owner];
        path.extend(master.iter().flat_map(|master| ["jettons", master]));
        match self.gateway.fetch(Call::to(&path)).await {
            Ok(reply) => Ok(parse::<Holding>(&reply.body)?.balance.0),
            // An owner who has never held the token has no wallet for it.
            Err(RailError::NotFound) if master.is_some() => Ok(0),
            Err(error) => Err(error),
        }
    }

    async fn token_info(&self, master: &Address) -> Result<TokenInfo, RailError> {
        let id = master.to_string();
        let reply = self
            .gateway
            .fetch(Call::to(&["v2", "jettons", &id]))
            .await?;
        let metadata = parse::<Jetton>(&reply.body)?.metadata;
        Ok(TokenInfo::new(
            metadata.symbol.as_deref(),
            metadata.decimals.map(|decimals| decimals.0),
        ))
    }
}

#[derive(Deserialize)]
struct Status {
    rest_online: bool,
    indexing_latency: i64,
}

#[derive(Deserialize)]
struct AccountInfo {
    address: Address,
    interfaces: Option<Vec<String>>,
    memo_required: Option<bool>,
}

#[derive(Deserialize)]
struct Holding {
    balance: Integer<u128>,
}

#[derive(Deserialize)]
struct DnsRecord {
    wallet: Option<Account>,
}

#[derive(Deserialize)]
struct Jetton {
    metadata: JettonMetadata,
}

#[derive(Deserialize)]
struct JettonMetadata {
    symbol: Option<String>,
    #[serde(default, deserialize_with = "lenient")]
    decimals: Option<Integer<u8>>,
}
