//! The JSON frames of Streaming API v2.

use serde::Deserialize;
use serde::de::IgnoredAny;
use tontill_ton::Address;

use crate::toncenter::transactions::{Finality, WireTransaction};
use crate::wire::parse;
use crate::{RailError, StreamEvent};

#[derive(Deserialize)]
struct Frame {
    r#type: Option<String>,
    status: Option<String>,
    error: Option<IgnoredAny>,
    finality: Option<Finality>,
    trace_external_hash_norm: Option<String>,
    transactions: Option<Vec<WireTransaction>>,
}

/// Whether a frame confirms a subscription; an error if it refuses one.
pub(crate) fn confirms(json: &[u8]) -> Result<bool, RailError> {
    match parse::<Frame>(json) {
        Ok(Frame { error: Some(_), .. }) => {
            Err(RailError::bad_reply("the subscription was refused"))
        }
        Ok(frame) => Ok(frame.status.as_deref() == Some("subscribed")),
        Err(_) => Ok(false),
    }
}

pub(super) fn read(json: &[u8], accounts: &[Address]) -> Vec<StreamEvent> {
    let Ok(frame) = parse::<Frame>(json) else {
        return vec![StreamEvent::Wake];
    };
    match (
        frame.r#type.as_deref(),
        frame.trace_external_hash_norm,
        frame.transactions,
    ) {
        (None, ..) if frame.status.is_some() => Vec::new(),
        (Some("trace_invalidated"), Some(trace), _) => vec![StreamEvent::Invalidated { trace }],
        (Some("transactions"), Some(trace), Some(transactions)) => {
            let all_final = frame.finality.is_some_and(|finality| finality.is_final());
            split_by_finality(&trace, transactions, all_final, accounts)
        }
        _ => vec![StreamEvent::Wake],
    }
}

/// The hint comes first, so that the final part has the last word on the trace.
fn split_by_finality(
    trace: &str,
    transactions: Vec<WireTransaction>,
    all_final: bool,
    accounts: &[Address],
) -> Vec<StreamEvent> {
    let mut seen: Vec<_> = transactions
        .into_iter()
        .map(|transaction| transaction.into_sighting(all_final))
        .filter(|seen| accounts.contains(&seen.transaction.account))
        .collect();
    seen.sort_by_key(|seen| seen.transaction.lt);
    let (settled, hints): (Vec<_>, Vec<_>) = seen.into_iter().partition(|seen| seen.is_final);
    [(false, hints), (true, settled)]
        .into_iter()
        .filter(|(_, part)| !part.is_empty())
        .map(|(finalized, part)| StreamEvent::Transactions {
            trace: trace.to_owned(),
            finalized,
            transactions: part.into_iter().map(|seen| seen.transaction).collect(),
        })
        .collect()
}
