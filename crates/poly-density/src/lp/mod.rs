//! The linear program (4)-(8) by column generation.

mod column;
mod dual;
mod greedy;
mod least_squares;
mod pricing;
mod result;
mod round;
mod search;
mod simplex;
mod split;
mod start;
mod timeline;

use std::sync::OnceLock;

use column::Column;
use poly_core::{Layout, MeetingId, Polycule, Rational, Stop, Team, Weight};
pub use result::{LpDensity, TeamDensity};
pub use round::{Round, Stage};
use search::Search;

use crate::density::{Bounds, density};
use crate::effort::Effort;
use crate::fractional::WeightedMatching;
use crate::graph::Graph;
use crate::numbers::rates;
use crate::peel::{Peeling, Serve};

/// The least-squares master runs on up to this many relationships of a polycule, beyond which the
/// decomposition is far faster,
const FITTED_RELATIONSHIPS: usize = 1_200;
/// on up to this many other pairs,
const FITTED_PAIRS: usize = 4_000;
/// and on up to this many groups, for this much work.
const FITTED_GROUPS: usize = 1_000;
const GROUP_WORK: usize = 1_000_000_000;

/// How to go on where the start and the simplex method do not settle it.
#[derive(Clone, Copy, PartialEq)]
enum Route {
    /// Straight to the decomposition.
    Fastest,
    /// By pricing, as far as that goes.
    Pricing,
}

/// The density of a team, with a fractional schedule and prices that prove it. `None` if a meeting
/// has no open day.
///
/// A column is a set of meetings that fit on a day. Each [`Stage`] runs only while the two sides
/// differ: the start; the simplex method, on up to 200 meetings; and least squares, on up to 1,200
/// relationships, 4,000 other pairs or 1,000 groups. On a polycule none of them uses odd sets. Only
/// one that they leave open goes on to the decomposition. Above 200 meetings, those that fit into
/// any schedule of the others are set aside first, and do not count towards these sizes.
///
/// Pricing is a maximum-weight matching for pairs, whatever their places and days. With groups or a
/// daily limit it is a branch and bound of limited work, which is complete on small teams. Where
/// the stages end apart, or `stop` fires, the result is the interval proven so far.
///
/// `progress` sees each round as it ends. Least squares takes O(m²) space, and as a rule O(m)
/// rounds of O(m²) time.
pub fn team_column_generation<W: Weight>(
    team: &Team<W>,
    stop: &dyn Stop,
    mut progress: impl FnMut(&Round),
) -> Option<TeamDensity> {
    let layout = team.layout();
    let is_open = (0..team.meeting_count()).all(|meeting| !layout.open(meeting).is_empty());
    is_open.then(|| run(team, Route::Pricing, stop, &mut progress))
}

/// The poly density with an optimal fractional schedule and optimal dual weights, by the fastest
/// route. For column generation without help from odd sets, see
/// [`team::column_generation`](crate::team::column_generation).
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
    let found = run(polycule.team(), Route::Fastest, stop, &mut progress);
    LpDensity { bounds: Bounds::of(polycule), found, dual_weights: OnceLock::new() }
}

/// The work that least squares gets, if it runs at all.
fn fitting_work(layout: &Layout) -> Option<usize> {
    let count = layout.meeting_count();
    let (most, work) = if layout.is_plain() {
        (FITTED_RELATIONSHIPS, usize::MAX)
    } else if (0..count).all(|meeting| layout.members(meeting).len() <= 2) {
        (FITTED_PAIRS, usize::MAX)
    } else {
        (FITTED_GROUPS, GROUP_WORK)
    };
    (count <= most).then_some(work)
}

