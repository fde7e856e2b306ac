//! Pages of an account's history, put in order whatever the server did.

use std::sync::atomic::{AtomicUsize, Ordering};

use tontill_ton::{Address, Transaction};

use crate::RailError;
use crate::gateway::{Call, Gateway};
use crate::http::TOO_LARGE;

pub const PAGE_SIZE: usize = 100;
/// So few of the largest possible transactions fit the reply limit.
const SMALLEST_PAGE: usize = 2;

/// Bounds on logical time, both exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Range {
    /// Oldest first.
    After(u64),
    /// Newest first; `None` starts at the newest of all.
    Before(Option<u64>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page {
    /// Final transactions only, in the range's order.
    pub transactions: Vec<Transaction>,
    /// There may be more. A full page is never empty, but can be shorter than `PAGE_SIZE`.
    pub full: bool,
    pub server_time: Option<i64>,
}

/// A transaction and whether the provider calls it irreversible.
pub(crate) struct Sighting {
    pub transaction: Transaction,
    pub is_final: bool,
}

pub(crate) type Decoder = fn(&[u8]) -> Result<Vec<Sighting>, RailError>;

/// Asks for smaller pages after a reply over the size limit, so that huge spam cannot stall a cursor.
pub(crate) struct Pager {
    decode: Decoder,
    size: AtomicUsize,
}

impl Pager {
    pub fn new(decode: Decoder) -> Self {
        Self {
            decode,
            size: AtomicUsize::new(PAGE_SIZE),
        }
    }

    pub async fn fetch(
        &self,
        gateway: &Gateway,
        call: Call<'_>,
        account: &Address,
        range: Range,
    ) -> Result<Page, RailError> {
        let size = self.size.load(Ordering::Relaxed);
        let reply = gateway.fetch(call.query("limit", size)).await;
        let next_size = match &reply {
            Ok(_) => size * 2,
            Err(RailError::BadReply(why)) if why == TOO_LARGE => size / 8,
            Err(_) => size,
        };
        self.size
            .store(next_size.clamp(SMALLEST_PAGE, PAGE_SIZE), Ordering::Relaxed);
        let reply = reply?;
        let (transactions, full) = arrange((self.decode)(&reply.body)?, account, range, size)?;
        Ok(Page {
            transactions,
            full,
            server_time: reply.server_time,
        })
    }
}

fn arrange(
    mut seen: Vec<Sighting>,
    account: &Address,
    range: Range,
    size: usize,
) -> Result<(Vec<Transaction>, bool), RailError> {
    if seen.iter().any(|seen| seen.transaction.account != *account) {
        return Err(RailError::bad_reply("a transaction of another account"));
    }
    let server_had_more = seen.len() >= size;
    seen.retain(|seen| match range {
        Range::After(lt) => seen.transaction.lt > lt,
        Range::Before(lt) => lt.is_none_or(|lt| seen.transaction.lt < lt),
    });
    seen.sort_by_key(|seen| (seen.transaction.lt, !seen.is_final));
    seen.dedup_by_key(|seen| seen.transaction.lt);
    let in_range = seen.len();
    // Nothing newer than an unfinished transaction is given, or a cursor would step over it.
    let mut transactions: Vec<_> = seen
        .into_iter()
        .take_while(|seen| seen.is_final)
        .map(|seen| seen.transaction)
        .collect();
    let may_go_on = match range {
        Range::After(_) => transactions.len() == in_range,
        Range::Before(_) => {
            transactions.reverse();
            true
        }
    };
    transactions.truncate(size);
    let full = server_had_more && may_go_on && !transactions.is_empty();
    Ok((transactions, full))
}
