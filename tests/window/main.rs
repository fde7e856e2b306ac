//! The real window, driven by WebDriver, selling on the simulated network.
#![cfg(target_os = "linux")]
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod awake;
mod backups;
mod catalog;
mod connect;
mod counter;
mod doctor;
mod first_start;
mod harness;
mod hosted;
mod inbox;
mod keys;
mod language;
mod layout;
mod orders;
mod placement;
mod practice;
#[path = "../support/printer.rs"]
mod printer;
mod rates;
mod receipts;
mod refunds;
mod reports;
mod sale;
mod settings;
mod shell;
mod staff;
mod telegram;
