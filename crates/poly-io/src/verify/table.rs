//! Reads a schedule from a table: a row for each meeting, or a row for each day.

use foldhash::HashSet;
use poly_core::{Day, Polycule, Recurrence, RelationshipId, Weight};

use super::Stated;
use super::roster::Roster;
use crate::read::grid::{Grid, Row};
use crate::read::headings::{self, key};
use crate::read::number::Style;
use crate::read::table::{Sheet, TOP};
use crate::words::{count, quoted};
use crate::{Date, ReadError, Reader, Slot};

const DAY: [&str; 7] = ["day", "slot", "week", "workingday", "workday", "date", "weekday"];
const PERIOD: [&str; 4] = ["period", "cycle", "every", "repeatsevery"];

/// Whether a heading means something other than a person.
pub(crate) fn is_reserved(heading: &str) -> bool {
    let key = key(heading);
    !heading.starts_with('\'') && DAY.iter().chain(&PERIOD).any(|word| *word == key)
}

fn column(head: Row<'_>, words: &[&str]) -> Option<usize> {
    words
        .iter()
        .find_map(|word| head.cells().position(|cell| is_reserved(cell) && key(cell) == *word))
}

/// Where things are in the table.
struct Layout<'a> {
    first: usize,
    day: usize,
    period: Option<usize>,
    /// The columns of a pair; or none, and then the column of each person.
    ends: Option<[usize; 2]>,
    people: Vec<(usize, &'a str)>,
}

fn layout<'a, W: Weight>(grid: &'a Grid, roster: &Roster<'_, W>) -> Result<Layout<'a>, ReadError> {
    let is_head = |row: Row<'_>| {
        column(row, &DAY).is_some()
            && (row.filled().count() > 1 || roster.polycule.person_count() == 0)
    };
    let Some(top) = grid.rows(0).take(TOP).position(is_head) else {
        let is_plain = |row: Row<'_>| row.len <= 3 && row.get(0).parse::<u64>().is_ok();
        if grid.rows(0).all(is_plain) && grid.rows(0).any(|row| row.len == 3) {
            return Ok(Layout {
                first: 0,
                day: 0,
                period: None,
                ends: Some([1, 2]),
                people: Vec::new(),
            });
        }
        return Err(ReadError::new(
            "this is not a schedule: expected the header `day,a,b`, or `day` and a column for each person",
        ));
    };
    let head = grid.row(top);
    let mut people: Vec<(usize, &str)> = (head.cells().enumerate())
        .filter(|(_, cell)| !cell.is_empty() && !is_reserved(cell))
        .map(|(column, cell)| (column, roster.in_cell(cell)))
        .collect();
    let known = people.iter().filter(|(_, name)| roster.find(name).is_some()).count();
    let period = column(head, &PERIOD);
    // `day,A,B` is a grid only if A and B are all the people there are, and neither meets themselves.
    let is_own = |row: Row<'_>| {
        people.iter().any(|&(column, name)| roster.find(row.get(column)) == roster.find(name))
    };
    let is_grid = known > 2
        || (known == 2 && roster.polycule.person_count() == 2 && !grid.rows(top + 1).any(is_own));
    let ends = match (headings::people(head.cells()), &people[..]) {
        _ if is_grid => None,
        (Some(ends), _) => Some(ends),
        (None, [a, b]) if known == 0 => Some([a.0, b.0]),
        (None, [_, ..]) if known == 0 => {
            return Err(ReadError::at(
                head.line,
                "cannot tell which columns hold the people; name two of them `a` and `b`",
            ));
        }
        _ => None,
    };
    // A column of notes names nobody, at its head or below.
    people.retain(|&(column, name)| {
        ends.is_none()
            && (roster.find(name).is_some()
                || grid.rows(top + 1).any(|row| roster.find(row.get(column)).is_some()))
    });
    Ok(Layout { first: top + 1, day: column(head, &DAY).unwrap_or(0), period, ends, people })
}

fn whole(cell: &str) -> Option<u64> {
    cell.parse()
        .ok()
        .or_else(|| Style::infer([cell].into_iter(), Some(b',')).parse(cell).ok()?.to_u64())
}

