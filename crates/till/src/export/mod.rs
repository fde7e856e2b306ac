//! The accountant's export. Its figures come from the journal, as those of reports do.

mod money;
mod sales;

use std::ops::Range;
use std::path::Path;

use jiff::tz::TimeZone;
use serde::Serialize;
use tontill_core::UnixTime;
use tontill_sheets::{Cell, Format, Writer};
use tontill_store::Db;

use crate::catalog::off_thread;
use crate::clock::timestamp;
use crate::shop::{Settings, read_date};
use crate::view::{Event, ExportRequest, ExportTable, Exported};
use crate::{Error, Result, Till};

/// The rest of the bar is for packing the file.
const ROWS_PERCENT: u64 = 95;

impl Till {
    /// From one snapshot of the books, while selling goes on.
    pub async fn export(&self, file: &Path, request: ExportRequest) -> Result<Exported> {
        use ExportTable::{Lines, Orders, Payments, Refunds};
        let format = Format::of(file).ok_or(Error::input("error-export-name"))?;
        self.refuse_books_as_target(file)?;
        let tables = match (request.table, format) {
            (Some(table), _) => vec![table],
            (None, Format::Csv) => vec![Orders],
            (None, Format::Xlsx) => vec![Orders, Lines, Payments, Refunds],
        };
        let (till, file) = (self.clone(), file.to_owned());
        off_thread(move || {
            till.store.read_apart(|db| {
                let shop: Settings = db.settings()?;
                let time = period(&shop, &request)?;
                let writer =
                    Writer::empty(&file, format).map_err(|cause| Error::file(&file, cause))?;
                let (till, file, zone) = (&till, &*file, shop.zone());
                let mut out = Output {
                    till,
                    file,
                    writer,
                    rows: 0,
                    done: 0,
                    work: 0,
                };
                out.write(&Source { db, time, zone }, &tables)?;
                out.writer
                    .finish()
                    .map_err(|cause| Error::file(file, cause))?;
                till.tell(Event::ExportProgress { percent: 100 });
                Ok(Exported {
                    file: file.display().to_string(),
                    rows: out.rows,
                })
            })
        })
        .await
    }
}

fn period(shop: &Settings, request: &ExportRequest) -> Result<Range<UnixTime>> {
    let day = |typed: &Option<String>| {
        let date = typed.as_deref().map(read_date).transpose()?;
        date.map(|date| shop.days(date, date)).transpose()
    };
    let start = day(&request.from)?.map_or(UnixTime::MIN, |day| day.start);
    let end = day(&request.to)?.map_or(UnixTime::MAX, |day| day.end);
    if start >= end {
        return Err(Error::input("error-export-days"));
    }
    Ok(start..end)
}

/// What the rows are read from.
struct Source<'a> {
    db: &'a Db<'a>,
    time: Range<UnixTime>,
    zone: TimeZone,
}

impl Source<'_> {
    fn when(&self, time: UnixTime) -> Cell<'static> {
        let time = timestamp(time);
        Cell::Time(time, self.zone.to_offset(time))
    }
}

struct Output<'a> {
    till: &'a Till,
    file: &'a Path,
    writer: Writer,
    rows: u32,
    /// Records read so far, out of `work`.
    done: u64,
    work: u64,
}

impl Output<'_> {
    fn write(&mut self, source: &Source, tables: &[ExportTable]) -> Result<()> {
        let size = source.db.period_size(&source.time)?;
        let records = |table: &ExportTable| match table {
            ExportTable::Orders => u64::from(size.orders),
            ExportTable::Payments => u64::from(size.entries) + u64::from(size.loose_payments),
            ExportTable::Lines | ExportTable::Refunds => u64::from(size.entries),
        };
        self.work = tables.iter().map(records).sum();
        tables.iter().try_for_each(|table| match table {
            ExportTable::Orders => sales::orders(source, self),
            ExportTable::Lines => sales::lines(source, self),
            ExportTable::Payments => money::payments(source, self),
            ExportTable::Refunds => money::refunds(source, self),
        })
    }

    fn table(&mut self, table: ExportTable, header: &[&str]) -> Result<()> {
        let begun = self.writer.table(&word(&table), header);
        begun.map_err(|cause| Error::file(self.file, cause))
    }

    fn row(&mut self, cells: &[Cell]) -> Result<()> {
        self.rows = self.rows.saturating_add(1);
        self.writer
            .row(cells)
            .map_err(|cause| Error::file(self.file, cause))
    }

    /// Counts one record as read.
    fn advance(&mut self) {
        let percent = |done: u64| (done * ROWS_PERCENT / self.work.max(done).max(1)) as u8;
        let (before, percent) = (percent(self.done), percent(self.done + 1));
        self.done += 1;
        if percent > before {
            self.till.tell(Event::ExportProgress { percent });
        }
    }
}

/// A variant as JSON spells it.
fn word(variant: &impl Serialize) -> String {
    let json = serde_json::to_value(variant).unwrap_or_default();
    json.as_str().unwrap_or_default().to_owned()
}

fn prose(text: Option<&str>) -> Cell<'_> {
    text.filter(|text| !text.is_empty())
        .map_or(Cell::Empty, Cell::Prose)
}

fn digits(number: Option<&str>) -> Cell<'_> {
    number.map_or(Cell::Empty, Cell::Digits)
}
