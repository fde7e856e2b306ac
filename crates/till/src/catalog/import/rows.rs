//! Turns each row of a file into a variant to import, or a reason to skip it.

use std::collections::HashMap;

use rust_decimal::Decimal;
use tontill_core::catalog::MAX_TEXT_LENGTH;
use tontill_core::search::fold;
use tontill_sheets::number::split_currency;
use tontill_sheets::{MAX_ROWS, ReadError, Row, Table};

use super::cells::*;
use super::headings::{Field, Source};
use super::layout::Layout;
use super::numbers::Numbers;
use crate::{Error, Result};

pub(super) const LOCATIONS_DIFFER: &str = "error-import-location";

/// A variant as the file has it. `None` is what the file does not say, which stays as it is.
#[derive(Debug, Default)]
pub(super) struct Item {
    pub(super) row: u32,
    /// Shared by the variants of one product.
    pub(super) group: String,
    /// What finds it again on the next import.
    pub(super) key: String,
    pub(super) name: String,
    pub(super) variant: String,
    pub(super) price: Option<Decimal>,
    pub(super) category: Option<String>,
    pub(super) sku: Option<String>,
    pub(super) barcodes: Option<Vec<String>>,
    pub(super) stock: Option<Option<Decimal>>,
    pub(super) taxes: Option<Vec<NamedTax>>,
    pub(super) colour: Option<String>,
    pub(super) by_weight: Option<bool>,
    pub(super) digital: Option<bool>,
    pub(super) on_sale: Option<bool>,
    pub(super) archived: Option<bool>,
}

#[derive(Default)]
pub(super) struct Contents {
    pub(super) items: Vec<Item>,
    pub(super) skipped: Vec<(u32, Error)>,
    pub(super) warnings: Vec<(u32, Error)>,
}

pub(super) struct Reader<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) numbers: Numbers,
    /// The row that names each product, by what its other rows call it.
    leads: HashMap<String, Row<'a>>,
    /// How many fields a sound row of a text file has.
    fields: Option<usize>,
    warnings: Vec<(u32, Error)>,
}

pub(super) fn read<'a>(
    table: &'a Table,
    layout: &'a Layout<'a>,
    decimal: Option<&str>,
    currency: &str,
) -> Result<Contents> {
    let rows: Vec<Row> = table.rows().skip(layout.top).collect();
    if rows.len() > MAX_ROWS {
        return Err(ReadError::TooManyRows.into());
    }
    let mut reader = Reader {
        layout,
        numbers: Numbers::of(&rows, layout, decimal)?,
        leads: leads(&rows, layout),
        fields: layout.header.fields.map(|fields| {
            // Some programs end every row but the header with a delimiter.
            let trailing = rows.len() > 1
                && rows
                    .iter()
                    .all(|row| row.fields > Some(fields) && row.text(fields).is_empty());
            fields + usize::from(trailing)
        }),
        warnings: foreign_sign(&rows, layout, currency).into_iter().collect(),
    };
    let (mut contents, mut last_named) = (Contents::default(), None);
    let mut occurrences: HashMap<String, u32> = HashMap::new();
    for row in rows {
        last_named = Some(row)
            .filter(|row| !layout.text(*row, Field::Name).is_empty())
            .or(last_named);
        match reader.item(row, last_named) {
            Ok(mut item) => {
                let occurrence = occurrences.entry(item.key.clone()).or_default();
                *occurrence += 1;
                item.key = format!("{}#{occurrence}", item.key);
                contents.items.push(item);
            }
            Err(reason) if reason.code == LOCATIONS_DIFFER => {
                return Err(reason.with("row", row.number));
            }
            Err(reason) => contents.skipped.push((row.number, reason)),
        }
    }
    contents.warnings = reader.warnings;
    Ok(contents)
}

fn leads<'a>(rows: &[Row<'a>], layout: &Layout) -> HashMap<String, Row<'a>> {
    let mut leads = HashMap::new();
    for row in rows
        .iter()
        .filter(|row| !layout.text(**row, Field::Name).is_empty())
    {
        let text = |field| layout.text(*row, field);
        let names = match layout.source {
            Source::WooCommerce => vec![
                text(Field::Sku).to_owned(),
                format!("id:{}", text(Field::Id)),
            ],
            _ => vec![text(Field::Handle).to_owned()],
        };
        for name in names.into_iter().filter(|name| !name.is_empty()) {
            leads.entry(fold(&name)).or_insert(*row);
        }
    }
    leads
}

fn foreign_sign(rows: &[Row], layout: &Layout, currency: &str) -> Option<(u32, Error)> {
    let column = layout.column(Field::Price)?;
    let row = rows
        .iter()
        .find(|row| !sign_fits(split_currency(row.text(column)).0, currency))?;
    Some((
        row.number,
        Error::input("error-row-currency")
            .with("value", row.text(column))
            .with("currency", currency),
    ))
}

