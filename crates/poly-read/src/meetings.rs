//! The one path from rows to meetings: their people, weights, titles, allowed days and last dates.

use std::sync::Arc;

use poly_calendar::Diary;
use poly_core::{Instance, PersonId, Polycule, Team, Weekdays};
use poly_text::names::{folded, trimmed};
use poly_text::words::quoted;
use poly_text::{Message, Setting, message};

use super::agenda::{Agenda, Details, Entry};
use super::edges::{Edges, Entries};
use super::grid::Row;
use super::people::People;
use super::scale::Scale;
use super::suspects::{error_in, is_blank};
use super::table::LIST_MARK;
use super::time::dates;
use super::time::weekdays::{self, Week};
use super::{headings, mirrors};
use crate::{ReadError, Reading};

/// The columns that count only through their options.
pub(crate) struct Extras {
    title: Option<usize>,
    days: Option<(usize, Week)>,
    last_met: Option<(usize, dates::Style)>,
}

impl Extras {
    pub(crate) fn find(edges: &Edges, options: &Reading) -> Result<Self, ReadError> {
        let find = |wanted: &Option<String>, setting: Setting| {
            let Some(wanted) = wanted else { return Ok(None) };
            if edges.entries != Entries::Pairs {
                return Err(ReadError::new(message!(
                    setting,
                    " needs a row for each meeting, and this is a matrix"
                )));
            }
            headings::find(&edges.headings, wanted, setting).map(Some)
        };
        let week = || {
            Week::new(options.slot, options.start)
                .map_err(|cause| ReadError::new(message!(Setting::Days, ": ", cause)))
        };
        let style = |column: usize| {
            dates::Style::infer(edges.rows().map(|row| row.get(column)), options.date_order)
        };
        Ok(Self {
            title: find(&options.title, Setting::Title)?,
            days: find(&options.days, Setting::Days)?
                .map(|column| Ok((column, week()?)))
                .transpose()?,
            last_met: find(&options.last_met, Setting::LastMet)?
                .map(|column| (column, style(column))),
        })
    }

    pub(crate) fn columns(&self) -> Vec<usize> {
        [self.title, self.days.map(|days| days.0), self.last_met.map(|dates| dates.0)]
            .into_iter()
            .flatten()
            .collect()
    }

    fn details(
        &self,
        edges: &Edges,
        row: Row<'_>,
        people: &[PersonId],
    ) -> Result<Details, ReadError> {
        let title =
            cell(edges, row, self.title.map(|column| (column, ())), |title, ()| Ok(title.into()))?;
        let last_met =
            cell(edges, row, self.last_met, |cell, style| style.last_met(cell))?.flatten();
        let on = cell(edges, row, self.days, allowed)?;
        Ok(Details { people: people.into(), title, on: on.flatten(), last_met, per_week: None })
    }
}

/// The instance of all rows, with the weights in `column`.
pub(crate) fn read<S: Scale>(
    edges: &Edges,
    column: Option<usize>,
    mut scale: S,
    extras: &Extras,
    options: &Reading,
    warnings: &mut Vec<Message>,
) -> Result<(Instance, Diary), ReadError>
where
    Instance: From<Polycule<S::Weight>> + From<Team<S::Weight>>,
{
    let mut attendance = Attendance::new(edges)?;
    let is_plain = edges.group.is_none() && extras.columns().is_empty();
    let mut agenda = Agenda::new(if is_plain { "repeated pair" } else { "repeated meeting" });
    // Looking up a batch of names together lets their cache misses overlap. A matrix is one batch,
    // since each entry has to be compared with its mirror image.
    let batch = if edges.entries == Entries::Pairs { 128 } else { usize::MAX };
    let (mut rows, mut entries, mut week) = (edges.rows(), Vec::new(), 1);
    while rows.len() > 0 {
        options.show_progress(edges.rows().len() - rows.len(), edges.rows().len());
        let cells = rows.clone().take(batch).flat_map(|row| edges.ends.map(|end| row.get(end)));
        let known = attendance.people.known(&cells.collect::<Vec<_>>());
        for (&known, row) in known.as_chunks().0.iter().zip(rows.by_ref()) {
            let people = match known {
                [Some(a), Some(b)] if edges.group.is_none() => &[a, b],
                _ => attendance.of(row)?,
            };
            let (line, weight) = (row.line, scale.of_row(edges, row, column)?);
            entries.push(match *people {
                [a, b]
                    if is_plain && scale.per_week().is_none() || a == b && edges.is_of_pairs() =>
                {
                    Entry { line, ends: [a, b], weight, details: None }
                }
                _ => {
                    let details = Details {
                        per_week: scale.per_week(),
                        ..extras.details(edges, row, people)?
                    };
                    week = details.on.and(extras.days).map_or(week, |days| days.1.length());
                    Entry::new(line, weight, details)
                }
            });
        }
        if edges.entries != Entries::Pairs {
            let places = mirrors::merge_repeats::<S>(&mut entries, &mut agenda.repeats);
            mirrors::count_mirrors_once(&mut entries, &places, edges.entries, warnings);
        }
        entries.drain(..).for_each(|entry| agenda.add(entry));
    }
    let names = attendance.finish(warnings);
    let listed = names.iter().enumerate().filter(|_| !edges.emails.is_empty());
    let emails = listed
        .filter_map(|(person, name)| {
            Some((PersonId::new(person), edges.emails.get(&folded(name))?.clone()))
        })
        .collect();
    let mut built = agenda.into_instance(names, week, warnings)?;
    built.1.emails = emails;
    scale.report(warnings);
    Ok(built)
}

