//! Importing and exporting the catalogue.

mod again;
mod shared_data;
mod sheets;
mod vendors;

use tontill_till::Result;
use tontill_till::view::*;

use crate::harness::Shop;

impl Shop {
    async fn try_import(
        &self,
        file: impl AsRef<[u8]>,
        options: ImportOptions,
    ) -> Result<ImportSummary> {
        let saved = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&saved, file).unwrap();
        self.till.import_catalog(saved.path(), options, false).await
    }

    /// Imports twice, and checks that the second time changes nothing.
    async fn import(&self, file: impl AsRef<[u8]>) -> ImportSummary {
        let first = self
            .try_import(&file, ImportOptions::default())
            .await
            .unwrap();
        let before = self.all_products().await;
        let second = self
            .try_import(&file, ImportOptions::default())
            .await
            .unwrap();
        assert_eq!(
            (second.added, second.changed, second.new_taxes.len()),
            (0, 0, 0)
        );
        assert_eq!(self.all_products().await, before);
        first
    }

    /// The first page of those on sale, then of the archived.
    async fn all_products(&self) -> Vec<ProductView> {
        let mut products = Vec::new();
        for archived in [false, true] {
            let request = ProductsRequest {
                archived: Some(archived),
                ..ProductsRequest::default()
            };
            products.extend(self.till.products(request).await.unwrap().products);
        }
        products
    }

    fn items(&self) -> Vec<CatalogItem> {
        let mut items = Vec::new();
        let keep = |item| {
            items.push(item);
            Ok(())
        };
        self.till.list_catalog(keep).unwrap();
        items
    }

    /// As `name|price|sku|barcode|category|active`.
    fn listed(&self) -> Vec<String> {
        let line = |item: CatalogItem| {
            let texts =
                [item.price, item.sku, item.barcode, item.category].map(Option::unwrap_or_default);
            format!("{}|{}|{}", item.name, texts.join("|"), item.active)
        };
        self.items().into_iter().map(line).collect()
    }
}

fn rows(remarks: &[RowRemark]) -> Vec<u32> {
    remarks.iter().map(|remark| remark.row).collect()
}
