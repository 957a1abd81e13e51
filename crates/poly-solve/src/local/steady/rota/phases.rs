//! The two phases of a negotiation over whole recurrences.
//!
//! At first every meeting insists on the least regret that it can have, and evicts others to get
//! it, but none from its previous days. If that stalls, all insist less and less, until all have
//! days.

use poly_core::Stop;

use super::{ADAMANT, IMMOVABLE, Rota};
use crate::local::parameters::{
    HARDNESS_INCREMENT, HARDNESS_KEPT, INSISTENCE_KEPT, LAST_INSISTENCE, MAKING_ROOM,
};
use crate::local::steady::choice::Terms;
use crate::local::steady::wishes::Wishes;

/// The placements without headway that count as a stall: so many for each meeting, at most that
/// many, and on a long period no more than cover so many days.
const PATIENCE: (usize, usize, usize) = (40, 4_000, 1_000_000);
/// A rota with less regret than this for each meeting is nearly perfect.
const NEARLY_PERFECT: f64 = 0.1;

/// How the length of the queue has gone in one phase.
struct Headway {
    meetings: usize,
    patience: usize,
    placements: usize,
    /// The queue's length when it had last fallen by a fifth, and the placements up to then.
    milestone: usize,
    before: usize,
}

impl Rota<'_> {
    /// Places as many of the queued meetings as it can in about three stages of work.
    ///
    /// Returns the stage, made longer if it did not do for placing each meeting once, or `None`
    /// if not even the budget would.
    pub(in crate::local::steady) fn negotiate(
        &mut self,
        wishes: &Wishes<'_>,
        stage: u64,
        budget: u64,
        stop: &dyn Stop,
    ) -> Option<u64> {
        let stage = stage.max(self.insist(wishes, stage, budget, stop)?);
        if !self.queue.is_empty() || !self.parked.is_empty() {
            self.soften(wishes);
            if wishes.is_replan() {
                self.unpark(wishes, budget, stop);
            }
            self.queue.extend(self.parked.drain(..));
            // Where some are overfull, giving way spreads the last few knots further than forcing does.
            let is_nearly_done =
                200 * self.queue.len() <= self.plans.len() && self.is_nearly_perfect();
            if wishes.eased.is_none() || wishes.is_replan() || !is_nearly_done {
                self.give_way(wishes, 2 * stage, budget, stop);
            }
        }
        self.is_pinned.fill(false);
        Some(stage)
    }

    /// Returns the work of as many placements as there are meetings, if it got that far.
    /// `None` if that is out of reach.
    fn insist(
        &mut self,
        wishes: &Wishes<'_>,
        stage: u64,
        budget: u64,
        stop: &dyn Stop,
    ) -> Option<u64> {
        let (mut headway, mut first_pass, start) = (self.headway(wishes), 0, self.work);
        // Only a rota that is nearly perfect is worth a long fight.
        let mut is_worth_it = true;
        while self.work <= budget && !stop.should_stop() && !headway.is_stalled(is_worth_it) {
            if headway.placements == self.plans.len() {
                first_pass = self.work;
            }
            if !is_worth_it && first_pass > 0 && 3 * self.work > stage {
                break;
            }
            if headway.placements == self.plans.len() / 32 && self.work - start > budget / 16 {
                // At this pace, one pass would take twice the budget.
                return None;
            }
            if !self.place_next(wishes, ADAMANT, 1.0) {
                break;
            }
            if headway.note(self.queue.len()) {
                is_worth_it = self.is_nearly_perfect();
            }
        }
        Some(first_pass)
    }

    /// Fits the parked meetings in among those that stay put. It queues those for which that fails.
    fn unpark(&mut self, wishes: &Wishes<'_>, budget: u64, stop: &dyn Stop) {
        let mut left = std::mem::take(&mut self.queue);
        let parked = std::mem::take(&mut self.parked);
        let share =
            budget.saturating_sub(self.work).min(MAKING_ROOM) / (parked.len() as u64).max(1);
        for meeting in parked {
            if !self.make_room(wishes, meeting, self.work + share, stop) {
                left.push_back(meeting);
            }
        }
        self.queue = left;
    }

    /// Insistence falls evenly over so much work, and faster for those who are often evicted.
    fn give_way(&mut self, wishes: &Wishes<'_>, work: u64, budget: u64, stop: &dyn Stop) {
        let (mut headway, start) = (self.headway(wishes), self.work);
        while self.work <= budget.min(start + work) && !stop.should_stop() {
            let progress = (self.work - start) as f32 / work as f32;
            let is_stalled = progress > 0.5 && headway.is_stalled(false);
            if is_stalled
                || !self.place_next(wishes, LAST_INSISTENCE.powf(progress), INSISTENCE_KEPT)
            {
                break;
            }
            headway.note(self.queue.len());
        }
    }

    /// Places or parks the first of the queue. False if there is none, or it can have no plan.
    ///
    /// Each meeting that it evicts keeps the share `kept` of its firmness.
    fn place_next(&mut self, wishes: &Wishes<'_>, insistence: f32, kept: f32) -> bool {
        let Some(&meeting) = self.queue.front() else { return false };
        let terms = Terms::insisting((insistence * self.firmness[meeting]).max(1e-6));
        let Some((cost, plan)) = self.choose(wishes, meeting, terms) else { return false };
        self.queue.pop_front();
        if cost >= IMMOVABLE {
            self.parked.push(meeting);
            return true;
        }
        self.place(wishes, meeting, plan, self.hardness[meeting]);
        let increment = if self.journal.is_empty() { 0.0 } else { HARDNESS_INCREMENT };
        self.hardness[meeting] = HARDNESS_KEPT * self.hardness[meeting] + increment;
        for (victim, _) in self.journal.drain(..) {
            self.firmness[victim] = (self.firmness[victim] * kept).max(1e-4);
        }
        self.forget_at_times(meeting);
        true
    }

    fn is_nearly_perfect(&self) -> bool {
        self.regret() < NEARLY_PERFECT * self.plans.len() as f64
    }

    fn headway(&self, wishes: &Wishes<'_>) -> Headway {
        let (meetings, period) = (self.plans.len(), self.table().period as usize);
        // Where gaps must be lengthened, some member is so full that waiting seldom helps.
        let patience = match wishes.eased {
            Some(_) => 0,
            None => (PATIENCE.0 * meetings).min(PATIENCE.1).min(PATIENCE.2 / period),
        };
        let queued = self.queue.len();
        Headway { meetings, patience, placements: 0, milestone: queued, before: queued }
    }
}

impl Headway {
    /// Counts a placement. True if the queue has fallen by another fifth.
    fn note(&mut self, queued: usize) -> bool {
        self.placements += 1;
        let has_fallen = 5 * queued <= 4 * self.milestone;
        if has_fallen {
            (self.milestone, self.before) = (queued, self.before.max(self.placements));
        }
        has_fallen
    }

    /// With `awaits_the_last`, the last few knots get longer, since giving way seldom unties them.
    fn is_stalled(&self, awaits_the_last: bool) -> bool {
        let is_nearly_done = 200 * self.milestone <= self.meetings && self.patience > 0;
        let allowed = if awaits_the_last && is_nearly_done {
            8 * self.before + 10 * self.patience
        } else {
            2 * self.before + self.patience
        };
        self.placements > allowed + (10 * self.meetings).min(200)
    }
}
