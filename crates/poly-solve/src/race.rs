//! The local search and a proof attempt side by side, and the best that they have found.

use poly_core::{Heat, LowerBound, Ops, Schedule, Solution, Stop};
use poly_exact::{Ladder, Limits};

use crate::local::LocalSearch;
use crate::progress::Report;
use crate::{Algorithm, Effort, Options, Progress, named};

/// Turns in a round. It is fixed so that results do not depend on the number of threads.
const SHARES: usize = 8;
/// The most work spent on a shorter period once the heat is settled.
const SHORTENING: u64 = 300_000_000;

/// The most work on the bound before the caller hears how it stands.
const BETWEEN_REPORTS: u64 = 250_000_000;

pub(crate) struct Race<'a> {
    ops: &'a Ops,
    options: &'a Options,
    stop: &'a dyn Stop,
    report: Report<'a>,
    local: Option<LocalSearch>,
    /// The best schedule within the cap on the period, checked against the bound of its time.
    best: Option<Solution>,
    bound: LowerBound,
    reported: Option<Progress>,
    is_cancelled: bool,
    /// Work by which proofs have overrun their share. They sit out rounds to make up for it.
    overrun: u64,
    spent: u64,
    budget: u64,
}

/// How a race ended.
pub(crate) struct Outcome {
    pub(crate) best: Option<Solution>,
    pub(crate) bound: LowerBound,
    /// Whether the caller asked for the end.
    pub(crate) is_stopped: bool,
}

fn rank(solution: &Solution) -> Option<(&Heat, u64)> {
    Some((solution.heat()?, solution.schedule()?.period()))
}

impl<'a> Race<'a> {
    pub(crate) fn new(
        ops: &'a Ops,
        bound: LowerBound,
        options: &'a Options,
        stop: &'a dyn Stop,
        report: Report<'a>,
    ) -> Self {
        let budget = options.budget(ops.relationship_count());
        Self {
            ops,
            options,
            stop,
            report,
            local: None,
            best: None,
            bound,
            reported: None,
            is_cancelled: false,
            overrun: 0,
            spent: 0,
            budget,
        }
    }

    /// Takes the first schedule. If its period is too long, a search starts from a short one.
    pub(crate) fn start(&mut self, schedule: Schedule) {
        self.offer(schedule);
        if self.best.is_none() && self.options.algorithm.searches() {
            named::short_start(self.ops, self.options.period_cap())
                .into_iter()
                .for_each(|start| self.offer(start.into_schedule()));
        }
    }

    /// Starts the local search, which will not look below `floor`.
    pub(crate) fn search_down_to(&mut self, floor: &Heat) {
        if self.options.algorithm == Algorithm::Auto
            && self.ops.relationship_count() > 0
            && self.can_go_on()
        {
            self.local =
                LocalSearch::new(self.ops, floor, self.options.period_cap(), self.options.seed);
            self.announce();
        }
    }

    pub(crate) fn heat(&self) -> Option<&Heat> {
        self.best.as_ref()?.heat()
    }

    pub(crate) fn has_reached(&self, goal: &Heat) -> bool {
        self.heat().is_some_and(|heat| heat <= goal)
    }

    pub(crate) fn can_go_on(&self) -> bool {
        self.spent < self.budget && !self.is_cancelled && !self.stop.should_stop()
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.local.is_some()
    }

    /// Allows `work` more from now on, if the caller's effort is not smaller than that.
    pub(crate) fn allow(&mut self, work: u64) {
        self.budget =
            self.spent.saturating_add(work.min(self.options.budget(self.ops.relationship_count())));
    }

    /// Checks a schedule, and keeps it if it is the best so far.
    pub(crate) fn offer(&mut self, schedule: Schedule) {
        let checked = check(self.ops, &self.bound, self.options, schedule);
        self.keep(checked);
    }

    fn keep(&mut self, checked: Option<Solution>) {
        let is_better = |new: &Solution| self.best.as_ref().is_none_or(|old| rank(new) < rank(old));
        if let Some(solution) = checked.filter(is_better) {
            self.best = Some(solution);
        }
        self.announce();
    }

    /// Tells the local search and the caller what has changed.
    fn announce(&mut self) {
        let best = self.best.as_ref().and_then(rank);
        if let Some(local) = &mut self.local {
            local.raise_floor(self.bound.heat());
            best.into_iter().for_each(|(heat, period)| local.raise_bar(heat, period));
        }
        let best = best.map(|(heat, period)| (heat.clone(), period));
        let progress = Progress { best, lower_bound: self.bound.heat().clone() };
        if self.reported.as_ref() != Some(&progress) && !self.is_cancelled {
            self.is_cancelled = (self.report)(&progress).is_break();
            self.reported = Some(progress);
        }
    }

