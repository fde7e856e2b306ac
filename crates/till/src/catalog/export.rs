//! The whole catalogue, a variant at a time: as a list, and as a file that imports again.

use std::path::Path;

use tontill_core::catalog::{Product, Tax, Variant};
use tontill_core::money::Unit;
use tontill_sheets::{Cell, Format, Writer};

use super::lists::join_list;
use super::off_thread;
use crate::counter::price_text;
use crate::view::{CatalogExported, CatalogItem};
use crate::{Error, Result, Till};

const BATCH: u32 = 500;
const HEADER: [&str; 15] = [
    "Name",
    "Variant",
    "Price",
    "Category",
    "SKU",
    "Barcodes",
    "Taxes",
    "Stock",
    "Sold by weight",
    "Digital",
    "On sale",
    "Archived",
    "Colour",
    "Tontill product",
    "Tontill variant",
];

impl Till {
    pub fn list_catalog(&self, mut each: impl FnMut(CatalogItem) -> Result<()>) -> Result<()> {
        let unit = self.stored_settings()?.own_price_rules().unit;
        self.each_product(|product| {
            product
                .variants
                .iter()
                .try_for_each(|variant| each(catalog_item(&product, variant, &unit)))
        })
    }

    pub async fn export_catalog(&self, path: &Path) -> Result<CatalogExported> {
        let format = Format::of(path).ok_or(Error::input("error-catalog-export-name"))?;
        self.refuse_books_as_target(path)?;
        let (till, path) = (self.clone(), path.to_owned());
        off_thread(move || till.write_catalog(&path, format)).await
    }

    fn write_catalog(&self, path: &Path, format: Format) -> Result<CatalogExported> {
        let failed = |cause| Error::file(path, cause);
        let shop = self.stored_settings()?;
        let unit = shop.own_price_rules().unit;
        let mut writer = Writer::create(path, format, &HEADER).map_err(failed)?;
        let mut exported = 0;
        self.each_product(|product| {
            let taxes = join_list(shop.taxes_by_id(&product.tax_ids).iter().map(tax_label));
            for variant in &product.variants {
                let price = variant
                    .price
                    .map(|price| price_text(price, &unit).parse().unwrap_or(price));
                let cells = [
                    Cell::Text(&product.name),
                    Cell::Text(&variant.name),
                    price.map_or(Cell::Text("variable"), Cell::Number),
                    Cell::Text(&product.category),
                    Cell::Text(&variant.sku),
                    Cell::Text(&join_list(&variant.barcodes)),
                    Cell::Text(&taxes),
                    variant.stock.map_or(Cell::Empty, Cell::Number),
                    flag(product.by_weight),
                    flag(product.digital),
                    flag(!variant.archived),
                    flag(product.archived),
                    product.colour.as_deref().map_or(Cell::Empty, Cell::Text),
                    Cell::Text(&product.id),
                    Cell::Text(&variant.id),
                ];
                writer.row(&cells).map_err(failed)?;
                exported += 1;
            }
            Ok(())
        })?;
        writer.finish().map_err(failed)?;
        Ok(CatalogExported { exported })
    }

    /// Oldest first, archived ones too. Selling goes on between batches.
    pub(super) fn each_product(&self, mut each: impl FnMut(Product) -> Result<()>) -> Result<()> {
        let mut after = String::new();
        loop {
            let batch = self.read(|db| Ok(db.products_made_after(&after, BATCH)?))?;
            let Some(last) = batch.last() else {
                return Ok(());
            };
            after = last.id.clone();
            batch.into_iter().try_for_each(&mut each)?;
        }
    }
}

pub(super) fn catalog_item(product: &Product, variant: &Variant, unit: &Unit) -> CatalogItem {
    let filled = |text: &String| (!text.is_empty()).then(|| text.clone());
    CatalogItem {
        name: product.label(variant),
        price: variant.price.map(|price| price_text(price, unit)),
        sku: filled(&variant.sku),
        barcode: variant.barcodes.first().cloned(),
        category: filled(&product.category),
        active: !product.archived && !variant.archived,
    }
}

pub(crate) fn tax_label(tax: &Tax) -> String {
    format!("{} ({}%)", tax.name, tax.percent)
}

fn flag(set: bool) -> Cell<'static> {
    Cell::Text(if set { "Y" } else { "N" })
}
