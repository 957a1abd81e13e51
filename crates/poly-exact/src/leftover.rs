//! Refutation by what the most frequent pairs leave over.
//!
//! Only the pairs with the smallest gaps are followed day by day. Every periodic schedule is a
//! cycle in their state graph. If no cycle leaves the other pairs of some person the share of
//! days that they need, the instance is infeasible, however large those other gaps are.

use foldhash::{HashMap, HashMapExt};
use poly_core::Stop;
use poly_core::petgraph::algo::kosaraju_scc;
use poly_core::petgraph::graph::DiGraph;

use crate::graph::Graph;

/// One day in the fixed-point sums of shares.
const DAY: i64 = 1 << 36;
const MAX_MATCHINGS: usize = 2_000;
/// The most work for one state graph, since it cannot be paused.
const MAX_WORK: u64 = 600_000_000;
/// The most arcs among which strong components are looked for, which cannot be stopped either.
const MAX_COMPONENT_ARCS: usize = 300_000;

/// What following some pairs showed.
pub(crate) enum Finding {
    /// These edges cannot all be kept.
    Conflict(Vec<usize>),
    /// They leave enough; following more pairs might not.
    Enough,
    /// Their state graph is too large or too slow, or the stop rule fired.
    TooLarge,
}

/// A matching of the followed edges, as bits, and the people whom it keeps busy.
struct Matching {
    edges: u32,
    people: Vec<usize>,
}

/// The states of the followed edges, with the day's matching on each arc.
struct States {
    matchings: Vec<Matching>,
    first_arc: Vec<u32>,
    arcs: Vec<(u32, u16)>,
}

/// Follows the `count` edges of smallest gap, in at most `max_arcs` steps of time and space for
/// the graph, and some sweeps over it for each group of other edges.
pub(crate) fn examine(
    graph: &Graph,
    count: usize,
    max_arcs: usize,
    stop: &dyn Stop,
    work: &mut u64,
) -> Finding {
    let mut edges: Vec<usize> = (0..graph.gaps.len()).collect();
    edges.sort_by_key(|&edge| graph.gaps[edge]);
    let (followed, rest) = edges.split_at(count);
    *work += 50 * edges.len() as u64;
    let until = work.saturating_add(MAX_WORK);
    let Some(states) = States::explore(graph, followed, max_arcs, stop, work) else {
        return Finding::TooLarge;
    };

    let mut touched = vec![false; graph.edges_at.len()];
    followed.iter().flat_map(|&edge| graph.ends[edge]).for_each(|person| touched[person] = true);
    let squeezed: Vec<usize> = rest
        .iter()
        .copied()
        .filter(|&edge| graph.ends[edge].iter().all(|&person| touched[person]))
        .collect();
    let of_people = (0..touched.len())
        .filter(|&person| touched[person] && graph.density(person) > 0.6)
        .map(|person| {
            graph.edges_at[person]
                .iter()
                .copied()
                .filter(|edge| !followed.contains(edge))
                .collect::<Vec<usize>>()
        });
    let groups =
        of_people.chain(squeezed.iter().map(|&edge| vec![edge])).filter(|group| !group.is_empty());
    for group in groups {
        // Rounded down and then some, so that a refutation of this share is one of the true share.
        let share: i64 =
            group.iter().map(|&edge| ((DAY as u64 - 1) / graph.gaps[edge]) as i64).sum();
        let gains: Vec<i64> = (states.matchings.iter())
            .map(|matching| {
                i64::from(group.iter().any(|&edge| matching.admits(graph, edge))) * DAY - share
            })
            .collect();
        match states.has_gaining_cycle(&gains, stop, work, until) {
            Some(true) => {}
            Some(false) => return Finding::Conflict([followed, &group].concat()),
            None => return Finding::TooLarge,
        }
    }
    if squeezed.len() > 1
        && states.arcs.len() <= MAX_COMPONENT_ARCS
        && !states.can_serve_all(graph, &squeezed, work)
    {
        return Finding::Conflict([followed, &squeezed].concat());
    }
    Finding::Enough
}

impl Matching {
    fn admits(&self, graph: &Graph, edge: usize) -> bool {
        !graph.ends[edge].iter().any(|person| self.people.contains(person))
    }

    /// Every matching of `edges`, the empty one included.
    fn all(graph: &Graph, edges: &[usize]) -> Option<Vec<Self>> {
        let mut all = vec![Self { edges: 0, people: Vec::new() }];
        for (bit, &edge) in edges.iter().enumerate() {
            let longer: Vec<Self> = (all.iter().filter(|matching| matching.admits(graph, edge)))
                .map(|old| Self {
                    edges: old.edges | 1 << bit,
                    people: [&old.people[..], &graph.ends[edge]].concat(),
                })
                .collect();
            all.extend(longer);
            if all.len() > MAX_MATCHINGS {
                return None;
            }
        }
        Some(all)
    }
}

