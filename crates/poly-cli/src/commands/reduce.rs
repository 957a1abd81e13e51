//! `polysched reduce`.

use std::path::PathBuf;

use poly_hardness::Reduction;
use poly_write::InstanceFormat;
use polysched::{Crosscheck, Monitor, Outcome};

use crate::output::InstanceOutput;
use crate::terminal::Terminal;

#[derive(clap::Args)]
#[command(after_help = "\
The polycule can be scheduled exactly when the formula can be satisfied.

Examples:
  polysched reduce formula.cnf -o polycule.csv
  polysched reduce formula.cnf -o gadgets.dot")]
pub(crate) struct Args {
    /// A DIMACS CNF file; - is standard input
    formula: PathBuf,
    /// Write growth rates, whose optimal heat is 1 or at least 13/12, instead of maximum gaps
    #[arg(long)]
    growth: bool,
    #[command(flatten)]
    output: InstanceOutput,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let to = args.output.destination(&[&args.formula])?;
    let format = to.format(args.output.format)?;
    let formula = Crosscheck::read(&args.formula.clone().into())?.formula;
    let reduction = Reduction::new(&formula);
    Terminal.tell(&format!(
        "Reduced {} clauses to {} people and {} relationships.",
        formula.clause_count(),
        reduction.dps().person_count(),
        reduction.dps().relationship_count()
    ));
    if args.growth {
        args.output.write(&to, &reduction.to_ops().into())
    } else if format == Some(InstanceFormat::Dot) {
        to.write(&Terminal, |out| Ok(reduction.write_dot(out)?))?;
        Ok(Outcome::Done)
    } else {
        args.output.write(&to, &reduction.into_dps().into())
    }
}
