//! The owner's and the test customer's phones, in the simulated Telegram.

use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use tokio::time::{sleep, timeout};
use tontill_rails::Service;
use tontill_rails::hosted::Credentials;
use tontill_rails::telegram::{init_data_key, verify_init_data};
use tontill_sim::{Checkout, Sim};
use tontill_store::ProductQuery;

use super::{PROVIDER_KEY, failed};
use crate::storefront::{PATH, Placing, Wanted};
use crate::till::lock;
use crate::view::{
    CustomerCase, KeySource, ListenerState, OrderRequest, PracticeChat, PracticeMessage,
    PracticePayment,
};
use crate::{Error, Result, Till};

const TOKEN: &str = "1000:made-up";
const OWNER: i64 = 1;
const CUSTOMER: i64 = 2;
const MESSAGES_SHOWN: usize = 3;
const PRODUCTS_TRIED: u32 = 100;
const LISTENER_PATIENCE: Duration = Duration::from_secs(5);
const LOOK_EVERY: Duration = Duration::from_millis(50);

pub(super) fn is_invoice(link: &str) -> bool {
    link.starts_with("https://t.me/$")
}

/// A refusal comes back as the error that the customer would read.
pub(super) async fn pay(sim: &Sim, request: &PracticePayment) -> Result<()> {
    let attempts = if request.case == CustomerCase::Twice {
        2
    } else {
        1
    };
    for _ in 0..attempts {
        let attempt = sim
            .telegram()
            .open(&request.link, CUSTOMER)
            .map_err(failed)?;
        match attempt.answer().await {
            Checkout::Approved if request.case == CustomerCase::NeverFinal => {}
            Checkout::Approved => drop(attempt.complete()),
            Checkout::Refused(text) => {
                return Err(Error::input("error-practice-refused").with("text", text));
            }
            Checkout::TimedOut => return Err(Error::fault("error-practice-unanswered")),
        }
    }
    Ok(())
}

impl Till {
    pub(super) fn start_practice_bot(&self) -> Result<()> {
        // The simulator forgets who has started the bot, and the books do not.
        self.practice()?.sim.telegram().say(OWNER, "hello");
        let credentials = Credentials {
            key: TOKEN.into(),
            second: Some(PROVIDER_KEY.into()),
        };
        if let Some(provider) = self.hosted.named(Service::Telegram.id()) {
            self.use_credentials(provider, Some((credentials, KeySource::UntilExit)));
        }
        Ok(())
    }

    /// Newest first, and the customer's short ones before the owner's reports.
    pub(crate) fn practice_messages(&self) -> Vec<PracticeMessage> {
        let Some(practice) = &self.practice else {
            return Vec::new();
        };
        let latest = |chat| {
            let all = practice.sim.telegram().messages(chat).into_iter();
            all.rev()
                .take(MESSAGES_SHOWN)
                .map(move |it| PracticeMessage {
                    to_owner: chat == OWNER,
                    text: it.text,
                })
        };
        [CUSTOMER, OWNER].into_iter().flat_map(latest).collect()
    }

    pub async fn practice_chat(&self, request: PracticeChat) -> Result<()> {
        let telegram = self.practice()?.sim.telegram();
        match request {
            PracticeChat::Pair { link } => {
                let code = link.split_once("?start=").unwrap_or_default().1;
                telegram.say(OWNER, &format!("/start {code}"));
            }
            PracticeChat::Today => telegram.say(OWNER, "/today"),
            PracticeChat::OrderAhead => self.order_as_test_customer().await?,
        }
        Ok(())
    }

    /// The test customer's own address for the storefront, on this computer.
    pub async fn practice_storefront(&self) -> Result<String> {
        let launch = url::form_urlencoded::Serializer::new(String::new())
            .extend_pairs([
                ("tgWebAppData", &*self.test_customers_login()?),
                ("tgWebAppPlatform", "practice"),
            ])
            .finish();
        self.edit_settings(|shop, _| {
            shop.listener
                .get_or_insert(SocketAddr::from((Ipv4Addr::LOCALHOST, 0)));
            Ok(())
        })?;
        let listening = async {
            loop {
                if let ListenerState::Listening { address } = lock(&self.listener).clone() {
                    return address;
                }
                sleep(LOOK_EVERY).await;
            }
        };
        let address = timeout(LISTENER_PATIENCE, listening)
            .await
            .map_err(failed)?;
        Ok(format!("http://{address}{PATH}#{launch}"))
    }

    fn test_customers_login(&self) -> Result<String> {
        let telegram = self.practice()?.sim.telegram();
        telegram.set_language(CUSTOMER, self.language().tag());
        Ok(telegram.init_data(TOKEN, CUSTOMER, self.now()))
    }

    /// Orders the first two things on the menu, and pays by card.
    async fn order_as_test_customer(&self) -> Result<()> {
        let (key, login) = (
            init_data_key(&TOKEN.into()).unwrap_or_default(),
            self.test_customers_login()?,
        );
        let customer = verify_init_data(&key, &login, self.now())
            .map_err(|_| Error::fault("error-request"))?;
        let products = self.read(|db| {
            Ok(db.products(ProductQuery {
                limit: PRODUCTS_TRIED,
                ..ProductQuery::default()
            })?)
        })?;
        let plain = products
            .into_iter()
            .filter(|it| !it.digital && !it.by_weight)
            .filter_map(|it| {
                it.variants
                    .into_iter()
                    .find(|it| it.price.is_some() && it.stock.is_none() && !it.archived)
            });
        let placing = Placing {
            key: self.new_id(),
            lines: plain
                .take(2)
                .map(|variant| Wanted {
                    id: variant.id,
                    quantity: 1,
                })
                .collect(),
            method: Service::Telegram.id().to_owned(),
            note: String::new(),
            total: None,
        };
        let reference = self
            .order_ahead(&customer, &placing)
            .await
            .map_err(|refusal| refusal.error)?;
        let order = self
            .await_link(self.order(OrderRequest { reference }).await?)
            .await?;
        let payment = PracticePayment {
            link: order.link.unwrap_or_default(),
            case: CustomerCase::Exact,
        };
        self.practice_pay(payment).await
    }
}
