//! A wallet's bridge, which keeps sealed letters until their addressee listens.

use std::time::Duration;

use futures_util::stream::{self, BoxStream, StreamExt};
use reqwest::Method;
use reqwest::header::{ACCEPT, CONTENT_TYPE};
use serde_json::Value;
use tokio::time::Instant;
use url::Url;

use super::letter::read_said;
use super::{Connector, Letter, Request, SessionKeys, open, parse_url};
use crate::RailError;
use crate::stream::sse::{EVENT_STREAM, Event, Reader};

/// Three heartbeats, and a little for the way.
const MAX_SILENCE: Duration = Duration::from_secs(35);
/// The longest that bridges agree to keep a letter.
const KEEP_SECONDS: &str = "300";
/// Many times a wallet's state-init with a proof.
const MAX_LETTER_BYTES: usize = 256 * 1024;

impl Connector {
    /// One connection, from the event after `after`. Its last item is always an error that says
    /// why it ended.
    pub async fn listen(
        &self,
        bridge: &str,
        keys: &SessionKeys,
        after: Option<&str>,
    ) -> Result<BoxStream<'static, Result<Letter, RailError>>, RailError> {
        let client_id = keys.client_id();
        let mut query = vec![("client_id", client_id.as_str())];
        query.extend(after.map(|id| ("last_event_id", id)));
        let request = self.request(Method::GET, route(bridge, "events")?).await?;
        let (response, _) = open(request.query(&query).header(ACCEPT, EVENT_STREAM)).await?;
        let start = (Reader::new(response)?, keys.clone());
        let letters = stream::try_unfold(start, |(mut reader, keys)| async move {
            let letter = next_letter(&mut reader, &keys).await?;
            Ok(Some((letter, (reader, keys))))
        });
        Ok(letters.boxed())
    }

    /// One attempt. `nonce` must be random and never used twice.
    pub async fn send(
        &self,
        bridge: &str,
        keys: &SessionKeys,
        to: &str,
        nonce: [u8; 24],
        request: &Request,
    ) -> Result<(), RailError> {
        let sealed = keys.seal(to, nonce, request.to_json().to_string().as_bytes());
        let sealed = sealed.ok_or_else(|| RailError::bad_reply("not a wallet's client id"))?;
        let client_id = keys.client_id();
        let query = [
            ("client_id", client_id.as_str()),
            ("to", to),
            ("ttl", KEEP_SECONDS),
            ("topic", request.method()),
        ];
        let post = self
            .request(Method::POST, route(bridge, "message")?)
            .await?;
        let post = post.query(&query).header(CONTENT_TYPE, "text/plain");
        open(post.body(sealed)).await.map(drop)
    }
}

fn route(bridge: &str, name: &str) -> Result<Url, RailError> {
    let mut url = parse_url(bridge)?;
    url.set_path(&format!("{}/{name}", url.path().trim_end_matches('/')));
    Ok(url)
}

async fn next_letter(reader: &mut Reader, keys: &SessionKeys) -> Result<Letter, RailError> {
    loop {
        while let Some(event) = reader.parser.events.pop_front() {
            if let Some(letter) = read_event(event, keys)? {
                return Ok(letter);
            }
        }
        if reader.parser.saw_error {
            return Err(refusal());
        }
        reader.receive(Instant::now() + MAX_SILENCE).await?;
    }
}

/// `None` for a heartbeat, and for whatever a stranger sent to our id.
fn read_event(event: Event, keys: &SessionKeys) -> Result<Option<Letter>, RailError> {
    if event.data.len() > MAX_LETTER_BYTES {
        return Ok(None);
    }
    let json: Value = serde_json::from_slice(&event.data).unwrap_or_default();
    let (Some(from), Some(message)) = (json["from"].as_str(), json["message"].as_str()) else {
        let is_error = json.get("error").or(json.get("statusCode")).is_some();
        return if is_error { Err(refusal()) } else { Ok(None) };
    };
    let said = keys.open(from, message).and_then(|text| read_said(&text));
    Ok(said.map(|said| Letter {
        event_id: event.id,
        from: from.to_ascii_lowercase(),
        said,
    }))
}

/// Bridges send status 200 before they read the query, so a refusal comes inside the stream.
fn refusal() -> RailError {
    RailError::bad_reply("the bridge reported an error")
}
