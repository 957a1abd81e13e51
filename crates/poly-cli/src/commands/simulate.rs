//! `polysched simulate`.

use polysched::{Algorithm, Outcome, Simulate, Threshold};

use crate::input::{Reading, Source};
use crate::output::Findings;
use crate::terminal::Terminal;
use crate::values::{TimeLimit, one_of};

#[derive(clap::Args)]
#[command(after_help = "\
A maximum gap f counts as the growth rate 1/f.

Examples:
  polysched simulate team.csv --algorithm deadline-driven --days 1000
  polysched simulate --bamboo 1,1,2,3 --algorithm reduce-fastest --threshold 4 --days 500")]
// Here `--days` counts the days to play.
#[command(mut_arg("weekdays", |arg| arg.long("weekdays").alias(None)))]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// The online rule
    #[arg(long, default_value = "reduce-fastest", value_parser = one_of::<Algorithm>(Simulate::RULES.iter().map(|one| one.name())))]
    algorithm: Algorithm,
    /// How many days to play
    #[arg(long, value_name = "N")]
    days: u64,
    /// Reduce-Fastest lets a pair meet from the heat X times G* [default: 2+2/sqrt(5)]
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    threshold: Option<Threshold>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut request = Simulate::new(args.source.source(), args.days);
    request.reading = args.reading.options()?;
    request.algorithm = args.algorithm;
    request.threshold = args.threshold.clone();
    request.time_limit = args.limit.time_limit;
    args.findings.report(&request.source.paths(&request.reading), || request.run(&Terminal))
}
