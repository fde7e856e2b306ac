//! The real `tontill` binary, run as scripts run it.

// Elsewhere the environment cannot keep the binary away from the user's keyring.
#![cfg(target_os = "linux")]
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod backups;
mod commands;
mod connect;
mod contracts;
mod crashes;
mod disk;
mod doctor;
mod environment;
mod hosted;
mod language;
mod market;
mod program;
mod refunds;
mod reports;
mod setup;
mod staff;
mod telegram;
