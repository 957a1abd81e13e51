//! From rows to a team: groups, titles, allowed days and last-met dates.

use poly_core::{
    Added, Instance, MeetingId, PersonId, Polycule, Team, TeamBuilder, TeamError, Weekdays, Weight,
};

use super::edges::{Edges, Entries};
use super::grid::Row;
use super::headings;
use super::loaded::Diary;
use super::people::People;
use super::scale::Scale;
use super::suspects::{error_in, is_blank};
use super::tally::Dropped;
use super::time::dates;
use super::time::weekdays::{self, Week};
use crate::names::trimmed;
use crate::words::quoted;
use crate::{Date, ReadError, Reader};

/// The columns that count only through their flags.
pub(super) struct Extras {
    title: Option<usize>,
    days: Option<(usize, Week)>,
    last_met: Option<usize>,
}

impl Extras {
    pub(super) fn find(edges: &Edges, options: &Reader) -> Result<Self, ReadError> {
        let find = |wanted: &Option<String>, flag: &str| {
            let Some(wanted) = wanted else { return Ok(None) };
            if edges.entries != Entries::Pairs {
                return Err(ReadError::new(format!(
                    "{flag} needs a row for each meeting, and this is a matrix"
                )));
            }
            headings::find(&edges.headings, wanted, flag).map(Some)
        };
        let week = || {
            Week::new(options.slot, options.start)
                .map_err(|cause| ReadError::new(format!("--days: {cause}")))
        };
        Ok(Self {
            title: find(&options.title, "--title")?,
            days: find(&options.days, "--days")?.map(|column| Ok((column, week()?))).transpose()?,
            last_met: find(&options.last_met, "--last-met")?,
        })
    }

    pub(super) fn columns(&self) -> Vec<usize> {
        [self.title, self.days.map(|days| days.0), self.last_met].into_iter().flatten().collect()
    }
}

/// A team's builder, which counts what it merges and notes the last-met dates.
pub(super) struct Agenda<W> {
    pub(super) builder: TeamBuilder<W>,
    pub(super) dropped: Dropped,
    /// The days of each meeting, as first given.
    allowed: Vec<Option<Weekdays>>,
    diary: Diary,
}

/// A meeting as a file gives it.
pub(super) struct Entry<'a, W> {
    pub(super) line: usize,
    pub(super) people: &'a [PersonId],
    /// `None` for a rate of zero.
    pub(super) weight: Option<W>,
    pub(super) title: Option<&'a str>,
    pub(super) on: Option<Weekdays>,
    pub(super) last_met: Option<Date>,
}

impl<W: Weight> Agenda<W> {
    pub(super) fn new(builder: TeamBuilder<W>) -> Self {
        Self { builder, dropped: Dropped::default(), allowed: Vec::new(), diary: Diary::default() }
    }

    pub(super) fn add(&mut self, entry: Entry<'_, W>) -> Result<(), TeamError> {
        let place = || format!("line {}", entry.line);
        let Some(weight) = entry.weight else {
            self.dropped.zeros.add(place);
            return Ok(());
        };
        let id: MeetingId =
            match self.builder.meeting(entry.people, weight, entry.title, entry.on)? {
                Added::New(id) => {
                    self.allowed.push(entry.on);
                    id
                }
                Added::Merged(id) => {
                    self.dropped.repeats.add(place);
                    if self.allowed[id.index()] != entry.on {
                        self.dropped.narrowed.add(place);
                    }
                    id
                }
                _ => return Ok(()),
            };
        if let Some(date) = entry.last_met {
            let latest = self.diary.last_met.entry(id).or_insert(date);
            *latest = date.max(*latest);
        }
        Ok(())
    }

    pub(super) fn finish(self, warnings: &mut Vec<String>) -> (Team<W>, Diary) {
        self.dropped.report::<W>("repeated meeting", warnings);
        (self.builder.build(), self.diary)
    }
}

/// A polycule, if the team uses nothing beyond one.
pub(super) fn simplest<W: Weight>(team: Team<W>) -> Instance
where
    Instance: From<Polycule<W>> + From<Team<W>>,
{
    let has_titles = team.meetings().any(|meeting| meeting.title().is_some());
    match Polycule::from_team(&team).filter(|_| !has_titles) {
        Some(polycule) => polycule.into(),
        None => team.into(),
    }
}

