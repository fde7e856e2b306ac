//! Turns what is new in the books into letters to the owner. It reads behind the sales, and is
//! never part of one.

use serde::{Deserialize, Serialize};
use tontill_core::inbox::Place;
use tontill_core::journal::{Entry, Fact};
use tontill_core::money::Money;
use tontill_core::settlement::{Status, settle};
use tontill_store::{Db, StoredPayment};

use crate::sales::find_order;
use crate::shop::Settings;
use crate::view::{AlertKind, ShiftRequest};
use crate::{Error, Result, Till};

const MARK: &str = "alerts";
/// Of payments, and of journal entries, in one transaction.
const BATCH: u32 = 200;

/// What the owner has been told of.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
struct Told {
    payment: i64,
    journal: i64,
    z_number: u32,
}

impl Told {
    fn all(db: &Db) -> Result<Self> {
        let shifts = db.shifts_up_to(u32::MAX, 2)?;
        let closed = shifts.iter().find(|shift| shift.closing.is_some());
        Ok(Self {
            payment: db.last_payment_seq()?,
            journal: db.journal_end()?,
            z_number: closed.map_or(0, |shift| shift.number),
        })
    }
}

impl Till {
    pub(super) fn start_alerts_from_now(&self, db: &Db) -> Result<()> {
        Ok(db.set_mark(MARK, &Told::all(db)?)?)
    }

    /// In the change's own transaction, so that the wallet cannot change untold.
    pub(crate) fn alert_of_wallet(&self, db: &Db, old: &str, new: &str) -> Result<()> {
        let args = [("old", old.to_owned()), ("new", new.to_owned())];
        let text = self.language().format("bot-alert-wallet", &args);
        post(db, [(AlertKind::Wallet, text)])
    }

    pub(super) async fn write_alerts(&self) -> Result<()> {
        loop {
            let (is_paired, told, all) = self.read(|db| {
                let is_paired = db.settings::<Settings>()?.bot.owner.is_some();
                Ok((is_paired, db.mark::<Told>(MARK)?, Told::all(db)?))
            })?;
            let Some(before) = told.filter(|told| is_paired && *told != all) else {
                return Ok(());
            };
            let (mut alerts, mut told) = self.read(|db| self.news_since(db, before, all))?;
            if told.z_number < all.z_number {
                told.z_number += 1;
                let report = self
                    .shift_report(ShiftRequest {
                        number: Some(told.z_number),
                    })
                    .await?;
                alerts.push((AlertKind::ZReport, self.shift_page(&report)?.prose()));
            }
            if told == before {
                return Ok(());
            }
            self.write(|db| {
                if db.mark(MARK)? == Some(before) {
                    post(db, alerts)?;
                    db.set_mark(MARK, &told)?;
                }
                Ok(())
            })?;
        }
    }

    fn news_since(
        &self,
        db: &Db,
        mut told: Told,
        all: Told,
    ) -> Result<(Vec<(AlertKind, String)>, Told)> {
        let mut alerts = Vec::new();
        for stored in db.payments_after(told.payment, BATCH)? {
            alerts.extend(self.payment_alert(db, &stored)?);
            told.payment = stored.seq;
        }
        let end = all.journal.min(told.journal + i64::from(BATCH));
        db.each_entry_between(told.journal..end, |entry| {
            alerts.extend(self.refund_alert(entry));
            Ok::<_, Error>(())
        })?;
        Ok((
            alerts,
            Told {
                journal: end,
                ..told
            },
        ))
    }

    /// A comment is a stranger's text, so no alert repeats one.
    fn payment_alert(
        &self,
        db: &Db,
        stored: &StoredPayment,
    ) -> Result<Option<(AlertKind, String)>> {
        let payment = &stored.payment;
        let mut args = vec![
            ("amount", self.written(&payment.amount)),
            ("time", self.region().date_time(payment.at)),
        ];
        let (kind, id) = match (stored.first_place, &stored.reference) {
            (Place::Inbox, _) => (AlertKind::Inbox, "bot-alert-inbox"),
            (Place::Order, Some(reference)) if !payment.is_cash() => {
                let order = find_order(db, reference)?.order;
                args.extend([
                    ("reference", reference.clone()),
                    ("total", self.written(&order.total)),
                ]);
                match settle(&order, self.now()).status {
                    Status::Paid | Status::Refunded => (AlertKind::Payment, "bot-alert-paid"),
                    _ => (AlertKind::Payment, "bot-alert-unsettled"),
                }
            }
            _ => return Ok(None),
        };
        Ok(Some((kind, self.language().format(id, &args))))
    }

    fn refund_alert(&self, entry: Entry) -> Option<(AlertKind, String)> {
        let Fact::Refunded { amount, .. } = entry.fact else {
            return None;
        };
        let mut args = vec![
            ("amount", self.written(&amount)),
            ("time", self.region().date_time(entry.at)),
        ];
        let id = entry
            .reference
            .as_ref()
            .map_or("bot-alert-inbox-refund", |_| "bot-alert-refund");
        args.extend(entry.reference.map(|reference| ("reference", reference)));
        Some((AlertKind::Refund, self.language().format(id, &args)))
    }

    fn written(&self, money: &Money) -> String {
        self.region().money(&money.text(), &money.unit.code)
    }
}

fn post(db: &Db, alerts: impl IntoIterator<Item = (AlertKind, String)>) -> Result<()> {
    let bot = db.settings::<Settings>()?.bot;
    for (kind, text) in alerts {
        if let Some(chat) = bot.listener_for(kind) {
            db.post_letter(chat, &text, None)?;
        }
    }
    Ok(())
}
