//! `polysched solve`.

use std::io::{IsTerminal, Write};
use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{bail, ensure};
use poly_core::{Instance, Problem, Rational, Solution, SolutionError, Status};
use poly_io::{OutputFormat, Report, WriteError};
use poly_solve::{Algorithm, Effort, Options, Progress};

use crate::Exit;
use crate::calendar::{Calendar, one_stdin};
use crate::input::{Reading, Source};
use crate::output::{Destination, refuse_workbook, tell, warn};
use crate::proof::{self, SaveProof};
use crate::stopping::TimeLimit;
use crate::values::one_of;

const HELP: &str = "\
{about}

{usage-heading} polysched solve [OPTIONS] <FILE>

A first run, on a table with a row for each pair, such as  Maya,Jonas,2 weeks :
  polysched solve team.csv
  polysched solve team.csv --slot working-day --start 2027-01-04 -o team.ics

{all-args}{after-help}";

/// The options of the first screen. The others stand under their own headings.
const FIRST: [&str; 9] =
    ["output", "format", "start", "person", "time-limit", "max-gap", "weight", "per-day", "slot"];
const TEAMS: [&str; 6] = ["members", "max-daily", "roster", "roster-sheet", "days", "title"];

fn regroup(arg: clap::Arg) -> clap::Arg {
    match arg.get_long() {
        Some(flag) if TEAMS.contains(&flag) => arg.help_heading("Teams"),
        Some("last-met") => arg.help_heading("Rotas over time"),
        Some("pinwheel" | "bamboo") => arg.help_heading("Reading"),
        Some(flag) if !FIRST.contains(&flag) => arg,
        _ => arg.help_heading(None),
    }
}

#[derive(clap::Args)]
#[command(help_template = HELP, mut_args = regroup, after_help = "\
Without --time-limit a run ends by itself within seconds, and repeats exactly.
Ctrl-C writes the best schedule so far.

More examples:
  polysched solve team.csv --time-limit 30 --max-period 60 -o report.html
  polysched solve team.xlsx --roster people.csv --start 2027-01-04 --person Maya -o maya.ics
  polysched solve team.csv --start 2027-01-04 --until 2027-06-30 --holidays days.ics -o dates.csv
  polysched solve team.csv --from old.json --start 2027-03-01 -o update.ics
  polysched solve --bamboo 1,1,2,3 --format json")]
pub(crate) struct Args {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// table, json, csv, grid, ics or html [default: from -o, else table]
    #[arg(long, ignore_case = true, hide_possible_values = true, value_parser = one_of::<OutputFormat>(OutputFormat::NAMES.iter().copied()))]
    format: Option<OutputFormat>,
    /// Show only this person's meetings
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    calendar: Calendar,
    /// Where the gaps cannot be kept, write the stretched rota; the exit code stays 1
    #[arg(long)]
    accept_stretch: bool,
    /// With rates and --from: the share of heat to give up for fewer moves [default: 5%]
    #[arg(long, value_name = "SHARE", requires = "from", value_parser = share, allow_hyphen_values = true)]
    stability: Option<Rational>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    proof: SaveProof,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
struct Search {
    /// How to find the schedule
    #[arg(long, default_value = "auto", value_parser = one_of::<Algorithm>(Algorithm::ALL.iter().map(|one| one.name())))]
    algorithm: Algorithm,
    /// The seed of the search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Accept only schedules that repeat within this many days
    #[arg(long, value_name = "DAYS")]
    max_period: Option<NonZeroU64>,
}

fn share(text: &str) -> Result<Rational, &'static str> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.trim().parse().ok().map(|n: Rational| n / Rational::from(100)),
        // A bare 5 is more likely meant as 5% than as 500%.
        None => text.parse().ok().filter(|share| *share <= Rational::ONE),
    };
    share.filter(|share| *share >= Rational::ZERO).ok_or("expected a share such as 5% or 0.05")
}

impl Args {
    fn format(&self) -> anyhow::Result<OutputFormat> {
        if self.format.is_none() {
            refuse_workbook(self.output.as_deref())?;
        }
        let named = self.output.as_deref().and_then(OutputFormat::from_path);
        Ok(self.format.or(named).unwrap_or(OutputFormat::Table))
    }

