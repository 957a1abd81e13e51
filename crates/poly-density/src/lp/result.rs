//! What column generation reports.

use poly_core::Rational;

use crate::{Bounds, FractionalSchedule};

/// Where the matchings of a round came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// A colouring, and matchings that always serve the people with no time to spare.
    Start,
    /// The maximum-weight matching at the prices of the dual.
    Pricing,
    /// The master problem over all matchings so far, recovered as fractions.
    Master,
    /// Matchings that always serve the people and the odd sets with no time to spare.
    Decomposition,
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

/// Both sides of the linear program (4)-(8), each checked in exact arithmetic.
#[derive(Clone, Debug, PartialEq)]
pub struct LpDensity {
    pub(super) bounds: Bounds,
    pub(super) lower: Rational,
    pub(super) upper: Rational,
    pub(super) schedule: FractionalSchedule,
    pub(super) dual_weights: Vec<Rational>,
    pub(super) rounds: Vec<Round>,
}

impl LpDensity {
    /// G\* and the Shannon bound.
    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// The poly density, if the schedule's heat meets the bound of the dual weights.
    pub fn exact(&self) -> Option<&Rational> {
        (self.lower == *self.schedule.heat()).then_some(&self.lower)
    }

    /// The bound that the dual weights prove.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// The lesser of the schedule's heat and the Shannon bound.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The best fractional schedule found.
    pub fn schedule(&self) -> &FractionalSchedule {
        &self.schedule
    }

    /// The weights z of (8), by relationship id. They add up to 1, and in no matching does the
    /// sum of z / g exceed 1 / [`lower`](Self::lower).
    pub fn dual_weights(&self) -> &[Rational] {
        &self.dual_weights
    }

    /// The progress, round by round.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }
}
