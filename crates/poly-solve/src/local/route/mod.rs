//! Finds the cheapest days for one meeting at the board's prices: its *route*.

mod band;
mod window;

use fastrand::Rng;
use poly_core::{Layout, Weekdays};

use super::board::Board;
use super::parameters::{NARROWEST_BAND, NOISE, QUIET};
use band::Band;
use window::Window;

/// How many starting days a route round the whole period tries: one vector's worth.
const STARTS: usize = 8;
const NOISE_TABLE: usize = 4096;

/// Buffers that outlive one route.
pub(crate) struct Scratch {
    noise: Vec<f32>,
    costs: Vec<f32>,
    attempt: Vec<u32>,
    span: Window<1>,
    cycle: Window<STARTS>,
    /// The days found last, ascending. Those from the period on belong to its next lap.
    pub(crate) route: Vec<u32>,
}

impl Scratch {
    pub(crate) fn new() -> Self {
        let mut rng = Rng::with_seed(0);
        Self {
            noise: (0..2 * NOISE_TABLE).map(|_| NOISE * rng.f32()).collect(),
            costs: Vec::new(),
            attempt: Vec::new(),
            span: Window::default(),
            cycle: Window::default(),
            route: Vec::new(),
        }
    }

    /// The days found last, within one period and ascending.
    pub(crate) fn days(&self, period: u32) -> Vec<u32> {
        let (this, next) = self.route.split_at(self.route.partition_point(|&day| day < period));
        next.iter().map(|day| day - period).chain(this.iter().copied()).collect()
    }
}

/// One meeting's search for days. The days that it gives up must be off the board already, and
/// its open days must allow its gap.
pub(crate) struct Router<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) board: &'a mut Board,
    pub(crate) meeting: usize,
    pub(crate) gap: usize,
    pub(crate) base_cost: f32,
    /// How many evictions a narrow route may need, and still be taken without a wider look.
    pub(crate) tolerated: usize,
    pub(crate) rng: &'a mut Rng,
    pub(crate) scratch: &'a mut Scratch,
    pub(crate) work: &'a mut u64,
}

