//! From names in cells to people.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use poly_core::PersonId;

use super::edges::Naming;
use super::suspects::{Suspects, error_in};
use super::tally::Tally;
use crate::names::{folded, from_cell};
use crate::words::quoted;

/// Finds the person whom a cell names.
pub(super) struct People<'a> {
    naming: &'a Naming,
    /// People by their number, for the many files that number them: small enough to stay cached.
    numbered: Vec<Option<PersonId>>,
    /// Cells of up to 15 bytes, held in the key itself to spare a cache miss a look-up.
    short: HashMap<[u64; 2], PersonId>,
    long: HashMap<&'a str, PersonId>,
    spellings: HashMap<String, (PersonId, &'a str)>,
    respelled: Tally,
    /// Ids that are kept apart, though typed names would not be.
    lookalikes: Tally,
    suspects: Suspects,
}

impl<'a> People<'a> {
    /// `add` gives the person with exactly this name, who is added if new.
    pub(super) fn new(naming: &'a Naming, mut add: impl FnMut(&str) -> PersonId) -> Self {
        let mut people = Self {
            naming,
            numbered: Vec::new(),
            short: HashMap::default(),
            long: HashMap::default(),
            spellings: HashMap::default(),
            respelled: Tally::default(),
            lookalikes: Tally::default(),
            suspects: Suspects::default(),
        };
        if let Naming::Nodes(nodes) = naming {
            for (id, name) in nodes {
                people.remember(id, add(name));
            }
        }
        people
    }

    /// A number below a million, written without leading zeros.
    fn number(cell: &str) -> Option<usize> {
        if !(1..7).contains(&cell.len()) || cell.len() > 1 && cell.starts_with('0') {
            return None;
        }
        let mut number = 0;
        for byte in cell.bytes() {
            if !byte.is_ascii_digit() {
                return None;
            }
            number = number * 10 + usize::from(byte - b'0');
        }
        Some(number)
    }

    fn packed(cell: &str) -> Option<[u64; 2]> {
        if cell.len() >= 16 {
            return None;
        }
        let key = cell.bytes().fold(1, |key: u128, byte| key << 8 | u128::from(byte));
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

    /// The person in a cell, who is added if new.
    pub(super) fn find(
        &mut self,
        cell: &'a str,
        line: usize,
        add: impl FnOnce(&str) -> PersonId,
    ) -> Result<PersonId, String> {
        if let Some(person) = self.known(cell) {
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
        let person = match (!is_exact).then(|| self.spellings.entry(folded(name))) {
            None => {
                // Without a list of nodes, nothing says that `di` is not a slip for `Di`.
                let is_undeclared = matches!(self.naming, Naming::Nodes(nodes) if nodes.is_empty());
                let person = add(name);
                if is_undeclared
                    && let Some((_, other)) = self.spellings.insert(folded(name), (person, name))
                {
                    self.lookalikes.add(|| {
                        format!("{} on line {line} is not {}", quoted(name), quoted(other))
                    });
                }
                person
            }
            Some(Entry::Vacant(new)) => {
                self.suspects.look_at(name, line);
                new.insert((add(name), name)).0
            }
            Some(Entry::Occupied(old)) => {
                let (person, first) = *old.get();
                self.respelled
                    .add(|| format!("{} on line {line} is {}", quoted(name), quoted(first)));
                person
            }
        };
        self.remember(cell, person);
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
