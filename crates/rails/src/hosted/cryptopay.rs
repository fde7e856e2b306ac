//! Crypto Pay, the merchant side of Telegram's @CryptoBot.

use std::time::Duration;

use async_trait::async_trait;
use reqwest::Method;
use secrecy::ExposeSecret;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::caller::*;
use super::signature::is_signed;
use super::*;

const PRICES_IN: [&str; 22] = [
    "USDT", "GRAM", "USD", "EUR", "RUB", "BYN", "UAH", "GBP", "CNY", "KZT", "UZS", "GEL", "TRY",
    "AMD", "THB", "INR", "BRL", "IDR", "AZN", "AED", "PLN", "ILS",
];
const PAGE: usize = 1000;
const MAX_PAGES: usize = 20;
/// Slack for the laptop's clock, when a search stops at older invoices.
const CLOCK_SLACK_SECONDS: i64 = 86_400;

pub(super) struct CryptoPay(Caller);

impl CryptoPay {
    pub fn new(endpoints: &Endpoints) -> Self {
        Self(Caller::new(
            endpoints,
            Service::CryptoPay,
            Duration::from_millis(100),
        ))
    }

    async fn call(&self, credentials: &Credentials, name: &str, body: Value) -> Answer<Value> {
        let request = self.0.request(Method::POST, &["api", name]).await?;
        let request = request.header("Crypto-Pay-API-Token", secret_header("", &credentials.key)?);
        let reply = self
            .0
            .send(name.to_owned(), request.json(&body), explain)
            .await?;
        match reply["ok"].as_bool() {
            Some(true) => Ok(reply["result"].clone()),
            Some(false) => Err(explain(200, &reply).into()),
            None => Err(Problem::Unreadable.into()),
        }
    }

    async fn list(
        &self,
        credentials: &Credentials,
        name: &str,
        filter: Value,
    ) -> Answer<Vec<Value>> {
        rows(&self.call(credentials, name, filter).await?["items"]).cloned()
    }

    /// Every check, since their order is not documented.
    async fn checks(&self, credentials: &Credentials) -> Answer<Vec<Value>> {
        let mut all = Vec::new();
        for page in 0..MAX_PAGES {
            let filter = json!({ "offset": page * PAGE, "count": PAGE });
            all.extend(self.list(credentials, "getChecks", filter).await?);
            if all.len() < (page + 1) * PAGE {
                return Ok(all);
            }
        }
        Err(refused("TOO_MANY_CHECKS").into())
    }
}

fn explain(_: u16, reply: &Value) -> Problem {
    match reply["error"]["name"].as_str().unwrap_or_default() {
        "UNAUTHORIZED" => Problem::BadKey,
        "AMOUNT_TOO_SMALL" => Problem::AmountTooSmall,
        "AMOUNT_TOO_BIG" => Problem::AmountTooLarge,
        "AMOUNT_INVALID" => Problem::AmountOutOfRange,
        "UNSUPPORTED_ASSET" | "UNSUPPORTED_FIAT" | "ASSET_INVALID" | "FIAT_INVALID" => {
            Problem::Currency
        }
        "METHOD_DISABLED" => Problem::ChequesOff,
        "NOT_ENOUGH_COINS" | "INSUFFICIENT_FUNDS" => Problem::NoFunds,
        name => refused(name),
    }
}

/// Its `GRAM` is another token altogether.
fn ours(code: &str) -> &str {
    match code {
        "TON" => "GRAM",
        "GRAM" => "GRAM token",
        other => other,
    }
}

fn theirs(code: &str) -> &str {
    match code {
        "GRAM" => "TON",
        "GRAM token" => "GRAM",
        other => other,
    }
}

fn number(remote: &str) -> Answer<u64> {
    remote.parse().map_err(|_| Problem::Missing.into())
}

fn made_invoice(invoice: &Value) -> Answer<Made> {
    Ok(Made {
        remote: required(text(&invoice["invoice_id"]))?,
        link: link(&invoice["bot_invoice_url"]),
    })
}

fn made_check(check: &Value) -> Answer<Made> {
    Ok(Made {
        remote: required(text(&check["check_id"]))?,
        link: link(&check["bot_check_url"]),
    })
}

fn report(invoice: &Value, remote: &str) -> Report {
    match (invoice["status"].as_str(), credit(invoice, remote)) {
        (Some("active"), _) => Standing::Open.into(),
        (Some("expired"), _) => Standing::Ended.into(),
        (Some("paid"), Some(credit)) => Report {
            credits: vec![credit],
            ..Standing::Paid.into()
        },
        _ => Standing::Unknown.into(),
    }
}

fn credit(invoice: &Value, remote: &str) -> Option<Credit> {
    let priced_in = if invoice["currency_type"] == "fiat" {
        "fiat"
    } else {
        "asset"
    };
    let mut amount = sum(&invoice[priced_in], &invoice["amount"], ours)?;
    let paid = sum(&invoice["paid_asset"], &invoice["paid_amount"], ours);
    let fee = sum(&invoice["fee_asset"], &invoice["fee_amount"], ours);
    if let Some(paid) = paid.as_ref().filter(|paid| paid.asset == amount.asset) {
        amount.amount = paid.amount;
    }
    Some(Credit {
        id: remote.to_owned(),
        reference: text(&invoice["payload"]),
        amount,
        at: time(&invoice["paid_at"]),
        collection: Collection {
            payer: None,
            invoice: remote.to_owned(),
            net: paid
                .as_ref()
                .zip(fee.as_ref())
                .and_then(|(paid, fee)| paid.less(fee)),
            paid,
            fee,
        },
    })
}

