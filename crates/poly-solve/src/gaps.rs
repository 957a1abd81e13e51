//! Maximum gaps: a schedule that keeps them, or a conflict and the least stretch found.
//!
//! The search runs on the rates 1 / f (Lemma 2.4), where a heat is the factor by which gaps stretch.

use poly_core::{Certificate, Dps, Heat, Solution, SolutionError, Stop, Stretch};
use poly_exact::{Decision, Limits, Prover};

use crate::progress::Report;
use crate::race::{Outcome, Race};
use crate::{Algorithm, Options, named};

/// The work spent on a smaller conflict, and on a smaller stretch, once the verdict is in.
const SHRINKING: u64 = 150_000_000;
const STRETCHING: u64 = 300_000_000;

pub(crate) fn solve(
    dps: &Dps,
    options: &Options,
    stop: &dyn Stop,
    report: Report<'_>,
) -> Result<Solution, SolutionError> {
    let (ops, one) = (dps.to_ops(), Heat::from(1));
    let mut conflict = poly_density::overload(dps, stop).map(Certificate::Overload);
    let bound = poly_density::rounded_bound(&ops, stop);
    let floor = bound.heat().max(&one).clone();
    if *bound.heat() > one {
        // What rules out a higher heat rules out these gaps too.
        conflict = conflict.or_else(|| bound.certificate().cloned());
    }

    let mut race = Race::new(&ops, bound, options, stop, report);
    let is_greedy = options.algorithm.searches() || options.algorithm == Algorithm::PolyGreedy;
    if let Some(schedule) = is_greedy.then(|| poly_approx::poly_greedy_gaps(dps, stop)).flatten() {
        race.offer(schedule);
    }
    if !race.has_reached(&one) {
        race.start(named::approximate(&ops, options.algorithm, stop).into_schedule());
    }
    let mut is_feasible = false;
    if options.algorithm.searches() {
        race.search_down_to(&floor);
        if conflict.is_none() {
            match decide(dps, &mut race, stop) {
                Decision::Infeasible(certificate) => conflict = Some(certificate),
                Decision::Feasible(_) => is_feasible = true,
                _ => {}
            }
        }
        if let Some(ceiling) = race.heat().cloned().filter(|_| conflict.is_some()) {
            race.allow(STRETCHING + 3_000 * dps.relationship_count() as u64);
            race.optimise(&ceiling);
        }
        race.shorten();
    }

    let is_kept = race.settle_at(&one);
    if let Some(Ok(sparser)) =
        is_kept.then(|| race.sparser()).flatten().map(|schedule| Solution::feasible(dps, schedule))
    {
        return Ok(sparser);
    }
    let Outcome { best, is_stopped, .. } = race.finish();
    let schedule = best.and_then(Solution::into_schedule);
    let solution = match (schedule, conflict) {
        (Some(schedule), _) if is_kept => return Solution::feasible(dps, schedule),
        (schedule, conflict) => {
            let verdict = match conflict {
                Some(certificate) if is_stopped => Solution::infeasible(dps, certificate)?,
                Some(certificate) => Solution::infeasible(
                    dps,
                    poly_exact::shrink(dps, certificate, &Limits::default().work(SHRINKING), stop),
                )?,
                None => undecided(dps, options, is_feasible),
            };
            match schedule {
                Some(schedule) => verdict.with_stretch(Stretch::new(dps, schedule)?),
                None => verdict,
            }
        }
    };
    Ok(solution)
}

/// Searches for a schedule and for a proof that there is none, until one of them turns up.
fn decide(dps: &Dps, race: &mut Race<'_>, stop: &dyn Stop) -> Decision {
    let one = Heat::from(1);
    let mut decision = Decision::Unknown;
    if race.has_reached(&one) || !race.can_go_on() {
        return decision;
    }
    let mut prover = Prover::new(dps.clone(), &Limits::default());
    while !race.has_reached(&one) && race.can_go_on() {
        race.round(&mut |work| {
            let before = prover.spent();
            decision = prover.advance(work, stop);
            prover.spent() - before
        });
        match &decision {
            Decision::Infeasible(_) => break,
            // Its period may be above the cap, and then the search goes on.
            Decision::Feasible(schedule) => race.offer(schedule.clone()),
            _ => {}
        }
        if prover.is_finished() && !race.is_searching() {
            break;
        }
    }
    decision
}

fn undecided(dps: &Dps, options: &Options, is_feasible: bool) -> Solution {
    let mut solution = Solution::unknown();
    if options.period_cap() < u64::MAX {
        solution = solution.with_note(options.explain_cap(dps));
    }
    if is_feasible {
        solution.with_note("The gaps can all be kept with a longer period.")
    } else if options.algorithm.searches() {
        solution
    } else {
        solution.with_note(format!(
            "The {} algorithm failed to keep the gaps; auto may succeed.",
            options.algorithm
        ))
    }
}
