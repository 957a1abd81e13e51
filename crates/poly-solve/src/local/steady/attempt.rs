//! The steps towards a steady rota on one period, and the work that each gets.

use poly_core::{Recurrence, Schedule};

use super::Steadying;
use super::force::{self, Allowance};
use super::refill::refilled;
use super::rota::Rota;
use super::wishes::Wishes;

/// Each step gets a *stage* or two of work, enough to place every meeting a few times: so much for
/// each meeting, and so much for each of its days up to that many.
const STAGE: (u64, u64, u64) = (3_000, 30, 600);
/// A few meetings are worth more passes: so much work for each two, and at most that.
const SMALL: (u64, u64) = (8_000, 10_000_000);
/// The same for taking back lengthened gaps, which matter most.
const SMALL_STRETCHED: (u64, u64) = (2_000, 50_000_000);
/// Forcing works on few meetings at a time, so its stage is no longer than this.
const FORCING: u64 = 300_000_000;
/// A replan leaves most meetings alone, and each one that it moves is felt.
/// Its stage is so many times as long, and at least that many times the work for a few meetings.
const REPLAN: (u64, u64) = (4, 20);

pub(super) struct Attempt<'a, 'b> {
    wishes: &'a Wishes<'a>,
    period: u32,
    search: &'a mut Steadying<'b>,
    /// The part of the search's budget that is not to be spent.
    reserved: u64,
}

impl<'a, 'b> Attempt<'a, 'b> {
    pub(super) fn new(wishes: &'a Wishes<'a>, period: u32, search: &'a mut Steadying<'b>) -> Self {
        Self { wishes, period, search, reserved: 0 }
    }

    pub(super) fn reserve(&mut self, work: u64) {
        self.reserved = work;
    }

    /// Places the meetings around those with `pinned` days, starting from the previous rota.
    pub(super) fn build(mut self, pinned: &[Option<&Recurrence>]) -> Option<Schedule> {
        if self.search.stop.should_stop() {
            return None;
        }
        let first = self.wishes.at_first();
        let mut rota = Rota::new(&first, self.period, self.search.seed);
        rota.start_from(&first, |meeting| *pinned.get(meeting)?);
        rota.pin(&first);
        rota.start_from(&first, |meeting| first.previous(meeting));
        let stage = rota.negotiate(&first, self.stage(), self.left(), self.search.stop);
        self.finish(rota, stage?)
    }

    /// Improves `known` where it stands.
    pub(super) fn mend(mut self, known: &Schedule) -> Option<Schedule> {
        self.finish(self.restart(known.recurrences()), self.stage())
    }

    /// Takes back gaps that `known` lengthens. `None` if there are none.
    pub(super) fn shorten(mut self, known: &Schedule) -> Option<Schedule> {
        self.wishes.lengthened_in(known).next()?;
        let Steadying { seed, stop, .. } = *self.search;
        let quick = refilled(self.wishes, known, self.period, seed, stop);
        let mut rota = self.restart(quick.as_ref().unwrap_or(known).recurrences());
        if quick.is_none() {
            rota.tidy(self.wishes, self.left() / 2, stop);
        }
        let forced = self.force(rota, self.stage());
        forced.and_then(|forced| Schedule::new(forced).ok()).or(quick)
    }

    fn finish(&mut self, mut rota: Rota<'a>, stage: u64) -> Option<Schedule> {
        let is_settled = |meeting: usize| {
            rota.recurrence(meeting).is_some_and(|days| !self.wishes.is_lengthened(meeting, days))
        };
        if !(0..self.wishes.asked.len()).all(is_settled) {
            let forced = self.force(rota, stage)?;
            rota = self.restart(&forced);
            if self.search.stop.should_stop() {
                return Schedule::new(forced).ok();
            }
        }
        rota.soften(self.wishes);
        rota.polish(self.wishes, self.left().min(rota.work + stage), self.search.stop);
        self.spend(&rota);
        Schedule::new(rota.into_recurrences()?).ok()
    }

    fn force(&mut self, mut rota: Rota<'_>, stage: u64) -> Option<Vec<Recurrence>> {
        if self.search.stop.should_stop() {
            return None;
        }
        let least =
            if self.wishes.eased.is_some() { self.wishes.work_for_few(SMALL_STRETCHED) } else { 0 };
        let stage = stage.max(least).min(FORCING);
        // With few left to fit in, success is likely, and keeps the rest steady.
        let count = self.wishes.asked.len();
        let is_close =
            50 * (0..count).filter(|&one| rota.recurrence(one).is_none()).count() <= count;
        self.search.has_come_close |= is_close;
        let fitting = if is_close { 4 * stage } else { stage };
        let allowance = Allowance { fitting, stage, total: self.left() / 4 * 3 };
        let forced =
            force::fit_in(self.wishes, &mut rota, allowance, self.search.seed, self.search.stop);
        self.spend(&rota);
        forced
    }

    /// A stop leaves some meetings without a plan.
    fn restart(&self, recurrences: &[Recurrence]) -> Rota<'a> {
        let mut rota = Rota::new(self.wishes, self.period, self.search.seed);
        let stop = self.search.stop;
        rota.start_from(self.wishes, |meeting| {
            recurrences.get(meeting).filter(|_| !stop.should_stop())
        });
        rota
    }

    fn stage(&self) -> u64 {
        let each = STAGE.0 + STAGE.1 * u64::from(self.period).min(STAGE.2);
        let stage = self.wishes.work_for_few(SMALL) + each * self.wishes.asked.len() as u64;
        match self.wishes.is_replan() {
            true => (REPLAN.0 * stage).max(REPLAN.1 * self.wishes.work_for_few(SMALL)),
            false => stage,
        }
    }

    fn left(&self) -> u64 {
        self.search.left.saturating_sub(self.reserved)
    }

    fn spend(&mut self, rota: &Rota<'_>) {
        self.search.left = self.search.left.saturating_sub(rota.work);
    }
}
