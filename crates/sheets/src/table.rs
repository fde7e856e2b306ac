//! The filled cells of a sheet. Empty ones take no memory, however far apart the rest are.

use std::ops::Range;

use crate::{MAX_BYTES, MAX_ROWS, ReadError, TOP_ROWS};

/// As many as a spreadsheet program has.
const MAX_COLUMNS: usize = 16_384;

#[derive(Debug, Default)]
pub struct Table {
    text: String,
    cells: Vec<Span>,
    lines: Vec<Line>,
}

#[derive(Debug)]
struct Span {
    column: u16,
    is_number: bool,
    text: Range<u32>,
}

#[derive(Debug)]
struct Line {
    number: u32,
    fields: Option<usize>,
    cells: Range<usize>,
}

/// A row with at least one filled cell.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// As a spreadsheet program shows it, from 1.
    pub number: u32,
    /// How many fields a text file gave it, empty ones included.
    pub fields: Option<usize>,
    cells: &'a [Span],
    text: &'a str,
}

impl Table {
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.lines.iter().map(|line| Row {
            number: line.number,
            fields: line.fields,
            cells: self.cells.get(line.cells.clone()).unwrap_or_default(),
            text: &self.text,
        })
    }

    /// Cells come in reading order.
    pub(crate) fn push(
        &mut self,
        row: u32,
        column: usize,
        text: &str,
        is_number: bool,
    ) -> Result<(), ReadError> {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
        if text.is_empty() {
            return Ok(());
        }
        if self.text.len() + text.len() > 3 * MAX_BYTES {
            return Err(ReadError::TooLarge);
        }
        if column >= MAX_COLUMNS {
            return Err(ReadError::NotASheet);
        }
        let (start, index) = (self.text.len() as u32, self.cells.len());
        self.text.push_str(text);
        self.cells.push(Span {
            column: column as u16,
            is_number,
            text: start..self.text.len() as u32,
        });
        match self.lines.last_mut().filter(|line| line.number == row) {
            Some(line) => line.cells.end = index + 1,
            None => self.lines.push(Line {
                number: row,
                fields: None,
                cells: index..index + 1,
            }),
        }
        if self.lines.len() > MAX_ROWS + TOP_ROWS {
            return Err(ReadError::TooManyRows);
        }
        Ok(())
    }

    pub(crate) fn set_fields(&mut self, row: u32, fields: usize) {
        if let Some(line) = self.lines.last_mut().filter(|line| line.number == row) {
            line.fields = Some(fields);
        }
    }
}

impl<'a> Row<'a> {
    /// Trimmed; empty for an empty cell.
    pub fn text(&self, column: usize) -> &'a str {
        self.span(column).map_or("", |span| self.text_of(span))
    }

    /// Whether a workbook holds it as a number, whose text then has a point and no grouping.
    pub fn is_number(&self, column: usize) -> bool {
        self.span(column).is_some_and(|span| span.is_number)
    }

    /// The filled cells, with their columns.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = (usize, &'a str)> {
        self.cells
            .iter()
            .map(move |span| (span.column.into(), self.text_of(span)))
    }

    fn span(&self, column: usize) -> Option<&'a Span> {
        let found = self
            .cells
            .binary_search_by_key(&column, |span| span.column.into());
        self.cells.get(found.ok()?)
    }

    fn text_of(&self, span: &Span) -> &'a str {
        let range = span.text.start as usize..span.text.end as usize;
        self.text.get(range).unwrap_or_default()
    }
}
