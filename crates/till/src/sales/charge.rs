//! Making an order, and switching how it is paid.

use rust_decimal::Decimal;
use tontill_core::cart::{Cart, Line};
use tontill_core::invoice::{Invoice, Problem};
use tontill_core::money::{Money, Unit};
use tontill_core::order::{CASH, Order};
use tontill_core::pickup::Pickup;
use tontill_core::quote::{Offer, Quote, QuoteError};
use tontill_core::sale::{Goods, PriceRules, Sale};
use tontill_core::settlement::settle;
use tontill_core::visit::connects;
use tontill_core::{UnixTime, reference};
use tontill_store::{Db, Watch};

use super::find_order;
use crate::rates::Pricing;
use crate::shop::{Method, Settings, USDT, bounded_text, read_amount};
use crate::view::{ChargeRequest, Checkout, QrForm, SwitchRequest};
use crate::{Error, Result, Till};

pub(crate) const MAX_NOTE_LENGTH: usize = 1000;
const MAX_EXPIRY_SECONDS: u32 = 30 * 86_400;

/// A cart that is about to become an order.
pub(crate) struct NewOrder<'a> {
    pub(crate) cart: &'a Cart,
    pub(crate) rules: PriceRules,
    pub(crate) request_id: Option<&'a str>,
    pub(crate) expires_seconds: Option<u32>,
    /// Who placed it ahead. It is given the order's reference.
    pub(crate) pickup: Option<Pickup>,
}

/// How the customer pays, as typed.
pub(crate) struct Tender<'a> {
    pub(crate) method: Option<&'a str>,
    pub(crate) cash: Option<&'a str>,
}

impl Till {
    pub async fn charge(&self, request: ChargeRequest) -> Result<Checkout> {
        let shop = self.stored_settings()?;
        let unit = shop.unit(self.books, request.unit.as_ref().unwrap_or(&shop.currency))?;
        let rules = shop.price_rules(unit);
        let line = Line {
            digital: request.digital == Some(true),
            ..shop.typed_line(read_amount(&request.amount, &rules)?)
        };
        let note = request.note.as_deref().unwrap_or_default();
        let note = bounded_text(note, MAX_NOTE_LENGTH, "error-note-too-long")?;
        let new = NewOrder {
            cart: &Cart {
                lines: vec![line],
                note,
                ..Cart::default()
            },
            rules,
            request_id: request.request_id.as_deref(),
            expires_seconds: request.expires_seconds,
            pickup: None,
        };
        let tender = Tender {
            method: request.method.as_deref(),
            cash: request.cash.as_deref(),
        };
        self.place_order(&shop, new, tender, |_| Ok(())).await
    }

    /// Quotes and stores the order. `along` runs in the same transaction, and can refuse it.
    pub(crate) async fn place_order(
        &self,
        shop: &Settings,
        new: NewOrder<'_>,
        tender: Tender<'_>,
        along: impl FnOnce(&Db) -> Result<()>,
    ) -> Result<Checkout> {
        let lifetime = new.expires_seconds.unwrap_or(shop.expiry_minutes * 60);
        if !(1..=MAX_EXPIRY_SECONDS).contains(&lifetime) {
            return Err(Error::input("error-expiry-seconds").with("limit", MAX_EXPIRY_SECONDS));
        }
        let sale = Sale::price(new.cart, &new.rules);
        let total = Money::new(sale.total(), &new.rules.unit);
        let cash = tender.read_cash(&total, &new.rules)?;
        let (quote, lifetime) = if cash.unwrap_or(0) >= total.minor {
            (cash_quote(&total, self.now()), 0)
        } else {
            let method = tender
                .method
                .filter(|_| !tender.is_cash())
                .unwrap_or(&shop.default_method);
            (
                self.quote(shop, method, &total, sale.goods()).await?,
                lifetime,
            )
        };

        let reference = self.write(|db| {
            let first_press = new
                .request_id
                .map(|id| db.order_for_request(id))
                .transpose()?;
            if let Some(first_press) = first_press.flatten() {
                return Ok(first_press.order.reference);
            }
            along(db)?;
            // Read again: the wallet may have changed while the rate was fetched.
            let shop: Settings = db.settings()?;
            let now = self.now();
            let order = Order {
                reference: self.unused_reference(db, &shop.tag)?,
                total,
                sale,
                wallet: shop.wallet,
                note: new.cart.note.clone(),
                cashier: db.actor().map(str::to_owned),
                tolerance_percent: shop.tolerance_percent,
                created_at: now,
                expires_at: now + i64::from(lifetime),
                quote,
                earlier_quotes: Vec::new(),
                payments: Vec::new(),
                decisions: Vec::new(),
                refunds: Vec::new(),
            };
            db.add_order(&order, new.request_id)?;
            if let Some(pickup) = new.pickup {
                db.save_pickup(
                    &Pickup {
                        reference: order.reference.clone(),
                        ..pickup
                    },
                    now,
                )?;
            }
            self.open_visit(db, &order.reference)?;
            if let Some(tendered) = cash.filter(|_| order.total.minor > 0) {
                self.record_cash(db, &order, tendered, &self.new_id())?;
            }
            Ok(order.reference)
        })?;
        self.checkout_of(&reference, QrForm::Universal)
    }

