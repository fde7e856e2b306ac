//! What the watcher needs from a view of the chain.

use async_trait::async_trait;
use secrecy::SecretString;
use tontill_ton::Address;

use crate::{
    EventStream, KeyState, Page, Priority, Probe, RailError, Range, Relayer, Service, StackValue,
    Transport,
};

const MAX_SYMBOL_CHARS: usize = 32;
pub(crate) const MAX_ITEMS_HELD: usize = 10;

/// Each call waits for the provider's rate limit, including any pause that it asked for, and then
/// makes one attempt. Retries and failover are the caller's.
#[async_trait]
pub trait ChainProvider: Send + Sync {
    fn service(&self) -> Service;

    fn set_key(&self, key: Option<SecretString>);

    fn key_state(&self) -> KeyState;

    /// Best first, for the present key state.
    fn transports(&self) -> Vec<Transport>;

    async fn transactions(
        &self,
        account: &Address,
        range: Range,
        priority: Priority,
    ) -> Result<Page, RailError>;

    /// Returns once received bytes confirm the subscription. `Unsupported` means that this
    /// transport is not on offer, perhaps for want of a valid key.
    async fn subscribe(
        &self,
        accounts: &[Address],
        transport: Transport,
    ) -> Result<EventStream, RailError>;

    async fn head(&self) -> Result<Head, RailError>;

    /// The only call that reports `KeyRejected`; the others carry on without the key.
    async fn test_key(&self) -> Result<(), RailError>;

    /// For the check-up. A stand-in with no service behind it has none.
    fn probe(&self) -> Option<Probe<'_>> {
        None
    }

    async fn inspect(&self, address: &Address) -> Result<AccountFacts, RailError>;

    async fn resolve_name(&self, name: &str) -> Result<Option<Address>, RailError>;

    /// Asks the master's get-method. `NotFound` means that `master` is no token.
    async fn token_wallet(&self, master: &Address, owner: &Address) -> Result<Address, RailError>;

    async fn token_info(&self, master: &Address) -> Result<TokenInfo, RailError>;

    /// What `owner` holds of this token or, with none, of GRAM, in smallest units.
    async fn balance(&self, owner: &Address, master: Option<&Address>) -> Result<u128, RailError>;

    /// Runs a get-method, with `index` as its only argument. `NotFound` means that the method
    /// failed or that the account is not there.
    async fn run_method(
        &self,
        _account: &Address,
        _name: &str,
        _index: Option<u64>,
    ) -> Result<Vec<StackValue>, RailError> {
        Err(RailError::Unsupported)
    }

    /// At most ten NFTs, on the indexer's word alone: see `contracts::confirmed_item`.
    async fn items_held(
        &self,
        _owner: &Address,
        _collection: &Address,
    ) -> Result<Vec<Address>, RailError> {
        Err(RailError::Unsupported)
    }

    /// For payers with no GRAM, where the provider offers it.
    fn relayer(&self) -> Option<Relayer<'_>> {
        None
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Head {
    /// How far the provider's index is behind the chain.
    pub lag_seconds: i64,
    pub server_time: Option<i64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AccountFacts {
    pub is_token_master: bool,
    pub is_token_wallet: bool,
    /// `None` where the provider cannot tell.
    pub memo_required: Option<bool>,
}

impl AccountFacts {
    /// Providers name contract kinds with suffixes, such as `jetton_wallet_governed`.
    pub(crate) fn from_interfaces<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        names.fold(Self::default(), |facts, name| Self {
            is_token_master: facts.is_token_master || name.starts_with("jetton_master"),
            is_token_wallet: facts.is_token_wallet || name.starts_with("jetton_wallet"),
            ..facts
        })
    }
}

/// What a token says about itself, which anyone can make up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenInfo {
    pub symbol: Option<String>,
    pub decimals: Option<u8>,
}

impl TokenInfo {
    pub(crate) fn new(symbol: Option<&str>, decimals: Option<u8>) -> Self {
        let printable = symbol
            .unwrap_or_default()
            .trim()
            .chars()
            .filter(|c| !c.is_control());
        let symbol: String = printable.take(MAX_SYMBOL_CHARS).collect();
        Self {
            symbol: (!symbol.is_empty()).then_some(symbol),
            decimals,
        }
    }
}
