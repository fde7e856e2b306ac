//! How a wallet checks and answers an app's requests.

use serde::Deserialize;
use serde_json::{Value, json};
use ton_core::{cell::TonCell, traits::tlb::TLB, types::TonAddress};

use super::{App, MAX_MESSAGES, WalletReply};
use crate::{
    SimError, address,
    bridge::mailbox::Letter,
    envelope::{self, Outgoing, SIGNED_EXTERNAL, SIGNED_INTERNAL},
    tonapi::relayer::SignedOrder,
    world::State,
};

const BAD_REQUEST: i64 = 1;
const DECLINED: i64 = 300;
const NOT_SUPPORTED: i64 = 400;
const DEFAULT_VALIDITY_SECONDS: i64 = 300;

struct Rejection {
    code: i64,
    message: String,
}

/// A result, or `None` for no answer at all.
type Outcome = Result<Option<Value>, Rejection>;

fn rejection(code: i64, message: impl ToString) -> Rejection {
    Rejection {
        code,
        message: message.to_string(),
    }
}

fn bad_request(message: impl ToString) -> Rejection {
    rejection(BAD_REQUEST, message)
}

impl From<SimError> for Rejection {
    fn from(error: SimError) -> Self {
        bad_request(error)
    }
}

#[derive(Deserialize)]
struct Asked {
    valid_until: Option<i64>,
    network: Option<String>,
    from: Option<String>,
    messages: Vec<RawMessage>,
}

#[derive(Deserialize)]
struct RawMessage {
    address: String,
    amount: String,
    payload: Option<String>,
}

/// A request that has passed the wallet's checks.
struct Order {
    valid_until: i64,
    messages: Vec<Outgoing>,
}

impl State {
    /// The wallet that the letter is for, if any, acts on it at once.
    pub fn show_to_wallets(&mut self, letter: &Letter) {
        let opened = self.apps.iter().enumerate().find_map(|(app, it)| {
            let mut sessions = it.sessions.iter().enumerate();
            sessions.find_map(|(session, it)| Some((app, session, it.open(letter)?)))
        });
        let Some((app, session, request)) = opened else {
            return;
        };
        let method = request["method"].as_str().unwrap_or_default();
        self.apps[app].methods_received.push(method.to_owned());
        let outcome = self.apps[app]
            .take_id(session, &request["id"])
            .and_then(|()| match method {
                "disconnect" => Ok(Some(json!({}))),
                "sendTransaction" => self.send_transaction(app, &request),
                "signMessage" => self.sign_message(app, &request),
                _ => Err(rejection(NOT_SUPPORTED, "Unknown method")),
            });
        let ends_session = method == "disconnect" && outcome.is_ok();
        let answer = match outcome {
            Ok(None) => return,
            Ok(Some(result)) => json!({ "result": result, "id": request["id"] }),
            Err(Rejection { code, message }) => {
                json!({ "error": { "code": code, "message": message }, "id": request["id"] })
            }
        };
        let now = self.now();
        if let Ok(letter) = self.apps[app].sessions[session].seal(&answer, now) {
            self.mailbox.post(letter, now);
        }
        if ends_session {
            self.apps[app].sessions.remove(session);
        }
    }

    fn send_transaction(&mut self, app: usize, request: &Value) -> Outcome {
        let it = &self.apps[app];
        let (wallet, reply) = (it.identity.address, it.setup.reply);
        let Some(order) = it.approved(request, self.now())? else {
            return Ok(None);
        };
        let body = self.sign(app, SIGNED_EXTERNAL, &order)?;
        if reply != WalletReply::ApproveWithoutPaying {
            self.play_messages(wallet, &order.messages)?;
        }
        let boc = envelope::external(wallet, &body)?
            .to_boc_base64()
            .map_err(bad_request)?;
        Ok((reply != WalletReply::PayWithoutAnswering).then_some(boc.into()))
    }

