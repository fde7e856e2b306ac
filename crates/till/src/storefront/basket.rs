//! A customer's cart, priced from the catalogue alone.

use std::collections::BTreeSet;

use axum::http::StatusCode;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tontill_core::cart::{Cart, Line};
use tontill_core::money::Money;
use tontill_core::sale::{Goods, Sale};
use tontill_rails::Service;

use super::menu::listed_price;
use super::{Amount, Refusal};
use crate::counter::item_line;
use crate::i18n::Language;
use crate::shop::Settings;
use crate::{Error, Till};

const MAX_LINES: usize = 30;
const MAX_QUANTITY: u32 = 99;

#[derive(Deserialize)]
pub(crate) struct Wanted {
    /// A variant's.
    pub(crate) id: String,
    pub(crate) quantity: u32,
}

#[derive(Deserialize)]
pub(super) struct BasketRequest {
    lines: Vec<Wanted>,
}

#[derive(Serialize)]
pub(super) struct Basket {
    lines: Vec<PricedLine>,
    /// Only where it is added to the prices.
    tax: Option<Amount>,
    total: Amount,
    methods: Vec<Way>,
}

#[derive(Serialize)]
struct PricedLine {
    id: Option<String>,
    name: String,
    quantity: u32,
    total: Amount,
}

#[derive(Serialize)]
pub(super) struct Way {
    pub(super) id: String,
    name: String,
}

impl Till {
    pub(super) fn basket(
        &self,
        request: &BasketRequest,
        language: Language,
    ) -> Result<Basket, Refusal> {
        let shop = self.stored_settings()?;
        let rules = shop.own_price_rules();
        let sale = Sale::price(&self.cart_of(&shop, &request.lines)?, &rules);
        let amount = |minor| Amount::from(&Money::new(minor, &rules.unit));
        let tax: i128 = sale.lines.iter().flat_map(|line| &line.taxes).sum();
        let lines = sale
            .lines
            .iter()
            .zip(&request.lines)
            .map(|(line, wanted)| PricedLine {
                id: line.item.variant_id.clone(),
                name: line.item.name.clone(),
                quantity: wanted.quantity,
                total: amount(line.gross),
            });
        Ok(Basket {
            lines: lines.collect(),
            tax: (tax > 0 && !sale.taxes_included).then(|| amount(tax)),
            total: amount(sale.total()),
            methods: self.ways_to_pay(&shop, &sale, language),
        })
    }

    pub(super) fn cart_of(&self, shop: &Settings, wanted: &[Wanted]) -> Result<Cart, Refusal> {
        let distinct = BTreeSet::from_iter(wanted.iter().map(|line| &line.id));
        let is_sound = (1..=MAX_LINES).contains(&wanted.len())
            && distinct.len() == wanted.len()
            && wanted
                .iter()
                .all(|line| (1..=MAX_QUANTITY).contains(&line.quantity));
        if !is_sound {
            return Err(Refusal::unreadable());
        }
        let lines = wanted
            .iter()
            .map(|line| self.line_of(shop, line))
            .collect::<Result<Vec<_>, _>>()?;
        if let Some(digital) = lines
            .iter()
            .find(|it| it.digital)
            .filter(|_| lines.iter().any(|it| !it.digital))
        {
            return Err(refused(
                digital.variant_id.clone(),
                Error::input("error-storefront-mixed"),
            ));
        }
        Ok(Cart {
            lines,
            ..Cart::default()
        })
    }

    fn line_of(&self, shop: &Settings, Wanted { id, quantity }: &Wanted) -> Result<Line, Refusal> {
        let refuse = |error| refused(Some(id.clone()), error);
        let product = self.read(|db| Ok(db.product_of(id)?))?.unwrap_or_default();
        let variant = product
            .variants
            .iter()
            .find(|it| it.id == *id && listed_price(&product, it).is_some());
        let variant =
            variant.ok_or_else(|| refuse(Error::input("error-storefront-unavailable")))?;
        match variant.stock.map(|left| left.floor()) {
            Some(left) if left < Decimal::ONE => {
                return Err(refuse(Error::input("error-storefront-unavailable")));
            }
            Some(left) if left < (*quantity).into() => {
                return Err(refuse(
                    Error::input("error-storefront-stock").with("count", left),
                ));
            }
            _ => {}
        }
        let line = self.read(|db| item_line(db, shop, id, Some(&quantity.to_string()), None))?;
        Ok(Line {
            id: self.new_id(),
            ..line
        })
    }

    /// By Telegram's rules for Mini Apps: only Stars for digital goods, and no wallet outside TON.
    /// An order of nothing would count as paid, so it has no way.
    pub(super) fn ways_to_pay(&self, shop: &Settings, sale: &Sale, language: Language) -> Vec<Way> {
        if sale.total() <= 0 {
            return Vec::new();
        }
        let (service, name) = match sale.goods() {
            Goods::Physical => (Service::Telegram, language.format("bot-by-card", &[])),
            Goods::Digital | Goods::Mixed => (Service::Stars, Service::Stars.name().to_owned()),
        };
        let invoice = self
            .hosted
            .named(service.id())
            .filter(|it| it.check_ready(shop).is_ok());
        let invoice = invoice.map(|it| Way {
            id: it.method().to_owned(),
            name,
        });
        let on_ton = shop
            .methods(self.books)
            .into_iter()
            .filter(|_| sale.goods() == Goods::Physical);
        let on_ton = on_ton.map(|it| Way {
            name: language.format("bot-on-ton", &[("asset", it.offer.asset.code)]),
            id: it.offer.method,
        });
        invoice.into_iter().chain(on_ton).collect()
    }
}

fn refused(item: Option<String>, error: Error) -> Refusal {
    Refusal {
        status: StatusCode::UNPROCESSABLE_ENTITY,
        error,
        item,
    }
}
