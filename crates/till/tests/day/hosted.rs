//! In-memory providers that hold the money, each with its own faults.

use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use async_trait::async_trait;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rust_decimal::Decimal;
use tokio::time::{Instant, sleep};
use tontill_core::UnixTime;
use tontill_core::invoice::{Collection, Invoice, Payout, Problem, Sum};
use tontill_rails::Service;
use tontill_rails::hosted::*;

use crate::chain::Time;

pub const SERVICES: [Service; 3] = [Service::CryptoPay, Service::XRocket, Service::WalletConnect];
const SHORTEST_LIFE_SECONDS: i64 = 30;

#[derive(Clone, Debug, Default)]
pub struct Faults {
    pub down: bool,
    pub busy_percent: u32,
    pub retry_after: Option<Duration>,
    /// A create or a cancel is carried out, and its reply is lost.
    pub lost_percent: u32,
    /// The customer pays in the instant before a cancel.
    pub raced_percent: u32,
    pub wrong_amount_percent: u32,
    pub unknown_status: bool,
}

/// An invoice as its provider has it.
#[derive(Clone, Debug)]
pub struct Bill {
    /// The till's id, whose ending is not seeded.
    pub id: String,
    pub reference: String,
    pub link: String,
    asked: Sum,
    expires_at: i64,
    pub cancelled: bool,
    pub paid: Option<Credit>,
    /// Nobody can pay a link that the till has not shown.
    pub shown: bool,
    /// Made since the backup that the books went back to.
    pub forgotten: bool,
}

impl Bill {
    pub fn is_payable(&self, now: i64) -> bool {
        self.paid.is_none() && !self.cancelled && now < self.expires_at
    }
}

pub struct State {
    pub faults: Faults,
    /// The provider's id of each is its index.
    pub bills: Vec<Bill>,
    pub requests: Vec<Instant>,
    random: StdRng,
}

impl State {
    fn happens(&mut self, percent: fn(&Faults) -> u32) -> bool {
        self.random.random_ratio(percent(&self.faults), 100)
    }

    fn reply<T>(&mut self, answer: T) -> Answer<T> {
        match self.happens(|faults| faults.lost_percent) {
            true => Err(Problem::Unreachable.into()),
            false => Ok(answer),
        }
    }

    pub fn pay(&mut self, index: usize, now: i64) {
        let mut amount = self.bills[index].asked.clone();
        if self.happens(|faults| faults.wrong_amount_percent) {
            let tenths = if self.random.random() { 5 } else { 11 };
            amount.amount = (amount.amount * Decimal::new(tenths, 1)).round_dp(2);
        }
        let bill = &mut self.bills[index];
        bill.paid = Some(Credit {
            id: index.to_string(),
            reference: Some(bill.id.clone()),
            amount,
            at: Some(now),
            collection: Collection {
                invoice: index.to_string(),
                ..Collection::default()
            },
        });
    }
}

pub struct Host {
    service: Service,
    time: Arc<Time>,
    state: Mutex<State>,
}

impl Host {
    pub fn new(service: Service, time: &Arc<Time>, seed: u64) -> Self {
        let state = State {
            faults: Faults::default(),
            bills: Vec::new(),
            requests: Vec::new(),
            random: StdRng::seed_from_u64(seed ^ ((service as u64 + 1) << 52)),
        };
        Self {
            service,
            time: time.clone(),
            state: Mutex::new(state),
        }
    }

    pub fn method(&self) -> &'static str {
        self.service.id()
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    /// Takes time, so that the shop's steps fall between the till's requests.
    async fn travel(&self) {
        let millis = self.state().random.random_range(20..900);
        sleep(Duration::from_millis(millis)).await;
    }

    async fn admit(&self) -> Answer<MutexGuard<'_, State>> {
        self.travel().await;
        let mut state = self.state();
        state.requests.push(Instant::now());
        if state.faults.down {
            return Err(Problem::Unreachable.into());
        }
        if state.happens(|faults| faults.busy_percent) {
            return Err(Failure {
                retry_after: state.faults.retry_after,
                ..Problem::Busy.into()
            });
        }
        Ok(state)
    }

    pub fn is_erased(&self, bill: &Bill) -> bool {
        bill.cancelled && self.terms().erases
    }

    fn report(&self, bill: &Bill, faults: &Faults) -> Report {
        match &bill.paid {
            _ if self.is_erased(bill) => Standing::Missing.into(),
            _ if faults.unknown_status => Standing::Unknown.into(),
            Some(credit) => Report {
                credits: vec![credit.clone()],
                ..Standing::Paid.into()
            },
            None if bill.is_payable(self.time.on_chain()) => Standing::Open.into(),
            None => Standing::Ended.into(),
        }
    }
}

