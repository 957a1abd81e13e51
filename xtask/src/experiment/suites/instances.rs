//! The seeded instances that several suites run on.

use std::fmt;

use anyhow::Result;
use poly_core::Ops;
use poly_core::families::{Family, Rates};

use super::Job;
use crate::experiment::findings::Findings;

const RATES: [(&str, Rates); 3] = [
    ("equal", Rates::Equal),
    ("uniform", Rates::Uniform { low: 1, high: 20 }),
    ("heavy", Rates::HeavyTailed { max: 1000 }),
];

/// The recipe of one instance. It prints as `family-size-rates-seed`.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) family: &'static str,
    graph: Family,
    size: usize,
    rates: (&'static str, Rates),
    seed: u64,
}

impl Sample {
    /// Every family at about these numbers of people, with every kind of rate.
    pub(super) fn all(sizes: &[usize], seeds: u64) -> Vec<Self> {
        let mut samples: Vec<Self> = Vec::new();
        for &size in sizes {
            for (family, graph) in families(size) {
                for rates in RATES {
                    // Such an instance is the same for every seed.
                    let fixed = rates.1 == Rates::Equal
                        && matches!(family, "complete" | "grid" | "star" | "cycle");
                    let seeds = 0..if fixed { 1 } else { seeds };
                    samples.extend(seeds.map(|seed| Self { family, graph, size, rates, seed }));
                }
            }
        }
        samples
    }

    pub(super) fn generate(&self) -> Result<Ops> {
        Ok(self.graph.generate(self.rates.1, self.seed)?)
    }

    /// The job that gives this instance to `run`.
    pub(super) fn job(
        self,
        run: impl Fn(&Self, &Ops, &mut Findings) -> Result<()> + 'static,
    ) -> Job {
        Job::new(self.to_string(), move |findings| run(&self, &self.generate()?, findings))
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}-{}-{}-{}", self.family, self.size, self.rates.0, self.seed)
    }
}

/// `people` is even and at least 6. The complete graph shrinks to a like number of relationships.
fn families(people: usize) -> [(&'static str, Family); 9] {
    let (side, half) = (people.isqrt(), people / 2);
    let relationships = people * people.ilog2() as usize / 2;
    [
        ("random", Family::Random { people, relationships }),
        ("regular", Family::Regular { people, degree: 3 }),
        ("complete", Family::Complete { people: (2 * relationships).isqrt() | 1 }),
        ("bipartite", Family::Bipartite { left: half, right: half, relationships }),
        ("grid", Family::Grid { rows: side, columns: people / side }),
        ("geometric", Family::Geometric { people, degree: 5 }),
        ("hubs", Family::Hubs { people, links: 2 }),
        ("star", Family::Star { leaves: people - 1 }),
        ("cycle", Family::Cycle { people: people - 1 }),
    ]
}
