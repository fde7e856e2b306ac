//! Writes a sheet row by row, in constant memory. Text never becomes a formula.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};
use tempfile::NamedTempFile;

/// A spreadsheet's numbers hold 15 digits exactly.
const EXACT_BELOW: u128 = 10_u128.pow(15);
const COLUMN_WIDTH: u8 = 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// UTF-8 with a byte-order mark, commas and decimal points.
    Csv,
    Xlsx,
}

impl Format {
    /// By the file name's ending.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "csv" => Some(Self::Csv),
            "xlsx" => Some(Self::Xlsx),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Cell<'a> {
    Empty,
    Text(&'a str),
    /// Shown with as many decimals as it has. One too long for a spreadsheet is written as text.
    Number(Decimal),
}

/// The file appears, whole, only on `finish`.
pub struct Writer {
    sink: Sink,
    draft: NamedTempFile,
    path: PathBuf,
}

enum Sink {
    Csv(Box<csv::Writer<std::fs::File>>),
    Xlsx { workbook: Box<Workbook>, row: u32 },
}

impl Writer {
    pub fn create(path: &Path, format: Format, header: &[&str]) -> io::Result<Self> {
        let mut draft = NamedTempFile::new_in(path.parent().unwrap_or(Path::new("")))?;
        let sink = match format {
            Format::Csv => {
                draft.write_all("\u{feff}".as_bytes())?;
                let mut builder = csv::WriterBuilder::new();
                builder.terminator(csv::Terminator::CRLF).flexible(true);
                Sink::Csv(Box::new(builder.from_writer(draft.as_file().try_clone()?)))
            }
            Format::Xlsx => Sink::Xlsx {
                workbook: Box::new(workbook(header.len()).map_err(io::Error::other)?),
                row: 0,
            },
        };
        let mut writer = Self {
            sink,
            draft,
            path: path.to_owned(),
        };
        writer.row(&header.iter().copied().map(Cell::Text).collect::<Vec<_>>())?;
        Ok(writer)
    }

    pub fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        match &mut self.sink {
            Sink::Csv(writer) => Ok(writer.write_record(cells.iter().map(field))?),
            Sink::Xlsx { workbook, row } => {
                let sheet = workbook.worksheet_from_index(0).map_err(io::Error::other)?;
                for (column, cell) in (0..=u16::MAX).zip(cells) {
                    write_cell(sheet, *row, column, cell).map_err(io::Error::other)?;
                }
                *row += 1;
                Ok(())
            }
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        match self.sink {
            Sink::Csv(mut writer) => writer.flush()?,
            Sink::Xlsx { mut workbook, .. } => workbook
                .save_to_writer(&mut self.draft)
                .map_err(io::Error::other)?,
        }
        self.draft.as_file().sync_all()?;
        self.draft.persist(self.path)?;
        Ok(())
    }
}

fn workbook(columns: usize) -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet_with_constant_memory()?;
    sheet.set_freeze_panes(1, 0)?;
    for column in (0..=u16::MAX).take(columns) {
        sheet.set_column_width(column, COLUMN_WIDTH)?;
    }
    Ok(workbook)
}

fn write_cell(sheet: &mut Worksheet, row: u32, column: u16, cell: &Cell) -> Result<(), XlsxError> {
    match cell {
        Cell::Empty => return Ok(()),
        Cell::Text(text) => sheet.write_string(row, column, *text),
        Cell::Number(number) => match number
            .to_f64()
            .filter(|_| number.mantissa().unsigned_abs() < EXACT_BELOW)
        {
            // The format has no other kind of number.
            Some(binary) => {
                let pattern = Decimal::new(0, number.scale()).to_string();
                let format = rust_xlsxwriter::Format::new().set_num_format(pattern);
                sheet.write_number_with_format(row, column, binary, &format)
            }
            None => sheet.write_string(row, column, number.to_string()),
        },
    }
    .map(drop)
}

fn field(cell: &Cell) -> String {
    match cell {
        Cell::Empty => String::new(),
        Cell::Text(text) if needs_guard(text) => format!("'{text}"),
        Cell::Text(text) => (*text).to_owned(),
        Cell::Number(number) => number.to_string(),
    }
}

/// Text that already looks guarded is guarded again, so that reading gives back just what it was.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' '])
        .starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
}

/// A CSV field without the apostrophe that kept it from being a formula.
pub(crate) fn unguarded(field: &str) -> &str {
    field
        .strip_prefix('\'')
        .filter(|rest| needs_guard(rest))
        .unwrap_or(field)
}
