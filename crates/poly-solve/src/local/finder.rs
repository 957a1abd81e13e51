//! Finds the cheapest days for one edge at the board's prices.

use fastrand::Rng;

use super::band::Band;
use super::board::Board;
use super::net::Net;
use super::route::Router;

/// How many starting days a route round the whole period tries.
const STARTS: usize = 8;
/// A long gap first looks at this many days for each meeting, then four times as many, and so on.
const NARROWEST: usize = 64;
const NOISE: f32 = 0.06;
const NOISE_TABLE: usize = 4096;

/// Buffers that outlive one route.
pub(super) struct Scratch {
    /// Random costs that break ties.
    noise: Vec<f32>,
    costs: Vec<f32>,
    attempt: Vec<u32>,
    span: Router<1>,
    cycle: Router<STARTS>,
    /// The days found last, ascending. Those from the period on belong to its next lap.
    pub(super) route: Vec<u32>,
}

impl Scratch {
    pub(super) fn new() -> Self {
        let mut rng = Rng::with_seed(0);

        let noise: Vec<f32> = (0..2 * NOISE_TABLE).map(|_| NOISE * rng.f32()).collect();
        Self {
            noise,
            costs: Vec::new(),
            attempt: Vec::new(),
            span: Router::default(),
            cycle: Router::default(),
            route: Vec::new(),
        }
    }
}

/// One edge's search for days. The days that it gives up must be off the board already.
pub(super) struct Finder<'a> {
    pub(super) net: &'a Net,
    pub(super) board: &'a mut Board,
    pub(super) edge: usize,
    pub(super) gap: usize,
    pub(super) fee: f32,
    pub(super) rng: &'a mut Rng,
    pub(super) scratch: &'a mut Scratch,
    pub(super) work: &'a mut u64,
}

impl Finder<'_> {
    /// Finds the meetings between one on day `start` and one `length` days later.
    pub(super) fn span(&mut self, start: usize, length: usize) {
        for width in self.widths() {
            let band = Band::new(length, self.gap, width);
            self.along(band, start);
            std::mem::swap(&mut self.scratch.route, &mut self.scratch.attempt);
            if self.is_harmless() {
                return;
            }
            if band.width < width {
                break;
            }
        }
        self.scratch.costs.clear();
        self.price(start + 1, length);
        let Scratch { span, costs, route, .. } = &mut *self.scratch;
        span.cheapest(costs, self.gap, [self.gap - 1], length, route);
        route.pop();
        route.iter_mut().for_each(|day| *day += start as u32 + 1);
        *self.work += 100 + 3 * length as u64;
    }

    /// Finds meetings round the whole period.
    pub(super) fn cycle(&mut self) {
        let (period, gap) = (self.period(), self.gap);
        for width in self.widths() {
            self.banded_cycle(width);
            if self.is_harmless() {
                return;
            }
        }
        let origin = self.rng.usize(..period);
        self.scratch.costs.clear();
        self.price(origin, period);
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
        route.iter_mut().for_each(|day| *day += origin as u32);
    }

    fn period(&self) -> usize {
        self.board.table.period as usize
    }

    fn widths(&self) -> impl Iterator<Item = usize> + use<> {
        let gap = self.gap;
        std::iter::successors(Some(NARROWEST), |width| Some(4 * width))
            .take_while(move |width| 2 * width < gap)
    }

    fn banded_cycle(&mut self, width: usize) {
        let period = self.period();
        let (band, origin) = (Band::new(period, self.gap, width), self.rng.usize(..period));
        self.scratch.costs.clear();
        self.price(origin, width);
        *self.work += 100 + 3 * width as u64;
        let starts: [(usize, f32); STARTS] = cheapest_places(&self.scratch.costs)
            .map(|place| ((origin + place) % period, self.scratch.costs[place]));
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
    }

    /// Leaves the cheapest route within `band` in `attempt`, and returns its cost.
    fn along(&mut self, band: Band, start: usize) -> f32 {
        self.scratch.costs.clear();
        for opening in band.openings() {
            self.price(start + opening, band.width);
            *self.work += 60 + 3 * band.width as u64;
        }
        let cost = band.cheapest(&mut self.scratch.costs, &mut self.scratch.attempt);
        self.scratch.attempt.iter_mut().for_each(|day| *day += start as u32);
        cost
    }

    /// Whether the route may be taken without a wider look: it evicts nobody or, at times, one.
    fn is_harmless(&mut self) -> bool {
        *self.work += 25 * self.scratch.route.len() as u64;
        let tolerated: usize = self.rng.bool().into();
        let rivals = self.scratch.route.iter().flat_map(|day| {
            let day = day % self.board.table.period;
            self.net.ends[self.edge]
                .map(|person| self.board.rival(self.net, person as usize, day, self.edge))
        });
        rivals.flatten().nth(tolerated).is_none()
    }

    /// Appends to `costs` what the edge would pay for each of `length` days from `start`.
    fn price(&mut self, start: usize, length: usize) {
        let start = start.checked_sub(self.period()).unwrap_or(start);
        let Scratch { costs, noise, .. } = &mut *self.scratch;
        let from = costs.len();
        while costs.len() < from + length {
            let some = &noise[self.rng.usize(..NOISE_TABLE)..]
                [..NOISE_TABLE.min(from + length - costs.len())];
            costs.extend(some.iter().map(|noise| noise + self.fee));
        }
        for person in self.net.ends[self.edge] {
            self.board.add_prices(self.net, person as usize, start, &mut costs[from..], self.work);
        }
    }
}

/// The positions of the `N` lowest costs; the first is repeated if there are fewer.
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
