//! The TON Center client.

mod lookups;
pub(crate) mod transactions;

use std::time::Duration;

use async_trait::async_trait;
use base64::prelude::{BASE64_STANDARD, Engine};
use jiff::Timestamp;
use secrecy::SecretString;
use serde_json::json;
use tontill_ton::{Address, address_to_boc};

use crate::gateway::{Call, Gateway, Terms};
use crate::page::Pager;
use crate::provider::MAX_ITEMS_HELD;
use crate::stack::first_address;
use crate::wire::nft_items;
use crate::{
    AccountFacts, ChainProvider, Endpoints, EventStream, Head, KeyState, Page, Priority, Probe,
    RailError, Range, Service, StackValue, TokenInfo, Transport, stream,
};

/// One request a second without a key and ten with one, less a margin.
const TERMS: Terms = Terms {
    service: Service::TonCenter,
    key_header: "x-api-key",
    key_prefix: "",
    keyless_spacing: Duration::from_millis(1100),
    keyed_spacing: Duration::from_millis(120),
    time_limit: Duration::from_secs(12),
};
const KEY_PARAMETER: &str = "api_key";
const MASTERCHAIN_INFO: &[&str] = &["api", "v3", "masterchainInfo"];

pub struct TonCenter {
    gateway: Gateway,
    pager: Pager,
}

impl TonCenter {
    pub fn new(endpoints: &Endpoints) -> Self {
        Self {
            gateway: Gateway::new(endpoints, TERMS),
            pager: Pager::new(transactions::decode),
        }
    }
}

fn account_state(address: &Address) -> Call<'static> {
    Call::to(&["api", "v3", "accountStates"])
        .query("address", address)
        .query("include_boc", false)
}

#[async_trait]
impl ChainProvider for TonCenter {
    fn service(&self) -> Service {
        TERMS.service
    }

    fn transports(&self) -> Vec<Transport> {
        vec![Transport::Sse, Transport::WebSocket]
    }

    fn set_key(&self, key: Option<SecretString>) {
        self.gateway.set_key(key);
    }

    fn key_state(&self) -> KeyState {
        self.gateway.key_state()
    }

    async fn transactions(
        &self,
        account: &Address,
        range: Range,
        priority: Priority,
    ) -> Result<Page, RailError> {
        let call = Call::to(&["api", "v3", "transactions"])
            .query("account", account)
            .priority(priority);
        // This provider's bounds are inclusive.
        let call = match range {
            Range::After(lt) => call
                .query("sort", "asc")
                .query("start_lt", lt.saturating_add(1)),
            Range::Before(Some(lt)) => call
                .query("sort", "desc")
                .query("end_lt", lt.saturating_sub(1)),
            Range::Before(None) => call.query("sort", "desc"),
        };
        self.pager.fetch(&self.gateway, call, account, range).await
    }

    async fn subscribe(
        &self,
        accounts: &[Address],
        transport: Transport,
    ) -> Result<EventStream, RailError> {
        let route = match transport {
            Transport::Sse => "sse",
            Transport::WebSocket => "ws",
            Transport::LegacySse => return Err(RailError::Unsupported),
        };
        let path = ["api", "streaming", "v2", route];
        stream::subscribe(
            &self.gateway,
            Call::to(&path).key_in_query(KEY_PARAMETER),
            accounts,
            transport,
        )
        .await
    }

    async fn head(&self) -> Result<Head, RailError> {
        let reply = self
            .gateway
            .fetch(Call::to(MASTERCHAIN_INFO).priority(Priority::Background))
            .await?;
        let now = reply
            .server_time
            .unwrap_or_else(|| Timestamp::now().as_second());
        let lag = now.saturating_sub(lookups::last_block_time(&reply.body)?);
        Ok(Head {
            lag_seconds: lag.max(0),
            server_time: reply.server_time,
        })
    }

    async fn test_key(&self) -> Result<(), RailError> {
        let reply = self
            .gateway
            .fetch_with_key(Call::to(MASTERCHAIN_INFO))
            .await?;
        lookups::last_block_time(&reply.body).map(drop)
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
        let call = account_state(address);
        lookups::account_facts(&self.gateway.fetch(call).await?.body, address)
    }

    async fn resolve_name(&self, name: &str) -> Result<Option<Address>, RailError> {
        let call = Call::to(&["api", "v3", "dns", "records"]).query("domain", name);
        lookups::wallet_of_name(&self.gateway.fetch(call).await?.body, name)
    }

    async fn token_wallet(&self, master: &Address, owner: &Address) -> Result<Address, RailError> {
        let call = Call::to(&["api", "v3", "runGetMethod"]).post(json!({
            "address": master,
            "method": "get_wallet_address",
            "stack": [{"type": "slice", "value": BASE64_STANDARD.encode(address_to_boc(owner))}],
        }));
        first_address(&lookups::method_stack(
            &self.gateway.fetch(call).await?.body,
        )?)
    }

    async fn run_method(
        &self,
        account: &Address,
        name: &str,
        index: Option<u64>,
    ) -> Result<Vec<StackValue>, RailError> {
        let argument = index.map(|index| json!({"type": "num", "value": format!("{index:#x}")}));
        let call = Call::to(&["api", "v3", "runGetMethod"]).post(json!({
            "address": account,
            "method": name,
            "stack": argument.as_slice(),
        }));
        lookups::method_stack(&self.gateway.fetch(call).await?.body)
    }

    async fn items_held(
        &self,
        owner: &Address,
        collection: &Address,
    ) -> Result<Vec<Address>, RailError> {
        let call = Call::to(&["api", "v3", "nft", "items"])
            .query("owner_address", owner)
            .query("collection_address", collection)
            .query("limit", MAX_ITEMS_HELD);
        nft_items(&self.gateway.fetch(call).await?.body)
    }

    async fn balance(&self, owner: &Address, master: Option<&Address>) -> Result<u128, RailError> {
        let Some(master) = master else {
            let reply = self.gateway.fetch(account_state(owner)).await?;
            return lookups::gram_balance(&reply.body, owner);
        };
        let call = Call::to(&["api", "v3", "jetton", "wallets"])
            .query("owner_address", owner)
            .query("jetton_address", master);
        lookups::token_balance(&self.gateway.fetch(call).await?.body, owner, master)
    }

    async fn token_info(&self, master: &Address) -> Result<TokenInfo, RailError> {
        let call = Call::to(&["api", "v3", "jetton", "masters"]).query("address", master);
        lookups::token_info(&self.gateway.fetch(call).await?.body, master)
    }
}
