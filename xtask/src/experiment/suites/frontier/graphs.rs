//! All small connected graphs, up to isomorphism.

use std::collections::BTreeMap;

use poly_core::petgraph::algo::{is_bipartite_undirected, is_isomorphic};
use poly_core::petgraph::graph::{NodeIndex, UnGraph};

use super::candidate::Class;

pub(super) type Graph = UnGraph<(), ()>;

/// Each connected graph of a class with this many edges, once. Exponential time and space.
pub(super) fn connected(class: Class, edges: usize) -> Vec<Graph> {
    if edges <= 1 {
        return vec![Graph::from_edges([(0, 1)])];
    }
    // Every connected graph has an edge on a cycle or to a leaf, so it grows from a smaller one.
    let mut found: BTreeMap<Vec<Vec<usize>>, Vec<Graph>> = BTreeMap::new();
    for smaller in connected(class, edges - 1) {
        let people = smaller.node_count() as u32;
        for (a, b) in (1..=people).flat_map(|b| (0..b).map(move |a| (a, b))) {
            if smaller.contains_edge(a.into(), b.into()) {
                continue;
            }
            let mut graph = smaller.clone();
            graph.extend_with_edges([(a, b)]);
            if class == Class::Bipartite && !is_bipartite_undirected(&graph, NodeIndex::new(0)) {
                continue;
            }
            let alike = found.entry(neighbour_degrees(&graph)).or_default();
            if !alike.iter().any(|known| is_isomorphic(known, &graph)) {
                alike.push(graph);
            }
        }
    }
    found.into_values().flatten().collect()
}

/// An invariant that spares most tests for isomorphism.
fn neighbour_degrees(graph: &Graph) -> Vec<Vec<usize>> {
    let degrees = |node: NodeIndex| graph.neighbors(node).map(|next| graph.neighbors(next).count());
    sorted(graph.node_indices().map(|node| sorted(degrees(node))))
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort();
    items
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_the_known_ones() {
        let counts = |class| (1..=7).map(|edges| connected(class, edges).len()).collect::<Vec<_>>();
        assert_eq!(counts(Class::General), [1, 1, 3, 5, 12, 30, 79]);
        assert_eq!(counts(Class::Bipartite), [1, 1, 2, 4, 7, 17, 36]);
    }
}
