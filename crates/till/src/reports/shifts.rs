//! Shifts. Each Z report takes the journal from where the last one ended, so nothing that settles
//! between shifts is lost, and nothing that settles later can reach a closed one.

use std::ops::Range;

use tontill_core::journal::{Entry, Fact};
use tontill_core::report::{CashFlow, Report};
use tontill_store::{Closing, Db, Shift};

use super::present::summary;
use crate::clock::rfc3339;
use crate::shop::{Settings, bounded_text, read_amount, read_price};
use crate::view::*;
use crate::{Error, Result, Till};

const MAX_REASON_LENGTH: usize = 200;
const PAGE_SIZE: u32 = 30;

/// Everything since the last Z report.
struct Period {
    shift: Option<Shift>,
    report: Report,
    /// Only what came after the open shift's float was counted.
    in_drawer: Report,
    end: i64,
}

impl Till {
    pub async fn open_shift(&self, request: OpenShiftRequest) -> Result<()> {
        self.write(|db| {
            if let Some(shift) = current(db)? {
                return Err(Error::input("error-shift-open").with("number", shift.number));
            }
            let rules = db.settings::<Settings>()?.own_price_rules();
            Ok(db.open_shift(&read_price(&request.float, &rules)?, self.now())?)
        })
    }

    pub async fn move_cash(&self, request: CashMoveRequest) -> Result<()> {
        let reason = bounded_text(&request.reason, MAX_REASON_LENGTH, "error-shift-reason")?;
        self.write(|db| {
            let unit = open_one(db)?.float.unit;
            let rules = db.settings::<Settings>()?.price_rules(unit);
            let mut amount = read_amount(&request.amount, &rules)?;
            if request.out {
                amount.minor = -amount.minor;
            }
            Ok(db.book(&Entry {
                at: self.now(),
                reference: None,
                cashier: db.actor().map(str::to_owned),
                fact: Fact::Drawer { amount, reason },
            })?)
        })
    }

    pub async fn close_shift(&self, request: CloseShiftRequest) -> Result<ShiftReport> {
        // The bulk is read first, so that sales wait only for what settled meanwhile.
        let mut period = self.read_at_length(Period::read).await?;
        self.write(|db| {
            let mut shift = open_one(db)?;
            if period.shift.as_ref().map(|open| open.number) != Some(shift.number) {
                return Err(Error::input("error-shift-not-open"));
            }
            let unit = shift.float.unit.clone();
            let cash = period.catch_up(db)?.in_drawer.cash_flow(&unit);
            let rules = db.settings::<Settings>()?.price_rules(unit);
            let closing = Closing {
                at: self.now(),
                by: db.actor().map(str::to_owned),
                position: period.end,
                counted: read_price(&request.counted, &rules)?.minor,
                cash,
                report: period.report,
            };
            db.close_shift(shift.number, &closing)?;
            shift.closing = Some(closing);
            z_report(db, &shift)
        })
    }

    pub async fn shift_report(&self, request: ShiftRequest) -> Result<ShiftReport> {
        let now = self.now();
        self.read_at_length(move |db| {
            if let Some(number) = request.number {
                let shift = db.shift_up_to(number)?.filter(|it| it.number == number);
                return z_report(db, &shift.ok_or_else(|| unknown(number))?);
            }
            let period = Period::read(db)?;
            let own = db.settings::<Settings>()?.own_price_rules().unit;
            let currency = period
                .shift
                .as_ref()
                .map_or(&own, |shift| &shift.float.unit);
            let cash = period.in_drawer.cash_flow(currency);
            Ok(ShiftReport {
                z_number: None,
                since: last_closing(db, u32::MAX)?.map(|closing| rfc3339(closing.at)),
                until: rfc3339(now),
                drawer: period.shift.as_ref().map(|shift| drawer(shift, &cash)),
                summary: summary(&period.report, currency),
            })
        })
        .await
    }

