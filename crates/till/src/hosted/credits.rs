//! Storing what a provider has collected, once.

use tontill_core::inbox::Place;
use tontill_core::invoice::{Invoice, Sum};
use tontill_core::money::{Money, STARS_CODE, Unit};
use tontill_core::order::{Payment, Rail};
use tontill_rails::hosted::Credit;
use tontill_store::Db;

use super::Provider;
use crate::sales::find_order;
use crate::shop::Settings;
use crate::{Error, Result, Till};

const OTHER_ASSET_DECIMALS: u8 = 9;

impl Provider {
    pub(crate) fn payment_id(&self, own_id: &str) -> String {
        format!("{}-{own_id}", self.method())
    }

    fn unit_of(&self, invoice: Option<&Invoice>, sum: &Sum) -> Unit {
        if let Some(asked) = invoice.filter(|it| it.amount.unit.code == sum.asset) {
            return asked.amount.unit.clone();
        }
        let stars = (sum.asset == STARS_CODE).then(Unit::stars);
        let other = stars
            .or(Unit::currency(&sum.asset))
            .unwrap_or_else(|| Unit {
                id: format!("code:{}", sum.asset),
                code: sum.asset.clone(),
                decimals: OTHER_ASSET_DECIMALS,
            });
        other.held_by(self.method())
    }
}

impl Till {
    /// Returns whether it was new. Another currency counts for nothing on the order, and another
    /// reference is for a person.
    pub(crate) fn record_credit(
        &self,
        provider: &Provider,
        invoice: Option<&Invoice>,
        credit: &Credit,
    ) -> Result<bool> {
        let id = provider.payment_id(&credit.id);
        let is_known = |db: &Db| Ok::<_, Error>(db.payment(&id)?.is_some());
        if self.read(is_known)? {
            return Ok(false);
        }
        let paid = invoice.filter(|it| credit.reference.as_ref() == Some(&it.id));
        self.write(|db| {
            if is_known(db)? {
                return Ok(false);
            }
            let payment = Payment {
                id: id.clone(),
                amount: Money::from_decimal(
                    credit.amount.amount,
                    &provider.unit_of(invoice, &credit.amount),
                ),
                wallet: match invoice {
                    Some(invoice) => find_order(db, &invoice.reference)?.order.wallet,
                    None => db.settings::<Settings>()?.wallet,
                },
                payer: None,
                comment: credit.reference.clone(),
                comment_encrypted: false,
                at: credit.at.unwrap_or(self.now()),
                rail: Rail::Hosted(Box::new(credit.collection.clone())),
            };
            let place = paid.map_or(Place::Inbox, |_| Place::Order);
            db.add_payment(&payment, place, paid.map(|it| &*it.reference), self.now())?;
            Ok(true)
        })
    }
}
