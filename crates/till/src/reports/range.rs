//! The report of a range of the shop's days.

use jiff::ToSpan;
use jiff::civil::Date;
use tontill_core::UnixTime;
use tontill_core::report::{Chart, Report};

use super::present::summary;
use crate::clock::rfc3339;
use crate::shop::{Settings, read_date};
use crate::view::{ChartBar, ChartStep, ChartView, RangePreset, ReportRequest, ReportView};
use crate::{Error, Result, Till};

const MOST_YEARS: i16 = 100;
const MOST_DAY_BARS: usize = 366;
const HOUR: usize = 3600;

impl Till {
    pub async fn report(&self, request: ReportRequest) -> Result<ReportView> {
        let shop = self.stored_settings()?;
        let (first, last) = dates(&request, shop.day_at(self.now())?)?;
        let time = shop.days(first, last)?;
        let (by, starts) = bar_starts(&shop, first, last)?;
        let currency = shop.own_price_rules().unit;
        self.read_at_length(move |db| {
            let (mut report, mut chart) = (Report::default(), Chart::new(&currency, starts));
            db.each_entry_during(time.clone(), |entry| {
                report.add(&entry);
                chart.add(&entry);
                Ok::<_, Error>(())
            })?;
            let bars = chart.bars.iter().zip(chart.heights());
            let bars = bars.map(|(bar, height)| ChartBar {
                starts_at: rfc3339(bar.start),
                net: currency.format(bar.net),
                height: height.try_into().unwrap_or_default(),
            });
            Ok(ReportView {
                from: first.to_string(),
                to: last.to_string(),
                starts_at: rfc3339(time.start),
                ends_at: rfc3339(time.end),
                summary: summary(&report, &currency),
                chart: ChartView {
                    by,
                    bars: bars.collect(),
                },
            })
        })
        .await
    }
}

fn dates(request: &ReportRequest, today: Date) -> Result<(Date, Date)> {
    let read = |typed: &Option<String>| typed.as_deref().map(read_date).transpose();
    let (first, last) = match (read(&request.from)?, read(&request.to)?) {
        (Some(first), Some(last)) => (first, last),
        (Some(day), None) | (None, Some(day)) => (day, day),
        (None, None) => preset(request.preset.unwrap_or_default(), today),
    };
    if last < first {
        Err(Error::input("error-report-backwards"))
    } else if last.year() - first.year() > MOST_YEARS {
        Err(Error::input("error-report-too-long").with("limit", MOST_YEARS))
    } else {
        Ok((first, last))
    }
}

fn preset(preset: RangePreset, today: Date) -> (Date, Date) {
    let before = |day: Date, days: i32| day.saturating_sub(days.days());
    match preset {
        RangePreset::Today => (today, today),
        RangePreset::Yesterday => (before(today, 1), before(today, 1)),
        RangePreset::SevenDays => (before(today, 6), today),
        RangePreset::ThisMonth => (today.first_of_month(), today),
        RangePreset::LastMonth => {
            let last = before(today.first_of_month(), 1);
            (last.first_of_month(), last)
        }
    }
}

fn bar_starts(shop: &Settings, first: Date, last: Date) -> Result<(ChartStep, Vec<UnixTime>)> {
    if first == last {
        let hours = shop.days(first, last)?.step_by(HOUR);
        return Ok((ChartStep::Hour, hours.collect()));
    }
    let days = first.series(1.day()).take_while(|day| *day <= last);
    let mut days: Vec<Date> = days.collect();
    let mut by = ChartStep::Day;
    if days.len() > MOST_DAY_BARS {
        days.retain(|day| *day == first || day.day() == 1);
        by = ChartStep::Month;
    }
    let starts = days.into_iter().map(|day| Ok(shop.days(day, day)?.start));
    Ok((by, starts.collect::<Result<_>>()?))
}
