#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod bridge;
mod chain;
mod connected;
mod faults;
mod hosted;
mod hosted_clients;
mod links;
mod paging;
mod prices;
mod shared_data;
mod streams;
mod support;
mod telegram;
mod telegram_client;
mod tonpay_client;
mod wallet;
