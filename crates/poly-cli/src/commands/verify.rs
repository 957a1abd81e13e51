//! `polysched verify`.

use std::path::PathBuf;

use poly_check::{Claim, Outcome, Verdict, Verification};
use poly_core::{Problem, Status};
use poly_io::{Claims, Dates, json};

use crate::calendar::{Calendar, one_stdin};
use crate::host::{Exit, Host, Stage};
use crate::input::Reading;
use crate::output::{Findings, readable};
use crate::proof::ReplayProof;
use crate::stopping::TimeLimit;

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
    #[command(flatten)]
    proof: ReplayProof,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    calendar: Calendar,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args, host: &dyn Host) -> anyhow::Result<Exit> {
    let mut inputs = args.reading.inputs(&[&args.file, &args.schedule]);
    inputs.extend(args.calendar.paths());
    inputs.extend(args.proof.path());
    one_stdin(&inputs)?;
    let to = args.findings.destination(&inputs)?;

    let mut reader = args.reading.reader(host);
    if let Some(period) = args.period {
        reader = reader.period(period);
    }
    if let Some(start) = args.calendar.start() {
        reader = reader.start(start);
    }
    let saved = reader.open_path(&args.schedule)?;
    let start = saved.start().or(args.calendar.start());
    let loaded = args.reading.load_from(&args.file, start, host)?;
    let instance = loaded.instance();
    let dates = args.calendar.dates(&args.reading, start, &loaded, host).or_else(|error| {
        // A start may be missing only because the answer is unreadable, and that is the news.
        saved.claims(instance, &Dates::new(args.reading.slot, start)).map(drop)?;
        Err(error)
    })?;
    let mut claims =
        Stage::new("reading the answer").run(host, || saved.claims(instance, &dates))?;
    if let Some(earlier) = args.calendar.earlier(&args.reading, host)? {
        claims = claims.since(&earlier.previous(instance, &dates)?);
    }
    host.warn(claims.warnings());

    let stop = args.limit.start(host);
    let found = Stage::new("checking").run(host, || {
        args.proof.verify(args.limit.is_given(), &stop, |source| claims.check_with(source, &stop))
    })?;
    let lines = lines(instance.problem(), &claims, &found);
    args.findings.write(&to, &lines, &json::Verification::new(&found, claims.period()), host)?;
    Ok(match found.verdict() {
        Verdict::Valid => Exit::Done,
        Verdict::Invalid => Exit::No,
        Verdict::Undecided => Exit::Undecided,
    })
}

/// A headline, and a line for each thing that is not plainly confirmed.
fn lines(problem: Problem<'_>, claims: &Claims<'_>, found: &Verification) -> Vec<String> {
    let faults: Vec<String> = found.faults().map(|fault| format!("- {fault}")).collect();
    let is_open = |(claim, outcome): &(Claim, Outcome)| {
        *claim != Claim::Changes && *outcome != Outcome::Confirmed
    };
    let headline = match (found.verdict(), faults.len()) {
        (Verdict::Valid, _) => format!("Valid: {}.", confirmed(problem, claims, found)),
        (_, 0) if !found.pending().is_empty() => {
            "Undecided: no fault was found, but the search behind the certificate is not confirmed."
                .into()
        }
        (_, 0) if found.findings().iter().any(is_open) => {
            "Undecided: no fault was found, but not every claim is confirmed.".into()
        }
        (_, 0) => "Undecided: the file has no fault, but neither a schedule nor a proof.".into(),
        (_, 1) => "Invalid: 1 fault.".into(),
        (_, count) => format!("Invalid: {count} faults."),
    };
    let open = found.unconfirmed().map(|why| format!("Unconfirmed: {why}."));
    let excused = found.excused().iter().map(|wait| format!("Not kept, with no free day: {wait}."));
    [headline].into_iter().chain(faults).chain(open).chain(excused).collect()
}

/// What a valid file has been shown to hold.
fn confirmed(problem: Problem<'_>, claims: &Claims<'_>, found: &Verification) -> String {
    let has_gaps = matches!(problem, Problem::Gaps(_));
    let mut facts: Vec<String> = Vec::new();
    if claims.status() == Some(Status::Infeasible) {
        let kept = if has_gaps { "keeps all gaps" } else { "holds every meeting" };
        facts.push(format!("no schedule of any period {kept}"));
    } else if let Some(heat) = found.heat() {
        facts.push(format!(
            "nobody is {}",
            if problem.layout().is_plain() { "double-booked" } else { "overbooked" }
        ));
        facts.push(match found.excused().len() {
            _ if !has_gaps => format!("the heat is {}", readable(heat.value())),
            0 => "every gap is kept".into(),
            late => format!("every gap is kept, but for {late} around absences"),
        });
    }
    if claims.answer().listing.as_ref().is_some_and(|listing| listing.absences.end() > 0) {
        facts.push("nobody meets on a holiday or while away".into());
    }
    facts
        .extend(claims.lower_bound().map(|bound| format!("no schedule beats {}", readable(bound))));
    facts.join("; ")
}
