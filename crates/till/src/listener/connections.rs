//! Accepting connections, so that callers who say nothing cannot use up the till's open files.

use std::time::Duration;

use axum::Router;
use axum::serve::Listener;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio::time::timeout;

/// macOS lets a program open 256 files. Further callers wait their turn.
const MOST_AT_ONCE: usize = 128;
const HEADERS_PATIENCE: Duration = Duration::from_secs(5);
const CALL_PATIENCE: Duration = Duration::from_secs(30);

/// One call to a connection. Dropping this closes them all.
pub(super) async fn serve(mut listener: TcpListener, routes: Router) -> ! {
    let mut http = http1::Builder::new();
    http.keep_alive(false)
        .timer(TokioTimer::new())
        .header_read_timeout(HEADERS_PATIENCE);
    let mut calls = JoinSet::new();
    loop {
        while calls.try_join_next().is_some() {}
        if calls.len() >= MOST_AT_ONCE {
            calls.join_next().await;
        }
        let (stream, _) = Listener::accept(&mut listener).await;
        let service = TowerToHyperService::new(routes.clone());
        let call = http.serve_connection(TokioIo::new(stream), service);
        calls.spawn(timeout(CALL_PATIENCE, call));
    }
}