/// The day of each row, and the period that weekday names imply.
fn days(
    grid: &Grid,
    layout: &Layout<'_>,
    slot: Slot,
) -> Result<(Vec<u64>, Option<u64>), ReadError> {
    const WEEK: [&str; 7] =
        ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
    let length = if slot == Slot::WorkingDay { 5 } else { 7 };
    let weekday = |cell: &str| {
        WEEK[..length as usize]
            .iter()
            .position(|name| cell.len() > 2 && name.starts_with(&cell.to_lowercase()))
    };
    let date = |cell: &str| cell.get(..10)?.parse::<Date>().ok();
    let cells = || grid.rows(layout.first).map(|row| row.get(layout.day));
    let sample = cells().next().unwrap_or("");
    let start = date(sample).and_then(|_| cells().filter_map(date).min());
    let by_name = weekday(sample).is_some() && slot != Slot::Week;
    let weeks = layout
        .first
        .checked_sub(1)
        .and_then(|top| column(grid.row(top), &["week"]))
        .filter(|_| by_name);
    let mut week = 0;
    let mut days: Vec<u64> = Vec::new();
    for row in grid.rows(layout.first) {
        let cell = row.get(layout.day);
        if let Some(cell) = weeks.map(|column| row.get(column)).filter(|cell| !cell.is_empty()) {
            week = whole(cell).filter(|&week| week < 1 << 40).ok_or_else(|| {
                ReadError::at(row.line, format!("{} is not the number of a week", quoted(cell)))
            })?;
        }
        let day = match start {
            // A day is often written once above several meetings.
            _ if cell.is_empty() && layout.ends.is_some() => days.last().copied(),
            Some(start) => date(cell).and_then(|date| start.slot_of(slot, date)),
            None if by_name => weekday(cell).map(|day| week * length + day as u64),
            None => whole(cell).or_else(|| {
                cell.split_once(' ')
                    .filter(|(word, _)| is_reserved(word))
                    .and_then(|(_, rest)| whole(rest))
            }),
        };
        days.push(day.filter(|&day| day < u64::MAX).ok_or_else(|| {
            let cause = format!(
                "{} is not a {}: expected whole numbers, dates as YYYY-MM-DD, or weekdays",
                quoted(cell),
                slot.noun()
            );
            ReadError::at(row.line, cause).in_column(format!("column {}", layout.day + 1))
        })?);
    }
    if !by_name {
        return Ok((days, None));
    }
    let monday = days.iter().min().map_or(0, |first| first / length * length);
    days.iter_mut().for_each(|day| *day -= monday);
    let period = days.iter().max().map(|last| (last / length + 1) * length);
    Ok((days, period))
}

/// The period in a column of its own, or in a title such as `Period: 8`.
fn stated_period(grid: &Grid, layout: &Layout<'_>) -> Result<Option<u64>, ReadError> {
    let mut period = grid.rows(0).take(layout.first).find_map(|row| {
        let title = key(&row.filled().collect::<String>());
        title
            .strip_prefix("period")?
            .trim_end_matches("days")
            .parse()
            .ok()
            .filter(|&period| period > 0)
    });
    let Some(column) = layout.period else { return Ok(period) };
    for row in grid.rows(layout.first).filter(|row| !row.get(column).is_empty()) {
        let cause = match (whole(row.get(column)).filter(|&here| here > 0), period) {
            (None, _) => format!(
                "{} is not a period: expected a whole number above zero",
                quoted(row.get(column))
            ),
            (Some(here), Some(before)) if here != before => {
                format!("the period is {here} here, but {before} above")
            }
            (here, _) => {
                period = here;
                continue;
            }
        };
        return Err(ReadError::at(row.line, cause).in_column(format!("column {}", column + 1)));
    }
    Ok(period)
}

