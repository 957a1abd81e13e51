//! One period as CSV: a row for each meeting, or a row for each day.

use std::io::{self, Write};

use poly_core::{PersonId, Schedule, Weight};

use super::View;
use crate::words::grouped;
use crate::{WriteError, limits, names, verify};

/// Writes rows, and keeps the kind of an I/O error, which the csv crate's conversion hides.
pub(super) struct Rows<O: Write>(csv::Writer<O>);

impl<O: Write> Rows<O> {
    pub(super) fn new(out: O, delimiter: u8) -> Self {
        Self(csv::WriterBuilder::new().delimiter(delimiter).from_writer(out))
    }

    pub(super) fn row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> io::Result<()> {
        self.0.write_record(cells).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(cause) => cause,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Whether a spreadsheet would turn the name into a number, a date or a truth value, or
/// `verify` would take it for one of its own headings.
fn is_fragile(name: &str) -> bool {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let lower = name.to_lowercase();
    let letters: String = lower.chars().filter(|c| c.is_alphabetic()).collect();
    let survives =
        name.len() < 12 && name.parse::<u64>().is_ok_and(|number| number.to_string() == name);
    let converts = name.contains(|c: char| c.is_ascii_digit())
        && (["", "e", "am", "pm"].contains(&letters.as_str())
            || MONTHS.iter().any(|month| letters.starts_with(month) && letters.len() < 10));
    (converts && !survives)
        || ["true", "false"].contains(&lower.as_str())
        || verify::is_reserved(name)
}

fn check_size<W: Weight>(
    view: &View<'_, W>,
    period: u64,
    size: u128,
    limit: usize,
    unit: &str,
) -> Result<(), WriteError> {
    if size > limit as u128 {
        return Err(WriteError::Refused(format!(
            "one period of {} would take {} {unit}, above the limit of {}; use --format json, a \
             shorter --max-period, or --person",
            view.slots(period),
            grouped(size),
            grouped(limit)
        )));
    } else if view.report.start.is_some() && view.date(period - 1).is_none() {
        return Err(WriteError::Refused(
            "the period runs past the year 9999; leave out --start".into(),
        ));
    }
    Ok(())
}

/// `day,a,b,period`. Each row has the period, so sorting, filtering and idle days cannot lose it.
pub(super) fn by_meeting<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    check_size(view, schedule.period(), view.meeting_count(schedule), limits::ROWS, "rows")?;
    let cells = names::cells(view.polycule, is_fragile);
    let period = schedule.period().to_string();
    let mut rows = Rows::new(out, b',');
    rows.row(["day", "a", "b", "period"].into_iter().chain(view.report.start.map(|_| "date")))?;
    let (mut today, mut number, mut date): (Option<u64>, String, Option<String>) =
        Default::default();
    for (day, id) in view.meetings(schedule) {
        if today.replace(day.get()) != Some(day.get()) {
            (number, date) = (day.to_string(), view.date(day.get()).map(|date| date.to_string()));
        }
        let [a, b] = view.polycule.relationship(id).people().map(|one| &*cells[one.index()]);
        rows.row([&number, a, b, &period].into_iter().chain(date.as_deref()))?;
    }
    Ok(rows.finish()?)
}

/// `day,Alex,Brady,...` with each person's partner. Idle days have rows too, which keeps the period.
pub(super) fn by_day<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let people =
        view.report.person.map_or_else(|| view.polycule.people().collect(), |one| vec![one]);
    let period = schedule.period();
    check_size(view, period, period.into(), limits::ROWS, "rows")?;
    check_size(
        view,
        period,
        (u128::from(period) + 1) * (people.len() as u128 + 2),
        limits::CELLS,
        "cells",
    )?;
    let cells = names::cells(view.polycule, is_fragile);
    let mut rows = Rows::new(out, b',');
    let headings = people.iter().map(|one| &*cells[one.index()]);
    rows.row(["day"].into_iter().chain(view.report.start.map(|_| "date")).chain(headings))?;
    let mut partners = vec![""; cells.len()];
    let mut meetings = view.meetings(schedule).peekable();
    for day in 0..period {
        while let Some((_, id)) = meetings.next_if(|meeting| meeting.0.get() == day) {
            let [a, b] = view.polycule.relationship(id).people().map(PersonId::index);
            (partners[a], partners[b]) = (&cells[b], &cells[a]);
        }
        let (number, date) = (day.to_string(), view.date(day).map(|date| date.to_string()));
        let today = people.iter().map(|one| partners[one.index()]);
        rows.row([number.as_str()].into_iter().chain(date.as_deref()).chain(today))?;
        people.iter().for_each(|one| partners[one.index()] = "");
    }
    Ok(rows.finish()?)
}
