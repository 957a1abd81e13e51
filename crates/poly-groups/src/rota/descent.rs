//! Lowers the heat, by asking the search for ever shorter gaps.
//!
//! Each generation makes two attempts of equal work. One refines the plan that has come nearest, and
//! the other starts afresh: with another period, or under a symmetry. Attempts grow longer as they fail.

use fastrand::Rng;
use poly_core::{Rational, Stop};

use super::periods;
use crate::bounds;
use crate::designs::symmetry::Symmetries;
use crate::levels::Levels;
use crate::options::Budget;
use crate::search::{Annealed, Cooling, Counts, Tally, Waits, anneal, longest_waits, visit_work};
use crate::venue::{Plan, Seating, Venue};

/// The sweeps over all days of an attempt, which grow with the square of the failures.
const SWEEPS: u64 = 30;
/// The sweeps over each week that is added for a first rota.
const GREEDY_SWEEPS: u64 = 4;
/// The temperatures of a fresh start, of the coolest start from a plan, and of the end.
const HOT: f32 = 0.35;
const WARM: f32 = 0.12;
const COLD: f32 = 0.065;
/// A plan counts as this much further off each time that it is refined, so that others get a turn.
const AGEING: f64 = 1.3;

/// A plan that keeps the rules, with its heat.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) plan: Plan,
    pub(super) heat: Rational,
}

/// A plan that missed its gaps.
struct Miss {
    plan: Plan,
    late_days: u64,
    /// How often it has been refined.
    turns: i32,
}

/// What all attempts share.
pub(super) struct Goal<'a> {
    pub(super) venue: &'a Venue,
    pub(super) levels: &'a Levels,
    /// A heat at which to stop: the lower bound, or 1 for maximum gaps that may yet be kept.
    pub(super) floor: Rational,
    /// Whether the floor is all that was asked for, so that half of the generations aim straight at it.
    pub(super) has_gaps: bool,
    pub(super) longest_period: usize,
}

pub(super) struct Descent<'a> {
    pub(super) goal: Goal<'a>,
    pub(super) best: Option<Found>,
    nearest: Option<Miss>,
    symmetries: Option<Symmetries>,
    /// The generations in which the heat did not fall.
    failures: u64,
    done: u64,
    rng: Rng,
}

impl Goal<'_> {
    /// The heat to ask for after `heat`. The steps shrink to the smallest as attempts fail.
    fn aim(&self, heat: &Rational, failures: u64) -> Rational {
        let step = (heat - &self.floor) / Rational::from(4 * (failures + 1).pow(2));
        self.levels.below(heat).min(heat - step).max(self.floor.clone())
    }

    fn measure(&self, plan: Plan) -> Option<Found> {
        let heat = self.levels.heat(&longest_waits(self.venue, &plan)?);
        Some(Found { plan, heat })
    }

    /// Asks for the heat of evenly spaced meetings, as many as `aim` needs in the plan's period. That
    /// may be lower, and takes no more seats.
    fn start(&self, plan: Plan, aim: &Rational, hot: f32, work: u64) -> Start {
        let period = plan.len() as u64;
        let even = |gap: u64| period.div_ceil(period.div_ceil(gap)) as usize;
        let waits: Vec<usize> = self.levels.gaps(aim).into_iter().map(even).collect();
        let aim = self.levels.heat(&waits).max(self.floor.clone());
        Start { plan, aim, cooling: Cooling::new(hot, COLD, work) }
    }

    /// Anneals a plan, and asks for less each time that it succeeds.
    fn attempt(
        &self,
        start: Start,
        failures: u64,
        rng: &mut Rng,
        stop: &dyn Stop,
    ) -> (Option<Found>, Option<Miss>) {
        let Start { mut plan, mut aim, mut cooling } = start;
        let mut found: Option<Found> = None;
        loop {
            let gaps = self.levels.gaps(&aim);
            plan = periods::shorten(self.venue, &gaps, plan);
            let mut waits = Waits::new(self.venue, &gaps, &plan);
            let Some(Annealed { plan: reached, shortfall }) =
                anneal(self.venue, plan, &mut waits, Some(0), &mut cooling, rng, stop)
            else {
                return (found, None);
            };
            cooling.done += visit_work(self.venue);
            found = found
                .into_iter()
                .chain(self.measure(reached.clone()))
                .min_by(|a, b| a.heat.cmp(&b.heat));
            match &found {
                Some(best) if shortfall == 0 && best.heat > self.floor => {
                    (plan, aim) = (reached, self.aim(&best.heat, failures))
                }
                _ => return (found, Some(Miss { late_days: shortfall, plan: reached, turns: 0 })),
            }
        }
    }
}

/// Where an attempt begins, and the heat that it asks for.
struct Start {
    plan: Plan,
    aim: Rational,
    cooling: Cooling,
}

impl<'a> Descent<'a> {
    pub(super) fn new(goal: Goal<'a>, rng: Rng) -> Self {
        Self { goal, best: None, nearest: None, symmetries: None, failures: 0, done: 0, rng }
    }

