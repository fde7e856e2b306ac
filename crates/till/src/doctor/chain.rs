//! Checks of the services that payments are read from, and the observations behind them.

use tontill_rails::{
    ChainProvider, EventStream, KeyPlace, KeyState, Listed, OpenStream, RailError, Service,
    Transport,
};
use tontill_ton::Address;

use super::exam::{Exam, patiently};
use super::finding::{Finding, say};

const LAG_SECONDS: i64 = 30;
/// One more than TON Center documents for a free key.
pub(super) const STREAMS_TRIED: usize = 3;

/// The service's answer to its key; `None` if it has none.
pub(super) type Key = Option<Result<(), RailError>>;

#[derive(Clone)]
pub(super) struct Reading {
    lag_seconds: i64,
    /// This computer's clock, less the service's.
    pub(super) clock_ahead: Option<i64>,
    /// The wallet's latest transactions; `None` with no wallet.
    pub(super) history: Option<Vec<Listed>>,
}

/// The first frame's name, and whether it confirmed the subscription.
pub(super) type Greeting = Result<(Option<String>, bool), RailError>;

#[derive(Clone)]
pub(super) struct Streams {
    /// The way that the till itself would stream.
    pub(super) own: Result<Transport, RailError>,
    /// `None` without a working key.
    pub(super) in_header: Option<Greeting>,
    pub(super) keyless: Greeting,
    /// Of any Streaming v2 connection that opened.
    pub(super) greeting: Option<Greeting>,
    /// How many were open together, and why the next was not. `None` if the first was not v2.
    pub(super) together: Option<(usize, Option<RailError>)>,
}

pub(super) async fn key(exam: &Exam, service: Service) -> Finding {
    match tested_key(exam, service).await {
        None => Finding::ok(say("doctor-key-none")),
        Some(Ok(())) => Finding::ok(say("doctor-key-accepted")),
        Some(Err(RailError::KeyRejected)) => {
            Finding::failed(say("doctor-key-refused"), "doctor-do-key")
        }
        Some(Err(failure)) => Finding::unobserved(&failure),
    }
}

pub(super) async fn rest(exam: &Exam, service: Service) -> Finding {
    match reading(exam, service).await {
        Err(failure) => Finding::unanswered(&failure),
        Ok(Reading { lag_seconds, .. }) if lag_seconds > LAG_SECONDS => {
            let text = say("warning-provider-lags").with("seconds", lag_seconds);
            Finding::warning(text, "doctor-do-outage")
        }
        Ok(Reading { history: None, .. }) => Finding::ok(say("doctor-rest-answers")),
        Ok(_) => Finding::ok(say("doctor-rest-reads")),
    }
}

/// Never a failure: polling finds every payment without it.
pub(super) async fn stream(exam: &Exam, service: Service) -> Finding {
    let streams = streams(exam, service).await;
    let failure = match streams.own {
        Ok(transport) => {
            let name = match transport {
                Transport::Sse => "SSE",
                Transport::WebSocket => "WebSocket",
                Transport::LegacySse => "SSE v1",
            };
            return Finding::ok(say("doctor-stream-open").with("transport", name));
        }
        Err(failure) => failure,
    };
    let advice = match failure {
        RailError::Unsupported if streams.in_header.is_none() => "doctor-do-get-key",
        RailError::RateLimited { .. } => "doctor-do-wait",
        RailError::Server(500..) => "doctor-do-outage",
        _ => "doctor-do-connect",
    };
    Finding::warning(say("doctor-stream-closed").because(&failure), advice)
}

/// Comes before a service's other calls, which then go with the key or without as the till's would.
pub(super) async fn tested_key(exam: &Exam, service: Service) -> Key {
    let feeds = &exam.till.rates.feeds;
    let test = async {
        match exam.provider(service) {
            Ok(provider) if provider.key_state() != KeyState::None => {
                Some(patiently(|| provider.test_key()).await)
            }
            Err(_)
                if service == Service::CoinGecko
                    && feeds.coingecko_key_state() != KeyState::None =>
            {
                Some(feeds.test_coingecko_key().await)
            }
            _ => None,
        }
    };
    exam.keys.of(service, test).await
}

