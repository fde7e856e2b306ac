//! A customer's own orders: placing, following and cancelling them.

use axum::http::StatusCode;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use tontill_core::money::Money;
use tontill_core::pickup::{Pickup, PickupStage};
use tontill_core::reference;
use tontill_core::sale::Sale;
use tontill_core::settlement::{Settlement, Status, settle};
use tontill_rails::telegram::User;
use tontill_store::{Db, StoredOrder};

use super::{Amount, Refusal, Wanted};
use crate::i18n::Language;
use crate::sales::{NewOrder, Tender, find_order};
use crate::view::{OrderView, QrForm};
use crate::{Error, Result, Till};

const MAX_UNPAID: usize = 3;
const MAX_AN_HOUR: u32 = 20;
const MAX_UNPAID_IN_SHOP: u32 = 200;
const MAX_NOTE_LENGTH: usize = 300;
const MAX_KEY_LENGTH: usize = 64;
const HOUR: i64 = 3600;
const WALLETS: [(&str, QrForm); 4] = [
    ("Keeper", QrForm::Keeper),
    ("My Wallet", QrForm::MyWallet),
    ("Gram Wallet", QrForm::GramWallet),
    ("Tonhub", QrForm::Tonhub),
];

#[derive(Deserialize)]
pub(crate) struct Placing {
    /// Made once for each cart by the page: the same key again gives the same order.
    pub(crate) key: String,
    pub(crate) lines: Vec<Wanted>,
    pub(crate) method: String,
    #[serde(default)]
    pub(crate) note: String,
    /// What the customer saw. It sets no price, and only keeps a changed one from being charged.
    pub(crate) total: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct CustomerOrder {
    reference: String,
    state: &'static str,
    number: Option<u32>,
    lines: Vec<OrderedLine>,
    total: Amount,
    due: Option<Amount>,
    seconds_left: i64,
    pay: Option<Pay>,
    problem: Option<String>,
}

#[derive(Serialize)]
struct OrderedLine {
    name: String,
    quantity: Option<u32>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Pay {
    Invoice {
        link: String,
    },
    Transfer {
        link: String,
        wallets: Vec<WalletLink>,
        address: String,
        comment: String,
    },
}

#[derive(Serialize)]
struct WalletLink {
    name: &'static str,
    link: Option<String>,
}

impl Till {
    /// Returns the order's reference.
    pub(crate) async fn order_ahead(
        &self,
        customer: &User,
        placing: &Placing,
    ) -> Result<String, Refusal> {
        let is_sound = (1..=MAX_KEY_LENGTH).contains(&placing.key.len())
            && placing.note.chars().count() <= MAX_NOTE_LENGTH;
        if !is_sound {
            return Err(Refusal::unreadable());
        }
        let request_id = format!("ahead {} {}", customer.id, placing.key);
        if let Some(placed) = self.read(|db| Ok(db.order_for_request(&request_id)?))? {
            return Ok(placed.order.reference);
        }
        let (shop, language) = (self.stored_settings()?, self.language_of(customer));
        let (mut cart, rules) = (self.cart_of(&shop, &placing.lines)?, shop.own_price_rules());
        placing.note.trim().clone_into(&mut cart.note);
        let sale = Sale::price(&cart, &rules);
        let total = Money::new(sale.total(), &rules.unit).text();
        if placing.total.as_ref().is_some_and(|seen| *seen != total) {
            return Err(Refusal::new(
                StatusCode::CONFLICT,
                "error-storefront-prices",
            ));
        }
        let unusable = || Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, "error-storefront-method");
        if !self
            .ways_to_pay(&shop, &sale, language)
            .iter()
            .any(|way| way.id == placing.method)
        {
            return Err(unusable());
        }
        let new = NewOrder {
            cart: &cart,
            rules,
            request_id: Some(&request_id),
            expires_seconds: None,
            pickup: Some(Pickup {
                reference: String::new(),
                customer: customer.id,
                name: customer.name.clone(),
                language: language.tag().to_owned(),
                number: None,
                stage: PickupStage::Placed,
            }),
        };
        let tender = Tender {
            method: Some(&placing.method),
            cash: None,
        };
        match self
            .place_order(&shop, new, tender, |db| self.check_room(db, customer.id))
            .await
        {
            Ok(checkout) => Ok(checkout.order.reference),
            Err(error)
                if ["error-storefront-open-orders", "error-storefront-busy"]
                    .contains(&error.code) =>
            {
                Err(Refusal {
                    status: StatusCode::TOO_MANY_REQUESTS,
                    error,
                    item: None,
                })
            }
            Err(error) => {
                tracing::warn!("the storefront: {error}");
                Err(unusable())
            }
        }
    }

    fn check_room(&self, db: &Db, customer: i64) -> Result<()> {
        let (latest, now) = (db.orders_of_customer(customer, MAX_AN_HOUR)?, self.now());
        let unpaid = latest
            .iter()
            .filter(|it| settle(&it.order, now).status.is_waiting());
        if unpaid.count() >= MAX_UNPAID {
            return Err(Error::input("error-storefront-open-orders").with("limit", MAX_UNPAID));
        }
        let this_hour = latest.iter().filter(|it| it.order.created_at > now - HOUR);
        if this_hour.count() >= MAX_AN_HOUR as usize
            || db.count_unpaid_pickups()? >= MAX_UNPAID_IN_SHOP
        {
            return Err(Error::input("error-storefront-busy"));
        }
        Ok(())
    }

