#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod assets;
mod catalog;
mod contract;
mod counter;
mod customers;
mod harness;
mod pricing;
mod providers;
mod routes;