pub(super) fn gather<S: Scale>(
    edges: &Edges,
    column: Option<usize>,
    scale: &mut S,
    extras: &Extras,
    warnings: &mut Vec<String>,
) -> Result<(Team<S::Weight>, Diary), ReadError> {
    let mut agenda = Agenda::new(Team::builder());
    let mut people = People::new(&edges.naming, &mut agenda.builder);
    let (owner, list) =
        edges.group.as_ref().map_or((None, None), |group| (group.owner.as_deref(), group.list));
    let owner = owner.map(|name| people.find(trimmed(name), 1, &mut agenda.builder));
    let owner = owner.transpose().map_err(|cause| ReadError::new(format!("--owner: {cause}")))?;
    let columns = edges.people_columns();
    let is_pair = list.is_none() && columns.len() + owner.iter().len() == 2;
    let is_strict = list.is_some_and(|list| edges.rows().any(|row| row.get(list).contains(STRICT)));
    let (mut members, mut largest) = (Vec::new(), 0);
    for (done, row) in edges.rows().enumerate() {
        edges.gauge.set(done, edges.rows().len());
        members.clear();
        for &column in &columns {
            let names = match row.get(column) {
                cell if Some(column) == list => split(cell, is_strict),
                cell if !is_pair && is_blank(cell) => Vec::new(),
                cell => vec![cell],
            };
            for name in names {
                let found = people.find(name, row.line, &mut agenda.builder);
                members.push(found.map_err(|cause| edges.fault(row, column, cause))?);
            }
        }
        if members.is_empty() {
            return Err(edges.fault(row, columns[0], "the meeting has nobody in it".into()));
        }
        members.splice(0..0, owner.filter(|owner| is_pair || !members.contains(owner)));
        largest = largest.max(members.len());
        let weight = scale.of_row(edges, row, column)?;
        if is_pair && members[0] == members[1] {
            agenda.dropped.loops.add(|| format!("line {}", row.line));
            continue;
        }
        let title = cell(edges, row, extras.title, Ok)?;
        let last_met = cell(edges, row, extras.last_met, dates::last_met)?.flatten();
        let mut on = None;
        if let Some((column, week)) = extras.days {
            on = cell(edges, row, Some(column), |cell| allowed(cell, week))?.flatten();
            if on.is_some() {
                agenda.builder.week(week.length()).map_err(ReadError::new)?;
            }
        }
        let entry = Entry { line: row.line, people: &members, weight, title, on, last_met };
        agenda.add(entry).map_err(|cause| ReadError::at(row.line, cause))?;
    }
    if list.is_some() && largest == 1 {
        warnings.push(
            "every meeting has one person; put commas or semicolons between the names in a cell"
                .into(),
        );
    }
    people.report(warnings);
    Ok(agenda.finish(warnings))
}

/// The content of a column that may be absent or empty.
fn cell<'a, T>(
    edges: &Edges,
    row: Row<'a>,
    column: Option<usize>,
    parse: impl FnOnce(&'a str) -> Result<T, String>,
) -> Result<Option<T>, ReadError> {
    let Some(column) = column.filter(|&column| !is_blank(row.get(column))) else { return Ok(None) };
    let parsed = error_in(row.get(column)).map_or_else(|| parse(row.get(column)), Err);
    parsed.map(Some).map_err(|cause| edges.fault(row, column, cause))
}

/// `None` for every day.
fn allowed(cell: &str, week: Week) -> Result<Option<Weekdays>, String> {
    let days = week.days(weekdays::parse(cell)?);
    if days.is_empty() {
        let noun = if week.length() == 5 { "working day" } else { "day" };
        return Err(format!("{} leaves the meeting no {noun}", quoted(cell)));
    }
    Ok(Some(days).filter(|days| days.len() < week.length()))
}

/// Where a column has these, commas and `and` belong to the names, as in `Reed, Ana; Moss, Ben`.
const STRICT: [char; 3] = [';', '\n', '|'];

/// The names in a cell.
fn split(cell: &str, is_strict: bool) -> Vec<&str> {
    // pandas writes a list as Python prints it.
    let inner = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(cell);
    let mut parts = vec![inner];
    let loose = [",", " and ", " & ", " + ", "/"];
    let separators = match is_strict {
        true => &[";", "\n", "|"][..],
        false if inner.split(' ').all(|word| word.parse::<u64>().is_ok()) => &[" "],
        false if error_in(cell).is_some() => &[],
        false => &loose,
    };
    for separator in separators {
        parts = parts.into_iter().flat_map(|part| part.split(separator)).collect();
    }
    parts
        .into_iter()
        .map(|part| trimmed(part).trim_matches('"'))
        .filter(|name| !name.is_empty())
        .collect()
}
