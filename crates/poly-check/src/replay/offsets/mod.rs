//! The argument by offsets, for a polycule in which every pair has a *tight* end: a person whose
//! shares 1 / f add up to exactly 1.
//!
//! A tight person has no day to spare, so in a periodic schedule each of their pairs meets exactly
//! every f days, from some offset. The proof is one by resolution that no offsets fit. Its variables
//! have meanings, and each premise is derived here from those and from the instance.

mod premise;
mod resolution;
mod system;

use super::error::ProofError;
use super::part::Part;
use super::text::Text;
use premise::Variables;
use resolution::Clauses;
use system::System;

pub(super) fn replay(part: &Part, text: &mut Text<'_>) -> Result<(), ProofError> {
    let mut system = System::new(part, text)?;
    let mut word = text.line()?;
    loop {
        match word {
            "relabel" => system.relabel(text)?,
            "order" => system.order(text)?,
            _ => break,
        }
        word = text.line()?;
    }
    let (mut variables, mut clauses) = (Variables::default(), Clauses::default());
    loop {
        match word {
            "class" => variables.class(part, text)?,
            "any" => variables.any(text)?,
            "premise" => {
                let clause = resolution::literals(variables.count(), text)?;
                variables.derive(&clause, &system, text)?;
                clauses.add(&clause);
            }
            "lemma" => {
                let clause = resolution::literals(variables.count(), text)?;
                clauses.derive(&clause, variables.count(), text)?;
                clauses.add(&clause);
            }
            "end" => return text.require(clauses.ends_empty(), "the last clause is not empty"),
            _ => return Err(text.unexpected()),
        }
        word = text.line()?;
    }
}
