//! The day of each row, and the period, however a table gives them.

use poly_calendar::timeline::Timeline;
use poly_calendar::{Date, Slot, WorkingDays};
use poly_read::grid::Row;
use poly_read::headings::key;
use poly_read::number::Style;
use poly_read::time::dates::single;
use poly_read::{ReadError, Reading};
use poly_text::marks::is_reserved;
use poly_text::words::{count, quoted};
use poly_text::{Message, Setting, message};

use super::columns::{Frame, date};

pub(super) fn whole(cell: &str) -> Option<u64> {
    let typed = || Style::infer([cell].into_iter(), Some(b',')).parse(cell).ok()?.to_u64();
    cell.parse().ok().or_else(typed)
}

fn fault(row: Row<'_>, column: usize, cause: impl Into<Message>) -> ReadError {
    ReadError::at(row.line, cause).in_column(format!("column {}", column + 1))
}

/// The column of dates: the one so headed, or the days' own.
pub(super) fn date_column(frame: Frame<'_>) -> Option<usize> {
    let column = frame.column("date").unwrap_or(frame.day);
    frame.rows().next().and_then(|row| date(row.get(column))).map(|_| column)
}

/// The date of day 0: in a column of its own, or as a row's day and date imply it.
pub(super) fn stated_start(frame: Frame<'_>, slot: Slot) -> Option<Date> {
    let implied = || {
        let (row, column) = (frame.rows().next()?, date_column(frame)?);
        let day = i64::try_from(whole(row.get(frame.day))?).ok()?;
        Timeline::new(slot, date(row.get(column))?)?.date(-day)
    };
    frame.value("start").and_then(date).or_else(implied)
}

/// For typed dates without a start: the first of them. Where weekdays matter, its Monday.
pub(super) fn first_date(frame: Frame<'_>, week: usize) -> Option<Date> {
    let column = date_column(frame)?;
    let first = frame.rows().filter_map(|row| date(row.get(column))).min()?;
    if week == 1 { Some(first) } else { back_to(first, 0) }
}

/// The latest date up to this one that falls on a weekday, counted from 0 for Monday.
fn back_to(date: Date, weekday: u64) -> Option<Date> {
    Timeline::new(Slot::Day, date)?.date(-(((date.weekday() + 7 - weekday) % 7) as i64))
}

/// The day of each row of a dated list. `None` where the date is not one of the rota's.
pub(super) fn dated(
    frame: Frame<'_>,
    line: Timeline,
) -> Result<Vec<(Date, Option<u64>)>, ReadError> {
    let column = date_column(frame).unwrap_or(frame.day);
    let mut days: Vec<(Date, Option<u64>)> = Vec::new();
    for row in frame.rows() {
        let cell = row.get(column);
        let above = days.last().map(|day| day.0).filter(|_| cell.is_empty());
        let date = match date(cell).or(above) {
            Some(date) => date,
            None => single(cell).map_err(|cause| fault(row, column, cause))?,
        };
        days.push((date, line.day_of(date).and_then(|day| day.try_into().ok())));
    }
    Ok(days)
}

/// One period of a table.
pub(super) struct Period {
    /// The day of each row.
    pub(super) days: Vec<u64>,
    pub(super) length: u64,
    /// Whether days count from 1, so that the last is day 0 of the next period.
    pub(super) from_one: bool,
    /// The date of day 0, if the table has dates.
    pub(super) start: Option<Date>,
    pub(super) warnings: Vec<Message>,
}

/// `week` is 1 if the instance's days are alike, and it does not matter which is day 0.
pub(super) fn period(
    frame: Frame<'_>,
    options: &Reading,
    is_list: bool,
    week: usize,
) -> Result<Period, ReadError> {
    let typed = date(frame.rows().next().map_or("", |row| row.get(frame.day)));
    let typed = typed.and_then(|_| match options.slot {
        // A weekly slot begins on the start's weekday, or else on Monday.
        Slot::Week => back_to(first_date(frame, 1)?, options.start.map_or(0, Date::weekday)),
        _ => options.start.filter(|_| week > 1).or(first_date(frame, week)),
    });
    let (mut days, weeks) = days(frame, options, typed, is_list)?;
    let last = days.iter().copied().max().unwrap_or(1);
    let stated = options.period.or(stated_period(frame)?).or(weeks);
    let mut from_one = weeks.is_none() && typed.is_none() && !days.contains(&0);
    let mut warnings = Vec::new();
    if week > 1 && from_one {
        from_one = false;
        let is_free = !days.is_empty() && stated_start(frame, options.slot).is_none();
        if is_free && stated.is_none_or(|length| length == last) {
            warnings.push("the file's days count from 1, so its day 1 is day 0 here".into());
            days = days.iter().map(|day| day - 1).collect();
        }
    }
    let length = stated.unwrap_or_else(|| {
        let (first, last) = (u64::from(from_one), days.iter().copied().max().unwrap_or(1));
        let length = (last + 1 - first).checked_next_multiple_of(week as u64).unwrap_or(u64::MAX);
        if !days.is_empty() && (is_list || days.len() as u64 != length) {
            let (taken, last) = (count(length, options.slot.noun()), length - 1 + first);
            warnings.push(message!("the file states no period, so it was taken to be {taken}, from {first} to {last}; add a \
                 `period` column or give ", Setting::Period));
        }
        length
    });
    if length == 0 {
        return Err(ReadError::new(message!(Setting::Period, " must be at least 1")));
    }
    let start = typed.or_else(|| stated_start(frame, options.slot));
    Ok(Period { days, length, from_one, start, warnings })
}

