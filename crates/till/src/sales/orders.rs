//! Looking orders up, cancelling them, and accepting what was paid.

use tontill_core::reference;
use tontill_core::refund::any_held;
use tontill_core::settlement::{Status, settle};
use tontill_store::{Db, StoredOrder};

use super::present::can_accept;
use crate::view::{OrderRequest, OrderView};
use crate::{Error, Result, Till};

pub(super) const PAGE_SIZE: u32 = 50;

/// By its reference as typed.
pub(crate) fn find_order(db: &Db, typed: &str) -> Result<StoredOrder> {
    let found = reference::read_reference(typed).map(|reference| db.order(&reference));
    let unknown = || Error::input("error-unknown-order").quoting("reference", typed);
    found.transpose()?.flatten().ok_or_else(unknown)
}

/// Where a page starts, from the `next` of the page before.
pub(crate) fn page_start(after: Option<&str>) -> Result<i64> {
    after.map_or(Ok(i64::MAX), |seq| {
        seq.parse().map_err(|_| Error::input("error-request"))
    })
}

impl Till {
    pub async fn order(&self, request: OrderRequest) -> Result<OrderView> {
        self.order_view(&self.read(|db| find_order(db, &request.reference))?)
    }

    pub async fn cancel_order(&self, request: OrderRequest) -> Result<OrderView> {
        self.write(|db| {
            let order = find_order(db, &request.reference)?.order;
            let settlement = settle(&order, self.now());
            match settlement.status {
                _ if settlement.sold => Err(Error::input("error-order-paid")),
                Status::Cancelled | Status::Refunded => Ok(()),
                _ => Ok(db.cancel_order(&order.reference, self.now())?),
            }
        })?;
        self.hosted.prompt_all();
        self.order(request).await
    }

    pub async fn accept_order(&self, request: OrderRequest) -> Result<OrderView> {
        self.write(|db| {
            let order = find_order(db, &request.reference)?.order;
            let settlement = settle(&order, self.now());
            match settlement.status {
                Status::Paid => Ok(()),
                _ if can_accept(&order, &settlement) => Ok(db.accept_order(&order, self.now())?),
                _ if any_held(&order.refunds) => Err(Error::input("error-refund-accept")),
                _ => Err(Error::input("error-nothing-to-accept")),
            }
        })?;
        self.order(request).await
    }
}