pub(super) fn read<W: Weight>(
    polycule: &Polycule<W>,
    sheet: &Sheet,
    options: &Reader,
) -> Result<Stated, ReadError> {
    let mut roster = Roster::new(polycule);
    let layout = layout(&sheet.grid, &roster)?;
    let (days, week) = days(&sheet.grid, &layout, options.slot)?;
    let from_one = week.is_none() && !days.contains(&0);
    let last = days.iter().copied().max().unwrap_or(1);
    let mut warnings: Vec<String> = Vec::new();
    let period      = options.period.or(stated_period(&sheet.grid, &layout)?).or(week).unwrap_or_else(|| {
        let (first, period)             = (u64::from(from_one), last + u64::from(!from_one));
        if !days.is_empty() && (layout.ends.is_some() || days.len() as u64 != period) {
            let length         = count(period, options.slot.noun());
            warnings.push(format!("the file states no period, so it was taken to be {length}, from {first} to {last}; add a `period` column or give --period"));
        }
        period
    });
    if period == 0 {
        return Err(ReadError::new("--period must be at least 1"));
    }
    let mut meetings: Vec<Vec<Day>> = vec![Vec::new(); polycule.relationship_count()];
    let mut one_sided: Vec<String> = Vec::new();
    let mut two_sided = false;
    let mut seen: HashSet<u64> = HashSet::default();
    let mut today: Vec<RelationshipId> = Vec::new();
    for (row, &day) in sheet.grid.rows(layout.first).zip(&days) {
        if day >= period && !(from_one && day == period) {
            roster.fault(format!("day {day} is outside the period of {}", count(period, "day")));
            continue;
        }
        if layout.ends.is_none() && !seen.insert(day) {
            return Err(ReadError::at(
                row.line,
                "an earlier row is for the same day; a grid has one row for each day",
            ));
        }
        today.clear();
        for (a, b) in pairs(row, &layout, &roster)? {
            today.extend(roster.pair(a, b));
        }
        today.sort_unstable();
        for (id, mentions) in today.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())) {
            meetings[id.index()].push(Day::new(day % period));
            two_sided |= mentions > 1;
            if mentions == 1 && layout.ends.is_none() {
                one_sided.push(format!(
                    "{} meet on day {day} in only one of their two columns",
                    roster.named(id)
                ));
            }
        }
    }
    // A grid may name each meeting once throughout, but not just here and there.
    one_sided.sort_unstable();
    one_sided.into_iter().filter(|_| two_sided).for_each(|sentence| roster.fault(sentence));
    let mut recurrences: Vec<Option<Recurrence>> = Vec::with_capacity(meetings.len());
    for (index, mut days) in meetings.into_iter().enumerate() {
        days.sort_unstable();
        for twice in days.windows(2).filter(|pair| pair[0] == pair[1]) {
            let who = roster.named(RelationshipId::new(index));
            roster.fault(format!(
                "{who} are double-booked on day {}: their meeting is listed twice",
                twice[0]
            ));
        }
        days.dedup();
        // Not shortened, so that a clash is named on each day on which the file shows it.
        recurrences.push(Recurrence::new(period, days).ok());
    }
    let plan = roster.plan(recurrences, Some(period));
    Ok(Stated { plan, faults: roster.faults, warnings, ..Stated::default() })
}

/// The meetings that a row names. A day without names is idle.
fn pairs<'a, W: Weight>(
    row: Row<'a>,
    layout: &Layout<'a>,
    roster: &Roster<'_, W>,
) -> Result<Vec<(&'a str, &'a str)>, ReadError> {
    let name = |column: usize| {
        let cell = row.get(column);
        let is_idle = cell.is_empty()
            || (["-", "–", "—", "free", "idle"].contains(&cell) && roster.find(cell).is_none());
        (!is_idle).then(|| roster.in_cell(cell))
    };
    match layout.ends.map(|ends| ends.map(name)) {
        None => Ok(layout
            .people
            .iter()
            .filter_map(|&(column, person)| Some((person, name(column)?)))
            .collect()),
        Some([Some(a), Some(b)]) => Ok(vec![(a, b)]),
        Some([None, None]) => Ok(Vec::new()),
        Some(_) => Err(ReadError::at(row.line, "a meeting needs two names")),
    }
}
