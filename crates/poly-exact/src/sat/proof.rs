//! Writes a refutation of the offset encoding as a proof, with the meaning of each variable.

use super::residues::Residues;
use super::symmetry::Assumption;
use super::trace::Trace;
use crate::argument::{self, Argument};

#[derive(Clone)]
enum Meaning {
    /// A relationship, a modulus and a residue.
    Class(usize, u64, u64),
    /// One of these earlier variables holds.
    Any(Vec<usize>),
}

/// The clauses that the contradiction rests on, and the variables and assumptions that those use.
/// `None` if the trace has no contradiction.
pub(super) fn write(
    mut trace: Trace,
    variables: usize,
    offsets: &[Residues],
    assumptions: &[Assumption],
) -> Option<Argument> {
    let last = trace.conclusion(variables)?;
    let clauses = argument::needed(last, |clause| trace.hints(clause));
    let meanings = meanings(&trace, variables, offsets);

    let mut is_used = vec![false; variables + 1];
    for literal in clauses.iter().flat_map(|&clause| trace.literals(clause)) {
        is_used[literal.unsigned_abs() as usize] = true;
    }
    let mut is_named = vec![false; offsets.len()];
    for variable in (1..=variables).rev() {
        match &meanings[variable] {
            _ if !is_used[variable] => {}
            Meaning::Class(relationship, ..) => is_named[*relationship] = true,
            Meaning::Any(parts) => {
                for &part in parts {
                    is_used[part] = true;
                }
            }
        }
    }
    let used: Vec<usize> = (1..=variables).filter(|&variable| is_used[variable]).collect();
    let places = argument::renumbering(&used);

    let mut argument = Argument::new(1);
    argument.line("offsets");
    for Assumption { prime, relationships } in assumptions {
        if relationships.iter().any(|&relationship| is_named[relationship]) {
            let keyword = if prime.is_some() { "relabel" } else { "order" };
            argument.line(keyword).words(prime).words(relationships);
        }
    }
    for variable in used {
        match &meanings[variable] {
            Meaning::Class(relationship, modulus, residue) => {
                argument.line("class").word(relationship).words([modulus, residue])
            }
            Meaning::Any(parts) => {
                argument.line("any").words(parts.iter().map(|&part| places[part] + 1))
            }
        };
    }
    let numbers = argument::renumbering(&clauses);
    let renamed =
        |literal: &i32| literal.signum() * (places[literal.unsigned_abs() as usize] as i32 + 1);
    for clause in clauses {
        let hints = trace.hints(clause);
        argument.line(if hints.is_empty() { "premise" } else { "lemma" });
        argument.words(trace.literals(clause).iter().map(renamed)).word(0);
        argument.words(hints.iter().map(|&hint| numbers[hint as usize]));
    }
    Some(argument)
}

/// A variable that is no class stands for any of the earlier ones that a premise says imply it.
fn meanings(trace: &Trace, variables: usize, offsets: &[Residues]) -> Vec<Meaning> {
    let mut meanings = vec![Meaning::Any(Vec::new()); variables + 1];
    for (relationship, residues) in offsets.iter().enumerate() {
        for modulus in residues.moduli() {
            for residue in 0..modulus {
                meanings[residues.is(modulus, residue) as usize] =
                    Meaning::Class(relationship, modulus, residue);
            }
        }
    }
    for clause in (0..trace.len()).filter(|&clause| trace.hints(clause).is_empty()) {
        if let [a, b] = *trace.literals(clause)
            && a.min(b) < 0
            && a.max(b) > 0
            && let Meaning::Any(parts) = &mut meanings[a.max(b) as usize]
        {
            parts.push(a.min(b).unsigned_abs() as usize);
        }
    }
    meanings
}
