//! The day-by-day model of one fixed period.

use poly_core::{Day, Dps, Schedule, Stop};

use super::{Answer, Cnf, SatOptions};
use crate::verdict::checked;

/// The most pairs of a relationship and a day. It keeps varisat below 1 GiB.
const MAX_CELLS: u64 = 500_000;
/// Up to this gap, a clause for each window is smaller than sharing their parts.
const SHORT_GAP: usize = 10;

/// Looks for a schedule that repeats after `period` days. It has passed the checker.
///
/// `None` proves nothing: another period may work, a limit may have fired, or the model may have
/// been refused for having over 500,000 pairs of a relationship and a day. `work_limit` is that of
/// [`SatOptions::work_limit`].
///
/// The formula takes O(m × period) time and space, whatever the gaps. Solving it takes exponential
/// time at worst.
pub fn schedule_with_period(
    dps: &Dps,
    period: u64,
    work_limit: Option<u64>,
    stop: &dyn Stop,
) -> Option<Schedule> {
    if period == 0 || period.saturating_mul(dps.relationship_count().max(1) as u64) > MAX_CELLS {
        return None;
    }
    let needed: Vec<u64> = dps
        .people()
        .map(|p| dps.relationships_of(p).map(|one| period.div_ceil(one.weight().get())).sum())
        .collect();
    if needed.iter().any(|&meetings| meetings > period) {
        return None;
    }

    let days = period as usize;
    let mut cnf = Cnf::default();
    let first = cnf.fresh(dps.relationship_count() * days);
    let meets = |relationship: usize, day: usize| first + (relationship * days + day % days) as i32;
    for one in dps.relationships() {
        if stop.should_stop() {
            return None;
        }
        let gap = one.weight().get().min(period) as usize;
        cover_windows(|day| meets(one.id().index(), day), gap, days, &mut cnf);
    }
    for person in dps.people() {
        if stop.should_stop() {
            return None;
        }
        let own: Vec<usize> = dps.relationships_of(person).map(|one| one.id().index()).collect();
        for day in (0..days).take_while(|_| own.len() > 1) {
            let today: Vec<i32> = own.iter().map(|&one| meets(one, day)).collect();
            cnf.at_most_one(&today);
            if needed[person.index()] == period {
                cnf.add(today);
            }
        }
    }
    // Any schedule can be rotated so that a chosen pair meets on day 0.
    if let Some(rarest) = dps.relationships().max_by_key(|one| *one.weight()) {
        cnf.add([meets(rarest.id().index(), 0)]);
    }

    let options = SatOptions::default().work_limit(work_limit.unwrap_or(u64::MAX));
    let Ok(Answer::Satisfiable(model)) = cnf.solve(options, stop) else { return None };
    let meetings = (0..dps.relationship_count()).map(|one| {
        let chosen = (0..days).filter(|&day| model.holds(meets(one, day)));
        chosen.map(|day| Day::new(day as u64)).collect::<Vec<Day>>()
    });
    let found = Schedule::from_days(period, meetings).expect("every window has a meeting");
    Some(checked(dps.team(), found, "the model of one period"))
}

/// Demands a meeting in every `gap` days in a row, around a cycle of `days`.
fn cover_windows(meets: impl Fn(usize) -> i32, gap: usize, days: usize, cnf: &mut Cnf) {
    if gap == days {
        return cnf.add((0..days).map(meets));
    }
    if gap <= SHORT_GAP {
        for start in 0..days {
            cnf.add((start..start + gap).map(&meets));
        }
        return;
    }
    // Each window is some days just before a multiple of the gap and some from it onwards.
    // Windows across the same cut share one chain of "a meeting lies between here and the cut".
    for cut in (gap..days + gap).step_by(gap) {
        let before = any_so_far((cut - gap..cut).rev().map(&meets), cnf);
        let after = any_so_far((cut..cut + gap - 1).map(&meets), cnf);
        cnf.add([before[gap - 1]]);
        for early in 1..gap {
            cnf.add([before[early - 1], after[gap - early - 1]]);
        }
    }
}

/// For each prefix of the literals, a literal that implies that one of them holds.
fn any_so_far(literals: impl Iterator<Item = i32>, cnf: &mut Cnf) -> Vec<i32> {
    let mut chain: Vec<i32> = Vec::new();
    for literal in literals {
        let link = chain.last().map_or(literal, |&previous| {
            let link = cnf.fresh(1);
            cnf.add([-link, previous, literal]);
            link
        });
        chain.push(link);
    }
    chain
}