/// The day of each row, and the period that weekday names imply.
fn days(
    frame: Frame<'_>,
    options: &Reading,
    start: Option<Date>,
    is_list: bool,
) -> Result<(Vec<u64>, Option<u64>), ReadError> {
    const WEEK: [&str; 7] =
        ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
    let slot = options.slot;
    let (weekdays, zero) = slot.week(options.start).unwrap_or((WorkingDays::ALL, 0));
    let length = weekdays.count();
    let weekday = |cell: &str| {
        let is_named = |name: &&str| cell.len() > 2 && name.starts_with(&cell.to_lowercase());
        weekdays.iter().position(|day| is_named(&WEEK[day as usize]))
    };
    let sample = frame.rows().next().map_or("", |row| row.get(frame.day));
    let by_name = weekday(sample).is_some() && slot.week(None).is_some();
    let weeks = frame.column("week").filter(|_| by_name);
    let (mut week, mut days) = (0, Vec::<u64>::new());
    for row in frame.rows() {
        let cell = row.get(frame.day);
        if let Some(cell) = weeks.map(|column| row.get(column)).filter(|cell| !cell.is_empty()) {
            week = whole(cell).filter(|&week| week < 1 << 40).ok_or_else(|| {
                ReadError::at(row.line, format!("{} is not the number of a week", quoted(cell)))
            })?;
        }
        let after_word = || whole(cell.split_once(' ').filter(|(word, _)| is_reserved(word))?.1);
        let day = match start {
            // A day is often written once above several meetings.
            _ if cell.is_empty() && is_list => days.last().copied(),
            Some(start) => {
                date(cell).and_then(|date| Timeline { slot, start }.day_of(date)?.try_into().ok())
            }
            None if by_name => weekday(cell).map(|day| week * length + day as u64),
            None => whole(cell).or_else(after_word),
        };
        days.push(day.filter(|&day| day < u64::MAX).ok_or_else(|| {
            let (cell, noun) = (quoted(cell), slot.noun());
            let expected = "whole numbers, dates as YYYY-MM-DD, or weekdays";
            fault(row, frame.day, format!("{cell} is not a {noun}: expected {expected}"))
        })?);
    }
    let (true, Some(&first), Some(&last)) = (by_name, days.iter().min(), days.iter().max()) else {
        return Ok((days, None));
    };
    let monday = first / length * length;
    let period = ((last - monday) / length + 1) * length;
    Ok((days.iter().map(|day| (day - monday + period - zero) % period).collect(), Some(period)))
}

/// The period in a column of its own, or in a title such as `Period: 8`.
pub(super) fn stated_period(frame: Frame<'_>) -> Result<Option<u64>, ReadError> {
    let mut period = frame.grid.rows(0).take(frame.first).find_map(|row| {
        let title = key(&row.filled().collect::<String>());
        title.strip_prefix("period")?.trim_end_matches("days").parse().ok().filter(|&days| days > 0)
    });
    let Some(column) = frame.period() else { return Ok(period) };
    for row in frame.rows().filter(|row| !row.get(column).is_empty()) {
        let cause = match (whole(row.get(column)).filter(|&here| here > 0), period) {
            (None, _) => {
                let cell = quoted(row.get(column));
                format!("{cell} is not a period: expected a whole number above zero")
            }
            (Some(here), Some(before)) if here != before => {
                format!("the period is {here} here, but {before} above")
            }
            (here, _) => {
                period = here;
                continue;
            }
        };
        return Err(fault(row, column, cause));
    }
    Ok(period)
}
