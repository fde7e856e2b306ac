//! The status line, and what the till tells its screens unasked.

use serde::Serialize;
use ts_rs::TS;

use super::{ErrorView, OrderView, PaymentView};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum WatchState {
    #[default]
    Starting,
    Live,
    Polling,
    CannotCheck,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
pub struct Health {
    pub watch: WatchState,
    /// The provider that is streaming or, when polling, answering.
    pub provider: Option<String>,
    /// Worded for the cashier: a lagging provider, a wrong clock, a rejected key, a failing disk.
    pub warnings: Vec<ErrorView>,
    pub rate: RateState,
    pub inbox_count: u32,
    /// Orders that were placed ahead and paid, and have not been collected.
    pub pickup_count: u32,
    pub practice_outage: bool,
    /// The methods whose providers have their keys.
    pub hosted_methods: Vec<String>,
    /// Those that go through a connected wallet. There are none without a manifest.
    pub connect_methods: Vec<String>,
}

/// The rate for the default method.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
pub enum RateState {
    #[default]
    Loading,
    /// A manual rate, or 1 USDT as 1 USD.
    Fixed,
    Fresh {
        at: String,
    },
    Unavailable {
        reason: ErrorView,
    },
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Event {
    /// An order was made or has changed, in this process or another.
    Order {
        order: Box<OrderView>,
        /// The change is that money arrived by itself, which the cashier should hear of.
        money_arrived: bool,
    },
    /// All that a locked window hears of an order: enough to print its receipt.
    Paid {
        reference: String,
    },
    /// A payment that is on no order arrived or was moved.
    Inbox {
        payment: Box<PaymentView>,
        arrived: bool,
    },
    Health {
        health: Health,
    },
    /// The cart on the counter, or the list of held carts, has changed.
    Cart,
    /// Products have changed.
    Catalog,
    /// How far an import or its preview has come.
    ImportProgress {
        percent: u8,
    },
    /// How far an export has come.
    ExportProgress {
        percent: u8,
    },
    /// Settings have changed or events were missed: read everything again.
    Refresh,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct SyncSummary {
    pub transactions: u32,
    pub new_payments: u32,
    pub inbox_count: u32,
}
