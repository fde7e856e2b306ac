//! The price, taxes, codes and stock of one row.

use rust_decimal::Decimal;
use tontill_core::catalog::MAX_BARCODES;
use tontill_sheets::Row;

use super::cells::*;
use super::headings::{Field, Source};
use super::rows::{LOCATIONS_DIFFER, Reader};
use crate::catalog::lists::split_list;
use crate::{Error, Result};

impl Reader<'_> {
    /// The price that all locations agree on; each falls back to the general one.
    pub(super) fn price(&self, row: Row) -> Result<Option<Decimal>> {
        let layout = self.layout;
        let filled = |column: &usize| !row.text(*column).is_empty();
        let general = layout.general(Field::Price).find(filled);
        let selling = layout.locations.iter().filter(|location| {
            let flag = location.columns.get(&Field::OnSale);
            flag.is_none_or(|column| read_flag(row.text(*column)) != Some(false))
        });
        let mut columns = selling.map(|location| {
            location
                .columns
                .get(&Field::Price)
                .copied()
                .filter(filled)
                .or(general)
        });
        let first = columns
            .next()
            .unwrap_or_else(|| layout.at_locations(Field::Price).find(filled).or(general));
        let price = self.price_in(row, first)?;
        for column in columns {
            if self.price_in(row, column)? != price {
                return Err(
                    Error::input(LOCATIONS_DIFFER).with("locations", layout.location_list())
                );
            }
        }
        Ok(price)
    }

    fn price_in(&self, row: Row, column: Option<usize>) -> Result<Option<Decimal>> {
        let is_cut_short = row
            .fields
            .is_some_and(|fields| Some(fields) <= self.layout.column(Field::Price));
        match (column, self.layout.source) {
            (Some(column), _) if is_open_price(row.text(column)) => Ok(None),
            (Some(column), _) => self.numbers.price(row, column).map(Some),
            (None, Source::Square | Source::Loyverse) if !is_cut_short => Ok(None),
            (None, Source::Shopify)
                if self.layout.text(row, Field::Name).is_empty()
                    && self.layout.text(row, Field::Variant).is_empty() =>
            {
                Err(Error::input("error-row-picture"))
            }
            (None, _) => Err(Error::input("error-row-no-price")),
        }
    }

    /// On sale anywhere, unless the file says that it is not for sale at all.
    pub(super) fn on_sale(&self, row: Row) -> Option<bool> {
        let allows = |column| read_flag(row.text(column)) != Some(false);
        let anywhere = self
            .layout
            .at_locations(Field::OnSale)
            .map(allows)
            .reduce(|a, b| a || b);
        let at_all = self.layout.general(Field::OnSale).all(allows);
        self.layout
            .has(Field::OnSale)
            .then(|| at_all && anywhere != Some(false))
    }

    /// A tax that cannot be read skips its row, since the product would be sold at a wrong total.
    pub(super) fn taxes(&self, row: Row, taxable: &str) -> Result<Option<Vec<NamedTax>>> {
        let Some(column) = self.layout.column(Field::Tax) else {
            let ticked = self
                .layout
                .taxes
                .iter()
                .filter(|(column, _)| read_flag(row.text(*column)) == Some(true));
            let is_told = !self.layout.taxes.is_empty() || read_flag(taxable) == Some(false);
            return Ok(is_told.then(|| ticked.map(|(_, tax)| tax.clone()).collect()));
        };
        let cell = row.text(column);
        let unreadable = || Error::input("error-row-tax").with("value", cell);
        match read_flag(cell) {
            Some(false) => return Ok(Some(Vec::new())),
            Some(true) if cell != "1" => return Ok(None),
            _ if is_too_long(cell) && self.layout.source != Source::Tontill => {
                return Err(unreadable());
            }
            _ => {}
        }
        let taxes = split_list(cell, ';').into_iter().map(|text| {
            let mut tax = read_tax(&text).ok_or_else(unreadable)?;
            // A spreadsheet keeps 21% as 0.21.
            if tax.name.is_empty() && !text.contains('%') && tax.percent < Decimal::new(3, 1) {
                tax.percent = (tax.percent * Decimal::ONE_HUNDRED).normalize();
            }
            Ok(tax)
        });
        taxes.collect::<Result<_>>().map(Some)
    }

    pub(super) fn codes(
        &mut self,
        row: Row,
        field: Field,
        read: impl Fn(&str) -> Vec<String>,
    ) -> Option<Vec<String>> {
        let cell = self.layout.text(row, field);
        let codes = self.layout.has(field).then(|| read(cell))?;
        if codes.iter().any(|code| is_rounded_code(code)) {
            self.warn(row, "error-row-rounded-code", cell);
        } else if codes.len() > MAX_BARCODES || codes.iter().any(|code| is_too_long(code)) {
            self.warn(row, "error-row-code", cell);
        } else {
            return Some(codes);
        }
        None
    }

    /// With several locations and none chosen, the file does not say what this till has.
    pub(super) fn stock(&mut self, row: Row) -> Option<Option<Decimal>> {
        let layout = self.layout;
        let column = layout
            .column(Field::Stock)
            .filter(|_| layout.at_locations(Field::Stock).count() < 2)?;
        let (cell, tracked) = (row.text(column), layout.text(row, Field::Tracked));
        let untracked =
            layout.has(Field::Tracked) && (tracked.is_empty() || read_flag(tracked) == Some(false));
        if untracked || cell.is_empty() || cell == "parent" {
            return Some(None);
        }
        let count = self.numbers.stock(row, column, layout.source);
        if count.is_none() {
            self.warn(row, "error-row-stock", cell);
        }
        count.map(Some)
    }
}
