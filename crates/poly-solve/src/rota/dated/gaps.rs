//! The steps of the search on real days, which keep gaps by adding meetings.

use std::collections::VecDeque;

use fastrand::Rng;
use poly_core::{MeetingId, Weight};

use super::Occurrence;
use super::days::Days;
use crate::rota::score::{Flaw, Score};
use crate::rota::search::{Rota, Terms};

/// A meeting that needs a full day picks one among so many of the latest.
const LATEST_DAYS: usize = 10;

/// A part is the wait around one day. The score counts the waits that are too long.
pub(super) struct Gaps<'a, 'b, W> {
    days: &'b mut Days<'a, W>,
    late: i64,
    journal: Vec<Occurrence>,
    /// Where the present step begins in the journal.
    step: usize,
    rng: Rng,
}

impl<'a, 'b, W: Weight> Gaps<'a, 'b, W> {
    pub(super) fn new(days: &'b mut Days<'a, W>, late: usize) -> Self {
        Self { days, late: late as i64, journal: Vec::new(), step: 0, rng: Rng::with_seed(0) }
    }

    fn flip(&mut self, id: MeetingId, day: i64) {
        let count = |days: &Days<'_, W>| {
            let [before, after] = [day, day + 1].map(|day| days.around(id, day));
            i64::from(days.is_late(id, before))
                + i64::from(after != before && days.is_late(id, after))
        };
        self.late -= count(self.days);
        self.days.flip(id, day);
        self.late += count(self.days);
        self.journal.push((id, day));
    }

    /// Holds the meeting on a full day, and queues those that give way.
    fn evict(&mut self, id: MeetingId, day: i64, queue: &mut VecDeque<Occurrence>) -> Option<()> {
        for &member in self.days.members(id) {
            if !self.days.has_room(member, day) {
                // A step does not undo its own repairs, nor take from a count per week.
                let is_settled = |&other: &MeetingId| {
                    !self.journal[self.step..].contains(&(other, day))
                        && !self.days.is_counted(other)
                };
                let others: Vec<MeetingId> =
                    self.days.held(member, day).filter(is_settled).collect();
                let victim = self.rng.choice(others)?;
                self.flip(victim, day);
                queue.push_back((victim, day));
            }
        }
        self.flip(id, day);
        Some(())
    }
}

impl<W: Weight> Rota for Gaps<'_, '_, W> {
    type Part = Occurrence;

    fn score(&self) -> Score {
        Score::of(Flaw::Lengthened, self.late)
    }

    fn least(&self) -> Score {
        Score::default()
    }

    fn work(&self) -> u64 {
        self.days.work
    }

    /// A wait with too long an absence in it cannot be kept by any step.
    fn fault(&self, (id, day): Occurrence) -> Option<Flaw> {
        let (wait, limit) = (self.days.around(id, day), self.days.limits[id.index()]);
        let route = Days::<W>::route(wait, limit, |day| self.days.is_open(id, day))?;
        (!route.is_empty()).then_some(Flaw::Lengthened)
    }

    fn free(&mut self, _: Occurrence, _: Flaw) {
        self.step = self.journal.len();
    }

    fn repair(
        &mut self,
        (id, day): Occurrence,
        terms: Terms,
        queue: &mut VecDeque<Occurrence>,
    ) -> bool {
        let ([mut from, to], limit) = (self.days.around(id, day), self.days.limits[id.index()]);
        self.days.work += 500;
        loop {
            if let Some(route) = self.days.even_route(id, [from, to]) {
                route.into_iter().for_each(|day| self.flip(id, day));
                return true;
            }
            let reach = ((from + 1).max(0)..=from + limit).rev();
            let free = reach.clone().find(|&day| self.days.is_free(id, day));
            let is_new = |day: i64| !self.journal[self.step..].contains(&(id, day));
            let open = reach.filter(|&day| self.days.is_open(id, day) && is_new(day));
            let open: Vec<i64> = open.take(LATEST_DAYS).collect();
            let Some(next) = free.or(self.rng.choice(open)).filter(|_| terms.may_evict) else {
                return false;
            };
            if self.evict(id, next, queue).is_none() {
                return false;
            }
            from = next;
        }
    }

    fn changes(&self) -> usize {
        self.journal.len()
    }

    /// A step that succeeds leaves no wait late that it has touched.
    fn keep(&mut self, _: usize) -> Vec<Occurrence> {
        Vec::new()
    }

    fn undo(&mut self, from: usize) {
        for (id, day) in self.journal.split_off(from).into_iter().rev() {
            self.flip(id, day);
        }
        self.journal.truncate(from);
    }

    fn commit(&mut self) {
        self.journal.clear();
    }
}
