//! `polysched density`.

mod answer;

use answer::Answer;
use anyhow::ensure;
use poly_core::{Gap, Polycule, Problem, Stop, Team, Weight};
use poly_density::team::TeamDensity;
use poly_density::{Round, Stage};

use super::meetings::require_open_days;
use crate::host::{Exit, Host};
use crate::input::{Reading, Source};
use crate::output::{Destination, Findings};
use crate::stopping::TimeLimit;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Method {
    /// People and odd sets, in polynomial time
    OddSets,
    /// Column generation, which also gives a fractional schedule and dual weights
    Lp,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  polysched density team.csv
  polysched density team.csv --method lp --format json")]
pub(crate) struct Args {
    #[command(flatten)]
    source: Source,
    /// How to compute it [default: odd-sets for a polycule, else lp]
    #[arg(long)]
    method: Option<Method>,
    /// Also build the fractional schedule of the Shannon bound (Lemma 4.2)
    #[arg(long)]
    shannon: bool,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    reading: Reading,
}

pub(crate) fn run(args: &Args, host: &dyn Host) -> anyhow::Result<Exit> {
    let to = args.findings.destination(&args.reading.inputs(&args.source.paths()))?;
    let instance = args.source.load(&args.reading, host)?;
    match instance.problem() {
        Problem::Rates(team) => report(team, None, instance.is_polycule(), args, &to, host),
        Problem::Gaps(team) => report(team, Some(team), instance.is_polycule(), args, &to, host),
    }
}

fn report<W: Weight>(
    team: &Team<W>,
    gaps: Option<&Team<Gap>>,
    is_polycule: bool,
    args: &Args,
    to: &Destination<'_>,
    host: &dyn Host,
) -> anyhow::Result<Exit> {
    let polycule = Polycule::from_team(team);
    if polycule.is_none() {
        const NEEDS: &str = "needs pairs with one place a day and no other limits";
        ensure!(args.method != Some(Method::OddSets), "--method odd-sets {NEEDS}; use --method lp");
        ensure!(!args.shannon, "--shannon {NEEDS}");
        require_open_days(team)?;
    }
    let stop: &dyn Stop = &args.limit.start(host);
    let odd_sets = polycule.as_ref().map(|polycule| poly_density::density(polycule, stop));
    let lp = match (&polycule, args.method) {
        (Some(_), None | Some(Method::OddSets)) => None,
        _ => poly_density::team::column_generation(team, stop, |round| host.tell(&describe(round))),
    };
    let shannon = polycule.as_ref().filter(|_| args.shannon);
    let shannon =
        shannon.map(|polycule| poly_density::shannon_schedule(polycule, stop)).transpose()?;

    let mut answer = Answer { team, is_polycule, lines: Vec::new(), json: Default::default() };
    answer.json.problem = Some(if gaps.is_some() { "dps" } else { "ops" }.into());
    match (&lp, &odd_sets) {
        (Some(lp), _) => answer.value([lp.lower(), lp.upper()], lp.exact(), Some(lp.stage()), stop),
        (_, Some(found)) => answer.value([found.lower(), found.upper()], found.exact(), None, stop),
        (None, None) => unreachable!("a team whose meetings have open days has a density"),
    }
    let mut lower = answer.json.lower.clone().unwrap_or_default();
    if let Some(found) = &odd_sets {
        answer.witness(found.witness(), found.lower())?;
        answer.bounds(found.bounds());
        lower = lower.max(found.lower().clone());
    } else {
        answer.witness(lp.as_ref().and_then(TeamDensity::witness), &lower)?;
        answer.team_bound();
    }
    answer.lines.push(format!("Method: {}.", method(lp.as_ref().map(TeamDensity::stage))));
    // Listing the matchings can take longer than finding them.
    let is_listed = args.findings.is_json();
    if let Some(lp) = &lp {
        answer.schedule("fractional schedule", lp.schedule());
        answer.json.matchings = is_listed.then(|| answer.matchings(lp.schedule()));
        answer.json.dual_weights = is_listed.then(|| answer.dual_weights(lp));
    }
    if let Some(schedule) = &shannon {
        answer.schedule("Shannon colouring", schedule);
        answer.json.shannon_matchings = is_listed.then(|| answer.matchings(schedule));
    }
    if let Some(gaps) = gaps {
        answer.settles(gaps, &lower);
    }
    args.findings.write(to, &answer.lines, &answer.json, host)?;
    Ok(if answer.json.density.is_some() { Exit::Done } else { Exit::Undecided })
}

fn method(stage: Option<Stage>) -> &'static str {
    match stage {
        None => "people and odd sets",
        Some(Stage::Start) => "the starting columns, without a linear program",
        Some(Stage::Pricing | Stage::Master) => "column generation, by the simplex method",
        Some(Stage::LeastSquares) => "column generation, by least squares",
        Some(_) => "people and odd sets, then a decomposition into matchings",
    }
}

fn describe(round: &Round) -> String {
    format!(
        "{} matchings: density from {:.6} to {:.6} ({})",
        round.columns(),
        round.lower().to_f64(),
        round.upper().to_f64(),
        round.stage().name()
    )
}
