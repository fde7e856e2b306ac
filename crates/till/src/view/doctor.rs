//! What the check-up found.

use serde::Serialize;
use ts_rs::TS;

use super::Books;

#[derive(Clone, Debug, Serialize, TS)]
pub struct CheckupView {
    /// No finding is `failed`.
    pub ok: bool,
    pub books: Books,
    pub checked_at: String,
    pub summary: String,
    pub findings: Vec<FindingView>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct FindingView {
    /// The same in every run, such as `database` or `tonapi_key`.
    pub id: String,
    pub group: CheckGroup,
    pub title: String,
    pub verdict: CheckVerdict,
    /// The id of `message`.
    pub code: String,
    pub message: String,
    /// What to do. Every failure and warning has it.
    pub advice: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum CheckGroup {
    Computer,
    Payments,
    Rates,
    /// What the services' documentation leaves open.
    Questions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum CheckVerdict {
    Ok,
    /// It could not be observed.
    Unknown,
    Warning,
    Failed,
}
