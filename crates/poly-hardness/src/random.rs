//! Seeded random formulas. The same arguments always give the same formula.

use fastrand::Rng;

use crate::{Formula, FormulaError};

/// Uniform random 3SAT: each clause has three distinct variables (all of them, if there are
/// fewer), each negated with probability 1/2. About half are satisfiable at 4.3 clauses a variable.
pub fn uniform(variables: u32, clauses: usize, seed: u64) -> Result<Formula, FormulaError> {
    let mut rng = Rng::with_seed(seed);
    let clause = |_| {
        let mut clause: Vec<i32> = Vec::with_capacity(3);
        while clause.len() < variables.min(3) as usize {
            let next = literal(variables, &mut rng);
            if clause.iter().all(|known| known.abs() != next.abs()) {
                clause.push(next);
            }
        }
        clause
    };
    Formula::new(variables, (0..clauses).map(clause))
}

/// A small, untidy formula for testing: 1 to 6 variables and up to 20 clauses of up to 6 literals.
/// Repeated literals, tautologies and unused variables all occur, and rarely an empty clause.
/// About half are unsatisfiable.
pub fn small(seed: u64) -> Formula {
    const LENGTHS: [usize; 12] = [1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 6];
    let mut rng = Rng::with_seed(seed);
    let variables = rng.u32(1..=6);
    let clauses = (0..rng.u32(variables..=3 * variables + 2)).map(|_| {
        let length = if rng.u32(..500) == 0 { 0 } else { LENGTHS[rng.u32(..12) as usize] };
        (0..length).map(|_| literal(variables, &mut rng)).collect::<Vec<i32>>()
    });
    Formula::new(variables, clauses).expect("the formula is small and its variables are declared")
}

fn literal(variables: u32, rng: &mut Rng) -> i32 {
    let variable = rng.u32(1..=variables) as i32;
    if rng.bool() { variable } else { -variable }
}