fn run<W: Weight>(
    team: &Team<W>,
    route: Route,
    stop: &dyn Stop,
    progress: &mut dyn FnMut(&Round),
) -> TeamDensity {
    let (layout, rates) = (team.layout(), rates(team));
    let graph = Graph::plain(layout);
    let prices = start::prices(team, &rates, stop);
    let first_bound = prices.bound.clone();
    let schedule = greedy::colouring(layout, &rates);
    schedule.serves(layout, &rates).expect("each colour runs as long as its fastest meeting needs");
    let ceiling = graph.map(|_| &first_bound * Rational::from(3) / Rational::from(2));
    let rounds = Vec::new();
    let mut search =
        Search { layout, rates: &rates, stop, progress, ceiling, prices, schedule, rounds };

    let mut peeling = None;
    if search.is_open() {
        let mut effort = Effort::unlimited(stop);
        peeling = graph.map(|graph| Peeling::new(graph, &rates, &first_bound));
        search.offer_matchings(match &mut peeling {
            Some(peeling) => peeling.run(Serve::People, &mut effort),
            None => {
                let order = timeline::order(layout, &rates);
                timeline::fill(layout, &rates, &first_bound, &[], &order, &mut effort)
            }
        });
    }
    search.report(Stage::Start, None);
    if search.is_open() && rates.len() <= simplex::MAX_MEETINGS {
        let stuck = peeling.iter().flat_map(Peeling::columns);
        simplex::generate(&mut search, stuck.map(|edges| Column::new(vec![edges])).collect());
    }
    if route == Route::Pricing
        && search.is_open()
        && (rates.len() <= simplex::MAX_MEETINGS || !solve_core(&mut search, team))
        && let Some(work) = fitting_work(layout)
    {
        least_squares::generate(&mut search, work);
    }
    if let Some(stuck) = peeling.filter(|_| search.is_open()) {
        decompose(&mut search, team, stuck);
    }
    let upper = search.upper();
    let Search { prices, schedule, rounds, .. } = search;
    TeamDensity { rates, prices, upper, schedule, rounds }
}

/// Solves the core alone, and adds the easy meetings. False if that leaves all the work to do.
fn solve_core<W: Weight>(search: &mut Search<'_>, team: &Team<W>) -> bool {
    let (layout, rates, stop) = (search.layout, search.rates, search.stop);
    let split::Split { core, easy } = split::split(layout, rates, &search.prices.bound);
    if easy.is_empty() {
        return false;
    }
    let part = team.part(&core.iter().copied().map(MeetingId::new).collect::<Vec<_>>());
    let found = run(&part, Route::Pricing, stop, &mut |round| search.relay(round));
    // The days of the core may be alike where those of the whole differ.
    let repeats = layout.week() / part.layout().week();
    let mut given = Vec::new();
    for one in found.schedule.matchings() {
        let (weight, meetings) =
            (one.weight() / Rational::from(repeats), || one.edges().map(|own| core[own]));
        given.extend(
            (0..repeats)
                .map(|day| WeightedMatching::on(one.weekday() + day, weight.clone(), meetings())),
        );
    }
    let total = found.schedule.heat().max(&search.prices.bound).clone();
    let mut effort = Effort::unlimited(stop);
    search.offer_matchings(timeline::fill(layout, rates, &total, &given, &easy, &mut effort));
    search.offer_prices(found.prices.within(&core, rates.len()));
    search.report(found.stage(), None);
    !search.is_open() || found.exact().is_none()
}

/// Takes a polycule's density from odd sets. `stuck` is the attempt at a schedule of heat G\*.
fn decompose<W: Weight>(search: &mut Search<'_>, team: &Team<W>, mut stuck: Peeling<'_>) {
    let Some(polycule) = Polycule::from_team(team) else { return };
    let found = density(&polycule, search.stop);
    if let Some(prices) = found.witness().and_then(|one| start::flat(team, search.rates, one)) {
        search.offer_prices(prices);
    }
    if let Some(total) = found.exact().filter(|_| search.is_open()) {
        let mut effort = Effort::unlimited(search.stop);
        search.offer_matchings(if total == found.bounds().g_star() {
            stuck.run(Serve::OddSets, &mut effort)
        } else {
            Peeling::new(Graph::of(&polycule), search.rates, total).run(Serve::OddSets, &mut effort)
        });
    }
    search.report(Stage::Decomposition, None);
}
