//! `polysched density`.

use polysched::{Density, Method, Outcome};

use crate::groups::Grouping;
use crate::input::{Reading, Source};
use crate::output::Findings;
use crate::terminal::Terminal;
use crate::values::{TimeLimit, one_of};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  polysched density team.csv
  polysched density team.csv --method lp --format json")]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// People and odd sets, or column generation, which also gives a fractional schedule and dual
    /// weights [default: odd-sets for a polycule, else lp]
    #[arg(long, value_parser = one_of::<Method>(Method::NAMES.iter().copied()))]
    method: Option<Method>,
    /// Also build the fractional schedule of the Shannon bound (Lemma 4.2)
    #[arg(long)]
    shannon: bool,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    groups: Grouping,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut request = Density::new(args.source.source());
    request.reading = args.reading.options()?;
    request.grouping = args.groups.options();
    request.method = args.method;
    request.shannon = args.shannon;
    request.list_matchings = args.findings.is_json();
    request.time_limit = args.limit.time_limit;
    args.findings.report(&request.paths(), || request.run(&Terminal))
}
