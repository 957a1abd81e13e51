//! The cross-check's speed: `cargo bench -p poly-hardness --bench crosscheck -- [FOLDER] [--proofs]`.
//!
//! It runs on each `.cnf` file of the folder, or else on uniform random 3SAT, and then on 1,000
//! small formulas. It fails unless all agree.

use std::error::Error;
use std::fs::{self, File};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use poly_core::stop::Deadline;
use poly_hardness::{Formula, Outcome, SatOptions, cross_check, random};

fn formulas(folder: Option<String>) -> Result<Vec<(String, Formula)>, Box<dyn Error>> {
    let Some(folder) = folder else {
        return (0..10)
            .map(|seed| Ok((format!("seed {seed}"), random::uniform(50, 218, seed)?)))
            .collect();
    };
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "cnf"));
    paths.sort();
    let read = |path: PathBuf| {
        let name = path.file_name().unwrap_or_default().display().to_string();
        Ok((name, Formula::read_dimacs(File::open(path)?)?))
    };
    paths.into_iter().map(read).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let proofs = std::env::args().any(|word| word == "--proofs");
    let check = |formula: &Formula| {
        let deadline = Deadline::after(Duration::from_secs(120));
        cross_check(formula, SatOptions::default().check_proof(proofs), &deadline)
    };
    let mut failures = 0;
    for (name, formula) in formulas(std::env::args().skip(1).find(|word| !word.starts_with("--")))?
    {
        let start = Instant::now();
        let report = check(&formula)?;
        failures += usize::from(report.outcome() != Outcome::Agree);
        println!(
            "{name:<24} {:>6} relationships {:>7.2} s  {:?}, satisfiable: {:?}",
            report.relationship_count().unwrap_or(0),
            start.elapsed().as_secs_f64(),
            report.outcome(),
            report.satisfiable(),
        );
    }

    let start = Instant::now();
    let (mut agreed, mut unsatisfiable) = (0, 0);
    for seed in 0..1000 {
        let report = check(&random::small(seed))?;
        agreed += usize::from(report.outcome() == Outcome::Agree);
        unsatisfiable += usize::from(report.satisfiable() == Some(false));
    }
    let seconds = start.elapsed().as_secs_f64();
    println!("1000 small formulas: {agreed} agree, {unsatisfiable} unsatisfiable, {seconds:.1} s");
    if failures == 0 && agreed == 1000 { Ok(()) } else { Err("not every formula agreed".into()) }
}
