//! Rotas that people can keep: on cadence, lengthened only where they must be, and close to the
//! rota before.
//!
//! All three are one aim, the least total regret, and use the board and the routes of the local
//! search. A timetable's period need not be a multiple of every gap: a cycle of any length books
//! the days on which it falls in some lap.

mod choice;
mod cycles;
mod force;
mod menu;
mod periods;
mod rota;
mod wishes;

use poly_core::{Recurrence, Schedule, Stop};

use rota::Rota;
pub(crate) use wishes::Wishes;

/// Once there is a rota, further periods are tried for this much work for each two meetings, and
/// at most that in all.
const EXPLORING: (u64, u64) = (40_000, 150_000_000);
/// This many periods may fail, or bring nothing, before only one is tried that is known to work.
/// A few meetings that have a schedule already get one less.
const BLIND_TRIES: usize = 2;
/// The placements without headway that count as a stall, on all but small instances.
const PATIENCE: usize = 4_000;
/// The work for fitting the last meetings in, and as much for polishing, beyond a multiple of the
/// work so far: at most so much for each day of each meeting, for each two meetings, and in all.
const STAGE: (u64, u64, u64) = (5_000, 8_000, 700_000_000);
/// Placing whole recurrences gets five such stages, and this much for each meeting.
const PLACING: u64 = 100_000;

pub(crate) struct Steadying<'a> {
    pub(crate) wishes: &'a Wishes<'a>,
    /// The gaps to aim for at first: those asked, but longer where it is known that they must be.
    pub(crate) eased: Option<Vec<u64>>,
    pub(crate) budget: u64,
    pub(crate) seed: u64,
    pub(crate) stop: &'a dyn Stop,
}

impl Steadying<'_> {
    /// A schedule within the allowed gaps, with less regret than `known`, which keeps them too.
    pub(crate) fn run(&self, known: Option<&Schedule>) -> Option<Schedule> {
        let eased = self.eased.clone().map(|asked| Wishes { asked, ..self.wishes.clone() });
        let first = eased.as_ref().unwrap_or(self.wishes);
        let mut least = known.map_or(f64::INFINITY, |known| self.wishes.total_regret(known));
        if least == 0.0 || self.wishes.asked.is_empty() {
            return None;
        }
        let (mut best, mut work, mut has_fallen_back) = (None, 0, false);
        let mut tries = usize::from(known.is_some() && self.wishes.asked.len() <= 16);
        for period in periods::candidates(first, known.map(Schedule::period)) {
            if least == 0.0 || work > self.budget || self.stop.should_stop() {
                break;
            }
            let fallback = known.filter(|known| u64::from(period).is_multiple_of(known.period()));
            let is_hopeful = if best.is_some() {
                work < self.exploring()
            } else {
                tries < BLIND_TRIES || fallback.is_some() && !has_fallen_back
            };
            if !is_hopeful {
                continue;
            }
            (tries, has_fallen_back) = (tries + 1, has_fallen_back || fallback.is_some());
            let Some(schedule) = self.attempt(first, period, fallback, &mut work) else { continue };
            // A longer period has to earn its place.
            let regret = self.wishes.total_regret(&schedule);
            if regret < least - 0.5 {
                (least, best) = (regret, Some(schedule));
            }
        }
        best
    }

    fn exploring(&self) -> u64 {
        (self.wishes.asked.len() as u64).pow(2).saturating_mul(EXPLORING.0).min(EXPLORING.1)
    }

    fn attempt(
        &self,
        first: &Wishes<'_>,
        period: u32,
        fallback: Option<&Schedule>,
        work: &mut u64,
    ) -> Option<Schedule> {
        let meetings = first.asked.len() as u64;
        let stage = meetings
            .saturating_mul((STAGE.0 * u64::from(period)).min(STAGE.1 * meetings))
            .min(STAGE.2);
        let left = self.budget.saturating_sub(*work);
        let restart =
            |start: &[Recurrence]| Rota::new(self.wishes, period, |one| start.get(one), self.seed);
        let mut rota = Rota::new(first, period, |meeting| first.previous(meeting), self.seed);
        // Where gaps must be lengthened, some member is so full that insisting seldom helps.
        let patience =
            if self.eased.is_some() { 0 } else { (40 * first.asked.len()).min(PATIENCE) };
        if !rota.negotiate(first, patience, left.min(5 * stage + PLACING * meetings), self.stop) {
            let budget = left.min(2 * rota.work + stage);
            let forced =
                force::fit_in(self.wishes, &first.asked, &mut rota, budget, self.seed, self.stop);
            *work += rota.work;
            rota = restart(forced.as_deref().or(fallback.map(Schedule::recurrences))?);
            rota.soften(self.wishes);
        }
        if rota.is_complete() {
            let budget = 3 * rota.work + stage;
            rota.polish(self.wishes, left.min(budget), self.stop);
        }
        *work += rota.work;
        Schedule::new(rota.into_recurrences()?).ok()
    }
}
