//! What the ordinary problem has to give: a schedule of pairs is a schedule of groups, and its proofs
//! hold for pairs that no group can serve together.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use poly_check::groups::are_separate;
use poly_core::groups::{Gathering, Obstacle};
use poly_core::{Certificate, MeetingId, Problem, Rational, Solution, SolutionError, Status, Stop};

use crate::bounds::Bound;
use crate::venue::{self, BARRED, Index, Plan, Venue};

/// Pairs that no group can serve together: first `seed`, and then the fastest that fit.
pub(super) fn separate_part(
    gathering: &Gathering,
    venue: &Venue,
    seed: &[usize],
) -> Vec<MeetingId> {
    let mut order: Vec<usize> = (0..venue.pairs.len()).collect();
    order.sort_by_key(|&pair| Reverse(&gathering.rates().weights()[pair]));
    let mut partners: Vec<Vec<Index>> = vec![Vec::new(); venue.people];
    let mut part = Vec::new();
    for &pair in seed.iter().chain(&order) {
        let [a, b] = venue.pairs[pair];
        let fits = |one: Index, new: Index| {
            let is_separate =
                |&old: &Index| old != new && (venue.max == 2 || venue.relation(old, new) == BARRED);
            partners[one as usize].iter().all(is_separate)
        };
        if fits(a, b) && fits(b, a) {
            partners[a as usize].push(b);
            partners[b as usize].push(a);
            part.push(MeetingId::new(pair));
        }
    }
    part.sort_unstable();
    // At a limited number of tables, even pairs without a person in common can gain by sharing one.
    if gathering.tables(0).is_none() || are_separate(gathering, &part) { part } else { Vec::new() }
}

/// Solves these pairs, or all, as an ordinary instance.
pub(super) fn solve(
    gathering: &Gathering,
    part: Option<&[MeetingId]>,
    options: &poly_solve::Options,
    stop: &dyn Stop,
) -> Result<Solution, SolutionError> {
    let solve =
        |problem: Problem<'_>| options.solve_with(problem, stop, |_| ControlFlow::Continue(()));
    match (gathering.gaps(), part) {
        (Some(gaps), Some(part)) => solve((&gaps.part(part)).into()),
        (Some(gaps), None) => solve(gaps.into()),
        (None, Some(part)) => solve((&gathering.rates().part(part)).into()),
        (None, None) => solve(gathering.rates().into()),
    }
}

/// The bound that a solution of separate pairs proves. `above_one` is the least heat that breaks a gap.
pub(super) fn bound(
    gathering: &Gathering,
    part: Option<&[MeetingId]>,
    solution: &Solution,
    above_one: Rational,
) -> Option<Bound> {
    let heat = match solution.status() {
        Status::Infeasible => above_one,
        _ => solution.lower_bound()?.value().clone(),
    };
    let mut certificate = solution.certificate()?.clone();
    if let Some(part) = part {
        // In the whole instance a person has more pairs, so the certificate must name its own.
        let own = certificate.meetings(&gathering.rates().part(part)).ok()?;
        certificate = Certificate::Search(own.into_iter().map(|id| part[id.index()]).collect());
    }
    Some(Bound { heat, obstacle: Some(Obstacle::Ordinary(certificate)) })
}

/// The schedule of a solution of all pairs, or else its stretched one, day by day.
pub(super) fn plan(venue: &Venue, solution: &Solution) -> Option<Plan> {
    let schedule = solution.schedule().or(solution.stretch().map(|stretch| stretch.schedule()))?;
    let period = usize::try_from(schedule.period())
        .ok()
        .filter(|&days| days <= poly_core::groups::MAX_PERIOD)?;
    let mut days = vec![Vec::new(); period];
    for (day, pair) in schedule.by_day().take_while(|(day, _)| day.get() < period as u64) {
        days[day.get() as usize].push(venue.pairs[pair.index()].to_vec());
    }
    Some(days.iter().map(|groups| venue::seating_of(venue.people, groups)).collect())
}
