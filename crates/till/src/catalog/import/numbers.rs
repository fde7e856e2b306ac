//! Reads prices and counts by the decimal mark that the file as a whole shows.

use rust_decimal::Decimal;
use tontill_core::amount::MAX_WHOLE_DIGITS;
use tontill_sheets::Row;
use tontill_sheets::number::{self, Mark, Reading};

use super::headings::{Field, Source};
use super::layout::Layout;
use crate::{Error, Result};

const PRICE_DECIMALS: u32 = 6;

pub(super) struct Numbers {
    /// A person's word, which a cell cannot overrule.
    chosen: Option<Mark>,
    /// For cells that could be read either way.
    evident: Option<Mark>,
}

impl Numbers {
    /// Refuses a file whose prices could be read two ways with nothing to tell by.
    pub(super) fn of(rows: &[Row], layout: &Layout, decimal: Option<&str>) -> Result<Self> {
        let chosen = match decimal.map(str::to_lowercase).as_deref() {
            None => None,
            Some("point" | "dot" | ".") => Some(Mark::Point),
            Some("comma" | ",") => Some(Mark::Comma),
            Some(_) => return Err(Error::input("error-import-unknown-decimal")),
        };
        let columns: Vec<usize> = layout
            .at_locations(Field::Price)
            .chain(layout.general(Field::Price))
            .collect();
        let (mut point, mut comma, mut doubt) = (false, false, None);
        for row in rows {
            for column in columns.iter().filter(|column| !row.is_number(**column)) {
                match number::read(row.text(*column)) {
                    Reading::Certain(_, Some(Mark::Point)) => point = true,
                    Reading::Certain(_, Some(Mark::Comma)) => comma = true,
                    Reading::Ambiguous => doubt = doubt.or(Some((row.number, row.text(*column)))),
                    _ => {}
                }
            }
        }
        let evident = match (point, comma, doubt) {
            (true, false, _) => Some(Mark::Point),
            (false, true, _) => Some(Mark::Comma),
            // Our own export groups no thousands.
            (false, false, Some((_, value)))
                if layout.source == Source::Tontill && !value.contains(',') =>
            {
                Some(Mark::Point)
            }
            (false, false, Some((row, value))) if chosen.is_none() => {
                return Err(Error::input("error-import-decimal")
                    .with("row", row)
                    .with("value", value));
            }
            _ => None,
        };
        Ok(Self { chosen, evident })
    }

    pub(super) fn price(&self, row: Row, column: usize) -> Result<Decimal> {
        let text = row.text(column);
        let code = match self.read(row, column) {
            Reading::Certain(price, _)
                if !price.is_sign_negative() && fits(price, PRICE_DECIMALS) =>
            {
                return Ok(price);
            }
            Reading::Ambiguous => "error-row-price-ambiguous",
            _ => "error-row-price",
        };
        Err(Error::input(code).with("value", text))
    }

    /// Loyverse and our export write counts with up to three decimals and no grouping.
    pub(super) fn stock(&self, row: Row, column: usize, source: Source) -> Option<Decimal> {
        let count = match self.read(row, column) {
            _ if number::read(row.text(column)) == Reading::Ambiguous
                && [Source::Loyverse, Source::Tontill].contains(&source) =>
            {
                number::read_with(&row.text(column).replace(',', "."), Mark::Point)
            }
            Reading::Certain(count, _) => Some(count),
            _ => None,
        };
        count.filter(|count| fits(*count, 3))
    }

    fn read(&self, row: Row, column: usize) -> Reading {
        let text = row.text(column);
        let with = |mark| {
            number::read_with(text, mark)
                .map_or(Reading::Unreadable, |value| Reading::Certain(value, None))
        };
        if let Some(mark) = row.is_number(column).then_some(Mark::Point).or(self.chosen) {
            return with(mark);
        }
        match (number::read(text), self.evident) {
            (Reading::Ambiguous, Some(mark)) => with(mark),
            (reading, _) => reading,
        }
    }
}

fn fits(value: Decimal, decimals: u32) -> bool {
    value.scale() <= decimals && value.abs() < Decimal::from(10_u64.pow(MAX_WHOLE_DIGITS as u32))
}
