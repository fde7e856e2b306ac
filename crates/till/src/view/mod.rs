//! What the window and the command line send and receive. Amounts are exact decimal strings in
//! whole units, and times are RFC 3339 in UTC.

mod backups;
mod catalog;
mod connect;
mod counter;
mod display;
mod doctor;
mod export;
mod health;
mod hosted;
mod import;
mod orders;
mod receipts;
mod refunds;
mod reports;
mod settings;
mod staff;
mod startup;
mod telegram;
mod timeline;

pub use backups::*;
pub use catalog::*;
pub use connect::*;
pub use counter::*;
pub use display::*;
pub use doctor::*;
pub use export::*;
pub use health::*;
pub use hosted::*;
pub use import::*;
pub use orders::*;
pub use receipts::*;
pub use refunds::*;
pub use reports::*;
pub use settings::*;
pub use staff::*;
pub use startup::*;
pub use telegram::*;
pub use timeline::*;
pub use tontill_core::inbox::Place;
pub use tontill_core::pickup::PickupStage;
pub use tontill_core::sale::Goods;
pub use tontill_core::settlement::{Flag, Status};
