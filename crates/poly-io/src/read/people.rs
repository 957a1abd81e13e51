//! From names in cells to people.

use poly_core::{PersonId, TeamBuilder, Weight};

use super::edges::Naming;
use super::index::Index;
use super::suspects::{Suspects, error_in};
use super::tally::Tally;
use crate::names::{folded, from_cell};
use crate::words::quoted;

/// The list to which people are added.
pub(super) trait Roll {
    /// The person with exactly this name, who is added if new.
    fn person(&mut self, name: &str) -> PersonId;

    /// The same, for a name that is known to be new.
    fn newcomer(&mut self, name: &str) -> PersonId {
        self.person(name)
    }
}

impl<W: Weight> Roll for TeamBuilder<W> {
    fn person(&mut self, name: &str) -> PersonId {
        self.person(name)
    }
}

/// Finds the person whom a cell names.
pub(super) struct People<'a> {
    naming: &'a Naming,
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
    pub(super) fn new(naming: &'a Naming, roll: &mut impl Roll) -> Self {
        let mut people = Self {
            naming,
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
                people.cells.insert(id.into(), roll.person(name));
            }
        }
        people
    }

    /// The people in many cells, where they have been in such a cell before.
    pub(super) fn known(&self, cells: &[&str]) -> Vec<Option<PersonId>> {
        self.cells.get_all(cells)
    }

    /// The person in a cell, who is added if new.
    pub(super) fn find(
        &mut self,
        cell: &'a str,
        line: usize,
        roll: &mut impl Roll,
    ) -> Result<PersonId, String> {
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
                self.respelled
                    .add(|| format!("{} on line {line} is {}", quoted(name), quoted(first)));
                namesake
            }
            _ if self.has_exact => roll.person(name),
            _ => roll.newcomer(name),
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
            (_, Some(_)) if is_exact => self
                .lookalikes
                .add(|| format!("{} on line {line} is not {}", quoted(name), quoted(first))),
            _ => {}
        }
        self.cells.insert(cell.into(), person);
        Ok(person)
    }

    pub(super) fn report(self, warnings: &mut Vec<String>) {
        let rest = " that differed only in case, spacing or Unicode form";
        warnings.extend(self.respelled.warning("merged", "name", rest));
        let rest = " apart from one that differs only in case, spacing or Unicode form";
        warnings.extend(self.lookalikes.warning("kept", "name", rest));
        self.suspects.report(warnings);
    }
}
