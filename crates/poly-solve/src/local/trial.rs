//! One period's negotiation, and the heat that it aims at.
//!
//! Tightening a timetable upsets most of it, however small the step, while easing the target
//! costs nothing. So a trial aims well below the best heat, and eases off each time it stalls.

use fastrand::Rng;
use poly_core::Stop;

use super::fill::fill;
use super::negotiation::{Ending, Negotiation, Until};
use super::net::{Net, TOLERANCE, is_below};
use super::parameters::{
    CAUTION_KEPT, LAST_STEP, MAX_STEP, MIN_STEP, PATIENCE, ROUTED_UP_TO, WARM_UP,
};
use super::periods::Periods;
use super::route::Scratch;
use super::score::Found;
use super::timetable::Timetable;

/// What all trials of a round share.
pub(super) struct Context<'a> {
    pub(super) net: &'a Net<'a>,
    pub(super) periods: &'a Periods,
    /// No heat below this is possible, or wanted.
    pub(super) floor: f64,
    pub(super) occurrences_a_day: f64,
    pub(super) stop: &'a dyn Stop,
}

impl Context<'_> {
    /// The work that it takes to tell whether a period is promising.
    pub(super) fn warm_up(&self, period: f64) -> f64 {
        WARM_UP * (period * self.occurrences_a_day + self.net.meeting_count() as f64)
    }

    /// The heat that lies `step` of the way from just below `heat` to the floor.
    pub(super) fn target(&self, heat: f64, step: f64) -> f64 {
        let step = step.max(LAST_STEP);
        // A poor schedule says little about what is in reach, so it is not the measure.
        let leap = self.floor * (1.0 + 0.1 * (1.0 - step) / step);
        (heat * (1.0 - TOLERANCE) - step * (heat - self.floor)).min(leap).max(self.floor)
    }
}

/// The first target of a trial.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub(super) target: f64,
    /// That with which the period has room for it; 0 unless it comes from a forecast.
    pub(super) caution: f64,
}

pub(super) struct Trial {
    negotiation: Negotiation,
    target: f64,
    caution: f64,
    /// The heat to beat, as far as this trial knows.
    best: f64,
    /// The step to its next target. It halves at each stall.
    step: f64,
    /// The work since its last success, and how much of that it gets before it is ranked.
    spent: u64,
    warm_up: u64,
}

impl Trial {
    /// Starts from a timetable that may have empty or overdue meetings.
    pub(super) fn new(
        context: &Context<'_>,
        mut table: Timetable,
        Aim { target, caution }: Aim,
        best: f64,
        rng: &mut Rng,
        work: &mut u64,
    ) -> Self {
        let (net, gaps) = (context.net, context.net.gaps(target, table.period));
        if net.meeting_count() > ROUTED_UP_TO {
            fill(&net.layout, &mut table, &gaps, rng, work, context.stop);
        }
        *work += 120 * net.meeting_count() as u64 + 10 * table.occurrences() as u64;
        let (warm_up, is_new) = (context.warm_up(table.period.into()), table.occurrences() == 0);
        let mut negotiation = Negotiation::new(&net.layout, table, gaps, rng.u64(..));
        if is_new {
            negotiation.start_carefully(&net.layout);
        }
        Self {
            warm_up: warm_up as u64,
            negotiation,
            target,
            best,
            step: ((best - target) / (best - context.floor).max(TOLERANCE))
                .clamp(MIN_STEP, MAX_STEP),
            spent: 0,
            caution,
        }
    }

    pub(super) fn period(&self) -> u32 {
        self.negotiation.table().period
    }

    pub(super) fn bytes(&self) -> usize {
        self.negotiation.bytes()
    }

    pub(super) fn is_warming_up(&self) -> bool {
        self.spent < self.warm_up
    }

    /// A guess at the work to its next success: 0 while it warms up.
    pub(super) fn rank(&self, best: f64) -> f64 {
        let is_overtaken = !is_below(self.target, best);
        if self.is_warming_up() && !is_overtaken {
            return 0.0;
        }
        let mut overdue = self.negotiation.fewest_overdue() as f64;
        if is_overtaken {
            // The meetings that a lower target will upset are still to come.
            overdue = 2.0 * overdue + 300.0 * (self.target - best);
        }
        (self.spent as f64 + 3e6) * overdue.powf(1.5)
    }

