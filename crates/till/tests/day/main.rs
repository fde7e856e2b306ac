//! The real watcher and store on virtual time, over a model chain and faulty providers.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod chain;
mod days;
mod hosted;
mod hosted_model;
mod hosted_sales;
mod model;
mod providers;
mod refunds;
mod restores;
mod shop;
mod watching;
mod workload;
