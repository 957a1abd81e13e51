//! The local search and a proof attempt side by side, and the best that they have found.

use poly_approx::Approximation;
use poly_core::{
    Growth, Heat, LowerBound, Problem, Rational, Schedule, Solution, SolutionError, Stop, Stretch,
    Team,
};
use poly_exact::{Ladder, Limits};

use crate::local::{Job, LocalSearch};
use crate::progress::Report;
use crate::workers::Workers;
use crate::{Algorithm, Effort, Options, Progress, named};

/// Tasks in a round. It is fixed so that results do not depend on the number of threads.
const SHARES: usize = 8;
/// The most work spent on a shorter period once the heat is settled.
const SHORTENING: u64 = 300_000_000;
/// The most work on the bound before the caller hears how it stands.
const BETWEEN_REPORTS: u64 = 250_000_000;

/// A schedule that has passed the checker, in the form in which it will be returned.
#[derive(Clone)]
pub(crate) enum Answer {
    Rates(Box<Solution>),
    Gaps(Stretch),
}

impl Answer {
    fn new(problem: Problem<'_>, schedule: Schedule) -> Result<Self, SolutionError> {
        Ok(match problem {
            Problem::Rates(team) => Self::Rates(Box::new(Solution::checked(team, schedule)?)),
            Problem::Gaps(team) => Self::Gaps(Stretch::checked(team, schedule)?),
        })
    }

    /// The heat, or the stretch, and the schedule.
    fn parts(&self) -> Option<(&Rational, &Schedule)> {
        match self {
            Self::Rates(solution) => Some((solution.heat()?.value(), solution.schedule()?)),
            Self::Gaps(stretch) => Some((stretch.factor(), stretch.schedule())),
        }
    }

    fn rank(&self) -> Option<(&Rational, u64)> {
        self.parts().map(|(heat, schedule)| (heat, schedule.period()))
    }
}

pub(crate) struct Race<'a> {
    problem: Problem<'a>,
    /// The problem's weights as rates.
    rates: &'a Team<Growth>,
    options: &'a Options,
    stop: &'a dyn Stop,
    report: Report<'a>,
    workers: Workers,
    local: Option<LocalSearch<'a>>,
    /// The best schedule within the cap on the period.
    best: Option<Answer>,
    bound: LowerBound,
    reported: Option<Progress>,
    is_cancelled: bool,
    /// Work by which proofs have overrun their share. They sit out rounds to make up for it.
    overrun: u64,
    spent: u64,
    /// The work at which the run ends, and that at which its present stage does.
    budget: u64,
    pause: u64,
}

/// How a race ended.
pub(crate) struct Outcome {
    pub(crate) best: Option<Answer>,
    pub(crate) bound: LowerBound,
    /// Whether the caller asked for the end.
    pub(crate) is_stopped: bool,
    pub(crate) spent: u64,
}

impl<'a> Race<'a> {
    pub(crate) fn new(
        problem: Problem<'a>,
        rates: &'a Team<Growth>,
        bound: LowerBound,
        options: &'a Options,
        stop: &'a dyn Stop,
        report: Report<'a>,
    ) -> Self {
        Self {
            problem,
            rates,
            options,
            stop,
            report,
            workers: Workers::new(options.thread_count()),
            local: None,
            best: None,
            bound,
            reported: None,
            is_cancelled: false,
            overrun: 0,
            spent: 0,
            budget: options.budget(rates.meeting_count()),
            pause: u64::MAX,
        }
    }

    /// Takes the first schedule. If its period is too long, a search starts from a short one.
    pub(crate) fn start(&mut self, first: Option<Approximation>) -> Result<(), SolutionError> {
        match first.filter(|first| first.schedule().period() <= self.options.period_cap()) {
            Some(first) if matches!(self.problem, Problem::Rates(_)) => {
                self.keep(Some(Answer::Rates(Box::new(first.into_solution()))))?;
            }
            first => self.offer(first.map(Approximation::into_schedule))?,
        }
        if self.best.is_none() && self.options.algorithm.searches() {
            let short = named::short_start(self.rates, self.options.period_cap());
            self.offer(short.map(Approximation::into_schedule))?;
        }
        Ok(())
    }

