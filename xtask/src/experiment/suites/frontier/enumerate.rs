//! A complete search of one graph's gaps for an infeasible instance below some density.

use std::ops::ControlFlow;

use poly_core::petgraph::graph::NodeIndex;

use super::candidate::{Candidate, FULL, Judge, LONG, Pair};
use super::graphs::Graph;

/// The gaps that are tried, ascending.
pub(super) const MENU: [u64; 8] = [2, 3, 4, 5, 6, 7, 8, LONG];

/// The infeasible choice of gaps from [`MENU`] of lowest density, if any is below `cap`.
///
/// Shorter gaps are never easier, so only those choices are decided in which no gap can shrink
/// under the cap. Each refutation lowers the cap. Time is exponential in the number of pairs.
pub(super) fn lowest(graph: &Graph, mut cap: u64, judge: &mut Judge) -> Option<Candidate> {
    let mut best: Option<Candidate> = None;
    loop {
        let mut walk = Walk::new(graph, cap);
        if walk.choose(0, judge).is_continue() {
            return best;
        }
        cap = walk.density();
        best = Some(walk.candidate);
    }
}

/// A person or an odd set.
struct Bottleneck {
    /// Its meetings a day.
    capacity: u64,
    /// The shares of its pairs so far.
    load: u64,
}

struct Walk {
    cap: u64,
    candidate: Candidate,
    bottlenecks: Vec<Bottleneck>,
    /// The bottlenecks of each pair.
    within: Vec<Vec<usize>>,
    /// For each pair, those whose bottlenecks are all complete once it is chosen.
    settles: Vec<Vec<usize>>,
    /// For each pair, the load that the next shorter gap would add.
    step: Vec<u64>,
    /// For each pair with a leaf, the previous such pair of the same person. Their gaps ascend.
    twin: Vec<Option<usize>>,
}

impl Walk {
    fn new(graph: &Graph, cap: u64) -> Self {
        let edges = graph.raw_edges().iter();
        let pairs: Vec<Pair> = edges
            .map(|edge| Pair { people: [edge.source().index(), edge.target().index()], gap: LONG })
            .collect();
        let mut bottlenecks: Vec<Bottleneck> = Vec::new();
        let mut within: Vec<Vec<usize>> = vec![Vec::new(); pairs.len()];
        let mut last: Vec<usize> = (0..pairs.len()).collect();
        for set in (1u32..1 << graph.node_count()).filter(|set| set.count_ones() % 2 == 1) {
            let size = set.count_ones();
            let inside = |pair: &Pair| pair.people.iter().filter(|&&p| set >> p & 1 == 1).count();
            let members: Vec<usize> = (0..pairs.len())
                .filter(|&index| inside(&pairs[index]) == size.min(2) as usize)
                .collect();
            // An odd set that beats every person has no member with fewer than two pairs in it.
            let degree = |p| members.iter().filter(|&&i| pairs[i].people.contains(&p)).count();
            if size > 1 && (0..graph.node_count()).any(|p| set >> p & 1 == 1 && degree(p) < 2) {
                continue;
            }
            for &index in &members {
                within[index].push(bottlenecks.len());
                last[index] = last[index].max(members[members.len() - 1]);
            }
            bottlenecks.push(Bottleneck { capacity: u64::from(size / 2).max(1), load: 0 });
        }
        let mut settles: Vec<Vec<usize>> = vec![Vec::new(); pairs.len()];
        for (index, &last) in last.iter().enumerate() {
            settles[last].push(index);
        }
        let step: Vec<u64> = vec![0; pairs.len()];
        let is_leaf = |person: usize| graph.neighbors(NodeIndex::new(person)).count() == 1;
        let hub = |index: usize| {
            let [a, b] = pairs[index].people;
            is_leaf(a).then_some(b).or(is_leaf(b).then_some(a))
        };
        let twin: Vec<Option<usize>> = (0..pairs.len())
            .map(|index| {
                (0..index).rfind(|&other| hub(other).is_some() && hub(other) == hub(index))
            })
            .collect();
        Self { cap, candidate: Candidate { pairs }, bottlenecks, within, settles, step, twin }
    }

    /// Chooses the gaps from `index` on, and breaks with a refuted candidate in place.
    fn choose(&mut self, index: usize, judge: &mut Judge) -> ControlFlow<()> {
        if index == self.step.len() {
            let refuted = judge.refutes(&self.candidate);
            return if refuted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        }
        // The first gap cannot shrink, so its step is one that never fits.
        let mut shorter = u64::MAX / 2;
        for gap in MENU {
            let share = FULL / gap;
            self.step[index] = std::mem::replace(&mut shorter, share) - share;
            let ascends = self.twin[index].is_none_or(|twin| self.candidate.pairs[twin].gap <= gap);
            if !ascends || !self.fits(index, share) {
                continue;
            }
            self.candidate.pairs[index].gap = gap;
            for &at in self.within[index].iter() {
                self.bottlenecks[at].load += share;
            }
            if !self.settles[index].iter().any(|&pair| self.fits(pair, self.step[pair])) {
                self.choose(index + 1, judge)?;
            }
            for &at in self.within[index].iter() {
                self.bottlenecks[at].load -= share;
            }
        }
        ControlFlow::Continue(())
    }

    /// Whether the density stays below the cap if a pair takes `share` more.
    fn fits(&self, pair: usize, share: u64) -> bool {
        let mut around = self.within[pair].iter().map(|&at| &self.bottlenecks[at]);
        around.all(|each| each.load + share < self.cap * each.capacity)
    }

    /// Rounded down, so that as a cap it excludes the candidate.
    fn density(&self) -> u64 {
        self.bottlenecks.iter().map(|each| each.load / each.capacity).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::super::candidate::Class;
    use super::super::graphs::connected;
    use super::*;

    #[test]
    fn agrees_with_trying_every_choice() {
        let mut judge = Judge::new(u64::MAX);
        for graph in (3..=4).flat_map(|edges| connected(Class::General, edges)) {
            let all = (0..MENU.len().pow(graph.edge_count() as u32)).map(|code| {
                let mut candidate = Walk::new(&graph, FULL).candidate;
                for (index, pair) in candidate.pairs.iter_mut().enumerate() {
                    pair.gap = MENU[code / MENU.len().pow(index as u32) % MENU.len()];
                }
                candidate
            });
            let expected = all.filter(|each| judge.refutes(each)).map(|each| each.density()).min();
            assert_eq!(lowest(&graph, 2 * FULL, &mut judge).map(|each| each.density()), expected);
        }
    }
}
