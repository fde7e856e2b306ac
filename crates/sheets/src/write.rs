//! Writes tables row by row, in constant memory. Text never becomes a formula.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use jiff::tz::Offset;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use rust_xlsxwriter::{ExcelDateTime, Workbook, Worksheet, XlsxError};
use tempfile::NamedTempFile;

/// A spreadsheet's numbers hold 15 digits exactly.
const EXACT_BELOW: u128 = 10_u128.pow(15);
const COLUMN_WIDTH: u8 = 18;
/// A date that does not fit is shown as ####.
const TIME_WIDTH: u8 = 26;
/// Excel's limits.
const SHEET_ROWS: u32 = 1 << 20;
const CELL_CHARS: usize = 32_767;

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
    /// Like `Number`, from its digits, of which there may be any number.
    Digits(&'a str),
    /// Text for a person to read. Unlike `Text` it is not read back, so it is also guarded against
    /// a spreadsheet that splits a CSV file at semicolons, as those of many countries do.
    Prose(&'a str),
    /// Shown as the local time, with its offset.
    Time(Timestamp, Offset),
}

/// The file appears, whole, only on `finish`.
pub struct Writer {
    sink: Sink,
    draft: NamedTempFile,
    path: PathBuf,
}

enum Sink {
    Csv(Box<csv::Writer<std::fs::File>>),
    Xlsx(Box<Book>),
}

impl Writer {
    /// A file of one table.
    pub fn create(path: &Path, format: Format, header: &[&str]) -> io::Result<Self> {
        let mut writer = Self::empty(path, format)?;
        writer.table("Sheet1", header)?;
        Ok(writer)
    }

    pub fn empty(path: &Path, format: Format) -> io::Result<Self> {
        let mut draft = NamedTempFile::new_in(path.parent().unwrap_or(Path::new("")))?;
        let sink = match format {
            Format::Csv => {
                draft.write_all("\u{feff}".as_bytes())?;
                let mut builder = csv::WriterBuilder::new();
                builder.terminator(csv::Terminator::CRLF).flexible(true);
                Sink::Csv(Box::new(builder.from_writer(draft.as_file().try_clone()?)))
            }
            Format::Xlsx => Sink::Xlsx(Box::default()),
        };
        Ok(Self {
            sink,
            draft,
            path: path.to_owned(),
        })
    }

    /// Begins a table: in a workbook, on a sheet of this name. A CSV file has room for one.
    pub fn table(&mut self, name: &str, header: &[&str]) -> io::Result<()> {
        match &mut self.sink {
            Sink::Csv(writer) => {
                Ok(writer.write_record(header.iter().map(|text| field(&Cell::Text(text))))?)
            }
            Sink::Xlsx(book) => {
                (book.name, book.part) = (name.to_owned(), 0);
                book.header = header.iter().map(|text| (*text).to_owned()).collect();
                book.next_sheet().map_err(io::Error::other)
            }
        }
    }

    pub fn row(&mut self, cells: &[Cell]) -> io::Result<()> {
        match &mut self.sink {
            Sink::Csv(writer) => Ok(writer.write_record(cells.iter().map(field))?),
            Sink::Xlsx(book) => book.row(cells).map_err(io::Error::other),
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        match self.sink {
            Sink::Csv(mut writer) => writer.flush()?,
            Sink::Xlsx(mut book) => book
                .workbook
                .save_to_writer(&mut self.draft)
                .map_err(io::Error::other)?,
        }
        self.draft.as_file().sync_all()?;
        self.draft.persist(self.path)?;
        Ok(())
    }
}

/// A table that outgrows its sheet goes on in "name 2", under the same header.
#[derive(Default)]
struct Book {
    workbook: Workbook,
    name: String,
    header: Vec<String>,
    part: u32,
    sheets: usize,
    row: u32,
}

impl Book {
    fn next_sheet(&mut self) -> Result<(), XlsxError> {
        let sheet = self.workbook.add_worksheet_with_constant_memory()?;
        (self.sheets, self.part, self.row) = (self.sheets + 1, self.part + 1, 1);
        sheet.set_name(match self.part {
            1 => self.name.clone(),
            part => format!("{} {part}", self.name),
        })?;
        sheet.set_freeze_panes(1, 0)?;
        for (column, heading) in (0..=u16::MAX).zip(&self.header) {
            sheet.set_column_width(column, COLUMN_WIDTH)?;
            sheet.write_string(0, column, heading)?;
        }
        Ok(())
    }

    fn row(&mut self, cells: &[Cell]) -> Result<(), XlsxError> {
        if self.row == SHEET_ROWS {
            self.next_sheet()?;
        }
        let sheet = self
            .workbook
            .worksheet_from_index(self.sheets.saturating_sub(1))?;
        for (column, cell) in (0..=u16::MAX).zip(cells) {
            write_cell(sheet, self.row, column, cell)?;
        }
        self.row += 1;
        Ok(())
    }
}

fn write_cell(sheet: &mut Worksheet, row: u32, column: u16, cell: &Cell) -> Result<(), XlsxError> {
    match cell {
        Cell::Empty => return Ok(()),
        Cell::Text(text) | Cell::Prose(text) => sheet.write_string(
            row,
            column,
            text.chars().take(CELL_CHARS).collect::<String>(),
        ),
        Cell::Digits(digits) => {
            let cell = Decimal::from_str_exact(digits).map_or(Cell::Text(digits), Cell::Number);
            return write_cell(sheet, row, column, &cell);
        }
        Cell::Time(time, offset) => {
            let local = time.as_second().saturating_add(offset.seconds().into());
            let zone = time
                .to_zoned_datetime(offset.to_time_zone())
                .strftime("%:z")
                .to_string();
            let pattern = format!("yyyy-mm-dd hh:mm:ss \"{zone}\"");
            let format = rust_xlsxwriter::Format::new().set_num_format(pattern);
            sheet.set_column_width(column, TIME_WIDTH)?;
            sheet.write_datetime_with_format(
                row,
                column,
                ExcelDateTime::from_timestamp(local)?,
                &format,
            )
        }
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
        Cell::Prose(text) if needs_guard(text) => guard_pieces(&format!("'{text}")),
        Cell::Text(text) | Cell::Digits(text) => (*text).to_owned(),
        Cell::Prose(text) => guard_pieces(text),
        Cell::Time(time, offset) => time.display_with_offset(*offset).to_string(),
        Cell::Number(number) => number.to_string(),
    }
}

fn guard_pieces(text: &str) -> String {
    let mut guarded = String::new();
    for piece in text.split_inclusive([';', '\t', '\r', '\n']) {
        if piece
            .trim_start_matches(['"', ' '])
            .starts_with(['=', '+', '-', '@'])
        {
            guarded.push('\'');
        }
        guarded.push_str(piece);
    }
    guarded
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
