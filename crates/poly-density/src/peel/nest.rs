//! Nested odd sets that have no time to spare, and matchings that fill them all.
//!
//! Each set acts as one node among its siblings. Whichever member is matched out of it, or rests,
//! the others pair up inside, so a matching is built level by level from the top.

use std::cmp::Reverse;

use super::cover::Cover;
use crate::graph::Graph;

/// A laminar family. Nodes are the people, and then the sets from largest to smallest.
pub(super) struct Nest<'a> {
    graph: Graph<'a>,
    sets: Vec<Vec<usize>>,
    parents: Vec<Option<usize>>,
    children: Vec<Vec<usize>>,
    /// Each relationship joins the two siblings that hold its people.
    cover: Cover,
}

impl<'a> Nest<'a> {
    pub(super) fn new(graph: Graph<'a>, mut sets: Vec<Vec<usize>>) -> Self {
        sets.sort_by_key(|set| Reverse(set.len()));
        let mut parents: Vec<Option<usize>> = vec![None; graph.people];
        for set in &sets {
            let node = parents.len();
            parents.push(parents[set[0]]);
            for &person in set.iter() {
                parents[person] = Some(node);
            }
        }
        let mut children: Vec<Vec<usize>> = vec![Vec::new(); sets.len()];
        for (node, parent) in parents.iter().enumerate() {
            if let Some(parent) = parent {
                children[parent - graph.people].push(node);
            }
        }
        let siblings = |mut ends: [usize; 2]| -> [usize; 2] {
            // The later of two different parents is never an ancestor of the other.
            while parents[ends[0]] != parents[ends[1]] {
                let lower = usize::from(parents[ends[1]] > parents[ends[0]]);
                ends[lower] = parents[ends[lower]].expect("the later parent exists");
            }
            ends
        };
        let cover = Cover::new(parents.len(), graph.edges().map(siblings).collect());
        Self { graph, sets, parents, children, cover }
    }

    /// A matching of `live` relationships that fills every set and covers everyone who is `full`,
    /// extended by those of `order` that fit. It exists while no odd set is overloaded.
    pub(super) fn matching(
        &mut self,
        live: &[bool],
        full: &[bool],
        order: &[usize],
    ) -> Option<Vec<usize>> {
        let (people, nodes) = (self.graph.people, self.parents.len());
        for node in 0..nodes {
            if self.cover.mate(node).is_some_and(|edge| !live[edge]) {
                self.cover.release(node);
            }
        }
        // The member of each node who may rest; later, the one who is not paired within it.
        let mut odd_one: Vec<Option<usize>> =
            (0..people).map(|person| (!full[person]).then_some(person)).collect();
        odd_one
            .extend(self.sets.iter().map(|set| set.iter().copied().find(|&person| !full[person])));
        for node in
            (0..nodes).filter(|&node| self.parents[node].is_none() && odd_one[node].is_none())
        {
            if !self.cover.include(node, live, None, |node| odd_one[node].is_none()) {
                return None;
            }
        }
        for &edge in order {
            if live[edge] && self.parents[self.cover.link(edge)[0]].is_none() {
                self.cover.offer(edge);
            }
        }
        for node in people..nodes {
            let person = match self.cover.mate(node) {
                Some(edge) => self.graph.ends(edge)[usize::from(self.cover.link(edge)[1] == node)],
                None => odd_one[node]?,
            };
            let mut holder = person;
            while self.parents[holder] != Some(node) {
                holder = self.parents[holder]?;
            }
            odd_one[holder] = Some(person);
            self.cover.release(holder);
            for &child in self.children[node - people].iter().filter(|&&child| child != holder) {
                if !self.cover.include(child, live, Some(holder), |_| true) {
                    return None;
                }
            }
        }
        Some(self.cover.matched().collect())
    }
}

/// A full set that crosses none of the `family`, is new to it, and that `matching` fails to fill,
/// made from a full `set` that `matching` fails to fill.
///
/// Where two full sets cross, their meet and join, or their two differences, are odd and full too.
/// If `matching` fills the whole family it fails one of those, so there is always an answer.
pub(super) fn uncross(
    graph: Graph<'_>,
    family: &[Vec<usize>],
    mut set: Vec<usize>,
    matching: &[usize],
) -> Option<Vec<usize>> {
    // Each turn leaves fewer sets crossed.
    loop {
        let own = graph.marks(&set);
        let shared = |other: &[usize]| other.iter().filter(|&&person| own[person]).count();
        let crosses =
            |other: &&Vec<usize>| (1..set.len().min(other.len())).contains(&shared(other));
        let Some(other) = family.iter().find(crosses) else {
            return (!family.contains(&set)).then_some(set);
        };
        let rules: [fn(bool, bool) -> bool; 2] = if shared(other) % 2 == 1 {
            [|a, b| a && b, |a, b| a || b]
        } else {
            [|a, b| a && !b, |a, b| b && !a]
        };
        let theirs = graph.marks(other);
        set = (rules.into_iter())
            .map(|rule| {
                (0..own.len()).filter(|&person| rule(own[person], theirs[person])).collect()
            })
            .find(|part: &Vec<usize>| {
                graph.among(part, matching.iter().copied()).len() < part.len() / 2
            })?;
    }
}
