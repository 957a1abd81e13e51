//! Graph formats, in which ids stay as they are and edges have named attributes.

pub(crate) mod dot;
mod dot_tokens;
pub(crate) mod gml;
pub(crate) mod json;
pub(crate) mod networkx;
pub(crate) mod numbered;
#[cfg(feature = "xml")]
pub(crate) mod xml;

use foldhash::{HashMap, HashSet};

use super::edges::{Edges, Naming};
use crate::words::quoted;
use crate::{ReadError, limits};

fn check_depth(depth: usize, line: usize) -> Result<(), ReadError> {
    if depth > limits::NESTING {
        return Err(ReadError::at(
            line,
            format!("nested deeper than the limit of {} levels", limits::NESTING),
        ));
    }
    Ok(())
}

/// Collects the nodes and edges of a file.
pub(crate) struct Graph {
    edges: Edges,
    /// Each node's id and label.
    nodes: Vec<(String, Option<String>)>,
    ids: HashSet<String>,
    columns: HashMap<String, usize>,
}

impl Graph {
    pub(crate) fn new(format: &str) -> Self {
        let headings = vec!["source".into(), "target".into()];
        Self {
            edges: Edges { format: format.into(), headings, ends: [0, 1], ..Edges::default() },
            nodes: Vec::new(),
            ids: HashSet::default(),
            columns: HashMap::default(),
        }
    }

    /// Declares a node, which must be new.
    pub(crate) fn node(
        &mut self,
        line: usize,
        id: &str,
        label: Option<String>,
    ) -> Result<(), ReadError> {
        if !self.ids.insert(id.to_owned()) {
            return Err(ReadError::at(line, format!("two nodes have the id {}", quoted(id))));
        }
        self.nodes.push((id.to_owned(), label));
        Ok(())
    }

    fn has_node(&self, id: &str) -> bool {
        self.ids.contains(id)
    }

    /// Says what a missing value of an attribute is, if any edge has the attribute.
    fn assume(&mut self, name: &str, value: &str) {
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
        let mut cells: Vec<&str> = Vec::with_capacity(self.edges.headings.len());
        cells.extend(ends);
        for (name, value) in attributes {
            let column = self.column(line, name.as_ref())?;
            cells.resize(cells.len().max(column + 1), "");
            cells[column] = value.as_ref().trim();
        }
        self.edges.grid.push(line, cells)
    }

    /// Names people by their labels if these tell everyone apart, else by their ids.
    /// With `declared`, an edge may only join declared nodes.
    pub(crate) fn finish(self, declared: bool) -> Result<Edges, ReadError> {
        let Self { mut edges, nodes, ids, .. } = self;
        let has_labels =
            nodes.iter().any(|(id, label)| label.as_ref().is_some_and(|label| label != id));
        if (declared || has_labels) && !nodes.is_empty() {
            for row in edges.rows() {
                if let Some(id) = [row.get(0), row.get(1)].into_iter().find(|id| !ids.contains(*id))
                {
                    return Err(ReadError::at(
                        row.line,
                        format!("no node has the id {}", quoted(id)),
                    ));
                }
            }
        }
        let names: HashSet<&String> =
            nodes.iter().map(|(id, label)| label.as_ref().unwrap_or(id)).collect();
        let distinct = names.len() == nodes.len();
        if !distinct {
            edges
                .warnings
                .push("some nodes share a label, so people are named by their ids".into());
        }
        let named = nodes.into_iter().map(|(id, label)| {
            let name = label.filter(|_| distinct).unwrap_or_else(|| id.clone());
            (id, name)
        });
        edges.naming = Naming::Nodes(named.collect());
        Ok(edges)
    }
}
