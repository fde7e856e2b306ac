//! Making an order, and switching how it is paid.

use tontill_core::money::Money;
use tontill_core::order::Order;
use tontill_core::quote::{Quote, QuoteError};
use tontill_core::settlement::settle;
use tontill_core::{amount, reference};
use tontill_store::Db;

use super::find_order;
use crate::shop::{Method, Settings, bounded_text};
use crate::view::{ChargeRequest, Checkout, QrForm, SwitchRequest};
use crate::{Error, Result, Till};

const MAX_NOTE_LENGTH: usize = 1000;
const MAX_EXPIRY_SECONDS: u32 = 30 * 86_400;

impl Till {
    pub async fn charge(&self, request: ChargeRequest) -> Result<Checkout> {
        let shop = self.stored_settings()?;
        let unit = shop.unit(self.books, request.unit.as_ref().unwrap_or(&shop.currency))?;
        let total =
            amount::parse(&request.amount, &unit).map_err(|error| Error::amount(error, &unit))?;
        let method = request.method.as_ref().unwrap_or(&shop.default_method);
        let method = shop.method(self.books, method)?;
        let note = request.note.as_deref().unwrap_or_default();
        let note = bounded_text(note, MAX_NOTE_LENGTH, "error-note-too-long")?;
        let lifetime = request.expires_seconds.unwrap_or(shop.expiry_minutes * 60);
        if !(1..=MAX_EXPIRY_SECONDS).contains(&lifetime) {
            return Err(Error::input("error-expiry-seconds").with("limit", MAX_EXPIRY_SECONDS));
        }
        let quote = self.quote(&shop, &method, &total).await?;

        let request_id = request.request_id.as_deref();
        let reference = self.write(|db| {
            if let Some(first_press) = request_id
                .map(|id| db.order_for_request(id))
                .transpose()?
                .flatten()
            {
                return Ok(first_press.order.reference);
            }
            // Read again: the wallet may have changed while the rate was fetched.
            let shop: Settings = db.settings()?;
            let now = self.now();
            let order = Order {
                reference: self.unused_reference(db, &shop.tag)?,
                total,
                wallet: shop.wallet,
                note,
                tolerance_percent: shop.tolerance_percent,
                created_at: now,
                expires_at: now + i64::from(lifetime),
                quote,
                earlier_quotes: Vec::new(),
                payments: Vec::new(),
                decisions: Vec::new(),
            };
            db.add_order(&order, request_id)?;
            Ok(order.reference)
        })?;
        self.checkout_of(&reference, QrForm::Universal)
    }

    /// Going back to a method returns to its locked quote.
    pub async fn switch_method(&self, request: SwitchRequest) -> Result<Checkout> {
        let shop = self.stored_settings()?;
        let method = shop.method(self.books, &request.method)?;
        let order = self.read(|db| find_order(db, &request.reference))?.order;
        let asset = &method.offer.asset;
        let quote = match order.quote_in(asset) {
            Some(locked) => locked.clone(),
            None => self.quote(&shop, &method, &order.total).await?,
        };
        self.write(|db| {
            let order = find_order(db, &order.reference)?.order;
            if !settle(&order, self.now()).status.is_waiting() {
                return Err(Error::input("error-order-ended"));
            }
            let watches = db.watches()?;
            if !watches
                .iter()
                .any(|watch| watch.wallet == order.wallet && watch.asset == *asset)
            {
                return Err(Error::input("error-method-newer-than-order"));
            }
            let quote = order.quote_in(asset).unwrap_or(&quote);
            Ok(db.add_quote(&order.reference, quote, self.now())?)
        })?;
        self.checkout_of(&order.reference, request.form)
    }

    async fn quote(&self, shop: &Settings, method: &Method, total: &Money) -> Result<Quote> {
        let pricing = self.pricing(shop, method, &total.unit).await?;
        let quote = Quote::new(
            total,
            &method.offer,
            &pricing.rate,
            pricing.margin_percent,
            self.now(),
        );
        quote.map_err(|error| {
            let worded = match error {
                QuoteError::NoRate => {
                    Error::fault("error-rate-zero").with("currency", &total.unit.code)
                }
                QuoteError::TooLarge { limit } => {
                    Error::input("error-due-too-large").with("limit", limit)
                }
            };
            worded.with("asset", &method.offer.asset.code)
        })
    }

    fn unused_reference(&self, db: &Db, tag: &str) -> Result<String> {
        loop {
            let reference = reference::new_reference(tag, self.random());
            if db.order(&reference)?.is_none() {
                return Ok(reference);
            }
        }
    }
}
