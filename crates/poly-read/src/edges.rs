//! The form that every format is read into: one row of text for each pair.

use std::borrow::Cow;

use foldhash::HashMap;
use poly_text::Message;

use super::grid::{Formats, Grid, Row};
use super::headings;
use crate::{ReadError, Reading};

/// How many rows are looked at to tell what a column holds.
pub(crate) const SAMPLE: usize = 1000;

/// How the two people of a row are named.
#[derive(Debug, Default)]
pub(crate) enum Naming {
    /// By a person: spellings of one name are one person.
    #[default]
    Typed,
    /// By a program: every spelling is its own person.
    Exact,
    /// By the id of a declared node, given here with its name. Other ids name themselves.
    Nodes(Vec<(String, String)>),
}

/// Whether the rows are the entries of a matrix, which counts a pair once if it is symmetric.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Entries {
    #[default]
    Pairs,
    /// An entry that is left out is unknown, as in a half-filled table.
    Dense,
    /// An entry that is left out is zero.
    Sparse,
}

/// Where the people of a row are, if they are not just a pair.
#[derive(Debug, Default)]
pub(crate) struct Group {
    /// Someone who is in every meeting.
    pub(crate) owner: Option<String>,
    /// Columns with a name in each cell.
    pub(crate) columns: Vec<usize>,
    /// A column with several names in each cell.
    pub(crate) list: Option<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct Edges {
    /// The format, for the summary.
    pub(crate) format: String,
    pub(crate) grid: Grid,
    /// The first row of `grid` that holds a pair.
    pub(crate) first: usize,
    /// One for each column; empty where it has no name.
    pub(crate) headings: Vec<String>,
    /// The columns of the two people, unless there is a `group`.
    pub(crate) ends: [usize; 2],
    pub(crate) group: Option<Group>,
    /// The file's column of names, if the rows are all pairs of those.
    pub(crate) paired_from: Option<usize>,
    /// Whether `ends` were chosen among columns, which the summary then names.
    pub(crate) is_table: bool,
    /// The weight's column, where the format fixes it.
    pub(crate) weight: Option<usize>,
    /// What the format says a missing value of a column is.
    pub(crate) defaults: Vec<(usize, String)>,
    /// Whether numbers may have decimal commas and thousands separators.
    pub(crate) typed_numbers: bool,
    pub(crate) delimiter: Option<u8>,
    pub(crate) naming: Naming,
    pub(crate) entries: Entries,
    pub(crate) formats: Formats,
    /// What else the file may be, to be said if it turns out to be unreadable.
    pub(crate) hint: Option<Message>,
    pub(crate) warnings: Vec<Message>,
    /// The addresses that came with the names, each under its folded name.
    pub(crate) emails: HashMap<String, String>,
    /// The options, if clear headings have added to those that were given.
    pub(crate) implied: Option<Reading>,
}

impl Edges {
    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.grid.rows(self.first)
    }

    /// The first cells of a column that are not empty: enough to tell what it holds.
    pub(crate) fn sample(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows().take(SAMPLE).map(move |row| row.get(column)).filter(|cell| !cell.is_empty())
    }

    pub(crate) fn people_columns(&self) -> Vec<usize> {
        match &self.group {
            Some(group) => group.columns.iter().copied().chain(group.list).collect(),
            None => self.ends.into(),
        }
    }

    /// Whether every row names exactly two people.
    pub(crate) fn is_of_pairs(&self) -> bool {
        let is_pair = |group: &Group| {
            group.list.is_none() && group.columns.len() + group.owner.iter().len() == 2
        };
        self.group.as_ref().is_none_or(is_pair)
    }

    /// The words that a workbook's number format puts beside a cell, as in `0 "weeks"`.
    pub(crate) fn format_unit<'a>(&'a self, row: Row<'a>, column: usize) -> Option<&'a str> {
        match self.entries {
            _ if self.formats.units.is_empty() => None,
            Entries::Pairs => self.formats.unit(row.line, column),
            // Many entries share a line, so each carries its own.
            _ => Some(row.get(column + 1)).filter(|unit| !unit.is_empty()),
        }
    }

    /// A cell with the unit of its number format.
    pub(crate) fn shown<'a>(&'a self, row: Row<'a>, column: usize) -> Cow<'a, str> {
        match self.format_unit(row, column) {
            Some(unit) => Formats::apply(unit, row.get(column)).into(),
            None => row.get(column).into(),
        }
    }

    /// A fault of one cell, at its place in the file.
    pub(crate) fn fault(
        &self,
        row: Row<'_>,
        column: usize,
        cause: impl Into<Message>,
    ) -> ReadError {
        let place = match self.entries {
            Entries::Dense | Entries::Sparse if self.typed_numbers => {
                format!("column {}", poly_text::words::quoted(row.get(1)))
            }
            _ if matches!(self.naming, Naming::Nodes(_)) => headings::label(&self.headings, column),
            _ => format!("column {}", headings::label(&self.headings, column)),
        };
        ReadError::at(row.line, cause).in_column(place)
    }
}