/// Finds the people of each row.
struct Attendance<'a> {
    edges: &'a Edges,
    people: People<'a>,
    columns: Vec<usize>,
    owner: Option<PersonId>,
    /// The column that lists several people.
    list: Option<usize>,
    present: Vec<PersonId>,
    largest: usize,
}

impl<'a> Attendance<'a> {
    fn new(edges: &'a Edges) -> Result<Self, ReadError> {
        let (mut people, group) = (People::new(&edges.naming), edges.group.as_ref());
        let owner = group.and_then(|group| Some(people.find(trimmed(group.owner.as_ref()?), 1)));
        let owner = owner
            .transpose()
            .map_err(|cause| ReadError::new(message!(Setting::Owner, ": {cause}")))?;
        let list = group.and_then(|group| group.list);
        let columns = edges.people_columns();
        Ok(Self { edges, people, columns, owner, list, present: Vec::new(), largest: 0 })
    }

    fn of(&mut self, row: Row<'a>) -> Result<&[PersonId], ReadError> {
        let (edges, is_pair) = (self.edges, self.edges.is_of_pairs());
        self.present.clear();
        for &column in &self.columns {
            let names = match (row.get(column), self.list) {
                (cell, Some(list)) if column == list => {
                    &cell.split(LIST_MARK).filter(|name| !name.is_empty()).collect::<Vec<_>>()[..]
                }
                (cell, _) if !is_pair && is_blank(cell) => &[],
                (cell, _) => &[cell],
            };
            for name in names {
                let found = self.people.find(name, row.line);
                self.present.push(found.map_err(|cause| edges.fault(row, column, cause))?);
            }
        }
        if self.present.is_empty() {
            return Err(edges.fault(row, self.columns[0], "the meeting has nobody in it"));
        }
        let owner = self.owner.filter(|owner| is_pair || !self.present.contains(owner));
        self.present.splice(0..0, owner);
        self.largest = self.largest.max(self.present.len());
        Ok(&self.present)
    }

    /// Everyone's name.
    fn finish(self, warnings: &mut Vec<Message>) -> Vec<Arc<str>> {
        if self.list.is_some() && self.largest == 1 {
            warnings.push(
                "every meeting has one person; put commas or semicolons between the names in a cell".into(),
            );
        }
        self.people.finish(warnings)
    }
}

/// The content of a column that may be absent or empty.
fn cell<How, T>(
    edges: &Edges,
    row: Row<'_>,
    column: Option<(usize, How)>,
    parse: impl FnOnce(&str, How) -> Result<T, Message>,
) -> Result<Option<T>, ReadError> {
    let Some((column, how)) = column.filter(|column| !is_blank(row.get(column.0))) else {
        return Ok(None);
    };
    let parsed = error_in(row.get(column))
        .map_or_else(|| parse(row.get(column), how), |cause| Err(cause.into()));
    parsed.map(Some).map_err(|cause| edges.fault(row, column, cause))
}

/// `None` for every day.
fn allowed(cell: &str, week: Week) -> Result<Option<Weekdays>, Message> {
    let days = week.days(weekdays::parse(cell)?);
    if days.is_empty() {
        let noun = if week.length() < 7 { "working day" } else { "day" };
        return Err(message!(quoted(cell), " leaves the meeting no {noun}"));
    }
    Ok(Some(days).filter(|days| days.len() < week.length()))
}
