//! What the books ask of the watcher. Its size follows the open orders, never the old ones.

use tontill_core::UnixTime;
use tontill_core::invoice::Invoice;
use tontill_core::refund::Refund;
use tontill_core::visit::Visit;
use tontill_store::{Db, UncheckedQuote, Watch};
use tontill_ton::Address;

use crate::Result;
use crate::shop::Settings;

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub(crate) settings: Settings,
    pub(super) watches: Vec<Watch>,
    pub(super) unchecked: Vec<UncheckedQuote>,
    pub(super) last_deadline: Option<UnixTime>,
    pub(super) inbox_count: u32,
    pub(super) pickup_count: u32,
    /// Those whose money has yet to leave, or to arrive.
    pub(crate) refunds: Vec<Refund>,
    /// Those that are not final.
    pub(crate) invoices: Vec<Invoice>,
    pub(crate) visits: Vec<Visit>,
}

impl Plan {
    pub(super) fn read(db: &Db) -> Result<Self> {
        Ok(Self {
            settings: db.settings()?,
            watches: db.watches()?,
            unchecked: db.unchecked_quotes()?,
            last_deadline: db.last_deadline()?,
            inbox_count: db.inbox_count()?,
            pickup_count: db.count_at_counter()?,
            refunds: db.pending_refunds()?,
            invoices: db.live_invoices()?,
            visits: db.live_visits()?,
        })
    }

    pub(super) fn accounts(&self) -> Vec<Address> {
        self.watches
            .iter()
            .filter_map(|watch| watch.account.as_ref()?.parse().ok())
            .collect()
    }

    /// The orders that may yet be found paid through this watch.
    pub(super) fn awaiting<'a>(
        &'a self,
        watch: &'a Watch,
    ) -> impl Iterator<Item = &'a UncheckedQuote> {
        self.unchecked
            .iter()
            .filter(|quote| is_through(quote, watch))
    }
}

pub(super) fn is_through(quote: &UncheckedQuote, watch: &Watch) -> bool {
    quote.wallet == watch.wallet && quote.unit_id == watch.asset.id
}
