//! Growth rates: the lowest heat found, and the highest bound proven.

use poly_core::{Certificate, LowerBound, Ops, Solution, SolutionError, Status, Stop};

use crate::progress::Report;
use crate::race::{Outcome, Race};
use crate::{Options, named};

/// The work spent on making the conflict behind a bound smaller.
const SHRINKING: u64 = 100_000_000;

pub(crate) fn solve(
    ops: &Ops,
    options: &Options,
    stop: &dyn Stop,
    report: Report<'_>,
) -> Result<Solution, SolutionError> {
    let bound = poly_density::rounded_bound(ops, stop);
    let start = named::approximate(ops, options.algorithm, stop);
    let (promised, guarantee) = (start.heat().clone(), start.guarantee().cloned());
    let origin = start.origin().note();

    let mut race = Race::new(ops, bound.clone(), options, stop, report);
    race.start(start.into_schedule());
    if options.algorithm.searches() {
        race.search_down_to(bound.heat());
        race.optimise(&promised);
        race.shorten();
    }
    let Outcome { best, bound, is_stopped } = race.finish();
    let bound = if is_stopped { bound } else { shrunk(ops, bound, stop) };

    let mut solution = best.unwrap_or_else(Solution::unknown).with_bound(ops, &bound)?;
    if let Some(guarantee) =
        guarantee.filter(|_| solution.heat().is_some_and(|heat| *heat <= promised))
    {
        solution = solution.with_guarantee(guarantee);
    }
    let cap = match solution.status() {
        Status::Unknown => Some(options.explain_cap(ops)),
        Status::Feasible if options.period_cap() < u64::MAX => Some(format!(
            "The lower bound covers every period; within {} days it may be out of reach.",
            options.period_cap()
        )),
        _ => None,
    };
    Ok(origin.map(String::from).into_iter().chain(cap).fold(solution, Solution::with_note))
}

/// The same bound, with as few relationships in its conflict as a little work can manage.
fn shrunk(ops: &Ops, bound: LowerBound, stop: &dyn Stop) -> LowerBound {
    let Some(Certificate::Search(ids)) = bound.certificate() else { return bound };
    let Some(gaps) = ops.part(ids).to_dps_below(bound.heat()) else { return bound };
    let all = Certificate::Search(gaps.relationships().map(|one| one.id()).collect());
    let limits = poly_exact::Limits::default().work(SHRINKING);
    let Ok(kept) = poly_exact::shrink(&gaps, all, &limits, stop).relationships(&gaps) else {
        return bound;
    };
    LowerBound::new(
        bound.heat().clone(),
        Certificate::Search(kept.iter().map(|id| ids[id.index()]).collect()),
    )
}
