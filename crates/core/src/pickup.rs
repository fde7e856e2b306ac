//! An order that a customer placed ahead, to be picked up at the counter.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

const HIGHEST_NUMBER: u32 = 999;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pickup {
    pub reference: String,
    /// The customer's Telegram id, which is also their chat's.
    pub customer: i64,
    pub name: String,
    /// The tag of the language that they ordered in.
    pub language: String,
    /// Given when the order is first paid.
    pub number: Option<u32>,
    pub stage: PickupStage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum PickupStage {
    Placed,
    Ready,
    Collected,
}

/// Numbers stay short enough to call out.
pub fn number_after(last: u32) -> u32 {
    last % HIGHEST_NUMBER + 1
}
