//! `polysched simulate`.

use anyhow::{Context, bail, ensure};
use poly_approx::{Online, Rule, Threshold};
use poly_core::{Heat, Problem};
use poly_io::json::{Promise, Simulation};
use poly_solve::Algorithm;

use super::meetings::{meeting_name, require_open_days};
use crate::host::{Exit, Host};
use crate::input::{Reading, Source};
use crate::output::{Findings, readable};
use crate::stopping::TimeLimit;
use crate::values::one_of;

const ONLINE: [Algorithm; 3] =
    [Algorithm::ReduceFastest, Algorithm::DeadlineDriven, Algorithm::ReduceMax];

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
    #[arg(long, default_value = "reduce-fastest", value_parser = one_of::<Algorithm>(ONLINE.map(Algorithm::name)))]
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

pub(crate) fn run(args: &Args, host: &dyn Host) -> anyhow::Result<Exit> {
    let threshold = (args.algorithm == Algorithm::ReduceFastest)
        .then(|| args.threshold.clone().unwrap_or_default());
    ensure!(
        args.threshold.is_none() || threshold.is_some(),
        "--threshold applies only to reduce-fastest"
    );
    let rule = match (args.algorithm, &threshold) {
        (_, Some(threshold)) => Rule::ReduceFastest(threshold.clone()),
        (Algorithm::DeadlineDriven, _) => Rule::DeadlineDriven,
        (Algorithm::ReduceMax, _) => Rule::ReduceMax,
        (other, _) => bail!("{other} is not an online rule"),
    };
    let to = args.findings.destination(&args.reading.inputs(&args.source.paths()))?;
    let team = match args.source.load(&args.reading, host)?.problem() {
        Problem::Rates(team) => team.clone(),
        Problem::Gaps(team) => team.to_rates(),
    };
    require_open_days(&team)?;
    let stop = args.limit.start(host);
    let online = Online::for_team(&team, rule.clone()).context("a meeting has no open day")?;
    let run = online.simulate(args.days, &stop);

    let g_star = team.g_star();
    let ratio = (g_star > Heat::ZERO).then(|| run.heat().value() / g_star.value());
    let hottest = run.hottest().map(|id| team.meeting(id));
    let mut lines = vec![format!(
        "In {} days, {} held {} meetings and reached a heat of {}.",
        run.days(),
        args.algorithm,
        run.meetings(),
        readable(run.heat().value())
    )];
    lines.extend(ratio.map(|ratio| {
        format!("That is {:.3} times G*, which is {}.", ratio.to_f64(), readable(g_star.value()))
    }));
    let kind = if team.layout().is_plain() { "pair was" } else { "meeting was that of" };
    lines.extend(hottest.map(|one| format!("The hottest {kind} {}.", meeting_name(one))));
    lines.push(match (run.guarantee(), rule.guarantee()) {
        (Some(promise), _) => format!("Guarantee: {promise}."),
        (None, Some(_)) => {
            "This rule's guarantee is proven only for pairs with one place a day.".into()
        }
        (None, None) => "No guarantee applies to this rule.".into(),
    });
    let mut json = Simulation::default();
    json.algorithm = Some(args.algorithm.name().into());
    json.threshold = threshold.map(|threshold| threshold.to_string());
    json.days = Some(run.days());
    json.meetings = Some(run.meetings());
    json.heat = Some(run.heat().value().clone());
    json.g_star = Some(g_star.into());
    json.hottest = hottest.map(|one| one.names().map(str::to_owned).collect());
    json.hottest_name = hottest.and_then(|one| one.title()).map(str::to_owned);
    json.guarantee = run.guarantee().map(Promise::from);
    args.findings.write(&to, &lines, &json, host)?;
    Ok(if run.days() < args.days { Exit::Undecided } else { Exit::Done })
}
