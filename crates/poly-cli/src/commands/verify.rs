//! `polysched verify`.

use std::path::PathBuf;

use polysched::{Outcome, Verify};

use crate::calendar::Calendar;
use crate::groups::Rounds;
use crate::input::Reading;
use crate::output::Findings;
use crate::terminal::Terminal;
use crate::values::TimeLimit;

#[derive(clap::Args)]
#[command(
    mut_arg("from", |arg| arg.help("The earlier result, to check the list of changes against")),
    mut_arg("start", |arg| arg.help("The date of day 0, where the answer does not state it")),
    after_help = "\
Examples:
  polysched verify team.csv solution.json
  polysched verify team.csv typed-rota.csv --period 10
  polysched verify team.csv dates.csv --holidays holidays.ics --until 2027-06-30"
)]
pub(crate) struct Args {
    /// The instance; - is standard input
    file: PathBuf,
    /// The answer: this program's JSON or CSV, or a table typed by a person
    schedule: PathBuf,
    /// The length of a typed schedule that does not state it
    #[arg(long, value_name = "DAYS", value_parser = clap::value_parser!(u64).range(1..))]
    period: Option<u64>,
    /// Replay this file from `solve --proof`, and search nothing
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    calendar: Calendar,
    #[command(flatten)]
    groups: Rounds,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut request = Verify::new(&args.file, &args.schedule);
    (request.reading, request.calendar) = args.calendar.options(&args.reading)?;
    request.is_slot_given = args.reading.slot.is_some();
    request.reading.period = args.period;
    request.grouping = args.groups.options();
    request.proof = args.proof.clone();
    request.time_limit = args.limit.time_limit;
    args.findings.report(&request.paths(), || request.run(&Terminal))
}
