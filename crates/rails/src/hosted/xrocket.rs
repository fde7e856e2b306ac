//! xRocket Pay, in the API version that its bot calls Current.

use std::time::Duration;

use async_trait::async_trait;
use reqwest::Method;
use secrecy::ExposeSecret;
use serde_json::{Value, json};

use super::caller::*;
use super::signature::is_signed;
use super::*;

/// The reported limit is 20 requests a minute for each endpoint.
const SPACING: Duration = Duration::from_millis(3100);

pub(super) struct XRocket(Caller);

/// A request's query and body.
type Details<'a> = (&'a [(&'a str, &'a str)], Option<Value>);

impl XRocket {
    pub fn new(endpoints: &Endpoints) -> Self {
        Self(Caller::new(endpoints, Service::XRocket, SPACING))
    }

    async fn call(
        &self,
        credentials: &Credentials,
        method: Method,
        path: &str,
        (query, body): Details<'_>,
    ) -> Answer<Value> {
        let endpoint = format!("{method} {path}");
        let segments: Vec<&str> = ["api", "v1"].into_iter().chain(path.split('/')).collect();
        let mut request = (self.0.request(method, &segments).await?)
            .header("Authorization", secret_header("Bearer ", &credentials.key)?)
            .query(query);
        if let Some(body) = body {
            request = request.json(&body);
        }
        self.0.send(endpoint, request, explain).await
    }

    async fn get(
        &self,
        credentials: &Credentials,
        path: &str,
        query: &[(&str, &str)],
    ) -> Answer<Value> {
        self.call(credentials, Method::GET, path, (query, None))
            .await
    }

    /// A reused id of ours means that an earlier request got through.
    async fn post(&self, credentials: &Credentials, path: &str, body: Value) -> Answer<Value> {
        let answer = self
            .call(credentials, Method::POST, path, (&[], Some(body)))
            .await;
        answer.map_err(|failure| Failure {
            in_doubt: failure.in_doubt || failure.problem == refused("client_id_already_taken"),
            ..failure
        })
    }

    async fn report(
        &self,
        credentials: &Credentials,
        invoice: &Value,
        remote: &str,
    ) -> Answer<Report> {
        let standing = match invoice["status"].as_str() {
            Some("active") => return Ok(Standing::Open.into()),
            Some("partially_paid") => Standing::Open,
            Some("paid") => Standing::Paid,
            Some("expired" | "cancelled") => Standing::Ended,
            _ => return Ok(Standing::Unknown.into()),
        };
        // An invoice can end with a part paid, or with a payment still on its way.
        let reply = self
            .get(credentials, "invoice/payments", &[("invoiceId", remote)])
            .await;
        let reply = optional(reply)?.unwrap_or(json!({ "items": [] }));
        let payments = rows(&reply["items"])?;
        let paid = payments
            .iter()
            .filter(|payment| payment["status"] == "paid");
        let credits: Vec<Credit> = paid
            .filter_map(|paid| credit(invoice, remote, paid))
            .collect();
        let is_pending = payments
            .iter()
            .any(|payment| payment["finalizedAt"].is_null());
        let is_unexplained = standing == Standing::Paid && credits.is_empty();
        Ok(Report {
            standing: if is_pending || is_unexplained {
                Standing::Paying
            } else {
                standing
            },
            credits,
            ask_again_in: None,
        })
    }
}

fn explain(status: u16, reply: &Value) -> Problem {
    let kind = reply["type"].as_str().unwrap_or_default();
    match kind.rsplit('/').next().unwrap_or_default() {
        "amount_invalid" => Problem::AmountOutOfRange,
        "asset_not_found" | "asset_delisted" => Problem::Currency,
        name if name.contains("insufficient") || name.contains("not_enough") => Problem::NoFunds,
        _ if status == 403 => Problem::Suspended,
        name if status == 404 && name.ends_with("_not_found") => Problem::Missing,
        name => refused(name),
    }
}

fn ours(code: &str) -> &str {
    match code {
        "TON" | "TONCOIN" => "GRAM",
        other => other,
    }
}

fn made(reply: &Value, id: &str) -> Answer<Made> {
    Ok(Made {
        remote: required(text(&reply[id]))?,
        link: link(&reply["links"]["telegramBotLink"]),
    })
}

fn credit(invoice: &Value, remote: &str, payment: &Value) -> Option<Credit> {
    let at = time(&payment["finalizedAt"])?;
    let paid = sum(&payment["payCurrency"], &payment["payAmount"], ours)?;
    let net = sum(&payment["receiveCurrency"], &payment["receiveAmount"], ours);
    let price = sum(&invoice["priceCurrency"], &invoice["priceAmount"], ours)?;
    // A part counts for what it is. Only the whole, in another currency, is worth the price.
    let is_converted = paid.asset != price.asset && invoice["status"] == "paid";
    let amount = if is_converted { price } else { paid.clone() };
    Some(Credit {
        // However many payments make up a converted price, it counts once.
        id: match text(&payment["id"]).filter(|_| !is_converted) {
            Some(id) => format!("{remote}-{id}"),
            None => remote.to_owned(),
        },
        reference: text(&invoice["clientInvoiceId"]),
        amount,
        at: Some(at),
        collection: Collection {
            payer: None,
            invoice: remote.to_owned(),
            fee: net.as_ref().and_then(|net| paid.less(net)),
            paid: Some(paid),
            net,
        },
    })
}

