//! `polysched solve`.

use std::io::{IsTerminal, Write};
use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{anyhow, ensure};
use poly_core::{Instance, Status};
use poly_io::{Date, OutputFormat, Report, WriteError};
use poly_solve::{Algorithm, Effort, Options, Progress};

use crate::Exit;
use crate::input::{Reading, Source};
use crate::output::{Destination, refuse_workbook, tell};
use crate::stopping::TimeLimit;
use crate::values::one_of;

#[derive(clap::Args)]
#[command(after_help = "\
Without --time-limit a run ends by itself within seconds, and repeats exactly.
Ctrl-C writes the best schedule so far.

Examples:
  polysched solve team.csv
  polysched solve team.csv --time-limit 30 --max-period 60 -o report.html
  polysched solve team.xlsx --slot working-day --start 2027-01-04 --person Maya -o maya.ics
  polysched solve --pinwheel 2,4,8,8
  polysched solve --bamboo 1,1,2,3 --format json")]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// How to find the schedule
    #[arg(long, default_value = "auto", value_parser = one_of::<Algorithm>(Algorithm::ALL.iter().map(|one| one.name())))]
    algorithm: Algorithm,
    #[command(flatten)]
    limit: TimeLimit,
    /// The seed of the search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Accept only schedules that repeat within this many days
    #[arg(long, value_name = "DAYS")]
    max_period: Option<NonZeroU64>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the result [default: from the file's extension, else table]
    #[arg(long, ignore_case = true, value_parser = one_of::<OutputFormat>(OutputFormat::NAMES.iter().copied()))]
    format: Option<OutputFormat>,
    /// The date of day 0; a calendar needs it
    #[arg(long, value_name = "YYYY-MM-DD")]
    start: Option<Date>,
    /// Show only this person's meetings
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    fn format(&self) -> anyhow::Result<OutputFormat> {
        if self.format.is_none() {
            refuse_workbook(self.output.as_deref())?;
        }
        let named = self.output.as_deref().and_then(OutputFormat::from_path);
        let format = self.format.or(named).unwrap_or(OutputFormat::Table);
        ensure!(
            format != OutputFormat::Ics || self.start.is_some(),
            "a calendar needs its first date: add --start YYYY-MM-DD"
        );
        Ok(format)
    }

    fn options(&self) -> Options {
        let effort = if self.limit.is_given() { Effort::Unlimited } else { Effort::Standard };
        let options = Options::default().algorithm(self.algorithm).effort(effort).seed(self.seed);
        let options = self.threads.into_iter().fold(options, Options::threads);
        self.max_period.into_iter().fold(options, Options::max_period)
    }
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Exit> {
    let format = args.format()?;
    let to = Destination::new(args.output.as_deref(), &args.reading.inputs(&args.source.paths()))?;
    let instance = args.source.load(&args.reading)?;
    let person =
        args.person.as_deref().map(|name| poly_io::find_person(&instance, name)).transpose()?;

    let measure = if matches!(instance, Instance::Dps(_)) { "stretch" } else { "heat" };
    let is_watched = std::io::stderr().is_terminal();
    let show = |line: &str| {
        if is_watched {
            let _ = write!(std::io::stderr(), "\r\x1b[K{line}");
        }
    };
    let stop = args.limit.start_reserving(winding_up(&instance));
    let solved = poly_solve::solve(&instance, &args.options(), &stop, |progress| {
        show(&describe(measure, progress));
        ControlFlow::Continue(())
    });
    show("");
    let solution = solved
        .map_err(|error| anyhow!("the checker rejected the answer, which is a bug: {error}"))?;

    let report = Report::new(&instance, &solution).slot(args.reading.slot);
    let report =
        person.into_iter().fold(args.start.into_iter().fold(report, Report::start), Report::person);
    match to.write(|out| report.write(format, out)) {
        Ok(()) if to.is_file() => report.verdict().iter().take(1).for_each(|line| tell(line)),
        Err(WriteError::NoSchedule) => {
            report.verdict().iter().for_each(|line| tell(line));
            tell(&format!("There is no schedule, so no {format} was written."));
        }
        written => written?,
    }
    Ok(match solution.status() {
        Status::Optimal | Status::Feasible => Exit::Done,
        Status::Infeasible => Exit::No,
        _ => Exit::Undecided,
    })
}

/// About how long the solver takes to check its answer once stopped. Gaps are checked twice.
fn winding_up(instance: &Instance) -> Duration {
    Duration::from_nanos(match instance {
        Instance::Ops(ops) => 600 * ops.relationship_count() as u64,
        Instance::Dps(dps) => 1_800 * dps.relationship_count() as u64,
        _ => 0,
    })
}

fn describe(measure: &str, progress: &Progress) -> String {
    let bound = progress.lower_bound().value().to_f64();
    // Six significant digits keep the line short enough not to wrap.
    let short = |value: f64| {
        format!("{value:.5e}")
            .parse::<f64>()
            .ok()
            .map(|value| value.to_string())
            .filter(|text| text.len() < 14)
            .unwrap_or_else(|| format!("{value:.5e}"))
    };
    match (progress.heat().map(|heat| heat.value().to_f64()), progress.period()) {
        (Some(heat), Some(period)) if bound > 0.0 => {
            let gap = 100.0 * (heat / bound - 1.0);
            format!(
                "{measure} {}  bound {}  gap {gap:.2}%  period {period}",
                short(heat),
                short(bound)
            )
        }
        _ => format!("no schedule yet  bound {}", short(bound)),
    }
}
