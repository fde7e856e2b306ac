#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod chain;
mod faults;
mod hosted;
mod hosted_clients;
mod links;
mod paging;
mod prices;
mod shared_data;
mod streams;
mod support;
