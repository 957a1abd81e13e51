//! An endless rota: the lowest heat for growth rates, or every maximum gap kept.

mod descent;
mod ordinary;
mod periods;

use fastrand::Rng;
use poly_check::groups::Answer;
use poly_core::groups::{Gathering, Obstacle};
use poly_core::{Heat, Rational, Status, Stop};
use poly_solve::{Effort, Progress};

use crate::bounds::{self, Bound};
use crate::levels::Levels;
use crate::options::Budget;
use crate::venue::{self, Venue};
use crate::{Error, Options, density, designs};
use descent::{Descent, Found, Goal};

/// Up to this many people, the linear program is quick enough to be tried for a bound.
const MAX_PEOPLE_FOR_PRICES: usize = 10;

pub(crate) fn solve(
    gathering: &Gathering,
    venue: &Venue,
    options: &Options,
    budget: &Budget<'_>,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<Answer, Error> {
    if let Some(obstacle) = bounds::closed_pair(gathering) {
        let mut answer = Answer::default();
        (answer.status, answer.certificate) = (Some(Status::Infeasible), Some(obstacle));
        return Ok(answer);
    }
    let (team, levels) = (gathering.rates(), Levels::new(gathering.rates()));
    let floor =
        |bound: &Bound| bound.heat.clone().max(u64::from(gathering.gaps().is_some()).into());
    let mut bound = Bound::of_one_day(gathering, &levels);
    let mut rng = Rng::with_seed(options.seed);
    let goal = Goal {
        venue,
        levels: &levels,
        floor: floor(&bound),
        has_gaps: gathering.gaps().is_some(),
        longest_period: options.longest_period(),
    };
    let mut descent = Descent::new(goal, rng.fork());
    let is_dense = venue.is_nearly_complete();
    let design = is_dense.then(|| designs::cover(venue.people, venue.max, &mut rng, budget));
    descent.offer(&design.unwrap_or_default(), budget);
    let reached = |descent: &Descent<'_>| descent.best.as_ref().map(|best| best.heat.clone());
    if !venue.pairs.is_empty() {
        bound.raise(&levels, reached(&descent), budget, |gaps| {
            bounds::refute(gathering, venue, gaps)
        });
    }
    descent.goal.floor = floor(&bound);

    // Where no group can serve two pairs, this is the ordinary problem and its solver does best.
    let shares: Vec<f64> = levels.gaps(&bound.heat).iter().map(|&gap| 1.0 / gap as f64).collect();
    let urgent = bounds::tightest(venue, &shares).map_or(Vec::new(), |tightest| tightest.pairs);
    let part = ordinary::separate_part(gathering, venue, &urgent);
    let is_separate = part.len() == venue.pairs.len();
    let is_ordinary = is_separate && venue.min == 1 && !part.is_empty();
    if !is_ordinary {
        descent.run(
            budget.work.min(budget.standard_work) / 8,
            budget,
            &|| budget.is_past(0.125),
            &mut |best| on_progress(&progress(best, &bound)),
        );
    }
    // No schedule of pairs is below G*, so groups that are need not wait for one.
    let may_lose = reached(&descent).is_none_or(|heat| heat > *team.g_star().value());
    if !descent.is_settled() && may_lose && (venue.min <= 2 || is_separate) {
        let stop = || budget.is_past(if is_ordinary { 1.0 } else { 0.6 });
        let solution = ordinary::solve(gathering, None, &options.for_pairs(is_ordinary), &stop)?;
        ordinary::plan(venue, &solution).inspect(|plan| descent.offer(plan, budget));
        let proven = ordinary::bound(gathering, None, &solution, levels.above(&Rational::ONE));
        bound = proven.filter(|proven| is_separate && proven.heat > bound.heat).unwrap_or(bound);
    }
    // The ordinary optimum is seldom half as much again as G*, so a lighter part proves nothing.
    let is_heavy = || {
        team.part(&part).g_star().value() * Rational::from(3u64)
            > floor(&bound) * Rational::from(2u64)
    };
    if !is_separate && !descent.is_settled() && is_heavy() {
        let quick = options
            .for_pairs(false)
            .effort(Effort::Work(budget.work.min(budget.standard_work) / 8));
        let solution = ordinary::solve(gathering, Some(&part), &quick, &|| budget.is_past(0.7))?;
        let proven =
            ordinary::bound(gathering, Some(&part), &solution, levels.above(&Rational::ONE));
        bound = proven.filter(|proven| proven.heat > bound.heat).unwrap_or(bound);
    }
    if !descent.is_settled()
        && venue.people <= MAX_PEOPLE_FOR_PRICES
        && venue.days.len() == 1
        && !is_separate
    {
        bound.raise(&levels, reached(&descent), budget, |gaps| {
            by_prices(gathering, venue, gaps, budget)
        });
    }
    descent.goal.floor = floor(&bound);
    if !is_ordinary || descent.best.is_none() {
        descent.run(budget.work, budget, &|| budget.should_stop(), &mut |best| {
            on_progress(&progress(best, &bound))
        });
    }
    descent.best.iter().for_each(|best| on_progress(&progress(best, &bound)));
    Ok(answer(gathering, descent.best, bound))
}

fn progress(best: &Found, bound: &Bound) -> Progress {
    let heat = |value: &Rational| Heat::new(value.clone()).unwrap_or_default();
    Progress::new(Some((heat(&best.heat), best.plan.len() as u64)), heat(&bound.heat))
}

/// The prices of the linear program, if they put the density of these gaps above 1.
fn by_prices(
    gathering: &Gathering,
    venue: &Venue,
    gaps: &[u64],
    stop: &dyn Stop,
) -> Option<Obstacle> {
    let share = |&gap: &u64| Rational::new(i128::from(gap < u64::MAX), gap.into());
    let density = density::generate(
        gathering,
        venue,
        &gaps.iter().map(share).collect::<Option<Vec<_>>>()?,
        stop,
    );
    density.witness().filter(|_| *density.lower() > Rational::ONE).cloned()
}

fn answer(gathering: &Gathering, best: Option<Found>, bound: Bound) -> Answer {
    let mut answer = Answer::default();
    answer.rounds = best.as_ref().map(|best| best.plan.iter().map(venue::round).collect());
    let heat = best.map(|best| best.heat);
    let status = if gathering.gaps().is_none() {
        let status = match &heat {
            Some(heat) if *heat == bound.heat => Status::Optimal,
            Some(_) => Status::Feasible,
            None => Status::Unknown,
        };
        (answer.heat, answer.lower_bound, answer.certificate) =
            (heat, Some(bound.heat), bound.obstacle);
        status
    } else if heat.as_ref().is_some_and(|heat| *heat <= Rational::ONE) {
        Status::Feasible
    } else {
        answer.stretch = heat;
        answer.certificate = bound.obstacle.filter(|_| bound.heat > Rational::ONE);
        if answer.certificate.is_some() { Status::Infeasible } else { Status::Unknown }
    };
    answer.status = Some(status);
    answer
}
