//! One period's search, and the heat that it aims at.
//!
//! Tightening a timetable upsets most of it, however small the step, while easing the target
//! costs nothing. So a lane aims well below the best heat, and eases off each time it stalls.

use fastrand::Rng;
use poly_core::Stop;

use super::fill::fill;
use super::finder::Scratch;
use super::net::{Net, TOLERANCE, Timetable, is_below};
use super::periods::Periods;
use super::repair::{Ending, Repair};

/// Above this many edges the first placement is greedy, which is worse but much quicker.
const ROUTED_UP_TO: usize = 50_000;

/// The least and the most that a lane aims for, as shares of the way to the floor.
const MODEST: f64 = 0.05;
const BOLD: f64 = 0.4;
/// Steps smaller than this share are not worth upsetting a timetable for.
const SMALLEST_STEP: f64 = 0.02;
/// How long a lane persists before it eases off; see [`Repair::run`].
const PATIENCE: u64 = 7;
/// A period is open once the run has done this much work for each of its meetings.
const WORK_PER_MEETING: f64 = 8_000.0;
/// Periods with up to this many meetings for each edge are open from the start.
const MEETINGS_PER_EDGE: f64 = 12.0;

/// A valid timetable and its rough heat.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) heat: f64,
    pub(super) table: Timetable,
}

/// What all lanes of a round share.
pub(super) struct Ground<'a> {
    pub(super) net: &'a Net,
    pub(super) periods: &'a Periods,
    /// No heat below this is possible, or wanted.
    pub(super) floor: f64,
    pub(super) meetings_a_day: f64,
    pub(super) stop: &'a dyn Stop,
}

impl Ground<'_> {
    /// The longest period worth opening once the run has done this much work.
    pub(super) fn longest_after(&self, work: u64) -> u32 {
        let meetings =
            (work as f64 / WORK_PER_MEETING).max(MEETINGS_PER_EDGE * self.net.edges() as f64);
        let days = (meetings / self.meetings_a_day).max(4.0 * f64::from(self.periods.shortest));
        self.periods.longest.min(days as u32)
    }

    /// The work that it takes to tell whether a period is promising.
    pub(super) fn trial(&self, period: f64) -> f64 {
        2_400.0 * (period * self.meetings_a_day + self.net.edges() as f64)
    }

    /// The heat that lies `ambition` of the way from just below `heat` to the floor.
    pub(super) fn target(&self, heat: f64, ambition: f64) -> f64 {
        let ambition = ambition.max(SMALLEST_STEP);
        // A poor schedule says little about what is in reach, so it is not the measure.
        let leap: f64 = self.floor * (1.0 + 0.1 * (1.0 - ambition) / ambition);
        (heat * (1.0 - TOLERANCE) - ambition * (heat - self.floor)).min(leap).max(self.floor)
    }
}

pub(super) struct Lane {
    repair: Repair,
    target: f64,
    /// The heat to beat, as far as this lane knows.
    bar: f64,
    /// How far towards the floor its next target lies. It follows the lane's luck.
    ambition: f64,
    /// The work since its last success, and how much of that it gets before it is judged.
    spent: u64,
    probation: u64,
}

impl Lane {
    /// Starts from a timetable that may have empty or overdue edges.
    pub(super) fn new(
        ground: &Ground<'_>,
        mut table: Timetable,
        target: f64,
        bar: f64,
        rng: &mut Rng,
        work: &mut u64,
    ) -> Self {
        if ground.net.edges() > ROUTED_UP_TO {
            fill(ground.net, &mut table, target, rng, work, ground.stop);
        }
        *work += 120 * ground.net.edges() as u64 + 10 * table.meetings() as u64;
        let probation = ground.trial(table.period.into()) as u64;
        let ambition = ((bar - target) / (bar - ground.floor).max(TOLERANCE)).clamp(MODEST, BOLD);
        Self {
            repair: Repair::new(ground.net, table, target, rng.u64(..)),
            target,
            bar,
            ambition,
            spent: 0,
            probation,
        }
    }

