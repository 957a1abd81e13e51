//! Holidays in a table with a header, by column, or in a list, line by line.

use poly_calendar::{Date, Slot};
use poly_text::words::quoted;
use poly_text::{Message, message};

use super::{Sheet, TOP};
use crate::grid::Row;
use crate::headings::{self, has_word, is_end, is_start, key};
use crate::suspects::{is_blank, truth};
use crate::text::is_comment;
use crate::time::dates::{EVER, Ranges, Style, is_dates};
use crate::{Holidays, ReadError, Reading};

/// The words above a second date that is a day off of its own.
const OBSERVED: &str = "observed observance substitute lieu";

pub(crate) fn has_dates(sheet: &Sheet) -> bool {
    sheet.grid.rows(0).take(TOP).any(|row| row.cells().any(is_dates))
}

/// Whether a text has two numbers, as a date that cannot be read has and a title has not.
fn may_be_date(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).count() > 1
}

fn is_year(text: &str) -> bool {
    text.len() == 4 && text.parse::<u32>().is_ok()
}

fn heads_dates(heading: &str) -> bool {
    let is_named = has_word(heading, "date dates datum fecha ds") || has_word(heading, OBSERVED);
    is_named || is_year(heading) || is_start(heading) || is_end(heading)
}

pub(crate) fn read(sheet: &Sheet, options: &Reading) -> Result<Holidays, ReadError> {
    let rows: Vec<Row<'_>> = sheet.grid.rows(0).filter(|row| !is_comment(row.get(0))).collect();
    let above = rows.iter().take(TOP).take_while(|row| !row.cells().any(is_dates));
    let is_header = |row: &Row<'_>| row.filled().count() > 1 && !row.cells().any(may_be_date);
    // A row that is wider than its header was split inside a date such as `Jan 4, 2027`.
    let is_whole = |&top: &usize| {
        sheet.delimiter.is_none() || rows[top..].iter().all(|row| row.len <= rows[top].len)
    };
    let mut tops: Vec<_> = (0..above.count()).filter(|&top| is_header(&rows[top])).collect();
    tops.sort_by_key(|&top| !rows[top].cells().any(heads_dates));
    let columns = |top: usize| Columns::find(rows[top], &rows[top + 1..], options);
    let mut found = match tops.into_iter().filter(is_whole).find_map(columns) {
        Some(columns) => columns.read()?,
        None => listed(&rows, if sheet.delimiter == Some(b' ') { " " } else { ", " }, options)?,
    };
    // Other warnings are about names and code pages, and dates are the same in all of those.
    found.warnings.extend(sheet.warnings.iter().filter(|_| sheet.delimiter.is_none()).cloned());
    Ok(found)
}

