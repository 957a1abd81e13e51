//! Ejection chains: a meeting takes better days, its victims take others in turn, and all of it is
//! undone unless it ends well.

use poly_core::Stop;

use super::Rota;
use crate::local::parameters::CHAIN_LENGTH;
use crate::local::steady::choice::Terms;
use crate::local::steady::wishes::Wishes;

/// The insistence of a victim: low, so that it ends the chain where it can.
const IN_CHAIN: f32 = 0.02;
/// What it costs more to evict a meeting that the same chain has placed.
const TABU: f32 = 4.0;
/// The least gain in regret that counts.
const WORTHWHILE: f32 = 0.05;
/// A pass that lowers the regret by a smaller share than this has failed.
const PASS_GAIN: f64 = 0.01;
/// A pass over many first tries about so many meetings, and goes on if it promises that gain.
const SAMPLE: (usize, f64) = (1_000, 0.03);
/// The passes that may fail in a replan, each with longer chains. Otherwise the first is the last.
const FAILED_PASSES: usize = 3;
/// Making room tries this many chains that move one meeting, and twice as many for each more.
const FIRST_TRIES: usize = 10;

impl Rota<'_> {
    /// Lowers the regrets for as long as that pays. It does nothing while a meeting has no plan.
    pub(in crate::local::steady) fn polish(
        &mut self,
        wishes: &Wishes<'_>,
        budget: u64,
        stop: &dyn Stop,
    ) {
        for (meeting, plan) in self.plans.iter_mut().enumerate() {
            if let Some(plan) = plan {
                plan.regret = wishes.regret(meeting, &plan.recurrence);
            }
        }
        self.tidy(wishes, budget, stop);
        let (mut failures, most) = (0, if wishes.is_replan() { FAILED_PASSES } else { 1 });
        while failures < most && self.work <= budget {
            let before = self.regret();
            self.board.halve_history(&mut self.work);
            // Short chains first: they find most of the gain for little work.
            self.pass(wishes, if failures == 0 { 4 } else { CHAIN_LENGTH }, budget, stop);
            let has_improved = self.regret() < (1.0 - PASS_GAIN) * before;
            failures = if has_improved { failures.min(1) } else { failures + 1 };
        }
    }

    /// Gives each meeting the best plan that evicts nobody.
    pub(in crate::local::steady) fn tidy(
        &mut self,
        wishes: &Wishes<'_>,
        budget: u64,
        stop: &dyn Stop,
    ) {
        self.pass(wishes, 1, budget, stop);
    }

    /// One chain for each meeting with regret.
    fn pass(&mut self, wishes: &Wishes<'_>, length: usize, budget: u64, stop: &dyn Stop) {
        if !self.queue.is_empty() {
            return;
        }
        let has_regret =
            |&one: &usize| self.plans[one].as_ref().is_some_and(|plan| plan.regret > 0.0);
        let mut order: Vec<usize> = (0..self.plans.len()).filter(has_regret).collect();
        order.sort_by_key(|&meeting| wishes.asked[meeting]);
        if order.len() > 2 * SAMPLE.0 {
            let sample: Vec<usize> =
                order.iter().copied().step_by(order.len() / SAMPLE.0).collect();
            let before = self.regret();
            self.improve_each(wishes, &sample, length, budget, stop);
            if (before - self.regret()) * (order.len() / SAMPLE.0) as f64 <= SAMPLE.1 * before {
                return;
            }
        }
        self.improve_each(wishes, &order, length, budget, stop);
    }

    fn improve_each(
        &mut self,
        wishes: &Wishes<'_>,
        meetings: &[usize],
        length: usize,
        budget: u64,
        stop: &dyn Stop,
    ) {
        for &meeting in meetings {
            if self.work > budget || stop.should_stop() {
                break;
            }
            self.improve(wishes, meeting, length);
        }
    }

    /// One chain that gives `first` a better plan, and its victims plans within the gain.
    fn improve(&mut self, wishes: &Wishes<'_>, first: usize, length: usize) {
        self.journal.clear();
        self.lift(first);
        let (mut credit, mut counted) = (-WORTHWHILE, 0);
        for link in 0..length {
            let Some(&meeting) = self.queue.front() else { break };
            // A victim may spend the gain so far, and the regret that it had.
            let owed: f32 = self.journal[counted..].iter().map(|lifted| lifted.1.regret).sum();
            (credit, counted) = (credit + owed, self.journal.len());
            let insistence = if link == 0 { 1.0 } else { IN_CHAIN };
            let terms = Terms { insistence, ceiling: credit, may_evict: link + 1 < length };
            let Some((_, plan)) = self.choose(wishes, meeting, terms) else { break };
            credit -= plan.regret;
            self.queue.pop_front();
            self.place(wishes, meeting, plan, TABU);
        }
        self.end_chain(wishes, None);
    }

    /// Finds a plan for a meeting without one, by chains that may move ever more meetings from
    /// their previous days. The queue must be empty.
    pub(super) fn make_room(
        &mut self,
        wishes: &Wishes<'_>,
        meeting: usize,
        budget: u64,
        stop: &dyn Stop,
    ) -> bool {
        for moves in 1..20 {
            for _ in 0..FIRST_TRIES << moves {
                if self.insert(wishes, meeting, moves) {
                    return true;
                }
                if self.work > budget || stop.should_stop() {
                    return false;
                }
            }
        }
        false
    }

    /// One such chain. The history that it leaves steers the next one elsewhere.
    fn insert(&mut self, wishes: &Wishes<'_>, first: usize, moves: usize) -> bool {
        self.journal.clear();
        self.queue.push_back(first);
        let (mut moved, mut counted) = (Vec::new(), 0);
        for _ in 0..4 * (moves + 1) {
            let Some(&meeting) = self.queue.back() else { break };
            let Some((_, plan)) = self.choose(wishes, meeting, Terms::insisting(IN_CHAIN / 10.0))
            else {
                break;
            };
            let place = self.queue.len() - 1;
            self.place(wishes, meeting, plan, TABU);
            self.forget_at_times(meeting);
            for (victim, plan) in &self.journal[counted..] {
                if wishes.previous(*victim) == Some(&plan.recurrence) && !moved.contains(victim) {
                    moved.push(*victim);
                }
            }
            counted = self.journal.len();
            self.queue.remove(place);
            if moved.len() > moves {
                break;
            }
        }
        self.end_chain(wishes, Some(first))
    }

    /// Keeps the chain's plans if nobody is left without one, and else restores the old ones.
    /// `newcomer` had none before.
    fn end_chain(&mut self, wishes: &Wishes<'_>, newcomer: Option<usize>) -> bool {
        let is_kept = self.queue.is_empty();
        self.queue.clear();
        let mut touched = std::mem::take(&mut self.journal);
        touched.retain(|lifted| Some(lifted.0) != newcomer);
        touched.sort_by_key(|lifted| lifted.0);
        touched.dedup_by_key(|lifted| lifted.0);
        let before = touched.into_iter().map(|(meeting, plan)| (meeting, Some(plan)));
        let mut plans = Vec::new();
        for (meeting, old) in before.chain(newcomer.map(|meeting| (meeting, None))) {
            self.board.rip_up(self.layout, meeting);
            let new = self.plans[meeting].take();
            plans.extend(if is_kept { new } else { old }.map(|plan| (meeting, plan)));
        }
        for (meeting, plan) in plans {
            self.place(wishes, meeting, plan, 0.0);
        }
        is_kept
    }
}
