//! Maximum gaps: a steady rota that keeps them, or a conflict and the least stretch found.
//!
//! The race runs on the rates 1 / f (Lemma 2.4), where a heat is the factor by which gaps stretch.

use std::collections::BTreeSet;

use poly_core::{
    Bottleneck, Certificate, Gap, Heat, PersonId, Rational, Schedule, Solution, SolutionError,
    Stop, Stretch, Team, Weekdays,
};
use poly_exact::{Decision, Limits, Prover};

use crate::progress::Report;
use crate::race::{Answer, Outcome, Race};
use crate::rota::Planner;
use crate::{Algorithm, Effort, Options, Progress, named};

/// The most work spent on a smaller conflict, and on a smaller stretch, once the verdict is in.
const SHRINKING: u64 = 150_000_000;
const STRETCHING: u64 = 300_000_000;
/// The work for each meeting after which a stretch that has not fallen is left as it is.
const STRETCH_PATIENCE: u64 = 1_000_000;
/// The work after which an undecided run first makes a rota of its best schedule.
const FIRST_OFFER: u64 = 400_000_000;

pub(crate) fn solve(
    team: &Team<Gap>,
    options: &Options,
    stop: &dyn Stop,
    report: Report<'_>,
) -> Result<Solution, SolutionError> {
    let is_auto = options.algorithm == Algorithm::Auto;
    let mut conflict = overload(team, stop);
    let mut planner = is_auto.then(|| Planner::new(team, true, options, stop));
    if conflict.is_none()
        && let Some(stretch) = without_a_race(team, &mut planner, options, stop)?
    {
        let best = Heat::new(stretch.factor().clone())
            .ok()
            .map(|heat| (heat, stretch.schedule().period()));
        let _ = report(&Progress { best, lower_bound: team.g_star() });
        return kept(team, stretch);
    }
    let has_begun = conflict.is_none();

    // The race knows only gaps. What refutes those refutes the counts per week that imply them.
    let gaps = &team.without_counts();
    let (rates, one) = (gaps.to_rates(), Heat::from(1));
    let (bound, start) = named::bound_and_start(&rates, options, stop);
    let floor = bound.heat().max(&one).clone();
    if *bound.heat() > one {
        // What rules out a higher heat rules out these gaps too.
        conflict = conflict.or_else(|| bound.certificate().cloned());
    }
    if let Some(planner) = planner.as_mut().filter(|_| !has_begun && options.previous.is_some()) {
        planner.begin(floor.value())?;
    }
    let mut race = Race::new(gaps.into(), &rates, bound, options, stop, report);
    race.start(start)?;
    let mut is_feasible = false;
    if options.algorithm.searches() {
        race.search_down_to(&floor)?;
        if conflict.is_none() {
            match decide(
                gaps,
                &mut race,
                planner.as_mut().filter(|_| options.effort == Effort::Unlimited),
                stop,
            )? {
                Decision::Infeasible(certificate) => conflict = Some(certificate),
                Decision::Feasible(_) => is_feasible = !team.has_counts(),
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
    let least = stretch.as_ref().map(|least| least.factor().clone()).filter(|_| !team.has_counts());
    if let Some(mut planner) = planner {
        stretch.iter().try_for_each(|known| planner.offer(known))?;
        stretch = planner.finish()?;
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
            Solution::refuted(team, poly_exact::team::shrink(gaps, certificate, &limits, stop))?
        }
        None => undecided(team, options, is_feasible),
    };
    Ok(match stretch {
        Some(stretch) => match least.filter(|least| least < stretch.factor()) {
            Some(least) => verdict.with_note(given_up(&least, stretch.factor(), options)),
            None => verdict,
        }
        .with_stretch(stretch),
        None => verdict,
    })
}

/// A bottleneck that the gaps overload, or else the counts per week.
fn overload(team: &Team<Gap>, stop: &dyn Stop) -> Option<Certificate> {
    let counted = team.meetings().filter(|one| one.per_week().is_some());
    let people: BTreeSet<PersonId> = counted.clone().flat_map(|one| one.people()).collect();
    let by_counts = counted
        .map(|one| Bottleneck::Meeting(one.id()))
        .chain(people.into_iter().map(Bottleneck::Person));
    let limit = team.has_counts().then(|| Bottleneck::DailyLimit(Weekdays::all(team.week())));
    let mut by_counts = by_counts.chain(limit).map(Certificate::Overload);
    let by_gaps =
        poly_density::team::overload(&team.without_counts(), stop).map(Certificate::Overload);
    by_gaps.or_else(|| by_counts.find(|certificate| team.check_infeasible(certificate).is_ok()))
}

/// Most real rotas have room, and then the steady one is also the quickest to find.
fn without_a_race(
    team: &Team<Gap>,
    planner: &mut Option<Planner<'_>>,
    options: &Options,
    stop: &dyn Stop,
) -> Result<Option<Stretch>, SolutionError> {
    if !options.algorithm.searches() && options.algorithm != Algorithm::PolyGreedy {
        return Ok(None);
    }
    let greedy = || {
        let fits = |schedule: &Schedule| schedule.period() <= options.period_cap();
        let greedy = poly_approx::team::poly_greedy_gaps(team, stop).filter(fits);
        greedy.map(|schedule| Stretch::checked(team, schedule)).transpose()
    };
    let Some(steady) = planner else { return Ok(greedy()?) };
    steady.begin(&Rational::ONE)?;
    if !steady.keeps_the_gaps() {
        greedy()?.iter().try_for_each(|known| steady.offer(known))?;
    }
    planner.take_if(|steady| steady.keeps_the_gaps()).map_or(Ok(None), Planner::finish)
}

/// Says that a replan stretches by `factor`, where a fresh plan needs only `least`.
fn given_up(least: &Rational, factor: &Rational, options: &Options) -> String {
    let percent = |share: Rational| format!("{:.1}%", 100.0 * share.to_f64());
    let excess = factor / least - Rational::ONE;
    if excess > options.stretch_to_spare() {
        return format!(
            "The search was stopped. A fresh plan stretches by only {least}, but moves far more meetings."
        );
    }
    format!(
        "To move fewer meetings, the stretch is {} above {least}, which a fresh plan reaches; up to {} was allowed.",
        percent(excess),
        percent(options.stretch_to_spare())
    )
}

/// The solution for a schedule that was built to keep the gaps. The checker names any that it does not.
fn kept(team: &Team<Gap>, stretch: Stretch) -> Result<Solution, SolutionError> {
    stretch.into_solution().or_else(|stretch| Solution::checked(team, stretch.schedule().clone()))
}

/// Searches for a schedule and for a proof that there is none, until one of them turns up.
///
/// A run that only a stop ends has no time left afterwards, so it gives a `planner` each better
/// schedule as it goes, at ever longer intervals.
fn decide(
    team: &Team<Gap>,
    race: &mut Race<'_>,
    mut planner: Option<&mut Planner<'_>>,
    stop: &dyn Stop,
) -> Result<Decision, SolutionError> {
    let (one, mut decision) = (Heat::from(1), Decision::Unknown);
    if race.has_reached(&one) || !race.can_go_on() {
        return Ok(decision);
    }
    let mut prover = Prover::for_team(team.clone(), &Limits::default());
    let (mut offered, mut next_offer) = (None, FIRST_OFFER);
    while !race.has_reached(&one) && race.can_go_on() {
        if let (Some(planner), Some(known)) = (&mut planner, race.stretch())
            && race.spent() >= next_offer
            && offered.replace(known.factor().clone()).as_ref() != Some(known.factor())
        {
            planner.offer(known)?;
            next_offer = race.spent().saturating_mul(4);
        }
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
