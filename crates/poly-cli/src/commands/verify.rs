//! `polysched verify`.

use std::path::PathBuf;

use poly_core::{Dps, Instance, Status, Stop};
use poly_exact::{Decision, Limits};
use poly_io::{Claims, Reader, Verification};

use crate::Exit;
use crate::input::Reading;
use crate::output::{Findings, readable, warn};
use crate::stopping::TimeLimit;

/// Without a time limit, repeating a search gets this much work: about a minute.
const PATIENCE: u64 = 60_000_000_000;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  polysched verify team.csv solution.json
  polysched verify team.csv typed-rota.csv --period 10")]
pub(crate) struct Args {
    /// The instance; - is standard input
    file: PathBuf,
    /// The answer: this program's JSON or CSV, or a table typed by a person
    schedule: PathBuf,
    /// The length of a typed schedule that does not state it
    #[arg(long, value_name = "DAYS", value_parser = clap::value_parser!(u64).range(1..))]
    period: Option<u64>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Exit> {
    anyhow::ensure!(
        [&args.file, &args.schedule].iter().any(|path| path.as_os_str() != "-"),
        "only one file can be standard input"
    );
    let to = args.findings.destination(&args.reading.inputs(&[&args.file, &args.schedule]))?;
    let instance = args.reading.load(&args.file)?;
    let reader = args.period.into_iter().fold(args.reading.reader(), Reader::period);
    let claims = reader.read_claims_path(&instance, &args.schedule)?;
    warn(claims.warnings());

    let verification = claims.verify();
    let mut faults = verification.faults().to_vec();
    let mut is_open = false;
    let stop = args.limit.start();
    for part in verification.pending() {
        if faults.is_empty() {
            match search_again(part, args, &stop) {
                Decision::Infeasible(_) => {}
                Decision::Feasible(schedule) => faults.push(format!(
                    "the {} pairs that are said to conflict can all be kept, with a period of {}",
                    part.relationship_count(),
                    schedule.period()
                )),
                _ => is_open = true,
            }
        }
    }

    let (exit, headline): (Exit, String) = match faults.len() {
        0 if is_open => (Exit::Undecided, "Undecided: no fault was found, but the search behind the certificate did not end in time.".into()),
        0 if claims.status() == Some(Status::Unknown) => (Exit::Undecided, "Undecided: the file has no fault, but neither a schedule nor a proof.".into()),
        0 => (Exit::Done, format!("Valid: {}.", confirmed(&instance, &claims, &verification))),
        1 => (Exit::No, "Invalid: 1 fault.".into()),
        count => (Exit::No, format!("Invalid: {count} faults.")),
    };
    let lines: Vec<String> =
        [headline].into_iter().chain(faults.iter().map(|fault| format!("- {fault}"))).collect();
    let valid = (exit != Exit::Undecided).then_some(exit == Exit::Done);
    let mut json = poly_io::json::Verification::default();
    json.valid = valid;
    json.heat = verification.heat().map(|heat| heat.value().clone());
    json.period = claims.period();
    json.faults = Some(faults);
    args.findings.write(&to, &lines, &json)?;
    Ok(exit)
}

fn search_again(part: &Dps, args: &Args, stop: &dyn Stop) -> Decision {
    let work = if args.limit.is_given() { u64::MAX } else { PATIENCE };
    match poly_density::overload(part, stop) {
        Some(bottleneck) => Decision::Infeasible(poly_core::Certificate::Overload(bottleneck)),
        None => poly_exact::decide(part, &Limits::default().work(work), stop),
    }
}

/// What a valid file has been shown to hold.
fn confirmed(instance: &Instance, claims: &Claims<'_>, verification: &Verification) -> String {
    let mut facts: Vec<String> = Vec::new();
    if claims.status() == Some(Status::Infeasible) {
        facts.push("no schedule of any period keeps all gaps".into());
    } else if let Some(heat) = verification.heat() {
        facts.push("nobody is double-booked".into());
        facts.push(match instance {
            Instance::Dps(_) => "every gap is kept".into(),
            _ => format!("the heat is {}", readable(heat.value())),
        });
    }
    facts
        .extend(claims.lower_bound().map(|bound| format!("no schedule beats {}", readable(bound))));
    facts.join("; ")
}
