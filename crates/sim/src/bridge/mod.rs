//! Two TON Connect bridges, on one host with a manifest and a wallets list.

mod files;
pub(crate) mod mailbox;

use axum::{
    Json, Router,
    extract::State,
    http::{HeaderValue, StatusCode, Uri, header},
    middleware::map_response,
    response::{IntoResponse, Response},
    routing::{get, post},
};
use serde_json::json;

use crate::{
    Service, Sim,
    http::{Params, Refusal},
    stream,
    world::Endpoint,
};
use mailbox::{Bridge, LONGEST_TTL_SECONDS, Letter};

impl Sim {
    /// The bridge of "Practice Wallet", with no trailing slash.
    pub fn bridge_url(&self) -> String {
        self.url(Service::Bridge) + Bridge::First.path()
    }

    /// The bridge of "Second Wallet", with no trailing slash.
    pub fn second_bridge_url(&self) -> String {
        self.url(Service::Bridge) + Bridge::Second.path()
    }

    pub fn manifest_url(&self) -> String {
        self.url(Service::Bridge) + files::MANIFEST_PATH
    }

    pub fn wallets_url(&self) -> String {
        self.url(Service::Bridge) + files::WALLETS_PATH
    }

    /// Ends the open streams of both bridges. Their messages stay.
    pub fn cut_bridge_streams(&self) {
        self.drop_streams(Service::Bridge);
    }
}

pub(crate) fn routes() -> Router<Endpoint> {
    let mut routes = files::routes();
    for bridge in [Bridge::First, Bridge::Second] {
        let listen = async move |State(endpoint): State<Endpoint>, uri: Uri| {
            stream::bridge::events(&endpoint, bridge, &Params::of(&uri))
        };
        let send = async move |State(endpoint): State<Endpoint>, uri: Uri, body: String| {
            let (status, message) = match accept(&endpoint, bridge, &Params::of(&uri), body) {
                Ok(()) => (StatusCode::OK, "OK".to_owned()),
                Err(Refusal(status, reason)) => (status, reason),
            };
            let body = json!({ "message": message, "statusCode": status.as_u16() });
            (status, Json(body)).into_response()
        };
        routes = routes
            .route(&format!("{}/events", bridge.path()), get(listen))
            .route(&format!("{}/message", bridge.path()), post(send));
    }
    routes.route_layer(map_response(open_to_any_origin))
}

async fn open_to_any_origin(mut response: Response) -> Response {
    response.headers_mut().insert(
        header::ACCESS_CONTROL_ALLOW_ORIGIN,
        HeaderValue::from_static("*"),
    );
    response
}

fn accept(
    endpoint: &Endpoint,
    bridge: Bridge,
    params: &Params,
    message: String,
) -> Result<(), Refusal> {
    let missing = |name| Refusal::bad_request(format!("param \"{name}\" not present"));
    let from = params
        .get("client_id")
        .ok_or_else(|| missing("client_id"))?;
    let to = params.get("to").ok_or_else(|| missing("to"))?;
    let ttl: u32 = params.parsed("ttl")?.ok_or_else(|| missing("ttl"))?;
    if i64::from(ttl) > LONGEST_TTL_SECONDS {
        return Err(Refusal::bad_request("param \"ttl\" too high"));
    }
    let mut state = endpoint.world.lock();
    let now = state.now();
    let letter = Letter {
        bridge,
        from: from.to_owned(),
        to: to.to_owned(),
        message,
        expires_at: now.saturating_add(ttl.into()),
    };
    state.show_to_wallets(&letter);
    state.mailbox.post(letter, now);
    Ok(())
}
