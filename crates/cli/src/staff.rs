//! The `staff` subcommands.

use clap::Subcommand;
use tontill_till::view::{ApprovedEndpoints, AuditRequest, AuditView, FirstOwner, RecoveryCode};
use tontill_till::{Error, Result, Till};

use crate::access::read_pin;
use crate::commands::Context;
use crate::output::Describe;

#[derive(Subcommand)]
pub(crate) enum StaffAction {
    /// Turn staff on, with this owner. Their PIN comes from TONTILL_PIN or a prompt
    On { name: String },
    /// Approve the TONTILL_*_URL variables that are set now, in place of those approved before
    ApproveEndpoints,
    /// List the audit log, newest first
    Log,
}

impl Context {
    pub(crate) async fn staff(&self, action: StaffAction) -> Result<()> {
        match action {
            StaffAction::On { name } => {
                let till = self.till().await?;
                let pin = read_pin("New PIN: ")?;
                if pin != read_pin("The same PIN again: ")? {
                    return Err(Error::input("error-pins-differ"));
                }
                self.output
                    .print(&till.turn_staff_on(FirstOwner { name, pin }).await?)
            }
            StaffAction::ApproveEndpoints => {
                let acting = self.acting.clone();
                self.output.print(&Till::approve_endpoints(
                    &self.folder,
                    self.books(),
                    acting,
                )?)
            }
            StaffAction::Log => self.list_audit_log().await,
        }
    }

    async fn list_audit_log(&self) -> Result<()> {
        let (till, mut list) = (self.till().await?, self.output.list());
        let mut wanted = Some(AuditRequest::default());
        while let Some(request) = wanted {
            let page = till.audit_log(request).await?;
            page.entries.iter().try_for_each(|entry| list.add(entry))?;
            wanted = page.next.map(|next| AuditRequest { after: Some(next) });
        }
        list.finish()
    }
}

impl Describe for RecoveryCode {
    fn describe(&self) -> Vec<String> {
        vec![
            format!("Recovery code: {}", self.recovery_code),
            "Write it down and keep it away from the till. It is not shown again.".to_owned(),
        ]
    }
}

impl Describe for ApprovedEndpoints {
    fn describe(&self) -> Vec<String> {
        if self.approved.is_empty() {
            return vec!["Only the real services are approved.".to_owned()];
        }
        self.approved
            .iter()
            .map(|each| format!("Approved {each}"))
            .collect()
    }
}

impl Describe for AuditView {
    fn describe(&self) -> Vec<String> {
        let by = self.by.as_deref().unwrap_or("-");
        let approval = self
            .approved_by
            .as_ref()
            .map(|owner| format!(", approved by {owner}"));
        let Self {
            at,
            action,
            outcome,
            detail,
            ..
        } = self;
        vec![format!(
            "{at}  {action}  {outcome}  {by}{}  {detail}",
            approval.unwrap_or_default()
        )]
    }
}
