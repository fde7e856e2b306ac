//! The application: use cases, watchers and secrets.

pub mod api;
mod app;
mod catalog;
pub mod clock;
mod counter;
mod display;
mod error;
mod folder;
pub mod i18n;
mod instance;
mod keys;
pub mod logging;
mod practice;
mod qr;
mod rates;
mod receipts;
mod refunds;
mod reports;
mod sales;
mod shop;
mod staff;
mod till;
pub mod view;
mod watch;

pub use app::App;
pub use error::{Error, ErrorKind, Result};
pub use folder::DataFolder;
pub use instance::Instance;
pub use keys::store_key;
pub use reports::ReportPage;
pub use shop::NewShop;
pub use staff::{Access, Acting, Clearance};
pub use till::{Parts, Till};
pub use watch::Running;