    /// Starts the local search, which will not look below `floor`.
    pub(crate) fn search_down_to(&mut self, floor: &Heat) -> Result<(), SolutionError> {
        if self.options.algorithm == Algorithm::Auto
            && self.rates.meeting_count() > 0
            && self.can_go_on()
        {
            self.local =
                LocalSearch::new(self.rates, floor, self.options.period_cap(), self.options.seed);
        }
        self.keep(None)
    }

    /// The best heat and its schedule.
    pub(crate) fn best(&self) -> Option<(Heat, &Schedule)> {
        let (heat, schedule) = self.best.as_ref()?.parts()?;
        Some((Heat::new(heat.clone()).ok()?, schedule))
    }

    pub(crate) fn has_reached(&self, goal: &Heat) -> bool {
        self.best().is_some_and(|best| best.0 <= *goal)
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.is_cancelled || self.stop.should_stop()
    }

    pub(crate) fn can_go_on(&self) -> bool {
        self.spent < self.budget.min(self.pause) && !self.is_stopped()
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.local.is_some()
    }

    /// Allows `work` more from now on, if the caller's effort is not smaller than that.
    pub(crate) fn allow(&mut self, work: u64) {
        self.budget =
            self.spent.saturating_add(work.min(self.options.budget(self.rates.meeting_count())));
    }

    /// Checks a schedule, and keeps it if it is the best so far.
    pub(crate) fn offer(&mut self, schedule: Option<Schedule>) -> Result<(), SolutionError> {
        let checked = schedule.and_then(|schedule| check(self.problem, self.options, schedule));
        self.keep(checked.transpose()?)
    }

    /// Checks a schedule, and keeps it in place of the best.
    pub(crate) fn adopt(&mut self, schedule: Schedule) -> Result<(), SolutionError> {
        self.best = Some(Answer::new(self.problem, schedule)?);
        self.keep(None)
    }

    /// Holds the best schedule against the bound, and tells the search and the caller of changes.
    fn keep(&mut self, checked: Option<Answer>) -> Result<(), SolutionError> {
        if let Some(new) =
            checked.filter(|new| self.best.as_ref().is_none_or(|old| new.rank() < old.rank()))
        {
            self.best = Some(new);
        }
        let best = self.best().map(|(heat, schedule)| (heat, schedule.period()));
        if best.as_ref().is_some_and(|best| best.0 < *self.bound.heat()) {
            return Err(SolutionError::BoundAboveHeat);
        }
        if let Some(local) = &mut self.local {
            local.raise_floor(self.bound.heat().value());
            if let Some((heat, period)) = &best {
                local.note_best(heat.value(), *period);
            }
        }
        let progress = Progress { best, lower_bound: self.bound.heat().clone() };
        if self.reported.as_ref() != Some(&progress) && !self.is_cancelled {
            self.is_cancelled = (self.report)(&progress).is_break();
            self.reported = Some(progress);
        }
        Ok(())
    }

    /// One round. `prove` gets an amount of work, and returns how much it did.
    pub(crate) fn round(
        &mut self,
        prove: &mut (dyn FnMut(u64) -> u64 + Send),
    ) -> Result<(), SolutionError> {
        let Some(local) = &mut self.local else {
            let left = self.budget.min(self.pause) - self.spent;
            self.spent = self.spent.saturating_add(prove(left).max(1));
            return Ok(());
        };
        let is_endless = self.options.effort == Effort::Unlimited;
        let shares = if is_endless { SHARES.max(2 * self.workers.count()) } else { SHARES };
        // Proofs are likelier to succeed on small instances.
        let share = match self.rates.meeting_count() {
            ..=16 => 16 * local.slice(),
            17..=32 => 8 * local.slice(),
            _ => 2 * local.slice(),
        };
        let (allowance, owed) =
            (share.saturating_sub(self.overrun), self.overrun.saturating_sub(share));
        let (mut proved, mut checked) = (0, None);
        self.spent += local.round(
            shares,
            |jobs: Vec<Job<'_>>| self.workers.run(jobs),
            Box::new(|| proved = prove(allowance)),
            &mut |schedule| checked = check(self.problem, self.options, schedule),
            self.stop,
        );
        self.spent = self.spent.saturating_add(proved);
        self.overrun = owed.saturating_add(proved.saturating_sub(allowance));
        self.keep(checked.transpose()?)
    }

