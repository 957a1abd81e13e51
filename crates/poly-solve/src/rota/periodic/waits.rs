//! Repairs single waits of a meeting whose days are uneven anyway.
//!
//! Such a meeting loses only the day that another takes. Until the step ends it is *loose*: its
//! days are on the timetable, but it has no plan, and keeps the score that it had.

use std::collections::VecDeque;

use super::Periodic;
use crate::local::parameters::RIP_UP_REACH;
use crate::rota::score::Flaw;

impl Periodic<'_> {
    /// Takes a day from whoever is in the way of `meeting`, and queues them.
    pub(super) fn clear(&mut self, meeting: usize, day: u32, queue: &mut VecDeque<usize>) {
        let layout = self.request.layout;
        for member in layout.members(meeting).iter().map(|&member| member as usize) {
            let Some(victim) = self.board.victim(layout, member, day, &mut self.rng) else {
                continue;
            };
            self.board.add_history(member, day);
            self.step.before.entry(victim).or_insert(self.scores[victim]);
            self.work += 60;
            if self.is_uneven(victim, &self.board.table.days[victim]) {
                if let Some(plan) = self.plans[victim].take() {
                    self.note_change(victim, Some(plan));
                }
                self.board.evict(layout, victim, day);
                self.full.release(victim, &[day]);
            } else {
                self.change(victim, None, 0.0);
            }
            if !queue.contains(&victim) {
                queue.push_back(victim);
            }
        }
    }

    pub(super) fn is_loose(&self, meeting: usize) -> bool {
        self.plans[meeting].is_none() && !self.board.table.days[meeting].is_empty()
    }

    /// Whether the meeting has many uneven days, which nobody is used to yet.
    pub(super) fn is_uneven(&self, meeting: usize, days: &[u32]) -> bool {
        let is_routed = |plan: &super::Plan| plan.recurrence.days().len() > 1;
        !self.stays(meeting)
            && self.request.per_week(meeting).is_none()
            && days.len() > 3
            && self.scores[meeting][Flaw::Stretch] == 0
            && self.plans[meeting].as_ref().is_none_or(is_routed)
    }

    /// Ends every wait of a loose meeting that is too long. False if that needs an eviction, and
    /// none is allowed.
    pub(super) fn mend(
        &mut self,
        meeting: usize,
        may_evict: bool,
        queue: &mut VecDeque<usize>,
    ) -> bool {
        let (layout, period) = (self.request.layout, self.period());
        let factor =
            if self.scores[meeting][Flaw::Lengthened] > 0 { self.request.allowed } else { 1.0 };
        let gap = self.request.gap_times(meeting, factor).min(period.into()) as u32;
        loop {
            let days = &self.board.table.days[meeting];
            let count = days.len();
            self.work += 40 + count as u64 / 2;
            let around = (days[0] + period - days[count - 1] > gap).then_some(count - 1);
            let Some(late) = days.windows(2).position(|two| two[1] - two[0] > gap).or(around)
            else {
                return true;
            };
            // Slack may lie far away, so the chance of freeing r days on each side falls as 1 / r.
            let reach = ((RIP_UP_REACH / self.rng.f32().max(1e-6)) as usize).min((count - 1) / 2);
            let nth = |place: usize| days[(late + count - reach + place) % count];
            let (from, to) = (nth(0), nth(2 * reach + 1));
            for day in (1..=2 * reach).map(nth).collect::<Vec<_>>() {
                self.board.evict(layout, meeting, day);
                self.full.release(meeting, &[day]);
            }
            let base_cost =
                if may_evict { self.base_costs.of(layout.members(meeting)) } else { 0.01 };
            let length = (to + period - from - 1) % period + 1;
            self.router(meeting, gap, base_cost).span(from as usize, length as usize);
            let route = self.scratch.days(period);
            if !may_evict && !self.has_room(meeting, &route) {
                return false;
            }
            for day in route {
                self.clear(meeting, day, queue);
                self.board.book(layout, meeting, day);
                self.full.take(meeting, &[day]);
                let days = &mut self.board.table.days[meeting];
                days.insert(days.partition_point(|&other| other < day), day);
                self.work += 30 * layout.members(meeting).len() as u64;
            }
        }
    }
}