impl<'a> Reader<'a> {
    fn item(&mut self, row: Row<'a>, last_named: Option<Row<'a>>) -> Result<Item> {
        let (layout, source) = (self.layout, self.layout.source);
        self.check_kind(row)?;
        let lead = self.lead(row, last_named);
        let inherited = |field| {
            Some(layout.text(row, field))
                .filter(|text| !text.is_empty())
                .unwrap_or(layout.text(lead, field))
        };
        let given = |field| layout.has(field).then(|| inherited(field));
        let name = one_line(layout.text(lead, Field::Name));
        if name.is_empty() {
            return Err(Error::input("error-row-name"));
        }
        let status = given(Field::Status).filter(|status| !status.is_empty());
        let is_live = status.map(|status| {
            read_flag(status) == Some(true) || status.eq_ignore_ascii_case("unlisted")
        });
        let mut item = Item {
            row: row.number,
            price: self.price(row)?,
            variant: self.variant(row, &name),
            category: given(Field::Category).map(|cell| read_category(cell, source)),
            colour: given(Field::Colour).map(str::to_owned),
            by_weight: given(Field::ByWeight)
                .map(|cell| read_flag(cell).unwrap_or_else(|| names_weight(cell))),
            digital: given(Field::Digital).map(|cell| read_flag(cell) == Some(true)),
            archived: given(Field::Archived).map(|cell| read_flag(cell) == Some(true)),
            on_sale: is_live.or_else(|| self.on_sale(row)),
            name,
            ..Item::default()
        };
        let texts = [&item.name, &item.variant]
            .into_iter()
            .chain(&item.category)
            .chain(&item.colour);
        if texts.into_iter().any(|text| is_too_long(text)) {
            return Err(Error::input("error-row-too-long").with("limit", MAX_TEXT_LENGTH));
        }
        item.taxes = self.taxes(row, inherited(Field::Taxable))?;
        item.sku = self
            .codes(row, Field::Sku, |cell| {
                vec![read_code(cell, source).to_owned()]
            })
            .map(|sku| sku.concat());
        item.barcodes = self.codes(row, Field::Barcode, |cell| read_barcodes(cell, source));
        item.stock = self.stock(row);
        let sale_price = layout.text(row, Field::SalePrice);
        if !sale_price.is_empty() {
            self.warn(row, "error-row-sale-price", sale_price);
        }
        (item.group, item.key) = self.identity(row, lead, &item);
        Ok(item)
    }

    fn check_kind(&self, row: Row) -> Result<()> {
        if row.fields > self.fields {
            return Err(Error::input("error-row-extra-cells"));
        }
        let text = |field| self.layout.text(row, field);
        if is_total(text(Field::Name))
            && [Field::Id, Field::Sku, Field::Barcode].map(text) == [""; 3]
        {
            return Err(Error::input("error-row-total"));
        }
        let kind = text(Field::Kind).to_lowercase();
        match kind.split(',').next().unwrap_or_default() {
            "variable" | "grouped" => Err(Error::input("error-row-group")),
            "external" => Err(Error::input("error-row-external")),
            _ => Ok(()),
        }
    }

    /// The row that names this row's product.
    fn lead(&self, row: Row<'a>, last_named: Option<Row<'a>>) -> Row<'a> {
        let text = |field| self.layout.text(row, field);
        let lead = match self.layout.source {
            Source::WooCommerce => self.leads.get(&fold(text(Field::Parent))).copied(),
            Source::Shopify | Source::Loyverse => {
                self.leads.get(&fold(text(Field::Handle))).copied()
            }
            // A name that is merged over its variants' rows.
            _ => last_named.filter(|_| !text(Field::Variant).is_empty()),
        };
        lead.unwrap_or(row)
    }

    fn variant(&self, row: Row, product: &str) -> String {
        let values = self
            .layout
            .general(Field::Variant)
            .map(|column| row.text(column));
        let options = one_line(
            &values
                .filter(|value| !value.is_empty())
                .collect::<Vec<_>>()
                .join(" / "),
        );
        let own_name = one_line(self.layout.text(row, Field::Name));
        match self.layout.source {
            Source::Square if options.eq_ignore_ascii_case("regular") => String::new(),
            Source::Shopify if options.eq_ignore_ascii_case("default title") => String::new(),
            Source::WooCommerce if self.layout.text(row, Field::Parent).is_empty() => String::new(),
            Source::WooCommerce if own_name != product && !own_name.is_empty() => own_name
                .strip_prefix(product)
                .and_then(|rest| {
                    [" - ", " – "]
                        .iter()
                        .find_map(|dash| rest.strip_prefix(dash))
                })
                .unwrap_or(&own_name)
                .to_owned(),
            _ => options,
        }
    }

    /// The item's group and key.
    fn identity(&self, row: Row, lead: Row, item: &Item) -> (String, String) {
        let source = self.layout.source;
        let (id, handle) = (
            self.layout.text(row, Field::Id),
            self.layout.text(lead, Field::Handle),
        );
        let sku = item.sku.as_deref().unwrap_or_default();
        let group = match source {
            Source::WooCommerce => lead.number.to_string(),
            _ if !handle.is_empty() => format!("{handle}\n{}", item.name),
            _ => fold(&format!(
                "{}\n{}",
                item.name,
                item.category.as_deref().unwrap_or_default()
            )),
        };
        let key = match source {
            _ if !id.is_empty() => id.to_owned(),
            Source::Shopify if !handle.is_empty() => format!("{handle}\n{}", item.variant),
            // Every Loyverse shop numbers its SKUs from 10000.
            Source::Loyverse if !handle.is_empty() => format!("{handle}\n{sku}"),
            _ => format!(
                "{group}\n{}\n{sku}\n{}",
                item.variant,
                item.barcodes
                    .iter()
                    .flatten()
                    .next()
                    .map_or("", String::as_str)
            ),
        };
        (group, format!("{source:?}:{key}"))
    }

    pub(super) fn warn(&mut self, row: Row, code: &'static str, value: &str) {
        self.warnings
            .push((row.number, Error::input(code).with("value", value)));
    }
}
