//! From names in cells to people.

use std::sync::Arc;

use foldhash::HashMap;
use poly_core::PersonId;
use poly_text::names::{folded, from_cell};
use poly_text::words::quoted;
use poly_text::{Message, message};

use super::edges::Naming;
use super::index::Index;
use super::suspects::{Suspects, error_in};
use super::tally::{Tally, on_line};

/// The names so far. Their index is built only once a name may have come before.
#[derive(Default)]
struct Names {
    list: Vec<Arc<str>>,
    index: HashMap<Arc<str>, PersonId>,
}

impl Names {
    /// The person with exactly this name, who is added if new.
    fn person(&mut self, name: &str) -> PersonId {
        for person in self.index.len()..self.list.len() {
            self.index.insert(self.list[person].clone(), PersonId::new(person));
        }
        self.index.get(name).copied().unwrap_or_else(|| self.newcomer(name))
    }

    /// The same, for a name that is known to be new.
    fn newcomer(&mut self, name: &str) -> PersonId {
        self.list.push(name.into());
        PersonId::new(self.list.len() - 1)
    }
}

/// Finds the person whom a cell names.
pub(crate) struct People<'a> {
    naming: &'a Naming,
    names: Names,
    cells: Index<'a>,
    /// People by their [`folded`] name, and how each of them was first spelled.
    spellings: Index<'a>,
    first_spelled: Vec<&'a str>,
    /// Whether some name was added that neither index need know.
    has_exact: bool,
    respelled: Tally,
    /// Ids that are kept apart, though typed names would not be.
    lookalikes: Tally,
    suspects: Suspects,
}

impl<'a> People<'a> {
    pub(crate) fn new(naming: &'a Naming) -> Self {
        let mut people = Self {
            naming,
            names: Names::default(),
            cells: Index::default(),
            spellings: Index::default(),
            first_spelled: Vec::new(),
            has_exact: matches!(naming, Naming::Nodes(nodes) if !nodes.is_empty()),
            respelled: Tally::default(),
            lookalikes: Tally::default(),
            suspects: Suspects::default(),
        };
        if let Naming::Nodes(nodes) = naming {
            for (id, name) in nodes {
                people.cells.insert(id.into(), people.names.person(name));
            }
        }
        people
    }

    /// The people in many cells, where they have been in such a cell before.
    pub(crate) fn known(&self, cells: &[&str]) -> Vec<Option<PersonId>> {
        self.cells.get_all(cells)
    }

    /// The person in a cell, who is added if new.
    pub(crate) fn find(&mut self, cell: &'a str, line: usize) -> Result<PersonId, String> {
        if let Some(person) = self.cells.get(cell) {
            return Ok(person);
        } else if cell.is_empty() {
            return Err("the name is missing".into());
        } else if let Some(cause) =
            error_in(cell).filter(|_| !matches!(self.naming, Naming::Nodes(_)))
        {
            return Err(cause);
        }
        let (name, is_exact) =
            if matches!(self.naming, Naming::Typed) { from_cell(cell) } else { (cell, true) };
        self.has_exact |= is_exact && name != cell;
        // Without a list of nodes, nothing says that `di` is not a slip for `Di`.
        let is_undeclared = matches!(self.naming, Naming::Nodes(nodes) if nodes.is_empty());
        let spelling = (!is_exact || is_undeclared).then(|| folded(name));
        let namesake = spelling.as_ref().and_then(|spelling| self.spellings.get(spelling));
        let first = namesake.map_or("", |namesake| self.first_spelled[namesake.index()]);
        let person = match namesake {
            Some(namesake) if !is_exact => {
                self.respelled.add(|| message!(on_line(name, line), " is ", quoted(first)));
                namesake
            }
            _ if self.has_exact => self.names.person(name),
            _ => self.names.newcomer(name),
        };
        match (spelling, namesake) {
            (Some(spelling), None) => {
                if !is_exact {
                    self.suspects.look_at(name, line);
                }
                self.spellings.insert(spelling.into(), person);
                self.first_spelled.resize(self.first_spelled.len().max(person.index() + 1), "");
                self.first_spelled[person.index()] = name;
            }
            (_, Some(_)) if is_exact => {
                self.lookalikes.add(|| message!(on_line(name, line), " is not ", quoted(first)))
            }
            _ => {}
        }
        self.cells.insert(cell.into(), person);
        Ok(person)
    }

    /// Everyone's name, in order of their ids.
    pub(crate) fn finish(self, warnings: &mut Vec<Message>) -> Vec<Arc<str>> {
        let rest = " that differed only in case, spacing or Unicode form";
        warnings.extend(self.respelled.warning("merged", "name", rest));
        let rest = " apart from one that differs only in case, spacing or Unicode form";
        warnings.extend(self.lookalikes.warning("kept", "name", rest));
        self.suspects.report(warnings);
        self.names.list
    }
}
