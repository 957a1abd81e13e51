//! The shapes that a meeting's recurrence can take on one timetable, the best first.

use std::rc::Rc;

use foldhash::HashMap;
use num_integer::gcd;

use super::cycles::Cycles;
use super::wishes::{Rhythm, Wishes};
use crate::local::pace::places_a_day;

/// How many cycles below a gap are considered.
const NEAREST: usize = 64;
/// A meeting may book this many times its share of a member's spare places, and up to twice that
/// among so few meetings that they can settle the excess.
const FAIR_SHARES: f64 = 2.0;
const FEW: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Once a cycle. It books every day that agrees with its first modulo `step`, the greatest
    /// common divisor of the cycle and the period.
    Every { cycle: u64, step: u32 },
    /// Any route that waits no longer than this.
    Within(u32),
}

/// Shapes, each with the least regret that it can have.
pub(super) type Menu = Rc<[(Shape, f32)]>;

/// For each meeting, the least step that it may book. A shorter one would crowd out the others.
pub(super) fn least_steps(wishes: &Wishes<'_>, period: u32) -> Vec<u32> {
    let layout = wishes.layout;
    let needed = |meeting: usize| 1.0 / wishes.asked[meeting].min(period.into()) as f64;
    let loads = layout.sums((0..wishes.asked.len()).map(needed));
    let share = |(member, load): (usize, &f64)| {
        let spare = (places_a_day(layout, member) - load).max(0.0);
        let count = layout.meetings_of(member).len() as f64;
        spare * (FAIR_SHARES * (1.0 + (FEW / count).min(1.0)) / count).min(1.0)
    };
    let shares: Vec<f64> = loads.iter().enumerate().map(share).collect();
    let least = |meeting: usize| {
        let members = layout.members(meeting).iter();
        let extra = members.map(|&member| shares[member as usize]).fold(1.0, f64::min);
        // The nearest cycles are left to the negotiation, however full a member is.
        (1.0 / (needed(meeting) + extra.max(needed(meeting) / 3.0))) as u32
    };
    (0..wishes.asked.len()).map(least).collect()
}

pub(super) struct Menus {
    period: u32,
    pub(super) cycles: Cycles,
    known: HashMap<(u64, u64), Menu>,
}

impl Menus {
    pub(super) fn new(wishes: &Wishes<'_>, period: u32) -> Self {
        Self { period, cycles: Cycles::new(wishes, period), known: HashMap::default() }
    }

    pub(super) fn of(&mut self, wishes: &Wishes<'_>, meeting: usize) -> Menu {
        let key = (wishes.asked[meeting], wishes.allowed[meeting]);
        if let Some(menu) = self.known.get(&key) {
            return menu.clone();
        }
        let menu = self.compose(wishes, key.0, key.1);
        self.known.insert(key, menu.clone());
        menu
    }

    fn compose(&self, wishes: &Wishes<'_>, asked: u64, allowed: u64) -> Menu {
        let mut shapes = Vec::new();
        for limit in [asked, allowed] {
            let gap = limit.min(self.period.into()) as u32;
            // The nearest cycles, and the longest that books only one day of the period.
            let cycles = self.cycles.up_to(limit);
            let sparing = cycles
                .clone()
                .take_while(|&cycle| cycle >= self.period.into())
                .find(|cycle| cycle.is_multiple_of(self.period.into()));
            for cycle in cycles.take(NEAREST).take_while(|&cycle| cycle > limit / 2).chain(sparing)
            {
                let step = gcd(cycle, self.period.into()) as u32;
                shapes.push((
                    Shape::Every { cycle, step },
                    wishes.regret_for(asked, Rhythm::every(cycle)),
                ));
            }
            // The fewest occurrences are most even if no wait is much above their mean.
            let count = self.period.div_ceil(gap);
            let even = if wishes.is_cadence { self.period.div_ceil(count) } else { gap };
            for longest in [even, (even + 1 + even / 16).min(gap), gap] {
                let mean_wait = f64::from(self.period) / f64::from(count);
                let rhythm = Rhythm {
                    shortest_wait: u64::from(longest) - 1,
                    longest_wait: longest.into(),
                    mean_wait,
                };
                shapes.push((
                    Shape::Within(longest),
                    wishes.regret_for(asked, rhythm) + longest as f32 / gap as f32 / 100.0,
                ));
            }
        }
        shapes.sort_by(|a, b| a.1.total_cmp(&b.1));

        let mut menu: Vec<(Shape, f32)> = Vec::new();
        for (shape, regret) in shapes {
            // A better shape that books only some of the same days leaves this one no use.
            let is_beaten = menu.iter().any(|better| match (better.0, shape) {
                (Shape::Every { step: wider, .. }, Shape::Every { step, .. }) => wider % step == 0,
                (better, shape) => better == shape,
            });
            if !is_beaten {
                menu.push((shape, regret));
            }
        }
        menu.into()
    }
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Gap};

    use super::*;

    #[test]
    fn only_those_with_few_meetings_may_book_short_steps() {
        let least = |gaps: Vec<u64>| {
            let dps = Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()));
            least_steps(&Wishes::new(dps.team().layout(), gaps, u64::MAX), 1_000)[0]
        };
        assert!(least(vec![365]) <= 1);
        assert!((20..365).contains(&least(vec![365; 100])));
    }

    #[test]
    fn a_month_falls_back_on_four_weeks_before_it_turns_uneven() {
        let dps = Dps::pinwheel([Gap::DAILY]);
        let wishes = Wishes::new(dps.team().layout(), vec![30], 999);
        let menu = Menus::new(&wishes, 420).of(&wishes, 0);
        let shapes: Vec<_> = menu.iter().map(|one| one.0).take(3).collect();
        assert_eq!(
            shapes,
            [
                Shape::Every { cycle: 30, step: 30 },
                Shape::Every { cycle: 28, step: 28 },
                Shape::Within(30)
            ]
        );
        assert_eq!(menu[0].1, 0.0);
    }
}
