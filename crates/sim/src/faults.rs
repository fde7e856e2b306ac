//! Controls that make a service misbehave, and the record of what it was asked.

use std::{
    collections::{HashSet, VecDeque},
    time::Duration,
};

use tokio::sync::watch;

use crate::{Sent, Service, Sim};

const REQUESTS_KEPT: usize = 10_000;

/// One request that reached a service.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub method: String,
    pub path: String,
    /// As sent, without the `?`.
    pub query: String,
    /// From wherever that service takes its key.
    pub key: Option<String>,
}

/// A scripted reply, given in place of the real one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// 429 in the service's own shape. `retry_after` is in seconds.
    RateLimited { retry_after: Option<u32> },
    /// 429 with a body that is not JSON.
    RateLimitedJunk { retry_after: Option<u32> },
    /// 500.
    ServerError,
    /// 502 with an HTML page.
    GatewayPage,
    /// 200 with a body that never ends.
    Endless,
    /// 200 with valid JSON padded to at least this many bytes.
    Huge { bytes: usize },
    /// No answer at all.
    Hang,
    /// Any status and JSON text.
    Custom { status: u16, body: String },
}

/// Whether open streams lose their events while staying connected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mute {
    #[default]
    Off,
    /// Events are lost; keepalives and pongs still come.
    WithKeepalives,
    /// Not a byte comes.
    Silent,
}

#[derive(Default)]
pub(crate) struct Faults {
    pub down: bool,
    pub held: watch::Sender<bool>,
    /// Each reply, after the number of requests to let through first.
    script: VecDeque<(usize, Reply)>,
    accepted_keys: Option<Vec<String>>,
    pub mute: Mute,
    pub sse_blocked: bool,
    pub legacy_gone: bool,
    pub after_lt_inclusive: bool,
    pub ton_token_gone: bool,
    pub stream_header_ignored: bool,
    pub split_frames: bool,
    pub duplicate: bool,
    pub reorder: bool,
    pub stream_cap: Option<usize>,
    pub keepalive: Option<Duration>,
    pub rest_frozen_at: Option<u64>,
    /// The `lt` of each transaction that REST leaves out.
    pub hidden: HashSet<u64>,
    pub indexer_lag: u32,
    requests: VecDeque<Request>,
}

impl Faults {
    pub fn record(&mut self, request: Request) {
        if self.requests.len() == REQUESTS_KEPT {
            self.requests.pop_front();
        }
        self.requests.push_back(request);
    }

    pub fn refuses(&self, key: &str) -> bool {
        let accepted = self.accepted_keys.as_ref();
        accepted.is_some_and(|keys| !keys.iter().any(|accepted| accepted == key))
    }

    pub fn next_scripted(&mut self) -> Option<Reply> {
        let (let_through, _) = self.script.front_mut()?;
        if *let_through > 0 {
            *let_through -= 1;
            return None;
        }
        self.script.pop_front().map(|(_, reply)| reply)
    }
}

impl Sim {
    /// Takes both chain providers down, or brings them back. The chain itself goes on.
    pub fn set_outage(&self, down: bool) {
        for service in Service::CHAIN {
            self.set_down(service, down);
        }
    }

    /// While down, a service has no streams and answers everything with 503.
    pub fn set_down(&self, service: Service, down: bool) {
        self.change(service, |faults| faults.down = down);
        if down {
            self.drop_streams(service);
        }
    }

    /// Keeps every request waiting until [`Sim::release`].
    pub fn hold(&self, service: Service) {
        self.change(service, |faults| {
            faults.held.send_modify(|held| *held = true)
        });
    }

    pub fn release(&self, service: Service) {
        self.change(service, |faults| {
            faults.held.send_modify(|held| *held = false)
        });
    }

    /// Queues a reply for the next request.
    pub fn script(&self, service: Service, reply: Reply) {
        self.script_after(service, 0, reply);
    }

    /// Queues a reply for the request that follows `let_through` ordinary ones.
    pub fn script_after(&self, service: Service, let_through: usize, reply: Reply) {
        self.change(service, |faults| {
            faults.script.push_back((let_through, reply))
        });
    }

    /// From now on any other key gets 401. Requests with no key are not affected:
    /// only the hosted providers refuse those.
    pub fn accept_keys(&self, service: Service, keys: &[&str]) {
        let keys = keys.iter().map(|&key| key.to_owned()).collect();
        self.change(service, |faults| faults.accepted_keys = Some(keys));
    }

    /// Closes the streams that are open now. Telegram's waiting `getUpdates` gets 502.
    pub fn drop_streams(&self, service: Service) {
        let mut state = self.world.lock();
        state.hub.close_all(service);
        if service == Service::Telegram {
            state.bot.updates.cut();
        }
    }

