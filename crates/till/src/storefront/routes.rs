//! The storefront over HTTP. Each call about the shop or an order must carry Telegram's signature.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use axum::extract::{Path, Query, Request, State};
use axum::http::request::Parts;
use axum::http::{Method, StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{any, get};
use axum::{Json, Router};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tontill_rails::telegram::{User, init_data_key, verify_init_data};

use super::files::file;
use super::{PATH, Refusal};
use crate::Till;
use crate::i18n::Language;
use crate::listener::{Calls, read_body};
use crate::till::lock;
use crate::view::{CustomerCase, PracticePayment};

const MAX_BODY_BYTES: usize = 16 * 1024;
/// In ten seconds.
const CALLS_BY_ONE: usize = 40;
const CALLS_BY_ALL: usize = 1000;

struct Front {
    till: Till,
    everyone: Mutex<Calls>,
    customers: Mutex<HashMap<i64, Calls>>,
}

type Shared = State<Arc<Front>>;

pub(crate) fn routes(till: Till) -> Router {
    let front = Front {
        till,
        everyone: Mutex::default(),
        customers: Mutex::default(),
    };
    Router::new()
        // Relative, since the tunnel may put a path of its own in front.
        .route(
            PATH.trim_end_matches('/'),
            get(Redirect::temporary(PATH.trim_start_matches('/'))),
        )
        .route(
            PATH,
            get(|front| page(front, Path("index.html".to_owned()))),
        )
        .route(&format!("{PATH}{{name}}"), get(page))
        .route(&format!("{PATH}api/words"), get(words))
        .route(&format!("{PATH}api/{{*call}}"), any(api))
        .with_state(Arc::new(front))
}

async fn page(State(front): Shared, Path(name): Path<String>) -> Result<Response, StatusCode> {
    front.key().map(|_| file(&name))
}

/// The page's own wording, which it needs to say that it cannot be used.
async fn words(
    State(front): Shared,
    Query(asked): Query<HashMap<String, String>>,
) -> Result<Json<Value>, StatusCode> {
    front.key()?;
    let language = front.till.language_of(&User {
        language: asked.get("language").cloned(),
        ..User::default()
    });
    Ok(Json(
        json!({ "language": language.tag(), "words": language.storefront_words() }),
    ))
}

async fn api(
    State(front): Shared,
    Path(call): Path<String>,
    request: Request,
) -> Result<Response, StatusCode> {
    let (head, body) = request.into_parts();
    let customer = front.admit(&head)?;
    let body = read_body(body, MAX_BODY_BYTES).await?;
    let language = front.till.language_of(&customer);
    let (status, reply) = match front.answer(&customer, &head, &call, &body).await {
        Ok(reply) => (StatusCode::OK, reply),
        Err(refusal) => (refusal.status, refusal.told_in(language)),
    };
    Ok((status, [(header::CACHE_CONTROL, "no-store")], Json(reply)).into_response())
}

impl Refusal {
    fn told_in(&self, language: Language) -> Value {
        json!({ "error": self.error.view(language).message, "item": self.item })
    }
}

impl Front {
    /// What `initData` is signed with. A closed storefront has none, and looks like no page at all.
    fn key(&self) -> Result<[u8; 32], StatusCode> {
        let is_open = self
            .till
            .watcher
            .plans()
            .borrow()
            .settings
            .bot
            .storefront
            .is_some()
            || self.till.practice.is_some();
        let token = self.till.bot_token().filter(|_| is_open);
        token
            .as_ref()
            .and_then(init_data_key)
            .ok_or(StatusCode::NOT_FOUND)
    }

    /// Only signed calls count against the limits, so that a stranger cannot lock customers out.
    fn admit(&self, head: &Parts) -> Result<User, StatusCode> {
        let key = self.key()?;
        let login = head
            .headers
            .get(header::AUTHORIZATION)
            .and_then(|it| it.to_str().ok()?.strip_prefix("tma "));
        let customer = verify_init_data(&key, login.unwrap_or_default(), self.till.now())
            .map_err(|_| StatusCode::UNAUTHORIZED)?;
        let mut customers = lock(&self.customers);
        customers.retain(|_, calls| calls.count() > 0);
        customers
            .entry(customer.id)
            .or_default()
            .admit(CALLS_BY_ONE)?;
        lock(&self.everyone).admit(CALLS_BY_ALL)?;
        Ok(customer)
    }

    async fn answer(
        &self,
        customer: &User,
        head: &Parts,
        call: &str,
        body: &[u8],
    ) -> Result<Value, Refusal> {
        let till = &self.till;
        let order = |reference: &str| Ok(json!(till.customer_order(customer, reference)?));
        match (&head.method, &*Vec::from_iter(call.split('/'))) {
            (&Method::GET, ["menu"]) => {
                let Query(request) =
                    Query::try_from_uri(&head.uri).map_err(|_| Refusal::unreadable())?;
                Ok(json!(till.menu(&request)?))
            }
            (&Method::POST, ["basket"]) => Ok(json!(
                till.basket(&read(body)?, till.language_of(customer))?
            )),
            (&Method::GET, ["orders"]) => Ok(json!({ "orders": till.customer_orders(customer)? })),
            (&Method::POST, ["orders"]) => order(&till.order_ahead(customer, &read(body)?).await?),
            (&Method::GET, ["orders", reference]) => order(reference),
            (&Method::POST, ["orders", reference, "cancel"]) => {
                till.cancel_own_order(customer, reference)?;
                order(reference)
            }
            (&Method::POST, ["orders", reference, "practice-pay"]) if till.practice.is_some() => {
                let link = till
                    .order_view(&till.own_order(customer, reference)?)?
                    .link
                    .unwrap_or_default();
                till.practice_pay(PracticePayment {
                    link,
                    case: CustomerCase::Exact,
                })
                .await?;
                order(reference)
            }
            _ => Err(Refusal::new(
                StatusCode::NOT_FOUND,
                "error-storefront-request",
            )),
        }
    }
}

fn read<T: DeserializeOwned>(body: &[u8]) -> Result<T, Refusal> {
    serde_json::from_slice(body).map_err(|_| Refusal::unreadable())
}