    pub(super) fn period(&self) -> u32 {
        self.repair.table().period
    }

    pub(super) fn bytes(&self) -> usize {
        self.repair.bytes()
    }

    pub(super) fn is_on_probation(&self) -> bool {
        self.spent < self.probation
    }

    /// Whether more work may well bring it under `bar`, so that it deserves a turn.
    pub(super) fn is_close(&self, bar: f64) -> bool {
        let overdue = self.repair.record() as u64;
        !is_below(self.target, bar) || self.spent * overdue.min(30) < 60 * self.probation
    }

    /// Lower for lanes that are likelier to succeed soon.
    pub(super) fn staleness(&self, bar: f64) -> f64 {
        let is_overtaken = !is_below(self.target, bar);
        if self.is_on_probation() && !is_overtaken {
            return 0.0;
        }
        let overdue: f64 = self.repair.record() as f64 + 0.3 * self.repair.overdue() as f64;
        let overdue = if is_overtaken {
            // The edges that a lower target will upset are still to come.
            2.0 * overdue + 300.0 * (self.target - bar)
        } else {
            overdue
        };
        (self.spent as f64 + 3e6) * overdue.powf(1.5)
    }

    /// Makes sure that the target is below `bar`. False if the period has no room for that.
    pub(super) fn keep_below(&mut self, ground: &Ground<'_>, bar: f64, work: &mut u64) -> bool {
        self.bar = bar;
        if is_below(self.target, bar) && self.target >= ground.floor {
            return true;
        }
        let period = self.repair.table().period;
        let targets: [f64; 3] =
            [1.0, 0.3, 0.0].map(|share| ground.target(bar, share * self.ambition));
        let fits =
            |&target: &f64| is_below(target, bar) && ground.periods.has_room(period, target, work);
        let Some(target) = targets.into_iter().find(fits) else { return false };
        self.spent = self.spent.min(self.probation / 2);
        self.aim(ground.net, target, work);
        true
    }

    fn aim(&mut self, net: &Net, target: f64, work: &mut u64) {
        self.target = target;
        self.repair.aim(net, target);
        *work += 60 * net.edges() as u64 + self.repair.table().meetings() as u64;
    }

    /// Searches until `work` reaches `until` or the lane's probation ends.
    /// Returns the best timetable found, and whether the lane can go on.
    pub(super) fn run(
        &mut self,
        ground: &Ground<'_>,
        until: u64,
        scratch: &mut Scratch,
        work: &mut u64,
    ) -> (Option<Found>, bool) {
        let mut found: Option<Found> = None;
        loop {
            let easiest = ground.target(self.bar, 0.0);
            let patience = (self.target < easiest).then_some(PATIENCE);
            let before = *work;
            let end = if self.is_on_probation() {
                until.min(before + self.probation - self.spent)
            } else {
                until
            };
            let ending = self.repair.run(ground.net, scratch, work, end, patience, ground.stop);
            self.spent += *work - before;
            match ending {
                Ending::Solved => {
                    let table = self.repair.table().clone();
                    *work += 80 * ground.net.edges() as u64 + 2 * table.meetings() as u64;
                    let heat = table.heat(ground.net);
                    found = Some(Found { heat, table });
                    let luck = if self.spent < self.probation { 2.0 } else { 0.7 };
                    (self.target, self.spent, self.ambition) =
                        (f64::INFINITY, 0, (luck * self.ambition).clamp(MODEST, BOLD));
                    if !self.keep_below(ground, heat, work) {
                        return (found, false);
                    }
                }
                Ending::Stalled => {
                    self.ambition = (self.ambition / 2.0).max(MODEST);
                    let eased = self
                        .target
                        .midpoint(easiest.min(3.0 * self.target - 2.0 * ground.floor + 0.1));
                    let is_close = easiest - eased < MODEST * (easiest - ground.floor);
                    self.aim(ground.net, if is_close { easiest } else { eased }, work);
                }
                Ending::Paused => return (found, true),
            }
        }
    }
}
