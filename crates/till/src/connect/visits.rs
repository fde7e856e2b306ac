//! Starting a visit, and what a cashier can do about one.

use tontill_core::settlement::settle;
use tontill_core::visit::{Step, Trouble, Visit, connects};
use tontill_store::Db;

use crate::sales::find_order;
use crate::shop::Settings;
use crate::view::{OrderRequest, WalletAppRequest};
use crate::{Error, Result, Till};

impl Till {
    /// Gives an order that is to be paid by a connected wallet its key pair, unless it has one.
    pub(crate) fn open_visit(&self, db: &Db, reference: &str) -> Result<()> {
        let stored = find_order(db, reference)?;
        if !connects(&stored.order.quote.method)
            || stored.visit.as_ref().is_some_and(Visit::is_live)
        {
            return Ok(());
        }
        let shop: Settings = db.settings()?;
        let visit = Visit {
            id: self.new_id(),
            reference: stored.order.reference,
            secret: Some(self.random_bytes()),
            manifest: self.manifest(&shop)?,
            nonce: shop.loyalty.map(|_| self.new_id()),
            app: stored.visit.and_then(|before| before.app),
            ..Visit::default()
        };
        Ok(db.save_visit(&visit, self.now())?)
    }

    /// Edits the visit as it now stands, and says whether that changed it. Of all the processes
    /// that have the books open, only the one that made a change acts on it.
    pub(super) fn change_visit(&self, id: &str, edit: impl FnOnce(&mut Visit)) -> Result<bool> {
        self.write(|db| {
            let Some(before) = db.visit(id)?.filter(Visit::is_live) else {
                return Ok(false);
            };
            let mut after = before.clone();
            edit(&mut after);
            if after != before {
                db.save_visit(&after, self.now())?;
            }
            Ok(after != before)
        })
    }

    pub(super) fn move_visit(&self, id: &str, from: &Step, to: Step) -> Result<bool> {
        self.change_visit(id, |visit| {
            if visit.step == *from {
                visit.step = to;
            }
        })
    }

    pub async fn choose_wallet_app(&self, request: WalletAppRequest) -> Result<()> {
        let visit = self.read(|db| find_order(db, &request.reference))?.visit;
        let visit = visit.ok_or(Error::input("error-request"))?;
        let app = self.stored_settings()?.app(request.app.as_deref());
        self.change_visit(&visit.id, |visit| visit.app = app)
            .map(drop)
    }

    pub async fn ask_wallet_again(&self, request: OrderRequest) -> Result<()> {
        self.try_again(&request, false).await
    }

    /// Lets the connected wallet go, and shows a new code.
    pub async fn connect_another_wallet(&self, request: OrderRequest) -> Result<()> {
        self.try_again(&request, true).await
    }

    /// A wallet may have paid without saying so, so the chain is read first. It may also pay yet,
    /// and then a second request could have the customer pay twice.
    async fn try_again(&self, request: &OrderRequest, with_another: bool) -> Result<()> {
        let looked_at = self.now();
        let visit = self.read(|db| find_order(db, &request.reference))?.visit;
        if visit.is_some_and(|visit| visit.request.is_some()) {
            self.look_at_chain().await?;
        }
        self.write(|db| {
            let stored = find_order(db, &request.reference)?;
            let reference = &stored.order.reference;
            let is_waiting = settle(&stored.order, self.now()).status.is_waiting()
                && !self.watcher.has_hint(reference);
            let Some(mut visit) = stored.visit.filter(|_| is_waiting) else {
                return Ok(());
            };
            let Step::Failed(trouble) = visit.step else {
                return Ok(());
            };
            if let Some(seconds) = visit.may_pay_for(looked_at) {
                return Err(Error::input("error-connect-may-pay").with("seconds", seconds + 1));
            }
            if trouble == Trouble::Relay {
                visit.forget_relay();
            }
            if with_another || visit.customer.is_none() || trouble.needs_another_wallet() {
                visit.secret = None;
            } else {
                visit.step = Step::Connected;
            }
            db.save_visit(&visit, self.now())?;
            self.open_visit(db, reference)
        })
    }

    pub(crate) async fn look_at_chain(&self) -> Result<()> {
        let caught_up = self.sync_chain().await;
        caught_up
            .map(drop)
            .map_err(|_| Error::fault("error-connect-cannot-check"))
    }
}
