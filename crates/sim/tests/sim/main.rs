#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod chain;
mod faults;
mod links;
mod paging;
mod prices;
mod shared_data;
mod streams;
mod support;
