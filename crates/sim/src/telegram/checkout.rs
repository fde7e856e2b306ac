//! A customer's attempt to pay: the question to the bot, then the payment.

use std::{collections::HashMap, fmt, sync::Arc, time::Duration};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde_json::json;
use sha2::{Digest, Sha256, Sha512};
use tokio::{
    sync::watch,
    time::{Instant, timeout_at},
};

use super::{Answer, Fields, STARS, bad_request, invoices::Order};
use crate::{
    SimError,
    world::{World, wall_clock_lt},
};

const TIME_TO_ANSWER: Duration = Duration::from_secs(10);

/// What the bot said to a pre-checkout query.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Checkout {
    Approved,
    /// With the text that the customer is shown.
    Refused(String),
    TimedOut,
}

/// A customer who has pressed Pay.
#[derive(Clone)]
pub struct Attempt {
    world: Arc<World>,
    link: usize,
    user: i64,
    order: Order,
    deadline: Instant,
    /// `TimedOut` until the bot says otherwise.
    outcome: watch::Receiver<Checkout>,
}

#[derive(Default)]
pub(super) struct Queries {
    unanswered: HashMap<String, (Instant, watch::Sender<Checkout>)>,
    last_serial: u64,
}

impl Queries {
    /// From the clock, so that no query or charge id repeats after a restart.
    fn next_serial(&mut self) -> u64 {
        self.last_serial = wall_clock_lt().max(self.last_serial + 1);
        self.last_serial
    }

    pub fn answer(&mut self, fields: &Fields) -> Answer {
        let id = fields.required("pre_checkout_query_id")?;
        let answer = if fields.flag("ok") {
            Checkout::Approved
        } else {
            Checkout::Refused(fields.required("error_message")?.to_owned())
        };
        let now = Instant::now();
        self.unanswered.retain(|_, (deadline, _)| now < *deadline);
        let (_, outcome) = self.unanswered.remove(id).ok_or_else(|| {
            bad_request("query is too old and response timeout expired or query ID is invalid")
        })?;
        outcome.send_replace(answer);
        Ok(true.into())
    }
}

impl Attempt {
    /// `price` replaces the link's currency and amount.
    pub(super) fn begin(
        world: &Arc<World>,
        url: &str,
        user: i64,
        price: Option<(&str, i64)>,
    ) -> Result<Self, SimError> {
        let bot = &mut world.lock().bot;
        let link = bot
            .links
            .iter()
            .position(|link| link.url == url)
            .ok_or(SimError::UnknownLink)?;
        let mut order = bot.links[link].order.clone();
        if let Some((currency, total_amount)) = price {
            (order.currency, order.total_amount) = (currency.to_owned(), total_amount);
        }
        let id = bot.queries.next_serial().to_string();
        let query = json!({
            "id": id,
            "from": bot.chats.user(user),
            "currency": order.currency,
            "total_amount": order.total_amount,
            "invoice_payload": order.payload,
        });
        bot.updates.push("pre_checkout_query", query);
        let deadline = Instant::now() + TIME_TO_ANSWER;
        let (answer, outcome) = watch::channel(Checkout::TimedOut);
        bot.queries.unanswered.insert(id, (deadline, answer));
        Ok(Self {
            world: world.clone(),
            link,
            user,
            order,
            deadline,
            outcome,
        })
    }

    /// Waits for the bot, until 10 real seconds after the opening.
    pub async fn answer(&self) -> Checkout {
        timeout_at(self.deadline, self.outcome.clone().changed())
            .await
            .ok();
        // The lock lets an answer that was accepted at the last moment land first.
        let _state = self.world.lock();
        self.outcome.borrow().clone()
    }

    /// Makes a payment, whatever the bot answered, and gives its charge id.
    pub fn complete(&self) -> String {
        self.charge(true)
    }

    /// As [`Attempt::complete`], but the update is lost.
    pub fn complete_unannounced(&self) -> String {
        self.charge(false)
    }

    fn charge(&self, announced: bool) -> String {
        let mut state = self.world.lock();
        let now = state.now();
        let bot = &mut state.bot;
        let serial = bot.queries.next_serial();
        let (charge, provider_charge) = if self.order.currency == STARS {
            let charge = star_charge_id(serial);
            bot.stars.receive(&charge, self.user, &self.order, now);
            (charge, format!("{}_{serial}", self.user))
        } else {
            (format!("{}_{serial}", self.user), format!("ch_{serial:x}"))
        };
        bot.links[self.link].paid = true;
        let payment = json!({
            "currency": self.order.currency,
            "total_amount": self.order.total_amount,
            "invoice_payload": self.order.payload,
            "telegram_payment_charge_id": charge,
            "provider_payment_charge_id": provider_charge,
        });
        let message = bot
            .chats
            .message(self.user, now, "successful_payment", payment);
        if announced {
            bot.updates.push("message", message);
        }
        charge
    }
}

impl fmt::Debug for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Attempt")
            .field("user", &self.user)
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}

/// 131 characters, because real ones are too long for a field sized for ordinary ids.
fn star_charge_id(serial: u64) -> String {
    let seed = serial.to_be_bytes();
    let bytes = [Sha512::digest(seed).to_vec(), Sha256::digest(seed).to_vec()].concat();
    format!("stx{}", URL_SAFE_NO_PAD.encode(bytes))
}
