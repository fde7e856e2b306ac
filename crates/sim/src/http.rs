//! What every service's handlers share: query strings and refusals.

use std::str::FromStr;

use axum::{
    Json,
    extract::Query,
    http::{StatusCode, Uri},
    response::{IntoResponse, Response},
};
use serde_json::{Value, json};

use crate::SimError;

pub(crate) type Answer = Result<Json<Value>, Refusal>;

/// An error in the `{"error": ".."}` shape that both chain providers use.
pub(crate) struct Refusal(pub StatusCode, pub String);

impl Refusal {
    pub fn bad_request(reason: impl ToString) -> Self {
        Self(StatusCode::BAD_REQUEST, reason.to_string())
    }

    pub fn not_found(reason: &str) -> Self {
        Self(StatusCode::NOT_FOUND, reason.to_owned())
    }

    pub fn unavailable() -> Self {
        Self(
            StatusCode::SERVICE_UNAVAILABLE,
            "service unavailable".to_owned(),
        )
    }

    pub fn unauthorized(reason: &str) -> Self {
        Self(StatusCode::UNAUTHORIZED, reason.to_owned())
    }
}

impl From<SimError> for Refusal {
    fn from(error: SimError) -> Self {
        Self::bad_request(error)
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.0, Json(json!({ "error": self.1 }))).into_response()
    }
}

/// A query string, in which a name may repeat.
pub(crate) struct Params(Vec<(String, String)>);

impl Params {
    pub fn of(uri: &Uri) -> Self {
        Self(
            Query::try_from_uri(uri)
                .map(|Query(pairs)| pairs)
                .unwrap_or_default(),
        )
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0
            .iter()
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.as_str())
    }

    /// Every value of `name`, whether repeated or joined by commas.
    pub fn list(&self, name: &str) -> Vec<&str> {
        let values = self.0.iter().filter(|(key, _)| key == name);
        values.flat_map(|(_, value)| value.split(',')).collect()
    }

    pub fn parsed<T: FromStr>(&self, name: &str) -> Result<Option<T>, Refusal> {
        let parse = |text: &str| {
            text.parse()
                .map_err(|_| Refusal::bad_request(format!("invalid {name}: {text}")))
        };
        self.get(name).map(parse).transpose()
    }

    /// The page size, which both providers default to 100 and cap at 1000.
    pub fn limit(&self) -> Result<usize, Refusal> {
        match self.parsed("limit")?.unwrap_or(100) {
            limit @ 1..=1000 => Ok(limit),
            _ => Err(Refusal::bad_request("limit must be between 1 and 1000")),
        }
    }

    /// Whether the sort order in `name` is ascending. Both providers default to descending.
    pub fn ascending(&self, name: &str) -> Result<bool, Refusal> {
        match self.get(name) {
            Some("asc") => Ok(true),
            Some("desc") | None => Ok(false),
            Some(other) => Err(Refusal::bad_request(format!("invalid {name}: {other}"))),
        }
    }
}
