//! One merchant's account. An id is a position in a list, so look-ups stay cheap.

use std::collections::{BTreeMap, HashMap};

use rust_decimal::Decimal;
use serde_json::Value;

use super::Payer;
use crate::{Service, SimError, world::wall_clock_lt};

pub(super) const SMALLEST: Decimal = Decimal::from_parts(1, 0, 0, false, 2);
pub(super) const LARGEST: Decimal = Decimal::from_parts(25_000, 0, 0, false, 0);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Open,
    Processing,
    Unknown,
    Paid,
    Expired,
    Cancelled,
}

/// What the merchant asked for.
pub(super) struct Order {
    pub reference: Option<String>,
    pub currency: String,
    pub fiat: bool,
    pub amount: Decimal,
    pub expires_at: Option<i64>,
    /// The fields that the provider only repeats back.
    pub echo: Value,
}

pub(super) struct Payment {
    pub at: i64,
    pub asset: String,
    pub fee: Decimal,
}

pub(super) struct Invoice {
    pub id: u64,
    pub link: String,
    /// As the provider now reports it, which a wrong payment changes.
    pub order: Order,
    pub created_at: i64,
    pub payment: Option<Payment>,
    pub vanished: bool,
    pub marked_refunded: bool,
    pub pays_while_cancelling: bool,
    status: Status,
}

pub(super) struct Check {
    pub id: u64,
    pub link: String,
    pub client_id: Option<String>,
    pub asset: String,
    pub amount: Decimal,
    pub created_at: i64,
    pub claimed_at: Option<i64>,
    pub deleted: bool,
}

pub(crate) struct Account {
    pub now: i64,
    service: Service,
    /// From the clock, so that no id repeats after a restart.
    first_id: u64,
    pub(super) invoices: Vec<Invoice>,
    pub(super) checks: Vec<Check>,
    /// Invoice ids, by client id or idempotency key.
    pub(super) keys: HashMap<String, u64>,
    pub(super) balances: BTreeMap<String, Decimal>,
    pub(super) erases: bool,
    pub(super) suspended: bool,
    /// The method and path ending of each reply still to be lost.
    pub(super) replies_to_lose: Vec<(String, String)>,
}

impl Invoice {
    pub fn status(&self, now: i64) -> Status {
        match self.status {
            Status::Open if self.order.expires_at.is_some_and(|at| at <= now) => Status::Expired,
            status => status,
        }
    }

    /// A payment that is under way may still finish after the deadline.
    pub fn payable(&self, now: i64) -> bool {
        matches!(
            self.status(now),
            Status::Open | Status::Processing | Status::Unknown
        )
    }
}

impl Check {
    pub fn claimable(&self) -> bool {
        !self.deleted && self.claimed_at.is_none()
    }
}

impl Account {
    pub fn new(service: Service) -> Self {
        Self {
            now: 0,
            service,
            first_id: wall_clock_lt(),
            invoices: Vec::new(),
            checks: Vec::new(),
            keys: HashMap::new(),
            balances: [
                ("USDT".to_owned(), 1000.into()),
                ("TON".to_owned(), 100.into()),
            ]
            .into(),
            erases: false,
            suspended: false,
            replies_to_lose: Vec::new(),
        }
    }

    pub(super) fn loses_reply(&mut self, method: &str, path: &str) -> bool {
        let found = self.replies_to_lose.iter().position(|(wanted, ending)| {
            wanted.eq_ignore_ascii_case(method) && path.ends_with(ending)
        });
        found.map(|at| self.replies_to_lose.remove(at)).is_some()
    }

    pub(super) fn create(&mut self, order: Order) -> &Invoice {
        let at = self.invoices.len();
        let id = self.first_id + at as u64;
        self.invoices.push(Invoice {
            id,
            link: format!("{}/invoice/{id}", origin(self.service)),
            order,
            created_at: self.now,
            payment: None,
            vanished: false,
            marked_refunded: false,
            pays_while_cancelling: false,
            status: Status::Open,
        });
        &self.invoices[at]
    }

    fn position(&self, id: u64) -> Option<usize> {
        id.checked_sub(self.first_id)?.try_into().ok()
    }

    /// The invoice, if the provider still shows it.
    pub(super) fn invoice(&self, id: u64) -> Option<&Invoice> {
        self.invoices
            .get(self.position(id)?)
            .filter(|invoice| !invoice.vanished)
    }

    /// The invoice, even if it has vanished.
    pub(super) fn invoice_mut(&mut self, id: u64) -> Option<&mut Invoice> {
        let at = self.position(id)?;
        self.invoices.get_mut(at)
    }

    /// The invoices with these ids, or all of them if there are none; newest first.
    pub(super) fn listed(&self, ids: &[&str]) -> Vec<&Invoice> {
        if ids.is_empty() {
            return self
                .invoices
                .iter()
                .rev()
                .filter(|invoice| !invoice.vanished)
                .collect();
        }
        let mut ids: Vec<u64> = ids.iter().filter_map(|id| id.trim().parse().ok()).collect();
        ids.sort_unstable();
        ids.dedup();
        ids.into_iter()
            .rev()
            .filter_map(|id| self.invoice(id))
            .collect()
    }