    fn sign_message(&mut self, app: usize, request: &Value) -> Outcome {
        let it = &self.apps[app];
        let (wallet, reply) = (it.identity.address, it.setup.reply);
        if !it.setup.signs_messages || reply == WalletReply::CannotSign {
            return Err(rejection(NOT_SUPPORTED, "This wallet cannot sign messages"));
        }
        let Some(mut order) = it.approved(request, self.now())? else {
            return Ok(None);
        };
        if reply == WalletReply::ApproveWithoutPaying {
            order.messages.clear();
        }
        let body = self.sign(app, SIGNED_INTERNAL, &order)?;
        let signed = SignedOrder {
            wallet,
            valid_until: order.valid_until,
            messages: Some(order.messages),
        };
        self.relayer
            .orders
            .insert(body.cell_hash().map_err(bad_request)?, signed);
        let internal = Outgoing {
            to: wallet,
            value: 0,
            bounce: false,
            payload: body,
        };
        let boc = internal
            .to_message()?
            .to_boc_base64()
            .map_err(bad_request)?;
        Ok((reply != WalletReply::PayWithoutAnswering).then(|| json!({ "internalBoc": boc })))
    }

    fn sign(&self, app: usize, opcode: u32, order: &Order) -> Result<TonCell, SimError> {
        let identity = &self.apps[app].identity;
        // It only has to rise, so that two equal orders get different bodies.
        let seqno = self.chain.history(identity.address).len() + self.relayer.orders.len();
        envelope::signed_body(
            &identity.key,
            opcode,
            order.valid_until,
            seqno as u32,
            &order.messages,
        )
    }
}

impl App {
    fn take_id(&mut self, session: usize, id: &Value) -> Result<(), Rejection> {
        let id: Option<u64> = id.as_str().and_then(|id| id.parse().ok());
        let last = &mut self.sessions[session].last_request_id;
        if id <= *last {
            return Err(bad_request("The id must be a rising integer, as a string"));
        }
        *last = id;
        Ok(())
    }

    /// Checks the request, then asks the owner. `None` if they never answer.
    fn approved(&self, request: &Value, now: i64) -> Result<Option<Order>, Rejection> {
        let order = self.checked(request, now)?;
        match self.setup.reply {
            WalletReply::Decline => Err(rejection(DECLINED, "The user declined")),
            WalletReply::Unsupported => Err(rejection(NOT_SUPPORTED, "Method not supported")),
            WalletReply::Silent => Ok(None),
            _ => Ok(Some(order)),
        }
    }

    fn checked(&self, request: &Value, now: i64) -> Result<Order, Rejection> {
        let text = request["params"][0].as_str().unwrap_or_default();
        let asked: Asked = serde_json::from_str(text).map_err(bad_request)?;
        if asked
            .network
            .is_some_and(|network| network != self.setup.network())
        {
            return Err(bad_request("Wrong network"));
        }
        let from = asked.from.as_deref().map(address::parse).transpose()?;
        if from.is_some_and(|from| from != self.identity.address) {
            return Err(bad_request("Wrong sender"));
        }
        let valid_until = asked
            .valid_until
            .unwrap_or(now.saturating_add(DEFAULT_VALIDITY_SECONDS));
        if valid_until <= now {
            return Err(bad_request("The request has expired"));
        }
        if !(1..=MAX_MESSAGES).contains(&asked.messages.len()) {
            return Err(bad_request("Wrong number of messages"));
        }
        let messages = asked.messages.iter().map(|raw| self.outgoing(raw));
        Ok(Order {
            valid_until,
            messages: messages.collect::<Result<_, _>>()?,
        })
    }

    fn outgoing(&self, raw: &RawMessage) -> Result<Outgoing, Rejection> {
        let to = address::parse(&raw.address)?;
        let payload = raw.payload.as_deref().map(TonCell::from_boc_base64);
        let payload = payload.transpose().map_err(bad_request)?;
        Ok(Outgoing {
            to,
            value: raw.amount.parse().map_err(bad_request)?,
            bounce: self.bounce_flag(to, &raw.address)?,
            payload: payload.unwrap_or_else(|| TonCell::empty().clone()),
        })
    }

    fn bounce_flag(&self, address: TonAddress, written: &str) -> Result<bool, Rejection> {
        let url_safe = written.replace('+', "-").replace('/', "_");
        let is_form = |mainnet, bounce| address.to_base64(mainnet, bounce, true) == url_safe;
        [true, false]
            .into_iter()
            .find(|&bounce| is_form(true, bounce) || (self.setup.testnet && is_form(false, bounce)))
            .ok_or_else(|| bad_request("An address is not in friendly form for this network"))
    }
}
