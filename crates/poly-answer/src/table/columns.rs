//! Finds where things are in a table of meetings or of days.

use poly_calendar::Date;
use poly_core::Weight;
use poly_read::ReadError;
use poly_read::grid::{Grid, Row};
use poly_read::headings::{self, key};
use poly_read::table::TOP;
use poly_read::time::dates::single;
use poly_text::marks::{DAY, PERIOD, is_reserved};

use crate::roster::Roster;

const MEMBERS: [&str; 5] = ["people", "members", "attendees", "participants", "who"];
const TITLE: [&str; 3] = ["name", "title", "meeting"];
/// The further columns that are written. Under these headings there may also be a person.
const EXTRA: [&str; 7] = ["start", "until", "repeats", "change", "sequence", "calendar", "events"];

fn column(head: Row<'_>, words: &[&str]) -> Option<usize> {
    let is = |cell: &str, word: &str| !cell.starts_with('\'') && key(cell) == word;
    words.iter().find_map(|word| head.cells().position(|cell| is(cell, word)))
}

/// The header, and the columns that say when. No instance is needed to find them.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub(super) grid: &'a Grid,
    pub(super) head: Option<Row<'a>>,
    /// The first row below the header.
    pub(super) first: usize,
    pub(super) day: usize,
}

impl<'a> Frame<'a> {
    /// A header of just `day` counts only if `is_empty`: there is nobody to have a column.
    pub(super) fn find(grid: &'a Grid, is_empty: bool) -> Result<Self, ReadError> {
        let is_head =
            |row: Row<'_>| column(row, &DAY).is_some() && (row.filled().count() > 1 || is_empty);
        if let Some(top) = grid.rows(0).take(TOP).position(is_head) {
            let head = grid.row(top);
            let day = column(head, &DAY).unwrap_or(0);
            return Ok(Self { grid, head: Some(head), first: top + 1, day });
        }
        let is_plain = |row: Row<'_>| row.len <= 3 && row.get(0).parse::<u64>().is_ok();
        if grid.rows(0).all(is_plain) && grid.rows(0).any(|row| row.len == 3) {
            return Ok(Self { grid, head: None, first: 0, day: 0 });
        }
        Err(ReadError::new(
            "this is not a schedule: expected the header `day,a,b` or `day,people`, or `day` and a column for each person",
        ))
    }

    pub(super) fn rows(self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone {
        self.grid.rows(self.first)
    }

    pub(super) fn column(self, word: &str) -> Option<usize> {
        column(self.head?, &[word])
    }

    pub(super) fn period(self) -> Option<usize> {
        column(self.head?, &PERIOD)
    }

    /// The first cell that is filled in the column with this heading.
    pub(super) fn value(self, word: &str) -> Option<&'a str> {
        let column = self.column(word)?;
        self.rows().map(|row| row.get(column)).find(|cell| !cell.is_empty())
    }

    /// Fails if a list that was saved with its last date has lost it, as to a spreadsheet that
    /// spells dates in an ambiguous way. It would otherwise pass for one period.
    pub(super) fn check_dates(self) -> Result<(), ReadError> {
        match self
            .value("until")
            .filter(|cell| self.column("date").is_some() && date(cell).is_none())
        {
            Some(cell)
                if self.period().is_none() && cell.contains(|c: char| c.is_ascii_digit()) =>
            {
                single(cell)
                    .map(drop)
                    .map_err(|cause| ReadError::new(format!("in the column \"until\", {cause}")))
            }
            _ => Ok(()),
        }
    }
}

/// A date in any form that is not ambiguous. A time of day after it is passed over.
pub(super) fn date(cell: &str) -> Option<Date> {
    let typed = || single(cell).ok().filter(|_| cell.contains(|c: char| !c.is_ascii_digit()));
    cell.get(..10).and_then(|front| front.parse().ok()).or_else(typed)
}

/// The columns that say who meets.
pub(super) enum Who<'a> {
    /// A row for each meeting, with two columns of people or one that lists them, or both.
    List { ends: Option<[usize; 2]>, members: Option<usize>, title: Option<usize> },
    /// A row for each day, and a column for each person.
    Grid(Vec<(usize, &'a str)>),
}

impl<'a> Who<'a> {
    pub(super) fn find<W: Weight>(
        frame: Frame<'a>,
        roster: &Roster<'_, W>,
    ) -> Result<Self, ReadError> {
        let Some(head) = frame.head else {
            return Ok(Self::List { ends: Some([1, 2]), members: None, title: None });
        };
        let is_known = |name: &str| roster.find(name).is_some();
        let is_extra = |cell: &str| EXTRA.contains(&key(cell).as_str()) && !is_known(cell);
        let mut people: Vec<(usize, &str)> = (head.cells().enumerate())
            .filter(|(_, cell)| !cell.is_empty() && !is_reserved(cell) && !is_extra(cell))
            .map(|(column, cell)| (column, roster.in_cell(cell)))
            .collect();
        let known = people.iter().filter(|(_, name)| is_known(name)).count();
        // `day,A,B` is a grid only if A and B are all the people there are, and neither meets themselves.
        let is_own = |row: Row<'_>| {
            people.iter().any(|&(column, name)| roster.find(row.get(column)) == roster.find(name))
        };
        let is_grid = known > 2
            || (known == 2 && roster.team.person_count() == 2 && !frame.rows().any(is_own));
        let spare = |words: &[&str]| column(head, words).filter(|&at| !is_known(head.get(at)));
        let (members, title) = (column(head, &MEMBERS), spare(&TITLE));
        let is_pair = |[a, b]: [usize; 2]| title.is_none_or(|title| title != a && title != b);
        let list = |ends, members| {
            Ok(Self::List {
                ends,
                members,
                title: title.filter(|_| Option::is_none_or(ends, is_pair)),
            })
        };
        match (headings::people(head.cells()), &people[..]) {
            _ if is_grid => {}
            (Some(ends), _) => return list(Some(ends), members.filter(|at| !ends.contains(at))),
            (None, [a, b])
                if known == 0 && (members.is_none() || are_names(frame, roster, b.0)) =>
            {
                return list(Some([a.0, b.0]), None);
            }
            _ if members.is_some() && (known == 0 || spare(&MEMBERS).is_some()) => {
                return list(None, members);
            }
            (None, [_, ..]) if known == 0 => {
                let cause = "cannot tell which columns hold the people; name two of them `a` and `b`, or one `people`";
                return Err(ReadError::at(head.line, cause));
            }
            _ => {}
        }
        // A column of notes names nobody, at its head or below.
        people.retain(|&(column, name)| {
            is_known(name) || frame.rows().any(|row| is_known(row.get(column)))
        });
        Ok(Self::Grid(people))
    }
}

/// Whether a column that is not for titles or lists holds the instance's people.
fn are_names<W: Weight>(frame: Frame<'_>, roster: &Roster<'_, W>, at: usize) -> bool {
    let is_other = [&TITLE[..], &MEMBERS]
        .iter()
        .any(|words| frame.head.and_then(|head| column(head, words)) == Some(at));
    !is_other && frame.rows().any(|row| roster.find(row.get(at)).is_some())
}
