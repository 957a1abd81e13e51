//! `polysched solve`.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

use anyhow::{bail, ensure};
use poly_core::{Instance, PersonId, Problem, Rational, Solution, SolutionError, Status, Stop};
use poly_io::{Loaded, OptionError, OutputFormat, Previous, Report, WriteError};
use poly_solve::{Algorithm, Effort, Options};

use crate::calendar::{Calendar, one_stdin};
use crate::host::{Exit, Host, Stage};
use crate::input::{Reading, Source};
use crate::output::{Destination, refuse_workbook};
use crate::plan::{Plan, Task};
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
pub struct Args {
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

/// The steps of the command.
impl Args {
    fn inputs(&self) -> Vec<&Path> {
        let mut inputs = self.reading.inputs(&self.source.paths());
        inputs.extend(self.calendar.paths());
        inputs
    }

    /// Reads the instance alone.
    pub fn load(&self, host: &dyn Host) -> anyhow::Result<Loaded> {
        self.source.load_from(&self.reading, self.calendar.start(), host)
    }

    fn read(&self, host: &dyn Host) -> anyhow::Result<Task> {
        let earlier = self.calendar.earlier(&self.reading, host)?;
        let start = self.calendar.start().or_else(|| earlier.as_ref()?.start());
        ensure!(
            self.format()? != OutputFormat::Ics || start.is_some(),
            "a calendar needs its first date: add --start YYYY-MM-DD"
        );
        let loaded = self.source.load_from(&self.reading, start, host)?;
        let dates = self.calendar.dates(&self.reading, start, &loaded, host)?;
        let instance = loaded.into_instance();
        let absences = dates.absences(&instance)?;
        self.person(&instance)?;
        let previous = earlier.map(|earlier| earlier.previous(&instance, &dates)).transpose()?;
        host.warn(previous.as_ref().map_or(&[], Previous::warnings));
        Ok(Task { instance, dates, absences, previous })
    }

    fn person(&self, instance: &Instance) -> Result<Option<PersonId>, OptionError> {
        self.person.as_deref().map(|name| poly_io::find_person(instance, name)).transpose()
    }

    /// Reads and solves. It fails before the search if a file could not be written after it.
    pub fn solve(&self, host: &dyn Host) -> anyhow::Result<Plan> {
        self.format()?;
        let inputs = self.inputs();
        one_stdin(&inputs)?;
        Destination::new(self.output.as_deref(), &inputs)?;
        self.proof.destination(&inputs, self.output.as_deref())?;

        let task = self.read(host)?;
        let mut options = self.options();
        if let Some(previous) = &task.previous {
            options = options.replan(previous.recurrences());
        } else if let Some(due) = poly_solve::carry_on(&task.instance, &task.absences)
            && self.search.algorithm == Algorithm::Auto
        {
            options = options.replan(due);
        }
        let solution = search(&self.limit, &task.instance, &options, host)?;
        Ok(Plan::new(task, solution))
    }

    /// As [`solve`](Self::solve), with the solution from `recall` in place of a search.
    pub fn restore(
        &self,
        host: &dyn Host,
        recall: impl FnOnce(&Instance) -> anyhow::Result<Solution>,
    ) -> anyhow::Result<Plan> {
        let task = self.read(host)?;
        let solution = recall(&task.instance)?;
        Ok(Plan::new(task, solution))
    }

    /// The plan as the options show it.
    pub fn report<'a>(&self, plan: &'a Plan) -> anyhow::Result<Report<'a>> {
        let mut report = plan.report();
        if let Some(person) = self.person(plan.instance())? {
            report = report.person(person);
        }
        Ok(if self.accept_stretch { report.accept_stretch() } else { report })
    }

    /// Writes the report, and tells what the user would not see otherwise.
    pub fn write(&self, plan: &Plan, host: &dyn Host) -> anyhow::Result<()> {
        let (report, solution, format) = (self.report(plan)?, plan.solution(), self.format()?);
        let to = Destination::new(self.output.as_deref(), &self.inputs())?;
        let mut warnings = Vec::new();
        let written = to.write(host, |out| {
            warnings = report.write_and_warn(format, out)?;
            Ok(())
        });
        if let Err(WriteError::NoSchedule) = written {
            host.tell(&report.verdict().join("\n"));
            let offer =
                solution.stretch().map_or("", |_| " --accept-stretch writes the stretched rota.");
            host.miss(&format!("There is no schedule, so no {format} was written.{offer}"));
            return Ok(());
        }
        written?;
        let is_bare = matches!(format, OutputFormat::Csv | OutputFormat::Grid | OutputFormat::Ics);
        if is_bare && solution.schedule().is_none() {
            host.tell(&report.verdict().join("\n"));
            host.tell("The stretched rota was written.");
        } else if to.is_file() || is_bare {
            let headline = to.is_file().then(|| report.headline());
            for line in headline.into_iter().chain(report.changes()) {
                host.tell(&line);
            }
        }
        host.warn(&warnings);
        Ok(())
    }

    /// Saves the proof, if one is asked for. False if it was not found in time.
    pub fn prove(&self, plan: &Plan, host: &dyn Host) -> anyhow::Result<bool> {
        match self.proof.destination(&self.inputs(), self.output.as_deref())? {
            Some(to) => proof::save(&to, plan.instance(), plan.solution(), host),
            None => Ok(true),
        }
    }
}

pub(crate) fn run(args: &Args, host: &dyn Host) -> anyhow::Result<Exit> {
    let plan = args.solve(host)?;
    args.write(&plan, host)?;
    if !args.prove(&plan, host)? {
        return Ok(Exit::Undecided);
    }
    Ok(match plan.solution().status() {
        Status::Optimal | Status::Feasible => Exit::Done,
        Status::Infeasible => Exit::No,
        _ => Exit::Undecided,
    })
}

/// About how long the solver goes on after a stop. It checks its last schedule, and first completes
/// one if that takes only a moment.
fn winding_up(instance: &Instance) -> Duration {
    let meetings = instance.problem().layout().meeting_count() as u64;
    let completing = Duration::from_nanos(3_000 * meetings).min(Duration::from_millis(400));
    Duration::from_nanos(600 * meetings).max(completing)
}

fn search(
    limit: &TimeLimit,
    instance: &Instance,
    options: &Options,
    host: &dyn Host,
) -> anyhow::Result<Solution> {
    let measure = if matches!(instance.problem(), Problem::Rates(_)) { "heat" } else { "stretch" };
    let limit = limit.start_reserving(host, winding_up(instance));
    let ending = Once::new();
    let stop = || {
        let is_over = limit.should_stop();
        if is_over {
            ending.call_once(|| host.stage(Some(Stage::new("finishing and checking a schedule"))));
        }
        is_over
    };
    host.stage(Some(Stage::new("finding and checking a first schedule")));
    let solved = options.solve_with(instance, &stop, |progress| {
        host.progress(measure, Some(progress));
        ControlFlow::Continue(())
    });
    host.progress(measure, None);
    match solved {
        Ok(solution) => Ok(solution),
        Err(SolutionError::Unsupported(cause)) => bail!(cause),
        Err(error) => bail!("the checker rejected the answer, which is a bug: {error}"),
    }
}
