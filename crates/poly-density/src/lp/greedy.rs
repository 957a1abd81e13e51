//! Matchings by first fit.

use std::cmp::Reverse;

use foldhash::HashSet;
use poly_core::Rational;

use crate::fractional::{FractionalSchedule, WeightedMatching};
use crate::graph::Graph;

/// Colours the relationships from fastest to slowest, and runs each colour as long as its first
/// needs. Takes O(m Δ) time at worst, and far less on sparse graphs.
pub(super) fn colouring(graph: Graph<'_>, rates: &[Rational]) -> FractionalSchedule {
    let mut order: Vec<usize> = (0..rates.len()).collect();
    order.sort_by_key(|&edge| Reverse(&rates[edge]));
    let mut classes: Vec<Vec<usize>> = Vec::new();
    let mut taken: HashSet<(usize, usize)> = HashSet::default();
    let mut first_free: Vec<usize> = vec![0; graph.people];
    for edge in order {
        let ends = graph.ends(edge);
        let mut colour = first_free[ends[0]].max(first_free[ends[1]]);
        while ends.iter().any(|&end| taken.contains(&(end, colour))) {
            colour += 1;
        }
        classes.resize_with(classes.len().max(colour + 1), Vec::new);
        classes[colour].push(edge);
        for end in ends {
            taken.insert((end, colour));
            while taken.contains(&(end, first_free[end])) {
                first_free[end] += 1;
            }
        }
    }
    let weigh = |class: Vec<usize>| WeightedMatching::new(rates[class[0]].clone(), class);
    FractionalSchedule::new(classes.into_iter().map(weigh).collect())
}

/// Extends a matching until nothing more fits, trying the relationships in a circle from `start`.
pub(super) fn maximal(graph: Graph<'_>, mut matching: Vec<usize>, start: usize) -> Vec<usize> {
    let mut busy =
        graph.marks(&matching.iter().flat_map(|&edge| graph.ends(edge)).collect::<Vec<_>>());
    for edge in (0..graph.pairs.len()).map(|step| (start + step) % graph.pairs.len()) {
        let [a, b] = graph.ends(edge);
        if !busy[a] && !busy[b] {
            (busy[a], busy[b]) = (true, true);
            matching.push(edge);
        }
    }
    matching.sort_unstable();
    matching
}
