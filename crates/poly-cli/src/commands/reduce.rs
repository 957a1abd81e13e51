//! `polysched reduce`.

use std::path::PathBuf;

use poly_hardness::Reduction;
use poly_io::InstanceFormat;

use crate::host::{Exit, Host};
use crate::output::InstanceOutput;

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

pub(crate) fn run(args: &Args, host: &dyn Host) -> anyhow::Result<Exit> {
    let to = args.output.destination(&[&args.formula])?;
    let format = args.output.format()?;
    let formula = crate::input::formula(&args.formula, host)?;
    let reduction = Reduction::new(&formula);
    host.tell(&format!(
        "Reduced {} clauses to {} people and {} relationships.",
        formula.clause_count(),
        reduction.dps().person_count(),
        reduction.dps().relationship_count()
    ));
    if args.growth {
        args.output.write(&to, &reduction.to_ops().into(), host)?;
    } else if format == InstanceFormat::Dot {
        to.write(host, |out| Ok(reduction.write_dot(out)?))?;
    } else {
        args.output.write(&to, &reduction.into_dps().into(), host)?;
    }
    Ok(Exit::Done)
}