/// Each line holds dates, and perhaps a name for them. Only titles may stand above the first.
fn listed(rows: &[Row<'_>], joint: &str, options: &Reading) -> Result<Holidays, ReadError> {
    let lines: Vec<String> =
        rows.iter().map(|row| row.cells().collect::<Vec<_>>().join(joint)).collect();
    let style = Style::infer(lines.iter(), options.date_order);
    let (mut found, mut titles, mut has_begun) = (Holidays::default(), String::new(), false);
    for (row, line) in rows.iter().zip(&lines) {
        let fault = |cause: Message| ReadError::at(row.line, message!(quoted(line), ": ", cause));
        match style.find(line).map_err(fault)? {
            (dates, _) if !dates.is_empty() => {
                found.add(closure(dates, &titles).map_err(fault)?, row.cells());
                has_begun = true;
            }
            (_, false) => {}
            _ if has_begun || may_be_date(line) => {
                return Err(fault("there is no date; write it as YYYY-MM-DD".into()));
            }
            _ => titles += &format!(" {line}"),
        }
    }
    match rows.first().filter(|_| !has_begun && !titles.is_empty()) {
        Some(title) => Err(ReadError::at(title.line, "found no date; write each as YYYY-MM-DD")),
        None => Ok(found),
    }
}

/// The days that the dates of one row close. The `headings` say whether two are a range.
fn closure(dates: Ranges, headings: &str) -> Result<Ranges, Message> {
    let has_ends = is_start(headings) && is_end(headings);
    // A closure lasts two months at most, so dates that are further apart are separate.
    let is_near = |first: Date, last: Date| (2..=62).contains(&(last.0 - first.0).num_days());
    match &dates[..] {
        _ if dates.iter().any(|range| *range.start() == EVER) => Err("the range needs its first date".into()),
        [first, last] if has_ends && last.end() < first.start() => Err("the range ends before it starts".into()),
        [first, last] if has_ends => Ok(vec![*first.start()..=*last.end()]),
        [first, last]
            if first.start() == first.end() && last.start() == last.end()
                && is_near(*first.start(), *last.start()) && !has_word(headings, OBSERVED) =>
        {
            Err("these could be two dates or the ends of a range; put \"to\" between them, or each on \
                 its own line".into())
        }
        _ => Ok(dates),
    }
}

/// What the columns of a table hold.
struct Columns<'a> {
    head: Row<'a>,
    rows: Vec<Row<'a>>,
    /// The columns of dates, with the end of a range last.
    dates: Vec<usize>,
    /// The columns that complete a date, where it is spread over several.
    month: Option<usize>,
    year: Option<usize>,
    /// The number of days that each closure lasts.
    length: Option<usize>,
    /// Columns of yes and no, each with the answer that closes the day.
    flags: Vec<(usize, bool)>,
    options: &'a Reading,
}

