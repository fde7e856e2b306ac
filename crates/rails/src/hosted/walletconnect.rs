//! WalletConnect Pay, the merchant's side.

use std::time::Duration;

use async_trait::async_trait;
use reqwest::{Method, RequestBuilder};
use rust_decimal::Decimal;
use secrecy::ExposeSecret;
use serde_json::{Value, json};
use tontill_core::money::{Money, Unit};

use super::caller::*;
use super::*;

const TEST_KEYS: &str = "wcp_test_";
const LONGEST_POLL_PAUSE_MS: u64 = 60_000;

pub(super) struct WalletConnect {
    caller: Caller,
    network: Network,
}

impl WalletConnect {
    pub fn new(endpoints: &Endpoints, network: Network) -> Self {
        Self {
            caller: Caller::new(
                endpoints,
                Service::WalletConnect,
                Duration::from_millis(100),
            ),
            network,
        }
    }

    async fn call(
        &self,
        credentials: &Credentials,
        (method, path): (Method, &[&str]),
        finish: impl FnOnce(RequestBuilder) -> RequestBuilder,
    ) -> Answer<Value> {
        // The host is the same and replies do not show the mode, so only the key tells play money.
        let is_test_key = credentials.key.expose_secret().starts_with(TEST_KEYS);
        if is_test_key != (self.network == Network::Testnet) {
            return Err(Problem::WrongNetwork.into());
        }
        let merchant = credentials.second.as_ref().ok_or(Problem::NoKey)?;
        let request = (self
            .caller
            .request(method, &[&["v1"], path].concat())
            .await?)
            .header("Api-Key", secret_header("", &credentials.key)?)
            .header("Merchant-Id", secret_header("", merchant)?);
        self.caller
            .send(String::new(), finish(request), explain)
            .await
    }

    async fn get(&self, credentials: &Credentials, path: &[&str]) -> Answer<Value> {
        self.call(credentials, (Method::GET, path), |request| request)
            .await
    }

    async fn post(&self, credentials: &Credentials, path: &[&str], body: Value) -> Answer<Value> {
        self.call(credentials, (Method::POST, path), |request| {
            request.json(&body)
        })
        .await
    }

    /// Those whose reference holds this text.
    async fn search(&self, credentials: &Credentials, text: &str) -> Answer<Vec<Value>> {
        let list: (_, &[&str]) = (Method::GET, &["merchants", "payments"]);
        let reply = self.call(credentials, list, |request| {
            request.query(&[("referenceId", text)])
        });
        rows(&reply.await?["data"]).cloned()
    }

    async fn report(&self, credentials: &Credentials, remote: &str) -> Answer<Report> {
        let Some(reply) = optional(self.get(credentials, &["payments", remote, "status"]).await)?
        else {
            return Ok(Standing::Missing.into());
        };
        let mut credits = Vec::new();
        let standing = match (reply["status"].as_str(), reply["isFinal"] == true) {
            (Some("requires_action"), false) => Standing::Open,
            (Some("processing"), false) => Standing::Paying,
            (Some("failed" | "expired" | "cancelled"), true) => Standing::Ended,
            (Some("succeeded"), true) => {
                credits.extend(self.credit(credentials, remote).await?);
                if credits.is_empty() {
                    Standing::Paying
                } else {
                    Standing::Paid
                }
            }
            _ => Standing::Unknown,
        };
        let pause = reply["pollInMs"]
            .as_u64()
            .map(|pause| pause.min(LONGEST_POLL_PAUSE_MS));
        Ok(Report {
            standing,
            credits,
            ask_again_in: pause.map(Duration::from_millis),
        })
    }

    /// Only the list of payments says what one was priced at, and it may lag.
    async fn credit(&self, credentials: &Credentials, remote: &str) -> Answer<Option<Credit>> {
        let payment = self.get(credentials, &["payments", remote]).await?;
        let reference = required(text(&payment["referenceId"]))?;
        let found = self.search(credentials, &reference).await?;
        let row = found.iter().find(|row| row["paymentId"] == remote);
        Ok(row.and_then(|row| {
            Some(Credit {
                id: remote.to_owned(),
                reference: Some(reference),
                amount: amount(&row["fiatAmount"])?,
                at: time(&row["lastUpdatedAt"]),
                collection: Collection {
                    payer: None,
                    invoice: remote.to_owned(),
                    paid: amount(&row["tokenAmount"]),
                    fee: amount(&row["fees"]["total"]),
                    net: amount(&row["settlement"]["amount"]),
                },
            })
        }))
    }
}

