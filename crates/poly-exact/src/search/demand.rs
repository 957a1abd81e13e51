//! Look-ahead: a person who owes more meetings in the next L days than L is lost.

use super::Days;
use crate::graph::Graph;

const MAX_HORIZON: usize = 160;

pub(super) struct Demand {
    /// The edges of each person who has several, and how far ahead to look for them.
    people: Vec<(Vec<usize>, usize)>,
}

impl Demand {
    pub(super) fn new(graph: &Graph) -> Self {
        let horizon = |person: usize| {
            // n pairs owe less than n + L * density, so no later day can be overloaded.
            let spare = (1.0 - graph.density(person)).max(1e-9);
            ((graph.edges_at[person].len() as f64 / spare) as usize).min(MAX_HORIZON)
        };
        let busy = (0..graph.edges_at.len()).filter(|&person| graph.edges_at[person].len() > 1);
        Self {
            people: busy.map(|person| (graph.edges_at[person].clone(), horizon(person))).collect(),
        }
    }

    /// If someone is overloaded, writes the most days left for which that stays so to `limits`.
    pub(super) fn overload(
        &self,
        gaps: &[Days],
        state: &[Days],
        limits: &mut [Days],
        work: &mut u64,
    ) -> bool {
        for (edges, horizon) in &self.people {
            let mut due: [u32; MAX_HORIZON + 1] = [0; MAX_HORIZON + 1];
            for &edge in edges {
                let mut day: usize = state[edge].into();
                while day <= *horizon {
                    due[day] += 1;
                    day += usize::from(gaps[edge]);
                }
            }
            *work += (2 * horizon + 2 * edges.len()) as u64;
            let mut owed = 0;
            let Some(last) = (1..=*horizon).find(|&day| {
                owed += due[day] as usize;
                owed > day
            }) else {
                continue;
            };
            limits.copy_from_slice(gaps);
            // Only one meeting too many is needed; letting the others go widens the claim.
            let mut spare = owed - last - 1;
            for &edge in edges.iter().rev().filter(|&&edge| usize::from(state[edge]) <= last) {
                let (gap, left): (usize, usize) = (gaps[edge].into(), state[edge].into());
                let latest = left + (last - left) % gap;
                if latest < gap && spare > 0 {
                    spare -= 1;
                } else {
                    limits[edge] = latest.min(gap) as Days;
                }
            }
            return true;
        }
        false
    }
}