    /// Telegram's updates are kept back rather than lost, and an empty reply is its keepalive.
    pub fn mute_streams(&self, service: Service, mute: Mute) {
        self.change(service, |faults| faults.mute = mute);
    }

    /// Refuses new SSE streams with a proxy's 403 page. WebSocket still gets through.
    pub fn block_sse(&self, service: Service, blocked: bool) {
        self.change(service, |faults| faults.sse_blocked = blocked);
    }

    /// Answers TonAPI's older stream with 404.
    pub fn set_legacy_stream_gone(&self, gone: bool) {
        self.change(Service::TonApi, |faults| faults.legacy_gone = gone);
    }

    /// Makes TonAPI's `after_lt` list the transaction at the bound too.
    pub fn set_after_lt_inclusive(&self, inclusive: bool) {
        self.change(Service::TonApi, |faults| {
            faults.after_lt_inclusive = inclusive
        });
    }

    /// Makes TonAPI's rates know the native coin only as `gram`.
    pub fn set_ton_token_gone(&self, gone: bool) {
        self.change(Service::TonApi, |faults| faults.ton_token_gone = gone);
    }

    /// Makes TonAPI's streams look for the key only in the query.
    pub fn set_stream_header_ignored(&self, ignored: bool) {
        self.change(Service::TonApi, |faults| {
            faults.stream_header_ignored = ignored
        });
    }

    /// Writes each SSE frame in several pieces.
    pub fn split_frames(&self, service: Service, split: bool) {
        self.change(service, |faults| faults.split_frames = split);
    }

    /// Sends every event twice.
    pub fn duplicate_snapshots(&self, service: Service, duplicate: bool) {
        self.change(service, |faults| faults.duplicate = duplicate);
    }

    /// Swaps events in pairs: one waits for the next, or until this is switched off.
    pub fn reorder_snapshots(&self, service: Service, reorder: bool) {
        self.change(service, |faults| faults.reorder = reorder);
        if !reorder {
            self.world.lock().hub.flush(service);
        }
    }

    /// Refuses a stream with 429 while this many are open.
    pub fn set_stream_cap(&self, service: Service, cap: Option<usize>) {
        self.change(service, |faults| faults.stream_cap = cap);
    }

    /// Replaces the real keepalive interval, for streams opened from now on.
    pub fn set_keepalive(&self, service: Service, every: Duration) {
        self.change(service, |faults| faults.keepalive = Some(every));
    }

    /// While lagging, REST lists nothing newer than this moment. Streams go on.
    pub fn set_rest_lag(&self, service: Service, lagging: bool) {
        let mut state = self.world.lock();
        state.faults_mut(service).rest_frozen_at = lagging.then_some(state.chain.last_lt);
    }

    /// Leaves one transaction out of a provider's REST, which makes a hole in the account's chain.
    pub fn hide(&self, service: Service, sent: &Sent) {
        self.change(service, |faults| faults.hidden.insert(sent.lt));
    }

    pub fn reveal(&self, service: Service, sent: &Sent) {
        self.change(service, |faults| faults.hidden.remove(&sent.lt));
    }

    /// The provider reports being this far behind, and its REST lists nothing newer.
    pub fn set_indexer_lag(&self, service: Service, seconds: u32) {
        self.change(service, |faults| faults.indexer_lag = seconds);
    }

    /// Puts `Date` headers, chain time and price times this far ahead of this machine's clock.
    pub fn shift_clock(&self, seconds: i64) {
        self.world.lock().clock_shift = seconds;
    }

    /// The network's time, in Unix seconds.
    pub fn now(&self) -> i64 {
        self.world.lock().now()
    }

    /// The service's last 10,000 requests, oldest first, refused ones included.
    pub fn requests(&self, service: Service) -> Vec<Request> {
        self.world
            .lock()
            .faults(service)
            .requests
            .iter()
            .cloned()
            .collect()
    }

    pub fn clear_requests(&self, service: Service) {
        self.change(service, |faults| faults.requests.clear());
    }

    /// The streams that have subscribed, and so will hear of the next transfer.
    pub fn open_streams(&self, service: Service) -> usize {
        self.world.lock().hub.subscribed(service)
    }

    fn change<T>(&self, service: Service, edit: impl FnOnce(&mut Faults) -> T) {
        let mut state = self.world.lock();
        edit(state.faults_mut(service));
        if service == Service::Telegram {
            // A long poll is already past the gate, and has to look at the faults again.
            state.bot.updates.wake();
        }
    }
}
