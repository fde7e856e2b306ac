//! Starting and cancelling a refund.

use rust_decimal::Decimal;
use tontill_core::UnixTime;
use tontill_core::money::Unit;
use tontill_core::refund::{self, Act, Delivery, Refund, RefundStatus, Transfer};
use tontill_store::Db;

use super::draft::Source;
use super::present::{find_refund, has_rate};
use crate::hosted::holder_name;
use crate::shop::{Settings, check_wallet};
use crate::view::{RefundId, RefundPreview, RefundRequest, RefundView};
use crate::{Error, Result, Till};

impl Till {
    /// The arithmetic of the refund dialog, which stores nothing.
    pub async fn preview_refund(&self, request: RefundRequest) -> Result<RefundPreview> {
        let source = self.read(|db| Source::find(db, &request.of))?;
        let asset = source.asset(&request)?;
        let rate = self.rate_for(&source, &request, &asset).await?;
        let draft = source.draft(&request, (&asset, rate), self.now())?;
        Ok(RefundPreview {
            amount: draft.amount.text(),
            asset: asset.code,
        })
    }

    /// Cash goes back at once. A transfer waits for the owner's wallet, and a cheque for the customer.
    pub async fn start_refund(&self, request: RefundRequest) -> Result<RefundView> {
        let first_press = |db: &Db| -> Result<Option<Refund>> {
            let id = request.request_id.as_deref();
            Ok(id
                .map(|id| db.refund_for_request(id))
                .transpose()?
                .flatten())
        };
        if let Some(refund) = self.read(first_press)? {
            return self.revealed_view(&refund);
        }
        let source = self.read(|db| Source::find(db, &request.of))?;
        let asset = source.asset(&request)?;
        let rate = self.rate_for(&source, &request, &asset).await?;
        let to = self.recipient(request.to.as_deref(), &asset).await?;
        let refund = self.write(|db| match first_press(db)? {
            Some(refund) => Ok(refund),
            None => self.add_refund(db, &request, (&asset, rate), to),
        })?;
        if let Some(provider) = self.hosted.named(&asset.method()) {
            self.await_payout(provider, &refund.id).await?;
        }
        self.revealed_view(&self.read(|db| find_refund(db, &refund.id))?)
    }

    fn add_refund(
        &self,
        db: &Db,
        request: &RefundRequest,
        (asset, rate): (&Unit, Option<Decimal>),
        to: Option<String>,
    ) -> Result<Refund> {
        // Read again: another refund may have begun while the address was checked.
        let (source, now) = (Source::find(db, &request.of)?, self.now());
        let draft = source.draft(request, (asset, rate), now)?;
        let (reference, payment) = match &source {
            Source::Order(order) => (Some(order.reference.clone()), None),
            Source::Inbox(payment, _) => (None, Some(payment.id.clone())),
        };
        let provider = self.hosted.named(&asset.method());
        let payout = provider.map(|provider| provider.payout(&draft.amount, source.money()));
        let refund = Refund {
            payout: payout.transpose()?,
            id: self.unused_refund_id(db)?,
            reference,
            payment,
            wallet: db.settings::<Settings>()?.wallet,
            to,
            amount: draft.amount,
            covers: draft.covers,
            lines: draft.lines,
            lines_reversal: draft.lines_reversal,
            restock: request.restock == Some(true),
            of_sale: source.sold(now).is_some(),
            started: Act {
                at: now,
                by: db.actor().map(str::to_owned),
            },
            cancelled: None,
            transfers: Vec::new(),
            handed_until: None,
        };
        db.add_refund(&refund, request.request_id.as_deref())?;
        if refund.is_cash() {
            hand_over(db, &refund, now)?;
        }
        find_refund(db, &refund.id)
    }

