//! Picks one meeting's recurrence, by weighing the prices of its days against its regret.

use num_integer::gcd;
use poly_core::Recurrence;

use super::menu::Shape;
use super::wishes::Wishes;
use crate::local::parameters::{NARROWEST_BAND, OCCUPANCY_COST};
use crate::local::route::Router;
use crate::local::timetable::{footprint, recurrence};

/// The base cost of an occurrence on an uneven route: low, so that dodging beats evicting.
const ROUTED_COST: f32 = 0.2;
/// A day that is cheaper than this has room.
const FREE: f32 = 0.5;

#[derive(Clone)]
pub(super) struct Plan {
    pub(super) recurrence: Recurrence,
    pub(super) regret: f32,
}

/// What a meeting asks of a plan.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    /// The weight of regret against prices.
    pub(super) insistence: f32,
    /// Only plans with less regret than this will do.
    pub(super) ceiling: f32,
    pub(super) may_evict: bool,
}

impl Terms {
    /// Any plan will do.
    pub(super) fn insisting(insistence: f32) -> Self {
        Self { insistence, ceiling: f32::INFINITY, may_evict: true }
    }
}

/// The best plan so far for the router's meeting, which must be off the board.
pub(super) struct Choice<'a> {
    pub(super) router: Router<'a>,
    pub(super) wishes: &'a Wishes<'a>,
    pub(super) terms: Terms,
    pub(super) best: Option<(f32, Plan)>,
}

impl Choice<'_> {
    fn period(&self) -> u32 {
        self.router.board.table.period
    }

    /// Whether a plan with this regret could beat the best.
    pub(super) fn is_in_reach(&self, regret: f32) -> bool {
        regret < self.terms.ceiling
            && self.best.as_ref().is_none_or(|best| self.terms.insistence * regret < best.0)
    }

    /// `firm` has the steps of the meetings that this one must not fight over the cadence.
    pub(super) fn try_shape(&mut self, shape: Shape, firm: &[u32]) {
        let period = self.period();
        match shape {
            // Cycles without a common factor meet sooner or later, whatever their offsets.
            Shape::Every { step, .. } if firm.iter().any(|&other| gcd(other, step) == 1) => {}
            Shape::Every { cycle, step } => {
                let (offset, price) = self.cheapest_offset(step as usize);
                if let Ok(recurrence) = Recurrence::every(cycle, offset as u64) {
                    self.consider(recurrence, Some(price));
                }
            }
            Shape::Within(gap) => {
                if self.wishes.shortest_gap(self.router.meeting) <= gap.into() {
                    (self.router.gap, self.router.base_cost) = (gap as usize, ROUTED_COST);
                    self.router.cycle();
                    self.router.base_cost = 0.0;
                    if (self.terms.may_evict || self.router.is_harmless())
                        && let Some(recurrence) =
                            recurrence(&self.router.scratch.days(period), period)
                    {
                        self.consider(recurrence, None);
                    }
                }
            }
        }
    }

    /// The cheapest of all offsets or, for a long step, a free one among a few.
    fn cheapest_offset(&mut self, step: usize) -> (usize, f32) {
        let period = self.period() as usize;
        let mut width = NARROWEST_BAND;
        loop {
            let is_whole = 4 * width > step;
            let (first, count) =
                if is_whole { (0, step) } else { (self.router.rng.usize(..step), width) };
            let mut totals = vec![(0f32, 0f32); count];
            let mut add = |prices: &[f32]| {
                for ((dearest, sum), &price) in totals.iter_mut().zip(prices) {
                    (*dearest, *sum) = (dearest.max(price), *sum + price);
                }
            };
            if is_whole {
                for lap in self.router.prices(0, period).chunks(step) {
                    add(lap);
                }
            } else {
                for start in (first..first + period).step_by(step) {
                    add(self.router.prices(start, count));
                }
            }
            let laps = period / step;
            *self.router.work += (200 + 4 * count + laps * (20 + 2 * count)) as u64;
            let prices =
                totals.iter().map(|(dearest, sum)| blend(*dearest, sum / laps as f32)).enumerate();
            let (place, price) =
                prices.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f32::INFINITY));
            if is_whole || price < FREE {
                return ((first + place) % step, price);
            }
            width *= 8;
        }
    }

    /// Keeps a recurrence if it is the best so far. `price` is that of its days, if known.
    pub(super) fn consider(&mut self, recurrence: Recurrence, price: Option<f32>) {
        let regret = self.wishes.regret(self.router.meeting, &recurrence);
        if !self.is_in_reach(regret) {
            return;
        }
        let least = self.best.as_ref().map_or(f32::INFINITY, |best| best.0);
        let to_beat = least - self.terms.insistence * regret;
        if price.is_some_and(|price| price >= to_beat) {
            return;
        }
        let days = footprint(&recurrence, self.period());
        let price = price.unwrap_or_else(|| self.price(&days));
        if !price.is_finite() {
            return;
        }
        let enough = if self.terms.may_evict { to_beat } else { 0.0 };
        let evictions = if price < FREE { 0.0 } else { self.eviction_cost(&days, enough) };
        let occupancy = OCCUPANCY_COST * days.len() as f32 / self.period() as f32;
        let cost = price.max(evictions) + occupancy + self.terms.insistence * regret;
        if evictions <= enough && cost < least {
            self.best = Some((cost, Plan { recurrence, regret }));
        }
    }

    fn price(&mut self, days: &[u32]) -> f32 {
        *self.router.work += 40 * days.len() as u64;
        let (mut dearest, mut sum) = (0f32, 0.0);
        for &day in days {
            let price = self.router.prices(day as usize, 1)[0];
            (dearest, sum) = (dearest.max(price), sum + price);
        }
        blend(dearest, sum / days.len() as f32)
    }

    /// The cost of the meetings that taking these days would evict, counted until it is above `enough`.
    fn eviction_cost(&mut self, days: &[u32], enough: f32) -> f32 {
        const MOST_VICTIMS: usize = 16;
        let Router { layout, board, meeting, rng, work, .. } = &mut self.router;
        let (mut victims, mut cost) = (Vec::new(), 0.0);
        for &member in layout.members(*meeting) {
            let is_single = layout.places(member as usize).iter().all(|&count| count <= 1);
            for &day in days {
                **work += 15;
                let Some(victim) = board.victim(layout, member as usize, day, rng) else {
                    continue;
                };
                let makes_room = |&other: &usize| {
                    other == victim
                        || !is_single
                            && layout.members(other).contains(&member)
                            && board.table.days[other].binary_search(&day).is_ok()
                };
                if !victims.iter().any(makes_room) {
                    victims.push(victim);
                    cost += board.eviction_costs[victim];
                    if cost > enough || victims.len() == MOST_VICTIMS {
                        return cost;
                    }
                }
            }
        }
        cost
    }
}

/// An eviction takes all days of its victim, so the price of some days is that of the dearest.
/// Their mean breaks ties.
fn blend(dearest: f32, mean: f32) -> f32 {
    dearest + mean / 2.0
}
