//! Maximum gaps: a steady rota that keeps them, or a conflict and the least stretch found.
//!
//! The race runs on the rates 1 / f (Lemma 2.4), where a heat is the factor by which gaps stretch.

use poly_core::{Certificate, Gap, Heat, Schedule, Solution, SolutionError, Stop, Stretch, Team};
use poly_exact::{Decision, Limits, Prover};

use crate::progress::Report;
use crate::race::{Answer, Outcome, Race};
use crate::{Algorithm, Options, Progress, named, rota};

/// The most work spent on a smaller conflict, and on a smaller stretch, once the verdict is in.
const SHRINKING: u64 = 150_000_000;
const STRETCHING: u64 = 300_000_000;
/// The work for each meeting after which a stretch that has not fallen is left as it is.
const STRETCH_PATIENCE: u64 = 1_000_000;

pub(crate) fn solve(
    team: &Team<Gap>,
    options: &Options,
    stop: &dyn Stop,
    report: Report<'_>,
) -> Result<Solution, SolutionError> {
    let is_auto = options.algorithm == Algorithm::Auto;
    let mut conflict = poly_density::team::overload(team, stop).map(Certificate::Overload);
    if conflict.is_none()
        && let Some(stretch) = without_a_race(team, options, stop)?
    {
        let best = Heat::new(stretch.factor().clone())
            .ok()
            .map(|heat| (heat, stretch.schedule().period()));
        let _ = report(&Progress { best, lower_bound: team.g_star() });
        return kept(team, stretch);
    }

    let (rates, one) = (team.to_rates(), Heat::from(1));
    let (bound, start) = named::bound_and_start(&rates, options, stop);
    let floor = bound.heat().max(&one).clone();
    if *bound.heat() > one {
        // What rules out a higher heat rules out these gaps too.
        conflict = conflict.or_else(|| bound.certificate().cloned());
    }
    let mut race = Race::new(team.into(), &rates, bound, options, stop, report);
    race.start(start)?;
    let mut is_feasible = false;
    if options.algorithm.searches() {
        race.search_down_to(&floor)?;
        if conflict.is_none() {
            match decide(team, &mut race, stop)? {
                Decision::Infeasible(certificate) => conflict = Some(certificate),
                Decision::Feasible(_) => is_feasible = true,
                _ => {}
            }
        }
        if let Some((ceiling, _)) = race.best().filter(|_| conflict.is_some()) {
            let meetings = team.meeting_count() as u64;
            race.allow(STRETCHING + 3_000 * meetings);
            race.optimise(&ceiling, Some(STRETCH_PATIENCE * meetings))?;
        }
    }

    let Outcome { best, is_stopped, spent, .. } = race.finish()?;
    let mut stretch = if let Some(Answer::Gaps(stretch)) = best { Some(stretch) } else { None };
    if let Some(found) = stretch.as_ref().filter(|_| is_auto && !is_stopped) {
        stretch = rota::steady(team, found, conflict.as_ref(), options, stop)?.or(stretch);
    }
    let stretch = match stretch.map(Stretch::into_solution) {
        Some(Ok(_)) if conflict.is_some() => return Err(SolutionError::BoundAboveHeat),
        Some(Ok(solution)) => return Ok(solution),
        Some(Err(stretch)) => Some(stretch),
        None => None,
    };
    let verdict = match conflict {
        Some(certificate) if is_stopped => Solution::refuted(team, certificate)?,
        Some(certificate) => {
            let limits = Limits::default().work(SHRINKING.min(spent + SHRINKING / 10));
            Solution::refuted(team, poly_exact::team::shrink(team, certificate, &limits, stop))?
        }
        None => undecided(team, options, is_feasible),
    };
    Ok(match stretch {
        Some(stretch) => verdict.with_stretch(stretch),
        None => verdict,
    })
}

/// Most real rotas have room, and then the steady one is also the quickest to find.
fn without_a_race(
    team: &Team<Gap>,
    options: &Options,
    stop: &dyn Stop,
) -> Result<Option<Stretch>, SolutionError> {
    if !options.algorithm.searches() && options.algorithm != Algorithm::PolyGreedy {
        return Ok(None);
    }
    let fits = |schedule: &Schedule| schedule.period() <= options.period_cap();
    let greedy = poly_approx::team::poly_greedy_gaps(team, stop).filter(fits);
    let greedy = greedy.map(|schedule| Stretch::checked(team, schedule)).transpose()?;
    if options.algorithm != Algorithm::Auto {
        return Ok(greedy);
    }
    Ok(rota::afresh(team, greedy.as_ref(), options, stop)?.or(greedy))
}

/// The solution for a schedule that was built to keep the gaps. The checker names any that it does not.
fn kept(team: &Team<Gap>, stretch: Stretch) -> Result<Solution, SolutionError> {
    stretch.into_solution().or_else(|stretch| Solution::checked(team, stretch.schedule().clone()))
}

/// Searches for a schedule and for a proof that there is none, until one of them turns up.
fn decide(
    team: &Team<Gap>,
    race: &mut Race<'_>,
    stop: &dyn Stop,
) -> Result<Decision, SolutionError> {
    let (one, mut decision) = (Heat::from(1), Decision::Unknown);
    if race.has_reached(&one) || !race.can_go_on() {
        return Ok(decision);
    }
    let mut prover = Prover::for_team(team.clone(), &Limits::default());
    while !race.has_reached(&one) && race.can_go_on() {
        race.round(&mut |work| {
            let before = prover.spent();
            decision = prover.advance(work, stop);
            prover.spent() - before
        })?;
        match &decision {
            Decision::Infeasible(_) => break,
            // Its period may be above the cap, and then the search goes on.
            Decision::Feasible(schedule) => race.offer(Some(schedule.clone()))?,
            _ => {}
        }
        if prover.is_finished() && !race.is_searching() {
            break;
        }
    }
    Ok(decision)
}

fn undecided(team: &Team<Gap>, options: &Options, is_feasible: bool) -> Solution {
    let mut solution = Solution::unknown();
    if options.period_cap() < u64::MAX {
        solution = solution.with_note(options.explain_cap(team.layout()));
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
