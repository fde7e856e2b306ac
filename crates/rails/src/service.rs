//! The outside services and their names.

use tontill_ton::Network;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Service {
    TonApi,
    TonCenter,
    CoinGecko,
    Okx,
    Coinbase,
    CryptoPay,
    XRocket,
    WalletConnect,
    TonPay,
    Telegram,
    /// A second way to pay through `Telegram`, with its address and its key.
    Stars,
}

impl Service {
    /// Those that have an address of their own.
    pub const ALL: [Self; 10] = [
        Self::TonApi,
        Self::TonCenter,
        Self::CoinGecko,
        Self::Okx,
        Self::Coinbase,
        Self::CryptoPay,
        Self::XRocket,
        Self::WalletConnect,
        Self::TonPay,
        Self::Telegram,
    ];

    /// By its `id`.
    pub fn named(id: &str) -> Option<Self> {
        let is_it = |service: &Self| service.id().eq_ignore_ascii_case(id.trim());
        Self::ALL.into_iter().chain([Self::Stars]).find(is_it)
    }

    /// The spelling on the command line and in the keyring.
    pub fn id(self) -> &'static str {
        self.spellings().0
    }

    pub fn name(self) -> &'static str {
        self.spellings().1
    }

    /// Followed by `_URL` or `_KEY`.
    pub fn env_prefix(self) -> &'static str {
        self.spellings().2
    }

    fn spellings(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::TonApi => ("tonapi", "TonAPI", "TONTILL_TONAPI"),
            Self::TonCenter => ("toncenter", "TON Center", "TONTILL_TONCENTER"),
            Self::CoinGecko => ("coingecko", "CoinGecko", "TONTILL_COINGECKO"),
            Self::Okx => ("okx", "OKX", "TONTILL_OKX"),
            Self::Coinbase => ("coinbase", "Coinbase", "TONTILL_COINBASE"),
            Self::CryptoPay => ("cryptopay", "Crypto Pay", "TONTILL_CRYPTOPAY"),
            Self::XRocket => ("xrocket", "xRocket", "TONTILL_XROCKET"),
            Self::WalletConnect => ("walletconnect", "WalletConnect", "TONTILL_WALLETCONNECT"),
            Self::TonPay => ("tonpay", "TON Pay", "TONTILL_TONPAY"),
            Self::Telegram => ("telegram", "Telegram", "TONTILL_TELEGRAM"),
            Self::Stars => ("stars", "Telegram Stars", "TONTILL_TELEGRAM"),
        }
    }

    pub(crate) fn default_origin(self, network: Network) -> &'static str {
        match (self, network) {
            (Self::TonApi, Network::Mainnet) => "https://tonapi.io",
            (Self::TonApi, Network::Testnet) => "https://testnet.tonapi.io",
            (Self::TonCenter, Network::Mainnet) => "https://toncenter.com",
            (Self::TonCenter, Network::Testnet) => "https://testnet.toncenter.com",
            (Self::CoinGecko, _) => "https://api.coingecko.com",
            (Self::Okx, _) => "https://www.okx.com",
            (Self::Coinbase, _) => "https://api.coinbase.com",
            (Self::CryptoPay, Network::Mainnet) => "https://pay.crypt.bot",
            (Self::CryptoPay, Network::Testnet) => "https://testnet-pay.crypt.bot",
            (Self::XRocket, Network::Mainnet) => "https://pay.api.xrocket.exchange",
            (Self::XRocket, Network::Testnet) => "https://pay.api.testnet.xrocket.exchange",
            (Self::WalletConnect, _) => "https://api.pay.walletconnect.com",
            (Self::TonPay, Network::Mainnet) => "https://pay.ton.org",
            (Self::TonPay, Network::Testnet) => "https://testnet.pay.ton.org",
            (Self::Telegram | Self::Stars, _) => "https://api.telegram.org",
        }
    }
}
