//! Writing and reading the audit log.

use serde_json::Value;
use tontill_store::{AuditEntry, Db};

use crate::clock::rfc3339;
use crate::sales::page_start;
use crate::view::{AuditPage, AuditRequest, AuditView};
use crate::{Result, Till};

const PAGE_SIZE: u32 = 50;
const MAX_DETAIL_LENGTH: usize = 500;

/// The only fields of a request that reach the log, so that no PIN or key can.
const RECORDED_FIELDS: &[&str] = &[
    "amount",
    "books",
    "currency",
    "day",
    "default_method",
    "discount_limit_percent",
    "expiry_minutes",
    "format",
    "from",
    "idle_minutes",
    "manual_rate",
    "manual_rates",
    "margin_percent",
    "master",
    "method",
    "name",
    "of",
    "payment",
    "price",
    "rate",
    "reference",
    "role",
    "service",
    "star_rate",
    "symbol",
    "timezone",
    "to",
    "tolerance_percent",
    "unlabelled_till",
    "usd_peg",
    "variants",
];

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Done,
    /// An owner approved it, and it then went wrong.
    Failed,
    WrongPin,
}

impl Till {
    pub(super) fn audit(
        &self,
        db: &Db,
        action: &str,
        outcome: Outcome,
        detail: &str,
    ) -> Result<()> {
        let outcome = match outcome {
            Outcome::Done => "done",
            Outcome::Failed => "failed",
            Outcome::WrongPin => "wrong_pin",
        };
        Ok(db.add_to_audit(&AuditEntry {
            at: self.now(),
            action: action.to_owned(),
            outcome: outcome.to_owned(),
            detail: detail.chars().take(MAX_DETAIL_LENGTH).collect(),
            actor: self.acting.name.clone(),
            approver: self.acting.approver.clone(),
            command_line: self.acting.command_line,
        })?)
    }

    pub async fn audit_log(&self, request: AuditRequest) -> Result<AuditPage> {
        let start = page_start(request.after.as_deref())?;
        let mut found = self.read(|db| Ok(db.audit_before(start, PAGE_SIZE + 1)?))?;
        let more = found.len() > PAGE_SIZE as usize;
        found.truncate(PAGE_SIZE as usize);
        let next = found
            .last()
            .filter(|_| more)
            .map(|(seq, _)| seq.to_string());
        let entries = found.into_iter().map(|(_, entry)| AuditView {
            at: rfc3339(entry.at),
            action: entry.action,
            outcome: entry.outcome,
            detail: entry.detail,
            by: entry.actor,
            approved_by: entry.approver,
            command_line: entry.command_line,
        });
        Ok(AuditPage {
            entries: entries.collect(),
            next,
        })
    }
}

/// What a request asked for, as `field=value` pairs.
pub(crate) fn detail_of(request: &Value) -> String {
    let parts: Vec<String> = match request {
        Value::Array(items) => items.iter().map(detail_of).collect(),
        Value::Object(fields) => fields
            .iter()
            .filter(|(name, _)| RECORDED_FIELDS.contains(&name.as_str()))
            .map(|(name, value)| match value {
                Value::String(text) if !text.is_empty() => format!("{name}={text}"),
                Value::Bool(_) | Value::Number(_) => format!("{name}={value}"),
                _ => detail_of(value),
            })
            .collect(),
        _ => Vec::new(),
    };
    let said: Vec<String> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    said.join(", ")
}
