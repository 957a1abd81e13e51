//! One anytime search for rotas that people can keep.
//!
//! | Module | Holds |
//! | --- | --- |
//! | `score` | What makes one rota better than another |
//! | `search` | The steps, and the budget that ends them |
//! | `periodic` | Repairs of whole recurrences, on the timetable of the search for the lowest heat |
//! | `dated` | Repairs of single waits, on real days |
//! | `parameters` | All tuning |
//!
//! This module chooses where a periodic search starts, and which result is returned.

pub(crate) mod dated;
mod parameters;
mod periodic;
mod score;
mod search;

use poly_core::{Gap, Rational, Schedule, SolutionError, Stop, Stretch, Team};

use crate::{Effort, Options};
use parameters::{BEFORE_STARTING_ANEW, PATIENCE, PATIENCE_A_MEETING, WITH_TIME, WORK};
use periodic::{Periodic, Request};
use score::Flaw;
use search::{Budget, Search};

/// The best periodic rota so far, and the search that can improve it.
pub(crate) struct Planner<'a> {
    team: &'a Team<Gap>,
    options: &'a Options,
    stop: &'a dyn Stop,
    /// Its factor follows the least stretch that is known.
    request: Request<'a>,
    best: Option<Stretch>,
    /// The earlier rota, if it still holds every meeting and overbooks nobody.
    unchanged: Option<Stretch>,
    search: Option<Search<Periodic<'a>>>,
}

impl<'a> Planner<'a> {
    /// Gaps are kept to as cadences if `is_cadence`, and are otherwise only limits.
    pub(crate) fn new(
        team: &'a Team<Gap>,
        is_cadence: bool,
        options: &'a Options,
        stop: &'a dyn Stop,
    ) -> Self {
        let previous = options.previous.as_deref().unwrap_or_default();
        let request = Request {
            previous,
            is_cadence,
            max_period: options.period_cap(),
            ..Request::new(team)
        };
        Self { team, options, stop, request, best: None, unchanged: None, search: None }
    }

    pub(crate) fn keeps_the_gaps(&self) -> bool {
        self.best.as_ref().is_some_and(|best| *best.factor() <= Rational::ONE)
    }

    /// Searches from the earlier rota, or else from a greedy one. No rota stretches by less than
    /// the factor `bound`.
    pub(crate) fn begin(&mut self, bound: &Rational) -> Result<(), SolutionError> {
        self.request.allowed = self.with_stability(bound);
        // An earlier rota that still holds needs no search. Keeping one that stretches is left until
        // it is known that the gaps cannot be kept.
        let days: Option<Vec<_>> = self.request.previous.iter().cloned().collect();
        let days = days.and_then(|days| Schedule::new(days).ok());
        let days = days.filter(|days| days.period() <= self.request.max_period);
        self.unchanged = days.and_then(|days| Stretch::checked(self.team, days).ok());
        if let Some(unchanged) = self.unchanged.take_if(|rota| *rota.factor() <= Rational::ONE) {
            self.best = Some(unchanged);
            return Ok(());
        }
        self.start(None);
        self.resume(1)
    }

    /// Takes in the schedule of least stretch that another method has found, and searches from it
    /// unless the rota so far stretches little enough.
    pub(crate) fn offer(&mut self, known: &Stretch) -> Result<(), SolutionError> {
        // The other methods know nothing of counts per week.
        let recounted = self
            .team
            .has_counts()
            .then(|| Stretch::checked(self.team, known.schedule().clone()))
            .transpose()?;
        let known = recounted.as_ref().unwrap_or(known);
        let is_kept = *known.factor() <= Rational::ONE;
        self.request.allowed = if is_kept { 1.0 } else { self.with_stability(known.factor()) };
        if !self.request.previous.is_empty() {
            // Starting from `known` moves many meetings, so the rota so far gets more work first.
            if !self.is_allowed() {
                self.resume(BEFORE_STARTING_ANEW)?;
            }
            // After a stop there is no time to move them back, which only keeping the gaps outweighs.
            if self.is_allowed() || self.stop.should_stop() && self.best.is_some() && !is_kept {
                return Ok(());
            }
        }
        self.keep(known.clone());
        self.start(Some(known.schedule()));
        self.resume(if self.request.previous.is_empty() { 1 } else { BEFORE_STARTING_ANEW })
    }

    /// The best rota, after as much more search as the effort allows.
    pub(crate) fn finish(mut self) -> Result<Option<Stretch>, SolutionError> {
        let lengthened = |rota: &Stretch| self.request.total(rota.schedule())[Flaw::Lengthened];
        if let Some((unchanged, best)) = self.unchanged.as_ref().zip(self.best.as_ref())
            && self.request.total(unchanged.schedule())[Flaw::Stretch] == 0
            && 4 * lengthened(unchanged) <= 5 * lengthened(best)
        {
            // A search may always be a little luckier than the last, which is no reason to move.
            return Ok(self.unchanged);
        }
        if self.options.effort == Effort::Unlimited && self.request.is_cadence {
            self.resume(WITH_TIME)?;
        }
        Ok(self.best)
    }

    fn with_stability(&self, factor: &Rational) -> f64 {
        let is_replan = !self.request.previous.is_empty() && self.request.is_cadence;
        let share = if is_replan { self.options.stretch_to_spare() } else { Rational::ZERO };
        (factor * (Rational::ONE + share)).to_f64()
    }

    fn is_allowed(&self) -> bool {
        let score = |best: &Stretch| self.request.total(best.schedule());
        self.best.as_ref().is_some_and(|best| score(best)[Flaw::Stretch] == 0)
    }

    fn start(&mut self, known: Option<&Schedule>) {
        let (request, seed) = (&self.request, self.options.seed);
        let rota = Periodic::start(request.clone(), known, seed, self.stop);
        self.search =
            rota.map(|rota| Search::new(rota, 0..request.gaps.len(), request.style(), seed));
    }

    /// Goes on until the search has had `times` its standard budget.
    fn resume(&mut self, times: u64) -> Result<(), SolutionError> {
        let Some(search) = &mut self.search else { return Ok(()) };
        let meetings = self.team.meeting_count() as u64;
        let share = |work: u64| work / 250_000 * (meetings + 10).min(500).pow(2);
        let patience = PATIENCE.map(|work| times * (share(work) + PATIENCE_A_MEETING * meetings));
        let work = match self.options.effort {
            Effort::Work(most) => most,
            _ => times * (WORK.0 + WORK.1 * meetings),
        };
        search.run(Budget { work, patience }, self.stop);
        if let Some(schedule) = search.rota.schedule() {
            self.keep(Stretch::checked(self.team, schedule)?);
        }
        Ok(())
    }

    fn keep(&mut self, new: Stretch) {
        let rank = |rota: &Stretch| {
            let mut score = self.request.total(rota.schedule());
            let factor = (score[Flaw::Stretch] > 0).then(|| rota.factor().clone());
            score[Flaw::Stretch] = 0;
            (factor, score)
        };
        if self.best.as_ref().is_none_or(|best| rank(&new) < rank(best)) {
            self.best = Some(new);
        }
    }
}
