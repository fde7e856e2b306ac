//! The steps of an import. All but the last leave the books free for selling.

use tontill_store::Db;

use super::headings::{Field, known_field};
use super::layout::Layout;
use super::plan::{Offer, Outcome, Plan};
use super::rows::{self, Contents};
use super::{ChosenFile, SHOWN_ROWS};
use crate::catalog::export::{catalog_item, tax_label};
use crate::counter::price_text;
use crate::shop::Settings;
use crate::view::{Event, ImportOptions, ImportPreview, ImportSummary, ImportedRow, RowRemark};
use crate::{Error, Result, Till};

const PRODUCTS_PER_REPORT: usize = 2000;
/// Hex digits, of an id's 32.
const ID_PREFIX_LENGTH: usize = 24;

impl Till {
    /// Fills `preview` as far as it gets, so that the window can ask about what stopped it.
    pub(super) fn run_import(
        &self,
        file: &ChosenFile,
        options: &ImportOptions,
        dry_run: bool,
        preview: &mut ImportPreview,
    ) -> Result<ImportSummary> {
        let (offer, contents) = self.read_offer(file, options, preview)?;
        self.report_progress(if dry_run { 70 } else { 30 });
        let (revision, shop) = self.read(|db| Ok((db.revision()?, db.settings()?)))?;
        let mut products = Vec::new();
        self.each_product(|product| {
            products.push(product);
            Ok(())
        })?;
        let mut plan = Plan::make(&offer, shop, products, self.id_prefix())?;
        let changes_something = !plan.to_save().is_empty() || !plan.new_taxes().is_empty();
        if changes_something && !dry_run {
            plan = self.write(|db| self.commit(db, &offer, plan, revision))?;
            self.tell(Event::Catalog);
        }
        self.report_progress(100);
        Ok(ImportSummary {
            source: offer.source.program(),
            dry_run,
            ..self.summarise(&plan, contents, preview)
        })
    }

    fn read_offer(
        &self,
        file: &ChosenFile,
        options: &ImportOptions,
        preview: &mut ImportPreview,
    ) -> Result<(Offer, Contents)> {
        self.report_progress(5);
        let table = tontill_sheets::read(&file.bytes, options.encoding.as_deref(), &|text| {
            known_field(text).is_some()
        })?;
        self.report_progress(20);
        let mut layout = Layout::find(&table, &options.map)?;
        preview.headings = layout.heading_views();
        preview.map = layout.map_view();
        preview.locations = layout
            .locations
            .iter()
            .map(|location| location.name.clone())
            .collect();
        layout.settle(options.location.as_deref())?;
        let currency = self.stored_settings()?.currency;
        let mut contents = rows::read(&table, &layout, options.decimal.as_deref(), &currency)?;
        if contents.items.is_empty() && contents.skipped.is_empty() {
            return Err(Error::input("error-import-empty"));
        }
        let tax_heading = layout
            .column(Field::Tax)
            .map_or("", |column| layout.header.text(column));
        let tax_name = tax_heading
            .split(['(', ',', '%'])
            .map(str::trim)
            .find(|name| !name.is_empty());
        let offer = Offer {
            source: layout.source,
            items: std::mem::take(&mut contents.items),
            tax_name: tax_name.unwrap_or("%").to_owned(),
            taxes: layout.taxes.into_iter().map(|(_, tax)| tax).collect(),
        };
        Ok((offer, contents))
    }

    /// Plans again if a sale or an edit since `revision` touched what the plan rests on.
    fn commit(&self, db: &Db, offer: &Offer, mut plan: Plan, revision: i64) -> Result<Plan> {
        let mut shop: Settings = db.settings()?;
        // This write has itself raised the revision.
        if db.revision()? != revision + 1 && !still_holds(&plan, db, &shop)? {
            let products = db.products_made_after("", u32::MAX)?;
            plan = Plan::make(offer, shop.clone(), products, self.id_prefix())?;
        }
        if !plan.new_taxes().is_empty() {
            shop.taxes.extend_from_slice(plan.new_taxes());
            db.save_settings(&shop)?;
        }
        let products = plan.to_save();
        for (done, product) in products.iter().enumerate() {
            if done % PRODUCTS_PER_REPORT == 0 {
                self.report_progress(40 + 60 * done / products.len());
            }
            db.save_product(product)?;
        }
        Ok(plan)
    }

    fn summarise(
        &self,
        plan: &Plan,
        contents: Contents,
        preview: &mut ImportPreview,
    ) -> ImportSummary {
        let (language, unit) = (self.language(), plan.shop.own_price_rules().unit);
        let worded = |remarks: Vec<(u32, Error)>| -> Vec<RowRemark> {
            let word = |(row, reason): (u32, Error)| RowRemark {
                row,
                reason: reason.with("row", row).view(language).message,
            };
            remarks.into_iter().map(word).collect()
        };
        let shown = |outcome: Outcome| ImportedRow {
            row: outcome.row,
            item: catalog_item(outcome.product, outcome.variant, &unit),
            old_price: outcome
                .before
                .and_then(|(_, was)| was.price)
                .filter(|was| Some(*was) != outcome.variant.price)
                .map(|was| price_text(was, &unit)),
        };
        let added = || plan.outcomes().filter(|outcome| outcome.before.is_none());
        let changed = || plan.outcomes().filter(Outcome::is_changed);
        preview.added = added().take(SHOWN_ROWS).map(shown).collect();
        preview.changed = changed().take(SHOWN_ROWS).map(shown).collect();
        preview.skipped_count = contents.skipped.len() as u32;
        preview.warning_count = contents.warnings.len() as u32;
        let (added, changed) = (added().count() as u32, changed().count() as u32);
        ImportSummary {
            added,
            changed,
            unchanged: plan.places.len() as u32 - added - changed,
            skipped: worded(contents.skipped),
            warnings: worded(contents.warnings),
            new_taxes: plan.new_taxes().iter().map(tax_label).collect(),
            currency: plan.shop.currency.clone(),
            taxes_included: plan.shop.taxes_included,
            ..ImportSummary::default()
        }
    }

    fn id_prefix(&self) -> String {
        self.new_id().chars().take(ID_PREFIX_LENGTH).collect()
    }

    fn report_progress(&self, percent: usize) {
        self.tell(Event::ImportProgress {
            percent: percent as u8,
        });
    }
}

fn still_holds(plan: &Plan, db: &Db, shop: &Settings) -> Result<bool> {
    if db.product_count()? as usize != plan.known_products
        || plan.shop.taxes.get(..plan.known_taxes) != Some(&shop.taxes)
    {
        return Ok(false);
    }
    for was in plan.before.values() {
        if db.product(&was.id)?.as_ref() != Some(was) {
            return Ok(false);
        }
    }
    Ok(true)
}