    pub async fn closed_shifts(&self, request: ClosedShiftsRequest) -> Result<ClosedShifts> {
        let newest = request.after.map_or(Ok(u32::MAX), |after| after.parse());
        let newest = newest.map_err(|_| Error::input("error-request"))?;
        self.read_at_length(move |db| {
            let shifts = db.shifts_up_to(newest, PAGE_SIZE)?;
            let closed = shifts.iter().filter(|shift| shift.closing.is_some());
            let oldest = shifts.last().filter(|shift| shift.number > 1);
            Ok(ClosedShifts {
                reports: closed.map(|it| z_report(db, it)).collect::<Result<_>>()?,
                next: oldest.map(|shift| (shift.number - 1).to_string()),
            })
        })
        .await
    }
}

impl Period {
    fn read(db: &Db) -> Result<Self> {
        let mut period = Self {
            shift: current(db)?,
            report: Report::default(),
            in_drawer: Report::default(),
            end: last_closing(db, u32::MAX)?.map_or(0, |closing| closing.position),
        };
        if let Some(opened) = period.shift.as_ref().map(|shift| shift.opened_position) {
            fold(db, period.end..opened, &mut [&mut period.report])?;
            period.end = opened;
        }
        period.catch_up(db)?;
        Ok(period)
    }

    fn catch_up(&mut self, db: &Db) -> Result<&Self> {
        let positions = self.end..db.journal_end()?;
        self.end = positions.end;
        fold(db, positions, &mut [&mut self.report, &mut self.in_drawer])?;
        Ok(self)
    }
}

fn fold(db: &Db, positions: Range<i64>, reports: &mut [&mut Report]) -> Result<()> {
    db.each_entry_between(positions, |entry| {
        reports.iter_mut().for_each(|report| report.add(&entry));
        Ok(())
    })
}

fn current(db: &Db) -> Result<Option<Shift>> {
    let last = db.shift_up_to(u32::MAX)?;
    Ok(last.filter(|shift| shift.closing.is_none()))
}

fn open_one(db: &Db) -> Result<Shift> {
    current(db)?.ok_or(Error::input("error-shift-not-open"))
}

/// Only the newest shift can be open, so one of any two is closed.
fn last_closing(db: &Db, up_to: u32) -> Result<Option<Closing>> {
    let shifts = db.shifts_up_to(up_to, 2)?;
    Ok(shifts.into_iter().find_map(|shift| shift.closing))
}

fn unknown(number: u32) -> Error {
    Error::input("error-shift-unknown").with("number", number)
}

fn z_report(db: &Db, shift: &Shift) -> Result<ShiftReport> {
    let closing = shift.closing.as_ref();
    let closing = closing.ok_or_else(|| unknown(shift.number))?;
    let before = last_closing(db, shift.number.saturating_sub(1))?;
    Ok(ShiftReport {
        z_number: Some(shift.number),
        since: before.map(|before| rfc3339(before.at)),
        until: rfc3339(closing.at),
        drawer: Some(drawer(shift, &closing.cash)),
        summary: summary(&closing.report, &shift.float.unit),
    })
}

fn drawer(shift: &Shift, cash: &CashFlow) -> DrawerView {
    let (unit, closing) = (&shift.float.unit, shift.closing.as_ref());
    let expected = cash.expected(shift.float.minor);
    DrawerView {
        shift: shift.number,
        currency: unit.code.clone(),
        opened_at: rfc3339(shift.opened_at),
        opened_by: shift.opened_by.clone(),
        closed_by: closing.and_then(|closing| closing.by.clone()),
        float: shift.float.text(),
        cash_taken: unit.format(cash.taken),
        cash_refunded: unit.format(cash.refunded),
        paid_in: unit.format(cash.paid_in),
        paid_out: unit.format(cash.paid_out),
        expected: unit.format(expected),
        counted: closing.map(|closing| unit.format(closing.counted)),
        difference: closing.map(|closing| unit.format(closing.counted - expected)),
    }
}
