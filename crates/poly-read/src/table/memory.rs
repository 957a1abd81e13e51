//! Tables that a program holds in memory, such as a data frame or the edges of a graph.

use poly_text::names::trimmed;

use super::Sheet;
use crate::ReadError;
use crate::edges::{Edges, Naming};
use crate::grid::Grid;

/// Ends each name of a [`Cell::People`] in a grid. No file that is read can hold this character.
pub const LIST_MARK: char = '\0';

/// Rows under a header. In messages the header is line 1, and the rows follow it.
#[derive(Clone, Debug)]
pub struct Table {
    grid: Grid,
    lines: usize,
    nodes: Option<Vec<String>>,
}

/// A value in a [`Table`].
#[derive(Clone, Debug)]
pub enum Cell {
    /// What a person might type: a number, a duration, a date, or a name in any spelling.
    Text(String),
    /// The person with exactly this name.
    Person(String),
    /// Several people, whose names may hold commas or any other separator.
    People(Vec<Cell>),
}

impl Table {
    /// A table with these headings and no rows.
    pub fn new(headings: Vec<Cell>) -> Result<Self, ReadError> {
        let mut table = Self { grid: Grid::default(), lines: 0, nodes: None };
        table.push(headings).map(|()| table)
    }

    /// Makes the rows the edges of a graph: two of these names as text, and then attributes.
    #[must_use]
    pub fn with_nodes(self, names: Vec<String>) -> Self {
        Self { nodes: Some(names), ..self }
    }

    /// Adds a row.
    pub fn push(&mut self, cells: Vec<Cell>) -> Result<(), ReadError> {
        self.lines += 1;
        let is_node = |column: usize| self.nodes.is_some() && column < 2;
        let texts = cells.into_iter().enumerate().map(|(column, cell)| match cell {
            Cell::Text(name) if is_node(column) => name,
            cell => cell.into_text(),
        });
        self.grid.push(self.lines, texts)
    }

    pub(super) fn sheet(&self) -> Sheet {
        let sheet = Sheet::new(self.grid.clone(), "table".into());
        Sheet { delimiter: Some(b','), is_headed: true, ..sheet }
    }

    /// The edges, if the table is a graph.
    pub(crate) fn graph(&self) -> Option<Edges> {
        let nodes = self.nodes.as_ref()?.iter().map(|name| (name.clone(), name.clone()));
        Some(Edges {
            format: "a graph".into(),
            headings: self.grid.rows(0).next()?.cells().map(str::to_owned).collect(),
            grid: self.grid.clone(),
            first: 1,
            ends: [0, 1],
            naming: Naming::Nodes(nodes.collect()),
            ..Edges::default()
        })
    }
}

impl Cell {
    fn into_text(self) -> String {
        match self {
            Self::Text(text) => trimmed(&text).into(),
            // Single quotes ask for exactly this spelling, as they do in a file.
            Self::Person(name) => format!("'{name}'"),
            Self::People(all) => {
                all.into_iter().map(|one| format!("{}{LIST_MARK}", one.into_text())).collect()
            }
        }
    }
}