#[async_trait]
impl HostedProvider for XRocket {
    fn terms(&self) -> Terms {
        Terms {
            service: Service::XRocket,
            // Its conversion from a currency is reported not to work, and its code for GRAM is unsure.
            prices_in: &["USDT"],
            second: Some(Second::WebhookSecret),
            refunding: super::Refunding::Cheque,
            is_gated: false,
            has_webhooks: true,
            erases: true,
            poll_every: Duration::from_millis(3500),
        }
    }

    async fn account(&self, credentials: &Credentials) -> Answer<Account> {
        Ok(Account {
            name: required(text(&self.get(credentials, "app-info", &[]).await?["name"]))?,
            balances: self.balances(credentials).await?,
        })
    }

    async fn balances(&self, credentials: &Credentials) -> Answer<Vec<Sum>> {
        let reply = self.get(credentials, "balances", &[]).await?;
        let balance = |row: &Value| sum(&row["asset"], &row["available"], ours);
        Ok(rows(&reply["balances"])?
            .iter()
            .filter_map(balance)
            .collect())
    }

    async fn create(
        &self,
        credentials: &Credentials,
        invoice: &Invoice,
        now: UnixTime,
    ) -> Answer<Made> {
        let body = json!({
            "priceCurrency": invoice.amount.unit.code,
            "priceAmount": invoice.amount.text(),
            "payCurrencies": [invoice.amount.unit.code],
            "numPayments": 1,
            "clientInvoiceId": invoice.id,
            "description": invoice.reference,
            "expiresIn": (invoice.expires_at - now).max(1) * 1000,
        });
        made(&self.post(credentials, "invoices", body).await?, "id")
    }

    async fn find(&self, credentials: &Credentials, invoice: &Invoice) -> Answer<Option<Made>> {
        let found = self
            .get(credentials, "invoice", &[("clientInvoiceId", &invoice.id)])
            .await;
        optional(found)?.map(|found| made(&found, "id")).transpose()
    }

    async fn read(&self, credentials: &Credentials, remotes: &[&str]) -> Answer<Vec<Report>> {
        let ids = remotes.iter().map(|remote| ("ids", *remote));
        let query: Vec<_> = ids.chain([("limit", "100")]).collect();
        let reply = self.get(credentials, "invoices", &query).await?;
        let mut reports = Vec::new();
        for remote in remotes {
            let is_it = |item: &&Value| text(&item["id"]).as_deref() == Some(remote);
            reports.push(match rows(&reply["items"])?.iter().find(is_it) {
                Some(invoice) => self.report(credentials, invoice, remote).await?,
                None => Standing::Missing.into(),
            });
        }
        Ok(reports)
    }

    async fn cancel(&self, credentials: &Credentials, remote: &str) -> Answer<()> {
        let query = [("invoiceId", remote)];
        self.call(credentials, Method::DELETE, "invoice", (&query, None))
            .await
            .map(drop)
    }

    async fn pay_out(&self, credentials: &Credentials, id: &str, payout: &Payout) -> Answer<Made> {
        let cheque = payout.cheque.as_ref().ok_or(Problem::Currency)?;
        let body = json!({ "asset": cheque.asset, "amount": cheque.amount.to_string(), "clientChequeId": id });
        made(&self.post(credentials, "cheques", body).await?, "chequeId")
    }

    async fn find_payout(
        &self,
        credentials: &Credentials,
        id: &str,
        _: &Payout,
    ) -> Answer<Option<Made>> {
        let found = self
            .get(credentials, "cheque", &[("clientChequeId", id)])
            .await;
        optional(found)?
            .map(|found| made(&found, "chequeId"))
            .transpose()
    }

    async fn read_cheque(&self, credentials: &Credentials, remote: &str) -> Answer<Standing> {
        let Some(cheque) = optional(
            self.get(credentials, "cheque", &[("chequeId", remote)])
                .await,
        )?
        else {
            return Ok(Standing::Missing);
        };
        Ok(match cheque["state"].as_str() {
            Some("completed") => Standing::Paid,
            _ if cheque["deleted"] == true => Standing::Ended,
            Some("active") => Standing::Open,
            _ => Standing::Unknown,
        })
    }

    async fn delete_cheque(&self, credentials: &Credentials, remote: &str) -> Answer<()> {
        let query = [("chequeId", remote)];
        self.call(credentials, Method::DELETE, "cheques", (&query, None))
            .await
            .map(drop)
    }

    fn verify(&self, credentials: &Credentials, call: &Webhook) -> Option<String> {
        let (sent_at, signature) = (
            (call.header)("signature-timestamp")?,
            (call.header)("signature")?,
        );
        let key = credentials.second.as_ref()?.expose_secret().as_bytes();
        is_signed(key, &[sent_at.as_bytes(), b".", call.body], &signature).then_some(())?;
        let body: Value = serde_json::from_slice(call.body).unwrap_or_default();
        Some(text(&body["id"]).unwrap_or(signature))
    }
}
