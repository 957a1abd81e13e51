//! Chooses one meeting's recurrence, by weighing its score against the meetings in its way.

use poly_core::Recurrence;

use super::shapes::{Shape, weekdays};
use super::{Periodic, Plan};
use crate::local::route::Router;
use crate::local::timetable::{footprint, recurrence};
use crate::rota::parameters::{AMBITION, NEW_ROUTE, OCCUPANCY, WORTH};
use crate::rota::score::{Flaw, Score};
use crate::rota::search::Terms;

/// The best plan so far for a meeting that is off the timetable.
struct Choice {
    meeting: usize,
    /// The limit here is on the meeting's own score.
    terms: Terms,
    /// Its score before the step. Doing better than that is not worth evicting others for.
    before: Score,
    /// Whether the step is after a gap, so that lengthening another would gain nothing.
    is_strict: bool,
    cost: f32,
    plan: Option<Plan>,
}

impl Choice {
    /// What a score weighs against evictions.
    fn penalty(&self, score: Score) -> f32 {
        let ambition = self.terms.ambition;
        let weigh = |flaw: Flaw| {
            let new = (score[flaw] - self.before[flaw]).max(0);
            let new_weight = if flaw <= Flaw::Lengthened && self.is_strict {
                ambition.max(1.0)
            } else {
                ambition
            };
            // Returning to the earlier days does count in full: it takes back a chain of moves.
            let old_weight = ambition.min(1.0) * if flaw == Flaw::Moved { 1.0 } else { AMBITION.0 };
            WORTH[flaw as usize]
                * (new_weight * new as f32 + old_weight * (score[flaw] - new) as f32)
        };
        Flaw::ALL.into_iter().map(weigh).sum()
    }

    /// The most that days with this score may cost in evictions, and still be chosen.
    fn margin(&self, score: Score) -> f32 {
        if score > self.terms.limit { 0.0 } else { self.cost - self.penalty(score) }
    }
}

