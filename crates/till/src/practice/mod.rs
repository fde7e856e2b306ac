//! Practice mode: the real clients against the simulator, and a test customer who reads the link.

mod telegram;
mod wallets;

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tontill_rails::hosted::Credentials;
use tontill_rails::{Endpoints, Service};
use tontill_sim::{Comment, Outcome, Payer, Sim, SimError, Transfer};
use tontill_store::Store;

use crate::clock::{Clock, SystemClock};
use crate::i18n::Language;
use crate::keys::Keys;
use crate::view::{
    Books, CustomerCase, KeySource, OutageRequest, OwnerCase, PracticePayment, PracticeRefund,
};
use crate::{DataFolder, Error, NewShop, Parts, Result, Till};

/// Made-up accounts, whose keys nobody has.
const WALLET: &str = "0:546f6e74696c6c2070726163746963652073686f702c206e6f74207265616c21";
const FAKE_USDT: &str = "0:4c6f6f6b2d616c696b6520746f6b656e206f662070726163746963652e2e2e21";
/// The simulated providers take any key.
const PROVIDER_KEY: &str = "wcp_test_made_up";
/// About what the real chain takes, so that staff see "on its way".
const FINALITY: Duration = Duration::from_millis(800);
const INVALIDATION: Duration = Duration::from_secs(4);

pub(crate) struct Practice {
    sim: Sim,
    /// The raw address of the practice shop's loyalty cards.
    collection: String,
    outage: AtomicBool,
}

impl Practice {
    pub(crate) fn in_outage(&self) -> bool {
        self.outage.load(Ordering::Relaxed)
    }
}

/// The simulated network, which lasts as long as the `Sim`.
pub(crate) async fn start_network() -> Result<(Sim, Endpoints)> {
    let sim = Sim::start().await.map_err(failed)?;
    let endpoints = Endpoints::loopback([
        (Service::TonApi, sim.url(tontill_sim::Service::TonApi)),
        (Service::TonCenter, sim.url(tontill_sim::Service::TonCenter)),
        (Service::CoinGecko, sim.url(tontill_sim::Service::CoinGecko)),
        (Service::Okx, sim.url(tontill_sim::Service::Okx)),
        (Service::Coinbase, sim.url(tontill_sim::Service::Coinbase)),
        (Service::CryptoPay, sim.url(tontill_sim::Service::CryptoPay)),
        (Service::XRocket, sim.url(tontill_sim::Service::XRocket)),
        (
            Service::WalletConnect,
            sim.url(tontill_sim::Service::WalletConnect),
        ),
        (Service::TonPay, sim.url(tontill_sim::Service::TonPay)),
        (Service::Telegram, sim.url(tontill_sim::Service::Telegram)),
    ])?;
    let endpoints = endpoints.with_connect(
        Some(&sim.manifest_url()),
        Some(&sim.bridge_url()),
        &sim.wallets_url(),
    )?;
    Ok((sim, endpoints))
}

impl Till {
    pub(crate) async fn open_practice(folder: &DataFolder, language: Language) -> Result<Self> {
        let (sim, endpoints) = start_network().await?;
        let collection = sim.create_collection(WALLET).map_err(failed)?;
        let path = folder.database(Books::Practice);
        let store = match Store::open(&path)? {
            Some(store) => store,
            None => {
                let wallet = WALLET.parse().map_err(failed)?;
                let name = language.format("menu-shop-name", &[]);
                let shop = NewShop::new(Books::Practice, &name, "USD", wallet, None)?;
                Store::create(&path, |db| {
                    shop.write(db, rand::random(), SystemClock.now())?;
                    crate::catalog::stock_practice_cafe(db, language)
                })?
            }
        };
        let practice = Practice {
            sim,
            collection,
            outage: false.into(),
        };
        let parts = Parts::new(Books::Practice, store, &endpoints);
        let till = Self::assemble(parts, Keys::stored(Books::Practice), Some(practice));
        let credentials = Credentials {
            key: PROVIDER_KEY.into(),
            second: Some(PROVIDER_KEY.into()),
        };
        let held = Some((credentials, KeySource::UntilExit));
        for provider in till.hosted.accounts().filter(|it| !it.terms.is_gated) {
            till.use_credentials(provider, held.clone());
        }
        till.use_tonpay_key(held);
        till.start_practice_bot()?;
        Ok(till)
    }

    fn practice(&self) -> Result<&Practice> {
        self.practice
            .as_ref()
            .ok_or(Error::input("error-not-practice"))
    }

