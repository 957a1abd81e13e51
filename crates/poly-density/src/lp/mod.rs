//! The linear program (4)-(8) by matching-column generation.

mod dual;
mod greedy;
mod result;
mod simplex;

use dual::Prices;
use poly_core::{PersonId, Polycule, Rational, Stop, Weight};
pub use result::{LpDensity, Round, Stage};
use simplex::Dual;

use crate::effort::Effort;
use crate::graph::{Graph, star};
use crate::numbers::rates;
use crate::peel::{Peeling, Serve};
use crate::{Bounds, FractionalSchedule, density};

/// The simplex method gets this many rounds, on up to this many relationships. Beyond either, the
/// decomposition is much faster.
const SIMPLEX_ROUNDS: usize = 400;
const SIMPLEX_SIZE: usize = 200;

/// The poly density with an optimal fractional schedule and optimal dual weights.
///
/// Each stage runs only while the two sides differ:
///
/// 1. The starting columns always serve the people with no time to spare, against the weights of
///    Lemma 4.1. Where G\* is the density, they are usually optimal.
/// 2. On up to 200 relationships, each round adds the maximum-weight matching at the dual's prices
///    and re-solves warm. The master problem's solution is then recovered as fractions.
/// 3. The remaining columns come from an exact decomposition that also serves odd sets. It cannot
///    fail, so exactness never rests on floats.
///
/// `progress` sees each round as it ends. If `stop` fires, or the schedule would pass 2^26 pairs,
/// the result is the interval proven so far.
///
/// There are O(m) matchings, in O(m n) space. Each takes O(m) time and a few blossom searches,
/// and each odd set that fills up takes a few minimum odd cuts.
pub fn column_generation<W: Weight>(
    polycule: &Polycule<W>,
    stop: &dyn Stop,
    mut progress: impl FnMut(&Round),
) -> LpDensity {
    let (graph, rates) = (Graph::of(polycule), rates(polycule));
    let bounds = Bounds::of(polycule);
    let busiest = bounds.busiest().map(PersonId::index);
    let schedule = greedy::colouring(graph, &rates);
    schedule.check(polycule).expect("each colour runs as long as its fastest relationship needs");
    let own = busiest.map(|person| star(polycule.team().layout(), person)).unwrap_or_default();
    let mut search = Search {
        prices: Prices::flat(&rates, &own, 1),
        polycule,
        graph,
        rates: &rates,
        stop,
        progress: &mut progress,
        bounds,
        schedule,
        rounds: Vec::new(),
    };
    let stuck = search.start();
    if let Some(stuck) = &stuck
        && search.is_open()
        && rates.len() <= SIMPLEX_SIZE
    {
        search.generate(stuck);
    }
    if let Some(stuck) = stuck
        && search.is_open()
    {
        search.decompose(stuck);
    }
    LpDensity {
        upper: search.upper(),
        dual_weights: search.prices.weights(&rates),
        lower: search.prices.bound,
        bounds: search.bounds,
        schedule: search.schedule,
        rounds: search.rounds,
    }
}

/// The best proof of each side so far.
struct Search<'a, W> {
    polycule: &'a Polycule<W>,
    graph: Graph<'a>,
    rates: &'a [Rational],
    stop: &'a dyn Stop,
    progress: &'a mut dyn FnMut(&Round),
    bounds: Bounds,
    prices: Prices,
    schedule: FractionalSchedule,
    rounds: Vec<Round>,
}

impl<'a, W: Weight> Search<'a, W> {
    fn is_open(&self) -> bool {
        self.prices.bound < *self.schedule.heat() && !self.stop.should_stop()
    }

    fn upper(&self) -> Rational {
        self.bounds.shannon_bound().min(self.schedule.heat().clone())
    }

    fn offer_schedule(&mut self, schedule: Option<FractionalSchedule>) {
        if let Some(schedule) = schedule
            && schedule.heat() < self.schedule.heat()
            && schedule.check(self.polycule).is_ok()
        {
            self.schedule = schedule;
        }
    }

    fn offer_prices(&mut self, prices: Prices) {
        if prices.bound > self.prices.bound {
            self.prices = prices;
        }
    }

    /// Ends a round. `simplex` is the size and optimum of the program in floats, if there is one.
    fn report(&mut self, stage: Stage, simplex: Option<(usize, f64)>) {
        let (columns, estimate) = simplex
            .unwrap_or_else(|| (self.schedule.matchings().len(), self.schedule.heat().to_f64()));
        let round = Round {
            stage,
            columns,
            lower: self.prices.bound.clone(),
            upper: self.upper(),
            estimate,
        };
        (self.progress)(&round);
        self.rounds.push(round);
    }

    fn peel(&mut self, peeling: &mut Peeling<'_>, serve: Serve) {
        let mut effort = Effort::unlimited(self.stop);
        self.offer_schedule(peeling.run(serve, &mut effort).map(FractionalSchedule::new));
    }

    /// Tries for a schedule of heat G\*. Returns the attempt if it got stuck.
    fn start(&mut self) -> Option<Peeling<'a>> {
        let mut attempt =
            self.is_open().then(|| Peeling::new(self.graph, self.rates, self.bounds.g_star()));
        for peeling in attempt.iter_mut() {
            self.peel(peeling, Serve::People);
        }
        self.report(Stage::Start, None);
        attempt.filter(|_| self.is_open())
    }

    /// Adds priced columns until the sides meet in floats. `None` if that fails.
    fn generate(&mut self, stuck: &Peeling<'_>) -> Option<()> {
        let colours = self.schedule.matchings().iter().map(|one| one.edges().collect());
        let mut columns: Vec<Vec<usize>> =
            colours.chain(stuck.columns()).map(|one| greedy::maximal(self.graph, one, 0)).collect();
        columns.sort_unstable();
        columns.dedup();
        let unit = self.bounds.g_star().clone();
        let shares: Vec<f64> = self.rates.iter().map(|rate| (rate / &unit).to_f64()).collect();
        let mut dual = Dual::solve(&shares, &columns)?;
        for round in 0..SIMPLEX_ROUNDS {
            let (prices, dearest) = Prices::priced(self.graph, self.rates, dual.prices());
            self.offer_prices(prices);
            let estimate = dual.objective() * unit.to_f64();
            self.report(Stage::Pricing, Some((columns.len(), estimate)));
            self.is_open().then_some(())?;
            if dual.objective() <= (&self.prices.bound / &unit).to_f64() + 1e-9 {
                self.offer_schedule(simplex::master(self.rates, &shares, &unit, &columns));
                self.report(Stage::Master, Some((columns.len(), estimate)));
                return Some(());
            }
            let column = greedy::maximal(self.graph, dearest, round);
            (!columns.contains(&column)).then_some(())?;
            dual = dual.with(&column)?;
            columns.push(column);
        }
        None
    }

    fn decompose(&mut self, mut peeling: Peeling<'a>) {
        let found = density(self.polycule, self.stop);
        if let Some(witness) = found.witness()
            && let Ok(ids) = witness.relationships(self.polycule)
        {
            let edges: Vec<usize> = ids.iter().map(|id| id.index()).collect();
            self.offer_prices(Prices::flat(self.rates, &edges, witness.capacity()));
        }
        if let Some(total) = found.exact().filter(|_| self.is_open()) {
            if total > self.bounds.g_star() {
                peeling = Peeling::new(self.graph, self.rates, total);
            }
            self.peel(&mut peeling, Serve::OddSets);
        }
        self.report(Stage::Decomposition, None);
    }
}
