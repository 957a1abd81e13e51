//! A formula on its way to the solver.

use std::io::{self, BufWriter, Write};

use poly_core::Stop;

/// Up to this many literals, a clause for each pair is smaller than a ladder.
const PAIRWISE: usize = 6;

/// Clauses over DIMACS literals: `v` is variable `v`, counted from 1, and `-v` its negation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cnf {
    variables: i32,
    clauses: usize,
    /// Each clause ends with a 0.
    literals: Vec<i32>,
}

impl Cnf {
    /// Adds a clause. As in a DIMACS file, a 0 ends it. The solver's memory follows the largest
    /// variable, so number them densely.
    pub fn add(&mut self, clause: impl IntoIterator<Item = i32>) {
        for literal in clause.into_iter().take_while(|&literal| literal != 0) {
            self.variables = self.variables.max(literal.saturating_abs());
            self.literals.push(literal);
        }
        self.literals.push(0);
        self.clauses += 1;
    }

    /// The largest variable.
    pub fn variable_count(&self) -> usize {
        self.variables as usize
    }

    /// The number of clauses.
    pub fn clause_count(&self) -> usize {
        self.clauses
    }

    /// The first of `count` new variables. The encodings' size guards keep this from overflowing.
    pub(super) fn fresh(&mut self, count: usize) -> i32 {
        let first = self.variables + 1;
        self.variables += count as i32;
        first
    }

    /// Lets at most one of the literals hold, with O(n) clauses.
    pub(super) fn at_most_one(&mut self, literals: &[i32]) {
        if literals.len() <= PAIRWISE {
            for (index, &a) in literals.iter().enumerate() {
                for &b in &literals[..index] {
                    self.add([-a, -b]);
                }
            }
            return;
        }
        let mut earlier = literals[0];
        for &literal in &literals[1..] {
            let so_far = self.fresh(1);
            self.add([-earlier, -literal]);
            self.add([-earlier, so_far]);
            self.add([-literal, so_far]);
            earlier = so_far;
        }
    }

    pub(super) fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        self.literals.split(|&literal| literal == 0).take(self.clauses)
    }

    /// Writes DIMACS. False if `stop` fired first.
    pub(super) fn write(&self, out: impl Write, stop: &dyn Stop) -> io::Result<bool> {
        let mut out = BufWriter::new(out);
        writeln!(out, "p cnf {} {}", self.variables, self.clauses)?;
        for (index, clause) in self.clauses().enumerate() {
            if index % 4096 == 0 && stop.should_stop() {
                return Ok(false);
            }
            for literal in clause {
                write!(out, "{literal} ")?;
            }
            out.write_all(b"0\n")?;
        }
        out.flush().map(|()| true)
    }
}
