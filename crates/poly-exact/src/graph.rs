//! A small polycule as plain arrays, for the inner loops.

use poly_core::{Dps, Relationship};

/// Edges and people by index, in the polycule's own order.
pub(crate) struct Graph {
    pub(crate) ends: Vec<[usize; 2]>,
    pub(crate) gaps: Vec<u64>,
    /// Each person's edges.
    pub(crate) edges_at: Vec<Vec<usize>>,
}

impl Graph {
    pub(crate) fn new(dps: &Dps) -> Self {
        let ends: Vec<[usize; 2]> =
            dps.relationships().map(|one| one.people().map(|person| person.index())).collect();
        let mut edges_at: Vec<Vec<usize>> = vec![Vec::new(); dps.person_count()];
        for (edge, people) in ends.iter().enumerate() {
            people.iter().for_each(|&person| edges_at[person].push(edge));
        }
        let gaps: Vec<u64> =
            dps.relationships().map(Relationship::weight).map(|gap| gap.get()).collect();
        Self { ends, gaps, edges_at }
    }

    pub(crate) fn partner(&self, edge: usize, person: usize) -> usize {
        self.ends[edge][usize::from(self.ends[edge][0] == person)]
    }

    /// A person's local density, roughly: only ever a guide to where to look.
    pub(crate) fn density(&self, person: usize) -> f64 {
        self.edges_at[person].iter().map(|&edge| 1.0 / self.gaps[edge] as f64).sum()
    }

    /// Groups of interchangeable edges: equal gaps, from one person to people with no other edge.
    pub(crate) fn twins(&self) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (person, edges) in self.edges_at.iter().enumerate() {
            let mut pendant = edges.clone();
            pendant.retain(|&edge| self.edges_at[self.partner(edge, person)].len() == 1);
            pendant.sort_by_key(|&edge| self.gaps[edge]);
            let equal = pendant.chunk_by(|&a, &b| self.gaps[a] == self.gaps[b]);
            groups.extend(equal.filter(|group| group.len() > 1).map(<[usize]>::to_vec));
        }
        groups
    }

    /// The edges of each connected component, ascending.
    pub(crate) fn components(&self) -> Vec<Vec<usize>> {
        let mut sets = poly_core::petgraph::unionfind::UnionFind::new(self.edges_at.len());
        for &[a, b] in &self.ends {
            sets.union(a, b);
        }
        let roots = sets.into_labeling();
        let mut edges: Vec<usize> = (0..self.ends.len()).collect();
        edges.sort_by_key(|&edge| roots[self.ends[edge][0]]);
        edges
            .chunk_by(|&a, &b| roots[self.ends[a][0]] == roots[self.ends[b][0]])
            .map(<[usize]>::to_vec)
            .collect()
    }
}
