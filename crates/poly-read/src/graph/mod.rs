//! Graph formats, in which ids stay as they are and edges have named attributes.

pub(crate) mod dot;
mod dot_tokens;
mod entities;
pub(crate) mod gml;
pub(crate) mod networkx;
mod nodes;
pub(crate) mod numbered;
pub(crate) mod pajek;
#[cfg(feature = "xml")]
pub(crate) mod xml;

use foldhash::HashMap;
use poly_text::words::quoted;
use poly_text::{Message, limits};

use self::nodes::Nodes;
use super::edges::{Edges, Naming};
use crate::{ReadError, Reading};

fn check_depth(depth: usize, line: usize) -> Result<(), ReadError> {
    if depth > limits::NESTING {
        let cause = format!("nested deeper than the limit of {} levels", limits::NESTING);
        return Err(ReadError::at(line, cause));
    }
    Ok(())
}

/// Collects the nodes and edges of a file.
pub(crate) struct Graph {
    edges: Edges,
    pub(crate) nodes: Nodes,
    columns: HashMap<String, usize>,
}

impl Graph {
    pub(crate) fn new(format: &str, options: &Reading) -> Self {
        let headings = vec!["source".into(), "target".into()];
        Self {
            edges: Edges { format: format.into(), headings, ends: [0, 1], ..Edges::default() },
            nodes: Nodes::new(options.names.clone()),
            columns: HashMap::default(),
        }
    }

    pub(crate) fn warn(&mut self, warning: Message) {
        self.edges.warnings.push(warning);
    }

    /// Says what a missing value of an attribute is, if any edge has the attribute.
    pub(crate) fn assume(&mut self, name: &str, value: &str) {
        if let Some(&column) = self.columns.get(name) {
            self.edges.defaults.push((column, value.to_owned()));
        }
    }

    /// The column of an edge attribute, which is added if new.
    pub(crate) fn column(&mut self, line: usize, name: &str) -> Result<usize, ReadError> {
        if let Some(&column) = self.columns.get(name) {
            return Ok(column);
        } else if self.columns.len() == limits::ATTRIBUTES {
            let cause = format!("more than the limit of {} edge attributes", limits::ATTRIBUTES);
            return Err(ReadError::at(line, cause));
        }
        self.columns.insert(name.to_owned(), self.edges.headings.len());
        self.edges.headings.push(name.to_owned());
        Ok(self.edges.headings.len() - 1)
    }

    /// Adds an edge. Of two values for one attribute, the later holds.
    pub(crate) fn edge<K: AsRef<str>, V: AsRef<str>>(
        &mut self,
        line: usize,
        ends: [&str; 2],
        attributes: &[(K, V)],
    ) -> Result<(), ReadError> {
        if ends == ["", ""] {
            return Err(ReadError::at(line, "an edge needs a source and a target"));
        }
        let mut cells = Vec::with_capacity(self.edges.headings.len());
        cells.extend(ends);
        for (name, value) in attributes {
            let column = self.column(line, name.as_ref())?;
            cells.resize(cells.len().max(column + 1), "");
            cells[column] = value.as_ref().trim();
        }
        self.edges.grid.push(line, cells)
    }

    /// With `declared`, an edge may only join declared nodes.
    pub(crate) fn finish(self, declared: bool) -> Result<Edges, ReadError> {
        let Self { mut edges, nodes, .. } = self;
        if (declared || nodes.has_labels()) && !nodes.is_empty() {
            for row in edges.rows() {
                if let Some(id) = [row.get(0), row.get(1)].into_iter().find(|id| !nodes.has(id)) {
                    let cause = format!("no node has the id {}", quoted(id));
                    return Err(ReadError::at(row.line, cause));
                }
            }
        }
        edges.naming = Naming::Nodes(nodes.named(&mut edges.warnings)?);
        Ok(edges)
    }
}
