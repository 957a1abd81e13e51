//! The dates on which nobody meets, from a list, a table or an iCalendar file.

use std::ops::RangeInclusive;

use poly_calendar::Date;
use poly_text::words::count;
use poly_text::{Message, Setting, message};

use super::dates::{Ranges, joined};
#[cfg(feature = "calendar")]
use super::icalendar::read as read_calendar;
use crate::headings::has_word;
use crate::table::{self, Search, is_workbook};
use crate::{Data, Observances, ReadError, Reading, text};

/// The holidays of one file or sheet, and how they were read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Holidays {
    /// The closed dates, in order and without overlaps.
    pub dates: Vec<RangeInclusive<Date>>,
    /// The name of the workbook's sheet, if one was asked for.
    pub sheet: Option<String>,
    /// The number of closed days, their span, and the columns that were ignored.
    pub summary: String,
    /// What was assumed.
    pub warnings: Vec<Message>,
    /// The dates that are marked as observances, until they are counted or dropped.
    observances: Ranges,
}

impl Holidays {
    /// Adds an event or a row. `remarks` are its other texts, which may mark it as an observance.
    pub(crate) fn add<'a>(&mut self, dates: Ranges, mut remarks: impl Iterator<Item = &'a str>) {
        let marks = "observance observances gedenktag celebration celebracion";
        let is_marked = |text: &str| {
            let first_line = text.split(['\\', '\n', ',']).next().unwrap_or(text);
            first_line.split(' ').count() < 3 && has_word(first_line, marks)
        };
        if remarks.any(is_marked) { &mut self.observances } else { &mut self.dates }.extend(dates);
    }

    fn finish(mut self, options: &Reading) -> Self {
        let days = |dates: &Ranges| -> i64 {
            dates.iter().map(|range| (range.end().0 - range.start().0).num_days() + 1).sum()
        };
        self.dates = joined(self.dates);
        let days_off = days(&self.dates);
        if options.observances != Some(Observances::Open) {
            self.dates = joined([self.dates, std::mem::take(&mut self.observances)].concat());
        }
        let closed = days(&self.dates);
        if options.observances.is_none() && closed > days_off {
            self.warnings.push(message!(
                "closed ",
                count(closed - days_off, "day"),
                " marked only as observances; ",
                Setting::Observances.with("open"),
                " lets meetings fall on them"
            ));
        }
        self.summary = count(closed, "closed day") + &self.span() + &self.summary;
        self
    }

    /// ` from 2027-01-01 to 2027-12-26`, or nothing without any dates.
    #[doc(hidden)]
    pub fn span(&self) -> String {
        let ends = self.dates.first().zip(self.dates.last());
        ends.map_or(String::new(), |(first, last)| {
            format!(" from {} to {}", first.start(), last.end())
        })
    }
}

/// `sheet` is that of a workbook. Events that recur are followed up to `until`.
pub(crate) fn read(
    data: Data<'_>,
    sheet: Option<&str>,
    until: Date,
    options: &Reading,
) -> Result<Holidays, ReadError> {
    if let (Data::Bytes(bytes), None) = (data, sheet)
        && !is_workbook(bytes)
    {
        let text = text::decode(bytes, &mut Vec::new())?;
        match text.trim_start() {
            "" => return Ok(Holidays::default().finish(options)),
            start
                if start
                    .get(..15)
                    .is_some_and(|word| word.eq_ignore_ascii_case("BEGIN:VCALENDAR")) =>
            {
                return Ok(read_calendar(&text, until)?.finish(options));
            }
            _ => {}
        }
    }
    let search = Search {
        setting: Setting::HolidaysSheet,
        wanted: sheet,
        taken: &[],
        fits: &table::closures::has_dates,
    };
    let found = table::closures::read(&table::sheet(data, &search)?, options)?;
    Ok(Holidays { sheet: sheet.map(str::to_owned), ..found.finish(options) })
}

#[cfg(not(feature = "calendar"))]
fn read_calendar(_: &str, _: Date) -> Result<Holidays, ReadError> {
    Err(ReadError::new("reading iCalendar needs the `calendar` feature of poly-io"))
}