impl Router<'_> {
    /// Finds the occurrences between one on day `start` and one `length` days later.
    pub(crate) fn span(&mut self, start: usize, length: usize) {
        for width in self.widths() {
            let band = Band::new(length, self.gap, width);
            let is_open = self.along(band, start).is_finite();
            std::mem::swap(&mut self.scratch.route, &mut self.scratch.attempt);
            if is_open && self.is_harmless() {
                return;
            }
            if band.width < width {
                break;
            }
        }
        self.prices(start + 1, length);
        let Scratch { span, costs, route, .. } = &mut *self.scratch;
        span.cheapest(costs, self.gap, [self.gap - 1], length, route);
        route.pop();
        shift(route, start + 1);
        *self.work += 100 + 3 * length as u64;
    }

    /// Finds occurrences round the whole period.
    pub(crate) fn cycle(&mut self) {
        let (period, gap) = (self.period(), self.gap);
        for width in self.widths() {
            if self.banded_cycle(width).is_finite() && self.is_harmless() {
                return;
            }
        }
        let origin = self.rng.usize(..period);
        self.prices(origin, period);
        let Scratch { cycle, costs, route, .. } = &mut *self.scratch;
        if gap == period {
            route.clear();
            route.extend(cheapest_places::<1>(costs).map(|place| place as u32));
            *self.work += 50 + 2 * period as u64;
        } else {
            // Every route has a day among the last `gap`, and starts there one period earlier.
            cycle.cheapest(costs, gap, cheapest_places(&costs[period - gap..]), period, route);
            *self.work += 150 + 5 * period as u64 + 4 * gap as u64;
        }
        shift(route, origin);
    }

    /// What the meeting would pay for each of `length` days from `start`: infinity where closed.
    pub(crate) fn prices(&mut self, start: usize, length: usize) -> &[f32] {
        self.scratch.costs.clear();
        self.append_prices(start, length);
        &self.scratch.costs
    }

    fn period(&self) -> usize {
        self.board.table.period as usize
    }

    fn widths(&self) -> impl Iterator<Item = usize> + use<> {
        let gap = self.gap;
        std::iter::successors(Some(NARROWEST_BAND), |width| Some(4 * width))
            .take_while(move |width| 2 * width < gap)
    }

    /// Returns the route's cost.
    fn banded_cycle(&mut self, width: usize) -> f32 {
        let period = self.period();
        let (band, origin) = (Band::new(period, self.gap, width), self.rng.usize(..period));
        *self.work += 100 + 3 * width as u64;
        let costs = self.prices(origin, width);
        let starts =
            cheapest_places::<STARTS>(costs).map(|place| ((origin + place) % period, costs[place]));
        // A stiff route is decided by its start, so the work saved on its band goes into starts.
        let tries = if self.gap == period { 1 } else { (width / band.width).min(STARTS) };
        let mut least = f32::INFINITY;
        for &(start, cost) in &starts[..tries] {
            let total = cost + self.along(band, start);
            if total < least {
                least = total;
                self.scratch.route.clear();
                self.scratch.route.push(start as u32);
                self.scratch.route.extend(&self.scratch.attempt);
            }
        }
        least
    }

    /// Leaves the cheapest route within `band` in `attempt`, and returns its cost.
    fn along(&mut self, band: Band, start: usize) -> f32 {
        self.scratch.costs.clear();
        for opening in band.openings() {
            self.append_prices(start + opening, band.width);
            *self.work += 60 + 3 * band.width as u64;
        }
        let cost = band.cheapest(&mut self.scratch.costs, &mut self.scratch.attempt);
        shift(&mut self.scratch.attempt, start);
        cost
    }

    /// Whether the route needs no more evictions than are tolerated.
    pub(crate) fn is_harmless(&mut self) -> bool {
        let members = self.layout.members(self.meeting);
        *self.work += 12 * (members.len() * self.scratch.route.len()) as u64;
        let mut evictions = 0;
        for day in self.scratch.route.iter().map(|day| day % self.board.table.period) {
            for &member in members {
                evictions += usize::from(
                    self.board.victim(self.layout, member as usize, day, self.rng).is_some(),
                );
            }
            if evictions > self.tolerated {
                return false;
            }
        }
        true
    }

    fn append_prices(&mut self, start: usize, length: usize) {
        let start = start.checked_sub(self.period()).unwrap_or(start);
        let Scratch { costs, noise, .. } = &mut *self.scratch;
        let from = costs.len();
        let scale = if self.board.spacing.weights.is_empty() { 1.0 } else { QUIET };
        while costs.len() < from + length {
            let some = &noise[self.rng.usize(..NOISE_TABLE)..]
                [..NOISE_TABLE.min(from + length - costs.len())];

            costs.extend(some.iter().map(|noise| scale * noise + self.base_cost));
        }
        let (costs, members) = (&mut costs[from..], self.layout.members(self.meeting));
        for &member in members {
            self.board.add_prices(self.layout, member as usize, start, costs, self.work);
        }
        *self.work += (members.len().saturating_sub(2) * (10 + length / 4)) as u64;
        let (open, week) = (self.layout.open(self.meeting), self.layout.week());
        if open != Weekdays::all(week) {
            for closed in (0..week).filter(|&ahead| !open.contains((start + ahead) % week)) {
                for cost in costs.iter_mut().skip(closed).step_by(week) {
                    *cost = f32::INFINITY;
                }
            }
        }
    }
}

fn shift(route: &mut [u32], by: usize) {
    for day in route {
        *day += by as u32;
    }
}

/// The positions of the `N` lowest finite costs; the first position stands in if there are fewer.
fn cheapest_places<const N: usize>(costs: &[f32]) -> [usize; N] {
    if costs.len() <= N {
        return std::array::from_fn(|place| if place < costs.len() { place } else { 0 });
    }
    let mut best = [(f32::INFINITY, 0); N];
    for (place, &cost) in costs.iter().enumerate() {
        let mut rank = N;
        while rank > 0 && cost < best[rank - 1].0 {
            rank -= 1;
            if rank + 1 < N {
                best[rank + 1] = best[rank];
            }
            best[rank] = (cost, place);
        }
    }
    best.map(|entry| entry.1)
}
