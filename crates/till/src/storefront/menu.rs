//! What is on sale in the storefront: whatever needs neither scales nor a cashier's price.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tontill_core::catalog::{Product, Variant};
use tontill_store::ProductQuery;

use super::Amount;
use crate::counter::price_text;
use crate::shop::Settings;
use crate::{Result, Till};

const PRODUCTS_A_PAGE: u32 = 24;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct MenuRequest {
    search: String,
    category: String,
    offset: u32,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Menu {
    shop: String,
    currency: String,
    categories: Vec<String>,
    items: Vec<Item>,
    next_offset: Option<u32>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Item {
    id: String,
    name: String,
    category: String,
    price: Amount,
    picture: Option<String>,
    digital: bool,
    sold_out: bool,
}

/// The price at which a customer can order it.
pub(super) fn listed_price(product: &Product, variant: &Variant) -> Option<Decimal> {
    let is_on_sale = !product.archived && !variant.archived && !product.by_weight;
    variant.price.filter(|_| is_on_sale)
}

impl Till {
    pub(super) fn menu(&self, request: &MenuRequest) -> Result<Menu> {
        let query = ProductQuery {
            text: &request.search,
            category: Some(&*request.category).filter(|name| !name.is_empty()),
            skip: request.offset,
            limit: PRODUCTS_A_PAGE + 1,
            ..ProductQuery::default()
        };
        let (shop, categories, products) = self.read(|db| {
            Ok((
                db.settings::<Settings>()?,
                db.categories()?,
                db.products(query)?,
            ))
        })?;
        let unit = shop.own_price_rules().unit;
        let mut items = Vec::new();
        for product in products.iter().take(PRODUCTS_A_PAGE as usize) {
            // Once for each product: a picture for each of its variants could be very large.
            let mut picture = product.picture.clone();
            items.extend(product.variants.iter().filter_map(|variant| {
                Some(Item {
                    price: Amount {
                        amount: price_text(listed_price(product, variant)?, &unit),
                        code: unit.code.clone(),
                    },
                    id: variant.id.clone(),
                    name: product.label(variant),
                    category: product.category.clone(),
                    picture: picture.take(),
                    digital: product.digital,
                    sold_out: variant.stock.is_some_and(|left| left < Decimal::ONE),
                })
            }));
        }
        Ok(Menu {
            next_offset: (products.len() > PRODUCTS_A_PAGE as usize)
                .then(|| request.offset.saturating_add(PRODUCTS_A_PAGE)),
            shop: shop.name,
            currency: shop.currency,
            categories,
            items,
        })
    }
}
