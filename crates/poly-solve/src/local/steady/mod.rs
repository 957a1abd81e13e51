//! Rotas that people can keep: on cadence, lengthened only where they must be, and close to the
//! rota before.
//!
//! All three are one aim, the least total regret, and use the board and the routes of the local
//! search. A timetable's period need not be a multiple of every gap: a cycle of any length books
//! the days on which it falls in some lap.

mod attempt;
mod choice;
mod cycles;
mod force;
mod menu;
mod periods;
mod refill;
mod rota;
mod wishes;

use poly_core::{Recurrence, Schedule, Stop};

use attempt::Attempt;
pub(crate) use wishes::Wishes;

/// Further periods are tried up to this much work for each two meetings, and that much in all.
const EXPLORING: (u64, u64) = (40_000, 20_000_000);
/// The further seeds that a failed replan tries.
const FURTHER_REPLANS: usize = 3;
/// A known period is multiplied up to this, to share factors with the gaps.
const AROUND_KNOWN: u64 = 1_000;

/// The search for one rota. Every schedule that it returns keeps the allowed gaps.
pub(crate) struct Steadying<'a> {
    /// The most work for new rotas, and as much for improving a known one; and what is left of it.
    budget: u64,
    left: u64,
    seed: u64,
    stop: &'a dyn Stop,
    /// Whether some attempt found whole recurrences for nearly all meetings.
    has_come_close: bool,
}

impl<'a> Steadying<'a> {
    pub(crate) fn new(budget: u64, seed: u64, stop: &'a dyn Stop) -> Self {
        Self { budget, left: budget, seed, stop, has_come_close: false }
    }

    /// A rota built from nothing but the previous one. It soon gives up where places are scarce.
    pub(crate) fn afresh(&mut self, wishes: &Wishes<'_>) -> Option<Schedule> {
        if wishes.asked.is_empty() || !wishes.can_be_kept() {
            return None;
        }
        let reserve = self.left.saturating_sub(wishes.work_for_few(EXPLORING));
        let (mut best, mut least) = (None, f64::INFINITY);
        for (number, period) in periods::candidates(&wishes.at_first()).into_iter().enumerate() {
            if least == 0.0 || number > 0 && self.left <= reserve || self.stop.should_stop() {
                break;
            }
            let mut attempt = Attempt::new(wishes, period, self);
            if number > 0 {
                attempt.reserve(reserve);
            }
            let Some(schedule) = attempt.build(&[]) else { continue };
            // A longer period has to earn its place.
            let regret = wishes.total_regret(&schedule);
            if regret < least - wishes::NOTICEABLE {
                (least, best) = (regret, Some(schedule));
            }
        }
        best
    }

    /// Further tries at a replan that has failed afresh, though its gaps can be kept. Any other
    /// start would move far more.
    pub(crate) fn again(&mut self, wishes: &Wishes<'_>) -> Option<Schedule> {
        (0..FURTHER_REPLANS).filter(|_| wishes.is_replan()).find_map(|_| {
            self.seed = self.seed.wrapping_add(1);
            self.afresh(wishes)
        })
    }

    /// A rota that lengthens few gaps: if possible only those that `local` allows, and else those
    /// that `wide` does. `known` keeps the latter.
    pub(crate) fn stretch(
        &mut self,
        local: &Wishes<'_>,
        wide: &Wishes<'_>,
        known: &Schedule,
    ) -> Option<Schedule> {
        self.near(local, known)
            .or_else(|| self.has_come_close.then(|| self.afresh(wide))?)
            .or_else(|| self.improve(&Wishes { eased: None, ..wide.clone() }, known))
    }

    /// A fresh rota, or one in which full members keep their days of `known`.
    fn near(&mut self, wishes: &Wishes<'_>, known: &Schedule) -> Option<Schedule> {
        let pinned = at_full_members(wishes, known);
        if pinned.iter().all(Option::is_none) || !wishes.can_be_kept() {
            return self.afresh(wishes);
        }
        let period = periods::multiple(wishes, known.period(), AROUND_KNOWN);
        let around = period.and_then(|period| Attempt::new(wishes, period, self).build(&pinned));
        // Pins can stand in the way of fewer moves, or of fewer lengthened gaps.
        if !wishes.is_replan() && around.as_ref().is_none_or(|around| wishes.lengthens_few(around))
        {
            return around;
        }
        let is_better =
            |fresh: &Schedule| around.as_ref().is_none_or(|old| wishes.prefers(fresh, old));
        self.afresh(wishes).filter(is_better).or(around)
    }

    /// A rota with less regret than `known`, which keeps the allowed gaps.
    pub(crate) fn improve(&mut self, wishes: &Wishes<'_>, known: &Schedule) -> Option<Schedule> {
        if wishes.total_regret(known) == 0.0 || self.stop.should_stop() {
            return None;
        }
        self.left = self.budget;
        // Most gaps can be taken back on the known period, where that costs least.
        let short = periods::multiple(wishes, known.period(), 0)?;
        let within = Wishes { max_period: short.into(), previous: &[], ..wishes.clone() };
        let shortened = Attempt::new(&within, short, self).shorten(known);
        let start = shortened.as_ref().unwrap_or(known);

        let wishes = &wishes.no_longer_than_in(start);
        let period = periods::multiple(wishes, short.into(), AROUND_KNOWN)?;
        let pinned = at_full_members(wishes, start);
        let is_worth_it = 4 * pinned.iter().flatten().count() < 3 * pinned.len();
        let rebuilt =
            is_worth_it.then(|| Attempt::new(wishes, period, self).build(&pinned)).flatten();
        let rebuilt = rebuilt.or_else(|| Attempt::new(wishes, period, self).mend(start));
        let better = rebuilt.filter(|rebuilt| wishes.prefers(rebuilt, start)).or(shortened);
        better.filter(|better| wishes.prefers(better, known))
    }
}

/// The days in `known` of the meetings of each member who is full, and keeps the allowed gaps there.
/// Those are hard to find again, and may need that very period.
fn at_full_members<'a>(wishes: &Wishes<'_>, known: &'a Schedule) -> Vec<Option<&'a Recurrence>> {
    let (layout, recurrences) = (wishes.layout, known.recurrences());
    let is_kept = |&one: &u32| wishes.allows(one as usize, &recurrences[one as usize]);
    let mut pinned = vec![None; recurrences.len()];
    for (member, is_full) in wishes.full_members(&wishes.allowed).into_iter().enumerate() {
        let meetings = layout.meetings_of(member);
        if is_full && meetings.iter().all(is_kept) {
            for &meeting in meetings {
                pinned[meeting as usize] = Some(&recurrences[meeting as usize]);
            }
        }
    }
    pinned
}
