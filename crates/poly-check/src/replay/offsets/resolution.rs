//! Clauses that follow from earlier ones by unit propagation, with hints as in the LRAT format.

use crate::replay::error::ProofError;
use crate::replay::text::Text;

#[derive(Default)]
pub(super) struct Clauses {
    literals: Vec<i32>,
    /// Where each clause ends.
    ends: Vec<usize>,
    /// For each literal, the last line on which it was assumed or shown to be false.
    false_on: Vec<usize>,
}

/// Literals up to a 0: `v` for variable `v`, counted from 1, and `-v` for its negation.
pub(super) fn literals(variables: usize, text: &mut Text<'_>) -> Result<Vec<i32>, ProofError> {
    let mut clause = Vec::new();
    loop {
        let literal: i32 = text.number()?;
        if literal == 0 {
            return Ok(clause);
        }
        text.require(literal.unsigned_abs() as usize <= variables, "a variable is not declared")?;
        clause.push(literal);
    }
}

fn slot(literal: i32) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

impl Clauses {
    pub(super) fn add(&mut self, clause: &[i32]) {
        self.literals.extend(clause);
        self.ends.push(self.literals.len());
    }

    fn start(&self, number: usize) -> usize {
        number.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    pub(super) fn ends_empty(&self) -> bool {
        self.ends.last().is_some_and(|&end| end == self.start(self.ends.len() - 1))
    }

    /// Assumes that `clause` is false. Each hint must then force one literal, and the last be false.
    pub(super) fn derive(
        &mut self,
        clause: &[i32],
        variables: usize,
        text: &mut Text<'_>,
    ) -> Result<(), ProofError> {
        let line = text.line_number();
        self.false_on.resize(2 * variables + 2, 0);
        for &literal in clause {
            self.false_on[slot(literal)] = line;
        }
        for hint in text.indices(self.ends.len())? {
            let hint = &self.literals[self.start(hint)..self.ends[hint]];
            text.spend(hint.len())?;
            let mut open = hint.iter().filter(|&&literal| self.false_on[slot(literal)] != line);
            let Some(&forced) = open.next() else { return Ok(()) };
            text.require(open.all(|&other| other == forced), "a hint forces nothing")?;
            self.false_on[slot(-forced)] = line;
        }
        Err(text.wrong("the hints lead to no contradiction"))
    }
}
