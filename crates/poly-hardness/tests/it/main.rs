//! The public API, from a DIMACS file to a cross-check.

mod crosscheck;
mod dimacs;
mod reduction;
mod witnesses;

use poly_hardness::{Assignment, Formula};

const FIGURE_2: &str = "p cnf 3 4\n1 2 0\n-1 0\n1 -2 3 0\n-3 0\n";

fn assignments(formula: &Formula) -> impl Iterator<Item = Assignment> + use<> {
    let count = formula.variable_count() as i32;
    (0..1 << count).map(move |bits| {
        Assignment::from_literals(
            (1..=count).map(|v| if bits >> (v - 1) & 1 == 1 { v } else { -v }),
        )
    })
}

/// The naive reference.
fn brute_force(formula: &Formula) -> Option<Assignment> {
    assignments(formula).find(|assignment| formula.is_satisfied_by(assignment))
}
