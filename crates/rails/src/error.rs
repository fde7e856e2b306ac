//! Why a call to a service failed.

use std::time::Duration;

/// Never holds a key, a URL's query, or text that a server sent.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RailError {
    #[error("cannot connect: {0}")]
    Unreachable(String),
    #[error("no answer in time")]
    Timeout,
    #[error("too many requests")]
    RateLimited { retry_after: Option<Duration> },
    #[error("the key was refused")]
    KeyRejected,
    #[error("not found")]
    NotFound,
    #[error("not offered by this service")]
    Unsupported,
    #[error("the service answered with status {0}")]
    Server(u16),
    #[error("unreadable reply: {0}")]
    BadReply(String),
}

impl RailError {
    pub(crate) fn bad_reply(what: &str) -> Self {
        Self::BadReply(what.to_owned())
    }

    pub(crate) fn closed() -> Self {
        Self::Unreachable("the connection was closed".to_owned())
    }

    /// Keeps only the innermost cause, because the outer ones quote the URL.
    pub(crate) fn from_request(error: reqwest::Error) -> Self {
        if error.is_timeout() {
            return Self::Timeout;
        }
        let error = error.without_url();
        let mut cause: &dyn std::error::Error = &error;
        while let Some(inner) = cause.source() {
            cause = inner;
        }
        Self::Unreachable(cause.to_string())
    }
}
