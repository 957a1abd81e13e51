//! Negotiation over whole recurrences, for one period.
//!
//! At first every meeting insists on the least regret that it can have, and evicts others to get
//! it, but none from its previous days. If that stalls, each insists a little less whenever it is
//! evicted, until all have days.

mod chains;

use std::collections::VecDeque;

use fastrand::Rng;
use num_integer::gcd;
use poly_core::{Layout, Recurrence, Stop};

use crate::local::board::Board;
use crate::local::parameters::{
    FORGETTING, HARDNESS_INCREMENT, HARDNESS_KEPT, INSISTENCE_KEPT, KEPT_IN_PLACE, MAKING_ROOM,
    MOVED, STEADY_HISTORY_INCREMENT,
};
use crate::local::route::{Router, Scratch};
use crate::local::steady::choice::{Choice, Plan};
use crate::local::steady::menu::Menus;
use crate::local::steady::wishes::Wishes;
use crate::local::timetable::{Timetable, footprint};

/// A meeting's insistence is the weight of its regret against prices. These are that of the first
/// phase, and that which only breaks ties.
const ADAMANT: f32 = 100.0;
const RESIGNED: f32 = 1e-4;
/// The cost of evicting a meeting from its previous days in the first phase.
const IMMOVABLE: f32 = 1e6;

pub(super) struct Rota<'a> {
    layout: &'a Layout,
    board: Board,
    plans: Vec<Option<Plan>>,
    insistence: Vec<f32>,
    /// What a meeting on its previous days adds to the cost of evicting it.
    cost_of_moving: f32,
    /// What each meeting adds to the cost of evicting it, for having been hard to place.
    hardness: Vec<f32>,
    /// The meetings without a plan.
    queue: VecDeque<usize>,
    /// Those that could only have days by moving others from their previous ones.
    parked: Vec<usize>,
    /// The plans that were taken away since the last chain began, in order.
    journal: Vec<(usize, Plan)>,
    menus: Menus,
    scratch: Scratch,
    rng: Rng,
    pub(super) work: u64,
}

