//! A call's parameters. Telegram reads them all as text, however they were sent.

use std::collections::HashMap;

use axum::{
    extract::Query,
    http::{HeaderMap, Uri, header},
};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::{Answer, bad_request};

const LONGEST_PAGE: usize = 100;

pub(super) struct Fields(HashMap<String, String>);

impl Fields {
    pub fn read(uri: &Uri, headers: &HeaderMap, body: &str) -> Answer<Self> {
        let mut fields: HashMap<String, String> = Query::try_from_uri(uri)
            .map(|Query(fields)| fields)
            .unwrap_or_default();
        let is_json = headers
            .get(header::CONTENT_TYPE)
            .is_some_and(|kind| kind.as_bytes().starts_with(b"application/json"));
        if is_json && !body.is_empty() {
            let object: Map<String, Value> =
                serde_json::from_str(body).map_err(|_| bad_request("can't parse JSON object"))?;
            fields.extend(object.into_iter().filter_map(|(name, value)| match value {
                Value::Null => None,
                Value::String(text) => Some((name, text)),
                other => Some((name, other.to_string())),
            }));
        }
        Ok(Self(fields))
    }

    /// Empty if it was left out: Telegram makes no difference between the two.
    pub fn text(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    pub fn required(&self, name: &str) -> Answer<&str> {
        match self.text(name) {
            "" => Err(bad_request(&format!("parameter \"{name}\" is required"))),
            text => Ok(text),
        }
    }

    pub fn flag(&self, name: &str) -> bool {
        matches!(
            self.text(name).to_ascii_lowercase().as_str(),
            "true" | "yes" | "1"
        )
    }

    /// A number, list or object.
    pub fn parsed<T: DeserializeOwned>(&self, name: &str) -> Answer<Option<T>> {
        match self.text(name) {
            "" => Ok(None),
            text => {
                serde_json::from_str(text).map_err(|_| bad_request(&format!("can't parse {name}")))
            }
        }
    }

    /// The page size. One that is out of range is brought into it, not refused.
    pub fn limit(&self) -> Answer<usize> {
        Ok(self.parsed::<i64>("limit")?.map_or(LONGEST_PAGE, |limit| {
            usize::try_from(limit).unwrap_or(0).clamp(1, LONGEST_PAGE)
        }))
    }
}
