//! The shop: its settings, its wallet and the assets that it takes.

mod change;
mod days;
mod pricing;
mod settings;
mod setup;
mod tokens;
mod wallet;

pub(crate) use change::{bounded_text, read_currency, read_decimal, read_percent};
pub(crate) use days::read_date;
pub(crate) use pricing::{MAX_TAX_NAME_LENGTH, MAX_TAXES, read_amount, read_price, read_quantity};
pub(crate) use settings::{COIN_LIMIT, GRAM_FEED, Method, Settings, USDT, USDT_FEED};
pub use setup::NewShop;
pub(crate) use wallet::{ask_any, check_wallet, friendly, stored_address};
