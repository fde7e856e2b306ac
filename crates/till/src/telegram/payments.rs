//! Only Telegram's word that a charge succeeded pays, once for each charge.

use tontill_core::UnixTime;
use tontill_core::invoice::Collection;
use tontill_core::money::STARS_CODE;
use tontill_rails::Service;
use tontill_rails::hosted::Credit;
use tontill_rails::telegram::{Charge, Update};

use crate::hosted::Provider;
use crate::{Error, Result, Till};

impl Till {
    /// Returns how many payments were new. Safe to repeat.
    pub(super) fn store_charges(&self, updates: &[Update]) -> Result<u32> {
        let mut found = 0;
        for update in updates {
            match update {
                Update::Paid(charge) => found += u32::from(self.store_payment(charge)?),
                Update::Refunded(charge) => {
                    self.record_return(&self.collector(charge)?.payment_id(&charge.id))?
                }
                Update::Unreadable => {
                    tracing::error!("Telegram told of a payment or a refund that cannot be read")
                }
                Update::Checkout(_) | Update::Said { .. } => {}
            }
        }
        Ok(found)
    }

    fn store_payment(&self, charge: &Charge) -> Result<bool> {
        let provider = self.collector(charge)?;
        let invoice =
            self.read(|db| Ok(db.invoice(charge.payload.as_deref().unwrap_or_default())?))?;
        // A card's refund is made at its provider, which knows it by an id of its own.
        let at_provider = charge
            .provider_id
            .as_ref()
            .filter(|_| charge.amount.asset != STARS_CODE);
        // What the till approved in time is in time, though the card took a moment longer.
        let approved = invoice.as_ref().filter(|it| it.approved.is_some());
        let latest = approved.map_or(UnixTime::MAX, |it| it.expires_at);
        let credit = Credit {
            id: charge.id.clone(),
            reference: charge.payload.clone(),
            amount: charge.amount.clone(),
            at: charge.at.map(|at| at.min(latest)),
            collection: Collection {
                invoice: at_provider.unwrap_or(&charge.id).clone(),
                payer: charge.payer,
                ..Collection::default()
            },
        };
        let is_new = self.record_credit(provider, invoice.as_ref(), &credit)?;
        if let Some(invoice) = invoice.filter(|_| is_new) {
            self.end_attempt(&invoice.id, |_| true)?;
        }
        Ok(is_new)
    }

    fn collector(&self, charge: &Charge) -> Result<&Provider> {
        let service = match &*charge.amount.asset {
            STARS_CODE => Service::Stars,
            _ => Service::Telegram,
        };
        Ok(self
            .hosted
            .named(service.id())
            .ok_or(Error::input("error-bot-off"))?)
    }
}
