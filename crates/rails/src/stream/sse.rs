//! Server-sent events. The keepalives carry no data, so liveness is measured on received bytes.

use std::collections::VecDeque;
use std::mem::take;
use std::time::Duration;

use futures_util::stream::{self, StreamExt};
use reqwest::Response;
use reqwest::header::CONTENT_TYPE;
use tokio::time::Instant;

use super::{Frames, MAX_FRAME_BYTES, notification};
use crate::RailError;
use crate::gateway::{Call, Gateway, within};
use crate::http::TOO_LARGE;

pub(crate) const EVENT_STREAM: &str = "text/event-stream";
const MAX_ID_BYTES: usize = 64;

pub(super) async fn open(
    gateway: &Gateway,
    call: Call<'_>,
    max_silence: Duration,
) -> Result<Frames, RailError> {
    let (response, deadline) = gateway.open(&call.header("accept", EVENT_STREAM)).await?;
    let mut reader = Reader::new(response)?;
    reader.receive(deadline).await?;
    if let Some(first) = reader.parser.events.front() {
        notification::confirms(&first.data)?;
    }
    let frames = stream::try_unfold(reader, move |mut reader| async move {
        loop {
            if let Some(event) = reader.parser.events.pop_front() {
                return Ok(Some((event.data, reader)));
            }
            reader.receive(Instant::now() + max_silence).await?;
        }
    });
    Ok(frames.boxed())
}

pub(crate) struct Reader {
    response: Response,
    pub parser: Parser,
}

impl Reader {
    pub fn new(response: Response) -> Result<Self, RailError> {
        let content_type = response.headers().get(CONTENT_TYPE);
        if !content_type.is_some_and(|value| value.as_bytes().starts_with(EVENT_STREAM.as_bytes()))
        {
            return Err(RailError::bad_reply("not an event stream"));
        }
        Ok(Self {
            response,
            parser: Parser::default(),
        })
    }

    pub async fn receive(&mut self, deadline: Instant) -> Result<(), RailError> {
        let chunk = within(deadline, async {
            self.response.chunk().await.map_err(RailError::from_request)
        });
        self.parser
            .feed(&chunk.await?.ok_or_else(RailError::closed)?)
    }
}

pub(crate) struct Event {
    /// The last id that the stream has given, from which it can be resumed.
    pub id: Option<String>,
    pub data: Vec<u8>,
}

/// Collects each event's id and data. Names are dropped: the data says what it is.
#[derive(Default)]
pub(crate) struct Parser {
    last_id: Option<String>,
    line: Vec<u8>,
    data: Vec<u8>,
    after_carriage_return: bool,
    pub events: VecDeque<Event>,
    /// The server sent an `error` event, or bare JSON as it would for a refusal before the stream.
    pub saw_error: bool,
}

impl Parser {
    fn feed(&mut self, bytes: &[u8]) -> Result<(), RailError> {
        for &byte in bytes {
            match byte {
                b'\n' if self.after_carriage_return => {}
                b'\n' | b'\r' => self.end_line(),
                _ if self.line.len() + self.data.len() >= MAX_FRAME_BYTES => {
                    return Err(RailError::bad_reply(TOO_LARGE));
                }
                _ => self.line.push(byte),
            }
            self.after_carriage_return = byte == b'\r';
        }
        Ok(())
    }

    fn end_line(&mut self) {
        let line = take(&mut self.line);
        if let Some(value) = line.strip_prefix(b"data:") {
            if !self.data.is_empty() {
                self.data.push(b'\n');
            }
            self.data.extend(value.strip_prefix(b" ").unwrap_or(value));
        } else if let Some(id) = line.strip_prefix(b"id:").map(<[u8]>::trim_ascii) {
            let is_usable =
                (1..=MAX_ID_BYTES).contains(&id.len()) && id.iter().all(u8::is_ascii_graphic);
            self.last_id = is_usable.then(|| String::from_utf8_lossy(id).into_owned());
        } else if let Some(name) = line.strip_prefix(b"event:") {
            self.saw_error |= name.trim_ascii() == b"error";
        } else if line.starts_with(b"{") {
            self.saw_error = true;
        } else if line.is_empty() && !self.data.is_empty() {
            self.events.push_back(Event {
                id: self.last_id.clone(),
                data: take(&mut self.data),
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_survive_any_split_and_line_ending() {
        let text = "event: heartbeat\n\n: keepalive\n\nid: 4\ndata: {\"a\":\ndata:\"я\"}\n\nevent: x\ndata: 2\n\ndata: unfinished";
        for ending in ["\n", "\r\n", "\r"] {
            let bytes = text.replace('\n', ending).into_bytes();
            for size in 1..=bytes.len() {
                let mut parser = Parser::default();
                bytes
                    .chunks(size)
                    .try_for_each(|chunk| parser.feed(chunk))
                    .unwrap();
                assert_eq!(parser.events[0].id.as_deref(), Some("4"));
                let data: Vec<_> = parser.events.into_iter().map(|event| event.data).collect();
                assert_eq!(data, ["{\"a\":\n\"я\"}".as_bytes(), b"2"]);
            }
        }
    }

    #[test]
    fn an_endless_line_or_event_is_refused() {
        for piece in ["x".repeat(1024), format!("data: {}\n", "x".repeat(1024))] {
            let outcome =
                Parser::default().feed(piece.repeat(MAX_FRAME_BYTES / 1024 + 1).as_bytes());
            assert_eq!(outcome, Err(RailError::bad_reply(TOO_LARGE)));
        }
    }
}