    fn options(&self) -> Options {
        let Search { algorithm, seed, threads, max_period } = self.search;
        let effort = if self.limit.is_given() { Effort::Unlimited } else { Effort::Standard };
        let mut options = Options::default().algorithm(algorithm).effort(effort).seed(seed);
        if let Some(threads) = threads {
            options = options.threads(threads);
        }
        if let Some(days) = max_period {
            options = options.max_period(days);
        }
        if let Some(share) = &self.stability {
            options = options.stability(share.clone());
        }
        options
    }
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Exit> {
    let format = args.format()?;
    let mut inputs = args.reading.inputs(&args.source.paths());
    inputs.extend(args.calendar.paths());
    one_stdin(&inputs)?;
    let to = Destination::new(args.output.as_deref(), &inputs)?;
    let proof_to = args.proof.destination(&inputs, args.output.as_deref())?;

    let earlier = args.calendar.earlier(&args.reading)?;
    let start = args.calendar.start().or_else(|| earlier.as_ref()?.start());
    ensure!(
        format != OutputFormat::Ics || start.is_some(),
        "a calendar needs its first date: add --start YYYY-MM-DD"
    );
    let loaded = args.source.load_from(&args.reading, start)?;
    let (instance, dates) =
        (loaded.instance(), args.calendar.dates(&args.reading, start, &loaded)?);
    let absences = dates.absences(instance)?;
    let person =
        args.person.as_deref().map(|name| poly_io::find_person(instance, name)).transpose()?;
    let previous = earlier.map(|earlier| earlier.previous(instance, &dates)).transpose()?;
    let mut options = args.options();
    if let Some(previous) = &previous {
        warn(previous.warnings());
        options = options.replan(previous.recurrences());
    } else if let Some(due) = poly_solve::carry_on(instance, &absences)
        && args.search.algorithm == Algorithm::Auto
    {
        options = options.replan(due);
    }

    let solution = search(args, instance, &options)?;
    let shown = solution.schedule().or(solution.stretch().map(|offer| offer.schedule()));
    let exceptions = (shown.filter(|_| !absences.is_empty()))
        .map(|schedule| poly_solve::fit_dates(instance, schedule, &absences, dates.end()));

    let mut report = Report::new(instance, &solution).dates(&dates);
    if let Some(person) = person {
        report = report.person(person);
    }
    if let Some(exceptions) = &exceptions {
        report = report.exceptions(exceptions);
    }
    if let Some(previous) = &previous {
        report = report.replaces(previous);
    }
    if args.accept_stretch {
        report = report.accept_stretch();
    }
    write(report, &solution, format, &to)?;
    if let Some(to) = &proof_to
        && !proof::save(to, instance, &solution)?
    {
        return Ok(Exit::Undecided);
    }
    Ok(match solution.status() {
        Status::Optimal | Status::Feasible => Exit::Done,
        Status::Infeasible => Exit::No,
        _ => Exit::Undecided,
    })
}

/// Solves with progress on a terminal.
fn search(args: &Args, instance: &Instance, options: &Options) -> anyhow::Result<Solution> {
    // The nanoseconds for each meeting that the final check takes. Gaps are checked twice.
    let (measure, checking) = match instance.problem() {
        Problem::Rates(_) => ("heat", 600),
        Problem::Gaps(_) => ("stretch", 1_800),
    };
    let is_watched = std::io::stderr().is_terminal();
    let show = |line: &str| {
        if is_watched {
            let _ = write!(std::io::stderr(), "\r\x1b[K{line}");
        }
    };
    let meetings = instance.problem().layout().meeting_count() as u64;
    let stop = args.limit.start_reserving(Duration::from_nanos(checking * meetings));
    let solved = options.solve_with(instance, &stop, |progress| {
        show(&describe(measure, progress));
        ControlFlow::Continue(())
    });
    show("");
    match solved {
        Ok(solution) => Ok(solution),
        Err(SolutionError::Unsupported(cause)) => bail!(cause),
        Err(error) => bail!("the checker rejected the answer, which is a bug: {error}"),
    }
}

/// Writes the report, and says on standard error what the user would not see otherwise.
fn write(
    report: Report<'_>,
    solution: &Solution,
    format: OutputFormat,
    to: &Destination<'_>,
) -> anyhow::Result<()> {
    let mut warnings = Vec::new();
    let written = to.write(|out| {
        warnings = report.write_and_warn(format, out)?;
        Ok(())
    });
    if let Err(WriteError::NoSchedule) = written {
        tell(&report.verdict().join("\n"));
        let offer =
            solution.stretch().map_or("", |_| " --accept-stretch writes the stretched rota.");
        tell(&format!("There is no schedule, so no {format} was written.{offer}"));
        return Ok(());
    }
    written?;
    let is_bare = matches!(format, OutputFormat::Csv | OutputFormat::Grid | OutputFormat::Ics);
    if is_bare && solution.schedule().is_none() {
        tell(&report.verdict().join("\n"));
        tell("The stretched rota was written.");
    } else if to.is_file() || is_bare {
        let headline = to.is_file().then(|| report.headline());
        for line in headline.into_iter().chain(report.changes()) {
            tell(&line);
        }
    }
    warn(&warnings);
    Ok(())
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