    /// Makes sure that the target is below `best`. False if the period has no room for that.
    pub(super) fn aim_below(&mut self, context: &Context<'_>, best: f64, work: &mut u64) -> bool {
        self.best = best;
        if is_below(self.target, best) && self.target >= context.floor {
            return true;
        }
        let targets = [1.0, 0.3, 0.0].map(|share| context.target(best, share * self.step));
        let fits = |&target: &f64| {
            is_below(target, best)
                && context.periods.has_room(
                    self.period(),
                    target,
                    CAUTION_KEPT * self.caution,
                    work,
                )
        };
        let Some(target) = targets.into_iter().find(fits) else { return false };
        self.spent = self.spent.min(self.warm_up / 2);
        self.aim_at(context.net, target, work);
        true
    }

    fn aim_at(&mut self, net: &Net<'_>, target: f64, work: &mut u64) {
        self.target = target;
        self.negotiation.set_gaps(&net.layout, net.gaps(target, self.period()));
        *work += 60 * net.meeting_count() as u64 + self.negotiation.table().occurrences() as u64;
    }

    /// Searches until `work` reaches `end` or the warm-up is over.
    /// Returns the best timetable found, and whether the trial can go on.
    pub(super) fn run(
        &mut self,
        context: &Context<'_>,
        end: u64,
        scratch: &mut Scratch,
        work: &mut u64,
    ) -> (Option<Found>, bool) {
        let mut found = None;
        loop {
            let (easiest, before) = (context.target(self.best, 0.0), *work);
            let until = Until {
                work: if self.is_warming_up() {
                    end.min(before + self.warm_up - self.spent)
                } else {
                    end
                },
                patience: (self.target < easiest).then_some(PATIENCE),
                stop: context.stop,
            };
            let ending = self.negotiation.run(&context.net.layout, until, scratch, work);
            self.spent += *work - before;
            // It cannot be judged until all meetings have entered.
            if self.negotiation.is_starting() {
                self.warm_up = self.warm_up.max(self.spent + self.spent / 4 + 1);
            }
            match ending {
                Ending::Solved => {
                    let table = self.negotiation.table().clone();
                    *work += 80 * table.days.len() as u64 + 2 * table.occurrences() as u64;
                    let heat = context.net.heat(&table);
                    found = Some(Found { heat, table, caution: self.caution });
                    (self.target, self.spent) = (f64::INFINITY, 0);
                    if !self.aim_below(context, heat, work) {
                        return (found, false);
                    }
                }
                Ending::Stalled => self.ease_off(context, easiest, work),
                Ending::Paused
                    if self.is_warming_up() && *work < end && !context.stop.should_stop() => {}

                Ending::Paused => return (found, true),
            }
        }
    }

    /// Goes halfway to the easiest target, but not much further from the floor than it was.
    fn ease_off(&mut self, context: &Context<'_>, easiest: f64, work: &mut u64) {
        self.step = (self.step / 2.0).max(MIN_STEP);
        let eased =
            self.target.midpoint(easiest.min(3.0 * self.target - 2.0 * context.floor + 0.1));
        let is_close = easiest - eased < MIN_STEP * (easiest - context.floor);
        self.aim_at(context.net, if is_close { easiest } else { eased }, work);
    }
}

#[cfg(test)]
mod tests {
    use poly_core::stop::Never;
    use poly_core::{Growth, Ops};

    use super::*;

    #[test]
    fn a_trial_works_its_way_down_to_what_its_period_allows() {
        let garden = Ops::bamboo([3, 2, 1].map(|rate| Growth::new(rate).unwrap()));
        let net = Net::new(garden.team(), garden.g_star().value());
        let periods = Periods::new(&net, &net.loads(1.0), u64::MAX);
        let context = Context {
            net: &net,
            periods: &periods,
            floor: 1.0,
            occurrences_a_day: 1.0,
            stop: &Never,
        };
        let (mut work, mut rng) = (0, Rng::with_seed(0));
        let aim = Aim { target: 3.0, caution: 0.0 };
        let mut trial = Trial::new(&context, Timetable::empty(4, 3), aim, 4.0, &mut rng, &mut work);
        let (found, can_go_on) = trial.run(&context, 1_000_000, &mut Scratch::new(), &mut work);
        assert_eq!(((6.0 * found.unwrap().heat).round(), can_go_on), (8.0, false));
    }
}
