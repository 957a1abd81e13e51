//! The schedule that each algorithm gives without any search.

use poly_approx::{Approximation, Online, Rule, Threshold};
use poly_core::{Growth, LowerBound, Ops, Problem, SolutionError, Stop, Team};

use crate::workers::Workers;
use crate::{Algorithm, Options};

/// Refuses what the chosen algorithm cannot do, so that no other runs under its name.
pub(crate) fn check_support(options: &Options, problem: Problem<'_>) -> Result<(), SolutionError> {
    let (layout, has_counts) =
        (problem.layout(), matches!(problem, Problem::Gaps(team) if team.has_counts()));
    let algorithm = options.algorithm;
    let cause = match (algorithm, &options.previous) {
        _ if has_counts && algorithm != Algorithm::Auto => {
            format!("the {algorithm} algorithm cannot keep a count per week; auto can")
        }
        (Algorithm::Layering | Algorithm::RoundRobin, _) if !layout.is_plain() => format!(
            "the {algorithm} algorithm colours the edges of a graph, so it needs distinct pairs, one meeting a day and no days off; auto takes any instance"
        ),
        (Algorithm::Auto, Some(previous)) if previous.len() != layout.meeting_count() => format!(
            "the earlier rota has {} entries, but the instance has {} meetings",
            previous.len(),
            layout.meeting_count()
        ),
        (Algorithm::Auto, _) | (_, None) => return Ok(()),
        (_, Some(_)) => format!("the {algorithm} algorithm cannot replan; auto can"),
    };
    Err(SolutionError::Unsupported(cause))
}

/// The rounded bound and the algorithm's first schedule, side by side where that pays.
pub(crate) fn bound_and_start(
    team: &Team<Growth>,
    options: &Options,
    stop: &dyn Stop,
) -> (LowerBound, Option<Approximation>) {
    let threads = if team.meeting_count() > 50_000 { options.thread_count().min(2) } else { 1 };
    let (mut bound, mut start) = (None, None);
    Workers::new(threads).run(vec![
        Box::new(|| bound = Some(poly_density::team::rounded_bound(team, stop))),
        Box::new(|| start = approximate(team, options.algorithm, stop)),
    ]);
    (bound.expect("all jobs have run"), start)
}

/// The answer of a named algorithm; for a search, its guaranteed start.
fn approximate(
    team: &Team<Growth>,
    algorithm: Algorithm,
    stop: &dyn Stop,
) -> Option<Approximation> {
    let online = |rule: Rule| Some(Online::for_team(team, rule)?.schedule(stop));
    match algorithm {
        Algorithm::Auto | Algorithm::Exact | Algorithm::PolyGreedy => {
            poly_approx::team::poly_greedy(team)
        }
        Algorithm::ReduceFastest => online(Rule::ReduceFastest(Threshold::default())),
        Algorithm::DeadlineDriven => online(Rule::DeadlineDriven),
        Algorithm::ReduceMax => online(Rule::ReduceMax),
        Algorithm::Layering => Some(poly_approx::layering(&Ops::from_team(team)?)),
        Algorithm::RoundRobin => Some(poly_approx::round_robin(&Ops::from_team(team)?)),
    }
}

/// A schedule within `cap` days for a search whose guaranteed start is too long, if one is easy.
pub(crate) fn short_start(team: &Team<Growth>, cap: u64) -> Option<Approximation> {
    let ops = Ops::from_team(team)?;
    (ops.max_degree() as u64 <= cap).then(|| poly_approx::round_robin(&ops))
}