    /// Lowers the heat and raises the bound until they meet, or the effort is spent.
    /// With `patience`, that much work without a better schedule ends it too.
    pub(crate) fn optimise(
        &mut self,
        ceiling: &Heat,
        patience: Option<u64>,
    ) -> Result<(), SolutionError> {
        if self.has_reached(self.bound.heat()) || !self.can_go_on() {
            return Ok(());
        }
        let stop = self.stop;
        let mut ladder =
            Ladder::for_team(self.rates, self.bound.clone(), ceiling.clone(), &Limits::default());
        let mut latest = (ceiling.clone(), self.spent);
        while !self.has_reached(self.bound.heat())
            && self.can_go_on()
            && (self.is_searching() || !ladder.is_finished())
        {
            if let Some((heat, _)) = self.best().filter(|best| best.0 < latest.0) {
                ladder.lower_ceiling(&heat);
                latest = (heat, self.spent);
            }
            if patience.is_some_and(|patience| self.spent - latest.1 > patience) {
                break;
            }
            let mut found = None;
            self.round(&mut |work| {
                let before = ladder.spent();
                found = ladder.advance(work.min(BETWEEN_REPORTS), stop);
                ladder.spent() - before
            })?;
            self.bound = ladder.bound().clone();
            self.offer(found)?;
        }
        Ok(())
    }

    /// The best schedule for maximum gaps.
    pub(crate) fn stretch(&self) -> Option<&Stretch> {
        if let Some(Answer::Gaps(stretch)) = &self.best { Some(stretch) } else { None }
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    /// Optimises for no more than `work`. Returns whether more work could help.
    pub(crate) fn optimise_for(
        &mut self,
        ceiling: &Heat,
        work: u64,
    ) -> Result<bool, SolutionError> {
        self.pause = self.spent.saturating_add(work);
        self.optimise(ceiling, None)?;
        let was_paused = self.spent >= std::mem::replace(&mut self.pause, u64::MAX);
        self.settle()?;
        Ok(was_paused && self.can_go_on() && !self.has_reached(self.bound.heat()))
    }

    /// Looks for a shorter period at the heat reached, for a while.
    pub(crate) fn shorten(&mut self) -> Result<(), SolutionError> {
        let heat = self.best().map(|best| best.0);
        let (Some(heat), Some(local)) = (heat, &mut self.local) else { return Ok(()) };
        local.raise_floor(heat.value());
        let end = self.spent + (self.spent / 2).clamp(SHORTENING / 20, SHORTENING);
        while self.spent < end && self.can_go_on() {
            self.round(&mut |_| 0)?;
        }
        Ok(())
    }

    /// Takes in what the local search has found but not yet completed.
    pub(crate) fn settle(&mut self) -> Result<(), SolutionError> {
        let mut checked = None;
        if let Some(local) = &mut self.local {
            local.finish(
                &mut |schedule| checked = check(self.problem, self.options, schedule),
                self.stop,
            );
        }
        self.keep(checked.transpose()?)
    }

    pub(crate) fn finish(mut self) -> Result<Outcome, SolutionError> {
        self.settle()?;
        Ok(Outcome {
            is_stopped: self.is_stopped(),
            best: self.best,
            bound: self.bound,
            spent: self.spent,
        })
    }
}

/// `None` if the period is above the cap.
fn check(
    problem: Problem<'_>,
    options: &Options,
    schedule: Schedule,
) -> Option<Result<Answer, SolutionError>> {
    (schedule.period() <= options.period_cap()).then(|| Answer::new(problem, schedule))
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use poly_core::stop::Never;
    use poly_core::{Certificate, Ops, Recurrence};

    use super::*;

    fn offer(bound: u64, offsets: [u64; 2]) -> Result<(), SolutionError> {
        let garden = Ops::bamboo([1, 1].map(|rate| Growth::new(rate).unwrap()));
        let bound = LowerBound::new(Heat::from(bound), Certificate::Search(Vec::new()));
        let (options, mut report) = (Options::default(), |_: &Progress| ControlFlow::Continue(()));
        let mut race =
            Race::new((&garden).into(), garden.team(), bound, &options, &Never, &mut report);
        race.offer(Schedule::new(offsets.map(|day| Recurrence::every(2, day).unwrap()).into()).ok())
    }

    #[test]
    fn a_contradiction_is_an_error() {
        assert_eq!(offer(2, [0, 1]), Ok(()));
        assert_eq!(offer(3, [0, 1]), Err(SolutionError::BoundAboveHeat));
        assert!(matches!(offer(2, [0, 0]), Err(SolutionError::Schedule(_))));
    }
}
