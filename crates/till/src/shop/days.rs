//! The shop's days: in its own zone, and ending when it says.

use std::ops::Range;

use jiff::ToSpan;
use jiff::civil::{Date, Time};
use jiff::tz::TimeZone;
use tontill_core::UnixTime;

use super::Settings;
use crate::clock::timestamp;
use crate::{Error, Result};

impl Settings {
    pub(crate) fn zone(&self) -> TimeZone {
        TimeZone::get(&self.timezone).unwrap_or(TimeZone::UTC)
    }

    /// The shop's day that this moment is in.
    pub(crate) fn day_at(&self, at: UnixTime) -> Result<Date> {
        let date = self.zone().to_datetime(timestamp(at)).date();
        let day = self.days(date, date)?;
        let step = i32::from(at >= day.end) - i32::from(at < day.start);
        Ok(date.saturating_add(step.days()))
    }

    /// From the start of `first` to the end of `last`. Days meet exactly, also where the clocks
    /// change: an hour that is skipped starts the day after it, and one that repeats, the first time.
    pub(crate) fn days(&self, first: Date, last: Date) -> Result<Range<UnixTime>> {
        let start = |day: Date| {
            let time = Time::new(self.day_starts_at_hour, 0, 0, 0).ok()?;
            Some(
                self.zone()
                    .to_timestamp(day.to_datetime(time))
                    .ok()?
                    .as_second(),
            )
        };
        let range = start(first).zip(last.tomorrow().ok().and_then(start));
        range
            .map(|(start, end)| start..end)
            .ok_or_else(|| Error::input("error-date").with("date", last))
    }
}

pub(crate) fn read_date(typed: &str) -> Result<Date> {
    typed
        .trim()
        .parse()
        .map_err(|_| Error::input("error-date").quoting("date", typed))
}