    pub(super) fn customer_orders(&self, customer: &User) -> Result<Vec<CustomerOrder>> {
        let latest = self.read(|db| Ok(db.orders_of_customer(customer.id, MAX_AN_HOUR)?))?;
        latest
            .iter()
            .map(|stored| self.customer_view(stored, self.language_of(customer)))
            .collect()
    }

    pub(super) fn customer_order(
        &self,
        customer: &User,
        typed: &str,
    ) -> Result<CustomerOrder, Refusal> {
        Ok(self.customer_view(
            &self.own_order(customer, typed)?,
            self.language_of(customer),
        )?)
    }

    /// Somebody else's order looks just like none.
    pub(super) fn own_order(&self, customer: &User, typed: &str) -> Result<StoredOrder, Refusal> {
        let reference = reference::read_reference(typed).unwrap_or_default();
        let found = self.read(|db| Ok(db.order(&reference)?))?;
        let is_theirs = |it: &StoredOrder| {
            it.pickup
                .as_ref()
                .is_some_and(|it| it.customer == customer.id)
        };
        found.filter(is_theirs).ok_or(Refusal::new(
            StatusCode::NOT_FOUND,
            "error-storefront-no-order",
        ))
    }

    pub(super) fn cancel_own_order(&self, customer: &User, typed: &str) -> Result<(), Refusal> {
        let reference = self.own_order(customer, typed)?.order.reference;
        let is_too_late = self.write(|db| {
            let order = self.order_view(&find_order(db, &reference)?)?;
            let is_too_late = order.on_its_way || !order.payments.is_empty();
            if order.status == Status::Open && !is_too_late {
                db.cancel_order(&reference, self.now())?;
            }
            Ok(is_too_late)
        })?;
        match is_too_late {
            true => Err(Refusal::new(
                StatusCode::CONFLICT,
                "error-storefront-cannot-cancel",
            )),
            false => Ok(()),
        }
    }

    fn customer_view(&self, stored: &StoredOrder, language: Language) -> Result<CustomerOrder> {
        let (order, view) = (&stored.order, self.order_view(stored)?);
        let settlement = settle(order, self.now());
        let is_waiting = view.status.is_waiting();
        let lines = order.sale.lines.iter().map(|line| OrderedLine {
            name: line.item.name.clone(),
            quantity: line.item.quantity.to_u32(),
        });
        let pay = self.pay(stored, &settlement, &view)?.filter(|_| is_waiting);
        let is_invoice_sound = view.invoice.as_ref().is_some_and(|it| it.problem.is_none());
        let is_stuck = is_waiting && !is_invoice_sound && (pay.is_none() || view.invoice.is_some());
        Ok(CustomerOrder {
            state: state(&view),
            number: view.pickup.and_then(|it| it.number),
            reference: view.reference,
            lines: lines.collect(),
            total: Amount::from(&order.total),
            due: is_waiting.then(|| Amount::from(&settlement.to_send())),
            seconds_left: (order.expires_at - self.now()).max(0),
            pay,
            problem: is_stuck.then(|| language.format("error-storefront-stuck", &[])),
        })
    }

    /// Nothing for a method that a cashier has switched to and that a Mini App may not offer.
    fn pay(
        &self,
        stored: &StoredOrder,
        settlement: &Settlement,
        view: &OrderView,
    ) -> Result<Option<Pay>> {
        let Some(link) = view.link.clone().filter(|_| view.connection.is_none()) else {
            return Ok(None);
        };
        if let Some(provider) = self.hosted.named(&view.method) {
            return Ok(provider.terms.is_gated.then_some(Pay::Invoice { link }));
        }
        let wallets = WALLETS.map(|(name, form)| {
            Ok(WalletLink {
                name,
                link: self.link(stored, settlement, form)?,
            })
        });
        Ok(Some(Pay::Transfer {
            link,
            wallets: wallets.into_iter().collect::<Result<_>>()?,
            address: view.address.clone(),
            comment: view.reference.clone(),
        }))
    }
}

fn state(order: &OrderView) -> &'static str {
    match (order.status, order.pickup.as_ref().map(|it| it.stage)) {
        (Status::Paid, Some(PickupStage::Ready)) => "ready",
        (Status::Paid, Some(PickupStage::Collected)) => "collected",
        (Status::Paid, _) => "paid",
        (Status::Refunded, _) => "refunded",
        (Status::Review, _) => "review",
        // "Cannot check" is never shown as "not paid".
        _ if order.on_its_way || order.unchecked => "confirming",
        (Status::Open, _) => "waiting",
        (Status::Partial, _) => "short",
        (Status::Expired, _) => "expired",
        (Status::Cancelled, _) => "cancelled",
    }
}