#[async_trait]
impl HostedProvider for Host {
    fn terms(&self) -> Terms {
        let (prices_in, second): (&[&str], _) = match self.service {
            Service::CryptoPay => (&["USDT", "GRAM", "USD", "EUR"], None),
            Service::XRocket => (&["USDT"], Some(Second::WebhookSecret)),
            _ => (&["USD", "EUR"], Some(Second::MerchantId)),
        };
        let is_telegram = self.service != Service::WalletConnect;
        Terms {
            service: self.service,
            prices_in,
            second,
            refunding: if is_telegram {
                Refunding::Cheque
            } else {
                Refunding::Mark
            },
            is_gated: false,
            has_webhooks: is_telegram,
            erases: is_telegram,
            // Slower than the real ones, to keep a day cheap.
            poll_every: Duration::from_secs(10),
        }
    }

    async fn account(&self, _: &Credentials) -> Answer<Account> {
        Ok(Account::default())
    }

    async fn balances(&self, _: &Credentials) -> Answer<Vec<Sum>> {
        let state = self.admit().await?;
        let credits = state.bills.iter().filter_map(|bill| bill.paid.as_ref());
        let held = credits.map(|credit| credit.amount.amount).sum();
        Ok(vec![Sum::new("USDT", held)])
    }

    async fn create(&self, _: &Credentials, invoice: &Invoice, now: UnixTime) -> Answer<Made> {
        let answer = {
            let mut state = self.admit().await?;
            let remote = state.bills.len().to_string();
            let link = format!("https://pay.example/{}/{remote}", self.method());
            let life = (invoice.expires_at - now).max(SHORTEST_LIFE_SECONDS);
            let amount = &invoice.amount;
            state.bills.push(Bill {
                id: invoice.id.clone(),
                reference: invoice.reference.clone(),
                link: link.clone(),
                asked: Sum::new(&amount.unit.code, amount.to_decimal().unwrap()),
                expires_at: self.time.on_chain() + life,
                cancelled: false,
                paid: None,
                shown: false,
                forgotten: false,
            });
            let link = Some(link);
            state.reply(Made { remote, link })
        };
        self.travel().await;
        answer
    }

    async fn find(&self, _: &Credentials, invoice: &Invoice) -> Answer<Option<Made>> {
        let mut state = self.admit().await?;
        let mut bills = state.bills.iter_mut().enumerate();
        let found = bills.rfind(|(_, bill)| bill.id == invoice.id && !self.is_erased(bill));
        Ok(found.map(|(index, bill)| {
            // A backup may hold the request for an invoice that was made after it.
            bill.forgotten = false;
            Made {
                remote: index.to_string(),
                link: (self.service != Service::WalletConnect).then(|| bill.link.clone()),
            }
        }))
    }

    async fn read(&self, _: &Credentials, remotes: &[&str]) -> Answer<Vec<Report>> {
        let state = self.admit().await?;
        let bills = (remotes.iter()).map(|remote| &state.bills[remote.parse::<usize>().unwrap()]);
        Ok(bills.map(|bill| self.report(bill, &state.faults)).collect())
    }

    async fn cancel(&self, _: &Credentials, remote: &str) -> Answer<()> {
        let mut state = self.admit().await?;
        let (index, now) = (remote.parse::<usize>().unwrap(), self.time.on_chain());
        let bill = &state.bills[index];
        if bill.shown && bill.is_payable(now) && state.happens(|faults| faults.raced_percent) {
            state.pay(index, now);
        }
        if !state.bills[index].is_payable(now) {
            return Err(Problem::Refused("NOT_ACTIVE".to_owned()).into());
        }
        state.bills[index].cancelled = true;
        state.reply(())
    }

    async fn pay_out(&self, _: &Credentials, _: &str, _: &Payout) -> Answer<Made> {
        panic!("nobody asked for a refund");
    }

    async fn find_payout(&self, _: &Credentials, _: &str, _: &Payout) -> Answer<Option<Made>> {
        panic!("nobody asked for a refund");
    }
}
