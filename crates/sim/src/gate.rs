//! Every request passes through here: it is recorded, then meets its service's faults.

use std::convert::Infallible;

use axum::{
    Json,
    body::{Body, Bytes},
    extract::{Request as HttpRequest, State},
    http::{HeaderMap, HeaderValue, StatusCode, Uri, header},
    middleware::Next,
    response::{Html, IntoResponse, Response},
};
use futures_util::{StreamExt, stream};
use jiff::{Timestamp, fmt::rfc2822::DateTimePrinter};
use serde_json::json;

use crate::{
    Reply, Request, Service,
    hosted::{self, cryptopay, tonpay, walletconnect, xrocket},
    http::{Params, Refusal},
    telegram,
    world::Endpoint,
};

const JSON: [(header::HeaderName, &str); 1] = [(header::CONTENT_TYPE, "application/json")];
static PADDING: [u8; 16 * 1024] = [b' '; 16 * 1024];

pub(crate) async fn admit(
    State(endpoint): State<Endpoint>,
    request: HttpRequest,
    next: Next,
) -> Response {
    let mut response = tokio::select! {
        response = answer(&endpoint, request, next) => response,
        () = endpoint.world.stopped() => Refusal::unavailable().into_response(),
    };
    if let Some(date) = http_date(endpoint.world.lock().now()) {
        response.headers_mut().insert(header::DATE, date);
    }
    response
}

async fn answer(endpoint: &Endpoint, request: HttpRequest, next: Next) -> Response {
    let key = key_of(endpoint.service, request.headers(), request.uri());
    let mut held = {
        let mut state = endpoint.world.lock();
        let faults = state.faults_mut(endpoint.service);
        faults.record(Request {
            method: request.method().to_string(),
            path: request.uri().path().to_owned(),
            query: request.uri().query().unwrap_or_default().to_owned(),
            key: key.clone(),
        });
        faults.held.subscribe()
    };
    let released = held.wait_for(|held| !held).await.is_ok();
    let (scripted, key_refused) = {
        let mut state = endpoint.world.lock();
        let faults = state.faults_mut(endpoint.service);
        if faults.down || !released {
            return Refusal::unavailable().into_response();
        }
        let key_refused = key.as_deref().is_some_and(|key| faults.refuses(key));
        (faults.next_scripted(), key_refused)
    };
    match scripted {
        Some(reply) => play(endpoint, reply).await,
        None if Service::HOSTED.contains(&endpoint.service)
            || matches!(endpoint.service, Service::TonPay | Service::Telegram) =>
        {
            let key = match key.as_deref() {
                None | Some("") => hosted::Key::Missing,
                Some(_) if key_refused => hosted::Key::Refused,
                Some(_) => hosted::Key::Accepted,
            };
            hosted::admit(endpoint, key, request, next).await
        }
        None if key_refused => Refusal::unauthorized("API key does not exist").into_response(),
        None => next.run(request).await,
    }
}

/// The key, from only those places where the real service looks for it.
pub(crate) fn key_of(service: Service, headers: &HeaderMap, uri: &Uri) -> Option<String> {
    let (header, prefix, parameter) = match service {
        Service::TonApi => ("authorization", "Bearer ", Some("token")),
        Service::TonCenter => ("x-api-key", "", Some("api_key")),
        Service::CoinGecko => ("x-cg-demo-api-key", "", Some("x_cg_demo_api_key")),
        Service::CryptoPay => ("crypto-pay-api-token", "", None),
        Service::XRocket => ("authorization", "Bearer ", None),
        Service::WalletConnect => ("api-key", "", None),
        Service::TonPay => ("x-api-key", "", None),
        Service::Telegram => return telegram::token_in(uri.path()),
        Service::Okx | Service::Coinbase | Service::Bridge => return None,
    };
    let in_header = headers
        .get(header)
        .and_then(|value| value.to_str().ok()?.strip_prefix(prefix));
    in_header
        .map(str::to_owned)
        .or_else(|| Params::of(uri).get(parameter?).map(str::to_owned))
}

async fn play(endpoint: &Endpoint, reply: Reply) -> Response {
    match reply {
        Reply::RateLimited { retry_after } => too_many(
            retry_after,
            Json(rate_limit_body(endpoint.service, retry_after)),
        ),
        Reply::RateLimitedJunk { retry_after } => too_many(retry_after, "slow down"),
        Reply::ServerError => Refusal(
            StatusCode::INTERNAL_SERVER_ERROR,
            "internal error".to_owned(),
        )
        .into_response(),
        Reply::GatewayPage => html_page(StatusCode::BAD_GATEWAY),
        Reply::Endless => padded(endpoint, usize::MAX),
        Reply::Huge { bytes } => padded(endpoint, bytes.div_ceil(PADDING.len())),
        Reply::Hang => std::future::pending().await,
        Reply::Custom { status, body } => (
            StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR),
            JSON,
            body,
        )
            .into_response(),
    }
}

fn rate_limit_body(service: Service, retry_after: Option<u32>) -> serde_json::Value {
    match service {
        Service::TonApi => json!({ "error": "rate limit: limit for ip" }),
        Service::TonCenter => json!({ "ok": false, "result": "Ratelimit exceed", "code": 429 }),
        Service::CoinGecko => {
            json!({ "status": { "error_code": 429, "error_message": "Rate limit exceeded" } })
        }
        Service::CryptoPay => cryptopay::refusal(429, "TOO_MANY_REQUESTS").body,
        Service::XRocket => xrocket::problem(429, "rate_limit_exceeded").body,
        Service::WalletConnect => {
            walletconnect::error(429, "rate_limited", "Too many requests").body
        }
        Service::TonPay => tonpay::error(429, "Too many requests").body,
        Service::Telegram => telegram::too_many(retry_after.map(u64::from)).body,
        Service::Bridge => json!({ "message": "rate limit exceeded" }),
        Service::Okx => json!({ "code": "50011", "msg": "Too Many Requests" }),
        Service::Coinbase => {
            json!({ "errors": [{ "id": "rate_limit_exceeded", "message": "Too many requests" }] })
        }
    }
}

fn too_many(retry_after: Option<u32>, body: impl IntoResponse) -> Response {
    let retry_after = retry_after.map(|seconds| [(header::RETRY_AFTER, seconds.to_string())]);
    (StatusCode::TOO_MANY_REQUESTS, retry_after, body).into_response()
}

/// An empty page of transactions behind `chunks` of white space, so only its size is wrong.
fn padded(endpoint: &Endpoint, chunks: usize) -> Response {
    let body = stream::repeat(Bytes::from_static(&PADDING))
        .take(chunks)
        .chain(stream::iter([Bytes::from_static(
            br#"{"transactions":[]}"#,
        )]))
        .map(Ok::<_, Infallible>)
        .take_until(endpoint.world.stopped());
    (JSON, Body::from_stream(body)).into_response()
}

/// What a proxy in the way answers.
pub(crate) fn html_page(status: StatusCode) -> Response {
    (
        status,
        Html(format!(
            "<html><head><title>{status}</title></head><body><h1>{status}</h1></body></html>"
        )),
    )
        .into_response()
}

fn http_date(unix_seconds: i64) -> Option<HeaderValue> {
    let moment = Timestamp::from_second(unix_seconds).ok()?;
    DateTimePrinter::new()
        .timestamp_to_rfc9110_string(&moment)
        .ok()?
        .parse()
        .ok()
}