    /// Frees the money. If the link is paid after all, that still counts.
    pub async fn cancel_refund(&self, request: RefundId) -> Result<RefundView> {
        let refund = self.write(|db| {
            let refund = find_refund(db, &request.id)?;
            match refund.status() {
                RefundStatus::Waiting if refund.is_handed_over(self.now()) => {
                    return Err(Error::input("error-refund-handed-over"));
                }
                RefundStatus::Waiting => db.cancel_refund(refund, self.now())?,
                RefundStatus::Cancelled => {}
                RefundStatus::OnItsWay | RefundStatus::Sent => {
                    return Err(Error::input("error-refund-sent"));
                }
            }
            find_refund(db, &request.id)
        })?;
        self.hosted.prompt_all();
        self.refund_view(&refund)
    }

    async fn rate_for(
        &self,
        source: &Source,
        request: &RefundRequest,
        asset: &Unit,
    ) -> Result<Option<Decimal>> {
        if request.today != Some(true) {
            return Ok(None);
        }
        let order = source.order().filter(|order| has_rate(order, asset));
        let order = order.ok_or(Error::input("error-refund-no-rate"))?;
        let shop = self.stored_settings()?;
        let method = shop.method(self.books, &asset.code)?;
        let pricing = self.pricing(&shop, &method, &order.total.unit).await?;
        Ok(Some(pricing.rate.price))
    }

    /// The customer's raw address; `None` for cash and for a payout.
    async fn recipient(&self, pasted: Option<&str>, asset: &Unit) -> Result<Option<String>> {
        if let Some(service) = holder_name(asset) {
            self.load_keys().await;
            let refused = Error::input("error-refund-provider-only").with("service", service);
            return pasted.map_or(Ok(None), |_| Err(refused));
        }
        let pasted = match (pasted, asset.is_currency()) {
            (None, true) => return Ok(None),
            (Some(_), true) => return Err(Error::input("error-refund-cash-only")),
            (None, false) => return Err(Error::input("error-refund-no-address")),
            (Some(pasted), false) => pasted,
        };
        self.load_keys().await;
        let checked = check_wallet(pasted, self.books, &self.providers).await;
        let to = checked.map_err(for_a_customer)?.address.to_string();
        let watches = self.read(|db| Ok(db.watches()?))?;
        for watch in &watches {
            if watch.asset.token_master() == Some(&to) {
                return Err(Error::input("error-refund-contract"));
            }
            if watch.wallet == to || watch.account.as_ref() == Some(&to) {
                return Err(Error::input("error-refund-own-address"));
            }
        }
        let mut lasting = watches.iter().filter(|watch| watch.until.is_none());
        if !lasting.any(|watch| watch.asset == *asset) {
            return Err(Error::input("error-refund-unwatched").with("asset", &asset.code));
        }
        Ok(Some(to))
    }

    pub(super) fn unused_refund_id(&self, db: &Db) -> Result<String> {
        loop {
            let id = refund::new_id(self.random());
            if db.refund(&id)?.is_none() {
                return Ok(id);
            }
        }
    }
}

/// The checks are those of the shop's own wallet, whose advice does not fit here.
fn for_a_customer(error: Error) -> Error {
    Error::input(match error.code {
        "error-address-empty" => "error-refund-no-address",
        "error-address-needs-memo" => "error-refund-exchange",
        "error-address-token-master" | "error-address-token-wallet" => "error-refund-contract",
        "error-address-testnet" | "error-address-mainnet" => "error-refund-network",
        _ => return error,
    })
}

/// Records the whole refund as having reached the customer, with no transfer on the chain.
pub(crate) fn hand_over(db: &Db, refund: &Refund, now: UnixTime) -> Result<()> {
    let id = format!("{}-{}", refund.method(), refund.id);
    let whole = Transfer {
        id: id.clone(),
        amount: refund.amount.minor,
        at: now,
        delivery: Delivery::OnItsWay,
        message: None,
        reversed: None,
    };
    db.add_transfer(refund.clone(), whole, now)?;
    Ok(db.end_transfer((&refund.id, &id), (Delivery::Delivered, now), now)?)
}
