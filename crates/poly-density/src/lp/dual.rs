//! The lower side of the linear program: weightings of the relationships, priced exactly.

use std::convert::Infallible;

use poly_core::Rational;
use poly_core::petgraph::graph::{NodeIndex, UnGraph};
use rustworkx_core::max_weight_matching::max_weight_matching;

use crate::graph::Graph;

/// Whole prices w on the relationships. No day earns more than the dearest matching, and a
/// schedule must earn the sum of g w, so their ratio bounds the density from below.
pub(super) struct Prices {
    prices: Vec<i128>,
    earned: Rational,
    pub(super) bound: Rational,
}

impl Prices {
    /// `dearest` is at least the price of every matching.
    fn new(rates: &[Rational], prices: Vec<i128>, dearest: i128) -> Self {
        let priced = rates.iter().zip(&prices).filter(|(_, price)| **price > 0);
        let earned: Rational = priced.map(|(rate, &price)| rate * Rational::from(price)).sum();
        Self { bound: &earned / Rational::from(dearest.max(1)), prices, earned }
    }

    /// Price 1 on some relationships, of which no matching holds more than `capacity`.
    pub(super) fn flat(rates: &[Rational], edges: &[usize], capacity: usize) -> Self {
        let mut prices: Vec<i128> = vec![0; rates.len()];
        for &edge in edges.iter() {
            prices[edge] = 1;
        }
        Self::new(rates, prices, capacity as i128)
    }

    /// Any prices, with their maximum-weight matching. Takes O(n³) time.
    pub(super) fn priced(
        graph: Graph<'_>,
        rates: &[Rational],
        prices: Vec<i128>,
    ) -> (Self, Vec<usize>) {
        let edges: Vec<usize> = (0..prices.len()).filter(|&edge| prices[edge] > 0).collect();
        let (pairs, _) = graph.renumber(&edges);
        let links = pairs.iter().zip(&edges).map(|(&[a, b], &edge)| (a, b, edge));
        let graph: UnGraph<(), usize> = UnGraph::from_edges(links);
        let Ok(pairs) = max_weight_matching(
            &graph,
            false,
            |link| Ok::<i128, Infallible>(prices[*link.weight()]),
            false,
        );
        let mut matching: Vec<usize> = (pairs.into_iter())
            .filter_map(|(a, b)| graph.find_edge(NodeIndex::new(a), NodeIndex::new(b)))
            .map(|link| graph[link])
            .collect();
        matching.sort_unstable();
        let dearest: i128 = matching.iter().map(|&edge| prices[edge]).sum();
        (Self::new(rates, prices, dearest), matching)
    }

    /// The weights z of (8): in proportion to g w, with sum 1.
    pub(super) fn weights(&self, rates: &[Rational]) -> Vec<Rational> {
        let weight = |(rate, &price): (&Rational, &i128)| match price {
            0 => Rational::ZERO,
            _ => rate * Rational::from(price) / &self.earned,
        };
        rates.iter().zip(&self.prices).map(weight).collect()
    }
}
