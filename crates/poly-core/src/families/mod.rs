//! Seeded instance families, for tests, benchmarks and experiments.
//!
//! The same parameters and seed give the same instance on every platform.
//!
//! ```
//! use poly_core::families::{Family, Rates};
//!
//! let family = Family::Regular { people: 10, degree: 3 };
//! let ops = family.generate(Rates::Uniform { low: 1, high: 20 }, 7)?;
//!
//! assert_eq!((ops.relationship_count(), ops.max_degree()), (15, 3));
//! # Ok::<(), poly_core::families::FamilyError>(())
//! ```

mod adversarial;
mod graphs;
mod mixed;
mod pinwheel;
mod teams;

use fastrand::Rng;

pub use adversarial::{adversarial_complete, disjoint_stars};
pub use mixed::mixed_team;
pub use pinwheel::pinwheel;
pub use teams::{Widening, harmonic_windows};

use crate::{Growth, Ops, Team, TeamError};

/// The most people, and the most relationships, in a generated instance.
pub const MAX_SIZE: usize = 20_000_000;

/// A kind of graph, with its size. People are named `p1`, `p2` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Pairs drawn uniformly.
    Random {
        /// The number of people.
        people: usize,
        /// The number of pairs.
        relationships: usize,
    },
    /// A random graph in which everyone has equally many partners.
    Regular {
        /// The number of people.
        people: usize,
        /// Each person's number of partners.
        degree: usize,
    },
    /// Everyone with everyone.
    Complete {
        /// The number of people.
        people: usize,
    },
    /// Pairs drawn uniformly between two sides. With `left * right` pairs, it is complete.
    Bipartite {
        /// The size of the first side.
        left: usize,
        /// The size of the second side.
        right: usize,
        /// The number of pairs.
        relationships: usize,
    },
    /// A rectangle of people, each related to those beside, above and below.
    Grid {
        /// The height.
        rows: usize,
        /// The width.
        columns: usize,
    },
    /// Random points in a square, related when they are close.
    Geometric {
        /// The number of people.
        people: usize,
        /// The expected number of partners of someone far from the border.
        degree: usize,
    },
    /// Preferential attachment: newcomers favour those who have many partners already.
    Hubs {
        /// The number of people.
        people: usize,
        /// The number of partners that each newcomer picks.
        links: usize,
    },
    /// One person with everyone else.
    Star {
        /// The number of relationships.
        leaves: usize,
    },
    /// A ring.
    Cycle {
        /// The number of people.
        people: usize,
    },
}

/// How growth rates are drawn. All are whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rates {
    /// All are 1.
    Equal,
    /// Each of `low..=high` is equally likely.
    Uniform {
        /// The least rate, at least 1.
        low: u64,
        /// The greatest rate.
        high: u64,
    },
    /// About one rate in k is k or more.
    HeavyTailed {
        /// The greatest rate.
        max: u64,
    },
}

/// Why some parameters describe no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// No such instance exists.
    #[error("{0}")]
    Impossible(String),
    /// The instance would exceed [`MAX_SIZE`].
    #[error("too large: at most {MAX_SIZE} people and as many relationships can be generated")]
    TooLarge,
}

impl From<TeamError> for FamilyError {
    fn from(error: TeamError) -> Self {
        Self::Impossible(error.to_string())
    }
}

impl Family {
    /// An instance of the family. The graph depends on the seed but not on `rates`.
    ///
    /// Takes O(n + m log m) expected time and O(n + m) space.
    pub fn generate(self, rates: Rates, seed: u64) -> Result<Ops, FamilyError> {
        rates.validate()?;
        let mut rng = Rng::with_seed(seed);
        let (people, pairs) = graphs::generate(self, &mut rng)?;
        Ok(assemble(people, pairs.into_iter().map(|pair| (pair, rates.draw(&mut rng)))))
    }
}

impl Rates {
    fn validate(self) -> Result<(), FamilyError> {
        let (low, high) = match self {
            Self::Equal => (1, 1),
            Self::Uniform { low, high } => (low, high),
            Self::HeavyTailed { max } => (1, max),
        };
        require(1 <= low && low <= high, || {
            format!("rates from {low} to {high} are impossible: they need 1 <= least <= greatest")
        })
    }

    fn draw(self, rng: &mut Rng) -> Growth {
        let rate = match self {
            Self::Equal => 1,
            Self::Uniform { low, high } => rng.u64(low..=high),
            Self::HeavyTailed { max } => (u64::MAX / rng.u64(1..)).min(max),
        };
        Growth::new(rate).expect("validated rates are at least 1")
    }
}

type Pair = [usize; 2];

/// The pairs must be distinct and without loops, which spares the builder's hashing.
fn assemble(people: usize, pairs: impl Iterator<Item = (Pair, Growth)>) -> Ops {
    let names = (1..=people).map(|person| format!("p{person}").into()).collect();
    let (pairs, rates) = pairs.map(|(pair, rate)| (pair.map(|end| end as u32), rate)).unzip();
    Ops::new(Team::plain(names, pairs, rates))
}

fn require(holds: bool, cause: impl FnOnce() -> String) -> Result<(), FamilyError> {
    if holds { Ok(()) } else { Err(FamilyError::Impossible(cause())) }
}

/// Callers saturate their products, so an overflow ends here too.
fn limit(people: usize, relationships: usize) -> Result<(), FamilyError> {
    if people.max(relationships) <= MAX_SIZE { Ok(()) } else { Err(FamilyError::TooLarge) }
}

/// Drawn through 64 bits, so that the width of `usize` does not matter.
fn below(bound: usize, rng: &mut Rng) -> usize {
    rng.u64(..bound as u64) as usize
}
