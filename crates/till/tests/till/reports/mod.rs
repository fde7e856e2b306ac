//! Reports, shifts and reconciliation.

mod days;
mod figures;
mod reconciliation;
mod shifts;

use serde_json::{Value, json};
use tontill_sim::Transfer;
use tontill_till::view::*;

use crate::harness::{Shop, WALLET};

impl Shop {
    async fn report_of(&self, request: Value) -> Value {
        let request = serde_json::from_value(request).unwrap();
        json!(self.till.report(request).await.unwrap())
    }

    /// Wide enough for a test that runs over midnight.
    async fn week_report(&self) -> Value {
        self.report_of(json!({ "preset": "seven_days" })).await
    }

    /// Starts a refund and, unless it is cash, has the shop's wallet send it.
    async fn complete_refund(&self, request: Value) {
        let request = serde_json::from_value(request).unwrap();
        if let Some(link) = self.till.start_refund(request).await.unwrap().link {
            self.send(Transfer::from_link(&link).unwrap().payer(WALLET));
            self.sync().await;
        }
    }

    async fn sell_by_usdt(&self, amount: &str) -> OrderView {
        let order = self.charge(amount, "usdt").await;
        self.send(crate::harness::scan(&order));
        self.synced(&order).await
    }
}

/// These fields of a report, with spaces between them.
fn read(report: &Value, fields: &str) -> String {
    let field = |path: &str| {
        let value = report.pointer(&format!("/{path}")).expect(path);
        value.as_str().map_or(value.to_string(), str::to_owned)
    };
    fields.split(' ').map(field).collect::<Vec<_>>().join(" ")
}
