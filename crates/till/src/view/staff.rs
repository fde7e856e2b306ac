//! Staff, signing in, and the audit log. What holds a PIN has no `Debug`, so no log can print it.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Owner,
    Cashier,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct PersonView {
    pub id: String,
    pub name: String,
    pub role: Role,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct StaffState {
    /// Empty in a shop that has no staff.
    pub people: Vec<PersonView>,
    pub signed_in: Option<PersonView>,
    pub locked: bool,
    pub wallet_notice: Option<WalletNotice>,
}

/// The changes of wallet that no owner has acknowledged.
#[derive(Clone, Debug, Serialize, TS)]
pub struct WalletNotice {
    /// Names the latest change, so that a newer one is not acknowledged unseen.
    pub id: String,
    pub old: String,
    pub new: String,
    pub changes: u32,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct IdRequest {
    pub id: String,
}

#[derive(Clone, Deserialize, TS)]
pub struct SignInRequest {
    pub id: String,
    pub pin: String,
}

#[derive(Clone, Deserialize, TS)]
pub struct RecoveryRequest {
    /// The owner who has forgotten their PIN.
    pub id: String,
    pub code: String,
    /// Their new one.
    pub pin: String,
}

#[derive(Clone, Deserialize, TS)]
pub struct FirstOwner {
    pub name: String,
    pub pin: String,
}

/// Given once; only its hash is kept.
#[derive(Clone, Serialize, TS)]
pub struct RecoveryCode {
    pub recovery_code: String,
}

#[derive(Clone, Deserialize, TS)]
pub struct PersonForm {
    /// Null for a new person.
    pub id: Option<String>,
    pub name: String,
    pub role: Role,
    /// Empty keeps the PIN that they have.
    pub pin: String,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct StaffRules {
    /// 0 is never.
    pub idle_minutes: u32,
    pub discount_limit_percent: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ApprovedEndpoints {
    /// Each as `VARIABLE=origin`.
    pub approved: Vec<String>,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct AuditRequest {
    /// The `next` of the page before.
    pub after: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct AuditPage {
    pub entries: Vec<AuditView>,
    pub next: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct AuditView {
    pub at: String,
    pub action: String,
    /// `done`, `failed` or `wrong_pin`.
    pub outcome: String,
    pub detail: String,
    pub by: Option<String>,
    pub approved_by: Option<String>,
    pub command_line: bool,
}
