//! What any caller of the listener is held to.

use std::collections::VecDeque;
use std::time::Duration;

use axum::body::{Body, Bytes, to_bytes};
use axum::http::StatusCode;
use tokio::time::{Instant, timeout};

const BODY_PATIENCE: Duration = Duration::from_secs(5);
const WINDOW: Duration = Duration::from_secs(10);

/// The calls of the last ten seconds.
#[derive(Default)]
pub(crate) struct Calls(VecDeque<Instant>);

impl Calls {
    pub(crate) fn admit(&mut self, most: usize) -> Result<(), StatusCode> {
        if self.count() >= most {
            return Err(StatusCode::TOO_MANY_REQUESTS);
        }
        self.0.push_back(Instant::now());
        Ok(())
    }

    pub(crate) fn count(&mut self) -> usize {
        self.0.retain(|at| at.elapsed() < WINDOW);
        self.0.len()
    }
}

pub(crate) async fn read_body(body: Body, most_bytes: usize) -> Result<Bytes, StatusCode> {
    let read = timeout(BODY_PATIENCE, to_bytes(body, most_bytes)).await;
    read.map_err(|_| StatusCode::REQUEST_TIMEOUT)?
        .map_err(|_| StatusCode::PAYLOAD_TOO_LARGE)
}
