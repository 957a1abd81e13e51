//! The progress of column generation.

use poly_core::Rational;

/// Where the matchings of a round came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// A colouring, and matchings that serve the busiest people first. No linear program runs.
    Start,
    /// The maximum-weight matching at the prices of the dual.
    Pricing,
    /// The master problem over all matchings so far, recovered as fractions.
    Master,
    /// Matchings that always serve the people and the odd sets with no time to spare.
    /// No linear program runs: the value comes from [`density`](crate::density()).
    Decomposition,
    /// The maximum-weight matching at the prices of a least-squares master problem.
    LeastSquares,
}

impl Stage {
    /// Its name in results. `Pricing` and `Master` are both `simplex`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Pricing | Self::Master => "simplex",
            Self::Decomposition => "decomposition",
            Self::LeastSquares => "least-squares",
        }
    }
}

/// The state after one round.
#[derive(Clone, Debug, PartialEq)]
pub struct Round {
    pub(super) stage: Stage,
    pub(super) columns: usize,
    pub(super) lower: Rational,
    pub(super) upper: Rational,
    pub(super) estimate: f64,
}

impl Round {
    /// What the round did.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The number of matchings in use.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The best proven lower bound so far.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// The best proven upper bound so far.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The optimum over the matchings so far, in floats. It proves nothing.
    pub fn estimate(&self) -> f64 {
        self.estimate
    }
}
