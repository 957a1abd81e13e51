//! The whole recurrences of all meetings on one period, and the moves that change them.

mod chains;
mod phases;

use std::collections::VecDeque;

use fastrand::Rng;
use num_integer::gcd;
use poly_core::{Layout, Recurrence};

use crate::local::board::Board;
use crate::local::parameters::{FORGETTING, KEPT_IN_PLACE, MOVED, STEADY_HISTORY_INCREMENT};
use crate::local::route::{Router, Scratch};
use crate::local::steady::choice::{Choice, Plan, Terms};
use crate::local::steady::menu::{Menus, Shape, least_steps};
use crate::local::steady::wishes::Wishes;
use crate::local::timetable::{Timetable, footprint};

/// An insistence at which regret outweighs every price but the next.
const ADAMANT: f32 = 100.0;
/// The cost of evicting a pinned meeting, or at first one from its previous days.
const IMMOVABLE: f32 = 1e6;

pub(super) struct Rota<'a> {
    layout: &'a Layout,
    board: Board,
    plans: Vec<Option<Plan>>,
    is_pinned: Vec<bool>,
    /// The share of the general insistence that each meeting still has.
    firmness: Vec<f32>,
    /// What a meeting on its previous days adds to the cost of evicting it.
    cost_of_moving: f32,
    /// What each meeting adds to the cost of evicting it, for having been hard to place.
    hardness: Vec<f32>,
    /// The meetings without a plan.
    queue: VecDeque<usize>,
    /// Those that could only have days by evicting the immovable.
    parked: Vec<usize>,
    /// The plans that were taken away since the last chain began, in order.
    journal: Vec<(usize, Plan)>,
    menus: Menus,
    least_steps: Vec<u32>,
    scratch: Scratch,
    rng: Rng,
    pub(super) work: u64,
}

impl<'a> Rota<'a> {
    /// Queues all meetings, the least free first.
    pub(super) fn new(wishes: &Wishes<'a>, period: u32, seed: u64) -> Self {
        let (layout, count) = (wishes.layout, wishes.asked.len());
        let occurrences =
            wishes.asked.iter().map(|&gap| u64::from(period).div_ceil(gap) as usize).sum();
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_cached_key(|&one| {
            (
                wishes.asked[one],
                layout.open(one).len(),
                std::cmp::Reverse(layout.members(one).len()),
            )
        });
        Self {
            layout,
            board: Board::new(
                layout,
                Timetable::empty(period, count),
                occurrences,
                STEADY_HISTORY_INCREMENT,
            ),
            plans: vec![None; count],
            is_pinned: vec![false; count],
            firmness: vec![1.0; count],
            cost_of_moving: IMMOVABLE,
            hardness: vec![0.0; count],
            queue: order.into(),
            parked: Vec::new(),
            journal: Vec::new(),
            menus: Menus::new(wishes, period),
            least_steps: least_steps(wishes, period),
            scratch: Scratch::new(),
            rng: Rng::with_seed(seed),
            work: 30_000 + 200 * count as u64,
        }
    }

    /// Gives each queued meeting its `start`, where that fits.
    pub(super) fn start_from<'b>(
        &mut self,
        wishes: &Wishes<'_>,
        start: impl Fn(usize) -> Option<&'b Recurrence>,
    ) {
        for meeting in std::mem::take(&mut self.queue) {
            match start(meeting).filter(|&days| self.fits(wishes, meeting, days)) {
                Some(days) => {
                    let plan =
                        Plan { regret: wishes.regret(meeting, days), recurrence: days.clone() };
                    self.place(wishes, meeting, plan, 0.0);
                }
                None => self.queue.push_back(meeting),
            }
        }
    }

    /// Keeps the negotiation from evicting the meetings that have a plan now.
    pub(super) fn pin(&mut self, wishes: &Wishes<'_>) {
        self.is_pinned = self.plans.iter().map(Option::is_some).collect();
        self.reprice(wishes);
    }

    fn admits(&self, wishes: &Wishes<'_>, meeting: usize, recurrence: &Recurrence) -> bool {
        wishes.allows(meeting, recurrence) && self.menus.cycles.has(recurrence.cycle())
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

    /// Lets meetings leave their previous days from now on, and forgets who was hard to place.
    pub(super) fn soften(&mut self, wishes: &Wishes<'_>) {
        self.hardness.fill(0.0);
        self.cost_of_moving = KEPT_IN_PLACE;
        self.reprice(wishes);
    }

    /// A cost of eviction counts from the next booking, so this books again where it has changed.
    fn reprice(&mut self, wishes: &Wishes<'_>) {
        for meeting in 0..self.plans.len() {
            let Some(plan) = self.plans[meeting].take() else { continue };
            if self.eviction_cost(wishes, meeting, &plan) == self.board.eviction_costs[meeting] {
                self.plans[meeting] = Some(plan);
            } else {
                self.board.rip_up(self.layout, meeting);
                self.place(wishes, meeting, plan, 0.0);
            }
        }
    }

    fn eviction_cost(&self, wishes: &Wishes<'_>, meeting: usize, plan: &Plan) -> f32 {
        if self.is_pinned[meeting] {
            IMMOVABLE
        } else if wishes.previous(meeting) == Some(&plan.recurrence) {
            1.0 + self.cost_of_moving
        } else {
            1.0
        }
    }

    fn regret(&self) -> f64 {
        self.plans.iter().flatten().map(|plan| f64::from(plan.regret)).sum()
    }

    pub(super) fn table(&self) -> &Timetable {
        &self.board.table
    }

    pub(super) fn recurrence(&self, meeting: usize) -> Option<&Recurrence> {
        self.plans[meeting].as_ref().map(|plan| &plan.recurrence)
    }

    /// The best plan on these terms, and its cost.
    fn choose(&mut self, wishes: &Wishes<'_>, meeting: usize, terms: Terms) -> Option<(f32, Plan)> {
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
        let mut choice = Choice { router, wishes, terms, best: None };
        if let Some(previous) = kept {
            choice.consider(previous.clone(), None);
        }
        let moving = if previous.is_some() { MOVED } else { 0.0 };
        for &(shape, regret) in menu.iter() {
            let is_greedy =
                matches!(shape, Shape::Every { step, .. } if step < self.least_steps[meeting]);
            if !is_greedy && choice.is_in_reach(moving + regret) {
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
        self.board.eviction_costs[meeting] = self.eviction_cost(wishes, meeting, &plan) + surcharge;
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
}
