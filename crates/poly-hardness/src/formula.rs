//! Formulas in conjunctive normal form.

use crate::Assignment;

/// Leaves room below `i32::MAX` for the variables that splitting long clauses adds.
pub(crate) const MAX_VARIABLES: u32 = 1_000_000_000;
/// The most literals and clauses together. It keeps a polycule's ids within 32 bits.
const MAX_SIZE: usize = 30_000_000;

/// Clauses of any length over DIMACS literals: `v` is variable `v`, and `-v` its negation.
///
/// Clauses are kept as given, with any repeated literals and tautologies. Space follows the
/// clauses, not the number of variables declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    variable_count: u32,
    clause_count: usize,
    /// Each clause ends with a 0.
    literals: Vec<i32>,
}

/// Why some clauses are not a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormulaError {
    /// A literal is 0, or its variable is not declared.
    #[error("literal {literal} is not one of the {variable_count} variables declared")]
    UnknownVariable {
        /// The literal.
        literal: i32,
        /// The number declared.
        variable_count: u32,
    },
    /// Too many variables are declared.
    #[error("a formula can have at most {MAX_VARIABLES} variables")]
    TooManyVariables,
    /// The clauses are too many or too long.
    #[error("a formula can have at most {MAX_SIZE} literals and clauses together")]
    TooLarge,
}

impl Formula {
    /// These clauses over the variables 1 to `variable_count`.
    pub fn new<C: IntoIterator<Item = i32>>(
        variable_count: u32,
        clauses: impl IntoIterator<Item = C>,
    ) -> Result<Self, FormulaError> {
        let mut formula = Self::empty(variable_count)?;
        for clause in clauses {
            for literal in clause {
                formula.push_literal(literal)?;
            }
            formula.end_clause()?;
        }
        Ok(formula)
    }

    /// The number of variables declared, used or not.
    pub fn variable_count(&self) -> u32 {
        self.variable_count
    }

    /// The number of clauses.
    pub fn clause_count(&self) -> usize {
        self.clause_count
    }

    /// The clauses, in order.
    pub fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        self.literals.split(|&literal| literal == 0).take(self.clause_count)
    }

    /// Whether every clause has a true literal.
    pub fn is_satisfied_by(&self, assignment: &Assignment) -> bool {
        self.clauses().all(|clause| clause.iter().any(|&literal| assignment.holds(literal)))
    }

    pub(crate) fn empty(variable_count: u32) -> Result<Self, FormulaError> {
        if variable_count > MAX_VARIABLES {
            return Err(FormulaError::TooManyVariables);
        }
        Ok(Self { variable_count, clause_count: 0, literals: Vec::new() })
    }

    pub(crate) fn push_literal(&mut self, literal: i32) -> Result<(), FormulaError> {
        let variable_count = self.variable_count;
        if !(1..=variable_count).contains(&literal.unsigned_abs()) {
            return Err(FormulaError::UnknownVariable { literal, variable_count });
        }
        self.push(literal)
    }

    pub(crate) fn end_clause(&mut self) -> Result<(), FormulaError> {
        self.push(0).map(|()| self.clause_count += 1)
    }

    fn push(&mut self, literal: i32) -> Result<(), FormulaError> {
        if self.literals.len() == MAX_SIZE {
            return Err(FormulaError::TooLarge);
        }
        self.literals.push(literal);
        Ok(())
    }
}
