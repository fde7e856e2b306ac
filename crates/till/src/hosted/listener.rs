//! The listener for webhooks. A signed call prompts a poll, and nothing in it is believed.

use std::collections::VecDeque;
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use axum::Router;
use axum::body::to_bytes;
use axum::extract::{Path, Request, State};
use axum::http::{StatusCode, header};
use axum::routing::post;
use tokio::net::TcpListener;
use tokio::time::{Instant, sleep, timeout};
use tontill_core::visit::TON_PAY;
use tontill_rails::hosted::Webhook;

use super::Provider;
use crate::till::lock;
use crate::view::{ListenerRequest, ListenerState};
use crate::{Error, Result, Till};

const MAX_BODY_BYTES: usize = 64 * 1024;
const BODY_PATIENCE: Duration = Duration::from_secs(5);
const CALLS_A_WINDOW: usize = 100;
const WINDOW: Duration = Duration::from_secs(10);
const CALLS_REMEMBERED: usize = 1000;
const BIND_AGAIN: Duration = Duration::from_secs(10);

struct Door {
    till: Till,
    admitted: Mutex<VecDeque<Instant>>,
    heard: Mutex<VecDeque<(String, String)>>,
}

impl Provider {
    pub(super) fn webhook_path(&self) -> Option<String> {
        self.terms
            .has_webhooks
            .then(|| format!("/webhooks/{}", self.method()))
    }
}

impl Till {
    /// A port alone means loopback.
    pub async fn set_listener(&self, request: ListenerRequest) -> Result<()> {
        let read = |typed: &str| {
            let on_loopback = typed
                .parse()
                .map(|port: u16| SocketAddr::from((Ipv4Addr::LOCALHOST, port)));
            on_loopback
                .or(typed.parse())
                .map_err(|_| Error::input("error-listener-address"))
        };
        let address = request
            .address
            .map(|typed| read(typed.trim()))
            .transpose()?;
        if address.is_some_and(|at| !at.ip().is_loopback()) && tontill_rails::loopback_only() {
            return Err(Error::input("error-listener-loopback"));
        }
        let edit = self.edit_settings(|shop, _| {
            shop.listener = address;
            Ok(())
        });
        edit.map(drop)
    }

    pub(crate) async fn keep_listening(self) {
        let mut plans = self.watcher.plans();
        loop {
            let address = plans.borrow_and_update().settings.listener;
            let changed = async {
                drop(
                    plans
                        .wait_for(|plan| plan.settings.listener != address)
                        .await,
                )
            };
            tokio::select! {
                biased;
                () = changed => {}
                () = self.listen(address) => {}
            }
        }
    }

    async fn listen(&self, address: Option<SocketAddr>) {
        let note = |state| {
            if std::mem::replace(
                &mut *lock(&self.hosted.listener),
                ListenerState::clone(&state),
            ) != state
            {
                self.tell(crate::view::Event::Refresh);
            }
        };
        let Some(address) = address else {
            note(ListenerState::Off);
            return std::future::pending().await;
        };
        let served = async {
            let listener = TcpListener::bind(address).await?;
            note(ListenerState::Listening {
                address: listener.local_addr()?.to_string(),
            });
            let door = Door {
                till: self.clone(),
                admitted: Mutex::default(),
                heard: Mutex::default(),
            };
            let routes = Router::new().route("/webhooks/{method}", post(answer));
            axum::serve(listener, routes.with_state(Arc::new(door))).await
        };
        if let Err(cause) = served.await {
            let error = Error::fault("error-listener")
                .with("address", address)
                .with("cause", cause);
            note(ListenerState::Failed {
                reason: error.view(self.language()),
            });
        }
        sleep(BIND_AGAIN).await;
    }
}

/// Every answer closes its connection, so none outlives the listener.
async fn answer(
    State(door): State<Arc<Door>>,
    Path(method): Path<String>,
    request: Request,
) -> (StatusCode, [(header::HeaderName, &'static str); 1]) {
    let status = door
        .take(&method, request)
        .await
        .unwrap_or_else(|refusal| refusal);
    (status, [(header::CONNECTION, "close")])
}

impl Door {
    async fn take(&self, method: &str, request: Request) -> Result<StatusCode, StatusCode> {
        self.admit()?;
        let provider = self
            .till
            .hosted
            .named(method)
            .filter(|it| it.terms.has_webhooks);
        if provider.is_none() && method != TON_PAY {
            return Err(StatusCode::NOT_FOUND);
        }
        let (head, body) = request.into_parts();
        let body = timeout(BODY_PATIENCE, to_bytes(body, MAX_BODY_BYTES)).await;
        let body = (body.map_err(|_| StatusCode::REQUEST_TIMEOUT)?)
            .map_err(|_| StatusCode::PAYLOAD_TOO_LARGE)?;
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

    fn admit(&self) -> Result<(), StatusCode> {
        let mut admitted = lock(&self.admitted);
        admitted.retain(|at| at.elapsed() < WINDOW);
        if admitted.len() >= CALLS_A_WINDOW {
            return Err(StatusCode::TOO_MANY_REQUESTS);
        }
        admitted.push_back(Instant::now());
        Ok(())
    }
}
