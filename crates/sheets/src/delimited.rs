//! CSV, with any of the usual delimiters.

use csv::{Reader, ReaderBuilder, StringRecord};

use crate::write::unguarded;
use crate::{ReadError, TOP_ROWS, Table};

/// Among equals the last wins: a comma is the likeliest to be part of a value.
const DELIMITERS: [u8; 4] = *b",|;\t";
const SAMPLE_BYTES: usize = 1 << 18;
/// A last line that no text holds. An unclosed quote swallows it, which the parser would not report.
const END: &str = "\0";

pub(crate) fn read(text: &str, is_heading: &dyn Fn(&str) -> bool) -> Result<Table, ReadError> {
    // DOS programs end a file with Ctrl-Z.
    let mut text = text
        .trim_end_matches('\u{1a}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    text.extend(["\n", END]);
    let bytes = text.as_bytes();
    let sample = bytes.get(..SAMPLE_BYTES).unwrap_or(bytes);
    let best = DELIMITERS
        .into_iter()
        .max_by_key(|delimiter| fit(sample, *delimiter, is_heading));
    let mut reader = reader(bytes, best.unwrap_or(b','));

    let (mut table, mut record, mut row) = (Table::default(), StringRecord::new(), 0);
    while reader
        .read_record(&mut record)
        .map_err(|_| ReadError::NotASheet)?
    {
        let start = record
            .position()
            .map_or(0, |position| position.byte() as usize);
        let from_start = bytes.get(start..).unwrap_or_default().iter();
        row += 1 + from_start.take_while(|byte| **byte == b'\n').count() as u32;
        if record.as_slice() == END {
            return Ok(table);
        }
        for (column, field) in record
            .iter()
            .enumerate()
            .filter(|(_, field)| !field.is_empty())
        {
            table.push(row, column, unguarded(unquoted(field)), false)?;
        }
        table.set_fields(row, record.len());
    }
    Err(ReadError::UnclosedQuote { row })
}

fn reader(bytes: &[u8], delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(bytes)
}

/// The most headings in one row, then the most rows that split alike, then into how many fields.
fn fit(sample: &[u8], delimiter: u8, is_heading: &dyn Fn(&str) -> bool) -> (usize, usize, usize) {
    let records = reader(sample, delimiter)
        .into_records()
        .flatten()
        .take(2 * TOP_ROWS);
    let split: Vec<StringRecord> = records.filter(|record| record.len() > 1).collect();
    let fits = split.iter().map(|record| {
        let headings = record
            .iter()
            .take(100)
            .filter(|field| is_heading(unquoted(field)))
            .count();
        let alike = split
            .iter()
            .filter(|other| other.len() == record.len())
            .count();
        (headings, alike, record.len())
    });
    fits.max().unwrap_or_default()
}

/// The parser leaves the quotes on `a, "b"`, and on `="007"`, which keeps zeros in a spreadsheet.
fn unquoted(field: &str) -> &str {
    let opened = field
        .strip_prefix(" \"")
        .or_else(|| field.strip_prefix("=\""));
    opened
        .and_then(|rest| rest.trim_end().strip_suffix('"'))
        .unwrap_or(field)
}
