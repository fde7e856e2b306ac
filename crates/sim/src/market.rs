//! The prices behind the three feeds, and the controls that change them.

use std::collections::{BTreeSet, HashMap};

use rust_decimal::Decimal;

use crate::{Service, Sim, SimError};

/// Symbol, CoinGecko id, and price in USD.
const COINS: [(&str, &str, &str); 5] = [
    ("GRAM", "the-open-network", "1.6"),
    ("USDT", "tether", "1"),
    ("NOT", "notcoin", "0.0005"),
    ("DOGS", "dogs-2", "0.00004"),
    ("USDE", "ethena-usde", "1"),
];

/// Units of each currency to one USD.
const CURRENCIES: &str = "AED=3.6725 ARS=1450 AUD=1.5 BDT=122 BHD=0.377 BRL=5.4 CAD=1.38 CHF=0.8 \
    CLP=930 CNY=7.1 COP=4000 CZK=21 DKK=6.7 EGP=48 EUR=0.9 GBP=0.8 GEL=2.7 HKD=7.8 HUF=340 \
    IDR=16500 ILS=3.3 INR=88 JPY=150 KES=129 KRW=1400 KWD=0.307 KZT=520 MXN=18.5 MYR=4.2 NGN=1500 \
    NOK=10 NZD=1.7 PEN=3.5 PHP=58 PKR=280 PLN=3.7 RON=4.4 RSD=101 RUB=80 SAR=3.75 SEK=9.5 SGD=1.3 \
    THB=32 TRY=42 TWD=31 UAH=42 USD=1 UZS=12000 VND=26000 ZAR=17.5";

/// The health of one price feed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Feed {
    #[default]
    Healthy,
    /// Every price is 0.
    Zero,
    /// No price is listed.
    Missing,
    /// Prices are dated this long ago. Coinbase gives no date, so there it cannot show.
    Stale { seconds: u32 },
}

#[derive(Default)]
pub(crate) struct Market {
    usd_prices: HashMap<String, Decimal>,
    per_usd: HashMap<String, Decimal>,
    overrides: HashMap<(Service, String, String), Decimal>,
    feeds: HashMap<Service, Feed>,
}

impl Market {
    pub fn new() -> Result<Self, SimError> {
        let mut market = Self::default();
        for (symbol, _, price) in COINS {
            market.usd_prices.insert(symbol.to_owned(), decimal(price)?);
        }
        for (currency, rate) in CURRENCIES
            .split(' ')
            .filter_map(|pair| pair.split_once('='))
        {
            market.per_usd.insert(currency.to_owned(), decimal(rate)?);
        }
        Ok(market)
    }

    /// What `feed` says that one `coin` costs in `quote`. Both are in upper case.
    pub fn price(&self, feed: Service, coin: &str, quote: &str) -> Option<Decimal> {
        let set = self
            .overrides
            .get(&(feed, coin.to_owned(), quote.to_owned()))
            .copied();
        let price = set.or_else(|| {
            let in_usd = self.usd_prices.get(coin)?;
            match self.per_usd.get(quote) {
                Some(&rate) => in_usd.checked_mul(rate),
                None => in_usd.checked_div(*self.usd_prices.get(quote)?),
            }
        })?;
        match self.feeds.get(&feed) {
            Some(Feed::Missing) => None,
            Some(Feed::Zero) => Some(Decimal::ZERO),
            _ => Some(price.normalize()),
        }
    }

    pub fn age_seconds(&self, feed: Service) -> i64 {
        match self.feeds.get(&feed) {
            Some(&Feed::Stale { seconds }) => seconds.into(),
            _ => 0,
        }
    }

    /// Every currency that some price could be given in.
    pub fn currencies(&self) -> BTreeSet<&str> {
        self.per_usd
            .keys()
            .chain(self.overrides.keys().map(|(_, _, quote)| quote))
            .map(String::as_str)
            .collect()
    }
}

/// The coin that CoinGecko lists under `id`. A built-in coin's bare ticker is not its id.
pub(crate) fn coingecko_coin(id: &str) -> Option<String> {
    let is_ticker = COINS
        .iter()
        .any(|(symbol, ..)| symbol.eq_ignore_ascii_case(id));
    (!is_ticker).then(|| coin_key(id))
}

fn coin_key(name: &str) -> String {
    COINS
        .iter()
        .find(|(_, id, _)| *id == name)
        .map_or(name, |(symbol, ..)| symbol)
        .to_uppercase()
}

fn decimal(text: &str) -> Result<Decimal, SimError> {
    Decimal::from_str_exact(text).map_err(|_| SimError::Price(text.to_owned()))
}

/// A `coin` is a symbol (`GRAM`, `USDT`, `NOT`, `DOGS`, `USDe`) or a CoinGecko id, new ones included.
/// GRAM starts at 1.6 USD, USDT at 1 USD, and one USD at 0.9 EUR.
impl Sim {
    /// Moves a coin's price on every feed and in every currency.
    pub fn set_usd_price(&self, coin: &str, price: &str) -> Result<(), SimError> {
        self.world
            .lock()
            .market
            .usd_prices
            .insert(coin_key(coin), decimal(price)?);
        Ok(())
    }

    /// Sets one pair on one feed. On OKX the `quote` is `USDT`.
    pub fn set_price(
        &self,
        feed: Service,
        coin: &str,
        quote: &str,
        price: &str,
    ) -> Result<(), SimError> {
        self.world.lock().market.overrides.insert(
            (feed, coin_key(coin), quote.to_uppercase()),
            decimal(price)?,
        );
        Ok(())
    }

    /// Makes a feed's prices zero, missing or stale. To delay them, see [`Sim::hold`].
    pub fn set_feed(&self, feed: Service, health: Feed) {
        self.world.lock().market.feeds.insert(feed, health);
    }
}
