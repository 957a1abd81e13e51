//! The dates on which nobody meets, from a list, a table or an iCalendar file.

use std::ops::RangeInclusive;

use poly_calendar::Date;
use poly_text::words::quoted;

use super::dates;
#[cfg(feature = "calendar")]
use super::icalendar::read as read_calendar;
use super::unit::words;
use crate::table::{self, is_workbook};
use crate::text::{self, is_comment};
use crate::{Data, ReadError};

type Ranges = Vec<RangeInclusive<Date>>;

pub(crate) fn read(data: Data<'_>, until: Date) -> Result<Ranges, ReadError> {
    let ranges = if let Data::Bytes(bytes) = data
        && !is_workbook(bytes)
    {
        // Only dates are taken from the file, and they are the same in every code page.
        let text = text::decode(bytes, &mut Vec::new())?;
        let start = text.trim_start().get(..15);
        if start.is_some_and(|start| start.eq_ignore_ascii_case("BEGIN:VCALENDAR")) {
            read_calendar(&text, until)?
        } else {
            listed(text::lines(&text).filter(|(_, line)| !is_comment(line)))?
        }
    } else {
        let sheet = table::sheet(data, &table::WITH_PEOPLE)?;
        let rows = sheet.grid.rows(0);
        listed(rows.map(|row| (row.line, row.cells().collect::<Vec<_>>().join(", "))))?
    };
    Ok(dates::joined(ranges))
}

/// Dates are found wherever they stand in a row, so separators and other columns do not matter.
fn listed<S: AsRef<str>>(rows: impl Iterator<Item = (usize, S)>) -> Result<Ranges, ReadError> {
    let mut all = Vec::new();
    let (mut has_ends, mut title) = (false, None);
    for (line, row) in rows {
        let row = row.as_ref();
        let fault = |cause: &str| ReadError::at(line, format!("{}: {cause}", quoted(row)));
        let found = dates::find(row).map_err(|cause| fault(&cause))?;
        match &found.ranges[..] {
            [] if !found.has_words => {}
            [] if all.is_empty() => {
                let words = words(row);
                let has = |any: &[&str]| words.iter().any(|word| any.contains(&word.as_str()));
                has_ends |= has(&["from", "start", "starts", "begin", "first"])
                    && has(&["to", "end", "ends", "until", "last"]);
                title.get_or_insert(line);
            }
            [] => return Err(fault("there is no date; write it as YYYY-MM-DD")),
            [first, last] if has_ends && last.end() < first.start() => {
                return Err(fault("the range ends before it starts"));
            }
            [first, last] if has_ends => all.push(*first.start()..=*last.end()),
            [first, last] if title.is_none() && is_near(first, last) => {
                return Err(fault(
                    "these could be two dates or the ends of a range; put \"to\" between them, or \
                     each on its own line",
                ));
            }
            ranges => all.extend_from_slice(ranges),
        }
    }
    match title {
        Some(line) if all.is_empty() => {
            Err(ReadError::at(line, "found no date; write each as YYYY-MM-DD"))
        }
        _ => Ok(all),
    }
}

/// Whether two single dates have days between them, but few enough for one closure.
fn is_near(first: &RangeInclusive<Date>, last: &RangeInclusive<Date>) -> bool {
    let are_single = first.start() == first.end() && last.start() == last.end();
    are_single && (2..=62).contains(&(last.start().0 - first.start().0).num_days())
}

#[cfg(not(feature = "calendar"))]
fn read_calendar(_: &str, _: Date) -> Result<Ranges, ReadError> {
    Err(ReadError::new("reading iCalendar needs the `calendar` feature of poly-io"))
}