    /// One round. `prove` gets an amount of work, and returns how much it did.
    pub(crate) fn round(&mut self, prove: &mut (dyn FnMut(u64) -> u64 + Send)) {
        let Some(local) = &mut self.local else {
            self.spent = self.spent.saturating_add(prove(self.budget - self.spent).max(1));
            return;
        };
        let threads = self.options.thread_count();
        let shares =
            if self.options.effort == Effort::Unlimited { SHARES.max(2 * threads) } else { SHARES };
        // Proofs are likelier to succeed on small instances.
        let allowance = local.slice() * if self.ops.relationship_count() <= 32 { 8 } else { 2 };
        let (allowance, owed) =
            (allowance.saturating_sub(self.overrun), self.overrun.saturating_sub(allowance));
        let (mut proved, mut checked) = (0, None);
        let mut offer =
            |schedule: Schedule| checked = check(self.ops, &self.bound, self.options, schedule);
        self.spent += local.round(
            shares,
            threads,
            Box::new(|| proved = prove(allowance)),
            &mut offer,
            self.stop,
        );
        self.spent = self.spent.saturating_add(proved);
        self.overrun = owed.saturating_add(proved.saturating_sub(allowance));
        self.keep(checked);
    }

    /// Lowers the heat and raises the bound until they meet, or the effort is spent.
    pub(crate) fn optimise(&mut self, ceiling: &Heat) {
        if self.has_reached(self.bound.heat()) || !self.can_go_on() {
            return;
        }
        let stop: &dyn Stop = self.stop;
        let mut ladder =
            Ladder::new(self.ops, self.bound.clone(), ceiling.clone(), &Limits::default());
        while !self.has_reached(self.bound.heat())
            && self.can_go_on()
            && (self.is_searching() || !ladder.is_finished())
        {
            self.heat().into_iter().for_each(|heat| ladder.lower_ceiling(heat));
            let mut found: Option<Schedule> = None;
            self.round(&mut |work| {
                let before = ladder.spent();
                found = ladder.advance(work.min(BETWEEN_REPORTS), stop);
                ladder.spent() - before
            });
            self.bound = ladder.bound().clone();
            match found {
                Some(schedule) => self.offer(schedule),
                None => self.announce(),
            }
        }
    }

    /// Looks for a shorter period at the heat reached, for a while.
    pub(crate) fn shorten(&mut self) {
        let (Some(heat), Some(local)) =
            (self.best.as_ref().and_then(Solution::heat), &mut self.local)
        else {
            return;
        };
        local.raise_floor(heat);
        let end = self.spent + (self.spent / 2).clamp(SHORTENING / 20, SHORTENING);
        while self.spent < end && self.can_go_on() {
            self.round(&mut |_| 0);
        }
    }

    /// A schedule within the first floor with clearly fewer meetings than the best, if one is easy.
    pub(crate) fn sparser(&self) -> Option<Schedule> {
        let schedule = self.best.as_ref()?.schedule().filter(|_| !self.is_cancelled)?;
        self.local.as_ref()?.sparser(schedule, self.stop)
    }

    /// Takes in what the local search has found but not yet completed.
    fn settle(&mut self) {
        let mut checked: Option<Solution> = None;
        if let Some(local) = &mut self.local {
            local.finish(
                &mut |schedule| checked = check(self.ops, &self.bound, self.options, schedule),
                self.stop,
            );
        }
        self.keep(checked);
    }

    /// Whether `goal` is reached, counting what is still to be completed.
    pub(crate) fn settle_at(&mut self, goal: &Heat) -> bool {
        self.settle();
        self.has_reached(goal)
    }

    pub(crate) fn finish(mut self) -> Outcome {
        self.settle();
        Outcome {
            best: self.best,
            bound: self.bound,
            is_stopped: self.is_cancelled || self.stop.should_stop(),
        }
    }
}

fn check(ops: &Ops, bound: &LowerBound, options: &Options, schedule: Schedule) -> Option<Solution> {
    if schedule.period() > options.period_cap() {
        return None;
    }
    let checked = Solution::scheduled(ops, schedule, bound);
    debug_assert!(checked.is_ok(), "a search and the checker disagree: {checked:?}");
    checked.ok()
}
