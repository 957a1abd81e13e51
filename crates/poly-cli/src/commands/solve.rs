//! `polysched solve`.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};

use anyhow::ensure;
use poly_core::Rational;
use polysched::parse::share;
use polysched::{
    Algorithm, Error, GroupPlan, Monitor, Outcome, Output, OutputFormat, Plan, Setting, Solve,
};

use crate::calendar::Calendar;
use crate::groups::{HEADING, Rounds};
use crate::input::{Reading, Source};
use crate::output::or_stdout;
use crate::terminal::Terminal;
use crate::values::{TimeLimit, one_of};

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
  polysched solve names.txt --everyone --group-size 4-5 --rounds 6 -o tables.html
  polysched solve --bamboo 1,1,2,3 --format json")]
pub(crate) struct Args {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// table, json, csv, grid, ics, html or zoom [default: from -o, else table]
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
    /// Name the calendar, and keep its events apart from those of other rotas; --from remembers it
    #[arg(long, value_name = "NAME", value_parser = polysched::parse::name)]
    calendar_name: Option<String>,
    /// Let a calendar server send invitations to everyone with an address
    #[arg(long)]
    invite: bool,
    /// With --from: the share of heat or stretch to give up for fewer moves [default: 5% of heat, 25% of stretch]
    #[arg(long, value_name = "SHARE", requires = "from", value_parser = share, allow_hyphen_values = true)]
    stability: Option<Rational>,
    #[command(flatten)]
    groups: Rounds,
    /// Show only this round, counted from 1, as Zoom's file of breakout rooms needs
    #[arg(long, value_name = "N", help_heading = HEADING)]
    round: Option<usize>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    search: Search,
    /// Save the refutation behind the bound or the conflict, for `verify --proof`
    #[arg(long, value_name = "FILE", help_heading = "Proofs", conflicts_with = "group_size")]
    proof: Option<PathBuf>,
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

fn request(args: &Args) -> polysched::Result<Solve> {
    let mut request = Solve::new(args.source.source());
    (request.reading, request.calendar) = args.calendar.options(&args.reading)?;
    request.grouping = args.groups.options();
    request.view.round = args.round;
    request.view.person = args.person.clone();
    request.view.accept_stretch = args.accept_stretch;
    (request.view.calendar_name, request.view.invite) = (args.calendar_name.clone(), args.invite);
    request.time_limit = args.limit.time_limit;
    request.algorithm = args.search.algorithm;
    request.seed = args.search.seed;
    request.threads = args.search.threads;
    request.max_period = args.search.max_period;
    request.stability = args.stability.clone();
    Ok(request)
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let (mut request, path) = (request(args)?, or_stdout(&args.output));
    let format = Output::new(path, &request.paths())?.format(args.format)?;
    request.view.format = format;
    if let Some(proof) = &args.proof {
        ensure!(proof != "-", "--proof needs a file, not standard output");
        Output::new(proof, &request.paths())?;
        let is_apart = place(proof) != place(path);
        ensure!(is_apart, "{}: --proof and --output need different files", proof.display());
    }
    if request.grouping.group_size.is_some() {
        let plan = request.choose_groups(&Terminal)?;
        write_groups(&plan, path, format)?;
        return Ok(plan.outcome());
    }
    let plan = request.run(&Terminal)?;
    write(&plan, path, format)?;
    match &args.proof {
        Some(proof) if !plan.save_proof(proof, &Terminal)? => Ok(Outcome::Undecided),
        _ => Ok(plan.outcome()),
    }
}

/// Where a file is, or would be.
fn place(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().or_else(|| {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    })
}

/// Writes the groups, and tells the verdict where the user would not see it otherwise.
fn write_groups(
    plan: &GroupPlan,
    path: &Path,
    format: Option<OutputFormat>,
) -> polysched::Result<()> {
    let news = match plan.save(path, &Terminal) {
        Err(Error::NoSchedule(news)) => Some(news.spelled(Setting::flag)),
        written => written.map(|()| None)?,
    };
    let has_verdict = matches!(
        format,
        None | Some(OutputFormat::Table | OutputFormat::Json | OutputFormat::Html)
    );
    let lines = match plan.outcome() {
        Outcome::Done => usize::from(path != "-"),
        _ if has_verdict && path == "-" => 0,
        _ => usize::MAX,
    };
    plan.report().verdict().iter().take(lines).chain(&news).for_each(|line| Terminal.tell(line));
    Ok(())
}

/// Writes the plan, and tells what the user would not see otherwise.
fn write(plan: &Plan, path: &Path, format: Option<OutputFormat>) -> polysched::Result<()> {
    let (report, is_file) = (plan.report(), path != "-");
    let warnings = match plan.save(path, &Terminal) {
        Err(Error::NoSchedule(news)) => {
            Terminal.tell(&report.verdict().join("\n"));
            Terminal.tell(&news.spelled(Setting::flag));
            return Ok(());
        }
        written => written?,
    };
    let is_bare =
        matches!(format, Some(OutputFormat::Csv | OutputFormat::Grid | OutputFormat::Ics));
    if is_bare && plan.solution().schedule().is_none() {
        Terminal.tell(&report.verdict().join("\n"));
        let whole = plan.solution().rest().is_none();
        Terminal.tell(if whole {
            "The stretched rota was written."
        } else {
            "The rota of the other meetings was written."
        });
    } else if is_file || is_bare {
        for line in is_file.then(|| report.headline()).into_iter().chain(report.changes()) {
            Terminal.tell(&line);
        }
    }
    warnings.iter().for_each(|warning| Terminal.warn(warning));
    Ok(())
}
