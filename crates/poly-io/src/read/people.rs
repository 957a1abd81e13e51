//! From names in cells to people.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use poly_core::{PersonId, Polycule, PolyculeBuilder, Weight};

use super::edges::{Edges, Naming};
use super::grid::Row;
use super::tally::Tally;
use crate::ReadError;
use crate::names::{folded, from_cell};
use crate::words::quoted;

/// Finds the person whom a cell names.
pub(super) struct People<'a, W> {
    pub(super) builder: PolyculeBuilder<W>,
    is_typed: bool,
    /// People by their number, for the many files that number them: small enough to stay cached.
    numbered: Vec<Option<PersonId>>,
    /// Cells of up to 15 bytes, held in the key itself to spare a cache miss a look-up.
    short: HashMap<[u64; 2], PersonId>,
    long: HashMap<&'a str, PersonId>,
    spellings: HashMap<String, (PersonId, &'a str)>,
    pub(super) respelled: Tally,
}

impl<'a, W: Weight> People<'a, W> {
    pub(super) fn new(naming: &'a Naming) -> Self {
        let mut people = Self {
            builder: Polycule::builder(),
            is_typed: matches!(naming, Naming::Typed),
            numbered: Vec::new(),
            short: HashMap::default(),
            long: HashMap::default(),
            spellings: HashMap::default(),
            respelled: Tally::default(),
        };
        if let Naming::Nodes(nodes) = naming {
            for (id, name) in nodes {
                let person = people.builder.person(name);
                people.remember(id, person);
            }
        }
        people
    }

    /// A number below a million, written without leading zeros.
    fn number(cell: &str) -> Option<usize> {
        let is_plain = (1..7).contains(&cell.len()) && (cell.len() == 1 || !cell.starts_with('0'));
        let digit = |sum: usize, byte: u8| {
            byte.is_ascii_digit().then(|| sum * 10 + usize::from(byte - b'0'))
        };
        is_plain.then(|| cell.bytes().try_fold(0, digit))?
    }

    fn packed(cell: &str) -> Option<[u64; 2]> {
        let key: u128 = (cell.len() < 16)
            .then(|| cell.bytes().fold(1, |key, byte| key << 8 | u128::from(byte)))?;
        Some([key as u64, (key >> 64) as u64])
    }

    fn remember(&mut self, cell: &'a str, person: PersonId) {
        if let Some(number) = Self::number(cell) {
            self.numbered.resize(self.numbered.len().max(number + 1), None);
            self.numbered[number] = Some(person);
            return;
        }
        match Self::packed(cell) {
            Some(key) => self.short.insert(key, person),
            None => self.long.insert(cell, person),
        };
    }

    pub(super) fn known(&self, cell: &str) -> Option<PersonId> {
        if let Some(number) = Self::number(cell) {
            return *self.numbered.get(number)?;
        }
        Self::packed(cell).map_or_else(|| self.long.get(cell), |key| self.short.get(&key)).copied()
    }

    /// The person at one end of a row, who is added if new.
    pub(super) fn of(
        &mut self,
        edges: &Edges,
        row: Row<'a>,
        end: usize,
    ) -> Result<PersonId, ReadError> {
        let cell = row.get(edges.ends[end]);
        if let Some(person) = self.known(cell) {
            return Ok(person);
        } else if cell.is_empty() {
            return Err(edges.fault(row, edges.ends[end], "the name is missing".into()));
        }
        let (name, exact) = if self.is_typed { from_cell(cell) } else { (cell, true) };
        let person = if exact {
            self.builder.person(name)
        } else {
            match self.spellings.entry(folded(name)) {
                Entry::Vacant(new) => new.insert((self.builder.person(name), name)).0,
                Entry::Occupied(old) => {
                    let (person, first) = *old.get();
                    let case =
                        || format!("{} on line {} is {}", quoted(name), row.line, quoted(first));
                    self.respelled.add(case);
                    person
                }
            }
        };
        self.remember(cell, person);
        Ok(person)
    }
}
