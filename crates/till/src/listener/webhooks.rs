//! Providers' webhooks. A signed call prompts a poll, and nothing in it is believed.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::{Path, Request, State};
use axum::http::StatusCode;
use axum::routing::post;
use tontill_core::visit::TON_PAY;
use tontill_rails::hosted::Webhook;

use super::{Calls, read_body};
use crate::Till;
use crate::till::lock;

const MAX_BODY_BYTES: usize = 64 * 1024;
const CALLS_A_WINDOW: usize = 100;
const CALLS_REMEMBERED: usize = 1000;

struct Door {
    till: Till,
    calls: Mutex<Calls>,
    heard: Mutex<VecDeque<(String, String)>>,
}

pub(super) fn routes(till: Till) -> Router {
    let door = Door {
        till,
        calls: Mutex::default(),
        heard: Mutex::default(),
    };
    Router::new()
        .route("/webhooks/{method}", post(answer))
        .with_state(Arc::new(door))
}

async fn answer(
    State(door): State<Arc<Door>>,
    Path(method): Path<String>,
    request: Request,
) -> Result<StatusCode, StatusCode> {
    door.take(&method, request).await
}

impl Door {
    async fn take(&self, method: &str, request: Request) -> Result<StatusCode, StatusCode> {
        lock(&self.calls).admit(CALLS_A_WINDOW)?;
        let provider = self
            .till
            .hosted
            .named(method)
            .filter(|it| it.terms.has_webhooks);
        if provider.is_none() && method != TON_PAY {
            return Err(StatusCode::NOT_FOUND);
        }
        let (head, body) = request.into_parts();
        let body = read_body(body, MAX_BODY_BYTES).await?;
        let call = Webhook {
            header: &|name| Some(head.headers.get(name)?.to_str().ok()?.to_owned()),
            body: &body,
        };
        let (id, prompt) = match provider {
            Some(provider) => {
                let held = provider.credentials();
                (
                    held.and_then(|held| provider.client.verify(&held, &call)),
                    &provider.prompt,
                )
            }
            None => (
                self.till.verify_tonpay(&call),
                &self.till.connect.tonpay_prompt,
            ),
        };
        let call = (method.to_owned(), id.ok_or(StatusCode::UNAUTHORIZED)?);
        let mut heard = lock(&self.heard);
        if !heard.contains(&call) {
            heard.truncate(CALLS_REMEMBERED);
            heard.push_front(call);
            prompt.notify_one();
        }
        Ok(StatusCode::OK)
    }
}
