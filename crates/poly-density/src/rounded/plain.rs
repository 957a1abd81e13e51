//! The faster path for polycules, where only people and odd sets can be overloaded.

use poly_core::{Bottleneck, Gap, PersonId, Rational, Stop, Team};

use super::climb::Climb;
use super::demand::{DAY, Pace, exceeds};
use super::odd_sets::{BUILDING, budget};
use super::threshold::MARGIN;
use crate::cuts::{self, Room, Want};
use crate::effort::Effort;
use crate::graph::{Graph, odd_set, star};
use crate::numbers::largest;

/// Rises over all people, and then over odd sets. There must be a relationship.
pub(super) fn climb(climb: &mut Climb<'_>, graph: Graph<'_>, stop: &dyn Stop) {
    over_people(climb, graph);
    let mut effort = budget(graph.pairs.len(), stop);
    while effort.spend(1).is_ok()
        && let Some(set) = suspect(graph, &climb.paces(), &mut effort)
        && climb.raise(odd_set(&set), &graph.inside(&set), &(set.len() / 2).into())
    {}
}

pub(super) fn overload(team: &Team<Gap>, graph: Graph<'_>, stop: &dyn Stop) -> Option<Bottleneck> {
    let (layout, gaps) = (team.layout(), team.weights());
    let paces: Vec<Pace> =
        (0..gaps.len()).map(|edge| Pace::new(layout, edge, gaps[edge].get() as f64)).collect();
    let is_over = |edges: &[usize], capacity: usize| {
        let mut own: Vec<Pace> = edges.iter().map(|&edge| paces[edge]).collect();
        let share = |&edge: &usize| Rational::ONE / Rational::from(gaps[edge]);
        exceeds(&mut own, &capacity.into(), || edges.iter().map(share).sum())
    };
    let full = reaching(&layout.sums(paces.iter().map(|pace| pace.share())), 1.0);
    if let Some(person) = full.into_iter().find(|&person| is_over(&star(layout, person), 1)) {
        return Some(Bottleneck::Person(PersonId::new(person)));
    }
    let set = suspect(graph, &paces, &mut budget(gaps.len(), stop))?;
    is_over(&graph.inside(&set), set.len() / 2).then(|| odd_set(&set))
}

/// The people whose value may reach `floor`, highest first.
fn reaching(values: &[f64], floor: f64) -> Vec<usize> {
    let mut people: Vec<usize> =
        (0..values.len()).filter(|&person| values[person] >= floor * (1.0 - MARGIN)).collect();
    people.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    people
}

fn over_people(climb: &mut Climb<'_>, graph: Graph<'_>) {
    let witness = |person: usize| Bottleneck::Person(PersonId::new(person));
    let rates = &climb.gaps.rough.rates;
    let fastest = (0..rates.len()).max_by(|&a, &b| rates[a].total_cmp(&rates[b])).unwrap_or(0);
    climb.level = climb.gaps.level(climb.gaps.growth(fastest).value().clone());
    climb.witness = Some(witness(graph.ends(fastest)[0]));
    // A person's bound lies between their growth, and that plus their largest rate.
    let loads = climb.layout().sums(rates.iter().copied());
    let mut ceilings = loads.clone();
    for (ends, rate) in graph.edges().zip(rates) {
        for end in ends {
            ceilings[end] = ceilings[end].max(loads[end] + rate);
        }
    }
    for person in reaching(&ceilings, largest(loads)) {
        if ceilings[person] < climb.level.rough * (1.0 - MARGIN) {
            break;
        }
        climb.raise(witness(person), &star(climb.layout(), person), &Rational::ONE);
    }
}

/// The odd set that is most overloaded in fixed point, for the caller to confirm.
fn suspect(graph: Graph<'_>, paces: &[Pace], effort: &mut Effort<'_>) -> Option<Vec<usize>> {
    let shares: Vec<f64> = paces.iter().map(|pace| pace.share()).collect();
    let live = cuts::prune(graph, &shares, effort).ok()?;
    effort.spend(BUILDING * live.len()).ok()?;
    let fixed = live.iter().map(|&edge| paces[edge].fixed());
    let mut sets = Vec::new();
    // A halted search still leaves its best set.
    cuts::search(graph, &live, fixed, Room::plain(DAY), Want::Worst, effort, &mut sets).ok();
    sets.pop().filter(|set| set.len() >= 3)
}
