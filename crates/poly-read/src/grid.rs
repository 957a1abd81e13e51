//! Rows of text cells, packed into three allocations.

use foldhash::HashMap;
use poly_text::limits;

use crate::ReadError;

/// The words that the number formats of a workbook show beside its numbers.
#[derive(Debug, Default)]
pub struct Formats {
    /// By line and column, with `{}` for the number: `every {} weeks`.
    pub units: HashMap<(usize, usize), String>,
    /// One that the workbook has somewhere, if its kind does not say where.
    pub unplaced: Option<String>,
}

impl Formats {
    pub fn unit(&self, line: usize, column: usize) -> Option<&str> {
        self.units.get(&(line, column)).map(String::as_str)
    }

    pub fn apply(unit: &str, number: &str) -> String {
        unit.replacen("{}", number, 1)
    }
}

/// Rows with their line numbers. A row ends at its last cell that is not empty.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    text: String,
    /// Where each cell ends in `text`.
    cells: Vec<u32>,
    /// Where each row ends in `cells`, and its line.
    rows: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    grid: &'a Grid,
    first: usize,
    pub len: usize,
    pub line: usize,
}

impl Grid {
    /// Adds a row, unless all its cells are empty.
    pub(crate) fn push<S: AsRef<str>>(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = S>,
    ) -> Result<(), ReadError> {
        let first = self.cells.len();
        let mut end = first;
        for cell in cells {
            self.text.push_str(cell.as_ref());
            self.cells.push(self.text.len() as u32);
            if !cell.as_ref().is_empty() {
                end = self.cells.len();
            }
            if self.cells.len() > limits::CELLS || self.text.len() > u32::MAX as usize {
                let cause = "the table exceeds the limit of 200 million cells or 4 GiB of text";
                return Err(ReadError::at(line, cause));
            }
        }
        self.cells.truncate(end);
        if end > first {
            self.rows.push((end as u32, line as u32));
        }
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |before| self.rows[before].0 as usize);
        let (end, line) = self.rows[index];
        Row { grid: self, first, len: end as usize - first, line: line as usize }
    }

    /// The rows from number `first` on.
    pub fn rows(&self, first: usize) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (first..self.len()).map(|index| self.row(index))
    }
}

impl<'a> Row<'a> {
    /// A cell, which is empty beyond the row's end.
    pub fn get(self, column: usize) -> &'a str {
        if column >= self.len {
            return "";
        }
        let cell = self.first + column;
        let start = cell.checked_sub(1).map_or(0, |before| self.grid.cells[before]);
        &self.grid.text[start as usize..self.grid.cells[cell] as usize]
    }

    pub fn cells(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        (0..self.len).map(move |column| self.get(column))
    }

    /// The cells that are not empty.
    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }
}
