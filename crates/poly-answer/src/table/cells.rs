//! The meetings that the rows of a table name.

use foldhash::HashSet;
use poly_core::{MeetingId, Weight};
use poly_read::ReadError;
use poly_read::grid::Row;
use poly_read::table::LIST_MARK;
use poly_text::marks;
use poly_text::names::from_cell;

use super::columns::{Frame, Who};
use crate::roster::Roster;

/// Calls `hold` with the roster's number, the row and the day of every meeting. `days` has the day
/// of each row, or `None` to pass it over.
pub(super) fn read<'a, W: Weight>(
    frame: Frame<'a>,
    who: &Who<'_>,
    roster: &mut Roster<'_, W>,
    days: impl Iterator<Item = Option<u64>>,
    mut hold: impl FnMut(usize, Row<'a>, u64),
) -> Result<(), ReadError> {
    let (mut seen, mut today) = (HashSet::default(), Vec::new());
    let (mut one_sided, mut is_two_sided) = (Vec::new(), false);
    for (row, day) in frame.rows().zip(days) {
        let Some(day) = day else { continue };
        let people = match *who {
            Who::List { ends, members, title } => {
                if let Some(number) = listed(row, ends, members, title, roster)? {
                    hold(number, row, day);
                }
                continue;
            }
            Who::Grid(ref people) => people,
        };
        if !seen.insert(day) {
            let cause = "an earlier row is for the same day; a grid has one row for each day";
            return Err(ReadError::at(row.line, cause));
        }
        today.clear();
        for &(column, person) in people {
            if let Some(cell) = filled(row.get(column), roster) {
                in_grid(person, cell, roster, &mut today);
            }
        }
        today.sort_unstable();
        for same in today.chunk_by(|a, b| a == b) {
            hold(same[0], row, day);
            is_two_sided |= same.len() > 1;
            let id = MeetingId::new(same[0]);
            let size = (same[0] < roster.team.meeting_count())
                .then(|| roster.team.meeting(id).people().len());
            let how = match size {
                Some(2) if same.len() == 1 => "only one of their two",
                Some(size) if same.len() < size => "only some of their",
                _ => continue,
            };
            one_sided.push(format!("{} meet on day {day} in {how} columns", roster.named(id)));
        }
    }
    // A grid may name each meeting once throughout, but not just here and there.
    if is_two_sided {
        one_sided.sort_unstable();
        for sentence in one_sided {
            roster.fault(sentence);
        }
    }
    Ok(())
}

/// The cell, unless it says that nobody meets.
fn filled<'a, W: Weight>(cell: &'a str, roster: &Roster<'_, W>) -> Option<&'a str> {
    let is_idle = ["-", "–", "—", "free", "idle"].contains(&cell) && roster.find(cell).is_none();
    (!cell.is_empty() && !is_idle).then_some(cell)
}

fn listed<W: Weight>(
    row: Row<'_>,
    ends: Option<[usize; 2]>,
    members: Option<usize>,
    title: Option<usize>,
    roster: &mut Roster<'_, W>,
) -> Result<Option<usize>, ReadError> {
    let cell = |column: usize| filled(row.get(column), roster);
    let title = title.map(|column| row.get(column)).filter(|cell| !cell.is_empty());
    let title = title.map(|cell| from_cell(cell).0);
    match (ends.map(|ends| ends.map(cell)), members.and_then(cell)) {
        (Some([Some(a), Some(b)]), _) => {
            let names = [a, b].map(|cell| roster.in_cell(cell));
            Ok(Some(roster.number(names.into_iter(), title)))
        }
        (_, Some(cell)) => {
            let names = names(cell, roster);
            Ok(Some(roster.number(names.iter().map(String::as_str), title)))
        }
        (Some([None, None]) | None, None) => Ok(None),
        _ => Err(ReadError::at(row.line, "a meeting needs two names")),
    }
}

/// The people in a cell: between semicolons, or as they are typed without any.
fn names<W: Weight>(cell: &str, roster: &Roster<'_, W>) -> Vec<String> {
    let name = |part: &str| roster.in_cell(part.trim()).to_owned();
    if cell.ends_with(LIST_MARK) {
        return cell.split_terminator(LIST_MARK).map(name).collect();
    }
    let written: Vec<String> =
        marks::split(cell, marks::PEOPLE).iter().map(|part| name(part)).collect();
    if cell.contains(marks::PEOPLE) || written.iter().all(|name| roster.find(name).is_some()) {
        return written;
    }
    let parts = cell.split([',', '&', '+']).flat_map(|part| part.split(" and "));
    let typed: Vec<String> = parts.map(name).filter(|name| !name.is_empty()).collect();
    if typed.iter().any(|name| roster.find(name).is_some()) { typed } else { written }
}

/// Adds the number of each meeting in a person's cell.
fn in_grid<W: Weight>(
    person: &str,
    cell: &str,
    roster: &mut Roster<'_, W>,
    today: &mut Vec<usize>,
) {
    let whole = roster.in_cell(cell);
    if roster.team.layout().is_plain() && roster.find(whole).is_some() {
        return today.push(roster.number([person, whole].into_iter(), None));
    }
    for item in marks::split(cell, marks::MEETINGS) {
        let parts = marks::split(&item, marks::TITLE);
        let (title, others) = match &parts[..] {
            [title, others] => (Some(from_cell(title).0), names(others, roster)),
            [others] => (None, names(others, roster)),
            _ => (None, vec![item.clone()]),
        };
        // Someone who meets alone has their own name in their column.
        let is_listed = others.iter().any(|name| {
            name == person || roster.find(name).is_some_and(|id| Some(id) == roster.find(person))
        });
        let everyone =
            [person].into_iter().filter(|_| !is_listed).chain(others.iter().map(String::as_str));
        today.push(roster.number(everyone, title));
    }
}
