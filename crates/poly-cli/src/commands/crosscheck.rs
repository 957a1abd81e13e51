//! `polysched crosscheck`.

use std::path::PathBuf;

use polysched::{Crosscheck, Outcome};

use crate::output::Findings;
use crate::terminal::Terminal;
use crate::values::TimeLimit;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  polysched crosscheck formula.cnf
  polysched crosscheck formula.cnf --check-proof --cnf offsets.cnf --drat offsets.drat")]
pub(crate) struct Args {
    /// A DIMACS CNF file; - is standard input
    formula: PathBuf,
    /// Have varisat check its proofs of unsatisfiability
    #[arg(long)]
    check_proof: bool,
    /// Write the polycule's offset encoding as DIMACS CNF
    #[arg(long, value_name = "FILE")]
    cnf: Option<PathBuf>,
    /// Write a DRAT proof for that encoding, if it is unsatisfiable
    #[arg(long, value_name = "FILE")]
    drat: Option<PathBuf>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    args.findings.report(&[&args.formula], || {
        let mut request = Crosscheck::read(&args.formula.clone().into())?;
        request.check_proof = args.check_proof;
        request.cnf = args.cnf.clone();
        request.drat = args.drat.clone();
        request.time_limit = args.limit.time_limit;
        request.run(&Terminal)
    })
}
