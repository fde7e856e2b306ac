#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod agreement;
mod assets;
mod backups;
mod catalog;
mod catalogues;
mod connect;
mod contract;
mod counter;
mod customers;
mod display;
mod doctor;
mod export;
mod fixtures;
mod harness;
mod hosted;
mod languages;
mod listening;
mod pricing;
#[path = "../../../../tests/support/printer.rs"]
mod printer;
mod printing;
mod providers;
mod receipts;
mod refund_limits;
mod refunds;
mod reports;
mod routes;
mod search;
mod staff;
mod telegram;