impl<'a> Rota<'a> {
    /// Gives each meeting its `start` where that fits, and queues the others, the least free first.
    pub(super) fn new<'b>(
        wishes: &Wishes<'a>,
        period: u32,
        start: impl Fn(usize) -> Option<&'b Recurrence>,
        seed: u64,
    ) -> Self {
        let (layout, count) = (wishes.layout, wishes.asked.len());
        let occurrences =
            wishes.asked.iter().map(|&gap| u64::from(period).div_ceil(gap) as usize).sum();
        let mut rota = Self {
            layout,
            board: Board::new(
                layout,
                Timetable::empty(period, count),
                occurrences,
                STEADY_HISTORY_INCREMENT,
            ),
            plans: vec![None; count],
            insistence: vec![ADAMANT; count],
            cost_of_moving: IMMOVABLE,
            hardness: vec![0.0; count],
            queue: VecDeque::new(),
            parked: Vec::new(),
            journal: Vec::new(),
            menus: Menus::new(wishes, period),
            scratch: Scratch::new(),
            rng: Rng::with_seed(seed),
            work: 30_000 + 200 * count as u64,
        };
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_cached_key(|&one| {
            (
                wishes.asked[one],
                layout.open(one).len(),
                std::cmp::Reverse(layout.members(one).len()),
            )
        });
        for meeting in order {
            match start(meeting).filter(|&days| rota.fits(wishes, meeting, days)) {
                Some(days) => {
                    let plan =
                        Plan { regret: wishes.regret(meeting, days), recurrence: days.clone() };
                    rota.place(wishes, meeting, plan, 0.0);
                }
                None => rota.queue.push_back(meeting),
            }
        }
        rota
    }

    fn admits(&self, wishes: &Wishes<'_>, meeting: usize, recurrence: &Recurrence) -> bool {
        recurrence.recurrence_time().get() <= wishes.allowed[meeting]
            && self.menus.cycles.has(recurrence.cycle())
    }

    /// Whether a recurrence keeps a meeting's gap, on days that are open and have room.
    fn fits(&mut self, wishes: &Wishes<'_>, meeting: usize, recurrence: &Recurrence) -> bool {
        let (layout, days) = (self.layout, footprint(recurrence, self.board.table.period));
        if !self.admits(wishes, meeting, recurrence) {
            return false;
        }
        for &member in layout.members(meeting) {
            self.board.expect_look_ups(layout, member as usize, days.len());
        }
        self.board.promote(layout, meeting, &mut self.work);
        self.work += 20 * (days.len() * layout.members(meeting).len()) as u64;
        days.iter().all(|&day| {
            let has_room = |&member: &u32| {
                self.board.victim(layout, member as usize, day, &mut self.rng).is_none()
            };
            layout.open(meeting).contains(day as usize % layout.week())
                && layout.members(meeting).iter().all(has_room)
        })
    }

    /// Places the queued meetings. False if that stalls, or the work or the time runs out.
    ///
    /// `patience` is the least number of placements without headway that counts as a stall.
    pub(super) fn negotiate(
        &mut self,
        wishes: &Wishes<'_>,
        patience: usize,
        budget: u64,
        stop: &dyn Stop,
    ) -> bool {
        if self.phase(wishes, 1.0, patience, budget, stop) && wishes.previous.is_empty() {
            return true;
        }
        self.soften(wishes);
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
        self.phase(wishes, INSISTENCE_KEPT, patience, budget, stop)
    }

    /// Lets meetings give way from now on.
    pub(super) fn soften(&mut self, wishes: &Wishes<'_>) {
        self.insistence.fill(1.0);
        self.hardness.fill(0.0);
        self.cost_of_moving = KEPT_IN_PLACE;
        for meeting in 0..self.plans.len() {
            if let Some(plan) = self.plans[meeting].take() {
                self.board.rip_up(self.layout, meeting);
                self.place(wishes, meeting, plan, 0.0);
            }
        }
    }

    /// `kept` is the share of its insistence that a meeting keeps when it is evicted.
    fn phase(
        &mut self,
        wishes: &Wishes<'_>,
        kept: f32,
        patience: usize,
        budget: u64,
        stop: &dyn Stop,
    ) -> bool {
        // The queue's length when it had last fallen by a fifth, and the placements up to then.
        let (mut milestone, mut before) = (self.queue.len(), self.queue.len());
        for placements in 0.. {
            let Some(&meeting) = self.queue.front() else { break };
            // The last few knots are worth waiting for, since giving way seldom unties them.
            let is_nearly_done = 200 * milestone <= self.plans.len() && patience > 0;
            let allowed =
                if is_nearly_done { 8 * before + 10 * patience } else { 2 * before + patience };
            if placements > allowed + (10 * self.plans.len()).min(200)
                || self.work > budget
                || stop.should_stop()
            {
                return false;
            }
            let Some((cost, plan)) =
                self.choose(wishes, meeting, self.insistence[meeting], f32::INFINITY)
            else {
                return false;
            };
            self.queue.pop_front();
            if cost >= IMMOVABLE {
                self.parked.push(meeting);
                continue;
            }
            self.place(wishes, meeting, plan, self.hardness[meeting]);
            let increment = if self.journal.is_empty() { 0.0 } else { HARDNESS_INCREMENT };
            self.hardness[meeting] = HARDNESS_KEPT * self.hardness[meeting] + increment;
            for (victim, _) in self.journal.drain(..) {
                self.insistence[victim] = (self.insistence[victim] * kept).max(RESIGNED);
            }
            self.forget_at_times(meeting);
            if 5 * self.queue.len() <= 4 * milestone {
                (milestone, before) = (self.queue.len(), before.max(placements));
            }
        }
        true
    }

    pub(super) fn table(&self) -> &Timetable {
        &self.board.table
    }

    pub(super) fn recurrence(&self, meeting: usize) -> Option<&Recurrence> {
        self.plans[meeting].as_ref().map(|plan| &plan.recurrence)
    }

    /// The best plan with less regret than `ceiling`, and its cost.
    fn choose(
        &mut self,
        wishes: &Wishes<'_>,
        meeting: usize,
        insistence: f32,
        ceiling: f32,
    ) -> Option<(f32, Plan)> {
        self.board.promote(self.layout, meeting, &mut self.work);
        let (menu, firm) = (self.menus.of(wishes, meeting), self.firm_steps(wishes, meeting));
        let previous = wishes.previous(meeting);
        let kept = previous.filter(|days| self.admits(wishes, meeting, days));
        let router = Router {
            layout: self.layout,
            board: &mut self.board,
            meeting,
            gap: 1,
            base_cost: 0.0,
            tolerated: 0,
            rng: &mut self.rng,
            scratch: &mut self.scratch,
            work: &mut self.work,
        };
        let mut choice = Choice { router, wishes, insistence, ceiling, best: None };
        if let Some(previous) = kept {
            choice.consider(previous.clone(), None);
        }
        let moving = if previous.is_some() { MOVED } else { 0.0 };
        for &(shape, regret) in menu.iter() {
            if choice.is_in_reach(moving + regret) {
                choice.try_shape(shape, &firm);
            }
        }
        choice.best
    }

    /// The steps of the more frequent meetings that are on cadence and compete for a single place.
    fn firm_steps(&mut self, wishes: &Wishes<'_>, meeting: usize) -> Vec<u32> {
        const LOOKED_AT: usize = 64;
        let mut steps = Vec::new();
        for member in self.layout.members(meeting).iter().map(|&member| member as usize) {
            if self.layout.places(member).iter().any(|&count| count > 1) {
                continue;
            }
            let others = self.layout.meetings_of(member);
            let from = self.rng.usize(..=others.len().saturating_sub(LOOKED_AT));
            for other in others[from..].iter().take(LOOKED_AT).map(|&other| other as usize) {
                self.work += 8;
                if let Some(plan) = &self.plans[other]
                    && wishes.asked[other] < wishes.asked[meeting]
                    && (plan.regret == 0.0 && plan.recurrence.days().len() == 1)
                {
                    steps.push(gcd(plan.recurrence.cycle(), self.board.table.period.into()) as u32);
                }
            }
        }
        steps.sort_unstable();
        steps.dedup();
        steps
    }

    /// Takes a meeting's plan away, and queues it.
    fn lift(&mut self, meeting: usize) {
        self.work += 50 + 10 * self.board.rip_up(self.layout, meeting).len() as u64;
        self.journal.extend(self.plans[meeting].take().map(|plan| (meeting, plan)));
        self.queue.push_back(meeting);
    }

    /// Books a plan, and lifts the meetings in its way.
    fn place(&mut self, wishes: &Wishes<'_>, meeting: usize, plan: Plan, surcharge: f32) {
        let days = footprint(&plan.recurrence, self.board.table.period);
        let members = self.layout.members(meeting);
        self.work += 200 + 20 * (days.len() * members.len()) as u64;
        for &day in &days {
            for member in members.iter().map(|&member| member as usize) {
                if let Some(victim) = self.board.victim(self.layout, member, day, &mut self.rng) {
                    self.lift(victim);
                    self.board.add_history(member, day);
                }
            }
        }
        let is_kept = wishes.previous(meeting) == Some(&plan.recurrence);
        let moving = if is_kept { self.cost_of_moving } else { 0.0 };
        self.board.eviction_costs[meeting] = 1.0 + moving + surcharge;
        self.board.place(self.layout, meeting, days);
        self.plans[meeting] = Some(plan);
    }

    /// A knot that has learnt too much no longer moves, so each forgets now and then.
    fn forget_at_times(&mut self, meeting: usize) {
        if self.rng.f32() < FORGETTING {
            self.hardness[meeting] = 0.0;
            for &member in self.layout.members(meeting) {
                self.board.halve_history_of(member as usize, &mut self.work);
            }
        }
    }

    /// `None` if some meeting has no plan.
    pub(super) fn into_recurrences(self) -> Option<Vec<Recurrence>> {
        self.plans.into_iter().map(|plan| Some(plan?.recurrence)).collect()
    }

    pub(super) fn is_complete(&self) -> bool {
        self.queue.is_empty()
    }
}