    pub(super) fn pay(&mut self, id: u64, payer: Payer) -> Result<(), SimError> {
        let (now, service) = (self.now, self.service);
        let invoice = self.invoice_mut(id).ok_or(SimError::UnknownLink)?;
        if invoice.status(now) == Status::Expired {
            return Err(SimError::Expired);
        }
        if !invoice.payable(now) {
            return Err(SimError::NotPayable);
        }
        let order = &mut invoice.order;
        match payer {
            Payer::Exact => {}
            Payer::Short => order.amount *= Decimal::new(6, 1),
            Payer::WrongCurrency => {
                order.currency = if order.fiat { "GBP" } else { "BTC" }.to_owned()
            }
            Payer::WrongReference => order.reference = Some("SOMEONE-ELSE".to_owned()),
            Payer::Processing if service == Service::CryptoPay => return Ok(()),
            Payer::Processing => {
                invoice.status = Status::Processing;
                return Ok(());
            }
            Payer::UnknownStatus => {
                invoice.status = Status::Unknown;
                return Ok(());
            }
        }
        let (stablecoin, fee_per_mille) = match service {
            Service::CryptoPay => ("USDT", 30),
            Service::XRocket => ("USDT", 15),
            _ => ("USDC", 10),
        };
        let asset = if order.fiat {
            stablecoin
        } else {
            &order.currency
        }
        .to_owned();
        let fee = order.amount * Decimal::new(fee_per_mille, 3);
        let net = order.amount - fee;
        invoice.status = Status::Paid;
        invoice.payment = Some(Payment {
            at: now,
            asset: asset.clone(),
            fee,
        });
        self.credit(asset, net);
        Ok(())
    }

    /// Cancels or deletes an invoice. False if the provider refuses.
    pub(super) fn cancel(&mut self, id: u64) -> bool {
        let (now, service, erases) = (self.now, self.service, self.erases);
        if self
            .invoice(id)
            .is_some_and(|invoice| invoice.pays_while_cancelling)
        {
            // A customer who comes too late pays nothing, and the cancelling goes ahead.
            self.pay(id, Payer::Exact).ok();
        }
        let Some(invoice) = self.invoice_mut(id) else {
            return false;
        };
        let status = invoice.status(now);
        // WalletConnect documents its rule, so the switch is only for the other two.
        let allowed = match service {
            Service::WalletConnect => status == Status::Open,
            _ => status != Status::Paid || erases,
        };
        if allowed {
            invoice.status = Status::Cancelled;
            invoice.vanished =
                service == Service::CryptoPay || (service == Service::XRocket && erases);
        }
        allowed
    }

    /// Takes the amount from the balance, or gives nothing if it is not there.
    pub(super) fn write_check(
        &mut self,
        asset: &str,
        amount: Decimal,
        client_id: Option<String>,
    ) -> Option<&Check> {
        *self
            .balances
            .get_mut(asset)
            .filter(|held| **held >= amount)? -= amount;
        let id = self.first_id + self.checks.len() as u64;
        self.checks.push(Check {
            id,
            link: format!("{}/cheque/{id}", origin(self.service)),
            client_id,
            asset: asset.to_owned(),
            amount,
            created_at: self.now,
            claimed_at: None,
            deleted: false,
        });
        self.checks.last()
    }

    pub(super) fn check_mut(&mut self, id: u64) -> Option<&mut Check> {
        let at = self.position(id)?;
        self.checks.get_mut(at)
    }

    /// Returns an unclaimed cheque's money to the balance. False if there is none.
    pub(super) fn delete_check(&mut self, id: u64) -> bool {
        let Some(check) = self.check_mut(id).filter(|check| check.claimable()) else {
            return false;
        };
        check.deleted = true;
        let (asset, amount) = (check.asset.clone(), check.amount);
        self.credit(asset, amount);
        true
    }

    /// What unclaimed cheques have taken from the balance.
    pub(super) fn on_hold(&self, asset: &str) -> Decimal {
        let held = self
            .checks
            .iter()
            .filter(|check| check.claimable() && check.asset == asset);
        held.map(|check| check.amount).sum()
    }

    fn credit(&mut self, asset: String, amount: Decimal) {
        let balance = self.balances.entry(asset).or_default();
        *balance = balance.saturating_add(amount);
    }
}

/// The provider and id in a link to a `kind`, which is `invoice` or `cheque`.
pub(super) fn read_link(link: &str, kind: &str) -> Result<(Service, u64), SimError> {
    let read = |service| {
        let id = link.strip_prefix(&format!("{}/{kind}/", origin(service)))?;
        Some((service, id.parse().ok()?))
    };
    Service::HOSTED
        .into_iter()
        .find_map(read)
        .ok_or(SimError::UnknownLink)
}

/// The `.invalid` domain is reserved, so a practice link can never take real money.
fn origin(service: Service) -> String {
    format!("https://{service:?}.practice.invalid").to_lowercase()
}
