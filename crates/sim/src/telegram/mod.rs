//! Telegram's Bot API: `/bot<token>/<method>`. Every token is the same bot.

mod chats;
mod checkout;
mod controls;
mod fields;
mod init_data;
mod invoices;
mod polling;
mod settings;
mod stars;
mod updates;

use axum::{
    Json, Router,
    extract::State,
    http::{HeaderMap, Uri},
    routing::get,
};
use percent_encoding::percent_decode_str;
use serde_json::{Value, json};

pub use chats::BotMessage;
pub use checkout::{Attempt, Checkout};
pub use controls::Telegram;
use fields::Fields;

use crate::{
    hosted::{ACCOUNT_NAME, Failure, Key},
    world::Endpoint,
};

const USERNAME: &str = "practice_shop_bot";
const STARS: &str = "XTR";

type Answer<T = Value> = Result<T, Failure>;

#[derive(Default)]
pub(crate) struct Bot {
    pub updates: updates::Updates,
    chats: chats::Chats,
    links: Vec<invoices::Link>,
    queries: checkout::Queries,
    stars: stars::Stars,
    menu_button_url: Option<String>,
    /// The method and `retry_after` of each 429 still to be given.
    throttles: Vec<(String, u64)>,
}

pub(crate) fn routes() -> Router<Endpoint> {
    Router::new()
        .route("/{bot}/{method}", get(call).post(call))
        .route("/{bot}/test/{method}", get(call).post(call))
}

pub(crate) fn token_in(path: &str) -> Option<String> {
    let (token, _) = path.strip_prefix("/bot")?.split_once('/')?;
    Some(percent_decode_str(token).decode_utf8_lossy().into_owned())
}

pub(crate) fn check(key: Key, suspended: bool) -> Answer<()> {
    match key {
        Key::Missing => Err(not_found()),
        Key::Refused => Err(unauthorized()),
        Key::Accepted if suspended => Err(refusal(403, "Forbidden")),
        Key::Accepted => Ok(()),
    }
}

pub(crate) fn too_many(retry_after: Option<u64>) -> Failure {
    let Some(seconds) = retry_after else {
        return refusal(429, "Too Many Requests");
    };
    let mut failure = refusal(429, &format!("Too Many Requests: retry after {seconds}"));
    failure.body["parameters"] = json!({ "retry_after": seconds });
    failure
}

fn refusal(status: u16, description: &str) -> Failure {
    let body = json!({ "ok": false, "error_code": status, "description": description });
    Failure { status, body }
}

fn bad_request(reason: &str) -> Failure {
    refusal(400, &format!("Bad Request: {reason}"))
}

fn unauthorized() -> Failure {
    refusal(401, "Unauthorized")
}

fn not_found() -> Failure {
    refusal(404, "Not Found")
}

fn bot_id(token: &str) -> Option<i64> {
    let (digits, _) = token.split_once(':')?;
    // `parse` alone would take a sign.
    let unsigned = digits.bytes().all(|byte| byte.is_ascii_digit());
    digits.parse().ok().filter(|_| unsigned)
}

fn bot_user(id: i64) -> Value {
    json!({ "id": id, "is_bot": true, "first_name": ACCOUNT_NAME, "username": USERNAME })
}

async fn call(
    State(endpoint): State<Endpoint>,
    uri: Uri,
    headers: HeaderMap,
    body: String,
) -> Answer<Json<Value>> {
    let token = token_in(uri.path()).unwrap_or_default();
    let id = bot_id(&token).ok_or_else(unauthorized)?;
    let method = uri.path().rsplit('/').next().unwrap_or_default();
    let method = method.to_ascii_lowercase();
    endpoint.world.lock().bot.throttle(&method)?;
    let fields = Fields::read(&uri, &headers, &body)?;
    let result = if method == "getupdates" {
        polling::get_updates(&endpoint.world, &token, &fields).await?
    } else {
        let mut state = endpoint.world.lock();
        let now = state.now();
        state.bot.run(&method, &fields, id, now)?
    };
    Ok(Json(json!({ "ok": true, "result": result })))
}

impl Bot {
    fn throttle(&mut self, method: &str) -> Answer<()> {
        let mut methods = self.throttles.iter().map(|(method, _)| method);
        match methods.position(|throttled| throttled.eq_ignore_ascii_case(method)) {
            Some(at) => Err(too_many(Some(self.throttles.remove(at).1))),
            None => Ok(()),
        }
    }

    fn run(&mut self, method: &str, fields: &Fields, id: i64, now: i64) -> Answer {
        match method {
            "getme" => Ok(settings::me(id)),
            "setwebhook" => self.set_webhook(fields.text("url"), fields),
            "deletewebhook" => self.set_webhook("", fields),
            "getwebhookinfo" => Ok(self.webhook_info()),
            "setchatmenubutton" => self.set_menu_button(fields),
            "setmycommands" => settings::set_commands(fields),
            "sendmessage" => self.chats.send(fields, id, now),
            "createinvoicelink" => self.create_link(fields),
            "answerprecheckoutquery" => self.queries.answer(fields),
            "refundstarpayment" => self.refund(fields, now),
            "getstartransactions" => self.star_transactions(fields),
            "getmystarbalance" => Ok(json!({ "amount": self.stars.balance() })),
            _ => Err(not_found()),
        }
    }
}
