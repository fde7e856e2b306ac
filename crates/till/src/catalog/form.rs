//! Checks and saves a product that a person has filled in.

use std::collections::HashSet;

use rust_decimal::Decimal;
use tontill_core::catalog::*;
use tontill_core::sale::PriceRules;

use super::product_view;
use crate::shop::{Settings, bounded_text, read_decimal, read_price};
use crate::view::{Event, ProductForm, ProductView, VariantForm};
use crate::{Error, Result, Till};

const MAX_PICTURE_KILOBYTES: usize = 200;

impl Till {
    pub async fn save_product(&self, form: ProductForm) -> Result<ProductView> {
        let saved = self.write(|db| {
            let shop: Settings = db.settings()?;
            let rules = shop.own_price_rules();
            let before = match &form.id {
                Some(id) => db
                    .product(id)?
                    .ok_or(Error::input("error-unknown-product"))?,
                None => Product {
                    id: self.new_id(),
                    ..Product::default()
                },
            };
            if !(1..=MAX_VARIANTS).contains(&form.variants.len()) {
                return Err(Error::input("error-product-variants").with("limit", MAX_VARIANTS));
            }
            let mut unclaimed = before.variants;
            let variants = form.variants.iter().map(|typed| {
                let position = unclaimed
                    .iter()
                    .position(|old| Some(&old.id) == typed.id.as_ref());
                let old = position.map(|position| unclaimed.swap_remove(position));
                read_variant(
                    typed,
                    old.unwrap_or_else(|| Variant {
                        id: self.new_id(),
                        ..Variant::default()
                    }),
                    &rules,
                )
            });
            let mut product = Product {
                id: before.id,
                name: Some(text(&form.name)?)
                    .filter(|name| !name.is_empty())
                    .ok_or(Error::input("error-product-name"))?,
                category: text(&form.category)?,
                colour: form.colour.as_deref().map(text).transpose()?,
                picture: form.picture.clone().map(read_picture).transpose()?,
                tax_ids: shop
                    .taxes_by_id(&form.tax_ids)
                    .into_iter()
                    .map(|tax| tax.id)
                    .collect(),
                by_weight: form.by_weight,
                digital: form.digital,
                archived: form.archived,
                variants: variants.collect::<Result<_>>()?,
            };
            // Putting a product back on sale must leave something to sell.
            if before.archived
                && !product.archived
                && product.variants.iter().all(|each| each.archived)
            {
                product
                    .variants
                    .iter_mut()
                    .for_each(|each| each.archived = false);
            }
            let names: HashSet<&str> = product
                .variants
                .iter()
                .map(|each| each.name.as_str())
                .collect();
            if names.len() < product.variants.len() {
                return Err(Error::input("error-variant-names"));
            }
            db.save_product(&product)?;
            Ok(product_view(product, &rules))
        })?;
        self.tell(Event::Catalog);
        Ok(saved)
    }
}

fn read_variant(form: &VariantForm, old: Variant, rules: &PriceRules) -> Result<Variant> {
    let barcodes = form.barcodes.iter().filter(|code| !code.trim().is_empty());
    if barcodes.clone().count() > MAX_BARCODES {
        return Err(Error::input("error-too-many-barcodes").with("limit", MAX_BARCODES));
    }
    let price = match form.price.trim() {
        "" => None,
        // An imported price may have more decimals than a typed one may.
        same if old.price.is_some() && same.parse().ok() == old.price => old.price,
        typed => read_price(typed, rules)?.to_decimal(),
    };
    Ok(Variant {
        name: text(&form.name)?,
        sku: text(&form.sku)?,
        barcodes: barcodes.map(|code| text(code)).collect::<Result<_>>()?,
        price,
        stock: form.stock.as_deref().map_or(Ok(old.stock), read_stock)?,
        archived: form.archived,
        ..old
    })
}

fn text(typed: &str) -> Result<String> {
    bounded_text(typed, MAX_TEXT_LENGTH, "error-product-text-too-long")
}

fn read_stock(typed: &str) -> Result<Option<Decimal>> {
    let typed = typed.trim();
    if typed.is_empty() {
        return Ok(None);
    }
    let below_zero = typed.strip_prefix(['-', '−']);
    let count = read_decimal(below_zero.unwrap_or(typed), QUANTITY_DECIMALS)
        .ok_or(Error::input("error-stock"))?;
    Ok(Some(if below_zero.is_some() { -count } else { count }))
}

fn read_picture(url: String) -> Result<String> {
    let data = ["data:image/png;base64,", "data:image/jpeg;base64,"]
        .iter()
        .find_map(|start| url.strip_prefix(start));
    let is_base64 = |byte: u8| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte);
    if data.is_some_and(|data| {
        data.len() <= MAX_PICTURE_KILOBYTES * 1000 * 4 / 3 && data.bytes().all(is_base64)
    }) {
        Ok(url)
    } else {
        Err(Error::input("error-picture").with("limit", MAX_PICTURE_KILOBYTES))
    }
}