#[async_trait]
impl HostedProvider for CryptoPay {
    fn terms(&self) -> Terms {
        Terms {
            service: Service::CryptoPay,
            prices_in: &PRICES_IN,
            second: None,
            refunding: super::Refunding::Cheque,
            is_gated: false,
            has_webhooks: true,
            erases: true,
            poll_every: Duration::from_millis(1500),
        }
    }

    async fn account(&self, credentials: &Credentials) -> Answer<Account> {
        Ok(Account {
            name: required(text(
                &self.call(credentials, "getMe", json!({})).await?["name"],
            ))?,
            balances: self.balances(credentials).await?,
        })
    }

    async fn balances(&self, credentials: &Credentials) -> Answer<Vec<Sum>> {
        let reply = self.call(credentials, "getBalance", json!({})).await?;
        let balance = |row: &Value| sum(&row["currency_code"], &row["available"], ours);
        Ok(rows(&reply)?.iter().filter_map(balance).collect())
    }

    async fn create(
        &self,
        credentials: &Credentials,
        invoice: &Invoice,
        now: UnixTime,
    ) -> Answer<Made> {
        let unit = invoice.amount.unit.base();
        let (kind, field) = if unit.is_currency() {
            ("fiat", "fiat")
        } else {
            ("crypto", "asset")
        };
        let body = json!({
            "currency_type": kind,
            field: theirs(&unit.code),
            "amount": invoice.amount.text(),
            "description": invoice.reference,
            "payload": invoice.id,
            "expires_in": (invoice.expires_at - now).max(1),
            "allow_comments": false,
        });
        made_invoice(&self.call(credentials, "createInvoice", body).await?)
    }

    async fn find(&self, credentials: &Credentials, invoice: &Invoice) -> Answer<Option<Made>> {
        let long_before = invoice.errand.asked_at - CLOCK_SLACK_SECONDS;
        for page in 0..MAX_PAGES {
            let filter = json!({ "offset": page * PAGE, "count": PAGE });
            let items = self.list(credentials, "getInvoices", filter).await?;
            if let Some(found) = items.iter().find(|item| item["payload"] == invoice.id) {
                return made_invoice(found).map(Some);
            }
            let made_at = |item: Option<&Value>| time(&item?["created_at"]);
            let (first, last) = (made_at(items.first()), made_at(items.last()));
            if items.len() < PAGE || (first >= last && last < Some(long_before)) {
                break;
            }
        }
        Ok(None)
    }

    async fn read(&self, credentials: &Credentials, remotes: &[&str]) -> Answer<Vec<Report>> {
        let filter = json!({ "invoice_ids": remotes.join(","), "count": PAGE });
        let items = self.list(credentials, "getInvoices", filter).await?;
        let read = |remote: &&str| {
            let is_it = |item: &&Value| text(&item["invoice_id"]).as_deref() == Some(remote);
            (items.iter().find(is_it)).map_or(Standing::Missing.into(), |item| report(item, remote))
        };
        Ok(remotes.iter().map(read).collect())
    }

    async fn cancel(&self, credentials: &Credentials, remote: &str) -> Answer<()> {
        let body = json!({ "invoice_id": number(remote)? });
        self.call(credentials, "deleteInvoice", body)
            .await
            .map(drop)
    }

    async fn newest_cheque(&self, credentials: &Credentials) -> Answer<Option<String>> {
        let checks = self.checks(credentials).await?;
        let ids = checks.iter().filter_map(|check| check["check_id"].as_u64());
        Ok(ids.max().map(|id| id.to_string()))
    }

    async fn pay_out(&self, credentials: &Credentials, _: &str, payout: &Payout) -> Answer<Made> {
        let cheque = payout.cheque.as_ref().ok_or(Problem::Currency)?;
        let body = json!({ "asset": theirs(&cheque.asset), "amount": cheque.amount.to_string() });
        made_check(&self.call(credentials, "createCheck", body).await?)
    }

    async fn find_payout(
        &self,
        credentials: &Credentials,
        _: &str,
        payout: &Payout,
    ) -> Answer<Option<Made>> {
        let after = payout.after.as_deref().map(number).transpose()?;
        let checks = self.checks(credentials).await?;
        let alike = checks.iter().filter(|check| {
            check["check_id"].as_u64() > after
                && sum(&check["asset"], &check["amount"], ours) == payout.cheque
        });
        let first = alike.min_by_key(|check| check["check_id"].as_u64());
        first.map(made_check).transpose()
    }

    async fn read_cheque(&self, credentials: &Credentials, remote: &str) -> Answer<Standing> {
        let items = self
            .list(credentials, "getChecks", json!({ "check_ids": remote }))
            .await?;
        let found = items
            .iter()
            .find(|item| text(&item["check_id"]).as_deref() == Some(remote));
        Ok(match found.map(|check| check["status"].as_str()) {
            None => Standing::Missing,
            Some(Some("active")) => Standing::Open,
            Some(Some("activated")) => Standing::Paid,
            Some(_) => Standing::Unknown,
        })
    }

    async fn delete_cheque(&self, credentials: &Credentials, remote: &str) -> Answer<()> {
        let body = json!({ "check_id": number(remote)? });
        self.call(credentials, "deleteCheck", body).await.map(drop)
    }

    fn verify(&self, credentials: &Credentials, call: &Webhook) -> Option<String> {
        let signature = (call.header)("crypto-pay-api-signature")?;
        let key = Sha256::digest(credentials.key.expose_secret());
        is_signed(&key, &[call.body], &signature).then_some(())?;
        // Its `update_id` is not unique, and an invoice is paid once.
        let body: Value = serde_json::from_slice(call.body).unwrap_or_default();
        Some(text(&body["payload"]["invoice_id"]).unwrap_or(signature))
    }
}
