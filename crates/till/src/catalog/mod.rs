//! The catalogue.

mod cafe;
mod export;
mod form;
mod import;
mod lists;

use tontill_core::catalog::Product;
use tontill_core::sale::PriceRules;
use tontill_store::ProductQuery;

pub(crate) use cafe::stock_practice_cafe;
pub(crate) use import::ChosenFile;

pub(crate) use self::export::tax_label;
use crate::counter::price_text;
use crate::shop::Settings;
use crate::view::{Empty, ProductPage, ProductView, ProductsRequest, VariantView};
use crate::{Error, Result, Till};

const PAGE_SIZE: u32 = 60;

impl Till {
    pub async fn products(&self, request: ProductsRequest) -> Result<ProductPage> {
        let query = ProductQuery {
            text: request.text.as_deref().unwrap_or_default(),
            category: request.category.as_deref(),
            archived: request.archived.unwrap_or_default(),
            after: request.after.as_deref(),
            skip: 0,
            limit: PAGE_SIZE + 1,
        };
        let (shop, mut found) =
            self.read(|db| Ok((db.settings::<Settings>()?, db.products(query)?)))?;
        let more = found.len() > PAGE_SIZE as usize;
        found.truncate(PAGE_SIZE as usize);
        let rules = shop.own_price_rules();
        Ok(ProductPage {
            next: found.last().filter(|_| more).map(|last| last.id.clone()),
            products: found
                .into_iter()
                .map(|product| product_view(product, &rules))
                .collect(),
        })
    }

    pub async fn categories(&self, _: Empty) -> Result<Vec<String>> {
        self.read(|db| Ok(db.categories()?))
    }
}

pub(crate) fn product_view(product: Product, rules: &PriceRules) -> ProductView {
    let variants = product.variants.into_iter().map(|variant| VariantView {
        id: variant.id,
        name: variant.name,
        sku: variant.sku,
        barcodes: variant.barcodes,
        price: variant.price.map(|price| price_text(price, &rules.unit)),
        stock: variant.stock.map(|stock| stock.normalize().to_string()),
        archived: variant.archived,
    });
    ProductView {
        id: product.id,
        name: product.name,
        category: product.category,
        colour: product.colour,
        picture: product.picture,
        tax_ids: product.tax_ids,
        by_weight: product.by_weight,
        digital: product.digital,
        archived: product.archived,
        variants: variants.collect(),
    }
}

/// Keeps long work on files away from the threads that sell and watch.
pub(crate) async fn off_thread<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let done = tokio::task::spawn_blocking(work).await;
    done.map_err(|cause| Error::fault("error-system").with("cause", cause))?
}
