//! The form that every format is read into: one row of text for each pair.

use super::grid::{Grid, Row};
use super::headings;
use crate::ReadError;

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

#[derive(Debug, Default)]
pub(crate) struct Edges {
    /// The format, for the summary.
    pub(crate) format: String,
    pub(crate) grid: Grid,
    /// The first row of `grid` that holds a pair.
    pub(crate) first: usize,
    /// One for each column; empty where it has no name.
    pub(crate) headings: Vec<String>,
    pub(crate) ends: [usize; 2],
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
    pub(crate) warnings: Vec<String>,
}

impl Edges {
    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.grid.rows(self.first)
    }

    /// A fault of one cell, at its place in the file.
    pub(crate) fn fault(&self, row: Row<'_>, column: usize, cause: String) -> ReadError {
        let place = match self.entries {
            Entries::Dense | Entries::Sparse if self.typed_numbers => {
                format!("column {}", crate::words::quoted(row.get(1)))
            }
            _ if matches!(self.naming, Naming::Nodes(_)) => headings::label(&self.headings, column),
            _ => format!("column {}", headings::label(&self.headings, column)),
        };
        ReadError::at(row.line, cause).in_column(place)
    }
}
