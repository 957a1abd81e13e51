//! A second opinion on infeasibility that shares no code with `poly-exact`.

use std::collections::HashMap;

use poly_core::petgraph::algo::kosaraju_scc;
use poly_core::petgraph::graph::{DiGraph, NodeIndex};

use super::candidate::{Candidate, LONG, Pair};

/// Whether the state graph proves that there is no schedule, even with every [`LONG`] gap endless.
///
/// A state is the days that each short-gapped pair has waited, and an arc is any matching. A
/// schedule stays within one strongly connected component, whose arcs must serve every pair.
/// Time and space are the product of the short gaps times the number of matchings.
pub(super) fn is_infeasible(candidate: &Candidate) -> bool {
    let pairs = &candidate.pairs;
    let everyone = (1 << pairs.len()) - 1;
    let matchings: Vec<u32> = (0..=everyone).filter(|&set| is_matching(pairs, set)).collect();
    let mut graph: DiGraph<Vec<u64>, u32> = DiGraph::new();
    let start: Vec<u64> = vec![0; pairs.len()];
    let mut known = HashMap::from([(start.clone(), graph.add_node(start))]);
    let mut done = 0;
    while done < graph.node_count() {
        let from = NodeIndex::new(done);
        for &matching in &matchings {
            let waits = graph[from].iter().zip(pairs).enumerate().map(|(index, (wait, pair))| {
                let reset = matching >> index & 1 == 1 || pair.gap == LONG;
                if reset { Some(0) } else { Some(wait + 1).filter(|&wait| wait < pair.gap) }
            });
            if let Some(state) = waits.collect::<Option<Vec<u64>>>() {
                let to =
                    *known.entry(state).or_insert_with_key(|state| graph.add_node(state.clone()));
                graph.add_edge(from, to, matching);
            }
        }
        done += 1;
    }
    let mut component: Vec<usize> = vec![0; done];
    for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
        for member in members.iter() {
            component[member.index()] = number;
        }
    }
    let mut served: Vec<u32> = vec![0; done];
    for arc in graph.raw_edges() {
        if component[arc.source().index()] == component[arc.target().index()] {
            served[component[arc.source().index()]] |= arc.weight;
        }
    }
    !served.contains(&everyone)
}

fn is_matching(pairs: &[Pair], set: u32) -> bool {
    let chosen = pairs.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1);
    let mut busy = 0u32;
    for person in chosen.flat_map(|(_, pair)| pair.people) {
        busy |= 1 << person;
    }
    busy.count_ones() == 2 * set.count_ones()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_known_answers() {
        for (text, infeasible) in [
            ("AB:2 BC:2 AC:2", true),
            ("AB:3 BC:3 CD:2 DE:3 EA:3", false),
            ("AB:13 AC:4 BC:4 AD:2 BE:2", true),
            ("AB:1000000 AC:4 BC:4 AD:2 BE:2", true),
            ("AB:1000000 AC:5 BC:5 AD:2 BE:2", false),
            ("HA:2 HB:3 HC:1000000", true),
            ("HA:2 HB:4 HC:1000000", false),
        ] {
            assert_eq!(is_infeasible(&Candidate::parse(text).unwrap()), infeasible, "{text}");
        }
    }
}
