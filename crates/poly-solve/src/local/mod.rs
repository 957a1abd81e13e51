//! The local search: many periods at once, each repaired as its target heat falls.
//!
//! It runs in rounds of independent turns whose work is counted, not timed. So the outcome of a
//! round does not depend on how many threads share it.

mod band;
mod board;
mod core;
mod fees;
mod fill;
mod finder;
mod lane;
mod net;
mod periods;
mod pool;
mod repair;
mod route;
mod sparse;
mod turn;

use poly_core::{Heat, Ops, Rational, Schedule, Stop};

use self::core::Core;
use crate::parallel::{Job, run_all};
use lane::Ground;
use net::{Net, TOLERANCE};
use periods::Periods;
use pool::{Bar, Pool};
use turn::Turn;

/// The work of one turn: short at first, for quick answers, and then long enough to pay its way.
const FIRST_SLICE: u64 = 200_000;
const LONGEST_SLICE: u64 = 12_000_000;

pub(crate) struct LocalSearch {
    unit: Rational,
    whole: Net,
    loads: Vec<f64>,
    floor: f64,
    core: Core,
    periods: Periods,
    pool: Pool,
    /// That of the best schedule for everybody.
    bar: Bar,
    /// Whether the core's best timetable is still to be completed.
    is_pending: bool,
    /// What the last completion cost, and the work on the core since.
    completion_cost: u64,
    since_completion: u64,
    rounds: u64,
    seed: u64,
}

impl LocalSearch {
    /// `None` if no period within `max_period` and the memory limits has room for everybody.
    pub(crate) fn new(ops: &Ops, floor: &Heat, max_period: u64, seed: u64) -> Option<Self> {
        let unit = floor.value().clone();
        let whole = Net::new(ops, &unit);
        let loads = whole.loads(1.0);
        let periods = Periods::new(&whole, &loads, max_period);
        if periods.longest < periods.shortest {
            return None;
        }
        // Even one meeting a period for everybody stays below this.
        let fastest: f64 = whole.rates.iter().copied().fold(0.0, f64::max);
        let bar =
            Bar { heat: 1.01 * (f64::from(periods.longest) * fastest).max(1.0), period: u64::MAX };
        Some(Self {
            core: Core::new(&whole, &loads, 1.0, 0),
            pool: Pool::new(bar, seed),
            completion_cost: 1_000 * whole.edges() as u64,
            unit,
            whole,
            loads,
            floor: 1.0,
            periods,
            bar,
            is_pending: false,
            since_completion: 0,
            rounds: 0,
            seed,
        })
    }

    /// Tells of a checked schedule, which is then the one to beat.
    pub(crate) fn raise_bar(&mut self, heat: &Heat, period: u64) {
        let bar = Bar { heat: (heat.value() / &self.unit).to_f64(), period };
        for old in [&mut self.bar, &mut self.pool.bar].into_iter().filter(|old| bar.beats(**old)) {
            *old = bar;
        }
    }

    /// Tells of a heat below which there is no need to look.
    pub(crate) fn raise_floor(&mut self, heat: &Heat) {
        self.floor = (heat.value() / &self.unit).to_f64().max(self.floor);
    }

    /// The work of one turn in the next round.
    pub(crate) fn slice(&self) -> u64 {
        let grown = (FIRST_SLICE + self.rounds * self.rounds * FIRST_SLICE / 8).min(LONGEST_SLICE);
        // The other threads keep searching while one completes.
        let beside = if self.is_due() { self.completion_cost / 8 } else { 0 };
        grown.max(beside).max(200 * self.core.net(&self.whole).edges() as u64)
    }

    fn is_due(&self) -> bool {
        self.is_pending && self.since_completion >= self.completion_cost / 2
    }

    /// Runs one round with `beside` alongside, and returns its work.
    /// A better schedule goes to `offer`, on whichever thread completed it.
    pub(crate) fn round(
        &mut self,
        shares: usize,
        threads: usize,
        beside: Job<'_>,
        offer: &mut (dyn FnMut(Schedule) + Send),
        stop: &dyn Stop,
    ) -> u64 {
        let mut turns: Vec<Turn> = self.pool.plan(self.floor, shares, self.slice());
        let mut completion: Option<(bool, u64)> = None;
        let net: &Net = self.core.net(&self.whole);
        let ground: Ground<'_> = Ground {
            net,
            periods: &self.periods,
            floor: self.floor,
            meetings_a_day: self.core.meetings_a_day,
            stop,
        };
        let mut jobs: Vec<Job<'_>> = Vec::new();
        if self.is_due() {
            jobs.push(Box::new(|| completion = Some(self.complete(offer, stop))));
        }
        jobs.push(beside);
        jobs.extend(
            turns.iter_mut().map(|turn| Box::new(|| turn.take(&self.pool, &ground)) as Job<'_>),
        );
        run_all(jobs, threads);

        self.rounds += 1;
        let (work, improved) = self.pool.gather(turns);
        self.since_completion += work;
        self.is_pending |= improved;
        let Some((fitted, cost)) = completion.filter(|_| !stop.should_stop()) else { return work };
        (self.is_pending, self.completion_cost, self.since_completion) = (improved, cost, work);
        if !fitted {
            self.core = self.core.widened(&self.whole, &self.loads, self.floor);
            self.pool = Pool::new(self.bar, self.seed ^ self.rounds);
            self.is_pending = false;
        }
        work + cost
    }

    /// Completes what the last rounds found. After a stop it does so only if that is quick.
    pub(crate) fn finish(&mut self, offer: &mut (dyn FnMut(Schedule) + Send), stop: &dyn Stop) {
        if std::mem::take(&mut self.is_pending) {
            let is_quick = self.completion_cost < 150_000_000;
            self.complete(offer, if is_quick { &poly_core::stop::Never } else { stop });
        }
    }

    /// A schedule within the first floor that has clearly fewer meetings than `schedule`.
    pub(crate) fn sparser(&self, schedule: &Schedule, stop: &dyn Stop) -> Option<Schedule> {
        sparse::sparser(
            &self.whole,
            &self.periods,
            1.0,
            schedule.meeting_count(),
            schedule.period(),
            stop,
        )?
        .into_schedule()
    }

    /// Returns whether everybody fitted in, and the work.
    fn complete(&self, offer: &mut (dyn FnMut(Schedule) + Send), stop: &dyn Stop) -> (bool, u64) {
        let Some(found) = self.pool.best.as_ref() else { return (true, 0) };
        let mut work = 0;
        let heat: f64 = found.heat.max(self.floor) * (1.0 + TOLERANCE / 8.0);
        let Some(table) = self.core.complete(&self.whole, found, heat, &mut work, stop) else {
            return (false, work);
        };
        // Converting and checking cost about this much.
        work += 500 * self.whole.edges() as u64 + 60 * table.meetings() as u64;
        table.into_schedule().into_iter().for_each(offer);
        (true, work)
    }
}