impl<'a> Columns<'a> {
    /// `None` if no column holds dates.
    fn find(head: Row<'a>, rows: &[Row<'a>], options: &'a Reading) -> Option<Self> {
        let rows: Vec<_> =
            rows.iter().copied().filter(|row| !row.cells().eq(head.cells())).collect();
        let headed = |words: &str| (0..head.len).find(|&at| has_word(&key(head.get(at)), words));
        let (month, year) = (headed("month monat mois mes"), headed("year jahr annee ano"));
        let mut found =
            Self { head, rows, dates: vec![], month, year, length: None, flags: vec![], options };
        let is_stamp = |at: usize| has_word(head.get(at), "created updated modified published");
        let dated: Vec<_> = (0..head.len)
            .filter(|&at| !is_stamp(at) && found.texts(at).take(TOP).any(|text| is_dates(&text)))
            .collect();
        // A date that stands whole in one column needs no day and month from others.
        let is_whole = |at: &usize| found.rows.iter().any(|row| may_be_date(row.get(*at)));
        let has_whole = dated.iter().any(is_whole);
        let mut dates: Vec<_> = dated.into_iter().filter(|at| is_whole(at) || !has_whole).collect();
        if dates.iter().any(|&at| heads_dates(head.get(at)) && !is_end(head.get(at))) {
            dates.retain(|&at| heads_dates(head.get(at)));
        }
        dates.sort_by_key(|&at| is_end(head.get(at)));
        for at in (0..head.len).filter(|at| !dates.contains(at)) {
            let (heading, mut cells) = (head.get(at), found.rows.iter().map(|row| row.get(at)));
            let closes = has_word(heading, "holiday isholiday closed off feiertag ferie festivo");
            if (closes || has_word(heading, "working workday business open"))
                && cells.clone().all(|cell| truth(cell).is_some())
                && !cells.clone().all(is_blank)
            {
                found.flags.push((at, closes));
            } else if dates.len() == 1
                && has_word(heading, "days length duration tage dauer jours dias")
                && cells.any(|cell| cell.starts_with(char::is_numeric))
            {
                found.length = Some(at);
            }
        }
        (!dates.is_empty()).then_some(Self { dates, ..found })
    }

    /// A cell with the month and the year that it lacks, from their columns or from its heading.
    fn text(&self, row: Row<'_>, column: usize) -> String {
        let (cell, heading) = (row.get(column), self.head.get(column));
        let year = self.year.map(|at| row.get(at)).or(is_year(heading).then_some(heading));
        let month =
            self.month.map(|at| row.get(at)).filter(|_| has_word(heading, "day tag jour dia"));
        match (year, month) {
            (Some(year), Some(month)) if cell.parse::<u8>().is_ok() => {
                format!("{cell}.{month}.{year}")
            }
            (Some(year), _) if !is_blank(cell) && !is_dates(cell) => format!("{cell} {year}"),
            _ => cell.to_owned(),
        }
    }

    fn texts(&self, column: usize) -> impl Iterator<Item = String> {
        self.rows.iter().map(move |&row| self.text(row, column)).filter(|text| !is_blank(text))
    }

    fn read(&self) -> Result<Holidays, ReadError> {
        let names: Vec<String> = self.head.cells().map(str::to_owned).collect();
        let mut headings =
            self.dates.iter().map(|&at| self.head.get(at)).collect::<Vec<_>>().join(" ");
        // `Date` beside `End` is a start.
        headings += if is_end(&headings) { " start" } else { "" };
        let style =
            Style::infer(self.dates.iter().flat_map(|&at| self.texts(at)), self.options.date_order);
        let mut found = Holidays::default();
        for &row in &self.rows {
            let fault = |at: usize, cause: Message| {
                ReadError::at(row.line, cause)
                    .in_column(format!("column {}", headings::label(&names, at)))
            };
            let mut dates = Ranges::new();
            for &at in self.dates.iter().filter(|&&at| !is_blank(row.get(at))) {
                dates.extend(style.ranges(&self.text(row, at)).map_err(|cause| fault(at, cause))?);
            }
            if dates.is_empty() || is_end(&headings) && is_blank(row.get(self.dates[0])) {
                return Err(fault(self.dates[0], "the date is missing".into()));
            } else if let Some(at) = self.length.filter(|&at| !is_blank(row.get(at))) {
                dates = lasting(dates, row.get(at)).map_err(|cause| fault(at, cause))?;
            }
            let dates =
                closure(dates, &headings).map_err(|cause| ReadError::at(row.line, cause))?;
            let closes = |&(at, answer): &(usize, bool)| truth(row.get(at)) == Some(answer);
            if self.flags.is_empty() || self.flags.iter().any(closes) {
                found.add(dates, row.cells());
            }
        }
        let is_used = |at: usize| {
            self.dates.contains(&at)
                || self.length == Some(at)
                || self.flags.iter().any(|flag| flag.0 == at)
        };
        let ignored: Vec<_> = (0..names.len())
            .filter(|&at| !is_used(at) && ![self.month, self.year].contains(&Some(at)))
            .collect();
        found.summary = headings::ignored("column", &names, &ignored);
        let dated =
            ignored.into_iter().filter(|&at| self.rows.iter().any(|row| is_dates(row.get(at))));
        found.warnings.extend(dated.map(|at| {
            message!(
                "ignored the dates in column ",
                headings::label(&names, at),
                " of the holidays"
            )
        }));
        Ok(found)
    }
}

/// A single date as the first of so many days. A range already says how long it is.
fn lasting(dates: Ranges, length: &str) -> Result<Ranges, Message> {
    let days = length.trim_end_matches("days").trim_end_matches("day").trim_end().parse::<u16>();
    match (&dates[..], days) {
        ([only], Ok(days @ 1..)) if only.start() == only.end() => {
            let last = only.start().of_slot(Slot::Day, u64::from(days - 1));
            Ok(vec![*only.start()..=last.ok_or("the end is after the year 9999")?])
        }
        ([only], _) if only.start() == only.end() => {
            Err(message!(quoted(length), ": expected a whole number of days"))
        }
        _ => Ok(dates),
    }
}