pub(super) async fn reading(exam: &Exam, service: Service) -> Result<Reading, RailError> {
    exam.readings.of(service, read(exam, service)).await
}

async fn read(exam: &Exam, service: Service) -> Result<Reading, RailError> {
    tested_key(exam, service).await;
    let (provider, probe) = (exam.provider(service)?, exam.probe(service)?);
    let head = patiently(|| provider.head()).await?;
    let clock_ahead = head
        .server_time
        .map(|time| exam.till.now().saturating_sub(time));
    let history = match exam.wallet() {
        Some(wallet) => Some(patiently(|| probe.newest(wallet)).await?),
        None => None,
    };
    Ok(Reading {
        lag_seconds: head.lag_seconds,
        clock_ahead,
        history,
    })
}

pub(super) async fn streams(exam: &Exam, service: Service) -> Streams {
    exam.streams.of(service, try_streams(exam, service)).await
}

/// One after another, since the services count connections. All are closed on return.
async fn try_streams(exam: &Exam, service: Service) -> Streams {
    let has_key = !matches!(
        tested_key(exam, service).await,
        None | Some(Err(RailError::KeyRejected))
    );
    let own = match exam.provider(service) {
        Ok(provider) => subscribe(provider, streamed_account(exam)).await,
        Err(failure) => Err(failure),
    };
    let transport = own
        .as_ref()
        .map(|(transport, _)| *transport)
        .map_err(Clone::clone);
    // A service that is silent or down would only fail each further trial as slowly.
    if let Err(failure) = &transport
        && *failure != RailError::Unsupported
    {
        return Streams {
            own: transport.clone(),
            in_header: has_key.then(|| Err(failure.clone())),
            keyless: Err(failure.clone()),
            greeting: Some(Err(failure.clone())),
            together: Some((0, Some(failure.clone()))),
        };
    }
    let mut trial = Trial {
        exam,
        service,
        held: Vec::new(),
    };
    let in_header = match has_key {
        true => Some(trial.open(KeyPlace::Header).await),
        false => None,
    };
    let keyless = trial.open(KeyPlace::Nowhere).await;
    // With a key, a keyless connection is counted against another allowance.
    if has_key && keyless.is_ok() {
        trial.held.pop();
    }
    let mut together = None;
    if matches!(transport, Ok(Transport::Sse)) {
        let place = if has_key {
            KeyPlace::Query
        } else {
            KeyPlace::Nowhere
        };
        let mut refusal = None;
        while refusal.is_none() && 1 + trial.held.len() < STREAMS_TRIED {
            refusal = trial.open(place).await.err();
        }
        together = Some((1 + trial.held.len(), refusal));
    }
    let greeting = trial.held.first().map(|open| Ok(greeting_of(open)));
    Streams {
        own: transport,
        in_header,
        keyless,
        greeting,
        together,
    }
}

/// Before set-up, any account that exists will do.
pub(super) fn streamed_account(exam: &Exam) -> Address {
    let any = || tontill_ton::usdt(exam.till.books.contracts()).master;
    exam.wallet().unwrap_or_else(any)
}

async fn subscribe(
    provider: &dyn ChainProvider,
    account: Address,
) -> Result<(Transport, EventStream), RailError> {
    let mut failure = RailError::Unsupported;
    for transport in provider.transports() {
        match provider.subscribe(&[account], transport).await {
            Ok(events) => return Ok((transport, events)),
            Err(error) => failure = error,
        }
    }
    Err(failure)
}

struct Trial<'a> {
    exam: &'a Exam,
    service: Service,
    held: Vec<OpenStream>,
}

impl Trial<'_> {
    async fn open(&mut self, key: KeyPlace) -> Greeting {
        let probe = self.exam.probe(self.service)?;
        let open = probe.stream(streamed_account(self.exam), key).await?;
        let greeting = greeting_of(&open);
        self.held.push(open);
        Ok(greeting)
    }
}

fn greeting_of(open: &OpenStream) -> (Option<String>, bool) {
    (open.frame_name.clone(), open.confirmed)
}
