//! The Orders screen's search and filters.

use jiff::civil::Date;
use tontill_core::search::{cashier_term, method_term, query_terms, status_term};
use tontill_core::settlement::Status;
use tontill_store::OrderQuery;
use tontill_ton::{Address, TxHash};

use super::orders::{PAGE_SIZE, page_start};
use crate::shop::{Settings, read_date};
use crate::view::{Empty, OrderPage, OrdersRequest};
use crate::{Error, Result, Till};

const MAX_SEARCH_LENGTH: usize = 300;

impl Till {
    pub async fn orders(&self, request: OrdersRequest) -> Result<OrderPage> {
        let unfinished = request.unfinished.unwrap_or_default();
        let mut found = self.read(|db| {
            let query = order_query(&request, &db.settings()?)?;
            Ok(if unfinished {
                db.unfinished_before(query.before, query.limit)?
            } else {
                db.find_orders(&query)?
            })
        })?;
        let more = found.len() > PAGE_SIZE as usize;
        found.truncate(PAGE_SIZE as usize);
        let mut orders: Vec<_> = found
            .iter()
            .map(|stored| self.order_view(stored))
            .collect::<Result<_>>()?;
        orders.retain(|order| !unfinished || order.status != Status::Expired);
        let next = found
            .last()
            .filter(|_| more)
            .map(|last| last.seq.to_string());
        Ok(OrderPage { orders, next })
    }

    /// The names to offer in the filter by cashier.
    pub async fn cashiers(&self, _: Empty) -> Result<Vec<String>> {
        self.read(|db| Ok(db.cashiers()?))
    }
}

fn order_query(request: &OrdersRequest, shop: &Settings) -> Result<OrderQuery> {
    let text = request.text.as_deref().unwrap_or_default();
    if text.chars().nth(MAX_SEARCH_LENGTH).is_some() {
        return Err(Error::input("error-search-too-long").with("limit", MAX_SEARCH_LENGTH));
    }
    let words: Vec<String> = text.split_whitespace().map(as_stored).collect();
    let mut clauses = query_terms(&words.join(" "));
    let filters = [
        request.status.map(status_term),
        request
            .method
            .as_deref()
            .map(|method| method_term(&method.to_lowercase())),
        request.cashier.as_deref().map(cashier_term),
    ];
    clauses.extend(filters.into_iter().flatten().map(|term| vec![vec![term]]));
    let date = |typed: &Option<String>| typed.as_deref().map(read_date).transpose();
    let made = match (date(&request.from)?, date(&request.to)?) {
        (None, None) => None,
        (from, to) => {
            let start = |day: Date| shop.days(day, day).map(|time| time.start);
            let end = |day: Date| shop.days(day, day).map(|time| time.end);
            Some(from.map_or(Ok(i64::MIN), start)?..to.map_or(Ok(i64::MAX), end)?)
        }
    };
    Ok(OrderQuery {
        clauses,
        made,
        before: page_start(request.after.as_deref())?,
        limit: PAGE_SIZE + 1,
    })
}

/// An address or hash in any spelling, even at the end of an explorer link, as the books spell it.
fn as_stored(word: &str) -> String {
    let read = |text: &str| {
        let address = text
            .parse::<Address>()
            .map(|address| address.to_string())
            .ok();
        address.or_else(|| text.parse::<TxHash>().map(|hash| hash.to_string()).ok())
    };
    read(word)
        .or_else(|| read(word.rsplit('/').next()?))
        .unwrap_or_else(|| word.to_owned())
}