    pub(super) fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.heat <= self.goal.floor)
    }

    /// Takes a plan from elsewhere, as far as the rules allow. If they part some pair, it is the one to
    /// refine, and weeks are added to it for a first rota.
    pub(super) fn offer(&mut self, wishes: &[Seating], stop: &dyn Stop) {
        let Goal { venue, longest_period, .. } = self.goal;
        let days = wishes.len().next_multiple_of(venue.days.len());
        if days > longest_period {
            return;
        }
        let plan = venue
            .seat_all(&Vec::from_iter(wishes.iter().cycle().take(days).cloned()), &mut self.rng);
        let is_valid = plan.iter().all(|day| venue.clashes(day) == 0);
        let kept = if is_valid { plan.clone() } else { Vec::new() };
        if let Some(found) = self.complete(kept, stop).and_then(|whole| self.goal.measure(whole)) {
            self.keep(found);
        }
        if days > 0 && self.best.as_ref().is_none_or(|best| best.plan.len() > days && is_valid) {
            self.nearest = Some(Miss { plan, late_days: 1, turns: 0 });
        }
    }

    /// Adds weeks, each of which greedily serves the pairs that have not met, until all have.
    fn complete(&mut self, mut plan: Plan, stop: &dyn Stop) -> Option<Plan> {
        let (venue, week) = (self.goal.venue, self.goal.venue.days.len());
        let mut counts = Counts::new(venue, &plan, &[]);
        while counts.shortfall() > 0 || plan.is_empty() {
            let (before, more) =
                (counts.shortfall(), venue.seat_all(&vec![Vec::new(); week], &mut self.rng));
            counts.add(&more);
            let mut cooling =
                Cooling::new(0.01, 0.01, GREEDY_SWEEPS * week as u64 * visit_work(venue));
            let added =
                anneal(venue, more, &mut counts, Some(0), &mut cooling, &mut self.rng, stop)?;
            plan.extend(added.plan);
            let is_stuck = added.shortfall > 0 && (added.shortfall == before || stop.should_stop());
            if is_stuck || plan.len() > self.goal.longest_period {
                return None;
            }
        }
        Some(plan)
    }

    fn keep(&mut self, found: Found) -> bool {
        let is_better = self.best.as_ref().is_none_or(|best| found.heat < best.heat);
        if is_better {
            (self.best, self.nearest) = (Some(found), None);
        }
        is_better
    }

    /// Runs generations until the floor is reached, `work` is done in all, or `should_pause`.
    pub(super) fn run(
        &mut self,
        work: u64,
        budget: &Budget<'_>,
        should_pause: &dyn Fn() -> bool,
        on_better: &mut dyn FnMut(&Found),
    ) {
        while self.done < work && !self.is_settled() && !should_pause() {
            let before = self.best.as_ref().map(|best| best.heat.clone());
            if self.generation(budget.work_left(work, self.done), budget).is_none() {
                return;
            }
            match &self.best {
                Some(best) if before.is_none_or(|heat| best.heat < heat) => on_better(best),
                _ => self.failures += 1,
            }
        }
    }

    /// `None` if no period is allowed.
    fn generation(&mut self, work_left: u64, budget: &Budget<'_>) -> Option<()> {
        let Self { goal, failures, rng, .. } = self;
        let (venue, failures) = (goal.venue, *failures);
        let aim = match &self.best {
            _ if goal.has_gaps && goal.floor == Rational::ONE && failures % 2 == 0 => Rational::ONE,
            Some(best) => goal.aim(&best.heat, failures),
            None => &goal.floor * Rational::from(3 + failures.pow(2)) / Rational::from(2u64),
        };
        let gaps = goal.levels.gaps(&aim);
        let shares: Vec<f64> = gaps.iter().map(|&gap| 1.0 / gap as f64).collect();
        let urgent = bounds::tightest(venue, &shares).map_or(Vec::new(), |tightest| tightest.pairs);
        let period = periods::choose(venue, &gaps, &urgent, goal.longest_period, rng)?;
        let sweeps = (failures + 1).saturating_pow(2).saturating_mul(SWEEPS);
        let work =
            sweeps.saturating_mul(period as u64 * visit_work(venue)).min(work_left.div_ceil(2));
        self.done += 2 * (work + 4 * visit_work(venue));

        let blank = |rng: &mut Rng| venue.seat_all(&vec![Vec::new(); period], rng);
        let warm = WARM * (HOT / WARM).powf(rng.f32());
        let refined = match (&self.nearest, &self.best) {
            (Some(miss), _) => goal.start(miss.plan.clone(), &aim, warm, work),
            (None, Some(best)) if best.plan.len() <= 4 * period => {
                goal.start(best.plan.clone(), &aim, warm, work)
            }
            _ => goal.start(blank(rng), &aim, HOT, work),
        };
        let is_alike = periods::is_covering(venue, &gaps) && venue.is_nearly_complete();
        if is_alike && self.symmetries.as_ref().is_none_or(|known| known.rounds != period) {
            self.symmetries = Some(Symmetries::new(venue.people, venue.max, period, true));
        }
        let symmetries =
            self.symmetries.as_mut().filter(|all| is_alike && !all.is_empty() && rng.u8(..4) > 0);
        let (mut first, mut second) = (rng.fork(), rng.fork());
        let goal = &*goal;
        let explore = || {
            let symmetric =
                symmetries.and_then(|all| all.search(work * 3 / 4, true, &mut second, budget));
            let start = match symmetric {
                Some(plan) => goal.start(venue.seat_all(&plan, &mut second), &aim, WARM, work / 4),
                None => goal.start(blank(&mut second), &aim, HOT, work),
            };
            goal.attempt(start, failures, &mut second, budget)
        };
        let (refined, explored) =
            budget.both(|| goal.attempt(refined, failures, &mut first, budget), explore);

        let turns = self.nearest.take().map_or(0, |miss| miss.turns) + 1;
        let mut misses = [refined.1.map(|miss| Miss { turns, ..miss }), explored.1];
        for (lane, found) in [refined.0, explored.0].into_iter().enumerate() {
            if found.is_some_and(|found| self.keep(found)) {
                // The other attempt's plan was late for gaps that are now too long.
                misses[1 - lane] = None;
            }
        }
        let distance = |miss: &Miss| miss.late_days as f64 * AGEING.powi(miss.turns);
        self.nearest =
            misses.into_iter().flatten().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Some(())
    }
}