impl Periodic<'_> {
    /// The best plan whose score is within the limit of `terms`.
    pub(super) fn choose(&mut self, meeting: usize, terms: Terms) -> Option<Plan> {
        let before = self.step.before.get(&meeting).copied().unwrap_or_default();
        let mut choice = Choice {
            meeting,
            terms,
            before,
            is_strict: self.step.flaw >= Flaw::Lengthened,
            cost: 1e30,
            plan: None,
        };
        let previous = self.request.previous(meeting);
        if let Some(days) = previous.filter(|days| self.can_hold(meeting, days)) {
            self.consider(&mut choice, days.clone(), None);
        }
        let moved = Score::of(Flaw::Moved, previous.is_some().into());
        let shapes = self.shapes[meeting].clone();
        for &(shape, score) in shapes.iter() {
            if choice.margin(score + moved) > 0.0 {
                self.try_shape(&mut choice, shape);
            }
        }
        // Beyond the allowed stretch, any wait that is shorter than the worst so far is a gain.
        // On free days, bisection finds the shortest.
        let mut low = self.request.gap_times(meeting, self.request.allowed);
        let mut high =
            self.request.gap_times(meeting, self.step.worst_factor).min(self.period().into());
        let mut gap = high;
        while low < gap && (terms.may_evict || choice.plan.is_none() || gap < high) {
            let before = choice.cost;
            self.try_shape(&mut choice, Shape::Within(gap as u32));
            *(if choice.cost < before && !terms.may_evict { &mut high } else { &mut low }) = gap;
            gap = low.midpoint(high);
        }
        choice.plan
    }

    fn try_shape(&mut self, choice: &mut Choice, shape: Shape) {
        let (meeting, period) = (choice.meeting, self.period());
        match (shape, choice.terms.may_evict) {
            (Shape::Every { cycle, step }, may_evict) => {
                // The first day is best at or just before the one on which the meeting was due.
                let due = self.request.previous(meeting).map(|days| days.days()[0].get());
                let near = due.map_or_else(|| self.rng.u64(..cycle), |due| due.min(cycle - 1));
                let (near_step, needs) =
                    ((near % u64::from(step)) as u32, self.full.needs(meeting));
                self.work += 100 + u64::from(period / step * 6 + period / 16);
                let (offset, price) = match may_evict {
                    true => self.cheapest_offset(meeting, step as usize),
                    false => match self.full.free_offset(needs, step, near_step) {
                        Some(offset) => (offset, 0.0),
                        None => return,
                    },
                };
                let back = u64::from((near_step + step - offset) % step);
                let first = near.checked_sub(back).unwrap_or(offset.into());
                if let Ok(days) = Recurrence::every(cycle, first) {
                    self.consider(choice, days, Some(price));
                }
            }
            (Shape::Weekly(bits), _) => {
                if let Some(days) = weekdays(bits, self.request.week) {
                    self.consider(choice, days.reduced(), None);
                }
            }
            (Shape::Within(gap), true) => {
                let base_cost =
                    NEW_ROUTE * self.base_costs.of(self.request.layout.members(meeting));
                self.router(meeting, gap, base_cost).cycle();
                if let Some(days) = recurrence(&self.scratch.days(period), period) {
                    self.consider(choice, days, None);
                }
            }
            (Shape::Within(gap), false) => {
                let (needs, mut days) = (self.full.needs(meeting), Vec::new());
                for _ in 0..2 {
                    self.work += 100 + u64::from(30 * period / gap);
                    if self.full.walk(needs, gap, self.rng.u32(..period), &mut days).is_some()
                        && let Some(days) = recurrence(&days, period)
                    {
                        self.consider(choice, days, Some(0.0));
                    }
                }
            }
        }
    }

    pub(super) fn router(&mut self, meeting: usize, gap: u32, base_cost: f32) -> Router<'_> {
        let Self { request, board, rng, scratch, work, .. } = self;
        board.promote(request.layout, meeting, work);
        let (layout, gap) = (request.layout, gap as usize);
        Router { layout, board, meeting, gap, base_cost, tolerated: 0, rng, scratch, work }
    }

    /// An eviction takes all days of its victim, so the price of an offset is that of its dearest
    /// day. The mean breaks ties.
    fn cheapest_offset(&mut self, meeting: usize, step: usize) -> (u32, f32) {
        let period = self.period() as usize;
        self.work += (period + 3 * step) as u64;
        let mut totals = vec![(0f32, 0f32); step];
        for lap in self.router(meeting, 1, 0.0).prices(0, period).chunks(step) {
            for ((dearest, sum), &price) in totals.iter_mut().zip(lap) {
                (*dearest, *sum) = (dearest.max(price), *sum + price);
            }
        }
        let prices = totals.iter().map(|(dearest, sum)| dearest + sum / (2 * period / step) as f32);
        (0..).zip(prices).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f32::INFINITY))
    }

    /// Keeps a recurrence if it is the best so far. `price` is that of its days, if known.
    fn consider(&mut self, choice: &mut Choice, recurrence: Recurrence, price: Option<f32>) {
        let (meeting, period) = (choice.meeting, self.period());
        let score = self.request.score(meeting, &recurrence);
        self.work += 100 + 8 * recurrence.days().len() as u64;
        let margin = choice.margin(score);
        if price.unwrap_or(0.0) >= margin {
            return;
        }
        let days = footprint(&recurrence, period);
        let cost = match (choice.terms.may_evict, price) {
            (true, _) => self.cost_of(meeting, &days, price),
            (false, None) if !self.has_room(meeting, &days) => return,
            (false, _) => 0.0,
        };
        let cost = cost + OCCUPANCY * days.len() as f32 / period as f32;
        if cost < margin {
            choice.cost = cost + choice.penalty(score);
            choice.plan = Some(Plan { recurrence, score });
        }
    }

    /// The price of these days, or the cost of the meetings that they evict if that is more.
    fn cost_of(&mut self, meeting: usize, days: &[u32], price: Option<f32>) -> f32 {
        let (layout, needs) = (self.request.layout, self.full.needs(meeting));
        let (mut victims, mut evictions, mut dearest) = (Vec::new(), 0.0, price.unwrap_or(0.0));
        self.work += 10 * days.len() as u64;
        for &day in days {
            if self.full.has_room(needs, day) {
                continue;
            }
            if price.is_none() {
                dearest = dearest.max(self.router(meeting, 1, 0.0).prices(day as usize, 1)[0]);
            }
            for &member in layout.members(meeting) {
                self.work += 30 + 3 * victims.len() as u64;
                let Some(victim) = self.board.victim(layout, member as usize, day, &mut self.rng)
                else {
                    continue;
                };
                let is_single = layout.places(member as usize).iter().all(|&count| count <= 1);
                let makes_room = |&other: &usize| {
                    other == victim
                        || !is_single
                            && layout.members(other).contains(&member)
                            && self.board.table.days[other].binary_search(&day).is_ok()
                };
                if !victims.iter().any(makes_room) {
                    victims.push(victim);
                    evictions += self.board.eviction_costs[victim];
                }
            }
        }
        dearest.max(evictions)
    }
}
