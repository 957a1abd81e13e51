//! The shapes that a meeting's recurrence can take on one timetable, the best first.

use std::rc::Rc;

use foldhash::HashMap;
use num_integer::gcd;
use poly_core::{Day, Recurrence};

use super::Request;
use super::request::Waits;
use crate::local::pace::places_a_day;
use crate::rota::score::{Flaw, Score};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Once a cycle. It books every day that agrees with its first modulo `step`, the greatest
    /// common divisor of the cycle and the timetable's period.
    Every { cycle: u64, step: u32 },
    /// Any days of the timetable that are at most this far apart.
    Within(u32),
    /// These days of every week, as bits.
    Weekly(u8),
}

/// Shapes, each with about the least score that it can have.
pub(super) type Shapes = Rc<[(Shape, Score)]>;

/// The shapes of each meeting, within its gap and then within the allowed stretch.
pub(super) fn shapes(request: &Request<'_>, period: u32, cycles: &[u64]) -> Vec<Shapes> {
    let mut known: HashMap<_, Shapes> = HashMap::default();
    let least_steps = least_steps(request, period).into_iter().enumerate();
    let each = least_steps.map(|(meeting, least_step)| {
        let key = (
            request.gaps[meeting],
            request.per_week(meeting),
            request.layout.open(meeting),
            least_step,
        );
        let list = || match request.per_week(meeting) {
            Some(times) => weekly(request, meeting, times),
            None => list(request, meeting, period, cycles, least_step),
        };
        known.entry(key).or_insert_with(list).clone()
    });
    each.collect()
}

/// For each meeting, the least step that it may book. With a shorter one it would take more than
/// a few times its share of some member's spare places, and crowd out their other meetings.
fn least_steps(request: &Request<'_>, period: u32) -> Vec<u32> {
    let layout = request.layout;
    let needed = |meeting: usize| 1.0 / request.gaps[meeting].min(period.into()) as f64;
    let loads = layout.sums((0..request.gaps.len()).map(needed));
    let share = |member: usize| {
        let spare = (places_a_day(layout, member) - loads[member]).max(0.0);
        spare * (3.0 / layout.meetings_of(member).len() as f64).min(1.0)
    };
    let least = |meeting: usize| {
        let extra = layout.members(meeting).iter().map(|&one| share(one as usize));
        let extra = extra.fold(1.0, f64::min).max(needed(meeting) / 3.0);
        // Only divisors of the period are steps. Rounding to one lets meetings share their shapes.
        let least = ((1.0 / (needed(meeting) + extra)) as u32).clamp(1, period);
        period / (1..=period / least).rev().find(|&laps| period.is_multiple_of(laps)).unwrap_or(1)
    };
    (0..request.gaps.len()).map(least).collect()
}

/// Every choice of up to `times` open days of a calendar week.
fn weekly(request: &Request<'_>, meeting: usize, times: u32) -> Shapes {
    let (open, week) = (request.layout.open(meeting), request.layout.week());
    let choices = (1..=u8::MAX).filter(|bits| bits.count_ones() <= times).filter_map(|bits| {
        let days = weekdays(bits, request.week)?;
        let is_open = days.days().iter().all(|day| open.contains(day.get() as usize % week));
        is_open.then(|| (Shape::Weekly(bits), request.score_of_count(meeting, times, &days)))
    });
    let mut shapes: Vec<_> = choices.collect();
    shapes.sort_by_key(|&(_, score)| score);
    shapes.into()
}

/// `None` if a bit lies beyond the week.
pub(super) fn weekdays(bits: u8, week: u64) -> Option<Recurrence> {
    Recurrence::new(week, (0..8).filter(|day| bits >> day & 1 == 1).map(Day::new)).ok()
}

fn list(request: &Request<'_>, meeting: usize, period: u32, cycles: &[u64], least: u32) -> Shapes {
    let (open, week) = (request.layout.open(meeting), request.layout.week());
    let is_open = |step: u32| {
        let step = gcd(step as usize, week);
        (0..step).any(|first| (first..week).step_by(step).all(|day| open.contains(day)))
    };
    let mut shapes = Vec::new();
    for limit in [1.0, request.allowed].map(|factor| request.gap_times(meeting, factor)) {
        // These are the nearest cycles, and the longest that books only one day of the timetable.
        let below = cycles[..cycles.partition_point(|&cycle| cycle <= limit)].iter().rev();
        let sparing = below.clone().find(|cycle| cycle.is_multiple_of(period.into()));
        for &cycle in below.take(64).take_while(|&&cycle| cycle > limit / 2).chain(sparing) {
            let step = gcd(cycle, period.into()) as u32;
            if step >= least && is_open(step) {
                let waits = Waits { shortest: cycle, longest: cycle, mean: cycle as f64 };
                shapes.push((Shape::Every { cycle, step }, request.score_of_waits(meeting, waits)));
            }
        }
        // The fewest occurrences are most even if no wait is much above their mean.
        let gap = limit.min(period.into()) as u32;
        let (count, shortest) = (period.div_ceil(gap), open.shortest_gap(week).unwrap_or(1));
        let even = period.div_ceil(count).max(shortest as u32);
        for longest in [even, (even + 1 + even / 16).min(gap), gap].map(u64::from) {
            let mean = f64::from(period) / f64::from(count);
            let shortest = (2 * mean as u64).saturating_sub(longest).min(longest - 1);
            let score = request.score_of_waits(meeting, Waits { shortest, longest, mean });
            shapes.push((Shape::Within(longest as u32), score));
        }
    }
    shapes.sort_by_key(|&(_, score)| score);

    let mut useful: Vec<(Shape, Score)> = Vec::new();
    for (shape, score) in shapes {
        // A better shape that books only some of the same days leaves this one no use.
        let is_beaten = useful.iter().any(|&(better, _)| match (better, shape) {
            (Shape::Every { step: wider, .. }, Shape::Every { step, .. }) => wider % step == 0,
            _ => better == shape,
        });
        if !is_beaten && score[Flaw::Stretch] == 0 {
            useful.push((shape, score));
        }
    }
    useful.into()
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Gap};

    use super::*;

    #[test]
    fn a_month_falls_back_on_four_weeks_before_it_turns_uneven() {
        let dps = Dps::pinwheel([Gap::new(30).unwrap()]);
        let shapes = shapes(&Request::new(dps.team()), 420, &[20, 21, 28, 30, 35]);
        let every = |cycle: u32| Shape::Every { cycle: cycle.into(), step: cycle };
        assert_eq!(
            [0, 1, 2].map(|place| shapes[0][place].0),
            [every(30), every(28), Shape::Within(30)]
        );
    }

    #[test]
    fn only_those_with_few_meetings_may_book_short_steps() {
        let least = |count| {
            least_steps(
                &Request::new(Dps::pinwheel(vec![Gap::new(365).unwrap(); count]).team()),
                1_000,
            )[0]
        };
        assert!(least(1) == 1 && (20..365).contains(&least(100)));
    }
}
