//! Growth rates: the lowest heat found, and the highest bound proven.

use poly_core::stop::Never;
use poly_core::{
    Certificate, Growth, Heat, LowerBound, Rational, Schedule, Solution, SolutionError, Status,
    Stop, Stretch, Team,
};
use poly_exact::Limits;

use crate::local::thinned;
use crate::progress::Report;
use crate::race::{Answer, Outcome, Race};
use crate::rota::Planner;
use crate::{Algorithm, Options, named};

/// The work spent on making the conflict behind a bound smaller.
const SHRINKING: u64 = 100_000_000;
/// The work spent on dropping needless occurrences, after a stop and otherwise.
const HASTY_THINNING: u64 = 40_000_000;
const THINNING: u64 = 500_000_000;
/// The work of the first stage of a replan. Each further one has four times as much.
const FIRST_STAGE: u64 = 50_000_000;

pub(crate) fn solve(
    team: &Team<Growth>,
    options: &Options,
    stop: &dyn Stop,
    report: Report<'_>,
) -> Result<Solution, SolutionError> {
    let (bound, start) = named::bound_and_start(team, options, stop);
    let Some(start) = start else {
        return Solution::unknown().with_team_bound(team, &bound);
    };
    let (promised, guarantee) = (start.heat().clone(), start.guarantee().cloned());
    let mut notes: Vec<String> = start.origin().note().map(String::from).into_iter().collect();

    let mut race = Race::new(team.into(), team, bound.clone(), options, stop, report);
    race.start(Some(start))?;
    race.search_down_to(bound.heat())?;
    if options.previous.is_some() {
        notes.extend(replan(team, &mut race, &promised, options, stop)?);
    } else if options.algorithm.searches() {
        race.optimise(&promised, None)?;
        race.shorten()?;
        race.settle()?;
        if options.algorithm == Algorithm::Auto {
            thin(team, &mut race, stop)?;
        }
    }
    let Outcome { best, bound, is_stopped, .. } = race.finish()?;
    let bound = if is_stopped { bound } else { shrunk(team, bound, stop) };

    let solution =
        if let Some(Answer::Rates(solution)) = best { *solution } else { Solution::unknown() };
    let mut solution = solution.with_team_bound(team, &bound)?;
    if let Some(guarantee) =
        guarantee.filter(|_| solution.heat().is_some_and(|heat| *heat <= promised))
    {
        solution = solution.with_guarantee(guarantee);
    }
    match solution.status() {
        Status::Unknown => notes.push(options.explain_cap(team.layout())),
        Status::Feasible if options.period_cap() < u64::MAX => notes.push(format!(
            "The lower bound covers every period; within {} days it may be out of reach.",
            options.period_cap()
        )),
        _ => {}
    }
    for note in notes {
        solution = solution.with_note(note);
    }
    Ok(solution)
}

fn thin(team: &Team<Growth>, race: &mut Race<'_>, stop: &dyn Stop) -> Result<(), SolutionError> {
    let Some((heat, schedule)) = race.best() else { return Ok(()) };
    let thinner = match race.is_stopped() {
        true => thinned(team, schedule, &heat, HASTY_THINNING, &Never),
        false => {
            thinned(team, schedule, &heat, THINNING + 1_000 * team.meeting_count() as u64, stop)
        }
    };
    thinner.map_or(Ok(()), |schedule| race.adopt(schedule))
}

/// Leaves the race with the schedule that moves the fewest meetings within the heat to spare, and
/// says what that cost.
///
/// The search runs in stages, with a replan after each, so that a stop finds one ready.
fn replan(
    team: &Team<Growth>,
    race: &mut Race<'_>,
    ceiling: &Heat,
    options: &Options,
    stop: &dyn Stop,
) -> Result<Option<String>, SolutionError> {
    let (mut ready, mut work, mut can_improve) = (None, 0, true);
    while can_improve {
        can_improve = work == 0 || race.optimise_for(ceiling, work)?;
        work = FIRST_STAGE.max(work.saturating_mul(4));
        let Some((heat, schedule)) = race.best() else { continue };
        if ready.as_ref().is_none_or(|(before, _)| heat < *before) {
            let stable = stable(team, schedule, &heat, options, stop)?;
            if ready.is_none() || !race.is_stopped() {
                ready = Some((heat, stable.unwrap_or_else(|| schedule.clone())));
            }
        }
    }
    let Some((lowest, schedule)) = ready else { return Ok(None) };
    race.adopt(schedule)?;
    let percent = |share: Rational| format!("{:.1}%", 100.0 * share.to_f64());
    let allowed = percent(options.heat_to_spare());
    Ok(race.best().map(|(heat, _)| match heat > lowest {
        true => format!(
            "To move fewer meetings, the heat is {} above {lowest}, which a fresh plan reaches; up to {allowed} was allowed.",
            percent(heat.value() / lowest.value() - Rational::ONE)
        ),
        false => format!("No heat was given up to move fewer meetings; up to {allowed} was allowed."),
    }))
}

/// A schedule that moves few meetings, within the heat to spare above the `heat` of `best`.
fn stable(
    team: &Team<Growth>,
    best: &Schedule,
    heat: &Heat,
    options: &Options,
    stop: &dyn Stop,
) -> Result<Option<Schedule>, SolutionError> {
    let limit = Heat::new(heat.value() * (Rational::ONE + options.heat_to_spare())).ok();
    let Some(gaps) = limit.and_then(|limit| team.to_gaps(&limit)) else { return Ok(None) };
    let mut planner = Planner::new(&gaps, false, options, stop);
    planner.begin(&Rational::ONE)?;
    planner.offer(&Stretch::checked(&gaps, best.clone())?)?;
    Ok(planner.finish()?.map(|rota| rota.schedule().clone()))
}

/// The same bound, with as few meetings in its conflict as a little work can manage.
fn shrunk(team: &Team<Growth>, bound: LowerBound, stop: &dyn Stop) -> LowerBound {
    let Some(Certificate::Search(ids)) = bound.certificate() else { return bound };
    let Some(gaps) = team.part(ids).to_gaps_below(bound.heat()) else { return bound };
    let all = Certificate::Search(gaps.meetings().map(|one| one.id()).collect());
    let smaller = poly_exact::team::shrink(&gaps, all, &Limits::default().work(SHRINKING), stop);
    let Ok(kept) = smaller.meetings(&gaps) else { return bound };
    LowerBound::new(
        bound.heat().clone(),
        Certificate::Search(kept.iter().map(|id| ids[id.index()]).collect()),
    )
}