    /// Going back to a method returns to its locked quote.
    pub async fn switch_method(&self, request: SwitchRequest) -> Result<Checkout> {
        let shop = self.stored_settings()?;
        let order = self.read(|db| find_order(db, &request.reference))?.order;
        let quote = match self.hosted.named(&request.method) {
            Some(provider) => match order.quotes().find(|it| it.method == provider.method()) {
                Some(locked) => locked.clone(),
                None => {
                    self.hosted_quote(&shop, provider, (&order.total, order.sale.goods()))
                        .await?
                }
            },
            None => {
                let assets = [&order.quote.due.unit, &order.total.unit];
                let method = self.chain_method(&shop, &request.method, &assets).await?;
                match order.quote_in(&method.offer.asset) {
                    Some(locked) => Quote {
                        method: method.offer.method,
                        ..locked.clone()
                    },
                    None => self.chain_quote(&shop, &method, &order.total).await?,
                }
            }
        };
        let asset = &quote.due.unit;
        self.write(|db| {
            let stored = find_order(db, &order.reference)?;
            let order = &stored.order;
            if !settle(order, self.now()).status.is_waiting() {
                return Err(Error::input("error-order-ended"));
            }
            let is_it = |watch: &Watch| watch.wallet == order.wallet && watch.asset == *asset;
            if asset.holder().is_none() && !db.watches()?.iter().any(is_it) {
                return Err(Error::input("error-method-newer-than-order"));
            }
            let is_stuck = |it: &&Invoice| {
                it.errand
                    .problem
                    .as_ref()
                    .is_some_and(Problem::needs_new_invoice)
            };
            if let Some(stuck) = stored.wanted_invoice().filter(is_stuck)
                && stuck.amount.unit == *asset
            {
                let given_up = Invoice {
                    unwanted: true,
                    ..stuck.clone()
                };
                return Ok(db.save_invoice(&given_up, self.now())?);
            }
            // A card may have lowered the total while the rate was fetched.
            let locked = order.quote_in(asset).unwrap_or(&quote);
            let quote = Quote {
                method: quote.method.clone(),
                due: locked.due_for(&order.total),
                ..locked.clone()
            };
            db.add_quote(&order.reference, &quote, self.now())?;
            self.open_visit(db, &order.reference)
        })?;
        self.hosted.prompt_all();
        self.checkout_of(&order.reference, request.form)
    }

    async fn quote(
        &self,
        shop: &Settings,
        method: &str,
        total: &Money,
        goods: Goods,
    ) -> Result<Quote> {
        if let Some(provider) = self.hosted.named(method) {
            return self.hosted_quote(shop, provider, (total, goods)).await;
        }
        let method = self.chain_method(shop, method, &[&total.unit]).await?;
        self.chain_quote(shop, &method, total).await
    }

    /// A connected wallet pays in the first of `assets` that the shop takes, or else in USDT.
    async fn chain_method(&self, shop: &Settings, typed: &str, assets: &[&Unit]) -> Result<Method> {
        let name = typed.trim().to_lowercase();
        if !connects(&name) {
            return shop.method(self.books, typed);
        }
        self.check_can_connect(shop, &name).await?;
        let taken = shop.methods(self.books);
        let fitting = assets
            .iter()
            .find_map(|asset| taken.iter().find(|it| it.offer.asset == **asset));
        let mut method = fitting
            .cloned()
            .map_or_else(|| shop.method(self.books, USDT), Ok)?;
        method.offer.method = name;
        Ok(method)
    }

    async fn chain_quote(&self, shop: &Settings, method: &Method, total: &Money) -> Result<Quote> {
        let pricing = self
            .pricing(
                shop,
                &shop.method(self.books, &method.offer.asset.code)?,
                &total.unit,
            )
            .await?;
        locked_quote(total, &method.offer, &pricing, self.now())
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

impl Tender<'_> {
    fn is_cash(&self) -> bool {
        self.method
            .is_some_and(|method| method.trim().eq_ignore_ascii_case(CASH))
    }

    fn read_cash(&self, total: &Money, rules: &PriceRules) -> Result<Option<i128>> {
        if (self.is_cash() || self.cash.is_some()) && !total.unit.is_currency() {
            return Err(Error::input("error-cash-for-asset").with("asset", &total.unit.code));
        }
        let typed = self
            .cash
            .map(|typed| read_amount(typed, rules))
            .transpose()?;
        Ok(typed
            .map(|cash| cash.minor)
            .or(self.is_cash().then_some(total.minor)))
    }
}

pub(super) fn cash_quote(total: &Money, now: UnixTime) -> Quote {
    Quote {
        method: CASH.to_owned(),
        due: total.clone(),
        rate: Decimal::ONE,
        source: "direct".to_owned(),
        margin_percent: Decimal::ZERO,
        at: now,
    }
}

pub(crate) fn locked_quote(
    total: &Money,
    offer: &Offer,
    pricing: &Pricing,
    now: UnixTime,
) -> Result<Quote> {
    Quote::new(total, offer, &pricing.rate, pricing.margin_percent, now).map_err(|error| {
        let worded = match error {
            QuoteError::NoRate => {
                Error::fault("error-rate-zero").with("currency", &total.unit.code)
            }
            QuoteError::TooLarge { limit } => {
                Error::input("error-due-too-large").with("limit", limit)
            }
        };
        worded.with("asset", &offer.asset.code)
    })
}