impl States {
    fn explore(
        graph: &Graph,
        followed: &[usize],
        max_arcs: usize,
        stop: &dyn Stop,
        work: &mut u64,
    ) -> Option<Self> {
        // A state packs each edge's days since its last meeting into one byte.
        const WIDTH: usize = size_of::<u128>();
        if followed.len() > WIDTH || followed.iter().any(|&edge| graph.gaps[edge] > 256) {
            return None;
        }
        let matchings: Vec<Matching> = Matching::all(graph, followed)?;
        let place = |edge: &usize| followed.iter().position(|other| other == edge);
        let twins: Vec<Vec<usize>> = (graph.twins().iter())
            .map(|group| group.iter().filter_map(place).collect::<Vec<usize>>())
            .filter(|group| group.len() > 1)
            .collect();
        let ones: u128 = (0..followed.len()).map(|place| 1 << (8 * place)).sum();
        let kept: Vec<u128> = (matchings.iter())
            .map(|one| {
                (0..followed.len())
                    .filter(|bit| one.edges >> bit & 1 == 0)
                    .map(|bit| 0xff << (8 * bit))
                    .sum()
            })
            .collect();
        let mut states: Vec<u128> = vec![0];
        let mut numbers: HashMap<u128, u32> = HashMap::new();
        numbers.insert(0, 0);
        let (mut first_arc, mut arcs): (Vec<u32>, Vec<(u32, u16)>) = (vec![0], Vec::new());
        while let Some(&state) = states.get(first_arc.len() - 1) {
            if arcs.len() > max_arcs || first_arc.len().is_multiple_of(1024) && stop.should_stop() {
                return None;
            }
            let waits: [u8; WIDTH] = state.to_le_bytes();
            let is_due = |&bit: &usize| u64::from(waits[bit]) + 1 == graph.gaps[followed[bit]];
            let due: u32 = (0..followed.len()).filter(is_due).map(|bit| 1 << bit).sum();
            for index in (0..matchings.len()).filter(|&index| matchings[index].edges & due == due) {
                let next = sorted((state & kept[index]) + (ones & kept[index]), &twins);
                let number = *numbers.entry(next).or_insert_with(|| {
                    states.push(next);
                    states.len() as u32 - 1
                });
                arcs.push((number, index as u16));
                *work += 30;
            }
            *work += 20 + matchings.len() as u64;
            first_arc.push(arcs.len() as u32);
        }
        Some(Self { matchings, first_arc, arcs })
    }

    fn count(&self) -> usize {
        self.first_arc.len() - 1
    }

    fn arcs_from(&self, state: usize) -> &[(u32, u16)] {
        &self.arcs[self.first_arc[state] as usize..self.first_arc[state + 1] as usize]
    }

    /// Whether some cycle has a positive sum of `gains`, by Bellman and Ford: the best sums from
    /// each state settle exactly when none has. `None` if that stays open.
    fn has_gaining_cycle(
        &self,
        gains: &[i64],
        stop: &dyn Stop,
        work: &mut u64,
        until: u64,
    ) -> Option<bool> {
        let mut best: Vec<i64> = vec![0; self.count()];
        let mut choice: Vec<Option<u32>> = vec![None; self.count()];
        for sweep in 1usize.. {
            let mut settled = true;
            for state in (0..self.count()).rev() {
                for &(next, matching) in self.arcs_from(state) {
                    let sum = best[next as usize].saturating_add(gains[usize::from(matching)]);
                    if sum > best[state] {
                        (best[state], choice[state], settled) = (sum, Some(next), false);
                    }
                }
            }
            *work += 2 * self.arcs.len() as u64 + 4 * self.count() as u64;
            if settled {
                return (!best.contains(&i64::MAX)).then_some(false);
            }
            if sweep.is_multiple_of(4) && has_cycle(&choice) {
                return Some(true);
            }
            if *work > until || stop.should_stop() {
                break;
            }
        }
        None
    }

    /// Whether some strongly connected set of states has a day for each of `edges`.
    fn can_serve_all(&self, graph: &Graph, edges: &[usize], work: &mut u64) -> bool {
        let arcs = || {
            (0..self.count())
                .flat_map(|from| self.arcs_from(from).iter().map(move |&arc| (from, arc)))
        };
        let digraph: DiGraph<(), ()> =
            DiGraph::from_edges(arcs().map(|(from, arc)| (from as u32, arc.0)));
        let mut component: Vec<usize> = vec![0; self.count()];
        let components = kosaraju_scc(&digraph);
        for (number, members) in components.iter().enumerate() {
            members.iter().for_each(|state| component[state.index()] = number);
        }
        *work += 60 * self.arcs.len() as u64;
        let edges = &edges[..edges.len().min(64)];
        let admitted: Vec<u64> = (self.matchings.iter())
            .map(|one| {
                (0..edges.len())
                    .filter(|&bit| one.admits(graph, edges[bit]))
                    .map(|bit| 1 << bit)
                    .sum()
            })
            .collect();
        let mut served: Vec<u64> = vec![0; components.len()];
        for (from, (_, matching)) in
            arcs().filter(|&(from, arc)| component[from] == component[arc.0 as usize])
        {
            served[component[from]] |= admitted[usize::from(matching)];
        }
        served.iter().any(|bits| bits.count_ones() as usize == edges.len())
    }
}

/// The state with the waits of interchangeable edges in order.
fn sorted(state: u128, twins: &[Vec<usize>]) -> u128 {
    let mut waits = state.to_le_bytes();
    for group in twins {
        for end in 1..group.len() {
            for pair in group[..=end].windows(2).rev() {
                if waits[pair[0]] > waits[pair[1]] {
                    waits.swap(pair[0], pair[1]);
                }
            }
        }
    }
    u128::from_le_bytes(waits)
}

/// Whether following `choice` ever returns to a state.
fn has_cycle(choice: &[Option<u32>]) -> bool {
    let mut reached_from: Vec<Option<u32>> = vec![None; choice.len()];
    (0..choice.len() as u32).any(|start| {
        let mut at = Some(start);
        while let Some(state) = at.map(|state| state as usize) {
            if let Some(earlier) = reached_from[state] {
                return earlier == start;
            }
            reached_from[state] = Some(start);
            at = choice[state];
        }
        false
    })
}
