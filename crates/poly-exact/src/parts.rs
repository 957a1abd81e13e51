//! Picks the parts of an instance that are likeliest to be infeasible by themselves.

use crate::graph::Graph;

/// The edges of `seed` and of the partners who press hardest on the group, ascending.
pub(crate) fn around(
    graph: &Graph,
    density: &[f64],
    seed: usize,
    centres: usize,
) -> Option<Vec<usize>> {
    let mut people = vec![seed];
    while people.len() < centres {
        let links = people.iter().flat_map(|&person| {
            graph.edges_at[person].iter().map(move |&edge| (graph.partner(edge, person), edge))
        });
        // A partner matters if their other pairs are demanding, and more so if met often.
        let pressure = |(partner, edge): (usize, usize)| {
            let share: f64 = 1.0 / graph.gaps[edge] as f64;
            (density[partner] - share).powi(3) * (share + 0.1)
        };
        let open = links
            .filter(|(partner, _)| !people.contains(partner) && graph.edges_at[*partner].len() > 1);
        people.push(open.max_by(|&a, &b| pressure(a).total_cmp(&pressure(b)))?.0);
    }
    let mut edges: Vec<usize> =
        people.iter().flat_map(|&person| graph.edges_at[person].clone()).collect();
    edges.sort_unstable();
    edges.dedup();
    Some(edges)
}