fn explain(status: u16, reply: &Value) -> Problem {
    let message = reply["message"].as_str().unwrap_or_default().to_lowercase();
    match reply["code"].as_str().unwrap_or_default() {
        "invalid_api_key" | "missing_api_key" | "missing_merchant_id" | "merchant_not_found" => {
            Problem::BadKey
        }
        "payment_not_found" => Problem::Missing,
        "params_validation" if message.contains("at least") => Problem::AmountTooSmall,
        "params_validation" => Problem::AmountOutOfRange,
        _ if status == 403 => Problem::Suspended,
        code => refused(code),
    }
}

/// A currency is known by its unit, and a token only by how it is displayed.
fn amount(value: &Value) -> Option<Sum> {
    let minor: i128 = value["value"].as_str()?.parse().ok()?;
    if let Some(code) = value["unit"].as_str()?.strip_prefix("iso4217/") {
        return Some(Sum::new(
            code,
            Money::new(minor, &Unit::currency(code)?).to_decimal()?,
        ));
    }
    let decimals = value["display"]["decimals"].as_u64()?.try_into().ok()?;
    let whole = Decimal::try_from_i128_with_scale(minor, decimals).ok()?;
    Some(Sum::new(&text(&value["display"]["assetSymbol"])?, whole))
}

#[async_trait]
impl HostedProvider for WalletConnect {
    fn terms(&self) -> Terms {
        Terms {
            service: Service::WalletConnect,
            prices_in: &["USD", "EUR"],
            second: Some(Second::MerchantId),
            refunding: super::Refunding::Mark,
            is_gated: false,
            has_webhooks: false,
            erases: false,
            poll_every: Duration::from_secs(2),
        }
    }

    async fn account(&self, credentials: &Credentials) -> Answer<Account> {
        let id = credentials
            .second
            .as_ref()
            .ok_or(Problem::NoKey)?
            .expose_secret();
        let reply = self.get(credentials, &["merchants", id]).await?;
        if matches!(
            reply["merchant"]["status"].as_str(),
            Some("suspended" | "inactive")
        ) {
            return Err(Problem::Suspended.into());
        }
        Ok(Account {
            name: required(text(&reply["merchant"]["name"]))?,
            // It settles to the merchant's own accounts, and tells no balance.
            balances: Vec::new(),
        })
    }

    async fn create(
        &self,
        credentials: &Credentials,
        invoice: &Invoice,
        _: UnixTime,
    ) -> Answer<Made> {
        let Money { minor, unit } = &invoice.amount;
        let body = json!({
            "referenceId": invoice.id,
            "amount": { "unit": format!("iso4217/{}", unit.code), "value": minor.to_string() },
            "expiresAt": invoice.expires_at,
        });
        let finish =
            |request: RequestBuilder| request.header("Idempotency-Key", &invoice.id).json(&body);
        let reply = self
            .call(credentials, (Method::POST, &["payments"]), finish)
            .await?;
        Ok(Made {
            remote: required(text(&reply["paymentId"]))?,
            link: link(&reply["gatewayUrl"]),
        })
    }

    /// By searching, since it is not documented that a replay makes no second payment.
    async fn find(&self, credentials: &Credentials, invoice: &Invoice) -> Answer<Option<Made>> {
        let found = self.search(credentials, &invoice.id).await?;
        let row = found.iter().find(|row| row["referenceId"] == invoice.id);
        let remote = row
            .map(|row| required(text(&row["paymentId"])))
            .transpose()?;
        Ok(remote.map(|remote| Made { remote, link: None }))
    }

    async fn read(&self, credentials: &Credentials, remotes: &[&str]) -> Answer<Vec<Report>> {
        let mut reports = Vec::new();
        for remote in remotes {
            reports.push(self.report(credentials, remote).await?);
        }
        Ok(reports)
    }

    fn batch(&self) -> usize {
        1
    }

    async fn cancel(&self, credentials: &Credentials, remote: &str) -> Answer<()> {
        self.post(credentials, &["payments", remote, "cancel"], json!({}))
            .await
            .map(drop)
    }

    async fn pay_out(&self, credentials: &Credentials, _: &str, payout: &Payout) -> Answer<Made> {
        match self
            .post(
                credentials,
                &["refunds"],
                json!({ "paymentId": payout.invoice }),
            )
            .await
        {
            Err(failure) if failure.problem != refused("already_refunded") => Err(failure),
            _ => Ok(Made {
                remote: payout.invoice.clone(),
                link: None,
            }),
        }
    }

    /// Marking twice does no harm.
    async fn find_payout(
        &self,
        credentials: &Credentials,
        id: &str,
        payout: &Payout,
    ) -> Answer<Option<Made>> {
        self.pay_out(credentials, id, payout).await.map(Some)
    }
}
