//! The `refund` subcommand.

use std::num::ParseIntError;

use tontill_till::view::{RefundId, RefundLine, RefundRequest, RefundView};
use tontill_till::{Result, Till};

use crate::output::{Describe, word};

#[derive(clap::Args)]
pub(crate) struct Refund {
    /// An order's reference, or the id of a payment in the inbox
    #[arg(required_unless_present = "cancel")]
    pub(crate) reference: Option<String>,
    /// In the asset that was paid [default: all that is left]
    #[arg(allow_negative_numbers = true)]
    amount: Option<String>,
    /// The customer's wallet; cash and providers need none
    #[arg(long, value_name = "ADDRESS", allow_hyphen_values = true)]
    to: Option<String>,
    /// usdt, gram, cash, a token or a provider, where more than one was paid
    #[arg(long = "with", value_name = "METHOD")]
    method: Option<String>,
    /// Only what was paid beyond the price
    #[arg(long)]
    excess: bool,
    /// Only this line of the sale, counted from 1; may be repeated
    #[arg(long = "line", value_name = "NUMBER[:QUANTITY]", value_parser = read_line)]
    lines: Vec<RefundLine>,
    /// Send the same value at today's rate
    #[arg(long)]
    today: bool,
    /// Put the goods back in stock
    #[arg(long)]
    restock: bool,
    /// Cancel a waiting refund instead
    #[arg(long, value_name = "REFUND_ID", conflicts_with = "reference")]
    pub(crate) cancel: Option<String>,
}

fn read_line(typed: &str) -> Result<RefundLine, ParseIntError> {
    let split = typed.split_once(':');
    Ok(RefundLine {
        number: split.map_or(typed, |(number, _)| number).parse()?,
        quantity: split.map(|(_, quantity)| quantity.to_owned()),
    })
}

impl Refund {
    pub(crate) async fn run(self, till: &Till) -> Result<RefundView> {
        if let Some(id) = self.cancel {
            return till.cancel_refund(RefundId { id }).await;
        }
        let request = RefundRequest {
            of: self.reference.unwrap_or_default(),
            request_id: None,
            method: self.method,
            amount: self.amount,
            excess: Some(self.excess),
            lines: Some(self.lines).filter(|lines| !lines.is_empty()),
            today: Some(self.today),
            restock: Some(self.restock),
            to: self.to,
        };
        till.start_refund(request).await
    }
}

impl Describe for RefundView {
    fn describe(&self) -> Vec<String> {
        let (id, asset, status) = (&self.id, &self.asset, word(&self.status));
        let (amount, sent) = (&self.amount, &self.sent);
        let bounced = if self.bounced { " after a bounce" } else { "" };
        let is_mark = self.payout.as_ref().is_some_and(|it| it.is_mark);
        let done = if is_mark {
            "marked refunded"
        } else {
            "returned"
        };
        let mut lines = vec![format!(
            "{id}  {amount} {asset}  {status}{bounced}, {sent} {asset} {done}"
        )];
        let problem = self.payout.iter().filter_map(|it| it.problem.as_ref());
        lines.extend(problem.map(|problem| format!("  problem   {}", problem.message)));
        lines.extend(self.to.iter().map(|to| format!("  to        {to}")));
        lines.extend(self.link.iter().map(|link| format!("  link      {link}")));
        lines
    }
}