    pub async fn practice_outage(&self, request: OutageRequest) -> Result<()> {
        let practice = self.practice()?;
        practice.outage.store(request.on, Ordering::Relaxed);
        practice.sim.set_outage(request.on);
        for service in tontill_sim::Service::HOSTED.into_iter().chain([
            tontill_sim::Service::Bridge,
            tontill_sim::Service::TonPay,
            tontill_sim::Service::Telegram,
        ]) {
            practice.sim.set_down(service, request.on);
        }
        self.hosted.prompt_all();
        self.watcher.reconnect();
        Ok(())
    }

    /// The owner's wallet scans a refund's code, or the customer claims a cheque.
    pub async fn practice_refund(&self, request: PracticeRefund) -> Result<()> {
        let sim = &self.practice()?.sim;
        if is_providers(&request.link) {
            return sim.claim_cheque(&request.link).map_err(failed);
        }
        let mut transfer = Transfer::from_link(&request.link).map_err(failed)?;
        match request.case {
            OwnerCase::Exact => {}
            OwnerCase::Half => transfer.amount = transfer.amount.div_ceil(2),
            OwnerCase::Bounce => transfer.outcome = Outcome::Bounced,
        }
        let wallet = self.stored_settings()?.wallet;
        sim.send_outgoing(&wallet, transfer)
            .map(drop)
            .map_err(failed)
    }

    pub async fn practice_pay(&self, request: PracticePayment) -> Result<()> {
        let sim = &self.practice()?.sim;
        if telegram::is_invoice(&request.link) {
            return telegram::pay(sim, &request).await;
        }
        if is_providers(&request.link) {
            let payer = match request.case {
                CustomerCase::Short => Payer::Short,
                CustomerCase::WrongAsset => Payer::WrongCurrency,
                CustomerCase::NeverFinal => Payer::Processing,
                _ => Payer::Exact,
            };
            return sim.pay_invoice(&request.link, payer).map_err(failed);
        }
        // The test customer's wallet is one of those that ignore the link's deadline.
        let (link, deadline) = request
            .link
            .split_once("&exp=")
            .unwrap_or((&request.link, ""));
        let transfer = Transfer::from_link(link).map_err(failed)?;
        let deadline = deadline.parse().unwrap_or(self.now());
        act(sim, request.case, transfer, deadline)
            .await
            .map_err(failed)
    }
}

fn is_providers(link: &str) -> bool {
    link.starts_with("https://")
}

async fn act(
    sim: &Sim,
    case: CustomerCase,
    mut transfer: Transfer,
    deadline: i64,
) -> Result<(), SimError> {
    let asked = transfer.amount;
    match case {
        CustomerCase::Exact => {}
        CustomerCase::Short => transfer.amount = asked.saturating_mul(3).div_ceil(5),
        CustomerCase::Over => transfer.amount = asked.saturating_add(asked.div_ceil(5)),
        CustomerCase::Twice => drop(sim.send(transfer.clone())?),
        CustomerCase::Late => transfer = transfer.at(deadline.saturating_add(60)),
        CustomerCase::WrongAsset if transfer.jetton.is_some() => transfer.jetton = None,
        CustomerCase::WrongAsset => {
            transfer.jetton = Some(tontill_sim::USDT_MASTER.to_owned());
            transfer.amount = asked.div_ceil(1000);
        }
        CustomerCase::NoReference => transfer.comment = Comment::None,
        CustomerCase::EncryptedComment => transfer.comment = Comment::Encrypted,
        CustomerCase::TypedReference => {
            if let Comment::Text(reference) = &transfer.comment {
                let typed = reference.to_lowercase().replace('0', "o").replace('-', " ");
                transfer.comment = Comment::Text(format!("for {typed}, thanks!"));
            }
        }
        CustomerCase::NeverFinal => {
            let (sim, pending) = (sim.clone(), sim.announce(transfer)?);
            tokio::spawn(async move {
                tokio::time::sleep(INVALIDATION).await;
                sim.invalidate(pending);
            });
            return Ok(());
        }
        CustomerCase::FakeToken => {
            sim.register_jetton(FAKE_USDT, "USD₮", 6)?;
            transfer.jetton = Some(FAKE_USDT.to_owned());
        }
        CustomerCase::Spam => {
            transfer = Transfer::gram(&transfer.to, 1000);
            transfer.comment = Comment::Text("You won! Claim at https://prize.example".to_owned());
        }
    }
    let pending = sim.announce(transfer)?;
    tokio::time::sleep(FINALITY).await;
    sim.finalize(pending);
    Ok(())
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::fault("error-practice").with("cause", cause)
}
