//! One sheet of a workbook, read cell by cell.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use rust_decimal::Decimal;
use zip::ZipArchive;

use crate::{MAX_BYTES, ReadError, TOP_ROWS, Table};

const MAX_SHEETS: usize = 20;

/// The first visible sheet that has headings, or else the first that has anything.
pub(crate) fn read(bytes: &[u8], is_heading: &dyn Fn(&str) -> bool) -> Result<Table, ReadError> {
    check_unpacked_size(bytes)?;
    // The library does arithmetic on cell references that a damaged file can overflow.
    let is_heading = std::panic::AssertUnwindSafe(is_heading);
    std::panic::catch_unwind(|| best_sheet(bytes, *is_heading)).map_err(damaged)?
}

fn best_sheet(bytes: &[u8], is_heading: &dyn Fn(&str) -> bool) -> Result<Table, ReadError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter();
    let names: Vec<String> = sheets
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone())
        .take(MAX_SHEETS)
        .collect();
    let mut fallback = Table::default();
    for name in names {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut table = Table::default();
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let is_number = matches!(cell.get_value(), DataRef::Int(_) | DataRef::Float(_));
            table.push(
                row.saturating_add(1),
                column as usize,
                &text(cell.get_value()),
                is_number,
            )?;
        }
        let has_header = table
            .rows()
            .take(TOP_ROWS)
            .any(|row| row.cells().filter(|(_, text)| is_heading(text)).count() > 1);
        if has_header {
            return Ok(table);
        }
        if fallback.rows().len() == 0 {
            fallback = table;
        }
    }
    Ok(fallback)
}

/// Declared sizes refuse quickly, but may lie, so the bytes are counted too.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        if entry.size() > left {
            return Err(ReadError::TooLarge);
        }
        let size = io::copy(&mut entry.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or(ReadError::TooLarge)?;
    }
    Ok(())
}

fn damaged<E>(_: E) -> ReadError {
    ReadError::NotASheet
}

fn text<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::Int(number) => number.to_string().into(),
        // A spreadsheet means 15 digits; those beyond are noise from binary fractions.
        DataRef::Float(number) => {
            let digits = format!("{number:.14e}");
            Decimal::from_scientific(&digits)
                .map_or(digits, |exact| exact.normalize().to_string())
                .into()
        }
        DataRef::Bool(flag) => flag.to_string().into(),
        // Its serial number would pass for a price.
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}").into()
        }
        DataRef::Error(error) => error.to_string().into(),
    }
}
