//! The customer's side of the hosted providers, and their own ways to misbehave.

use super::{cryptopay, ledger::read_link, plain, xrocket};
use crate::{Service, Sim, SimError};

/// How a customer pays a hosted invoice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Payer {
    Exact,
    /// Reported as paid, at 60% of the price.
    Short,
    /// Reported as paid, but priced in GBP or BTC.
    WrongCurrency,
    /// Reported as paid, under the reference `SOMEONE-ELSE`.
    WrongReference,
    /// Begun and not finished. Crypto Pay shows no sign of it.
    Processing,
    /// Not paid, and reported as `under_review`.
    UnknownStatus,
}

/// An invoice as its provider holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HostedInvoice {
    pub link: String,
    pub reference: String,
    /// The provider's code, such as `EUR` or `USDT`.
    pub currency: String,
    /// In whole units, with no trailing zeros.
    pub amount: String,
    pub payable: bool,
    pub paid: bool,
    pub marked_refunded: bool,
}

/// Money that whoever has the link can claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cheque {
    pub link: String,
    pub asset: String,
    /// In whole units, with no trailing zeros.
    pub amount: String,
    pub claimable: bool,
    pub claimed: bool,
}

/// A signed request, as a provider would post it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Webhook {
    pub headers: Vec<(String, String)>,
    pub body: String,
}

impl Sim {
    /// Pays the invoice whose QR holds `link`.
    pub fn pay_invoice(&self, link: &str, payer: Payer) -> Result<(), SimError> {
        let (service, id) = read_link(link, "invoice")?;
        self.world.lock().account(service).pay(id, payer)
    }

    /// The customer pays in the instant before this invoice is next deleted or cancelled.
    pub fn pay_while_cancelling(&self, link: &str) {
        if let Ok((service, id)) = read_link(link, "invoice")
            && let Some(invoice) = self.world.lock().account(service).invoice_mut(id)
        {
            invoice.pays_while_cancelling = true;
        }
    }

    /// Makes deleting succeed even on a paid invoice, and leave no trace. Neither
    /// Crypto Pay nor xRocket says whether it does; WalletConnect is not affected.
    pub fn set_erases(&self, service: Service, erases: bool) {
        self.world.lock().account(service).erases = erases;
    }

    /// The next such request is carried out, but answered with a 502 page.
    pub fn lose_reply(&self, service: Service, method: &str, path_ending: &str) {
        let request = (method.to_owned(), path_ending.to_owned());
        self.world
            .lock()
            .account(service)
            .replies_to_lose
            .push(request);
    }

    /// While suspended, Crypto Pay answers 423 and the others 403.
    pub fn suspend(&self, service: Service, suspended: bool) {
        self.world.lock().account(service).suspended = suspended;
    }

    /// Every invoice ever made, oldest first.
    pub fn invoices(&self, service: Service) -> Vec<HostedInvoice> {
        let mut state = self.world.lock();
        if service == Service::Telegram {
            return state.bot.invoices();
        }
        let account = state.account(service);
        let all = account.invoices.iter().map(|invoice| HostedInvoice {
            link: invoice.link.clone(),
            reference: invoice.order.reference.clone().unwrap_or_default(),
            currency: invoice.order.currency.clone(),
            amount: plain(invoice.order.amount),
            payable: invoice.payable(account.now),
            paid: invoice.payment.is_some(),
            marked_refunded: invoice.marked_refunded,
        });
        all.collect()
    }

    /// Every cheque ever written, oldest first.
    pub fn cheques(&self, service: Service) -> Vec<Cheque> {
        let mut state = self.world.lock();
        let all = state.account(service).checks.iter().map(|check| Cheque {
            link: check.link.clone(),
            asset: check.asset.clone(),
            amount: plain(check.amount),
            claimable: check.claimable(),
            claimed: check.claimed_at.is_some(),
        });
        all.collect()
    }

    pub fn claim_cheque(&self, link: &str) -> Result<(), SimError> {
        let (service, id) = read_link(link, "cheque")?;
        let mut state = self.world.lock();
        let now = state.now();
        let check = state
            .account(service)
            .check_mut(id)
            .ok_or(SimError::UnknownLink)?;
        if !check.claimable() {
            return Err(SimError::NotClaimable);
        }
        check.claimed_at = Some(now);
        Ok(())
    }

    /// Sets what is available, in whole units. Anything but a decimal number counts as zero.
    pub fn set_balance(&self, service: Service, asset: &str, amount: &str) {
        let amount = amount.parse().unwrap_or_default();
        self.world
            .lock()
            .account(service)
            .balances
            .insert(asset.to_owned(), amount);
    }

    /// The webhook for the invoice as it stands. Crypto Pay's `secret` is its token.
    pub fn webhook(&self, link: &str, secret: &str) -> Result<Webhook, SimError> {
        let (service, id) = read_link(link, "invoice")?;
        let mut state = self.world.lock();
        let now = state.now();
        let invoice = state
            .account(service)
            .invoice_mut(id)
            .ok_or(SimError::UnknownLink)?;
        let mut webhook = match service {
            Service::CryptoPay => cryptopay::webhook(invoice, now, secret),
            Service::XRocket => xrocket::webhook(invoice, now, secret),
            _ => return Err(SimError::NoWebhook),
        };
        webhook
            .headers
            .push(("content-type".to_owned(), "application/json".to_owned()));
        Ok(webhook)
    }
}
