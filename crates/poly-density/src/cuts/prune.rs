//! Rules out, in linear time, the relationships that no overloaded odd set needs.
//!
//! Measure loads as shares of the limit. The members of an overloaded odd set S have loads within
//! S that fall short of 1 by less than 1 in all, so any three of them add up to more than 2. The
//! densest set can be taken to be 2-connected (Edmonds and Pulleyblank), so each end of each of its
//! relationships has another partner in it. Dropping a relationship lowers two loads, which may
//! rule out more.

use crate::effort::{Effort, Halted};
use crate::graph::Graph;

/// Far above the rounding error of a sum, so floats never drop a relationship that matters.
const MARGIN: f64 = 1e-5;

/// The pairs that may lie in an overloaded set, where people have any number of places: those
/// whose two people have less than one place to spare between them.
pub(crate) fn prune_by_spare(graph: Graph<'_>, shares: &[f64], places: &[f64]) -> Vec<usize> {
    let mut live: Vec<usize> = (0..graph.pairs.len()).collect();
    loop {
        let before = live.len();
        let mut spare = places.to_vec();
        for &edge in &live {
            for end in graph.ends(edge) {
                spare[end] -= shares[edge];
            }
        }
        live.retain(|&edge| {
            graph.ends(edge).map(|end| spare[end]).iter().sum::<f64>() < 1.0 + MARGIN
        });
        if before - live.len() <= before / 8 {
            return live;
        }
    }
}

/// The relationships that may lie in an overloaded odd set. No load may be above 1.
pub(crate) fn prune(
    graph: Graph<'_>,
    shares: &[f64],
    effort: &mut Effort<'_>,
) -> Result<Vec<usize>, Halted> {
    let mut live: Vec<usize> = (0..graph.pairs.len()).collect();
    loop {
        let before = live.len();
        effort.spend(before)?;
        let mut loads: Vec<f64> = vec![0.0; graph.people];
        for &edge in &live {
            for &end in graph.ends(edge).iter() {
                loads[end] += shares[edge];
            }
        }
        live.retain(|&edge| {
            let [a, b] = graph.ends(edge);
            loads[a] + loads[b] > 1.0 - MARGIN
        });
        // The loads of each person's two busiest partners.
        let mut busiest = vec![[f64::NEG_INFINITY; 2]; graph.people];
        for [a, b] in live.iter().map(|&edge| graph.ends(edge)) {
            for (person, load) in [(a, loads[b]), (b, loads[a])] {
                let [first, second] = busiest[person];
                busiest[person] = [first.max(load), second.max(first.min(load))];
            }
        }
        let other = |person: usize, partner: usize| -> f64 {
            busiest[person][usize::from(busiest[person][0] == loads[partner])]
        };
        live.retain(|&edge| {
            let [a, b] = graph.ends(edge);
            loads[a] + loads[b] + other(a, b).min(other(b, a)) > 2.0 - MARGIN
        });
        if live.is_empty() || before - live.len() <= before / 8 {
            return Ok(live);
        }
    }
}
