//! The search for a lower heat: many periods at once, each negotiated as its target falls.
//!
//! It runs in rounds of independent tasks whose work is counted, not timed. So the outcome of a
//! round does not depend on how many threads share it.

use poly_core::stop::Never;
use poly_core::{Growth, Heat, Rational, Schedule, Stop, Team};

use super::core::Core;
use super::net::{Net, TOLERANCE};
use super::parameters::{FIRST_SLICE, LONGEST_SLICE};
use super::periods::Periods;
use super::portfolio::Portfolio;
use super::score::Score;
use super::trial::Context;

/// A completion of less work than this is still made after a stop.
const QUICK_COMPLETION: u64 = 150_000_000;

/// A piece of work that writes its result to a place of its own, so the order cannot matter.
pub(crate) type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Hears of a better schedule, on whichever thread completed it.
pub(crate) type Offer<'a> = &'a mut (dyn FnMut(Schedule) + Send);

pub(crate) struct LocalSearch<'a> {
    unit: Rational,
    whole: Net<'a>,
    loads: Vec<f64>,
    floor: f64,
    core: Core<'a>,
    periods: Periods,
    portfolio: Portfolio,
    /// That of the best schedule for everybody.
    to_beat: Score,
    /// Whether the core's best timetable is still to be completed.
    is_pending: bool,
    /// What the last completion cost, and the work on the core since.
    completion_cost: u64,
    since_completion: u64,
    rounds: u64,
    seed: u64,
}

impl<'a> LocalSearch<'a> {
    /// `None` if no period within `max_period` and the memory limits has room for everybody.
    /// Every meeting must have an open day.
    pub(crate) fn new(
        team: &'a Team<Growth>,
        floor: &Heat,
        max_period: u64,
        seed: u64,
    ) -> Option<Self> {
        let unit = floor.value().clone();
        let whole = Net::new(team, &unit);
        let loads = whole.loads(1.0);
        let periods = Periods::new(&whole, &loads, max_period);
        if periods.longest < periods.shortest {
            return None;
        }
        // Even one occurrence a period for everybody stays below this.
        let fastest = whole.rates.iter().copied().fold(0.0, f64::max);
        let to_beat = Score {
            heat: 1.01 * (f64::from(periods.longest) * fastest).max(1.0),
            period: u64::MAX,
        };
        Some(Self {
            core: Core::new(&whole, &loads, 1.0, 0),
            portfolio: Portfolio::new(to_beat, seed),
            completion_cost: 1_000 * whole.meeting_count() as u64,
            unit,
            whole,
            loads,
            floor: 1.0,
            periods,
            to_beat,
            is_pending: false,
            since_completion: 0,
            rounds: 0,
            seed,
        })
    }

    /// Tells of a checked schedule, which is then the one to beat.
    pub(crate) fn note_best(&mut self, heat: &Rational, period: u64) {
        let score = Score { heat: (heat / &self.unit).to_f64(), period };
        for old in [&mut self.to_beat, &mut self.portfolio.standing.to_beat] {
            if score.beats(*old) {
                *old = score;
            }
        }
    }

    /// Tells of a heat below which there is no need to look.
    pub(crate) fn raise_floor(&mut self, heat: &Rational) {
        self.floor = (heat / &self.unit).to_f64().max(self.floor);
    }

    /// The work of one task in the next round.
    pub(crate) fn slice(&self) -> u64 {
        // A verdict waits for the end of its round, and on a few meetings one is soon due.
        let size = self.whole.meeting_count().min(1_000) as u64;
        let longest = (5_000 * size * size).clamp(FIRST_SLICE, LONGEST_SLICE);
        let grown = (FIRST_SLICE + self.rounds.min(1_000).pow(2) * FIRST_SLICE / 8).min(longest);
        // The other threads keep searching while one completes.
        let beside = if self.is_due() { self.completion_cost / 8 } else { 0 };
        grown.max(beside).max(200 * self.core.net(&self.whole).meeting_count() as u64)
    }

    fn is_due(&self) -> bool {
        self.is_pending && self.since_completion >= self.completion_cost / 2
    }

    /// Hands one round's jobs to `run`, the longest first, with `beside` among them.
    /// Returns its own work.
    pub(crate) fn round(
        &mut self,
        shares: usize,
        run: impl FnOnce(Vec<Job<'_>>),
        beside: Job<'_>,
        offer: Offer<'_>,
        stop: &dyn Stop,
    ) -> u64 {
        let mut tasks = self.portfolio.plan(self.floor, shares, self.slice());
        let mut completion = None;
        let context = Context {
            net: self.core.net(&self.whole),
            periods: &self.periods,
            floor: self.floor,
            occurrences_a_day: self.core.occurrences_a_day,
            stop,
        };
        let mut jobs: Vec<Job<'_>> = Vec::new();
        if self.is_due() {
            jobs.push(Box::new(|| completion = Some(self.complete(offer, stop))));
        }
        jobs.push(beside);
        for task in &mut tasks {
            jobs.push(Box::new(|| task.run(&self.portfolio.standing, &context)));
        }
        run(jobs);

        self.rounds += 1;
        let (work, has_improved) = self.portfolio.gather(tasks);
        self.since_completion += work;
        self.is_pending |= has_improved;
        let Some((has_fitted, cost)) = completion.filter(|_| !stop.should_stop()) else {
            return work;
        };
        (self.is_pending, self.completion_cost, self.since_completion) = (has_improved, cost, work);
        if !has_fitted {
            self.core = self.core.widened(&self.whole, &self.loads, self.floor);
            self.portfolio = Portfolio::new(self.to_beat, self.seed ^ self.rounds);
            self.is_pending = false;
        }
        work + cost
    }

    /// Completes what the last rounds found. After a stop it does so only if that is quick.
    pub(crate) fn finish(&mut self, offer: Offer<'_>, stop: &dyn Stop) {
        if std::mem::take(&mut self.is_pending) {
            self.complete(
                offer,
                if self.completion_cost < QUICK_COMPLETION { &Never } else { stop },
            );
        }
    }

    /// Returns whether everybody fitted in, and the work.
    fn complete(&self, offer: Offer<'_>, stop: &dyn Stop) -> (bool, u64) {
        let Some(found) = &self.portfolio.standing.best else { return (true, 0) };
        let mut work = 0;
        let heat = found.heat.max(self.floor) * (1.0 + TOLERANCE / 8.0);
        let Some(table) = self.core.complete(&self.whole, &found.table, heat, &mut work, stop)
        else {
            return (false, work);
        };
        // Converting and checking cost about this much.
        work += 500 * self.whole.meeting_count() as u64 + 60 * table.occurrences() as u64;
        if let Some(schedule) = table.into_schedule() {
            offer(schedule);
        }
        (true, work)
    }
}
