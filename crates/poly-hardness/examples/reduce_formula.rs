//! Reduces a DIMACS file, or the formula of the paper's Figure 2, and cross-checks the result.
//!
//! `cargo run -p poly-hardness --example reduce_formula [FORMULA.cnf]`

use std::error::Error;
use std::fs::File;
use std::process::ExitCode;

use poly_core::stop::Never;
use poly_hardness::{Formula, Reduction, SatOptions, cross_check};

fn run() -> Result<(), Box<dyn Error>> {
    let formula = match std::env::args_os().nth(1) {
        Some(path) => Formula::read_dimacs(File::open(path)?)?,
        None => Formula::new(3, [vec![1, 2], vec![-1], vec![1, -2, 3], vec![-3]])?,
    };
    let reduction = Reduction::new(&formula);
    println!(
        "{} clauses become {} people with {} relationships",
        formula.clause_count(),
        reduction.dps().person_count(),
        reduction.dps().relationship_count(),
    );

    let report = cross_check(&formula, SatOptions::default().check_proof(true), &Never)?;
    println!("satisfiable: {:?}", report.satisfiable());
    println!("schedulable: {:?}", report.schedulable());
    println!("outcome: {:?}", report.outcome());
    if let Some(assignment) = report.assignment() {
        println!("decoded from the schedule: {:?}", assignment.literals());
    }
    Ok(())
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}
